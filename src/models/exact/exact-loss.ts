// The loss of a finite book, with no sampling. Start reading here; docs/methods/exact.md has the derivation. Given the
// factors, defaults are independent, so the transform of the loss is a product (transform.ts) that is integrated over
// the factors (quadrature.ts) and inverted (inversion.ts), at a resolution that error estimates choose (refinement.ts).
import { InputError } from "../../core/input-error";
import { sum } from "../../numerics/sums";
import type { Portfolio } from "../../portfolio/portfolio";
import type { Estimate } from "../../statistics/sample";
import { checkSettings } from "../monte-carlo/check-settings";
import { DEFAULT_SETTINGS, type Model, SETTING_DOMAINS } from "../monte-carlo/settings";
import type { Shares } from "../result";
import { AccuracyError } from "./accuracy";
import { allocationOf, ES_SHARE_LIMIT, type TailAllocation, worstError } from "./allocation";
import { type Book, bookOf, isCertain } from "./book";
import { marginalVars } from "./marginal";
import { firstApproximation, guessedQuantile } from "./refinement";
import { solveAtLoss, solveTail, type TailSolution } from "./solution";
import { covariancesOf } from "./variance";

/** The most error that the contributions to VaR may have together, as a share of it. */
const VAR_SHARES_LIMIT = 0.05;

export type ContributionMeasure = "es" | "var" | "sd" | "marginal";

function remembered<Value>(known: Map<number, Value>, key: number, find: () => Value): Value {
  const value = known.get(key) ?? find();
  known.set(key, value);
  return value;
}

/** The SD of a book with its Euler allocation. */
export function deviationOf(book: Book): { estimate: Estimate; shares: Shares } {
  const { value, error } = covariancesOf(book);
  const sd = Math.sqrt(Math.max(0, sum(value)));
  const over = (amounts: Float64Array): Float64Array => amounts.map((amount) => (sd > 0 ? amount / sd : 0));
  const shares = { value: over(value), error: over(error) };
  return { estimate: { value: sd, low: sd - sum(shares.error), high: sd + sum(shares.error) }, shares };
}

/** Whether the contributions to a measure are too uncertain to give without a word. */
export function isUncertain(allocation: TailAllocation, measure: "es" | "var"): boolean {
  if (measure === "es") return worstError(allocation.es) > ES_SHARE_LIMIT;
  return sum(allocation.var.error) > VAR_SHARES_LIMIT * sum(allocation.var.value);
}

/**
 * Works out each figure when it is first asked for, and keeps it. A figure depends on the book and its own level or loss
 * alone, never on what was asked before. Any of them may throw an AccuracyError.
 */
export class ExactLoss {
  readonly book: Book;
  readonly mean: number;
  private knownDeviation?: ReturnType<typeof deviationOf>;
  private readonly solutions = new Map<number, TailSolution>();
  private readonly allocations = new Map<number, TailAllocation>();
  private readonly marginals = new Map<number, Float64Array>();
  private readonly exceedances = new Map<number, Estimate>();

  constructor(portfolio: Portfolio, model: Model) {
    checkSettings(portfolio, { ...DEFAULT_SETTINGS, model });
    this.book = bookOf(portfolio, model);
    this.mean = this.book.mean;
  }

  get deviation(): ReturnType<typeof deviationOf> {
    return (this.knownDeviation ??= deviationOf(this.book));
  }

  get sd(): number {
    return this.deviation.estimate.value;
  }

  /** P(L > loss), with bounds. */
  exceedance(loss: number): Estimate {
    return remembered(this.exceedances, loss, () => solveAtLoss(this.book, "exceedance", loss));
  }

  cdf(loss: number): number {
    return 1 - this.exceedance(loss).value;
  }

  /** VaR and ES, with bounds. */
  tail(confidence: number): TailSolution {
    const { holds, allowed } = SETTING_DOMAINS.confidence;
    if (!holds(confidence)) throw new InputError(`confidence is ${confidence}, but must be ${allowed}.`);
    const [{ book }, tail] = [this, 1 - confidence];
    return remembered(this.solutions, confidence, () =>
      solveTail(book, tail, () => firstApproximation(book, guessedQuantile(book, this.sd, tail), tail)),
    );
  }

  quantile(confidence: number): number {
    return this.tail(confidence).var.value;
  }

  shortfall(confidence: number): number {
    return this.tail(confidence).es.value;
  }

  /** Each row's contributions to VaR and ES, with their errors. */
  allocation(confidence: number): TailAllocation {
    return remembered(this.allocations, confidence, () => {
      const { allocating } = this.tail(confidence);
      if (allocating) return allocationOf(allocating);
      // VaR is the certain loss, and every default lies in the tail.
      const { book } = this;
      const error = new Float64Array(book.el.length);
      const shares = (ofPerforming: number): Shares => ({
        value: book.el.map((el, row) => (isCertain(book, row) ? el : el * ofPerforming)),
        error,
      });
      return { var: shares(0), es: shares(1 / (1 - confidence)) };
    });
  }

  /** By row. They sum to the measure, and `marginal` is scaled to sum to VaR. The array is kept, so do not change it. */
  contributions(confidence: number, measure: ContributionMeasure): Float64Array {
    if (measure === "sd") return this.deviation.shares.value;
    if (measure === "marginal") return remembered(this.marginals, confidence, () => this.scaledMarginals(confidence));
    const allocation = this.allocation(confidence);
    if (!isUncertain(allocation, measure)) return allocation[measure].value;
    throw new AccuracyError(
      measure === "es"
        ? "some contributions to ES stay too uncertain"
        : "its loss is too lumpy to split VaR, unlike ES",
    );
  }

  private scaledMarginals(confidence: number): Float64Array {
    const whole = this.tail(confidence);
    const marginals = marginalVars(this.book, 1 - confidence, whole);
    const total = sum(marginals);
    if (whole.var.value === 0) return marginals;
    if (total > 1e-9 * whole.var.value) return marginals.map((value) => (value * whole.var.value) / total);
    throw new InputError("VaR is the same without any one row, so the marginal risks are all 0 and cannot sum to it.");
  }
}
