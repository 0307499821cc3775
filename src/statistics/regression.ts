// Linear regression by weighted least squares, solved by the singular value decomposition.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { checkpoint } from "../core/time-limit";
import { dot, sum, sumOf } from "../numerics/sums";

export interface Regression {
  /** The intercept, then a slope for each column. */
  readonly coefficients: number[];
  /** The variances of the coefficients, if each target has a variance of 1 over its weight. */
  readonly variances: number[];
}

/** Columns count as collinear once the ratio of the least to the greatest singular value falls to this. */
const LEAST_INDEPENDENCE = 1e-7;
/** A column counts as constant once it varies by less than this share of its level. */
const LEAST_VARIATION = 1e-12;

export function predicted(coefficients: readonly number[], values: readonly number[]): number {
  return coefficients[0] + sumOf(values.length, (j) => coefficients[j + 1] * values[j]);
}

export function fittedValues(coefficients: readonly number[], columns: readonly Float64Array[]): Float64Array {
  return columns[0].map((_, i) => coefficients[0] + sumOf(columns.length, (j) => coefficients[j + 1] * columns[j][i]));
}

/**
 * Weighted least squares with an intercept; undefined if the columns are collinear. They are centred and scaled
 * before the singular value decomposition, so that their units and levels do not matter.
 */
export function regress(
  columns: readonly Float64Array[],
  target: Float64Array,
  weights: Float64Array = target.map(() => 1),
): Regression | undefined {
  checkpoint();
  const total = sum(weights);
  const meanOf = (values: Float64Array): number => dot(values, weights) / total;
  const centred = (values: Float64Array, mean = meanOf(values)): Float64Array =>
    values.map((value, i) => (value - mean) * Math.sqrt(weights[i]));

  const means = columns.map(meanOf);
  const design = columns.map((column, j) => centred(column, means[j]));
  const norms = design.map((column) => Math.sqrt(dot(column, column)));
  if (!norms.every((norm, j) => norm > LEAST_VARIATION * Math.abs(means[j]) * Math.sqrt(total))) return undefined;
  const svd = new SingularValueDecomposition(new Matrix(design).divColumnVector(norms).transpose());
  if (!(svd.condition < 1 / LEAST_INDEPENDENCE)) return undefined;

  // The slopes are root · Uᵀ · target, and their covariance is root · rootᵀ.
  const root = svd.rightSingularVectors.divRowVector(svd.diagonal).divColumnVector(norms);
  const slopes = Matrix.rowVector(centred(target)).mmul(svd.leftSingularVectors).mmul(root.transpose()).getRow(0);
  const atMeans = Matrix.rowVector(means).mmul(root).getRow(0);
  return {
    coefficients: [meanOf(target) - dot(slopes, means), ...slopes],
    variances: [1 / total + dot(atMeans, atMeans), ...root.to2DArray().map((row) => dot(row, row))],
  };
}
