// Fits the share of the scenarios that force a large default. Where those defaults make little of the tail, as in a
// large portfolio with one big name, forcing them often only takes scenarios from the rest.
import { dot, sumOf } from "../../../numerics/sums";
import { WeightedQuantiles } from "../../../statistics/weighted-quantiles";
import { FORCED_SHARE } from "../kernel/forced-defaults";
import type { Plan } from "../model/plan";

/** The shares to choose from. The least still forces thousands of defaults in a run of the default length. */
const SHARES = [FORCED_SHARE, 0.2, 0.1, 0.05];
/** The pilot is small, so it must promise at least this much less variance. */
const LEAST_GAIN = 0.1;
/** It must also have forced every event this often, or it cannot tell what the event adds. */
const OFTEN = 30;

/** A pilot that forced defaults in FORCED_SHARE of its scenarios. */
interface Pilot {
  /** For each portfolio. */
  readonly losses: readonly Float64Array[];
  /** The likelihood ratios, scaled to sum to 1. */
  readonly weights: Float64Array;
  readonly ratiosIfForced: Float64Array;
}

/** What each scenario adds to the estimates of EL, the variance, and VaR and ES at each level. */
function termsOf(losses: Float64Array, weights: Float64Array, confidences: readonly number[]): Float64Array[] {
  const mean = dot(weights, losses);
  const quantiles = new WeightedQuantiles(losses, weights);
  const tails = confidences.flatMap((confidence) => {
    const limit = quantiles.exceededWith(1 - confidence);
    return [losses.map((loss) => Number(loss >= limit)), losses.map((loss) => Math.max(0, loss - limit))];
  });
  return [losses, losses.map((loss) => (loss - mean) ** 2), ...tails].map((terms) => {
    const centre = dot(weights, terms);
    return terms.map((term) => term - centre);
  });
}

/** The share that lowers the variance of every figure, and that does so most for the figure that gains least. */
export function fitForcedShare(
  { forcingProbabilities, countries, contagion, years }: Plan,
  { losses, weights, ratiosIfForced }: Pilot,
  confidences: readonly number[],
): number {
  const isSeldom = (probability: number): boolean =>
    probability > 0 && (probability * FORCED_SHARE * weights.length) / years < OFTEN;
  // A forced default may matter for a rare transmission after it, which the pilot can easily miss.
  if (!forcingProbabilities || countries || contagion || forcingProbabilities.some(isSeldom)) return FORCED_SHARE;
  const ratioAt = (share: number, s: number): number => 1 - share + share * ratiosIfForced[s];
  const varianceAt = (share: number, terms: Float64Array): number =>
    sumOf(terms.length, (s) => ((weights[s] * terms[s]) ** 2 * ratioAt(FORCED_SHARE, s)) / ratioAt(share, s));
  const variances = losses
    .flatMap((each) => termsOf(each, weights, confidences))
    .map((terms) => SHARES.map((share) => varianceAt(share, terms)));
  // A figure that the pilot found no variance in, such as ES with no loss beyond VaR, gives no ground for a change.
  const worst = SHARES.map((_, i) => Math.max(...variances.map((each) => (each[0] > 0 ? each[i] / each[0] : 1))));
  const least = Math.min(...worst);
  return least < 1 - LEAST_GAIN ? SHARES[worst.indexOf(least)] : FORCED_SHARE;
}
