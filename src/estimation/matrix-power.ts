// The transitions of a Markov chain of ratings over any horizon, from its one-year matrix.
import { Matrix } from "ml-matrix";
import { InputError } from "../core/input-error";
import { percentText, rounded } from "../core/wording";
import { principalPower } from "../numerics/matrix-functions";
import { clamp, sum } from "../numerics/sums";
import type { TransitionMatrix } from "../single-name/migration";
import { generatedTransitions, generatorOf } from "./generator";

/** A probability this far below 0 is rounding. */
const ROUNDING = 1e-11;
/** A generator that misses a one-year probability by more than this describes another chain. */
const MOST_MISFIT = 0.05;

function noRoot(years: number, reason: string): InputError {
  return new InputError(`years is ${years}, but matrix has no such fractional power: ${reason}. Use whole years.`);
}

function fromNearestGenerator(matrix: TransitionMatrix, years: number, names: readonly string[]): number[][] {
  const generator = generatorOf(matrix, "nearest");
  const oneYear = generatedTransitions(generator, 1);
  const misfit = new Matrix(oneYear).sub(matrix.map((row) => [...row])).abs();
  if (misfit.max() <= MOST_MISFIT) return generatedTransitions(generator, years);
  const [from, to] = misfit.maxIndex();
  const [fitted, given] = [oneYear, matrix].map((rows) => percentText(rounded(rows[from][to], 3)));
  throw noRoot(
    years,
    `its nearest generator gives the move from ${names[from]} to ${names[to]} ${fitted} a year in place of ${given}`,
  );
}

/**
 * The principal power, or, where that has a negative entry, the transitions of the nearest generator. `names` word the
 * states for a message.
 */
export function transitionsOver(matrix: TransitionMatrix, years: number, names: readonly string[]): number[][] {
  const power = principalPower(new Matrix(matrix.map((row) => [...row])), years);
  if (!power) throw noRoot(years, "it has an eigenvalue that is 0 or negative");
  if (power.min() < -ROUNDING) return fromNearestGenerator(matrix, years, names);
  return power.to2DArray().map((row) => {
    const total = sum(row);
    return row.map((probability) => clamp(probability / total, 0, 1));
  });
}
