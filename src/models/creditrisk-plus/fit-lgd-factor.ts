// The common LGD factor of CreditRisk+, from realised LGDs over those that were expected.
import { InputError } from "../../core/input-error";
import { sum, sumOf } from "../../numerics/sums";
import type { LgdFactor } from "./lgd-factor";

/** The factor has mean 1, so a bias in the expected LGDs is taken out. */
function withMeanOne(ratios: Float64Array): Float64Array {
  if (ratios.every((ratio) => ratio === ratios[0])) {
    throw new InputError("realised must hold at least two LGDs that differ, relative to what was expected.");
  }
  const mean = sum(ratios) / ratios.length;
  return ratios.map((ratio) => ratio / mean);
}

/**
 * Weißbach and von Lieres und Wilkau (2005), section 4: the beta law with the range and the variance of the relative
 * LGDs. With the divisor n, no sample has more variance than its range allows, but for rounding.
 */
export function fitLgdFactor(ratios: Float64Array): Required<LgdFactor> {
  const relative = withMeanOne(ratios).sort();
  const [min, max] = [relative[0], relative[relative.length - 1]];
  const variance = sumOf(relative.length, (i) => (relative[i] - 1) ** 2) / relative.length;
  return { sd: Math.sqrt(Math.min(variance, (1 - min) * (max - 1))), min, max };
}

/**
 * The sd of the part that the loans of one period share, by the analysis of variance of a one-way random-effects model
 * with groups of unequal size (Searle, Casella and McCulloch 1992).
 */
export function commonLgdSd(ratios: Float64Array, periodOf: ArrayLike<number>): number {
  const relative = withMeanOne(ratios);
  const byPeriod = new Map<number, number[]>();
  relative.forEach((value, i) => byPeriod.get(periodOf[i])?.push(value) ?? byPeriod.set(periodOf[i], [value]));
  const groups = [...byPeriod.values()].map((values) => ({
    values,
    size: values.length,
    mean: sum(values) / values.length,
  }));
  const [loans, periods] = [relative.length, groups.length];
  if (periods < 2 || periods === loans) {
    throw new InputError("period must hold at least two periods, and one of them must have several loans.");
  }
  const within =
    sum(groups.flatMap(({ values, mean }) => values.map((value) => (value - mean) ** 2))) / (loans - periods);
  const between = sum(groups.map(({ size, mean }) => size * (mean - 1) ** 2)) / (periods - 1);
  if (between < within) {
    throw new InputError(
      "The variance estimate is negative: the periods' mean LGDs vary less than those of independent loans would, so these data show no common factor.",
    );
  }
  const typicalSize = (loans - sum(groups.map(({ size }) => size * size)) / loans) / (periods - 1);
  return Math.sqrt((between - within) / typicalSize);
}
