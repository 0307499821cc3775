// A function's result in the form that Excel takes, cut down if it would pass Excel's limit on size.
import { countText } from "../src/core/wording";
import { type CellError, isCellError, type ResultCell, type Value } from "./cells/cell";

export type ExcelCell = Value | CustomFunctions.Error;

/** A lone error is thrown, which every build of Excel shows with its message. In a spill, each cell has its own. */
export interface ExcelResult {
  readonly value: ExcelCell[][] | CustomFunctions.Error;
  /** What it adds to a request. */
  readonly bytes: number;
}

/** Past 5 MB a cell would show #BUSY! for ever. This leaves room for the message around the results. */
export const MAX_BYTES = 4_900_000;
/** The call's number, its status and its timings. */
const BYTES_AROUND_A_RESULT = 60;
/** An error cell takes about 300 bytes with its message, and half as much without. */
const MESSAGES_KEPT = 1000;
const LEAST_ERROR_BYTES = 100;
const LIMIT = "the 5 MB that Excel takes from a function";

type ToError = (error: CellError) => CustomFunctions.Error;

function measured(value: ExcelResult["value"]): ExcelResult {
  const text = JSON.stringify(Array.isArray(value) ? value : (value.message ?? ""));
  // In UTF-8 a character beyond ASCII takes up to three bytes.
  return { value, bytes: BYTES_AROUND_A_RESULT + text.length + 2 * (text.match(/[^ -~]/g)?.length ?? 0) };
}

function converted(rows: readonly ResultCell[][], toError: ToError): ExcelResult {
  const cells = rows.map((row) => row.map((cell) => (isCellError(cell) ? toError(cell) : cell)));
  const [[first]] = cells;
  return measured(cells.length === 1 && cells[0].length === 1 && typeof first === "object" ? first : cells);
}

function withFewMessages(rows: readonly ResultCell[][]): ResultCell[][] {
  let errors = 0;
  return rows.map((row) =>
    row.map((cell) => (isCellError(cell) && ++errors > MESSAGES_KEPT ? { ...cell, message: "" } : cell)),
  );
}

/** The rows of errors that end a result, as from ranges that run on below the data, shrink to one that says so. */
function withoutTrailingErrors(rows: readonly ResultCell[][]): readonly ResultCell[][] {
  const kept = rows.findLastIndex((row) => !row.every(isCellError)) + 1;
  if (kept === rows.length) return rows;
  const { code, message } = rows[kept][0] as CellError;
  const which = `Rows ${countText(kept + 1)} to ${countText(rows.length)} are all errors, too many to show`;
  return [...rows.slice(0, kept), rows[kept].map(() => ({ code, message: `${which}. The first: ${message}` }))];
}

function tooLarge(rows: readonly ResultCell[][]): CellError {
  const errors = rows.flat().filter(isCellError);
  const message =
    errors.length > MESSAGES_KEPT
      ? `${countText(errors.length)} cells of the result are errors, which take it past ${LIMIT}. The first: ${errors[0].message}`
      : `The result is larger than ${LIMIT}. Split the range between formulas.`;
  return { code: "#VALUE!", message };
}

/** Gives up as little as it can: first the messages of the later errors, then the errors at the end. */
export function toExcel(rows: ResultCell[][], toError: ToError): ExcelResult {
  let errors = 0;
  for (const row of rows) for (const cell of row) if (typeof cell === "object") errors++;
  // Making a million error objects only to find that they do not fit would hold the page for seconds.
  const mayAllFit = errors * LEAST_ERROR_BYTES <= MAX_BYTES;
  const forms = [...(mayAllFit ? [() => rows, () => withFewMessages(rows)] : []), () => withoutTrailingErrors(rows)];
  for (const form of forms) {
    const result = converted(form(), toError);
    if (result.bytes <= MAX_BYTES) return result;
  }
  return converted([[tooLarge(rows)]], toError);
}
