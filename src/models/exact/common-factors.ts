// Splits a correlation matrix into a diagonal, which the sectors' tables absorb, and a common part, over which the
// engine must integrate. The larger the diagonal, the fewer and weaker the common directions.
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { checkpoint } from "../../core/time-limit";
import { matrixRoot } from "../../numerics/correlation";
import { dot } from "../../numerics/sums";

/** A smaller specific variance would need a finer grid than none does. */
const LEAST_SPECIFIC = 0.004;
const LEAST_EIGENVALUE = 1e-7;
const LAST_BARRIER = 1e-8;
const MAX_NEWTON_STEPS = 50;

export interface CommonFactors {
  /** The variance of each sector's factor that is its own. */
  readonly specific: readonly number[];
  /** The matrix less that diagonal. It is positive semi-definite. */
  readonly common: readonly (readonly number[])[];
}

const lessDiagonal = (matrix: number[][], diagonal: readonly number[]): number[][] =>
  matrix.map((row, j) => row.map((value, k) => (j === k ? value - diagonal[j] : value)));

/** Maximises Σ ln dₖ + barrier · ln det(C − D) by damped Newton steps, which cannot leave the feasible set. */
function centred(matrix: number[][], start: number[], barrier: number): number[] {
  let diagonal = start;
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    checkpoint();
    const inverse = new CholeskyDecomposition(lessDiagonal(matrix, diagonal)).solve(Matrix.eye(matrix.length));
    const gradient = diagonal.map((d, k) => 1 / (barrier * d) - inverse.get(k, k));
    const hessian = diagonal.map((d, j) =>
      diagonal.map((_, k) => inverse.get(j, k) * inverse.get(k, j) + (j === k ? 1 / (barrier * d * d) : 0)),
    );
    const move = new CholeskyDecomposition(hessian).solve(Matrix.columnVector(gradient)).getColumn(0);
    const decrement = Math.sqrt(dot(move, gradient));
    diagonal = diagonal.map((d, k) => d + move[k] / (1 + decrement));
    if (decrement < 0.5) break;
  }
  return diagonal;
}

/** The diagonal of the largest determinant that leaves the rest positive semi-definite, by a barrier method. */
function largestDiagonal(matrix: number[][]): number[] {
  const least = Math.min(...new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues);
  if (least < 1e-5) return matrix.map(() => 0);
  let diagonal = matrix.map(() => least / 2);
  for (let barrier = 1; barrier >= LAST_BARRIER; barrier /= 4) diagonal = centred(matrix, diagonal, barrier);
  return diagonal;
}

export function commonFactors(given: number[][]): CommonFactors {
  const matrix = given.map((row, j) => row.map((value, k) => (value + given[k][j]) / 2));
  const specific = largestDiagonal(matrix).map((d) => (d < LEAST_SPECIFIC ? 0 : d));
  return { specific, common: lessDiagonal(matrix, specific) };
}

/** The principal components of a covariance matrix that have any variance, the largest first. */
function components(covariance: readonly (readonly number[])[]): number[][] {
  const root = matrixRoot(covariance);
  return root[0].map((_, i) => root.map((row) => row[i])).filter((vector) => dot(vector, vector) > LEAST_EIGENVALUE);
}

/**
 * Each sector's loading on independent normal directions that make up the common part. The first direction carries all
 * of the loss's first-order response, given by `gradient`, so that the others act only through curvature.
 */
export function directionsOf({ common }: CommonFactors, gradient: ArrayLike<number>): number[][] {
  const response = common.map((row) => dot(row, gradient));
  const variance = dot(response, gradient);
  if (!(variance > 1e-3 * dot(gradient, gradient))) return components(common);
  const first = response.map((value) => value / Math.sqrt(variance));
  return [first, ...components(common.map((row, j) => row.map((value, k) => value - first[j] * first[k])))];
}
