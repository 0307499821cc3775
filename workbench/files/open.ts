import { BooleanNumber, type IWorksheetData, type Styles } from "@univerjs/presets";
import { InputError } from "../../src/numerics/input-error";
import { counted } from "../../src/portfolio/cells/cell-text";
import { checkFileSize } from "../../src/portfolio/files/limits";
import { readGrids } from "../../src/portfolio/files/read-file";
import { withNumbers } from "../../src/portfolio/files/typed-cells";
import { type Grid, rowList } from "../../src/portfolio/grid";
import { blankSheet, cellData } from "../grid/sheet-data";
import type { Spreadsheet } from "../grid/spreadsheet";
import type { Notice } from "../notice";
import type { UniverWorkbook } from "../univer-workbook";
import { markSplitRows } from "./split-rows";

/** The grid keeps an object for each cell, and a browser tab has about 4 GB for them all. */
const MAX_OPENED_CELLS = 5_000_000;

const PERCENT = "0.00####%";
const WIDTH = { least: 11, most: 44, sampledRows: 200 };

const count = (value: number): string => value.toLocaleString("en-US");

function checkSize(grids: readonly Grid[]): void {
  let filled = 0;
  for (const { cells } of grids) for (const row of cells) for (const cell of row) if (cell !== null) filled++;
  if (filled === 0) throw new InputError("It holds no values.");
  if (filled <= MAX_OPENED_CELLS) return;
  throw new InputError(
    `It has ${count(filled)} values, and the workbench opens at most ${count(MAX_OPENED_CELLS)}. Remove the columns that are not needed, or use the command line.`,
  );
}

/** A row with a single entry is a title, which may run on over its neighbours. */
function widthsOf({ cells }: Grid, columns: number): number[] {
  const sample = cells.slice(0, WIDTH.sampledRows).filter((row) => row.filter((cell) => cell !== null).length > 1);
  return Array.from({ length: columns }, (_, column) => {
    const lengths = sample.map(({ [column]: cell = null }) => (typeof cell === "object" ? 0 : String(cell).length));
    return Math.min(WIDTH.most, Math.max(WIDTH.least, 1.15 * Math.max(0, ...lengths) + 3));
  });
}

function gridSheet(grid: Grid, name: string, styles: Styles): Partial<IWorksheetData> {
  const { cells, hiddenRows = [], percentColumns = [] } = grid;
  const columns = cells.reduce((most, { length }) => Math.max(most, length), 0);
  const sheet = blankSheet(name, cells.length, columns, widthsOf(grid, columns));
  const percent = styles.setValue({ n: { pattern: PERCENT } }) ?? undefined;
  cells.forEach((values, row) => {
    const line = (sheet.cellData[row] ??= {});
    values.forEach((value, column) => {
      if (value !== null) line[column] = cellData(value, percentColumns.includes(column) ? percent : undefined);
    });
  });
  for (const row of hiddenRows) sheet.rowData[row] = { hd: BooleanNumber.TRUE };
  return sheet;
}

/** Adds the sheets of a file to the workbook, each cell at the address that it has in the file. */
export async function openFile({ book }: Spreadsheet, workbook: UniverWorkbook, file: File): Promise<Notice> {
  checkFileSize(file.size);
  const grids = readGrids(new Uint8Array(await file.arrayBuffer())).filter(({ cells }) => cells.length > 0);
  checkSize(grids);
  const { marked, rows } = markSplitRows(grids[0]); // a text file has one grid
  const stem = file.name.replace(/\.[^.]*$/, "");
  const styles = book.getWorkbook().getStyles();
  const sheets = grids.with(0, marked).map((grid) => gridSheet(withNumbers(grid), grid.sheet ?? stem, styles));
  const names = await workbook.openSheets(sheets);

  const opened = `Opened ${file.name} as ${names.map((name, i) => `"${name}" (${counted(grids[i].cells.length, "row", "rows")})`).join(", ")}.`;
  if (rows.length > 0) {
    const text = `${opened} A stray "${marked.separator}" gives ${rowList(marked, rows)} more cells than the header. These rows show #VALUE!, with their text to the right of the table.`;
    return { intent: "warning", text };
  }
  return { intent: "success", text: marked.separator ? opened : `${opened} Formulas came in as their values.` };
}
