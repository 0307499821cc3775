// Only the scenarios near VaR can change sides when the mix moves a little. So each round keeps those apart, joins the
// rest into one above VaR and one below, and solves that small programme within a trust region. Joining can only lower
// ES (Jensen), so every round also gives a lower bound for the full programme, and the search ends when it is reached.
import type { Highs } from "highs";
import { tailOf } from "../models/monte-carlo/estimators/loss-statistics";
import type { SegmentScenarios } from "../models/result";
import { clamp, sumOf } from "../numerics/sums";
import { type Constraints, feasibleNear } from "./constraints";
import { grouped, totalLosses } from "./scenarios";
import { solveProgramme } from "./shortfall-programme";

export interface ShortfallProblem {
  /** Losses per unit of exposure. */
  readonly scenarios: SegmentScenarios;
  /** They must have passed `checkConstraints`. */
  readonly constraints: Constraints;
  readonly confidence: number;
}

interface Trial {
  readonly mix: Float64Array;
  readonly losses: Float64Array;
  readonly var: number;
  readonly es: number;
}

/** The result's ES is within this share of the least possible. */
const GAP = 1e-9;
/** An ES below this share of the first is as good as none. */
const NEGLIGIBLE = 1e-4;
/** Ten to twenty are usual. */
const MAX_ROUNDS = 500;
/** How far a round may move the loss through any one segment, as a share of ES per segment. */
const RADIUS = { first: 0.1, least: 1e-5, most: 1e6 };

function trial({ scenarios, constraints, confidence }: ShortfallProblem, near: Float64Array): Trial {
  const mix = feasibleNear(near, constraints);
  const losses = totalLosses(scenarios, mix);
  return { mix, losses, ...tailOf(losses, scenarios.weights, confidence) };
}

/** The scenarios with the lowest finite scores, up to `count` of them. */
function lowest(scores: Float64Array, count: number): number[] {
  const edge = scores.slice().sort()[Math.min(count, scores.length) - 1];
  const [below, level]: number[][] = [[], []];
  scores.forEach((score, s) => {
    if (score < edge) below.push(s);
    else if (score === edge && score < Infinity) level.push(s);
  });
  return below.concat(level).slice(0, count);
}

function nearVar(centre: Trial, count: number): Set<number> {
  const distances = centre.losses.map((loss) => Math.abs(loss - centre.var));
  return new Set(lowest(distances, count));
}

/** The joined scenarios that were first to change sides on the way from the centre to the other losses. */
function firstAcross(
  centre: Trial,
  apart: Set<number>,
  losses: Float64Array,
  threshold: number,
  count: number,
): number[] {
  const ways = losses.map((loss, s) => {
    const beyond = centre.losses[s] > centre.var ? threshold - loss : loss - threshold;
    return beyond > 0 && !apart.has(s) ? Math.abs(centre.losses[s] - centre.var) / beyond : Infinity;
  });
  return lowest(ways, count);
}

function condensed(scenarios: SegmentScenarios, centre: Trial, apart: ReadonlySet<number>): SegmentScenarios {
  const groupOf = new Int32Array(centre.losses.map((loss) => Number(loss > centre.var)));
  [...apart].forEach((s, i) => (groupOf[s] = 2 + i));
  return grouped(scenarios, 2 + apart.size, groupOf);
}

/** The standard deviation of each segment's loss, with every scenario counted alike. */
function spreads({ names, weights: { length }, losses }: SegmentScenarios): Float64Array {
  return Float64Array.from(names, (_, k) => {
    const lossIn = (s: number): number => losses[s * names.length + k];
    const mean = sumOf(length, lossIn) / length;
    return Math.sqrt(sumOf(length, (s) => (lossIn(s) - mean) ** 2) / length);
  });
}

function narrowed(constraints: Constraints, centre: Float64Array, reach: Float64Array): Constraints {
  return {
    ...constraints,
    lower: constraints.lower.map((least, k) => Math.max(least, centre[k] - reach[k])),
    upper: constraints.upper.map((most, k) => Math.min(most, centre[k] + reach[k])),
  };
}

/** The mix with the least ES, searched from `start`. After each round it yields how far it has come, from 0 to 1. */
export function* minimiseShortfall(
  highs: Highs,
  problem: ShortfallProblem,
  start: Float64Array,
): Generator<number, Float64Array> {
  const { scenarios, constraints, confidence } = problem;
  const band = 100 + 6 * start.length;
  let best = trial(problem, start);
  let apart = nearVar(best, band);
  let [radius, bound] = [RADIUS.first, -Infinity];
  const leastUnit = NEGLIGIBLE * (Math.abs(best.es) || 1);
  const spread = spreads(condensed(scenarios, best, apart));

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const unit = Math.max(leastUnit, Math.abs(best.es));
    const reach = spread.map((sd) => (radius * unit) / (start.length * sd));
    const region = narrowed(constraints, best.mix, reach);
    const solution = solveProgramme(highs, condensed(scenarios, best, apart), region, confidence, unit);
    const next = trial(problem, solution.mix);
    bound = Math.max(bound, solution.boundWithin(constraints));
    const gap = (Math.min(best.es, next.es) - bound) / unit;
    if (gap <= GAP) return next.es < best.es ? next.mix : best.mix;

    const promised = best.es - solution.boundWithin(region);
    const kept = next.es < best.es ? (best.es - next.es) / Math.abs(promised) : 0;
    if (kept > 0.05) [best, apart] = [next, nearVar(next, band)];
    else for (const s of firstAcross(best, apart, next.losses, solution.threshold, band)) apart.add(s);
    radius = clamp(radius * (kept > 0.75 ? 2 : kept < 0.4 ? 0.5 : 1), RADIUS.least, RADIUS.most);
    yield clamp(Math.log(gap) / Math.log(GAP), 0, 1);
  }
  throw new Error("The optimiser did not converge. Try another seed or number of scenarios.");
}
