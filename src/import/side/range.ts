// Cuts the range that a user has named, such as A3:F12, out of a grid.
import { InputError } from "../../core/input-error";
import type { Grid } from "../grid";

const RANGE = /^\$?([a-z]{1,3})\$?([1-9]\d*):\$?([a-z]{1,3})\$?([1-9]\d*)$/i;

export function isRange(text: string): boolean {
  return RANGE.test(text.trim());
}

const columnNumber = (letters: string): number =>
  [...letters.toUpperCase()].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);

/** The part of the grid that lies in the range, which is given in the sheet's own addresses. */
export function withinRange(grid: Grid, range: string | undefined): Grid {
  if (range === undefined) return grid;
  const [, ...corners] = RANGE.exec(range.trim()) ?? [];
  if (corners.length === 0) throw new InputError(`The range is "${range}", but must be like A3:F12.`);
  const [rows, columns] = [
    [corners[1], corners[3]].map((row) => Number(row) - grid.top),
    [corners[0], corners[2]].map((letters) => columnNumber(letters) - grid.left),
  ].map((ends) => [Math.max(0, Math.min(...ends) - 1), Math.max(0, ...ends)]);
  const cells = grid.cells.slice(...rows).map((row) => row.slice(...columns));
  if (!cells.some((row) => row.some((cell) => cell !== null))) throw new InputError(`The range ${range} is empty.`);
  return {
    ...grid,
    top: grid.top + rows[0],
    left: grid.left + columns[0],
    cells,
    hiddenRows: grid.hiddenRows?.map((row) => row - rows[0]).filter((row) => row >= 0 && row < cells.length),
    merged: grid.merged?.map((area) => ({ ...area, row: area.row - rows[0], column: area.column - columns[0] })),
    percentColumns: grid.percentColumns?.map((column) => column - columns[0]).filter((column) => column >= 0),
  };
}
