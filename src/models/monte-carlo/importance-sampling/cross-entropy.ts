// Fits the importance sampling density to a pilot run by the cross-entropy method (Rubinstein 1997). The density is a
// mixture of normal laws, each with the factors' mean shifted towards the tail (Glasserman and Li 2005). The fit
// changes the variance of the estimates, never their expectation.
import { normalQuantile } from "../../../numerics/normal";
import { clamp, dot, sum, sumOf } from "../../../numerics/sums";
import { WeightedQuantiles } from "../../../statistics/weighted-quantiles";
import { densityRatio, projectionOn, type Sampling, ScenarioSource, type Shift } from "../kernel/scenario-source";
import { type ShiftDirections, unitVector } from "./shift-directions";

/**
 * Defensive mixture: this share of the scenarios comes from the unshifted law, which bounds every likelihood ratio
 * (Hesterberg 1995).
 */
const DEFENSIVE_SHARE = 0.25;
/** The share of a component with a large variance, which covers parts of the tail that the pilot missed. */
const WIDE_SHARE = 0.06;
/** The share of the components for the lower confidence levels together. The highest level has the rest. */
const LOWER_LEVELS_SHARE = 0.12;
/** A component's standard deviation is that of the pilot's tail times this factor, and at least MIN_SD. */
const SD_INFLATION = 1.15;
const MIN_SD = 0.35;
/**
 * A fitted change in a coordinate of the direction is dropped within this many standard errors of 0, and shrunk beyond.
 */
const SHRINKAGE_ERRORS = 2;
/** The secondary shifts are kept if together they account for this share of the tail. */
const MIN_SECONDARY_SHARE = 0.1;
const EM_STEPS = 12;

interface Pilot {
  readonly sampling: Required<Sampling>;
  readonly losses: Float64Array;
  /** The likelihood ratios, scaled to sum to 1. */
  readonly weights: Float64Array;
}

/**
 * The elite sample: the pilot's scenarios beyond a VaR. Their shares sum to 1, half by probability (for VaR) and half
 * by excess loss (for ES).
 */
interface Tail {
  readonly normals: readonly Float64Array[];
  readonly shares: readonly number[];
}

const normalScoreOf = (confidence: number): number => Math.max(0, normalQuantile(confidence));

function secondaryShifts({ secondary }: ShiftDirections, confidence: number, share: number): Shift[] {
  return secondary.map((direction) => ({
    direction,
    mean: normalScoreOf(confidence) + 0.2,
    sd: 0.8,
    share: share / secondary.length,
  }));
}

/**
 * The mixture for the first pilot round, broad enough to find the tail wherever it lies. The first component of every
 * mixture is the unshifted law.
 */
export function initialShifts(directions: ShiftDirections, confidence: number): Shift[] {
  const [direction, projection] = [directions.main, normalScoreOf(confidence)];
  const secondaryShare = directions.secondary.length > 0 ? 0.25 : 0;
  return [
    { direction, mean: 0, sd: 1, share: 0.15 },
    { direction, mean: 0.6 * projection, sd: 1, share: 0.2 },
    { direction, mean: projection, sd: 0.7, share: 0.65 - secondaryShare },
    ...secondaryShifts(directions, confidence, secondaryShare),
  ];
}

function tailsOf({ sampling, losses, weights }: Pilot, confidences: readonly number[]): Tail[] {
  const source = new ScenarioSource(sampling, sampling.shifts[0].direction.length);
  const drawn: Float64Array[] = [];
  const normalsOf = (scenario: number): Float64Array => {
    if (!drawn[scenario]) source.start(scenario);
    return (drawn[scenario] ??= source.normals.slice());
  };
  const quantiles = new WeightedQuantiles(losses, weights);
  return confidences.map((confidence) => {
    const limit = quantiles.exceededWith(1 - confidence);
    const excess = sumOf(losses.length, (s) => weights[s] * Math.max(0, losses[s] - limit)) / (1 - confidence);
    const beyond = [...losses.keys()].filter((s) => (excess > 0 ? losses[s] > limit : losses[s] >= limit));
    const parts = beyond.map((s) => weights[s] * (excess > 0 ? 1 + (losses[s] - limit) / excess : 1));
    const total = sum(parts);
    return { normals: beyond.map(normalsOf), shares: parts.map((part) => part / total) };
  });
}

