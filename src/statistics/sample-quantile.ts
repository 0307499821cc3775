// The quantile of equally likely outcomes.
import { clamp } from "../numerics/sums";

/** The smallest of the sorted outcomes whose share reaches the probability. */
export function sampleQuantile(sorted: ArrayLike<number>, probability: number): number {
  // Rounding must not lift 0.07 · 100 to the next rank.
  const rank = Math.ceil(probability * sorted.length * (1 - 2 * Number.EPSILON));
  return sorted[clamp(rank, 1, sorted.length) - 1];
}
