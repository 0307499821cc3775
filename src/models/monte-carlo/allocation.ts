// Euler allocation of a finished run to its rows and segments (Tasche 2008), and each segment's marginal risk
// (Wehrspohn 2002, II.D.1.b). The scenarios are replayed from their numbers, so no matrix of rows by scenarios is
// stored.
import { BLOCKS } from "../../numerics/random/halton";
import type { Labels, Portfolio } from "../../portfolio/portfolio";
import { totalsBy } from "../../portfolio/segments";
import type { Contributions, SegmentRisk, SimulationResult } from "../result";
import { bySegment, ContributionTally, multipliersOf } from "./estimators/contributions";
import { marginalRisk } from "./estimators/marginal";
import type { ScenarioExecutor } from "./executor";
import { segmentCount } from "./kernel/sampler";
import { inOrder } from "./model/modelled-portfolio";
import type { Plan } from "./model/plan";
import type { Preparation } from "./prepare";
import { normalised, type Run } from "./run-loop";
import { MAX_MARGINAL_SEGMENTS } from "./settings";

/** Marginal risk stores a loss for each segment and scenario. This many take 80 MB. */
const MARGINAL_CELLS = 10_000_000;
/** The most segments over all groupings together, which leaves marginal risk at least 20,000 scenarios. */
const MARGINAL_SEGMENTS_IN_ALL = 500;

interface Request {
  readonly portfolio: Portfolio;
  readonly confidence: number;
  readonly groupBy: readonly string[];
  readonly run: Run;
  readonly preparation: Preparation;
}

/** The groupings that have few enough segments to get marginal risk. */
export function marginalGroupings({ groupings }: Portfolio, groupBy: readonly string[]): Map<string, Labels> {
  const chosen = new Map<string, Labels>();
  let segments = 0;
  for (const header of new Set(groupBy)) {
    const size = groupings[header].names.length;
    if (size > MAX_MARGINAL_SEGMENTS || segments + size > MARGINAL_SEGMENTS_IN_ALL) continue;
    chosen.set(header, groupings[header]);
    segments += size;
  }
  return chosen;
}

/** How many of a run's first scenarios, at most, go into marginal risk. */
export function marginalScenarios(plan: Plan): number {
  const segments = segmentCount(plan);
  return segments > 0 ? Math.floor(MARGINAL_CELLS / segments) : 0;
}

async function marginalRisks(
  executor: ScenarioExecutor,
  request: Request,
): Promise<Map<string, SegmentRisk["marginal"]>> {
  const { portfolio, groupBy, confidence, run } = request;
  const groupings = marginalGroupings(portfolio, groupBy);
  const risks = new Map<string, SegmentRisk["marginal"]>();
  if (groupings.size === 0) return risks;
  const names = [...groupings.values()].flatMap((labels) => labels.names);
  const size = run.segmentLosses.length / names.length;
  const { losses, weights } = run.statistics[0].sample;
  const scenarios = { names, weights: normalised(weights.subarray(0, size)), losses: run.segmentLosses };
  const riskOf = marginalRisk(losses.subarray(0, size), scenarios, confidence);
  let segment = 0;
  for (const [header, labels] of groupings) {
    const [sd, valueAtRisk, es] = [0, 1, 2].map(() => new Float64Array(labels.names.length));
    for (let k = 0; k < labels.names.length; k++) {
      ({ sd: sd[k], var: valueAtRisk[k], es: es[k] } = riskOf(segment++));
      await executor.pause();
    }
    risks.set(header, { sd, var: valueAtRisk, es });
  }
  return risks;
}

/** Replays the run to allocate its risk to the rows and the segments. */
export async function contributionsOf(
  executor: ScenarioExecutor,
  request: Request,
  onProgress: (done: number) => void,
): Promise<SimulationResult["contributions"]> {
  const { portfolio, confidence, groupBy, preparation } = request;
  const { order } = preparation.plan;
  const exactEl = preparation.exactEl.at(0);
  const [statistics] = request.run.statistics;
  const groupings = groupBy.map((header) => portfolio.groupings[header]);
  const inPlanOrder = groupings.map(({ names, index }) => ({ names, index: inOrder(index, order) }));
  const rows = new ContributionTally(order);
  const segments = groupings.map(({ names }) => new ContributionTally(Int32Array.from(names.keys())));
  let blocks = 0;
  await executor.replay(multipliersOf(statistics, confidence), (sums) => {
    rows.add(sums);
    segments.forEach((tally, i) => tally.add(bySegment(sums, inPlanOrder[i])));
    onProgress(++blocks / (BLOCKS + 1));
  });

  const marginals = await marginalRisks(executor, request);
  const [sd, tail] = [statistics.sd(), statistics.tailRisk(confidence)];
  const read = (tally: ContributionTally, el?: Float64Array): Contributions => {
    const contributions = tally.contributions(sd, tail);
    return { ...contributions, el: el ?? contributions.el };
  };
  return {
    confidence,
    rows: read(rows, exactEl),
    segments: groupBy.map((grouping, i) => ({
      grouping,
      names: groupings[i].names,
      contributions: read(segments[i], exactEl && totalsBy(groupings[i], (row) => exactEl[row])),
      marginal: marginals.get(grouping),
    })),
  };
}
