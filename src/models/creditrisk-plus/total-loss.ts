// The total loss: the tabulated loss of the performing rows plus that of the defaulted ones, times any LGD factor.
import { findIncreasingRoot } from "../../numerics/roots";
import { clamp } from "../../numerics/sums";
import type { LgdFactorLaw } from "./lgd-factor";
import type { LossTable } from "./loss-table";

const ROOT_TOLERANCE = 1e-14;

/** The distribution of the total loss, within the range of one table of the performing loss. */
export interface TotalLoss {
  cdf(loss: number): number;
  /** Infinite if the table ends before it. */
  quantile(confidence: number): number;
  /** E[(L − loss)⁺], where the probability above the loss is about `tail`. */
  excess(loss: number, tail: number): number;
  /** How far a finer table has to go for the losses up to this size, which leave about `tail` above them. */
  reach(size: number, tail: number): number;
}

/** The performing part of a loss, lifted so that rounding does not drop it below a point of the lattice. */
export function performingShare(loss: number, defaulted: number): number {
  return loss - defaulted + 1e-14 * Math.abs(loss);
}

/** With fixed LGDs, the defaulted rows only shift the loss. */
export function shifted(table: LossTable, defaulted: number): TotalLoss {
  return {
    cdf: (loss) => table.cdf(performingShare(loss, defaulted)),
    quantile: (confidence) => defaulted + table.quantile(confidence),
    excess: (loss) => table.excess(loss - defaulted),
    reach: (size) => size,
  };
}

/**
 * The LGD factor times the sum of performing and defaulted loss (Weißbach and von Lieres und Wilkau 2005, Theorem
 * 2.1). What lies past the end of the table counts as exceeding any loss asked about.
 */
export class LgdFactorMixture implements TotalLoss {
  constructor(
    private readonly table: LossTable,
    private readonly defaulted: number,
    private readonly factor: LgdFactorLaw,
  ) {}

  cdf(loss: number): number {
    if (loss <= 0) return loss === 0 && this.defaulted === 0 ? this.table.cdf(0) : 0;
    for (let scale = 1; ; scale *= 1e-6) {
      const below = this.mean((base) => (base === 0 ? 1 : this.factor.cdf(loss / base)), scale / 1000);
      if (below > 0.5) return 1 - this.exceedance(loss);
      if (below > 1e-6 * scale || scale < 1e-30) return Math.max(0, below);
    }
  }

  quantile(confidence: number): number {
    const { table, defaulted } = this;
    const fixed = defaulted + table.quantile(confidence);
    if (fixed === 0 || fixed === Infinity) return fixed;
    const tail = 1 - confidence;
    const miss = (logRatio: number): number => {
      const loss = fixed * Math.exp(logRatio);
      return confidence < 0.5 ? Math.log(this.cdf(loss) / confidence) : Math.log(tail / this.exceedance(loss, tail));
    };
    // The root is rounded up. Where the law has much mass at a bound, a VaR just below it would give far too large an
    // ES.
    return fixed * Math.exp(findIncreasingRoot(miss, 0, 0.25, ROOT_TOLERANCE) + ROOT_TOLERANCE);
  }

  excess(loss: number, tail: number): number {
    const { probability, mean } = this.table.beyond;
    const within = this.mean((base) => (base === 0 ? 0 : base * this.factor.excess(loss / base)), loss * tail);
    return within + mean + (this.defaulted - loss) * probability;
  }

  /**
   * Halves the range for as long as treating the losses cut off as exceedances moves the tail by less than 1e-4 of it.
   */
  reach(size: number, tail: number): number {
    const { table, factor } = this;
    const end = table.lossAt(table.probabilities.length);
    let reach = size * 2 ** Math.max(0, Math.ceil(Math.log2(end / size)));
    for (let error = 0; reach > size; reach /= 2) {
      error += (table.exceedance(reach / 2) - table.exceedance(reach)) * factor.cdf(size / (reach / 2));
      if (error > 1e-4 * tail) break;
    }
    return reach;
  }

  private exceedance(loss: number, scale = 1e-5): number {
    const within = this.mean((base) => (base === 0 ? 0 : this.factor.exceedance(loss / base)), scale);
    return clamp(within + this.table.beyond.probability, 0, 1);
  }

  /** The mean of a function of the loss before the factor. */
  private mean(f: (base: number) => number, scale: number): number {
    return this.table.sums.of((index) => f(this.defaulted + this.table.lossAt(index)), scale);
  }
}
