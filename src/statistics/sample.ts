// Weighted samples of losses, and confidence intervals for their means. Stratified scenarios are not independent, so
// errors are measured between independent blocks of scenarios, as in the method of batch means.
import { inverseIncompleteBeta } from "../numerics/incomplete-beta";
import { normalQuantile } from "../numerics/normal";

/** A figure with its 95% interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** Scenario s belongs to block s mod `blocks`. The blocks are independent and identically distributed. */
export interface Sample {
  readonly losses: Float64Array;
  /** The probability of each scenario. They sum to 1. */
  readonly weights: Float64Array;
  /** Equal to the number of scenarios where these are independent and of equal weight. */
  readonly blocks: number;
}

/** A single default: the loss that it causes, and its probability over the horizon. */
export interface DefaultEvent {
  readonly size: number;
  readonly probability: number;
}

/** A figure whose error is, to first order, that of the weighted mean of `influence`. */
export interface Statistic {
  readonly estimate: Estimate;
  influence(scenario: number): number;
}

/** The confidence level of the simulation's intervals. */
export const INTERVAL_LEVEL = 0.95;

export function independentSample(losses: Float64Array): Sample {
  return { losses, weights: new Float64Array(losses.length).fill(1 / losses.length), blocks: losses.length };
}

export function isIndependent({ losses, blocks }: Sample): boolean {
  return blocks === losses.length;
}

/** The t for which Student's law has this probability between −t and t. */
function studentLimit(level: number, freedom: number): number {
  const share = inverseIncompleteBeta(level, 0.5, freedom / 2);
  return Math.sqrt((freedom * share) / (1 - share));
}

/**
 * Student's interval from each block's part of the error, widened on the side to which the parts are skewed by the
 * first Cornish-Fisher term (Hall 1992). Without that term, the true mean of rare losses lies above the interval too
 * often.
 */
export function withInterval(value: number, errors: Float64Array, level: number): Estimate {
  const blocks = errors.length;
  let squares = 0;
  let cubes = 0;
  for (let block = 0; block < blocks; block++) squares += errors[block] * errors[block];
  if (squares === 0) return { value, low: value, high: value };
  const scale = 1 / Math.sqrt(squares);
  for (let block = 0; block < blocks; block++) {
    const error = errors[block] * scale;
    cubes += error * error * error;
  }
  const t = studentLimit(level, blocks - 1);
  const skew = (cubes * (2 * normalQuantile((1 + level) / 2) ** 2 + 1)) / 6;
  const error = Math.sqrt((squares * blocks) / (blocks - 1));
  return { value, low: value - error * (t + Math.max(0, -skew)), high: value + error * (t + Math.max(0, skew)) };
}

/** The weighted mean of `value`, with its confidence interval. */
export function averageOf({ weights, blocks }: Sample, value: (scenario: number) => number, level: number): Estimate {
  // Sums are taken about the first value, so that the mean of a constant is exact.
  const origin = value(0);
  const errors = new Float64Array(blocks);
  let shift = 0;
  for (let s = 0, block = 0; s < weights.length; s++, block = block + 1 < blocks ? block + 1 : 0) {
    const part = weights[s] * (value(s) - origin);
    errors[block] += part;
    shift += part;
  }
  for (let s = 0, block = 0; s < weights.length; s++, block = block + 1 < blocks ? block + 1 : 0) {
    errors[block] -= weights[s] * shift;
  }
  return withInterval(origin + shift, errors, level);
}
