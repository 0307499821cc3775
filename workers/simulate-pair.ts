import { sum } from "../src/numerics/sums";
import { checkSettings } from "../src/simulation/check-settings";
import { changesBetween } from "../src/simulation/estimators/change";
import { aligned } from "../src/simulation/model/pair";
import { type Case, prepare } from "../src/simulation/model/plan";
import type { PairResult } from "../src/simulation/result";
import type { SimulationSettings } from "../src/simulation/settings";
import type { JobContext } from "./pool";
import { withCrew } from "./simulation-crew";
import { runScenarios } from "./simulation-run";

/**
 * Runs two books on the same random numbers. `changed` has the rows of `base` in their order, and may add others. It
 * may differ in exposure (0 too), PD, LGD and rho, and its model in the sector correlation. `settings.model` is unused.
 */
export async function simulatePair(
  base: Case,
  changed: Case,
  settings: SimulationSettings,
  context: JobContext,
): Promise<PairResult> {
  checkSettings(base.portfolio, { ...settings, model: base.model, contributions: undefined });
  const unused = checkSettings(changed.portfolio, { ...settings, model: changed.model, contributions: undefined });
  const cases = aligned(base, changed);
  return withCrew(
    context,
    () => prepare(cases, settings.sampling, []),
    async (crew, preparation) => {
      const run = await runScenarios(crew, preparation, settings, 0, (done, stage) =>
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
