import type { Grid, GridCell } from "../../src/portfolio/grid";
import { splitRows } from "../../src/portfolio/steps/split-rows";
import { findTable } from "../../src/portfolio/steps/table";

/**
 * A stray separator in a text file moves the cells after it into the wrong columns, which on a sheet could no longer
 * be seen. Such rows are filled with errors, so that the pane asks about them, and their text stands to the right.
 */
export function markSplitRows(grid: Grid): { marked: Grid; rows: number[] } {
  const table = grid.separator === undefined ? undefined : findTable(grid, {});
  if (!table) return { marked: grid, rows: [] };
  const rows = splitRows(table, [...grid.cells.keys()].slice(table.headerRow + 1));
  const errors = grid.cells[table.headerRow].map((): GridCell => ({ error: "#VALUE!" }));
  const cells = [...grid.cells];
  for (const row of rows) cells[row] = [...errors, cells[row].join(grid.separator)];
  return { marked: { ...grid, cells }, rows };
}
