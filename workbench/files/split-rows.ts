// Marks the rows of a text file that have more cells than its header.
import { type Grid, type GridCell, rowList } from "../../src/import/grid";
import { splitRows } from "../../src/import/steps/split-rows";
import { findTable } from "../../src/import/steps/table";

/**
 * A stray separator in a text file moves the cells after it into the wrong columns, which on a sheet could no longer
 * be seen. Such rows are filled with errors, so that the pane asks about them, and their text stands to the right.
 */
export function markSplitRows(grid: Grid): Grid {
  const table = grid.separator === undefined ? undefined : findTable(grid, {});
  if (!table) return grid;
  const rows = splitRows(table, [...grid.cells.keys()].slice(table.headerRow + 1));
  if (rows.length === 0) return grid;
  const errors = grid.cells[table.headerRow].map((): GridCell => ({ error: "#VALUE!" }));
  const cells = [...grid.cells];
  for (const row of rows) cells[row] = [...errors, cells[row].join(grid.separator)];
  const note = `A stray separator gives ${rowList(grid, rows)} more cells than the header. Such rows show #VALUE!, with their text to the right.`;
  return { ...grid, cells, notes: [...(grid.notes ?? []), note] };
}
