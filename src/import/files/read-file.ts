// Turns the bytes of a CSV or xlsx file into grids, and refuses other formats.
import { InputError } from "../../core/input-error";
import type { Grid } from "../grid";
import { withMergedFilled } from "../steps/merged-cells";
import { findTable } from "../steps/table";
import { readCsv } from "./csv";
import { checkFileSize } from "./limits";
import { decodeText } from "./text";
import { type ReadOptions, readXlsx } from "./xlsx";

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const MARKUP = /^\s*(?:<\?xml|<!doctype|<html|<table|%PDF)/i;
const GARBLED = "The file is not Unicode and was read as Windows-1252, so names may be garbled. Save it as UTF-8.";

/** Text has few control characters beyond spaces, line ends and the zeros that pad fixed-width fields. */
function isBinary(text: string): boolean {
  const start = text.slice(0, 4096);
  return (start.match(/[^\P{Cc}\s\0]/gu)?.length ?? 0) > start.length / 50;
}

/** For a sheet that will not keep its merged cells. */
function withoutMerges(grid: Grid): Grid {
  const table = grid.merged && findTable(grid, {});
  if (!table) return grid;
  const amounts = table.columns.filter(({ mentions }) => "exposure" in mentions).map(({ index }) => index);
  return withMergedFilled(grid, table.firstRow, amounts);
}

/** The one table of a text file, or the visible sheets of an xlsx file. The content decides, not the file's name. */
export function readGrids(bytes: Uint8Array, options: ReadOptions = {}): Grid[] {
  checkFileSize(bytes.length);
  const startsWith = (signature: number[]): boolean => signature.every((byte, i) => bytes[i] === byte);
  if (startsWith(ZIP)) return options.asStored ? readXlsx(bytes, options).map(withoutMerges) : readXlsx(bytes);
  if (startsWith(COMPOUND_FILE))
    throw new InputError("The file is an old .xls workbook or is encrypted. Save it as xlsx or CSV, with no password.");
  const { text, isGarbled } = decodeText(bytes);
  if (text.trim() === "") throw new InputError("The file is empty.");
  if (MARKUP.test(text) || isBinary(text))
    throw new InputError("The file is neither CSV nor xlsx. Open it in Excel and save it as one of these.");
  return [{ ...readCsv(text), notes: isGarbled ? [GARBLED] : undefined }];
}
