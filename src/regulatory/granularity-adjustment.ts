// The add-on to IRB capital for single names, in the full form of Gordy and Lütkebohmert (2013).
import { InputError } from "../core/input-error";
import { gammaRate } from "../models/asymptotic/gamma";
import { sumOf } from "../numerics/sums";

const CONFIDENCE = 0.999;

/** One element for each obligor. `k` is its IRB capital for a unit of exposure. */
export type IrbObligors = Readonly<Record<"exposure" | "pd" | "lgd" | "k", Float64Array>>;

/** The paper's δ, for a gamma factor with mean 1 and variance 1/ξ. */
export function gordyDelta(xi: number): number {
  const quantile = gammaRate({ pd: 1, sd: 1 / Math.sqrt(xi) }).quantile(CONFIDENCE);
  return (quantile - 1) * (xi + (1 - xi) / quantile);
}

/**
 * As an amount. An LGD with mean m has the variance γ·m·(1 − m). An obligor in default is left out: the formula would
 * give its certain default the variance of a Poisson count.
 */
export function granularityAdjustment({ exposure, pd, lgd, k }: IrbObligors, xi: number, gamma: number): number {
  const delta = gordyDelta(xi);
  const overPerforming = (term: (i: number) => number): number =>
    sumOf(exposure.length, (i) => (pd[i] > 0 && pd[i] < 1 && lgd[i] > 0 ? term(i) : 0));
  const numerator = overPerforming((i) => {
    const relativeVariance = (gamma * (1 - lgd[i])) / lgd[i];
    const secondMomentRatio = lgd[i] + gamma * (1 - lgd[i]);
    const stressedLoss = k[i] + pd[i] * lgd[i];
    const variance = stressedLoss * (secondMomentRatio + stressedLoss * relativeVariance);
    return exposure[i] ** 2 * (delta * variance - k[i] * (secondMomentRatio + 2 * stressedLoss * relativeVariance));
  });
  if (numerator === 0) return 0;
  const capital = overPerforming((i) => exposure[i] * k[i]);
  if (capital === 0)
    throw new InputError("k is 0 in every row, but the adjustment divides by the portfolio's capital.");
  return numerator / (2 * capital);
}
