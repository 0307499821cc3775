import { inverseIncompleteBeta } from "../../numerics/incomplete-beta";
import { normalQuantile } from "../../numerics/normal";
import type { Estimate } from "../result";

/** Scenarios of loss. Scenario s belongs to block s mod `blocks`, and the blocks are independent and alike. */
export interface Sample {
  readonly losses: Float64Array;
  /** The probability of each scenario. They sum to 1. */
  readonly weights: Float64Array;
  /** As many as there are scenarios, where these are independent and of equal weight. */
  readonly blocks: number;
}

/** A figure whose error is, to first order, that of the weighted mean of `influence`. */
export interface Statistic {
  readonly estimate: Estimate;
  influence(scenario: number): number;
}

/** How far the truth may lie from a mean. */
export interface Margin {
  readonly below: number;
  readonly above: number;
}

/** The share of runs in which an interval of the simulation holds the truth. */
export const INTERVAL_LEVEL = 0.95;

export function independentSample(losses: Float64Array): Sample {
  return { losses, weights: new Float64Array(losses.length).fill(1 / losses.length), blocks: losses.length };
}

export function isIndependent({ losses, blocks }: Sample): boolean {
  return blocks === losses.length;
}

export function meanOf({ weights }: Pick<Sample, "weights">, value: (scenario: number) => number): number {
  // About the first value, so that a constant comes back to the last bit.
  const origin = value(0);
  let total = 0;
  for (let s = 0; s < weights.length; s++) total += weights[s] * (value(s) - origin);
  return origin + total;
}

/** Each block's part of the weighted sum. */
function blockSums({ weights, blocks }: Sample, value: (scenario: number) => number): Float64Array {
  const sums = new Float64Array(blocks);
  for (let s = 0, block = 0; s < weights.length; s++) {
    sums[block] += weights[s] * value(s);
    if (++block === blocks) block = 0;
  }
  return sums;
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
export function marginFrom(errors: Float64Array, level: number): Margin {
  const blocks = errors.length;
  let squares = 0;
  let cubes = 0;
  for (let block = 0; block < blocks; block++) squares += errors[block] * errors[block];
  if (squares === 0) return { below: 0, above: 0 };
  const scale = 1 / Math.sqrt(squares);
  for (let block = 0; block < blocks; block++) {
    const error = errors[block] * scale;
    cubes += error * error * error;
  }
  const t = studentLimit(level, blocks - 1);
  const skew = (cubes * (2 * normalQuantile((1 + level) / 2) ** 2 + 1)) / 6;
  const error = Math.sqrt((squares * blocks) / (blocks - 1));
  return { below: error * (t + Math.max(0, -skew)), above: error * (t + Math.max(0, skew)) };
}

export function marginOf(sample: Sample, value: (scenario: number) => number, level: number): Margin {
  const mean = meanOf(sample, value);
  return marginFrom(
    blockSums(sample, (s) => value(s) - mean),
    level,
  );
}

export function around(value: number, { below, above }: Margin): Estimate {
  return { value, low: value - below, high: value + above };
}
