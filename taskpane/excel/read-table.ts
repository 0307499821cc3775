// Reads a source in Excel into a grid of cells.
import { addressOf, type Area } from "../../reports/report";
import { InputError } from "../../src/core/input-error";
import { countText } from "../../src/core/wording";
import { asShown } from "../../src/import/as-shown";
import { type Grid, type GridCell, sheetPrefix } from "../../src/import/grid";
import type { OnProgress, Source } from "../workbook";
import { patiently, rangeOf } from "./batch";
import { locate } from "./locate";
import { inChunks } from "./read-chunks";
import { readMerged } from "./read-merged";

const MAX_CELLS = 25_000_000;

type Value = string | number | boolean;

interface Chunk {
  readonly cells: GridCell[][];
  readonly hidden: readonly boolean[];
  readonly formats: readonly (readonly string[])[];
  /** The address of the sheet's cells in use, which moves when rows are inserted or deleted. */
  readonly extent: string;
}

const looksLikeError = (value: Value): boolean => typeof value === "string" && value.startsWith("#");

function toCell(value: Value, type?: string): GridCell {
  if (value === "") return null;
  return looksLikeError(value) && type !== "String" ? { error: String(value) } : value;
}

/** Gives nothing if Excel withholds the values, which it may do with no error. */
function readChunk(name: string, area: Area): Promise<Chunk | undefined> {
  return patiently(async (context) => {
    const sheet = context.workbook.worksheets.getItem(name);
    const range = rangeOf(sheet, area).load(["values", "numberFormat", "rowHidden"]);
    const used = sheet.getUsedRange(true).load("address");
    await context.sync();
    const values: Value[][] | null = range.values;
    if (!values || !range.numberFormat) return undefined;

    // Most chunks need neither of these, and each would double the reply.
    const typed = values.some((row) => row.some(looksLikeError)) ? range.load("valueTypes") : undefined;
    const rows = range.rowHidden === null ? range.getRowProperties({ rowHidden: true }) : undefined;
    if (typed || rows) await context.sync();
    if (typed && !typed.valueTypes) return undefined;
    return {
      cells: values.map((row, i) => row.map((value, j) => toCell(value, typed?.valueTypes[i][j]))),
      hidden: values.map((_, i) => (rows ? rows.value[i].rowHidden === true : range.rowHidden)),
      formats: range.numberFormat,
      extent: used.address,
    };
  });
}

async function readChunks(sheet: string, area: Area, onProgress?: OnProgress): Promise<Chunk[]> {
  const chunks = await inChunks(sheet, area, readChunk, onProgress);
  if (chunks.some(({ extent }) => extent !== chunks[0].extent)) {
    throw new InputError(`The sheet "${sheet}" changed while it was being read. Try again.`);
  }
  return chunks;
}

export async function readTable(source: Source, onProgress?: OnProgress): Promise<Grid> {
  const { sheet, area } = await locate(source);
  if (!area) return { sheet, top: 0, left: 0, cells: [] };
  if (area.rows * area.columns > MAX_CELLS) {
    throw new InputError(
      `${sheetPrefix(sheet)}${addressOf(area)} has more than ${countText(MAX_CELLS)} cells. ` +
        "Select only the table, and choose the selection as the source.",
    );
  }
  const chunks = await readChunks(sheet, area, onProgress);
  const cells = chunks.flatMap((chunk) => chunk.cells);
  const formats = chunks.flatMap((chunk) => chunk.formats);
  const percentColumns = asShown(cells, (row, column) => formats[row][column]);
  return {
    sheet,
    top: area.row,
    left: area.column,
    cells,
    hiddenRows: chunks.flatMap(({ hidden }) => hidden).flatMap((hidden, row) => (hidden ? row : [])),
    percentColumns,
    ...(await readMerged(sheet, area)),
  };
}
