// Rating transitions. A row holds the probability of each rating, best first, with default last.
import { InputError } from "../core/input-error";
import { rounded } from "../core/wording";
import { clamp, dot, sum, sumOf } from "../numerics/sums";

export type TransitionRow = readonly number[];
/** Square, and every row sums to 1. */
export type TransitionMatrix = readonly TransitionRow[];

export const MAX_RATINGS = 100;
/** Published rows miss 1 by their rounding, which stays below this. */
const ROW_SUM_TOLERANCE = 1.000001e-3;

/** Checks a row, and gives what rounding left over to its largest entry, so that the PD stays as stated. */
export function transitionRow(row: TransitionRow, name: string): TransitionRow {
  if (row.length < 2 || row.length > MAX_RATINGS) {
    throw new InputError(`${name} must hold 2 to ${MAX_RATINGS} probabilities, default included, not ${row.length}.`);
  }
  const total = sum(row);
  const negative = row.find((probability) => !(probability >= 0));
  if (negative !== undefined) throw new InputError(`${name} holds ${negative}, but probabilities start at 0.`);
  if (Math.abs(total - 1) > ROW_SUM_TOLERANCE) {
    const hint =
      Math.abs(total / 100 - 1) <= ROW_SUM_TOLERANCE
        ? "Did you mean percentages?"
        : "Spread any withdrawn ratings over the others first.";
    throw new InputError(`${name} sums to ${rounded(total, 6)}, but must sum to 1. ${hint}`);
  }
  const largest = row.indexOf(Math.max(...row));
  return row.map((probability, j) => (j === largest ? probability + (1 - total) : probability));
}

/** Checks a matrix, and adds the default row if it is left out. `rowName` words a row for a message. */
export function transitionMatrix(rows: readonly TransitionRow[], rowName: (row: number) => string): TransitionMatrix {
  const states = rows[0]?.length ?? 0;
  if (states < 2 || (rows.length !== states && rows.length !== states - 1)) {
    throw new InputError(
      `The transition matrix has ${rows.length} × ${states} probabilities, but must have a column for each rating and for default, and a row for each rating.`,
    );
  }
  const checked = rows.map((row, i) => transitionRow(row, rowName(i)));
  return rows.length === states ? checked : [...checked, rows[0].map((_, j) => (j === states - 1 ? 1 : 0))];
}

/**
 * The risk index below which an obligor ends worse than each rating; the last is the default threshold. ±Infinity
 * where a move is certain or impossible. `quantile` is that of a symmetric law, and is asked for the smaller tail.
 */
export function migrationThresholds(row: TransitionRow, quantile: (probability: number) => number): number[] {
  return row.slice(1).map((_, j) => {
    const [better, worse] = [sum(row.slice(0, j + 1)), sum(row.slice(j + 1))];
    if (better === 0 || worse === 0) return better === 0 ? Infinity : -Infinity;
    return worse <= better ? quantile(worse) : -quantile(better);
  });
}

/** Least-squares sensitivity of each transition to the PD's relative deviation (Wehrspohn 2002, I.B.7 (5)). */
export function cycleWeights(history: readonly TransitionRow[], fittedPd: Float64Array): number[] {
  if (fittedPd.every((pd) => pd === fittedPd[0])) {
    throw new InputError("fitted_pd is the same in every year, but must vary for the weights to be estimated.");
  }
  const years = history.length;
  const means = history[0].map((_, j) => sumOf(years, (i) => history[i][j]) / years);
  const last = means.length - 1;
  if (means[last] === 0)
    throw new InputError("history has no default in its last column, so no cycle can be measured.");
  const cycle = fittedPd.map((pd) => pd / means[last] - 1);
  return means.map((mean, j) =>
    j === last ? mean : sumOf(years, (i) => cycle[i] * (history[i][j] - mean)) / dot(cycle, cycle),
  );
}

/** The long-run row moved to a year with the given PD, held to 0 to 1 and scaled to sum to 1. */
export function conditionalRow(row: TransitionRow, pd: number, weights: ArrayLike<number>): number[] {
  const longRunPd = row[row.length - 1];
  if (longRunPd === 0) throw new InputError("row ends in a PD of 0, but the cycle is measured relative to that PD.");
  const moved = row.slice(0, -1).map((mean, j) => clamp(mean + weights[j] * (pd / longRunPd - 1), 0, 1));
  const total = sum(moved);
  if (total === 0 && pd < 1) throw new InputError(`pd is ${pd}, at which weights leave no rating any probability.`);
  return [...moved.map((probability) => (pd === 1 ? 0 : (probability / total) * (1 - pd))), pd];
}
