// Reads the values and styles of cells from the grid.
import { ERROR_TYPE_SET, type ErrorType, FormulaDataModel } from "@univerjs/preset-sheets-core";
import {
  BuildTextUtils,
  CellValueType,
  type ICellData,
  type IObjectMatrixPrimitiveType,
  type IStyleData,
  type Nullable,
  type Worksheet,
} from "@univerjs/presets";
import type { Area } from "../../reports/report";
import { asShown } from "../../src/import/as-shown";
import type { Grid, GridCell } from "../../src/import/grid";
import type { Spreadsheet } from "./spreadsheet";

type Matrix = IObjectMatrixPrimitiveType<Nullable<ICellData>>;

/** What was entered in a sheet, and what has spilled into it. Univer's own getters round the one or omit the other. */
function layers({ book, services }: Spreadsheet, sheetId: string): [entered: Matrix, spilled: Matrix] {
  return [
    book.getWorkbook().getSheetBySheetId(sheetId)?.getCellMatrix().getMatrix() ?? {},
    services.get(FormulaDataModel).getArrayFormulaCellData()[book.getId()]?.[sheetId] ?? {},
  ];
}

export function plainCell(cell: Nullable<ICellData>): GridCell {
  if (cell?.p?.body) return BuildTextUtils.transform.getPlainText(cell.p.body.dataStream) || null;
  const value = cell?.v ?? "";
  if (value === "") return null;
  if (cell?.t === CellValueType.BOOLEAN) return Boolean(value);
  const isError = cell?.t !== CellValueType.FORCE_STRING && ERROR_TYPE_SET.has(value as ErrorType);
  return isError ? { error: String(value) } : value;
}

export function calculatedCells(
  spreadsheet: Spreadsheet,
  sheetId: string,
): (row: number, column: number) => Nullable<ICellData> {
  const [entered, spilled] = layers(spreadsheet, sheetId);
  return (row, column) => spilled[row]?.[column] ?? entered[row]?.[column];
}

export function cellReader(spreadsheet: Spreadsheet, sheetId: string): (row: number, column: number) => GridCell {
  const cellAt = calculatedCells(spreadsheet, sheetId);
  return (row, column) => plainCell(cellAt(row, column));
}

export function readArea(spreadsheet: Spreadsheet, sheetId: string, area: Area): GridCell[][] {
  const cellAt = cellReader(spreadsheet, sheetId);
  return Array.from({ length: area.rows }, (_, i) =>
    Array.from({ length: area.columns }, (_, j) => cellAt(area.row + i, area.column + j)),
  );
}

/** The smallest rectangle around the values of a sheet, or of a part of it. */
export function usedArea(spreadsheet: Spreadsheet, sheetId: string, within?: Area): Area {
  const { row: top = 0, column: left = 0, rows = Infinity, columns = Infinity } = within ?? {};
  let [firstRow, firstColumn, lastRow, lastColumn] = [Infinity, Infinity, -1, -1];
  for (const layer of layers(spreadsheet, sheetId)) {
    for (const row of Object.keys(layer).map(Number)) {
      if (row < top || row >= top + rows) continue;
      for (const column of Object.keys(layer[row] ?? {}).map(Number)) {
        if (column < left || column >= left + columns || plainCell(layer[row][column]) === null) continue;
        firstRow = Math.min(firstRow, row);
        lastRow = Math.max(lastRow, row);
        firstColumn = Math.min(firstColumn, column);
        lastColumn = Math.max(lastColumn, column);
      }
    }
  }
  if (lastRow < 0) return { row: top, column: left, rows: 0, columns: 0 };
  return { row: firstRow, column: firstColumn, rows: lastRow - firstRow + 1, columns: lastColumn - firstColumn + 1 };
}

export function styleAt(sheet: Worksheet, row: number, column: number): IStyleData {
  return sheet.getComposedCellStyleByCellData(row, column, sheet.getCellRaw(row, column));
}

export function readGrid(spreadsheet: Spreadsheet, sheet: Worksheet, within?: Area): Grid {
  const area = usedArea(spreadsheet, sheet.getSheetId(), within);
  const cells = readArea(spreadsheet, sheet.getSheetId(), area);
  const percentColumns = asShown(cells, (i, j) => styleAt(sheet, area.row + i, area.column + j).n?.pattern ?? "");
  return {
    sheet: sheet.getName(),
    top: area.row,
    left: area.column,
    cells,
    hiddenRows: [...cells.keys()].filter((i) => !sheet.getRowVisible(area.row + i)),
    percentColumns,
  };
}
