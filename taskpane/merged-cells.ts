// Merged cells as a grid holds them, for both adapters.
import type { Area } from "../reports/report";

/** The merged areas that start in `area`, cut off at its edge and counted from its first cell. Undefined if none. */
export function mergedWithin(area: Area, merged: readonly Area[]): Area[] | undefined {
  const inside = merged
    .map((one) => ({ ...one, row: one.row - area.row, column: one.column - area.column }))
    .filter(({ row, column }) => row >= 0 && column >= 0 && row < area.rows && column < area.columns)
    .map(({ row, column, rows, columns }) => ({
      row,
      column,
      rows: Math.min(rows, area.rows - row),
      columns: Math.min(columns, area.columns - column),
    }));
  return inside.length > 0 ? inside : undefined;
}
