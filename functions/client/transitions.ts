// Reads one rating's transition probabilities: a single row, or a row for each year.
import { InputError } from "../../src/core/input-error";
import { rounded } from "../../src/core/wording";
import { probabilities, scaleOf } from "../../src/import/side/transition-rows";
import { isWithdrawn } from "../../src/import/side/transition-states";
import { sum } from "../../src/numerics/sums";
import { type TransitionRow, transitionRow } from "../../src/single-name/migration";
import { fraction, nonNegative, shapeOf } from "../cells/argument";
import { type Cells, isLabel } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { sideBySide } from "../cells/rows";
import { columnsOf } from "./arguments";

/** From fractions or per cent. An entry whose label is that of a withdrawal is spread over the others. */
export function rowInAnyUnit(values: readonly number[], name: string, labels: readonly unknown[] = []): TransitionRow {
  const leaves = values.map((_, j) => isLabel(labels[j]) && isWithdrawn(String(labels[j])));
  const [kept, withdrawn] = [false, true].map((side) => values.filter((_, j) => leaves[j] === side));
  const unit = scaleOf([values]);
  if (unit) return transitionRow(probabilities(kept, sum(withdrawn), unit, name), name);
  throw new InputError(
    `${name} sums to ${rounded(sum(values), 6)}, but must sum to 1 or to 100. Spread any withdrawn ratings over the others first.`,
  );
}

/** One rating's transitions by year, beside each year's fitted PD. */
export function readTransitionHistory(
  history: Cells,
  fittedPd: Cells,
): { rows: TransitionRow[]; fitted: Float64Array } {
  const whole = nonNegative(history);
  const years = fraction(fittedPd).cells.flat().length;
  if (whole.cells.length !== years) {
    throw new InputError(
      `history is ${shapeOf(whole)} cells, but must have a row for each of the ${years} cells of fitted_pd.`,
    );
  }
  const ratings = columnsOf("history", whole.cells, nonNegative);
  const names = Object.keys(ratings);
  const args: typeof ratings = { ...ratings, fittedPd: fraction(fittedPd) };
  const { columns, positions } = sideBySide(args, (cell) => !names.every((name) => isBlankOrZero(cell(name))));
  if (positions.length < 2) throw new InputError("history has too few years: the weights take at least two.");
  const rows = Array.from(positions, (at, i) =>
    rowInAnyUnit(
      names.map((name) => columns[name][i]),
      `history in row ${at + 1}`,
      whole.cells[0],
    ),
  );
  return { rows, fitted: columns.fittedPd };
}
