// A sheet of the grid in the terms of the xlsx writer.
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import { SheetsFilterService } from "@univerjs/preset-sheets-filter";
import type { Worksheet } from "@univerjs/presets";
import { ROW_POINTS } from "../../reports/style";
import type { XlsxCell, XlsxRow, XlsxSheet } from "../../reports/xlsx/book";
import { chartsOf, pageOf } from "../charts/sheet-charts";
import { listsOf } from "../grid/lists";
import { cellReader, usedArea } from "../grid/read-cells";
import { areaOfRange, PIXELS_PER_CHARACTER } from "../grid/sheet-data";
import type { Spreadsheet } from "../grid/spreadsheet";
import { ADD_IN_PREFIX } from "./stored-formula";
import { styleReader } from "./xlsx-style";

/** Gives a formula as the file stores it. */
type Translate = (formula: string) => string;

/** Excel would take one cell of a range, as it once did, unless a formula is marked as one on arrays. */
const MAY_MEET_ARRAYS = new RegExp(`[:{]|_xlfn|${ADD_IN_PREFIX}|OFFSET|INDIRECT`);

function formulaReader(
  { book, services }: Spreadsheet,
  sheet: Worksheet,
  translate: Translate,
): (row: number, column: number) => Pick<XlsxCell, "formula" | "spill"> | undefined {
  const [formulas, unitId, sheetId] = [services.get(FormulaDataModel), book.getId(), sheet.getSheetId()];
  const spills = formulas.getArrayFormulaRange()[unitId]?.[sheetId];
  return (row, column) => {
    const { f, si } = sheet.getCellRaw(row, column) ?? {};
    const typed = f || (si && formulas.getFormulaStringByCell(row, column, sheetId, unitId));
    if (!typed) return undefined;
    const [formula, range] = [translate(typed), spills?.[row]?.[column]];
    const isBlocked = sheet.getCellRaw(row, column)?.v === "#SPILL!";
    if (range && !isBlocked) return { formula, spill: areaOfRange(range) };
    return { formula, spill: MAY_MEET_ARRAYS.test(formula) ? { row, column, rows: 1, columns: 1 } : undefined };
  };
}

/** Formulas give way to their values, unless there is a way to `translate` them. */
export function xlsxSheet(spreadsheet: Spreadsheet, sheet: Worksheet, name: string, translate?: Translate): XlsxSheet {
  const sheetId = sheet.getSheetId();
  const [valueAt, styleAt] = [cellReader(spreadsheet, sheetId), styleReader(sheet)];
  const formulaAt = translate && formulaReader(spreadsheet, sheet, translate);
  const charts = chartsOf(sheet);
  const entered = areaOfRange(sheet.getCellMatrix().getDataRange());
  const areas = [usedArea(spreadsheet, sheetId), entered, ...charts.map(({ at }) => at)];
  const width = Math.max(...areas.map(({ column, columns }) => column + columns));
  // Rows are roomier on the screen than on paper.
  const pointsPerPixel = ROW_POINTS / sheet.getConfig().defaultRowHeight;

  const rowAt = (row: number): XlsxRow => ({
    cells: Array.from({ length: width }, (_, column) => {
      const value = valueAt(row, column);
      if (value === null && !sheet.getCellRaw(row, column)) return undefined;
      const calculated = formulaAt?.(row, column);
      return { value: calculated ? (value ?? "") : value, style: styleAt(row, column), ...calculated };
    }),
    height: Math.round(sheet.getRowManager().getRowHeight(row) * pointsPerPixel),
    hidden: !sheet.getRowVisible(row),
  });
  const filter = spreadsheet.services.get(SheetsFilterService).getFilterModel(spreadsheet.book.getId(), sheetId);
  const { xSplit, ySplit } = sheet.getFreeze();
  return {
    name,
    columns: Array.from({ length: width }, (_, column) => ({
      width: sheet.getColumnWidth(column) / PIXELS_PER_CHARACTER,
      hidden: !sheet.getColVisible(column),
    })),
    rows: Math.max(...areas.map(({ row, rows }) => row + rows)),
    rowAt,
    charts,
    merged: sheet.getMergeData().map(areaOfRange),
    lists: listsOf(spreadsheet, sheetId),
    filter: filter ? areaOfRange(filter.getRange()) : undefined,
    frozen: { rows: ySplit, columns: xSplit },
    page: pageOf(sheet),
    gridlines: Boolean(sheet.getConfig().showGridlines),
  };
}
