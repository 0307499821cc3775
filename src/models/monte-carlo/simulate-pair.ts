import { sum } from "../../numerics/sums";
import type { PairResult } from "../result";
import { checkSettings } from "./check-settings";
import { changesBetween } from "./estimators/change";
import { type SimulationContext, withPlan } from "./executor";
import { aligned } from "./model/pair";
import { type Case, prepare } from "./model/plan";
import { runScenarios } from "./run-loop";
import type { SimulationSettings } from "./settings";

/**
 * Runs two books on the same random numbers. `changed` has the rows of `base` in their order, and may add others. It
 * may differ in exposure (0 too), PD, LGD and rho, and its model in the sector correlation. `settings.model` is unused.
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
        warnings: [...run.warnings, ...preparation.warnings, ...unused],
      };
    },
  );
}
