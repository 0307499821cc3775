// Transition matrices given the year's systematic factor, after Belkin, Suchower and Forest (1998), and the cumulative
// PDs that follow from them. A negative factor is a downturn.
import { InputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { findMaximum } from "../numerics/maximum";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { dot, sum, sumOf } from "../numerics/sums";
import { migrationThresholds, type TransitionMatrix, type TransitionRow } from "../single-name/migration";

/** The factor is standard normal, so a fit beyond this says that rho is wrong. */
const MOST_FACTOR = 10;
const SCAN_STEP = 0.25;
/** A misfit this large comes from a move that was observed, yet whose fitted probability is 0 for all purposes. */
const IMPOSSIBLE = 1e100;

/** A row as a function of the factor. Each probability comes from the nearer tail, so small ones stay accurate. */
function rowGivenFactor(row: TransitionRow, rho: number): (factor: number) => TransitionRow {
  if (rho === 0) return () => row;
  const thresholds = [Infinity, ...migrationThresholds(row, normalQuantile), -Infinity];
  return (factor) => {
    const scores = thresholds.map((threshold) => (threshold - Math.sqrt(rho) * factor) / Math.sqrt(1 - rho) || 0);
    return row.map((_, j) => {
      const [upper, lower] = [scores[j], scores[j + 1]];
      return Math.max(0, lower > 0 ? normalCdf(-lower) - normalCdf(-upper) : normalCdf(upper) - normalCdf(lower));
    });
  };
}

/** Its mean over a standard normal factor is the matrix itself. */
export function shiftedMatrix(matrix: TransitionMatrix, rho: number, factor: number): TransitionMatrix {
  return matrix.map((row) => rowGivenFactor(row, rho)(factor));
}

/**
 * The factor that minimises Σ n (observed − fitted)² / (fitted (1 − fitted)), where n is the total of a row of `counts`.
 * A move that the matrix makes impossible or certain is so under every factor, and is left out.
 */
export function impliedFactor(matrix: TransitionMatrix, counts: readonly (readonly number[])[], rho: number): number {
  const rows = counts.flatMap((moves, i) => {
    const [firms, possible] = [sum(moves), [...moves.keys()].filter((j) => matrix[i][j] > 0)];
    return firms > 0 && possible.length > 1 ? [{ moves, firms, possible, given: rowGivenFactor(matrix[i], rho) }] : [];
  });
  if (rows.length === 0) throw new InputError("counts has no firm in a rating that can move, so it implies no factor.");

  const misfitOf = ({ moves, firms, possible, given }: (typeof rows)[number], factor: number): number => {
    const fitted = given(factor);
    return sumOf(possible.length, (k) => {
      const j = possible[k];
      return (firms * (moves[j] / firms - fitted[j]) ** 2) / Math.max(fitted[j] * (1 - fitted[j]), IMPOSSIBLE ** -2);
    });
  };
  const fit = (factor: number): number => {
    checkpoint();
    return -sumOf(rows.length, (i) => misfitOf(rows[i], factor));
  };
  const scanned = Array.from({ length: (2 * MOST_FACTOR) / SCAN_STEP + 1 }, (_, k) => fit(k * SCAN_STEP - MOST_FACTOR));
  const best = Math.max(...scanned);
  if (best < -IMPOSSIBLE || best === scanned[0] || best === scanned[scanned.length - 1]) {
    throw new InputError(
      `counts lies too far from matrix for a factor within ±${MOST_FACTOR} to explain it at a rho of ${rho}.`,
    );
  }
  const start = scanned.indexOf(best) * SCAN_STEP - MOST_FACTOR;
  return findMaximum(fit, { start, step: SCAN_STEP, low: -MOST_FACTOR, high: MOST_FACTOR, tolerance: 1e-9 }).x;
}

/** The PD of each rating up to the end of each year, given a matrix for each year. A default counts even if it cures. */
export function cumulativePds(yearly: readonly TransitionMatrix[]): number[][] {
  const ratings = yearly[0].length - 1;
  const columnsByYear = yearly.map((matrix) => matrix.map((_, j) => matrix.slice(0, ratings).map((row) => row[j])));
  return Array.from({ length: ratings }, (_, rating) => {
    let surviving = Array.from({ length: ratings }, (_, j) => Number(j === rating));
    let pd = 0;
    return columnsByYear.map((columns) => {
      checkpoint();
      const next = columns.map((column) => dot(surviving, column));
      surviving = next.slice(0, ratings);
      return (pd = Math.min(1, pd + next[ratings]));
    });
  });
}
