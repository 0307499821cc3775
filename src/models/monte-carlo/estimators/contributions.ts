// Turns the sums of the replayed blocks into Euler contributions, with standard errors from the spread between blocks.
import { BLOCKS } from "../../../numerics/random/halton";
import { sum } from "../../../numerics/sums";
import type { Labels } from "../../../portfolio/portfolio";
import { totalsBy } from "../../../portfolio/segments";
import type { Estimate } from "../../../statistics/sample";
import type { Contributions, Shares, TailRisk } from "../../result";
import { EL, ES, MEASURES, SD, VAR, VAR_CORE, VAR_JUMP } from "./allocation-rule";

/** A jump or a bias in a contribution counts beyond this many standard errors. */
const SIGNIFICANT = 3;
/** An error below this share of its mean is rounding: the row's loss is certain. */
const ROUNDING = 1e-7;

const beyondChance = ({ value, error }: Shares): Float64Array =>
  value.map((amount, i) => (Math.abs(amount) > SIGNIFICANT * error[i] ? amount : 0));

/** The sums of each segment from those of each row. */
export function bySegment(sums: Float64Array, { names, index }: Labels): Float64Array {
  const totals = new Float64Array(names.length * MEASURES);
  for (let row = 0; row < index.length; row++) {
    for (let measure = 0; measure < MEASURES; measure++)
      totals[index[row] * MEASURES + measure] += sums[row * MEASURES + measure];
  }
  return totals;
}

/** Accumulates the blocks' sums of rows or segments, and the weights that each measure's sums are divided by. */
export class ContributionTally {
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;
  private readonly products: Float64Array;
  private readonly weights = new Float64Array(MEASURES);
  private readonly weightSquares = new Float64Array(MEASURES);

  /** `order` says for which row or segment each of a block's sums stands. */
  constructor(private readonly order: Int32Array) {
    [this.sums, this.squares, this.products] = [0, 1, 2].map(() => new Float64Array(order.length * MEASURES));
  }

  add(block: Float64Array, weights: Float64Array): void {
    const { sums, squares, products } = this;
    for (let measure = 0; measure < MEASURES; measure++) {
      const weight = weights[measure];
      for (let i = measure; i < block.length; i += MEASURES) {
        const part = block[i];
        if (part === 0) continue;
        sums[i] += part;
        squares[i] += part * part;
        products[i] += part * weight;
      }
      this.weights[measure] += weight;
      this.weightSquares[measure] += weight * weight;
    }
  }

  /** The weighted means of one measure over `divisor`, each with the standard error of a ratio of two sums. */
  means(measure: number, divisor = 1): Shares {
    const { order } = this;
    const total = this.weights[measure] * divisor;
    const [value, error] = [new Float64Array(order.length), new Float64Array(order.length)];
    for (let i = 0, at = measure; i < order.length && total > 0; i++, at += MEASURES) {
      const mean = this.sums[at] / this.weights[measure];
      value[order[i]] = mean / divisor;
      error[order[i]] = this.errorFrom(this.squaresAbout(mean, at), at, total);
    }
    return { value, error };
  }

  /** How much each contribution to VaR differs between the two halves of VaR's interval, or 0 within chance. */
  jumps(): Float64Array {
    return beyondChance(this.means(VAR_JUMP)).map(Math.abs);
  }

  /**
   * The standard errors of contributions to ES with VaR's own error in them. A block with too much weight in the tail
   * raises VaR, which takes out scenarios where the row loses its contribution to VaR. So what varies is the block's
   * sum less that contribution times its weight. If it jumps within VaR's interval, the worse of the two halves counts.
   */
  shortfallErrors({ value, low, high }: Estimate): Float64Array {
    const [atVar, jumps, total] = [this.means(VAR).value, beyondChance(this.means(VAR_JUMP)), this.weights[ES]];
    const toOtherHalf = value < (low + high) / 2 ? 1 : -1;
    const errors = new Float64Array(this.order.length);
    this.order.forEach((item, i) => {
      const at = i * MEASURES + ES;
      const spreadAbout = (centre: number): number =>
        this.squaresAbout(centre, at) - (this.sums[at] - centre * total) ** 2 / BLOCKS;
      const spread = Math.max(spreadAbout(atVar[item]), spreadAbout(atVar[item] + toOtherHalf * jumps[item]));
      errors[item] = this.errorFrom(spread, at, total);
    });
    return errors;
  }

