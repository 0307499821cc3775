// Gives every row of a cell that is merged down a column its value, as the reader of the sheet sees it.
import type { Grid } from "../grid";

/**
 * Fills from `firstRow` on. An amount must be among the columns to `skip`, since it stands for all of its rows together
 * and would otherwise count several times.
 */
export function withMergedFilled(grid: Grid, firstRow: number, skip: readonly (number | undefined)[]): Grid {
  const areas = grid.merged?.filter(({ row, column, rows }) => rows > 1 && row >= firstRow && !skip.includes(column));
  if (!areas?.length) return grid;
  const cells = [...grid.cells];
  for (const { row, column, rows } of areas) {
    const value = grid.cells[row]?.[column] ?? null;
    for (let at = row + 1; value !== null && at < Math.min(row + rows, cells.length); at++)
      if (cells[at][column] === null && cells[at].some((cell) => cell !== null))
        cells[at] = cells[at].with(column, value);
  }
  return { ...grid, cells };
}
