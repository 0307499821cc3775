// Finds the rows of a text file in which an unquoted separator, such as a decimal comma, has split a cell in two.
import { isBlank, textOf } from "../cells/cell-text";
import { isRate } from "../fields";
import type { GridCell } from "../grid";
import type { Table } from "./table";

const DIGITS = /^\d+$/;
/** The second piece of a split 0,01. No rate is written with such a leading zero. */
const DECIMALS = /^0\d+$/;

/** Among these rows of a text file, those in which a separator has split a cell, so that the cells after it have moved. */
export function splitRows({ grid, headerRow, columns }: Table, rows: readonly number[]): number[] {
  const { cells, separator } = grid;
  if (separator === undefined) return [];
  const width = cells[headerRow].length;
  const last = cells[headerRow].findLastIndex((cell) => !isBlank(cell));
  // Extra separators at the end of a row are harmless, unless a split may have pushed a blank last cell there.
  const mayEndBlank = rows.some((row) => cells[row].length === width && isBlank(cells[row][last]));
  const isLonger = (row: number): boolean =>
    cells[row].length > width &&
    (!cells[row].slice(width).every(isBlank) || (mayEndBlank && !isBlank(cells[row][last])));
  if (separator !== ",") return rows.filter(isLonger);
  // A split row may still have the usual length, if its last cell was unused.
  const rates = columns.flatMap(({ field, index }) => (field && isRate(field) ? [index] : []));
  const hasSpareEnd = rows.some((row) => isBlank(cells[row][last + 1]));
  const hasPieces = (row: readonly GridCell[]): boolean =>
    rates.some((column) => row[column - 1] === "0" && DECIMALS.test(textOf(row[column]))) ||
    (hasSpareEnd && DIGITS.test(textOf(row[last + 1])) && DIGITS.test(textOf(row[last])));
  return rows.filter((row) => isLonger(row) || hasPieces(cells[row]));
}