  /** How much each mean differs between the window around VaR and its core, or 0 without a core. */
  coreDifferences(): Shares {
    const [window, core] = [this.means(VAR), this.means(VAR_CORE)];
    const narrowing = this.weights[VAR_CORE] > 0 ? Math.sqrt(this.weights[VAR] / this.weights[VAR_CORE]) : 0;
    return {
      value: window.value.map((mean, i) => (narrowing > 0 ? Math.abs(mean - core.value[i]) : 0)),
      // A row that seldom lost in the core shows too little error there, so the window's error is scaled up instead.
      error: core.error.map((error, i) => Math.max(error, narrowing * window.error[i])),
    };
  }

  /** Those differences, or 0 within chance. */
  biases(): Float64Array {
    return beyondChance(this.coreDifferences());
  }

  /** Over the blocks, the sum of the squares of a block's sum less `centre` times its weight. */
  private squaresAbout(centre: number, at: number): number {
    return this.squares[at] - centre * (2 * this.products[at] - centre * this.weightSquares[at % MEASURES]);
  }

  private errorFrom(spread: number, at: number, total: number): number {
    const isCertain = spread <= ROUNDING * ROUNDING * this.squares[at];
    return isCertain ? 0 : Math.sqrt((spread * BLOCKS) / (BLOCKS - 1)) / total;
  }
}

/**
 * The part that each row takes of the small gap between the sum of the means and the portfolio's figure. It follows the
 * rows' errors, so a loss that is certain, or never occurs, stays as it is.
 */
function partsOfGap({ value, error }: Shares): Float64Array {
  const sizes = error.some(Boolean) ? error : value.map(Math.abs);
  const total = sum(sizes) || 1;
  return sizes.map((size) => size / total);
}

interface Figures {
  readonly sd: Estimate;
  readonly tail: TailRisk;
  readonly exactEl?: Float64Array;
  /** For the rows and then for each grouping, the errors in VaR's contributions that the blocks do not show. */
  readonly windowErrors: readonly Float64Array[];
}

/** The contributions of the rows, followed by those of each grouping's segments. Each measure sums to its figure. */
export function contributionsFrom(
  rows: ContributionTally,
  segments: readonly (readonly [Labels, ContributionTally])[],
  { sd, tail, exactEl, windowErrors }: Figures,
): Contributions[] {
  const tallies = [rows, ...segments.map(([, tally]) => tally)];
  const atEachLevel = (amounts: Float64Array): Float64Array[] => [
    amounts,
    ...segments.map(([labels]) => totalsBy(labels, (row) => amounts[row])),
  ];
  const allocate = (measure: number, figure: Estimate, divisor?: number): Shares[] => {
    const means = tallies.map((tally) => tally.means(measure, divisor));
    const parts = atEachLevel(partsOfGap(means[0]));
    const gap = figure.value - sum(means[0].value);
    const values = atEachLevel(means[0].value.map((mean, row) => mean + parts[0][row] * gap));
    // The means take VaR as known. Its own error reaches them as the gap does. A lopsided window leaves a gap that is
    // not noise, and nothing says whose it is.
    const sampling = measure === SD ? 0 : (figure.high - figure.low) / 4;
    const figureError = measure === VAR ? Math.max(sampling, Math.abs(gap)) : sampling;
    return means.map(({ error }, level) => {
      const withFigure = (own: number, i: number): number =>
        Math.hypot(own, Math.max(parts[level][i] * figureError, measure === VAR ? windowErrors[level][i] : 0));
      const least = measure === ES ? tallies[level].shortfallErrors(tail.var) : undefined;
      return { value: values[level], error: error.map((own, i) => Math.max(withFigure(own, i), least?.[i] ?? 0)) };
    });
  };
  const el = atEachLevel(exactEl ?? rows.means(EL).value);
  const [toSd, toVar, toEs] = [allocate(SD, sd, sd.value), allocate(VAR, tail.var), allocate(ES, tail.es)];
  return el.map((_, level) => ({ el: el[level], sd: toSd[level], var: toVar[level], es: toEs[level] }));
}
