import { inverseIncompleteBeta } from "../numerics/incomplete-beta";
import { normalQuantile } from "../numerics/normal";

/** A figure with its 95% interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** Scenarios of loss. Scenario s belongs to block s mod `blocks`, and the blocks are independent and alike. */
export interface Sample {
  readonly losses: Float64Array;
  /** The probability of each scenario. They sum to 1. */
  readonly weights: Float64Array;
  /** As many as there are scenarios, where these are independent and of equal weight. */
  readonly blocks: number;
}

/** One default, with its probability over the horizon. */
export interface SingleLoss {
  readonly size: number;
  readonly chance: number;
}

/** A figure whose error is, to first order, that of the weighted mean of `influence`. */
export interface Statistic {
  readonly estimate: Estimate;
  influence(scenario: number): number;
}

/** The share of runs in which an interval of the simulation holds the truth. */
export const INTERVAL_LEVEL = 0.95;

export function independentSample(losses: Float64Array): Sample {
  return { losses, weights: new Float64Array(losses.length).fill(1 / losses.length), blocks: losses.length };
}

export function isIndependent({ losses, blocks }: Sample): boolean {
  return blocks === losses.length;
}

/** Student's t with this probability between −t and t. */
function studentLimit(level: number, freedom: number): number {
  const share = inverseIncompleteBeta(level, 0.5, freedom / 2);
  return Math.sqrt((freedom * share) / (1 - share));
}

/**
 * From each block's part of an error: Student's interval, widened on the side to which the parts are skewed by the
 * first Cornish-Fisher term (Hall 1992). Without it, a mean of rare losses is too often above its interval.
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

/** The weighted mean of `value`, and how far the truth may lie from it. */
export function averageOf({ weights, blocks }: Sample, value: (scenario: number) => number, level: number): Estimate {
  // About the first value, so that a constant comes back to the last bit.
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
