// Finds the labels around a matrix in a range, and lays a result out under the same labels.
import { InputError } from "../../src/core/input-error";
import { type Cells, isLabel, numberIn, unwrap } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";

export interface LabelledRange {
  /** The range without the empty rows at its end. */
  readonly cells: unknown[][];
  /** How many rows of labels stand on top, and how many columns on the left: 0 or 1. */
  readonly top: number;
  readonly left: number;
  readonly rowLabels?: readonly string[];
  readonly columnLabels?: readonly string[];
  spill(values: readonly (readonly unknown[])[]): unknown[][];
}

/** Labels are text, or sectors numbered from 1 on both sides. */
function labelsOf(cells: unknown[][]): { top: number; left: number } {
  const across = cells[0].slice(1);
  const down = cells.slice(1).map(([cell]) => cell);
  const isNumbered = (line: unknown[]): boolean =>
    line.length > 1 && line.every((cell, i) => numberIn(cell) === i + 1 || (i > 0 && isLabel(cell)));
  if (isNumbered(across) && isNumbered(down)) return { top: 1, left: 1 };
  const top = across.length > 0 && across.every(isLabel) ? 1 : 0;
  return { top, left: cells.length > top && cells.slice(top).every(([cell]) => isLabel(cell)) ? 1 : 0 };
}

export function labelledRange(name: string, range: Cells): LabelledRange {
  const cells = (range ?? []).slice(0, (range ?? []).findLastIndex((row) => !row.every(isBlankOrZero)) + 1);
  const { top, left } = cells.length > 0 ? labelsOf(cells) : { top: 0, left: 0 };
  if (cells.length === top || cells[0].length === left)
    throw new InputError(`${name} is blank, but must hold numbers.`);
  const text = (cell: unknown): string => String(unwrap(cell)).trim();
  return {
    cells,
    top,
    left,
    rowLabels: left ? cells.slice(top).map(([cell]) => text(cell)) : undefined,
    columnLabels: top ? cells[0].slice(left).map(text) : undefined,
    spill: (values) =>
      cells.map((row, i) =>
        row.map((cell, j) =>
          i >= top && j >= left ? values[i - top][j - left] : isBlankOrZero(cell) ? "" : unwrap(cell),
        ),
      ),
  };
}
