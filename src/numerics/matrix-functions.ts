// Powers and the logarithm of a matrix, by square roots and series. Unlike eigenvectors, these serve defective matrices
// too (Higham 2008).
import { inverse, LuDecomposition, Matrix } from "ml-matrix";
import { checkpoint } from "../core/time-limit";

const MAX_ROOT_STEPS = 60;
/** The series gain two bits a term within this distance of the identity. */
const NEAR_IDENTITY = 0.25;
const SERIES_TERMS = 28;
/** A root is accepted if its square is this close to the matrix. */
const ROUNDING = 1e-11;

const distance = (a: Matrix, b: Matrix): number => Matrix.sub(a, b).norm();

function wholePower(matrix: Matrix, exponent: number): Matrix {
  checkpoint();
  if (exponent === 0) return Matrix.eye(matrix.rows);
  const half = wholePower(matrix, Math.floor(exponent / 2));
  return exponent % 2 === 0 ? half.mmul(half) : half.mmul(half).mmul(matrix);
}

/** The principal root, by Denman and Beavers (1976); undefined if an eigenvalue is 0 or negative. */
function squareRoot(matrix: Matrix): Matrix | undefined {
  let [root, inverseRoot] = [matrix, Matrix.eye(matrix.rows)];
  for (let step = 0; step < MAX_ROOT_STEPS; step++) {
    checkpoint();
    if ([root, inverseRoot].some((part) => new LuDecomposition(part).isSingular())) return undefined;
    const last = root;
    [root, inverseRoot] = [inverse(inverseRoot).add(root).div(2), inverse(root).add(inverseRoot).div(2)];
    if (distance(root, last) < 1e-10) return distance(root.mmul(root), matrix) < ROUNDING ? root : undefined;
  }
  return undefined;
}

/** Takes roots until the binomial series converges fast; undefined if a root is needed and there is none. */
export function principalPower(matrix: Matrix, exponent: number): Matrix | undefined {
  const whole = Math.floor(exponent);
  if (whole === exponent) return wholePower(matrix, whole);
  const identity = Matrix.eye(matrix.rows);
  if (distance(matrix, identity) > NEAR_IDENTITY) {
    const root = squareRoot(matrix);
    return root && principalPower(root, 2 * exponent);
  }
  const step = Matrix.sub(matrix, identity);
  let series = identity;
  for (let k = SERIES_TERMS; k >= 1; k--) {
    series = step
      .mmul(series)
      .mul((exponent - whole - k + 1) / k)
      .add(identity);
  }
  return wholePower(matrix, whole).mmul(series);
}

/** By inverse scaling and squaring; undefined if an eigenvalue is 0 or negative. */
export function principalLogarithm(matrix: Matrix): Matrix | undefined {
  const identity = Matrix.eye(matrix.rows);
  if (distance(matrix, identity) > NEAR_IDENTITY) {
    const root = squareRoot(matrix);
    return root && principalLogarithm(root)?.mul(2);
  }
  const step = Matrix.sub(matrix, identity);
  let series = Matrix.zeros(matrix.rows, matrix.rows);
  for (let k = SERIES_TERMS; k >= 1; k--) {
    checkpoint();
    series = step.mmul(Matrix.div(identity, k).sub(series));
  }
  return series;
}
