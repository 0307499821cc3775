import { fingerprint } from "../src/numerics/fingerprint";
import { sum } from "../src/numerics/sums";
import type { Portfolio } from "../src/portfolio/portfolio";
import { checkSettings } from "../src/simulation/check-settings";
import { lossCurve } from "../src/simulation/estimators/curve";
import { prepare } from "../src/simulation/model/plan";
import type { SimulationResult } from "../src/simulation/result";
import type { SimulationSettings } from "../src/simulation/settings";
import type { JobContext } from "./pool";
import { contributionsOf, marginalGroupings, marginalScenarios } from "./simulation-contributions";
import { withCrew } from "./simulation-crew";
import { runScenarios } from "./simulation-run";

/** Replaying the scenarios for contributions takes about as long as drawing them. */
const DRAWING_SHARE = 0.48;

function fingerprintOf(portfolio: Portfolio, settings: SimulationSettings): string {
  const groupings = settings.contributions?.groupBy.map((header) => portfolio.groupings[header]);
  return fingerprint({ portfolio: { ...portfolio, groupings }, settings });
}

/** Runs the portfolio simulation. The same inputs give the same bits with any number of workers. */
export async function simulate(
  portfolio: Portfolio,
  settings: SimulationSettings,
  context: JobContext,
): Promise<SimulationResult> {
  const { model, confidence, firstLoss, contributions } = settings;
  const unused = checkSettings(portfolio, settings);
  const marginal = marginalGroupings(portfolio, contributions?.groupBy ?? []);
  const drawingShare = contributions ? DRAWING_SHARE : 1;
  const report = (done: number, stage: string): void => context.onProgress?.(done, stage);

  return withCrew(
    context,
    () => prepare([{ portfolio, model }], settings.sampling, [...marginal.values()]),
    async (crew, preparation) => {
      const run = await runScenarios(crew, preparation, settings, marginalScenarios(preparation.plan), (done, stage) =>
        report(drawingShare * done, stage),
      );
      const [statistics] = run.statistics;
      const exactEl = preparation.exactEl.at(0);
      const result = {
        scenarios: statistics.sample.losses.length,
        el: statistics.mean().estimate,
        exactEl: exactEl && sum(exactEl),
        sd: statistics.sd(),
        tail: confidence.map((level) => statistics.tailRisk(level)),
        curve: lossCurve(statistics, Math.max(...confidence)),
        aboveFirstLoss: firstLoss === undefined ? undefined : statistics.excessOver(firstLoss),
        warnings: [...run.warnings, ...preparation.warnings, ...unused],
        fingerprint: fingerprintOf(portfolio, settings),
      };
      const allocated =
        contributions &&
        (await contributionsOf(crew, { portfolio, ...contributions, run, preparation }, (done) =>
          report(drawingShare + (1 - drawingShare) * done, "Allocating risk"),
        ));
      report(1, "Done");
      return { ...result, contributions: allocated };
    },
  );
}
