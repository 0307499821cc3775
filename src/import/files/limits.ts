// The largest files that are read. Larger ones are refused before they exhaust the memory.
import { InputError } from "../../core/input-error";

const MAX_FILE_BYTES = 250_000_000;
/** Of one sheet of an xlsx file, unpacked. A string cannot be much longer. */
export const MAX_SHEET_BYTES = 500_000_000;
const MAX_CELLS = 30_000_000;

export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(
    `The file has ${Math.ceil(bytes / 1e6)} MB, but at most ${MAX_FILE_BYTES / 1e6} MB can be read.`,
  );
}

export function checkCellCount(cells: number): void {
  if (cells <= MAX_CELLS) return;
  throw new InputError(
    `The file has more than ${MAX_CELLS / 1e6} million cells. Remove the columns that are not needed.`,
  );
}
