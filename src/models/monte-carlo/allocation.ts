// Euler allocation of a finished run to its rows and segments (Tasche 2008), and each segment's marginal risk
// (Wehrspohn 2002, II.D.1.b). The scenarios are replayed from their numbers, so no matrix of rows by scenarios is
// stored.
import { BLOCKS } from "../../numerics/random/halton";
import { factorNames, type Labels, type Portfolio } from "../../portfolio/portfolio";
import type { SegmentRisk, SimulationResult } from "../result";
import { contributionWarnings } from "./contribution-warnings";
import { allocationRule, ES } from "./estimators/allocation-rule";
import { bySegment, contributionsFrom, ContributionTally } from "./estimators/contributions";
import { marginalRisk } from "./estimators/marginal";
import { windowErrorsOf } from "./estimators/window-errors";
import type { ScenarioExecutor } from "./executor";
import { replayWidth, segmentCount } from "./kernel/sampler";
import { inOrder } from "./model/modelled-portfolio";
import type { Case, Plan } from "./model/plan";
import type { Preparation } from "./prepare";
import { normalised, type Run } from "./run-loop";
import { MAX_MARGINAL_SEGMENTS } from "./settings";

/** Marginal risk stores a loss for each segment and scenario. This many take 80 MB. */
const MARGINAL_CELLS = 10_000_000;
/** The most segments over all groupings together, which leaves marginal risk at least 20,000 scenarios. */
const MARGINAL_SEGMENTS_IN_ALL = 500;

interface Request {
  readonly cases: readonly Case[];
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
  const { cases, groupBy, confidence, run } = request;
  const groupings = marginalGroupings(cases[0].portfolio, groupBy);
  const risks = new Map<string, SegmentRisk["marginal"]>();
  if (run.segmentLosses.length === 0) return risks;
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

/** The scenarios of a block, as the executor replays them. */
function scenariosOf({ statistics }: Run, block: number): Float64Array {
  const { weights } = statistics[0].sample;
  const width = replayWidth(statistics.length);
  const scenarios = new Float64Array(Math.ceil((weights.length - block) / BLOCKS) * width);
  statistics.forEach(({ sample: { losses } }, index) => {
    // The block's own mean, so that a row whose loss is certain has no covariance in any block.
    let [total, weight] = [0, 0];
    for (let s = block; s < losses.length; s += BLOCKS) {
      total += weights[s] * losses[s];
      weight += weights[s];
    }
    for (let s = block, at = 0; s < losses.length; s += BLOCKS, at += width) {
      scenarios[at] = weights[s];
      scenarios[at + 1 + 2 * index] = losses[s];
      scenarios[at + 2 + 2 * index] = losses[s] - total / weight;
    }
  });
  return scenarios;
}

/** Replays the run to allocate each portfolio's risk to its rows and segments. */
export async function contributionsOf(
  executor: ScenarioExecutor,
  request: Request,
  onProgress: (done: number) => void,
): Promise<{ contributions: SimulationResult["contributions"]; warnings: string[] }[]> {
  const { cases, confidence, groupBy, run, preparation } = request;
  const { order, portfolios } = preparation.plan;
  const rules = run.statistics.map((each) => allocationRule(each, confidence, preparation.exactEl.length === 0));
  const tallies = cases.map(({ portfolio: { groupings } }, index) => ({
    rows: new ContributionTally(order),
    segments: groupBy.map(
      (header) => [groupings[header], new ContributionTally(Int32Array.from(groupings[header].names.keys()))] as const,
    ),
    inPlanOrder: groupBy.map((header) => ({ ...groupings[header], index: inOrder(groupings[header].index, order) })),
    factors: new Float64Array(portfolios[index].factors.count),
    tailWeight: 0,
  }));
  let blocks = 0;
  await executor.replay(
    rules,
    (block) => scenariosOf(run, block),
    (sums) => {
      sums.forEach(({ rows, weights, factors }, index) => {
        const tally = tallies[index];
        tally.rows.add(rows, weights);
        tally.segments.forEach(([, segments], i) => segments.add(bySegment(rows, tally.inPlanOrder[i]), weights));
        factors.forEach((total, k) => (tally.factors[k] += total));
        tally.tailWeight += weights[ES];
      });
      onProgress(++blocks / (BLOCKS + 1));
    },
  );

  const marginals = await marginalRisks(executor, request);
  return tallies.map((tally, index) => {
    const statistics = run.statistics[index];
    const tail = statistics.tailRisk(confidence);
    const windowErrors = windowErrorsOf(tally.rows, tally.segments, cases[index], statistics, rules[index]);
    const figures = { sd: statistics.sd(), tail, exactEl: preparation.exactEl.at(index), windowErrors };
    const [rows, ...segments] = contributionsFrom(tally.rows, tally.segments, figures);
    const { portfolio } = cases[index];
    // A frailty model has none of the book's factors, and macro factors follow after them.
    const named = factorNames(portfolio).length || 1;
    return {
      contributions: {
        confidence,
        rows,
        segments: groupBy.map((grouping, i) => ({
          grouping,
          names: portfolio.groupings[grouping].names,
          contributions: segments[i],
          marginal: marginals.get(grouping),
        })),
        // Inside the simulation a high factor is a downturn.
        tailFactors:
          tally.factors.length < named
            ? undefined
            : tally.factors.subarray(0, named).map((total) => -total / tally.tailWeight),
      },
      warnings: contributionWarnings({
        portfolio,
        statistics,
        rule: rules[index],
        tail,
        rows,
        jumps: tally.rows.jumps(),
        biases: tally.rows.biases(),
      }),
    };
  });
}
