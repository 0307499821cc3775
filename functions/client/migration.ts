import { InputError } from "../../src/core/input-error";
import { transitionsOver } from "../../src/estimation/matrix-power";
import { conditionalRow, cycleWeights, migrationThresholds, transitionRow } from "../../src/single-name/migration";
import { fraction, nonNegative, real, singles } from "../cells/argument";
import { type CellError, isBlank } from "../cells/cell";
import { readRiskIndex } from "../cells/family";
import { rowPerCase } from "../cells/row-per-case";
import { schedule, transposed } from "./arguments";
import { readTransitionHistory, readTransitionMatrix } from "./transitions";

function noThreshold(threshold: number): CellError {
  const side = threshold > 0 ? "above" : "below";
  return { code: "#VALUE!", message: `row has no probability ${side} this threshold, so it is infinite.` };
}

/**
 * Transition matrix over any horizon, from the one-year matrix.
 * @customfunction MIGRATION_POWER MIGRATION.POWER
 * @param matrix One-year transitions, best rating first and default last. Labels and the default row may be left out.
 * @param years Horizon, which may be a fraction.
 * @remarks Ratings are taken to follow a Markov chain. The result is laid out like the input. A row may miss 1 by 0.1%,
 * which goes to its largest entry. A fractional power is an error if it would hold a negative probability, as it often
 * does when a rating can reach another in two steps but not in one. Source: Wehrspohn (2002), I.B.6.
 * @example MIGRATION.POWER({90%,8%,2%;10%,80%,10%}, 2) gives 0.818
 */
export function migrationPower(matrix: unknown[][], years: unknown[][]): unknown[][] {
  const { transitions, names, spill } = readTransitionMatrix(matrix);
  return spill(transitionsOver(transitions, singles({ years: nonNegative(years) }).years, names));
}

/**
 * Risk index below which an obligor ends worse than each rating. The last is the default threshold.
 * @customfunction MIGRATION_THRESHOLDS MIGRATION.THRESHOLDS
 * @param row Probability of each rating after one year, best first and default last.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters Its parameters, as for GCM.CDF.
 * @remarks The result has one cell fewer than the row. A threshold with no probability on one side is infinite, and its
 * cell shows an error. Source: Gupton, Finger and Bhatia (1997); Wehrspohn (2002), II.A.1.
 * @example MIGRATION.THRESHOLDS({10%,88%,2%}) gives 1.281552
 */
export function migrationThresholdsOf(row: unknown[][], family?: unknown[][], parameters?: unknown[][]): unknown[][] {
  const index = readRiskIndex(family, parameters, "normal");
  const { columns, spill } = schedule({ row: nonNegative(row) }, (cell) => isBlank(cell("row")));
  const thresholds = migrationThresholds(transitionRow([...columns.row], "row"), (pd) => index.threshold(pd));
  const line = spill([
    ...thresholds.map((threshold) => (Number.isFinite(threshold) ? threshold : noThreshold(threshold))),
    "",
  ]);
  return line.length > 1 ? line.slice(0, -1) : [line[0].slice(0, -1)];
}

/**
 * How strongly each transition of one rating follows the cycle, as a row for MIGRATION.CONDITIONAL.
 * @customfunction MIGRATION_WEIGHTS MIGRATION.WEIGHTS
 * @param history The transitions observed from one rating, a row for each year, with default last.
 * @param fittedPd The PD that the macroeconomic model gives for each year, as from PD.MACRO.
 * @remarks Each weight is the least-squares slope of a transition rate on fitted PD / mean default rate − 1. The last
 * is the mean default rate. A header and blank years are passed over. Source: Wehrspohn (2002), I.B.7 (5).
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
  const longRun = transitionRow([...columns.row], "row");
  const rows = rowPerCase({ pd: fraction(pd) }, (year) => conditionalRow(longRun, year.pd, columns.weights));
  return real(row).cells.length > 1 ? transposed(rows) : rows;
}
