import { inverse, LuDecomposition, Matrix } from "ml-matrix";
import { InputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { rounded } from "../core/wording";
import { clamp, sum } from "../numerics/sums";
import type { TransitionMatrix } from "../single-name/migration";

const MAX_ROOT_STEPS = 60;
/** The binomial series gains two bits a term within this distance of the identity. */
const NEAR_IDENTITY = 0.25;
const SERIES_TERMS = 28;
/** A probability this far below 0 is rounding. */
const ROUNDING = 1e-11;

const distance = (a: Matrix, b: Matrix): number => Matrix.sub(a, b).norm();

function noRoot(years: number, reason: string): InputError {
  return new InputError(`years is ${years}, but matrix has no such fractional power: ${reason}. Use whole years.`);
}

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

/** Takes roots until the binomial series converges fast. Unlike eigenvectors, this works for defective matrices too. */
function principalPower(matrix: Matrix, exponent: number): Matrix | undefined {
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

/** The transitions over any horizon of a Markov chain. `names` word the states for a message. */
export function transitionsOver(matrix: TransitionMatrix, years: number, names: readonly string[]): number[][] {
  const power = principalPower(new Matrix(matrix.map((row) => [...row])), years);
  if (!power) throw noRoot(years, "it has an eigenvalue that is 0 or negative");
  if (power.min() < -ROUNDING) {
    const [from, to] = power.minIndex();
    const probability = rounded(power.min(), 2);
    throw noRoot(
      years,
      `the move from ${names[from]} to ${names[to]} would have the negative probability ${probability}`,
    );
  }
  return power.to2DArray().map((row) => {
    const total = sum(row);
    return row.map((probability) => clamp(probability / total, 0, 1));
  });
}
