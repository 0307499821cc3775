// Portfolio optimisation as in Wehrspohn (2002, II.D.3), with every risk figure taken from scenarios that it has not seen.
import type { Highs } from "highs";
import type { Measure } from "../models/allocation";
import { changesBetween } from "../models/monte-carlo/estimators/change";
import { LossStatistics, tailOf } from "../models/monte-carlo/estimators/loss-statistics";
import { marginalRisk } from "../models/monte-carlo/estimators/marginal";
import type { Change, SegmentScenarios } from "../models/result";
import { BLOCKS } from "../numerics/random/halton";
import { dot, sum } from "../numerics/sums";
import { type Constraints, richestMix } from "./constraints";
import { minimiseShortfall, type ShortfallProblem } from "./minimise-shortfall";
import { resized, totalLosses, withoutRepeats } from "./scenarios";

export interface OptimisationTask {
  /** Two independent runs of the present portfolio: one to search on, and one to check on. */
  readonly search: SegmentScenarios;
  readonly fresh: SegmentScenarios;
  readonly exposure: Float64Array;
  readonly total: number;
  readonly constraints: Constraints;
  readonly confidence: number;
}

/** A portfolio, with its VaR and ES on the fresh scenarios. */
export interface Candidate extends Readonly<Record<Measure, number>> {
  readonly exposure: Float64Array;
  readonly riskAdjustedReturn: number;
  /** On the scenarios of the search, which flatter an optimum. */
  readonly searchEs: number;
}

export interface Analysed extends Candidate {
  /** The figure less that without each segment. */
  readonly marginal: Readonly<Record<Measure, Float64Array>>;
}

export interface Optimisation {
  readonly before: Analysed;
  readonly after: Analysed;
  readonly changes: Readonly<Record<"el" | Measure, Change>>;
  /** By rising return, from the least ES to the best return. Empty where there is no return to trade for risk. */
  readonly frontier: readonly Candidate[];
}

/** Work that yields how far it has come, from 0 to 1, so that it can be watched and given up. */
type Steps<T> = Generator<number, T>;

const FRONTIER_POINTS = 9;
/** Returns that differ by less make no frontier. */
const LEAST_SPAN = 1e-9;

function* between<T>(from: number, to: number, steps: Steps<T>): Steps<T> {
  for (let furthest = 0; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    furthest = Math.max(furthest, step.value);
    yield from + (to - from) * furthest;
  }
}

const growthTo = (exposure: Float64Array, task: OptimisationTask): Float64Array =>
  exposure.map((amount, k) => amount / task.exposure[k]);

function candidate(task: OptimisationTask, exposure: Float64Array): Candidate {
  const riskOn = (scenarios: SegmentScenarios): Record<Measure, number> =>
    tailOf(totalLosses(scenarios, growthTo(exposure, task)), scenarios.weights, task.confidence);
  const riskAdjustedReturn = dot(task.constraints.returns, exposure) / sum(exposure);
  return { exposure, riskAdjustedReturn, ...riskOn(task.fresh), searchEs: riskOn(task.search).es };
}

function* analysed(task: OptimisationTask, portfolio: Candidate): Steps<Analysed> {
  const growth = growthTo(portfolio.exposure, task);
  const riskOf = marginalRisk(totalLosses(task.fresh, growth), resized(task.fresh, growth), task.confidence);
  const marginal = { var: new Float64Array(growth.length), es: new Float64Array(growth.length) };
  for (let k = 0; k < growth.length; k++) {
    ({ var: marginal.var[k], es: marginal.es[k] } = riskOf(k));
    yield k / growth.length;
  }
  return { ...portfolio, marginal };
}

function changesTo(task: OptimisationTask, exposure: Float64Array): Optimisation["changes"] {
  const { fresh, confidence } = task;
  const [before, after] = [task.exposure, exposure].map(
    (held) =>
      new LossStatistics({ weights: fresh.weights, losses: totalLosses(fresh, growthTo(held, task)), blocks: BLOCKS }),
  );
  const { el, tail } = changesBetween(before, after, [confidence], []);
  return { el, var: tail[0].var, es: tail[0].es };
}

/** Each point starts from the one before. */
function* efficientMixes(highs: Highs, problem: ShortfallProblem, start: Float64Array): Steps<Float64Array[]> {
  const { constraints } = problem;
  if (constraints.minReturn === undefined) return [];
  const mixes: Float64Array[] = [];
  function* add(minReturn: number | undefined): Steps<void> {
    const steps = minimiseShortfall(
      highs,
      { ...problem, constraints: { ...constraints, minReturn } },
      mixes.at(-1) ?? start,
    );
    mixes.push(yield* between(mixes.length / FRONTIER_POINTS, (mixes.length + 1) / FRONTIER_POINTS, steps));
  }
  yield* add(undefined);
  const [least, best] = [mixes[0], richestMix(constraints)].map((mix) => dot(constraints.returns, mix));
  if (best - least < LEAST_SPAN) return [];
  while (mixes.length < FRONTIER_POINTS) yield* add(least + ((best - least) * mixes.length) / (FRONTIER_POINTS - 1));
  return mixes;
}

export function* optimisation(highs: Highs, task: OptimisationTask): Steps<Optimisation> {
  const { exposure, total, constraints, confidence } = task;
  const perUnit = exposure.map((amount) => 1 / amount);
  const problem = { scenarios: withoutRepeats(resized(task.search, perUnit)), constraints, confidence };
  const ofMix = (mix: Float64Array): Candidate =>
    candidate(
      task,
      mix.map((share) => share * total),
    );

  const presentTotal = sum(exposure);
  const present = exposure.map((amount) => amount / presentTotal);
  const best = yield* between(0, 0.15, minimiseShortfall(highs, problem, present));
  const frontier = (yield* between(0.15, 0.9, efficientMixes(highs, problem, best))).map(ofMix);
  const before = yield* between(0.9, 0.95, analysed(task, candidate(task, exposure)));
  const after = yield* between(0.95, 1, analysed(task, ofMix(best)));
  return { before, after, changes: changesTo(task, after.exposure), frontier };
}
