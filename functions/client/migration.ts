// Worksheet functions on given transition probabilities: other horizons, thresholds, and a row that follows the cycle.
import { InputError } from "../../src/core/input-error";
import { transitionsOver } from "../../src/estimation/matrix-power";
import { clamp } from "../../src/numerics/sums";
import { conditionalRow, cycleWeights, migrationThresholds, type TransitionRow } from "../../src/single-name/migration";
import { fraction, nonNegative, real } from "../cells/argument";
import { blockPerCase } from "../cells/block-per-case";
import { isBlank } from "../cells/cell";
import { readRiskIndex } from "../cells/family";
import { rowPerCase } from "../cells/row-per-case";
import { readTransitionMatrix } from "../cells/transition-matrix";
import { schedule, transposed } from "./arguments";
import { readTransitionHistory, rowInAnyUnit } from "./transitions";

/** Stands for an infinite threshold. Unlike text or an error, it compares and gives a CDF as infinity would. */
const NO_THRESHOLD = 1e99;

/**
 * Transition matrix over any horizon, from the one-year matrix.
 * @customfunction MIGRATION_POWER MIGRATION.POWER
 * @param matrix One-year transitions, in any form that MIGRATION.CLEAN reads.
 * @param years Horizon, which may be a fraction. A column or row of horizons gives a matrix for each, in that direction.
 * @remarks Ratings are taken to follow a Markov chain. The result is in fractions, laid out like the input. Where the
 * true fractional power has a negative entry, as a quarter of most published matrices has, the result comes from
 * MIGRATION.GENERATOR, and four such quarters give back the year only nearly. Source: Wehrspohn (2002), I.B.6.
 * @example MIGRATION.POWER({90%,8%,2%;10%,80%,10%}, 2) gives 0.818
 */
export function migrationPower(matrix: unknown[][], years: unknown[][]): unknown[][] {
  const { whole, names, spill } = readTransitionMatrix(matrix, "chain");
  const transitions = whole();
  return blockPerCase({ years: nonNegative(years) }, ({ years }) => spill(transitionsOver(transitions, years, names)));
}

/**
 * Risk index below which an obligor ends worse than each rating. The last is the default threshold.
 * @customfunction MIGRATION_THRESHOLDS MIGRATION.THRESHOLDS
 * @param row Probability of each rating after one year, best first and default last; or a whole transition matrix.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters Its parameters, as for GCM.CDF.
 * @remarks The result is laid out like the input, without default's own column and row. A threshold with no
 * probability on one side is infinite, and is given as 1E+99 or −1E+99. Source: Gupton, Finger and Bhatia (1997);
 * Wehrspohn (2002), II.A.1.
 * @example MIGRATION.THRESHOLDS({10%,88%,2%}) gives 1.281552
 */
export function migrationThresholdsOf(row: unknown[][], family?: unknown[][], parameters?: unknown[][]): unknown[][] {
  const index = readRiskIndex(family, parameters, "normal");
  const thresholdsOf = (probabilities: TransitionRow): number[] =>
    migrationThresholds(probabilities, (pd) => index.threshold(pd)).map((x) => clamp(x, -NO_THRESHOLD, NO_THRESHOLD));
  const { cells } = real(row);
  if (cells.length > 1 && cells[0].length > 1) {
    const { rows, spill } = readTransitionMatrix(row, "ordered", "row");
    return spill(rows.slice(0, -1).map((probabilities) => probabilities && thresholdsOf(probabilities)));
  }
  const { columns, spill } = schedule({ row: nonNegative(row) }, (cell) => isBlank(cell("row")));
  const line = spill([...thresholdsOf(rowInAnyUnit([...columns.row], "row")), ""]);
  return line.length > 1 ? line.slice(0, -1) : [line[0].slice(0, -1)];
}

/**
 * How strongly each transition of one rating follows the cycle, as a row for MIGRATION.CONDITIONAL.
 * @customfunction MIGRATION_WEIGHTS MIGRATION.WEIGHTS
 * @param history The transitions observed from one rating, a row for each year, with default last.
 * @param fittedPd The PD that the macroeconomic model gives for each year, as from PD.MACRO.
 * @remarks Each weight is the least-squares slope of a transition rate on fitted PD / mean default rate − 1. The last
 * is the mean default rate. Rows may be in per cent, and a column headed NR is spread over the others. A header and
 * blank years are passed over. Source: Wehrspohn (2002), I.B.7 (5).
 * @example MIGRATION.WEIGHTS({10%,89%,1%;6%,91%,3%}, {1%;3%}) gives -0.040
 */
export function migrationWeights(history: unknown[][], fittedPd: unknown[][]): unknown[][] {
  const { rows, fitted } = readTransitionHistory(history, fittedPd);
  return [cycleWeights(rows, fitted)];
}

/**
 * One rating's transition probabilities in a year with the given PD.
 * @customfunction MIGRATION_CONDITIONAL MIGRATION.CONDITIONAL
 * @param row Long-run probability of each rating after one year, best first and default last.
 * @param pd The PD of the year, as from PD.MACRO.
 * @param weights A weight for each element of the row, as from MIGRATION.WEIGHTS.
 * @remarks Each probability moves by its weight times pd / long-run PD − 1 and is held to 0 to 1. Then the ratings are
 * scaled to sum to 1 − pd. A range of PDs gives a result for each. Source: Wehrspohn (2002), I.B.7 (5).
 * @example MIGRATION.CONDITIONAL({8%,90%,2%}, 4%, {-0.04,0.02,0.02}) gives 0.040
 */
export function migrationConditional(row: unknown[][], pd: unknown[][], weights: unknown[][]): unknown[][] {
  if (real(row).cells.flat().length !== real(weights).cells.flat().length) {
    throw new InputError("weights must have as many cells as row, the one for default included.");
  }
  const { columns } = schedule({ row: nonNegative(row), weights: real(weights) }, (cell) => isBlank(cell("row")));
  const longRun = rowInAnyUnit([...columns.row], "row");
  const rows = rowPerCase({ pd: fraction(pd) }, (year) => conditionalRow(longRun, year.pd, columns.weights));
  return real(row).cells.length > 1 ? transposed(rows) : rows;
}
