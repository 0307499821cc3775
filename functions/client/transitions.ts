import { InputError } from "../../src/core/input-error";
import { type TransitionMatrix, transitionMatrix, type TransitionRow, transitionRow } from "../../src/single-name/migration";
import { fraction, nonNegative, readCell, shapeOf } from "../cells/argument";
import { type Cells, isLabel, numberIn, unwrap } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { sideBySide } from "../cells/rows";
import { columnsOf } from "./arguments";

export interface ReadMatrix {
  readonly transitions: TransitionMatrix;
  /** Of each state, for messages. */
  readonly names: readonly string[];
  /** Lays a matrix out like the input, with its labels. */
  spill(values: readonly TransitionRow[]): unknown[][];
}

/** How many rows of labels stand on top, and how many columns on the left: 0 or 1. */
function labelsOf(cells: unknown[][]): { top: number; left: number } {
  const across = cells[0].slice(1);
  const down = cells.slice(1).map(([cell]) => cell);
  const isNumbered = (line: unknown[]): boolean =>
    line.length > 1 && line.every((cell, i) => numberIn(cell) === i + 1 || (i > 0 && isLabel(cell)));
  if (isNumbered(across) && isNumbered(down)) return { top: 1, left: 1 };
  const top = across.length > 0 && across.every(isLabel) ? 1 : 0;
  return { top, left: cells.length > top && cells.slice(top).every(([cell]) => isLabel(cell)) ? 1 : 0 };
}

function requireSameOrder(rowLabels: string[], columnLabels: string[]): void {
  const key = (label: string): string => label.trim().toLowerCase();
  const columns = columnLabels.map(key);
  const moved = rowLabels.find((label, i) => key(label) !== columns[i] && columns.includes(key(label)));
  if (moved)
    throw new InputError(
      `matrix has ${moved} at different places in its rows and columns, but they must be in one order.`,
    );
}

/** With or without labels and the default row. A blank counts as 0, as the row sums guard against a slip. */
export function readTransitionMatrix(matrix: Cells): ReadMatrix {
  const whole = nonNegative(matrix, 0);
  const cells = whole.cells.slice(0, whole.cells.findLastIndex((row) => !row.every(isBlankOrZero)) + 1);
  if (cells.length === 0) throw new InputError("matrix is blank, but must hold transition probabilities.");
  const { top, left } = labelsOf(cells);
  const states = cells[0].length - left;

  const rowLabels = left ? cells.slice(top).map(([cell]) => String(unwrap(cell))) : [];
  const columnLabels = top ? cells[0].slice(left).map((cell) => String(unwrap(cell))) : [];
  requireSameOrder(rowLabels, columnLabels);
  const rows = cells
    .slice(top)
    .map((row, i) => row.slice(left).map((_, j) => readCell("matrix", whole, top + i, left + j)));
  return {
    transitions: transitionMatrix(rows, (i) => `matrix in row ${top + i + 1}`),
    names: Array.from(
      { length: states },
      (_, j) => columnLabels[j] ?? rowLabels[j] ?? (j < states - 1 ? `rating ${j + 1}` : "default"),
    ),
    spill: (values) =>
      cells.map((row, i) =>
        row.map((cell, j) =>
          i >= top && j >= left ? values[i - top][j - left] : isBlankOrZero(cell) ? "" : unwrap(cell),
        ),
      ),
  };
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
    transitionRow(
      names.map((name) => columns[name][i]),
      `history in row ${at + 1}`,
    ),
  );
  return { rows, fitted: columns.fittedPd };
}
