import { fingerprint } from "../../../core/fingerprint";
import type { Portfolio } from "../../../portfolio/portfolio";
import type { Case } from "./plan";

/** The base book on the rows of the changed one. An added row has no exposure there, and so costs nothing. */
function padded(base: Portfolio, changed: Portfolio): Portfolio {
  const size = changed.id.length;
  const over = (values: Float64Array, added: Float64Array = new Float64Array(size)): Float64Array => {
    const all = added.slice();
    all.set(values);
    return all;
  };
  const { rho, lgdSd, ratingValues } = base;
  return {
    ...changed,
    exposure: over(base.exposure),
    pd: over(base.pd, changed.pd),
    lgd: over(base.lgd, changed.lgd),
    rho: rho && over(rho, changed.rho),
    lgdSd: lgdSd && over(lgdSd),
    ratingValues: ratingValues && { ...ratingValues, columns: ratingValues.columns.map((values) => over(values)) },
  };
}

/** Two cases with the same rows, as a plan needs them. */
export function aligned(base: Case, changed: Case): [Case, Case] {
  const [before, after] = [base, changed].map(({ model }) => fingerprint({ ...model, sectorCorrelation: 0 }));
  if (before !== after || base.portfolio.id.some((id, row) => id !== changed.portfolio.id[row])) {
    throw new Error("A changed book must keep the rows of its base, and all of its model but the sector correlation.");
  }
  return [{ portfolio: padded(base.portfolio, changed.portfolio), model: base.model }, changed];
}
