// Monte Carlo simulation of a portfolio's credit loss (Wehrspohn 2002, part II). Start reading here. A run checks its
// settings, prepares a plan (prepare.ts, model/), fits the importance sampling (importance-sampling/), draws scenarios
// (run-loop.ts, kernel/), estimates the figures (estimators/), and replays the scenarios for the Euler allocation
// (allocation.ts).
import { fingerprint } from "../../core/fingerprint";
import type { Portfolio } from "../../portfolio/portfolio";
import type { SimulationResult } from "../result";
import { contributionsOf, marginalGroupings, marginalScenarios } from "./allocation";
import { checkSettings } from "./check-settings";
import { risksByYear } from "./estimators/by-year";
import { lossCurve } from "./estimators/curve";
import { type ScenarioExecutor, type SimulationContext, withPlan } from "./executor";
import type { Case } from "./model/plan";
import { type Preparation, prepare } from "./prepare";
import { type Run, runScenarios } from "./run-loop";
import type { SimulationSettings } from "./settings";

/** Replaying the scenarios for contributions takes about as long as drawing them. */
const DRAWING_SHARE = 0.48;

export function simulationFingerprint(portfolio: Portfolio, settings: SimulationSettings): string {
  const groupings = settings.contributions?.groupBy.map((header) => portfolio.groupings[header]);
  return fingerprint({ portfolio: { ...portfolio, groupings }, settings });
}

interface Job {
  readonly cases: readonly Case[];
  readonly settings: SimulationSettings;
  readonly preparation: Preparation;
  /** For each case, the warnings of inputs that pass unused. */
  readonly unused: readonly (readonly string[])[];
}

/** Draws the scenarios of a prepared plan, and gives the result of each of its cases. */
export async function resultsOf(
  executor: ScenarioExecutor,
  { cases, settings, preparation, unused }: Job,
  context: SimulationContext,
): Promise<[SimulationResult[], Run]> {
  const { confidence, firstLoss, contributions } = settings;
  const drawingShare = contributions ? DRAWING_SHARE : 1;
  const report = (done: number, stage: string): void => context.onProgress?.(done, stage);
  const run = await runScenarios(executor, preparation, settings, marginalScenarios(preparation.plan), (done, stage) =>
    report(drawingShare * done, stage),
  );
  const allocated =
    contributions &&
    (await contributionsOf(executor, { cases, ...contributions, run, preparation }, (done) =>
      report(drawingShare + (1 - drawingShare) * done, "Allocating risk"),
    ));
  const horizon = cases[0].model.horizon?.years ?? 1;
  const byYear =
    run.yearly && (await risksByYear(run.yearly, run.statistics[0], { horizon, confidence }, () => executor.pause()));
  const results = run.statistics.map((statistics, i) => ({
    scenarios: statistics.sample.losses.length,
    el: statistics.mean().estimate,
    exactEl: preparation.moments[i].mean,
    sd: statistics.sd(),
    tail: confidence.map((level) => statistics.tailRisk(level)),
    curve: lossCurve(statistics, Math.max(...confidence), settings.band),
    byYear,
    aboveFirstLoss: firstLoss === undefined ? undefined : statistics.excessOver(firstLoss),
    warnings: [...run.warnings[i], ...(allocated?.[i].warnings ?? []), ...preparation.warnings[i], ...unused[i]],
    fingerprint: simulationFingerprint(cases[i].portfolio, { ...settings, model: cases[i].model }),
    contributions: allocated?.[i].contributions,
  }));
  report(1, "Done");
  return [results, run];
}

/** Runs the portfolio simulation. The same inputs give the same bits with any number of workers. */
export async function simulate(
  portfolio: Portfolio,
  settings: SimulationSettings,
  context: SimulationContext,
): Promise<SimulationResult> {
  const cases = [{ portfolio, model: settings.model }];
  const unused = [checkSettings(portfolio, settings)];
  const marginal = marginalGroupings(portfolio, settings.contributions?.groupBy ?? []);
  const [[result]] = await withPlan(
    context,
    () => prepare(cases, settings.sampling, [...marginal.values()]),
    (executor, preparation) => resultsOf(executor, { cases, settings, preparation, unused }, context),
  );
  return result;
}
