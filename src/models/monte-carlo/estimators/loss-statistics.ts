import { incompleteBeta } from "../../../numerics/incomplete-beta";
import { firstIndex } from "../../../numerics/roots";
import { dot, sum } from "../../../numerics/sums";
import { Ranking } from "../../../statistics/ranking";
import { averageOf, type Estimate, INTERVAL_LEVEL, isIndependent, type Sample, type SingleLoss, type Statistic } from "../../../statistics/sample";
import type { TailRisk } from "../../result";

/** A scenario this close below a single loss may be that loss with a lower LGD. */
const NEAR = 1.25;

/** The least count whose binomial CDF reaches `level`. */
function binomialQuantile(level: number, trials: number, probability: number): number {
  return firstIndex(trials, (count) => incompleteBeta(1 - probability, trials - count, count + 1) >= level);
}

/** VaR and ES of weighted scenarios with no intervals. ES is VaR + E[(L − VaR)⁺]/(1 − confidence). */
export function tailOf(losses: Float64Array, weights: Float64Array, confidence: number): { var: number; es: number } {
  const limit = new Ranking(losses, weights).exceededWith(1 - confidence);
  let excess = 0;
  for (let s = 0; s < losses.length; s++) excess += weights[s] * Math.max(0, losses[s] - limit);
  return { var: limit, es: limit + excess / (1 - confidence) };
}

/** The risk figures of a sample, each with its interval (Wehrspohn 2002, II.C, extended to weights and to ES). */
export class LossStatistics {
  readonly ranking: Ranking;
  /** The known losses that no scenario comes near. The sample's spread cannot tell of them, so the upper limits add them. */
  readonly unseen: readonly SingleLoss[];

  constructor(
    readonly sample: Sample,
    private readonly level = INTERVAL_LEVEL,
    known: readonly SingleLoss[] = [],
  ) {
    this.ranking = new Ranking(sample.losses, sample.weights);
    this.unseen = known.filter(({ size }) => size > NEAR * this.ranking.most);
  }

  mean(): Statistic {
    const { losses } = this.sample;
    const { estimate, influence } = this.average((s) => losses[s]);
    return {
      estimate: { ...estimate, high: estimate.high + sum(this.unseen.map(({ size, chance }) => chance * size)) },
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
      high: Math.sqrt(Math.max(0, high) + sum(this.unseen.map(({ size, chance }) => chance * size * size))),
    };
  }

  /** The mean of what is lost above an amount. */
  excessOver(amount: number): Estimate {
    const { losses } = this.sample;
    const { value, low, high } = this.average((s) => Math.max(0, losses[s] - amount)).estimate;
    return { value: Math.max(0, value), low: Math.max(0, low), high: high + this.unseenAbove(amount) };
  }

  /** What the unseen losses add to the mean loss above an amount, each coming on top of an ordinary year. */
  unseenAbove(amount: number): number {
    if (this.unseen.length === 0) return 0;
    const usual = dot(this.sample.losses, this.sample.weights);
    return sum(this.unseen.map(({ size, chance }) => chance * Math.max(0, size + usual - amount)));
  }

  /** A limit is infinite where the sample is too small to give one. */
  valueAtRisk(confidence: number): Estimate {
    const value = this.ranking.exceededWith(1 - confidence);
    const [most, least] = isIndependent(this.sample)
      ? this.rankedTails(confidence)
      : this.likelyTails(value, confidence);
    return {
      value,
      low: most >= 1 ? -Infinity : Math.min(value, this.ranking.exceededWith(most)),
      high: least < 0 ? Infinity : Math.max(value, this.ranking.exceededWith(least)),
    };
  }

  /** ES is least at the true VaR, so an error in VaR has no first-order effect on it (Rockafellar and Uryasev 2002). */
  shortfall(confidence: number, limit = this.ranking.exceededWith(1 - confidence)): Statistic {
    const { losses } = this.sample;
    return this.average((s) => limit + Math.max(0, losses[s] - limit) / (1 - confidence));
  }

  /** For a report: no limit lies beyond the sample or below that of VaR. */
  tailRisk(confidence: number): TailRisk {
    const { value, low, high } = this.valueAtRisk(confidence);
    const limits = { low: Math.max(low, this.ranking.least), high: Math.min(high, this.ranking.most) };
    const es = this.shortfall(confidence).estimate;
    // If the true VaR is a lower atom, ES is noisier than it looks from this one.
    const fromBelow = this.shortfall(confidence, limits.low).estimate;
    return {
      confidence,
      var: { value, ...limits },
      es: {
        value: es.value,
        low: Math.max(Math.min(es.low, fromBelow.low), limits.low),
        high: Math.max(es.high, limits.high) + this.unseenAbove(value) / (1 - confidence),
      },
    };
  }

  private average(influence: (scenario: number) => number): Statistic {
    return { estimate: averageOf(this.sample, influence, this.level), influence };
  }

  /** The shares of the sample above the two order statistics that enclose the quantile under any law. */
  private rankedTails(confidence: number): [number, number] {
    const size = this.sample.losses.length;
    const lowRank = binomialQuantile((1 - this.level) / 2, size, confidence);
    const highRank = binomialQuantile((1 + this.level) / 2, size, confidence) + 1;
    return [(size - lowRank) / size, (size - highRank) / size];
  }

  /** Woodruff (1952): the error in the tail's probability. An atom at VaR counts for the lower limit only. */
  private likelyTails(value: number, confidence: number): [number, number] {
    const { losses } = this.sample;
    const reached = this.average((s) => +(losses[s] >= value)).estimate;
    const exceeded = this.average((s) => +(losses[s] > value)).estimate;
    return [1 - confidence + (reached.value - reached.low), 1 - confidence - (exceeded.high - exceeded.value)];
  }
}
