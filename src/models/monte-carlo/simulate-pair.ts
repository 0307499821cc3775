// Simulates a portfolio and a changed copy on common random numbers, so that the change in risk has a far smaller
// variance than the difference of two separate runs.
import { fingerprint } from "../../core/fingerprint";
import { sum } from "../../numerics/sums";
import type { Portfolio } from "../../portfolio/portfolio";
import type { PairResult } from "../result";
import { checkSettings } from "./check-settings";
import { changesBetween } from "./estimators/change";
import { type SimulationContext, withPlan } from "./executor";
import type { Case } from "./model/plan";
import { prepare } from "./prepare";
import { runScenarios } from "./run-loop";
import type { SimulationSettings } from "./settings";

/** The base portfolio on the rows of the changed one. An added row has no exposure there, and so costs nothing. */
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
function aligned(base: Case, changed: Case): [Case, Case] {
  const [before, after] = [base, changed].map(({ model }) => fingerprint({ ...model, sectorCorrelation: 0 }));
  if (before !== after || base.portfolio.id.some((id, row) => id !== changed.portfolio.id[row])) {
    throw new Error("A changed book must keep the rows of its base, and all of its model but the sector correlation.");
  }
  return [{ portfolio: padded(base.portfolio, changed.portfolio), model: base.model }, changed];
}

/**
 * `changed` has the rows of `base` in their order, and may add others. It may differ in exposure (0 too), PD, LGD and
 * rho, and its model in the sector correlation. `settings.model` is unused.
 */
export async function simulatePair(
  base: Case,
  changed: Case,
  settings: SimulationSettings,
  context: SimulationContext,
): Promise<PairResult> {
  checkSettings(base.portfolio, { ...settings, model: base.model, contributions: undefined });
  const unused = checkSettings(changed.portfolio, { ...settings, model: changed.model, contributions: undefined });
  const cases = aligned(base, changed);
  return withPlan(
    context,
    () => prepare(cases, settings.sampling, []),
    async (executor, preparation) => {
      const run = await runScenarios(executor, preparation, settings, 0, (done, stage) =>
        context.onProgress?.(done, stage),
      );
      const [before, after] = run.statistics;
      return {
        scenarios: before.sample.losses.length,
        ...changesBetween(before, after, settings.confidence, preparation.exactEl.map(sum)),
        warnings: [...new Set([...run.warnings.flat(), ...preparation.warnings[0], ...unused])],
      };
    },
  );
}