/**
 * The direction of the mean of the tail's normal draws, shrunk towards the present direction where the pilot is too
 * noisy to tell.
 */
function fitDirection(direction: Float64Array, { normals, shares }: Tail): Float64Array {
  const mean = new Float64Array(direction.length);
  normals.forEach((draw, s) => draw.forEach((value, k) => (mean[k] += shares[s] * value)));
  const projection = dot(mean, direction);
  const samplingVariance = SHRINKAGE_ERRORS * SHRINKAGE_ERRORS * dot(shares, shares);
  const shrunk = direction.map((part, k) => {
    const deviation = mean[k] - projection * part;
    return (
      projection * part + (deviation * deviation > samplingVariance ? deviation - samplingVariance / deviation : 0)
    );
  });
  return shrunk.some(Boolean) ? unitVector(shrunk) : direction;
}

/** A component with the mean and the standard deviation that the tail has along this direction. */
function fitShift(direction: Float64Array, { normals, shares }: Tail, share: number): Shift {
  const projections = normals.map((draw) => projectionOn(direction, draw));
  const mean = dot(projections, shares);
  const squares = projections.map((projection) => (projection - mean) ** 2);
  // A small sample understates the variance, so a term in 1 / (effective sample size) is added.
  const samplingVariance = Math.min(1, 4 * dot(shares, shares));
  return {
    direction,
    mean,
    sd: clamp(SD_INFLATION * Math.sqrt(dot(squares, shares) + samplingVariance), MIN_SD, 1.25),
    share,
  };
}

/** The mixture shares that maximise the likelihood of the tail's scenarios, by the EM algorithm. */
function fitMixtureShares(shifts: readonly Shift[], { normals, shares }: Tail): Float64Array {
  const ratios = normals.map((draw) => Float64Array.from(shifts, (shift) => densityRatio(shift, draw)));
  let mixture = Float64Array.from(shifts, ({ share }) => share);
  for (let step = 0; step < EM_STEPS; step++) {
    const next = new Float64Array(shifts.length);
    for (let s = 0; s < ratios.length; s++) {
      const scale = shares[s] / (projectionOn(mixture, ratios[s]) || 1);
      for (let i = 0; i < next.length; i++) next[i] += scale * mixture[i] * ratios[s][i];
    }
    mixture = next;
  }
  return mixture;
}

/**
 * The pilot has few scenarios for each secondary direction, so half of their fitted total share is spread evenly among
 * them.
 */
function fitSecondaryShifts(
  directions: ShiftDirections,
  confidence: number,
  main: readonly Shift[],
  tail: Tail,
  budget: number,
): Shift[] {
  const secondary = secondaryShifts(directions, confidence, 0.2);
  const shares = fitMixtureShares([...main, ...secondary], tail).slice(main.length);
  const total = sum(shares);
  if (!(total >= MIN_SECONDARY_SHARE)) return [];
  const scale = (budget * Math.min(0.85, total + MIN_SECONDARY_SHARE)) / total;
  return secondary.map((shift, i) => ({ ...shift, share: (scale * (shares[i] + total / secondary.length)) / 2 }));
}

/** One cross-entropy step: the mixture for the next pilot round, or for the run itself. */
export function refitShifts(pilot: Pilot, directions: ShiftDirections, confidences: readonly number[]): Shift[] {
  const levels = [...new Set(confidences)].sort((a, b) => b - a);
  const [top, ...lower] = tailsOf(pilot, levels);
  const direction = fitDirection(pilot.sampling.shifts[0].direction, top);
  const highest = fitShift(
    direction,
    top,
    1 - DEFENSIVE_SHARE - WIDE_SHARE - (lower.length > 0 ? LOWER_LEVELS_SHARE : 0),
  );
  const wide = { direction, mean: 0.85 * highest.mean, sd: 1.1, share: WIDE_SHARE };
  const secondary = fitSecondaryShifts(directions, levels[0], [highest, wide], top, highest.share);
  return [
    { direction, mean: 0, sd: 1, share: DEFENSIVE_SHARE },
    wide,
    ...lower.map((tail) => fitShift(direction, tail, LOWER_LEVELS_SHARE / lower.length)),
    { ...highest, share: highest.share - sum(secondary.map(({ share }) => share)) },
    ...secondary,
  ];
}
