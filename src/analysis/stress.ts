import { InputError } from "../core/input-error";
import { countText } from "../core/wording";
import { correlationBetween, factorsOf } from "../models/monte-carlo/model/factors";
import { loadingsOf } from "../models/monte-carlo/model/loadings";
import type { Case } from "../models/monte-carlo/model/plan";
import { correlationsOf } from "../models/monte-carlo/model/predictor";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { sumOf } from "../numerics/sums";
import { factorNames } from "../portfolio/portfolio";
import { positionOf } from "../portfolio/segments";

export interface Stress {
  /** Multipliers. */
  readonly pd: number;
  readonly lgd: number;
  readonly rho: number;
  /** Takes the place of the model's value or matrix. */
  readonly sectorCorrelation?: number;
  /** A fall in the mean of the named factor, or of all, in standard deviations. */
  readonly downturn?: { readonly factor?: string; readonly size: number };
}

/** How far each row's own factor falls, in standard deviations, when the named one falls by 1. */
function sensitivities({ portfolio, model }: Case, name: string | undefined): Float64Array {
  if (name === undefined) return portfolio.pd.map(() => 1);
  const stressed = positionOf(factorNames(portfolio), name, "sector or factor");
  const factors = factorsOf(portfolio, model);
  const { terms, factor, weight } = loadingsOf(portfolio);
  return portfolio.pd.map((_, row) => {
    const first = row * terms;
    const covarianceWith = (other: number): number =>
      sumOf(terms, (i) => weight[first + i] * correlationBetween(factors, factor[first + i], other));
    const variance = sumOf(terms, (i) => weight[first + i] * covarianceWith(factor[first + i]));
    return variance > 0 ? covarianceWith(stressed) / Math.sqrt(variance) : 0;
  });
}

/** With a normal risk index, these PDs are the same as a shift in the factors' means. */
function inDownturn(base: Case, downturn: Stress["downturn"]): Float64Array {
  const { pd } = base.portfolio;
  if (!downturn) return pd;
  const [rho, fall] = [correlationsOf(base.portfolio), sensitivities(base, downturn.factor)];
  return pd.map((value, row) => normalCdf(normalQuantile(value) + Math.sqrt(rho[row]) * fall[row] * downturn.size));
}

function checkStress({ portfolio, model }: Case, { rho, downturn, sectorCorrelation }: Stress): void {
  if (model.dependence.kind === "gamma" && (rho !== 1 || downturn)) {
    throw new InputError("Gamma sector factors use no asset correlation, so neither it nor a factor can be stressed.");
  }
  if (sectorCorrelation !== undefined && factorNames(portfolio).length < 2) {
    throw new InputError("The sector correlation cannot be stressed, because the portfolio has only one factor.");
  }
}

/** The multipliers apply to the rows in scope. The correlation between sectors and a downturn reach every row. */
export function stressed(base: Case, stress: Stress, inScope: (row: number) => boolean): [Case, warnings: string[]] {
  checkStress(base, stress);
  const model = { ...base.model, sectorCorrelation: stress.sectorCorrelation ?? base.model.sectorCorrelation };
  const warnings: string[] = [];
  function times(name: string, values: Float64Array, factor: number, applies = inScope): Float64Array {
    const capped = sumOf(values.length, (row) => Number(applies(row) && values[row] * factor > 1));
    if (capped > 0) warnings.push(`${name} would pass 100% in ${countText(capped)} of the rows, and is held there.`);
    return values.map((value, row) => (applies(row) ? Math.min(1, value * factor) : value));
  }

  const { pd, rho, lgdSd, ratingValues } = base.portfolio;
  const lgd = times("LGD", base.portfolio.lgd, stress.lgd);
  const portfolio = {
    ...base.portfolio,
    pd: times("PD", pd, stress.pd, (row) => inScope(row) && pd[row] < 1),
    lgd,
    // No law from 0 to 1 has a larger standard deviation.
    lgdSd: lgdSd?.map((sd, row) => Math.min(sd, Math.sqrt(lgd[row] * (1 - lgd[row])))),
    rho: rho && times("Asset correlation", rho, stress.rho),
  };
  if (stress.lgd !== 1 && model.migration && ratingValues) {
    warnings.push(
      "Where the portfolio gives a row's value in default, its LGD is not used, so the stress passes it by.",
    );
  }
  return [{ model, portfolio: { ...portfolio, pd: inDownturn({ portfolio, model }, stress.downturn) } }, warnings];
}
