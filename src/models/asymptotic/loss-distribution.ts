// The interface of the analytic loss distributions, with the constant loss and the scaling of a rate to an amount.
import { InputError } from "../../core/input-error";

/** What every model of portfolio loss offers. A confidence lies strictly between 0 and 1. */
export interface LossDistribution {
  cdf(loss: number): number;
  /** Throws `noDensity()` where the loss has a probability of its own. */
  pdf(loss: number): number;
  /** The smallest loss whose CDF reaches the confidence. */
  quantile(confidence: number): number;
  /** VaR + E[(L − VaR)⁺]/(1 − confidence), which stays coherent when there are atoms. */
  shortfall(confidence: number): number;
  mean(): number;
}

export function noDensity(): InputError {
  return new InputError("loss has a probability of its own at this value (an atom), so it has no density there.");
}

/** A loss typed as a decimal, or divided by a severity, may miss its atom by a few units in the last place. */
export function isAt(loss: number, atom: number): boolean {
  return Math.abs(loss - atom) <= 8 * Number.EPSILON * Math.abs(atom);
}

/** The loss that is `value` for sure. */
export function certain(value: number): LossDistribution {
  return {
    cdf: (loss) => (loss >= value || isAt(loss, value) ? 1 : 0),
    pdf(loss) {
      if (isAt(loss, value)) throw noDensity();
      return 0;
    },
    quantile: () => value,
    shortfall: () => value,
    mean: () => value,
  };
}

class Scaled implements LossDistribution {
  constructor(
    private readonly rate: LossDistribution,
    private readonly severity: number,
  ) {}

  cdf(loss: number): number {
    return this.rate.cdf(loss / this.severity);
  }

  pdf(loss: number): number {
    return this.rate.pdf(loss / this.severity) / this.severity;
  }

  quantile(confidence: number): number {
    return this.severity * this.rate.quantile(confidence);
  }

  shortfall(confidence: number): number {
    return this.severity * this.rate.shortfall(confidence);
  }

  mean(): number {
    return this.severity * this.rate.mean();
  }
}

/** Turns the law of a default rate into that of a loss. `severity` is LGD times exposure. */
export function scaled(rate: LossDistribution, severity: number): LossDistribution {
  return severity === 0 ? certain(0) : new Scaled(rate, severity);
}
