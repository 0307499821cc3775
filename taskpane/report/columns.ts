import { sum } from "../../src/numerics/sums";
import type { Area } from "./report";
import type { Column, Table } from "./sheet";

const LARGEST_CHARTED = 10;

export function summed(header: string, values: Float64Array, format: string): Column {
  return { header, values, format, total: sum(values) };
}

/** The rows by falling `size`. */
export function largestFirst(columns: readonly Column[], size: Float64Array): Table {
  const order = Array.from(size.keys()).sort((a, b) => size[b] - size[a]);
  return { columns: columns.map((column) => ({ ...column, values: order.map((i) => column.values[i]) })) };
}

/** The cells of such a table that a bar chart has room for. */
export function charted(area: Area): Area {
  return { ...area, rows: Math.min(area.rows, LARGEST_CHARTED) };
}
