// Opens a file in the workbench: as more sheets, or as the whole workbook that was saved here.
import {
  BooleanNumber,
  isDefaultFormat,
  isTextFormat,
  type IWorksheetData,
  numfmt,
  type Styles,
} from "@univerjs/presets";
import { InputError } from "../../src/core/input-error";
import { counted } from "../../src/import/cells/cell-text";
import { checkFileSize } from "../../src/import/files/limits";
import { readGrids } from "../../src/import/files/read-file";
import { withNumbers } from "../../src/import/files/typed-cells";
import type { Grid } from "../../src/import/grid";
import { blankSheet, cellData } from "../grid/sheet-data";
import type { Spreadsheet } from "../grid/spreadsheet";
import type { Notice } from "../notice";
import { fromRecords, NewerFormat, type Records } from "../storage/format";
import { Store } from "../storage/store";
import type { UniverWorkbook } from "../univer-workbook";
import { readOwnCopy } from "./own-copy";
import { markSplitRows } from "./split-rows";

/** The grid keeps an object for each cell, and a browser tab has about 4 GB for them all. */
const MAX_OPENED_CELLS = 5_000_000;

const PERCENT = "0.00####%";
const WIDTH = { least: 11, most: 44, sampledRows: 200 };

function checkSize(grids: readonly Grid[]): void {
  let filled = 0;
  for (const { cells } of grids) for (const row of cells) for (const cell of row) if (cell !== null) filled++;
  if (filled === 0) throw new InputError("It holds no values.");
  if (filled <= MAX_OPENED_CELLS) return;
  throw new InputError(
    `It has ${counted(filled, "value")}, and the workbench opens at most ${MAX_OPENED_CELLS / 1e6} million. Remove the columns that are not needed, or use the command line.`,
  );
}

/** Undefined for none. The text format is left out, since under it the grid's formulas would pass over a number. */
function formatOf(grid: Grid, row: number, column: number): string | undefined {
  if (grid.percentColumns?.includes(column)) return PERCENT;
  const format = grid.formatAt?.(row, column);
  return !format || isDefaultFormat(format) || isTextFormat(format) ? undefined : format;
}

function shownLength(grid: Grid, row: number, column: number): number {
  const cell = grid.cells[row][column] ?? null;
  const format = typeof cell === "number" && formatOf(grid, row, column);
  if (format) return numfmt.format(format, cell, { throws: false }).length;
  return typeof cell === "object" ? 0 : String(cell).length;
}

/** A row with a single entry is a title, which may run on over its neighbours. */
function widthsOf(grid: Grid, columns: number): number[] {
  const top = grid.cells.slice(0, WIDTH.sampledRows);
  const sample = [...top.keys()].filter((row) => top[row].filter((cell) => cell !== null).length > 1);
  return Array.from({ length: columns }, (_, column) => {
    const lengths = sample.map((row) => shownLength(grid, row, column));
    return Math.min(WIDTH.most, Math.max(WIDTH.least, 1.15 * Math.max(0, ...lengths) + 3));
  });
}

function gridSheet(grid: Grid, name: string, styles: Styles): Partial<IWorksheetData> {
  const { cells, hiddenRows = [] } = grid;
  const columns = cells.reduce((most, { length }) => Math.max(most, length), 0);
  const sheet = blankSheet(name, cells.length, columns, widthsOf(grid, columns));
  const ids = new Map<string, string | undefined>();
  const styleOf = (pattern: string | undefined): string | undefined => {
    if (pattern && !ids.has(pattern)) ids.set(pattern, styles.setValue({ n: { pattern } }) ?? undefined);
    return pattern && ids.get(pattern);
  };
  cells.forEach((values, row) => {
    const line = (sheet.cellData[row] ??= {});
    values.forEach((value, column) => {
      if (value !== null) line[column] = cellData(value, styleOf(formatOf(grid, row, column)));
    });
  });
  for (const row of hiddenRows) sheet.rowData[row] = { hd: BooleanNumber.TRUE };
  return sheet;
}

/** Where a file is opened. */
interface Workbench {
  readonly spreadsheet: Spreadsheet;
  readonly workbook: UniverWorkbook;
  /** Loads the page again from what is stored. */
  reload(): void;
}

/** Adds the sheets of a file to the workbook, each cell at the address that it has in the file. */
async function addSheets(
  name: string,
  bytes: Uint8Array,
  { spreadsheet, workbook }: Workbench,
  warnings: string[] = [],
): Promise<Notice> {
  const found = readGrids(bytes, { asStored: true }).filter(({ cells }) => cells.length > 0);
  checkSize(found);
  const grids = found.map(markSplitRows).map(withNumbers);
  const stem = name.replace(/\.[^.]*$/, "");
  const styles = spreadsheet.book.getWorkbook().getStyles();
  const names = await workbook.openSheets(grids.map((grid) => gridSheet(grid, grid.sheet ?? stem, styles)));

  const added = names.map((sheet, i) => `"${sheet}" (${counted(grids[i].cells.length, "row")})`);
  const doubts = [...warnings, ...grids.flatMap(({ notes = [] }) => notes)];
  const remarks = found[0].separator ? doubts : ["Formulas came in as their values.", ...doubts];
  const text = [`Opened ${name} as ${added.join(", ")}.`, ...remarks].join(" ");
  return { intent: doubts.length > 0 ? "warning" : "success", text };
}

/** Why a workbook that was saved here cannot be opened whole, if that is so. */
function faultOf(copy: Records | "changed"): string | undefined {
  if (copy === "changed") return "Another program has changed it since the workbench saved it";
  try {
    fromRecords(copy);
    return undefined;
  } catch (error) {
    return error instanceof NewerFormat ? "A newer version of Obligor saved it" : "It is damaged";
  }
}

/** A workbook that was saved here can take the place of the present one, if the user says so. */
export async function openFile(file: File, workbench: Workbench): Promise<Notice> {
  checkFileSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const add = (...warnings: string[]): Promise<Notice> => addSheets(file.name, bytes, workbench, warnings);
  const copy = readOwnCopy(bytes);
  if (!copy) return add();
  const fault = faultOf(copy);
  if (fault || copy === "changed") return add(`${fault}, so its charts and settings were left out.`);

  async function replace(records: Records): Promise<undefined> {
    // Written as if by another tab, so that a save of this one that is still to come cannot overwrite it.
    await new Store().write(records, [...records.keys()], true);
    workbench.reload();
  }
  return {
    intent: "warning",
    text: `${file.name} is a whole workbook. It can replace all the sheets and settings here, which cannot be undone.`,
    choices: { "Replace my workbook": () => replace(copy), "Add its sheets as values": () => add() },
  };
}
