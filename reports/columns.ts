// Small helpers for the columns of tables, and for the cells that charts draw on.
import { sum } from "../src/numerics/sums";
import { BLANK_NAME } from "../src/portfolio/portfolio";
import type { Area } from "./report";
import type { Column, Table } from "./sheet";

export function summed(header: string, values: Float64Array, format: string): Column {
  return { header, values, format, total: sum(values) };
}

/** The rows by falling `size`, unless they are those of a rating scale. */
export function largestFirst(columns: readonly Column[], size: Float64Array, isOrdered = false): Table {
  const order = largestOrder(size, size.length, isOrdered);
  return { columns: columns.map((column) => ({ ...column, values: order.map((i) => column.values[i]) })) };
}

/** The places by falling size. On a rating scale, the first so many then go back into the scale's order. */
export function largestOrder(sizes: ArrayLike<number>, shown: number, isOrdered = false): number[] {
  const order = Array.from(sizes, (_, k) => k).sort((a, b) => sizes[b] - sizes[a]);
  return isOrdered ? [...order.slice(0, shown).sort((a, b) => a - b), ...order.slice(shown)] : order;
}

/** A segment whose cells were left empty still needs a name in a table or on an axis. */
export const shownName = (name: string): string => (name.trim() === "" ? BLANK_NAME : name);

/** A name that is too long loses its middle, by whole words if it can, since like names tend to differ at the end. */
export function shortName(name: string, room: number): string {
  if (name.length <= room) return name;
  const [first, ...words] = name.split(/(?=[ _-])/);
  let end = "";
  while (words.length > 0 && first.length + 1 + words[words.length - 1].length + end.length <= room)
    end = words.pop() + end;
  if (end !== "") return `${first}…${end}`;
  const [letters, half] = [[...name], (room - 1) >> 1];
  return [...letters.slice(0, room - 1 - half), "…", ...letters.slice(-half)].join("");
}

/** At most so many rows of an area, starting with its row number `from`. */
export function rowsOf(area: Area, from: number, rows: number): Area {
  return { ...area, row: area.row + from, rows: Math.min(rows, area.rows - from) };
}
