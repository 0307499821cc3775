// EL, SD, VaR and ES of a sample of losses, each with its confidence interval. It follows Wehrspohn (2002, II.C),
// extended to the weighted scenarios of importance sampling and to ES.
import { incompleteBeta } from "../../../numerics/incomplete-beta";
import { firstIndex } from "../../../numerics/roots";
import { dot, sum } from "../../../numerics/sums";
import {
  averageOf,
  type DefaultEvent,
  type Estimate,
  INTERVAL_LEVEL,
  isIndependent,
  type Sample,
  type Statistic,
} from "../../../statistics/sample";
import { WeightedQuantiles } from "../../../statistics/weighted-quantiles";
import type { TailRisk } from "../../result";

/**
 * A default counts as sampled unless it exceeds the largest loss drawn by this factor, since it may have been drawn
 * with a lower LGD.
 */
const NEAR = 1.25;

/** The least count whose binomial CDF reaches `level`. */
function binomialQuantile(level: number, trials: number, probability: number): number {
  return firstIndex(trials, (count) => incompleteBeta(1 - probability, trials - count, count + 1) >= level);
}

/** VaR and ES of weighted scenarios with no intervals. ES is VaR + E[(L − VaR)⁺]/(1 − confidence). */
export function tailOf(losses: Float64Array, weights: Float64Array, confidence: number): { var: number; es: number } {
  const limit = new WeightedQuantiles(losses, weights).exceededWith(1 - confidence);
  let excess = 0;
  for (let s = 0; s < losses.length; s++) excess += weights[s] * Math.max(0, losses[s] - limit);
  return { var: limit, es: limit + excess / (1 - confidence) };
}

/** The estimators on one sample. `largeDefaults` are single defaults that a short run may never draw. */
export class LossStatistics {
  readonly quantiles: WeightedQuantiles;
  /**
   * The large defaults that are larger than any loss drawn. The sample's variance misses them, so they are added to the
   * upper limits.
   */
  readonly unsampled: readonly DefaultEvent[];

  constructor(
    readonly sample: Sample,
    private readonly level = INTERVAL_LEVEL,
    readonly largeDefaults: readonly DefaultEvent[] = [],
  ) {
    this.quantiles = new WeightedQuantiles(sample.losses, sample.weights);
    this.unsampled = largeDefaults.filter(({ size }) => size > NEAR * this.quantiles.most);
  }

  mean(): Statistic {
    const { losses } = this.sample;
    const { estimate, influence } = this.average((s) => losses[s]);
    return {
      estimate: {
        ...estimate,
        high: estimate.high + sum(this.unsampled.map(({ size, probability }) => probability * size)),
      },
      influence,
    };
  }

  sd(): Estimate {
    const { losses } = this.sample;
    const mean = this.mean().estimate.value;
    const unbiased = isIndependent(this.sample) ? losses.length / (losses.length - 1) : 1;
    const { value, low, high } = this.average((s) => unbiased * (losses[s] - mean) * (losses[s] - mean)).estimate;
    return {
      value: Math.sqrt(Math.max(0, value)),
      low: Math.sqrt(Math.max(0, low)),
      high: Math.sqrt(
        Math.max(0, high) + sum(this.unsampled.map(({ size, probability }) => probability * size * size)),
      ),
    };
  }

  /** The expected excess loss, E[(L − amount)⁺]. */
  excessOver(amount: number): Estimate {
    const { losses } = this.sample;
    const { value, low, high } = this.average((s) => Math.max(0, losses[s] - amount)).estimate;
    return { value: Math.max(0, value), low: Math.max(0, low), high: high + this.unsampledAbove(amount) };
  }

  /** What the unsampled defaults add to the expected excess over an amount, if each comes on top of the mean loss. */
  unsampledAbove(amount: number): number {
    if (this.unsampled.length === 0) return 0;
    const mean = dot(this.sample.losses, this.sample.weights);
    return sum(this.unsampled.map(({ size, probability }) => probability * Math.max(0, size + mean - amount)));
  }

  /** A limit is infinite where the sample is too small to give one. */
  valueAtRisk(confidence: number): Estimate {
    const value = this.quantiles.exceededWith(1 - confidence);
    const [most, least] = isIndependent(this.sample)
      ? this.orderStatisticTails(confidence)
      : this.woodruffTails(value, confidence);
    return {
      value,
      low: most >= 1 ? -Infinity : Math.min(value, this.quantiles.exceededWith(most)),
      high: least < 0 ? Infinity : Math.max(value, this.quantiles.exceededWith(least)),
    };
  }

  /**
   * ES is the minimum over x of x + E[(L − x)⁺]/(1 − confidence), reached at VaR. An error in VaR therefore has no
   * first-order effect on it (Rockafellar and Uryasev 2002).
   */
  shortfall(confidence: number, limit = this.quantiles.exceededWith(1 - confidence)): Statistic {
    const { losses } = this.sample;
    return this.average((s) => limit + Math.max(0, losses[s] - limit) / (1 - confidence));
  }

  /**
   * VaR and ES with finite limits: those of VaR stay within the sample, and those of ES are no lower than those of VaR.
   */
  tailRisk(confidence: number): TailRisk {
    const { value, low, high } = this.valueAtRisk(confidence);
    const limits = { low: Math.max(low, this.quantiles.least), high: Math.min(high, this.quantiles.most) };
    const es = this.shortfall(confidence).estimate;
    // If the true VaR is a lower atom of the loss, ES has a larger variance than it appears to have at this one.
    const fromBelow = this.shortfall(confidence, limits.low).estimate;
    return {
      confidence,
      var: { value, ...limits },
      es: {
        value: es.value,
        low: Math.max(Math.min(es.low, fromBelow.low), limits.low),
        high: Math.max(es.high, limits.high) + this.unsampledAbove(value) / (1 - confidence),
      },
    };
  }

  private average(influence: (scenario: number) => number): Statistic {
    return { estimate: averageOf(this.sample, influence, this.level), influence };
  }

  /** The shares of the sample above the two order statistics that enclose the quantile under any law. */
  private orderStatisticTails(confidence: number): [number, number] {
    const size = this.sample.losses.length;
    const lowRank = binomialQuantile((1 - this.level) / 2, size, confidence);
    const highRank = binomialQuantile((1 + this.level) / 2, size, confidence) + 1;
    return [(size - lowRank) / size, (size - highRank) / size];
  }

  /**
   * The confidence limits of the tail probability, which map to those of VaR (Woodruff 1952). An atom at VaR counts for
   * the lower limit only.
   */
  private woodruffTails(value: number, confidence: number): [number, number] {
    const { losses } = this.sample;
    const reached = this.average((s) => +(losses[s] >= value)).estimate;
    const exceeded = this.average((s) => +(losses[s] > value)).estimate;
    return [1 - confidence + (reached.value - reached.low), 1 - confidence - (exceeded.high - exceeded.value)];
  }
}
