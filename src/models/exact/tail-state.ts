// How a book responds to its factors in a state typical of the tail. That gives the first spacing of each grid, which
// need only be roughly right, as the error estimates decide what is refined.
import { normalCdf, normalPdf, normalQuantile } from "../../numerics/normal";
import type { Book } from "./book";

export interface TailState {
  /** By sector: the derivative of the conditional mean loss in its factor. */
  readonly gradient: Float64Array;
  /** By sector: the slope of the conditional PD's score, averaged with the steep ones counting most. */
  readonly slope: Float64Array;
  /** The derivative in the normal score of the mixing variable. */
  readonly mixingGradient: number;
  /** The conditional variance of the loss. */
  readonly variance: number;
  /** By obligor: the variance of its number of defaults. */
  readonly defaultVariance: Float64Array;
}

/** A loan counts for at most this share of the loss, since a larger one splits the law and does not smooth it. */
const LARGEST_SHARE = 0.05;

/** `loss` is the part of the loss that is not certain, which the book exceeds with probability about `tail`. */
export function tailStateOf(book: Book, tail: number, loss: number): TailState {
  const { index, cohorts, obligors, sectors, intercept, slope, severity } = book;
  const score = (index.isNormal ? -0.9 : -0.65) * normalQuantile(Math.min(0.3, tail));
  const scaleAt = (at: number): number => 1 / Math.sqrt(index.varianceAt(at));
  const [scale, scaleSlope] = [scaleAt(score), scaleAt(score + 0.5) - scaleAt(score - 0.5)];
  const [gradient, steepness, weight] = [0, 1, 2].map(() => new Float64Array(sectors.count));
  const defaultVariance = new Float64Array(obligors.kind.length);
  let [mixingGradient, variance] = [0, 0];
  for (let cohort = 0; cohort < cohorts.row.length; cohort++) {
    const row = cohorts.row[cohort];
    const probit = intercept[row] * scale + slope[row] * score;
    const pd = normalCdf(probit);
    let total = 0;
    for (let at = cohorts.first[cohort]; at < cohorts.first[cohort + 1]; at++) {
      const obligor = cohorts.members[at];
      let size = 0;
      for (let r = obligors.first[obligor]; r < obligors.first[obligor + 1]; r++) size += severity[obligors.members[r]];
      size = Math.min(size, LARGEST_SHARE * loss);
      defaultVariance[obligor] = obligors.loans[obligor] * pd * (1 - pd);
      variance += (defaultVariance[obligor] + pd * pd * (book.betaLgd[row]?.relativeVariance ?? 0)) * size * size;
      total += obligors.loans[obligor] * size;
    }
    if (!Number.isFinite(probit)) continue;
    const sector = sectors.ofRow[row];
    gradient[sector] += total * normalPdf(probit) * slope[row];
    mixingGradient += total * normalPdf(probit) * intercept[row] * scaleSlope;
    steepness[sector] += total * slope[row] ** 4;
    weight[sector] += total;
  }
  const slopes = steepness.map((value, sector) => (value > 0 ? (value / weight[sector]) ** 0.25 : 0));
  return { gradient, slope: slopes, mixingGradient, variance, defaultVariance };
}
