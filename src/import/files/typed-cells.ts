// Converts a text file's cells to numbers where that is safe, for opening the file as a sheet.
import { textOf } from "../cells/cell-text";
import {
  hasAmbiguous,
  likelyMark,
  type NumberCells,
  provenMark,
  readNumberCells,
  valuesUnder,
} from "../cells/number-cells";
import type { Field } from "../fields";
import type { Grid, GridCell } from "../grid";
import { findTable } from "../steps/table";

/** Ids such as 007, 12E4 or 1-, and account numbers with more digits than a number keeps. */
const CODE = /^0\d|^\d+e\d+$|^\d+-$|^\d{16,}$/i;
const NAMING: readonly (Field | undefined)[] = ["id", "client", "sector", "rating", "country", "assetClass"];

/** A column's numbers, with NaN for each cell that must stay text. As names, 1.1 and 1.10 differ. */
function safeNumbers(grid: Grid, cells: NumberCells, table: readonly NumberCells[], holdsNames: boolean): Float64Array {
  const isCode = (value: number, row: number): boolean => {
    const text = textOf(grid.cells[row][cells.column]);
    return !Number.isNaN(value) && (holdsNames ? !/^[1-9]\d{0,14}$/.test(text) : CODE.test(text));
  };
  const mark = hasAmbiguous(cells) ? (provenMark([cells]) ?? likelyMark(grid, cells, table)) : "point";
  if (!mark || cells.values.some(isCode) || cells.currencies.size > 1) return cells.values.map(() => NaN);
  return valuesUnder(mark, cells);
}

/**
 * A text file's cells as they should stand on a sheet: numbers where there is no doubt, and text elsewhere.
 * The caller gives `percentColumns` a percent format. The sheets of a workbook come back as they are.
 */
export function withNumbers(grid: Grid): Grid {
  if (grid.separator === undefined) return grid;
  const width = grid.cells.reduce((most, { length }) => Math.max(most, length), 0);
  const table = Array.from({ length: width }, (_, column) => readNumberCells(grid, column, 0));
  const names =
    findTable(grid, {})?.columns.flatMap(({ field, index }) => (NAMING.includes(field) ? [index] : [])) ?? [];
  const figures = table.filter(({ column }) => !names.includes(column));
  const numbers = table.map((cells) => safeNumbers(grid, cells, figures, names.includes(cells.column)));
  const isPercent = table.map(
    ({ hasUnit }, column) =>
      hasUnit.includes(1) && numbers[column].every((value, row) => hasUnit[row] || Number.isNaN(value)),
  );
  const cells = grid.cells.map((texts, row) =>
    numbers.map((values, column): GridCell => {
      const staysText = Number.isNaN(values[row]) || (table[column].hasUnit[row] && !isPercent[column]);
      return staysText ? (texts[column] ?? null) : values[row];
    }),
  );
  const percentColumns = [...table.keys()].filter((column) => isPercent[column] && numbers[column].some(Boolean));
  return { top: grid.top, left: grid.left, cells, percentColumns, notes: grid.notes };
}
