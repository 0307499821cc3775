// The keys and labels by which the pane refers to tables, sheets and ranges.
import { addressOf } from "../reports/report";
import { type Grid, sheetPrefix } from "../src/import/grid";
import type { SideTable } from "../src/portfolio/side-tables";
import type { Source } from "./workbook";

/** A source as one piece of text, which lists and stored settings hold. "" stands for none. */
export function sourceKey(source: Source): string {
  if (source.kind === "selection") return source.kind;
  if (source.kind !== "range") return `${source.kind}:${source.name}`;
  const { row, column, rows, columns } = source.area;
  return `range:${row},${column},${rows},${columns}:${source.sheet}`;
}

export function sourceOf(key: string): Source | undefined {
  if (key === "selection") return { kind: key };
  const [, kind, name] = /^(table|sheet):(.+)$/s.exec(key) ?? [];
  if (kind === "table" || kind === "sheet") return { kind, name };
  const range = /^range:(\d+),(\d+),(\d+),(\d+):(.+)$/s.exec(key);
  if (!range) return undefined;
  const [row, column, rows, columns] = range.slice(1, 5).map(Number);
  return { kind: "range", sheet: range[5], area: { row, column, rows, columns } };
}

export function sourceLabel(source: Source): string {
  if (source.kind === "selection") return "The selected cells";
  if (source.kind === "range") return sheetPrefix(source.sheet) + addressOf(source.area);
  return `${source.name} (${source.kind})`;
}

export function keyLabel(key: string): string {
  const source = sourceOf(key);
  return source ? sourceLabel(source) : "";
}

/** Where a grid was read from, for reading it again. */
export function rangeOf({ sheet = "", top, left, cells }: Grid): Source {
  const area = { row: top, column: left, rows: Math.max(1, cells.length), columns: cells[0]?.length || 1 };
  return { kind: "range", sheet, area };
}

const COPY = "copy:";

/** The key of a side table that came with loaded settings. It stands in no sheet, so the key holds its figures. */
export function copyKey(table: SideTable): string {
  return COPY + JSON.stringify(table);
}

export const isCopy = (key: string): boolean => key.startsWith(COPY);

export function copyIn(key: string): SideTable | undefined {
  return isCopy(key) ? (JSON.parse(key.slice(COPY.length)) as SideTable) : undefined;
}
