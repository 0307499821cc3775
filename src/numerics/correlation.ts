// Correlation and covariance matrices: checks, factor loadings, and the nearest valid correlation matrix.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { InputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { rounded } from "../core/wording";

export type SquareMatrix = readonly (readonly number[])[];

/** The error that rounding may leave in a valid matrix, relative to its diagonal. */
const ROUNDING = 1e-10;
const MAX_PROJECTIONS = 1000;

/** Eigenvalues, the largest first, each with its unit vector. */
function spectrum(matrix: SquareMatrix): { value: number; vector: number[] }[] {
  checkpoint();
  const symmetric = new Matrix(matrix.map((row, i) => row.map((value, j) => (value + matrix[j][i]) / 2)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
  return realEigenvalues
    .map((value, k) => ({ value, vector: eigenvectorMatrix.getColumn(k) }))
    .sort((a, b) => b.value - a.value);
}

const largestDiagonal = (matrix: SquareMatrix): number => Math.max(...matrix.map((row, i) => Math.abs(row[i])));

function entry(matrix: SquareMatrix, i: number, j: number, labels?: readonly string[]): string {
  return `${matrix[i][j]} in row ${labels?.[i] ?? i + 1}, column ${labels?.[j] ?? j + 1}`;
}

function checkSymmetric(name: string, matrix: SquareMatrix, labels?: readonly string[]): void {
  if (matrix.some((row) => row.length !== matrix.length)) {
    throw new InputError(`${name} is ${matrix.length} × ${matrix[0].length} cells, but must be square.`);
  }
  const slack = ROUNDING * largestDiagonal(matrix);
  matrix.forEach((row, i) => {
    const j = row.findIndex((value, column) => !(Math.abs(value - matrix[column][i]) <= slack));
    if (j < 0) return;
    throw new InputError(
      `${name} must be symmetric, but has ${entry(matrix, i, j, labels)} and ${entry(matrix, j, i, labels)}.`,
    );
  });
}

/** Why a symmetric matrix is not positive semi-definite, to follow its name in a sentence; undefined if it is. */
export function indefiniteness(matrix: SquareMatrix, labels?: readonly string[]): string | undefined {
  const { value, vector } = spectrum(matrix)[matrix.length - 1];
  if (value >= -ROUNDING * largestDiagonal(matrix)) return undefined;
  const conflictingRows = [...vector.keys()]
    .sort((i, j) => Math.abs(vector[j]) - Math.abs(vector[i]))
    .filter((i, rank) => rank < 3 && Math.abs(vector[i]) > ROUNDING)
    .sort((i, j) => i - j)
    .map((i) => labels?.[i] ?? i + 1);
  return `is not positive semi-definite: its smallest eigenvalue is ${rounded(value, 3)}, so its entries cannot all hold at once. The conflict lies mostly in rows ${conflictingRows.join(", ")}.`;
}

/** Throws unless the matrix is symmetric and positive semi-definite. A singular one passes. */
export function checkCovariance(name: string, matrix: SquareMatrix, labels?: readonly string[]): void {
  checkSymmetric(name, matrix, labels);
  const fault = indefiniteness(matrix, labels);
  if (fault) throw new InputError(`${name} ${fault}`);
}

/** As `checkCovariance`, with ones on the diagonal and the rest from −1 to 1. */
export function checkCorrelation(name: string, matrix: SquareMatrix, labels?: readonly string[]): void {
  checkSymmetric(name, matrix, labels);
  matrix.forEach((row, i) =>
    row.forEach((value, j) => {
      if (i === j ? Math.abs(value - 1) <= ROUNDING : Math.abs(value) <= 1 + ROUNDING) return;
      const rule = i === j ? "its diagonal must be 1" : "a correlation must be from −1 to 1";
      throw new InputError(`${name} has ${entry(matrix, i, j, labels)}, but ${rule}.`);
    }),
  );
  checkCovariance(name, matrix, labels);
}

/**
 * Loadings R with R·Rᵀ = the matrix, less any negative eigenvalues. R has as many columns as the matrix has rank:
 * its principal components, the largest first.
 */
export function matrixRoot(matrix: SquareMatrix): number[][] {
  const components = spectrum(matrix).filter(({ value }) => value > 1e-13 * largestDiagonal(matrix));
  return matrix.map((_, i) => components.map(({ value, vector }) => Math.sqrt(value) * vector[i]));
}

function positivePart(matrix: Matrix): Matrix {
  const root = new Matrix(matrixRoot(matrix.to2DArray()));
  return root.mmul(root.transpose());
}

/** The nearest correlation matrix in the Frobenius norm, by the alternating projections of Higham (2002). */
export function nearestCorrelation(matrix: SquareMatrix): number[][] {
  const shifted = new Matrix(matrix.map((row, i) => row.map((value, j) => (i === j ? 1 : value))));
  let nearest = positivePart(shifted);
  for (let step = 0; step < MAX_PROJECTIONS; step++) {
    const gaps = nearest.diag().map((value) => 1 - value);
    if (gaps.every((gap) => Math.abs(gap) < ROUNDING)) break;
    // With Dykstra's correction, the two projections together change only the diagonal.
    nearest = positivePart(shifted.add(Matrix.diag(gaps)));
  }
  // Scaling keeps it semi-definite, so the result is valid even where the iteration is slow.
  const scale = nearest.diag().map(Math.sqrt);
  return nearest.to2DArray().map((row, i) => row.map((value, j) => (i === j ? 1 : value / (scale[i] * scale[j]))));
}
