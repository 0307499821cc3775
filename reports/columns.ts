import { sum } from "../src/numerics/sums";
import type { Column, Table } from "./sheet";

export function summed(header: string, values: Float64Array, format: string): Column {
  return { header, values, format, total: sum(values) };
}

/** The rows by falling `size`. */
export function largestFirst(columns: readonly Column[], size: Float64Array): Table {
  const order = Array.from(size.keys()).sort((a, b) => size[b] - size[a]);
  return { columns: columns.map((column) => ({ ...column, values: order.map((i) => column.values[i]) })) };
}
