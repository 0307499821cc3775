// Economic capital under CreditRisk+, allocated to rows by their covariance with the portfolio's loss (Weißbach and von
// Lieres und Wilkau 2005).
import { sum } from "../../numerics/sums";
import { CreditRiskPlus, type DistributionOptions } from "./distribution";
import { defaultedLoss, expectedLosses, type SectorPortfolio, withoutDefaulted } from "./sector-portfolio";
import { commonFactor, type LgdFactors, varianceContributions, type VarianceKind } from "./variance";

export const ALLOCATIONS = ["joint", "two-stage"] as const;

export interface CapitalOptions extends DistributionOptions {
  readonly variance: VarianceKind;
  readonly allocation: (typeof ALLOCATIONS)[number];
  /** Shape the variance in place of the common factor, which then stands for them in the distribution. */
  readonly lgdFactors?: LgdFactors;
}

function rowVariances(portfolio: SectorPortfolio, { lgdFactor, lgdFactors, variance }: CapitalOptions): Float64Array {
  return varianceContributions(portfolio, lgdFactors ?? commonFactor(portfolio, lgdFactor?.sd ?? 0), variance);
}

export function standardDeviation(portfolio: SectorPortfolio, options: CapitalOptions): number {
  return Math.sqrt(Math.max(0, sum(rowVariances(portfolio, options))));
}

function inProportion(amount: number, weights: Float64Array): Float64Array {
  const total = sum(weights);
  return weights.map((weight) => (total === 0 ? 0 : amount * (weight / total)));
}

/** The Euler allocation of the standard deviation: each row's covariance with the book, over the book's SD. */
export function sdContributions(portfolio: SectorPortfolio, options: CapitalOptions): Float64Array {
  return inProportion(standardDeviation(portfolio, options), rowVariances(portfolio, options));
}

/**
 * Splits VaR or ES, less expected loss, over the rows by their shares of the variance (Weißbach and von Lieres und
 * Wilkau 2005, equations 12 to 14). In two stages, the performing rows share what they would need alone, and the
 * defaulted rows share the rest by expected loss. `alone` has the options for the first stage, where they differ.
 */
export function capitalContributions(
  portfolio: SectorPortfolio,
  options: CapitalOptions,
  confidence: number,
  measure: "var" | "es" = "var",
  alone = options,
): Float64Array {
  const loss = new CreditRiskPlus(portfolio, options);
  const capital = loss.tail(confidence)[measure] - loss.mean;
  if (options.allocation === "joint" || defaultedLoss(portfolio) === 0) {
    return inProportion(capital, rowVariances(portfolio, options));
  }
  const performing = capitalContributions(withoutDefaulted(portfolio), alone, confidence, measure);
  const defaultedLosses = expectedLosses(portfolio).map((el, row) => (portfolio.pd[row] === 1 ? el : 0));
  return inProportion(capital - sum(performing), defaultedLosses).map((share, row) => share + performing[row]);
}
