import type { Worksheet } from "@univerjs/presets";
import writeExcelFile, { type CellObject, type SheetOptions } from "write-excel-file/universal";
import type { Chart } from "../../reports/report";
import { sumOf } from "../../src/numerics/sums";
import { drawChart } from "../../taskpane/chart/draw-chart";
import { freeSheetName } from "../../taskpane/workbook";
import { chartsOf, chartValues } from "../charts/sheet-charts";
import { readArea, styleAt, usedArea } from "../grid/read-cells";
import { PIXELS_PER_CHARACTER } from "../grid/sheet-data";
import type { Spreadsheet } from "../grid/spreadsheet";
import type { Notice } from "../notice";
import { xlsxCell } from "./xlsx-cell";

type Picture = NonNullable<SheetOptions<Blob>["images"]>[number];

const SCREEN_DPI = 96;

async function picture(spreadsheet: Spreadsheet, sheet: Worksheet, chart: Chart): Promise<Picture> {
  const { row, column, rows, columns } = chart.at;
  const width = sumOf(columns, (j) => sheet.getColumnWidth(column + j));
  const height = sumOf(rows, (i) => sheet.getRowHeight(row + i));
  const frame = document.body.appendChild(document.createElement("div"));
  frame.style.cssText = `position: fixed; visibility: hidden; width: ${width}px; height: ${height}px`;
  const canvas = frame.appendChild(document.createElement("canvas"));
  const drawn = drawChart(canvas, chart, chartValues(spreadsheet, sheet));

  const paper = new OffscreenCanvas(canvas.width, canvas.height);
  const pen = paper.getContext("2d") as OffscreenCanvasRenderingContext2D;
  pen.fillStyle = "white";
  pen.fillRect(0, 0, paper.width, paper.height);
  pen.drawImage(canvas, 0, 0);
  drawn.destroy();
  frame.remove();

  const content = await paper.convertToBlob();
  const anchor = { row: row + 1, column: column + 1 };
  return { content, contentType: content.type, width, height, dpi: SCREEN_DPI, anchor, title: chart.title };
}

function rowsOf(spreadsheet: Spreadsheet, sheet: Worksheet): (CellObject | null)[][] {
  const used = usedArea(spreadsheet, sheet.getSheetId());
  const area = { row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
  return readArea(spreadsheet, sheet.getSheetId(), area).map((cells, row) =>
    cells.map((cell, column) =>
      cell === null && !sheet.getCellRaw(row, column) ? null : xlsxCell(cell, styleAt(sheet, row, column)),
    ),
  );
}

function save(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Values only: to an Excel without the add-in, our formulas would be #NAME?. */
export async function downloadSheet(spreadsheet: Spreadsheet): Promise<Notice> {
  const { book, calculation } = spreadsheet;
  const sheet = book.getActiveSheet().getSheet();
  if (book.isCellEditing()) await book.endEditingAsync(true);
  await calculation.settled();

  const rows = rowsOf(spreadsheet, sheet);
  const charts = chartsOf(sheet);
  const images = await Promise.all(charts.map((chart) => picture(spreadsheet, sheet, chart)));
  const length = Math.max(rows[0]?.length ?? 0, ...charts.map(({ at }) => at.column + at.columns));
  const { xSplit, ySplit } = sheet.getFreeze();
  const options: SheetOptions<Blob> = {
    sheet: freeSheetName(sheet.getName(), []),
    columns: Array.from({ length }, (_, column) => ({ width: sheet.getColumnWidth(column) / PIXELS_PER_CHARACTER })),
    stickyColumnsCount: xSplit,
    stickyRowsCount: ySplit,
    images,
  };
  const name = `${sheet.getName()}.xlsx`;
  save(await writeExcelFile(rows, options, { fontFamily: "Arial", fontSize: 10 }).toBlob(), name);
  const pictures = images.length > 0 ? ", and charts are pictures" : "";
  return { intent: "success", text: `Downloaded ${name}. In it, formulas are replaced by their values${pictures}.` };
}
