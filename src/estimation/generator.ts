// The generator of a rating chain in continuous time: from a one-year matrix, and back to transitions over any horizon.
import { Matrix } from "ml-matrix";
import { InputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { principalLogarithm } from "../numerics/matrix-functions";
import { sum, sumOf } from "../numerics/sums";
import type { TransitionMatrix } from "../single-name/migration";

/** Yearly rates of moving between states. None off the diagonal is negative, and every row sums to 0. */
export type Generator = readonly (readonly number[])[];

export const REPAIR_NAMES = ["nearest", "diagonal", "weighted"] as const;
export type RepairName = (typeof REPAIR_NAMES)[number];

/** With at most one expected jump, the terms after so many add less than 1e-25. */
const SERIES_TERMS = 24;

/** A rate this small is rounding in the logarithm, and must not open a move that cannot happen. */
const ROUNDING = 1e-15;

/** Makes a valid row of rates out of the logarithm's row for the state `own`. */
type Repair = (row: readonly number[], own: number) => number[];

const negativePart = (row: readonly number[], own: number): number =>
  sumOf(row.length, (j) => (j === own ? 0 : Math.max(0, -row[j])));

const REPAIRS: Record<RepairName, Repair> = {
  // Kreinin and Sidelnikova (2001). The projection lowers every rate by one amount, and stops each move at 0.
  nearest(row, own) {
    let kept = [...row.keys()];
    for (;;) {
      const excess = sum(kept.map((j) => row[j])) / kept.length;
      const above = kept.filter((j) => j === own || row[j] > excess + ROUNDING);
      if (above.length === kept.length) return row.map((rate, j) => (kept.includes(j) ? rate - excess : 0));
      kept = above;
    }
  },
  // This and the next are from Israel, Rosenthal and Wei (2001).
  diagonal: (row, own) => row.map((rate, j) => (j === own ? rate - negativePart(row, own) : Math.max(0, rate))),
  weighted(row, own) {
    const kept = row.map((rate, j) => (j === own ? rate : Math.max(0, rate)));
    const size = sum(kept.map(Math.abs));
    const share = size > 0 ? Math.min(1, negativePart(row, own) / size) : 0;
    return kept.map((rate) => rate - share * Math.abs(rate));
  },
};

/** The principal logarithm of the matrix, with its negative rates repaired. */
export function generatorOf(matrix: TransitionMatrix, repair: RepairName): Generator {
  const logarithm = principalLogarithm(new Matrix(matrix.map((row) => [...row])));
  if (!logarithm) throw new InputError("matrix has no logarithm, as it has an eigenvalue that is 0 or negative.");
  return logarithm.to2DArray().map((row, own) => REPAIRS[repair](row, own));
}

/** Rescales each row to sum to 1. */
const withUnitRows = (matrix: Matrix): Matrix => matrix.divColumnVector(matrix.sum("row"));

/**
 * exp(generator × years), by uniformisation (Jensen 1953) over a short step that is then squared. No term is negative,
 * so nothing cancels and the smallest PD keeps its relative accuracy.
 */
export function generatedTransitions(generator: Generator, years: number): number[][] {
  const fastest = Math.max(...generator.map((row, i) => -row[i]), 0);
  const squarings = Math.max(0, Math.ceil(Math.log2(fastest) + Math.log2(years)));
  const step = years / 2 ** squarings;
  const jumps = new Matrix(generator.map((row, i) => row.map((rate, j) => (i === j ? rate + fastest : rate) * step)));
  const identity = Matrix.eye(generator.length);
  let result = identity;
  for (let k = SERIES_TERMS; k >= 1; k--) {
    checkpoint();
    result = jumps.mmul(result).div(k).add(identity);
  }
  result = withUnitRows(result);
  for (let k = 0; k < squarings; k++) {
    checkpoint();
    result = withUnitRows(result.mmul(result));
  }
  return result.to2DArray();
}
