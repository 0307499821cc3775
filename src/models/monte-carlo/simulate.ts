// Monte Carlo simulation of a portfolio's credit loss (Wehrspohn 2002, part II). Start reading here. A run checks its
// settings, prepares a plan (prepare.ts, model/), fits the importance sampling (importance-sampling/), draws scenarios
// (run-loop.ts, kernel/), estimates the figures (estimators/), and replays the scenarios for the Euler allocation
// (allocation.ts).
import { fingerprint } from "../../core/fingerprint";
import { sum } from "../../numerics/sums";
import type { Portfolio } from "../../portfolio/portfolio";
import type { SimulationResult } from "../result";
import { contributionsOf, marginalGroupings, marginalScenarios } from "./allocation";
import { checkSettings } from "./check-settings";
import { lossCurve } from "./estimators/curve";
import { type SimulationContext, withPlan } from "./executor";
import { prepare } from "./prepare";
import { runScenarios } from "./run-loop";
import type { SimulationSettings } from "./settings";

/** Replaying the scenarios for contributions takes about as long as drawing them. */
const DRAWING_SHARE = 0.48;

export function simulationFingerprint(portfolio: Portfolio, settings: SimulationSettings): string {
  const groupings = settings.contributions?.groupBy.map((header) => portfolio.groupings[header]);
  return fingerprint({ portfolio: { ...portfolio, groupings }, settings });
}

/** Runs the portfolio simulation. The same inputs give the same bits with any number of workers. */
export async function simulate(
  portfolio: Portfolio,
  settings: SimulationSettings,
  context: SimulationContext,
): Promise<SimulationResult> {
  const { model, confidence, firstLoss, contributions } = settings;
  const unused = checkSettings(portfolio, settings);
  const marginal = marginalGroupings(portfolio, contributions?.groupBy ?? []);
  const drawingShare = contributions ? DRAWING_SHARE : 1;
  const report = (done: number, stage: string): void => context.onProgress?.(done, stage);

  return withPlan(
    context,
    () => prepare([{ portfolio, model }], settings.sampling, [...marginal.values()]),
    async (executor, preparation) => {
      const run = await runScenarios(
        executor,
        preparation,
        settings,
        marginalScenarios(preparation.plan),
        (done, stage) => report(drawingShare * done, stage),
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
        fingerprint: simulationFingerprint(portfolio, settings),
      };
      const allocated =
        contributions &&
        (await contributionsOf(executor, { portfolio, ...contributions, run, preparation }, (done) =>
          report(drawingShare + (1 - drawingShare) * done, "Allocating risk"),
        ));
      report(1, "Done");
      return { ...result, contributions: allocated };
    },
  );
}
