import { scaled } from "../../src/distributions/loss-distribution";
import { vasicek } from "../../src/distributions/vasicek";
import { fraction, nonNegative, openFraction } from "../cells/argument";
import { elementwise } from "../cells/elementwise";

/**
 * Loss of a large uniform pool that is not exceeded with the given confidence (Vasicek).
 * @customfunction VASICEK_QUANTILE VASICEK.QUANTILE
 * @param confidence Confidence level, such as 99.9%.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks This is the value at risk, with expected loss not subtracted. Source: Vasicek (1991).
 * @example VASICEK.QUANTILE(0.999, 1%, 20%) gives 0.145525
 */
export function vasicekQuantile(
  confidence: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  return elementwise(
    {
      confidence: openFraction(confidence),
      pd: fraction(pd),
      rho: fraction(rho),
      lgd: fraction(lgd, 1),
      exposure: nonNegative(exposure, 1),
    },
    (pool) => scaled(vasicek(pool), pool.lgd * pool.exposure).quantile(pool.confidence),
  );
}
