import { sum } from "../../numerics/sums";
import { type Book, defaultedLoss, expectedLosses, withoutDefaulted } from "./book";
import { CreditRiskPlus, type DistributionOptions } from "./distribution";
import { commonFactor, type LgdFactors, varianceContributions, type VarianceKind } from "./variance";

export const ALLOCATIONS = ["joint", "two-stage"] as const;

export interface CapitalOptions extends DistributionOptions {
  readonly variance: VarianceKind;
  readonly allocation: (typeof ALLOCATIONS)[number];
  /** Shape the variance in place of the common factor, which then stands for them in the distribution. */
  readonly lgdFactors?: LgdFactors;
}

function rowVariances(book: Book, { lgdFactor, lgdFactors, variance }: CapitalOptions): Float64Array {
  return varianceContributions(book, lgdFactors ?? commonFactor(book, lgdFactor?.sd ?? 0), variance);
}

export function standardDeviation(book: Book, options: CapitalOptions): number {
  return Math.sqrt(Math.max(0, sum(rowVariances(book, options))));
}

function inProportion(amount: number, weights: Float64Array): Float64Array {
  const total = sum(weights);
  return weights.map((weight) => (total === 0 ? 0 : amount * (weight / total)));
}

/** The Euler allocation of the standard deviation: each row's covariance with the book, over the book's SD. */
export function sdContributions(book: Book, options: CapitalOptions): Float64Array {
  return inProportion(standardDeviation(book, options), rowVariances(book, options));
}

/**
 * Splits VaR or ES, less expected loss, over the rows by their shares of the variance (Weißbach and von Lieres und
 * Wilkau 2005, equations 12 to 14). In two stages, the performing rows share what they would need alone, and the
 * defaulted rows share the rest by expected loss. `alone` has the options for the first stage, where they differ.
 */
export function capitalContributions(
  book: Book,
  options: CapitalOptions,
  confidence: number,
  measure: "var" | "es" = "var",
  alone = options,
): Float64Array {
  const loss = new CreditRiskPlus(book, options);
  const capital = loss.tail(confidence)[measure] - loss.mean;
  if (options.allocation === "joint" || defaultedLoss(book) === 0) {
    return inProportion(capital, rowVariances(book, options));
  }
  const performing = capitalContributions(withoutDefaulted(book), alone, confidence, measure);
  const defaultedLosses = expectedLosses(book).map((el, row) => (book.pd[row] === 1 ? el : 0));
  return inProportion(capital - sum(performing), defaultedLosses).map((share, row) => share + performing[row]);
}
