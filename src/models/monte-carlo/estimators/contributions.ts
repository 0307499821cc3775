// Estimators of the Euler contributions (Tasche 2008): Cov(Lᵢ, L)/SD for SD, E[Lᵢ | L = VaR] for VaR, and the mean of
// Lᵢ in the tail for ES. Each is a weighted sum of the row's losses over the scenarios, so one replay gives them all.
import { BLOCKS } from "../../../numerics/random/halton";
import type { Labels } from "../../../portfolio/portfolio";
import type { Estimate, Sample } from "../../../statistics/sample";
import type { Contributions, Shares, TailRisk } from "../../result";
import type { LossStatistics } from "./loss-statistics";

/**
 * EL, SD, VaR and ES. A row's contribution to each is the sum of its losses, each times its scenario's multiplier for
 * that measure.
 */
export const MEASURES = 4;
const [EL, SD, VAR, ES] = [0, 1, 2, 3];

/** Contributions to VaR average the scenarios whose exceedance probability is within this share of that of VaR. */
const WINDOW = 0.25;
/** If this many scenarios lose exactly VaR, they are used alone, with no window. */
const ENOUGH_TIES = 30;
/** Equal losses can differ by this share if they were added up in a different order. */
const ROUNDING = 1e-12;

interface Tail {
  readonly limit: number;
  readonly probability: number;
  /** The part of an atom at VaR that belongs to the tail. */
  readonly tiedShare: number;
  readonly window: readonly [number, number];
}

function tailAt({ sample: { losses, weights }, quantiles }: LossStatistics, confidence: number): Tail {
  const probability = 1 - confidence;
  const limit = quantiles.exceededWith(probability);
  const slack = ROUNDING * Math.abs(limit);
  let [above, tied, ties] = [0, 0, 0];
  for (let s = 0; s < losses.length; s++) {
    if (losses[s] > limit) above += weights[s];
    if (losses[s] === limit) tied += weights[s];
    if (Math.abs(losses[s] - limit) <= slack) ties++;
  }
  const reach = WINDOW * Math.min(probability, confidence);
  const window: Tail["window"] =
    ties >= ENOUGH_TIES
      ? [limit - slack, limit + slack]
      : [quantiles.exceededWith(probability + reach), quantiles.exceededWith(probability - reach)];
  return { limit, probability, tiedShare: tied > 0 ? Math.max(0, probability - above) / tied : 0, window };
}

function blockMean({ losses, weights }: Sample, block: number): number {
  let [total, weight] = [0, 0];
  for (let s = block; s < losses.length; s += BLOCKS) {
    total += weights[s] * losses[s];
    weight += weights[s];
  }
  return total / weight;
}

/** Gives the multipliers of a block's scenarios, MEASURES for each, up to a factor for each measure. */
export function multipliersOf(statistics: LossStatistics, confidence: number): (block: number) => Float64Array {
  const { losses, weights } = statistics.sample;
  const { limit, tiedShare, window } = tailAt(statistics, confidence);
  return (block) => {
    // The block's own mean, so that a row whose loss is certain has no covariance in any block.
    const mean = blockMean(statistics.sample, block);
    const multipliers = new Float64Array(Math.ceil((losses.length - block) / BLOCKS) * MEASURES);
    for (let s = block, at = 0; s < losses.length; s += BLOCKS, at += MEASURES) {
      const loss = losses[s];
      multipliers[at + EL] = weights[s];
      multipliers[at + SD] = weights[s] * (loss - mean);
      multipliers[at + VAR] = loss >= window[0] && loss <= window[1] ? weights[s] : 0;
      multipliers[at + ES] = loss > limit ? weights[s] : loss === limit ? weights[s] * tiedShare : 0;
    }
    return multipliers;
  };
}

/** The sums of each segment from those of each row. */
export function bySegment(sums: Float64Array, { names, index }: Labels): Float64Array {
  const totals = new Float64Array(names.length * MEASURES);
  for (let row = 0; row < index.length; row++) {
    for (let measure = 0; measure < MEASURES; measure++)
      totals[index[row] * MEASURES + measure] += sums[row * MEASURES + measure];
  }
  return totals;
}

/**
 * Accumulates the blocks' sums into shares of each total. The spread between the blocks gives their standard errors.
 */
export class ContributionTally {
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;
  private readonly products: Float64Array;
  private readonly totals = new Float64Array(MEASURES);
  private readonly totalSquares = new Float64Array(MEASURES);

  /** `order` says for which row or segment each of a block's sums stands. */
  constructor(private readonly order: Int32Array) {
    [this.sums, this.squares, this.products] = [0, 1, 2].map(() => new Float64Array(order.length * MEASURES));
  }

  add(block: Float64Array): void {
    const { sums, squares, products } = this;
    for (let measure = 0; measure < MEASURES; measure++) {
      let total = 0;
      for (let i = measure; i < block.length; i += MEASURES) total += block[i];
      for (let i = measure; i < block.length; i += MEASURES) {
        const part = block[i];
        if (part === 0) continue;
        sums[i] += part;
        squares[i] += part * part;
        products[i] += part * total;
      }
      this.totals[measure] += total;
      this.totalSquares[measure] += total * total;
    }
  }

  contributions(sd: Estimate, tail: TailRisk): Contributions {
    const el = new Float64Array(this.order.length);
    this.order.forEach((item, i) => (el[item] = this.sums[i * MEASURES + EL]));
    return {
      el,
      sd: this.shares(SD, sd),
      var: this.shares(VAR, tail.var),
      es: this.shares(ES, tail.es),
    };
  }

  /**
   * The standard error combines that of the share, which is a ratio of two sums, with that of the portfolio's figure.
   */
  private shares(measure: number, figure: Estimate): Shares {
    const { order } = this;
    const total = this.totals[measure];
    const [value, error] = [new Float64Array(order.length), new Float64Array(order.length)];
    if (total === 0 || figure.value === 0) return { value, error };
    const figureError = (figure.high - figure.low) / 4;
    for (let i = 0, at = measure; i < order.length; i++, at += MEASURES) {
      const share = this.sums[at] / total;
      const spread = this.squares[at] - share * (2 * this.products[at] - share * this.totalSquares[measure]);
      const shareError = Math.sqrt((Math.max(0, spread) * BLOCKS) / (BLOCKS - 1)) / total;
      value[order[i]] = share * figure.value;
      error[order[i]] = Math.sqrt((shareError * figure.value) ** 2 + (share * figureError) ** 2);
    }
    return { value, error };
  }
}
