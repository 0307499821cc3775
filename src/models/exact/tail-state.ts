// How a book responds to its factors in a state typical of the tail. That gives the first spacing of each grid and the
// directions of a matrix. It need only be roughly right, as the error estimates decide what is refined.
import { normalCdf, normalPdf, normalQuantile } from "../../numerics/normal";
import { dot, sumOf } from "../../numerics/sums";
import type { Book } from "./book";

export interface TailState {
  /** The normal score of the tail's probability. */
  readonly score: number;
  /** By sector: the conditional mean loss, and its first and second derivatives in the factor. */
  readonly mean: Float64Array;
  readonly gradient: Float64Array;
  readonly curvature: Float64Array;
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
const DESIGN_POINT_STEPS = 3;

interface Point {
  /** By sector: the factor's mean, and its variance about that. */
  readonly factors: readonly number[];
  readonly specific: readonly number[];
  readonly mixingScore: number;
  /** The exponential tilt that the tail puts on the loss, which favours the defaults of large loans. */
  readonly tilt: number;
}

function stateAt(book: Book, { factors, specific, mixingScore, tilt }: Point, score: number, loss: number): TailState {
  const { index, cohorts, obligors, sectors, intercept, slope, severity, betaLgd } = book;
  const scaleAt = (at: number): number => 1 / Math.sqrt(index.varianceAt(at));
  const [scale, scaleSlope] = [scaleAt(mixingScore), scaleAt(mixingScore + 0.5) - scaleAt(mixingScore - 0.5)];
  const [mean, gradient, curvature, steepness, weight] = [0, 1, 2, 3, 4].map(() => new Float64Array(sectors.count));
  const defaultVariance = new Float64Array(obligors.kind.length);
  let mixingGradient = 0;
  let variance = 0;
  for (let cohort = 0; cohort < cohorts.row.length; cohort++) {
    const row = cohorts.row[cohort];
    const sector = sectors.ofRow[row];
    const square = slope[row] * slope[row];
    const shrink = 1 / Math.sqrt(1 + square * specific[sector]);
    const probit = shrink * (intercept[row] * scale + slope[row] * factors[sector]);
    const pd = normalCdf(probit);
    let total = 0;
    for (let at = cohorts.first[cohort]; at < cohorts.first[cohort + 1]; at++) {
      const obligor = cohorts.members[at];
      let size = 0;
      for (let r = obligors.first[obligor]; r < obligors.first[obligor + 1]; r++) size += severity[obligors.members[r]];
      size = Math.min(size, LARGEST_SHARE * loss);
      defaultVariance[obligor] = obligors.loans[obligor] * pd * (1 - pd);
      variance += (defaultVariance[obligor] + pd * pd * (betaLgd[row]?.relativeVariance ?? 0)) * size * size;
      total += obligors.loans[obligor] * size * (1 + Math.min(1, (tilt * size) / 2));
    }
    if (!Number.isFinite(probit)) continue;
    const density = total * normalPdf(probit) * shrink;
    mean[sector] += total * pd;
    gradient[sector] += density * slope[row];
    curvature[sector] -= density * probit * square * shrink;
    mixingGradient += density * intercept[row] * scaleSlope;
    steepness[sector] += total * square * square;
    weight[sector] += total;
  }
  const slopes = steepness.map((value, sector) => (value > 0 ? (value / weight[sector]) ** 0.25 : 0));
  return { score, mean, gradient, curvature, slope: slopes, mixingGradient, variance, defaultVariance };
}

/**
 * `loss` is the part of the loss that is not certain, which the book exceeds with probability about `tail`. With a matrix
 * the state is the design point, the likeliest way into the tail (Hasofer and Lind 1974), at which the factors lie along
 * the matrix times the gradient.
 */
export function tailStateOf(book: Book, tail: number, loss: number): TailState {
  const { count, correlation } = book.sectors;
  const score = -normalQuantile(Math.min(0.3, tail));
  const each = (value: number): number[] => new Array<number>(count).fill(value);
  const typical = (book.index.isNormal ? 0.8 : 0.6) * score;
  let state = stateAt(book, { factors: each(typical), specific: each(0), mixingScore: typical, tilt: 0 }, score, loss);
  if (typeof correlation === "number") return state;
  const { matrix, specific } = correlation;
  for (let step = 0; step < DESIGN_POINT_STEPS; step++) {
    const { gradient, mixingGradient, variance } = state;
    const response = matrix.map((row) => dot(row, gradient));
    const spread = Math.sqrt(sumOf(count, (k) => response[k] * gradient[k]) + mixingGradient ** 2 + variance);
    if (!(spread > 0)) break;
    const tilt = score / spread;
    const factors = response.map((value) => tilt * value);
    state = stateAt(book, { factors, specific, mixingScore: tilt * mixingGradient, tilt }, score, loss);
  }
  return state;
}
