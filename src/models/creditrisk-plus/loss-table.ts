// A loss distribution tabulated at multiples of a loss unit, with its CDF, quantiles and expected excess.
import { firstIndex } from "../../numerics/roots";
import { SmoothSum } from "../../numerics/smooth-sum";
import { clamp, sum, sumOf } from "../../numerics/sums";

/**
 * For a smaller tail probability than this, the quantile is found from the upper tail, as the CDF has too few digits.
 */
const FINE_TAIL = 1e-9;

/** Sums from one end, compensated as in Kahan (1965), and never falling where rounding left a negative term. */
function runningSums(terms: Float64Array, start: number, direction: 1 | -1): Float64Array {
  const sums = new Float64Array(terms.length + 1);
  let at = direction > 0 ? 0 : terms.length;
  let [total, compensation] = [start, 0];
  let highest = (sums[at] = Math.max(0, start));
  for (let count = 0; count < terms.length; count++) {
    const term = terms[direction > 0 ? at : at - 1] - compensation;
    compensation = total + term - total - term;
    total += term;
    if (total > highest) highest = total;
    sums[(at += direction)] = highest;
  }
  return sums;
}

/** The probabilities of the losses step · first, step · (first + 1), and so on. */
export class LossTable {
  /** The probability of what lies past the table's end, and its part of the mean. */
  readonly beyond: { readonly probability: number; readonly mean: number };
  readonly sums: SmoothSum;
  /** Element i is the probability of the losses before the i-th, or of the i-th and all after it. */
  private readonly below: Float64Array;
  private readonly above: Float64Array;

  /** A table that stops short of the whole law comes with that law's mean. */
  constructor(
    readonly step: number,
    readonly first: number,
    readonly probabilities: Float64Array,
    wholeMean?: number,
  ) {
    this.beyond =
      wholeMean === undefined
        ? { probability: 0, mean: 0 }
        : { probability: 1 - sum(probabilities), mean: wholeMean - this.excessWithin(0) };
    this.sums = new SmoothSum(probabilities);
    this.below = runningSums(probabilities, 0, 1);
    this.above = runningSums(probabilities, this.beyond.probability, -1);
  }

  lossAt(index: number): number {
    return (this.first + index) * this.step;
  }

  cdf(loss: number): number {
    return this.cdfOfFirst(this.countUpTo(loss));
  }

  exceedance(loss: number): number {
    return Math.min(1, this.above[this.countUpTo(loss)]);
  }

  /** Infinite if the table ends before it. */
  quantile(confidence: number): number {
    const tail = 1 - confidence;
    const { length } = this.probabilities;
    const found = firstIndex(length, (index) =>
      tail < FINE_TAIL ? this.above[index + 1] <= tail : this.cdfOfFirst(index + 1) >= confidence,
    );
    return found < length ? this.lossAt(found) : Infinity;
  }

  /** E[(L − loss)⁺]. */
  excess(loss: number): number {
    return this.excessWithin(loss) + this.beyond.mean - loss * this.beyond.probability;
  }

  private excessWithin(loss: number): number {
    const { probabilities } = this;
    const from = this.countUpTo(loss);
    return sumOf(probabilities.length - from, (i) => probabilities[from + i] * (this.lossAt(from + i) - loss));
  }

  private countUpTo(loss: number): number {
    return clamp(Math.floor(loss / this.step) - this.first + 1, 0, this.probabilities.length);
  }

  private cdfOfFirst(count: number): number {
    return this.below[count] < 0.5 ? this.below[count] : 1 - this.above[count];
  }
}
