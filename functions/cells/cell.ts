// A single cell as a function gets it: a value, a blank or an error.
import { numberInText } from "../../src/core/typed-number";

/** A cell that shows an error. Only these two codes carry their message into Excel. */
export interface CellError {
  readonly code: "#VALUE!" | "#N/A";
  readonly message: string;
}

export type Value = number | string | boolean;
export type ResultCell = Value | CellError;

/** An argument as Excel hands it over: rows of cells, or null when omitted. */
export type Cells = unknown[][] | null | undefined;

export function isCellError(cell: unknown): cell is CellError {
  return typeof cell === "object" && cell !== null && "code" in cell;
}

export function isBlank(cell: unknown): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

export function isOmitted(cells: Cells): boolean {
  return !cells || cells.every((row) => row.every(isBlank));
}

/** Excel wraps errors and formatted numbers in objects. This gives a CellError or the plain value. */
export function unwrap(cell: unknown): unknown {
  if (typeof cell !== "object" || cell === null || !("basicValue" in cell)) return cell;
  return "type" in cell && cell.type === "Error" ? { code: cell.basicValue, message: "" } : cell.basicValue;
}

/** The number in a cell, stored as text ("3%") or not; NaN if there is none. */
export function numberIn(cell: unknown): number {
  if (typeof cell === "number") return cell;
  const plain = unwrap(cell);
  if (typeof plain === "number") return plain;
  return typeof plain === "string" ? numberInText(plain) : NaN;
}

export function isLabel(cell: unknown): cell is string {
  return typeof cell === "string" && !isBlank(cell) && Number.isNaN(numberIn(cell));
}

/** Completes "pd is …". */
export function describe(cell: unknown): string {
  const plain = unwrap(cell);
  if (isBlank(plain)) return "blank";
  if (isCellError(plain)) return `the error ${plain.code}`;
  if (typeof plain === "string") return `"${plain.length > 40 ? `${plain.slice(0, 40)}…` : plain}"`;
  if (typeof plain === "boolean") return plain ? "TRUE" : "FALSE";
  return typeof plain === "number" ? String(plain) : "not a plain value";
}
