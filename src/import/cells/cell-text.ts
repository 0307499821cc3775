// The text of a cell, the tests for blanks and errors, and how messages quote a cell.
import { countText } from "../../core/wording";
import type { GridCell } from "../grid";

/** A row of a text file may end before the column that is asked for. */
export type Cell = GridCell | undefined;

const INVISIBLE = /[\0\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
const ERROR_AS_TEXT = /^#(?:N\/A|NV|[A-ZÄÖÜ]+!|DIV\/0!|NAME\?)$/;
const NO_VALUE = /^(?:|[-–—]|n\/a|n\.a\.|null|nan|k\.\s?a\.)$/i;
const LONGEST_QUOTE = 40;

/** What a cell shows, without outer spaces and invisible characters. */
export function textOf(cell: Cell): string {
  if (typeof cell === "string") return cell.replace(INVISIBLE, "").trim();
  if (cell === null || cell === undefined) return "";
  return typeof cell === "object" ? cell.error : String(cell);
}

export function isBlank(cell: Cell): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined;
  // Nearly every cell starts with a visible ASCII character, which spares the search for invisible ones.
  const first = cell.charCodeAt(0);
  return !(first > 32 && first < 127) && textOf(cell) === "";
}

/** Blank, or a placeholder such as "n/a". "NA" does not count, since it may be Namibia or North America. */
export function isMissing(cell: Cell): boolean {
  return NO_VALUE.test(textOf(cell));
}

/** An error cell, also as a text file spells it. */
export function isError(cell: Cell): boolean {
  if (typeof cell !== "string") return typeof cell === "object" && cell !== null;
  return cell.includes("#") && ERROR_AS_TEXT.test(textOf(cell));
}

/** The indices of a row's cells that are not blank. */
export function filledIn(row: readonly Cell[]): number[] {
  return [...row.keys()].filter((column) => !isBlank(row[column]));
}

export function quoted(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, " ");
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}

/** Completes "PD is …". */
export function described(cell: Cell): string {
  if (isBlank(cell)) return "blank";
  if (isError(cell)) return `the error ${textOf(cell)}`;
  return typeof cell === "number" ? String(cell) : quoted(textOf(cell));
}

/** "1 row", "1,200 rows". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${countText(count)} ${count === 1 ? one : many}`;
}

export function amountText(amount: number): string {
  return amount.toLocaleString("en-US", { maximumFractionDigits: Math.abs(amount) < 1 ? 6 : 2 });
}
