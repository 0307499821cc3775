// Makes the data of a new sheet for Univer, empty or from a report.
import {
  BooleanNumber,
  CellValueType,
  HorizontalAlign,
  type ICellData,
  type IRange,
  type IStyleData,
  type IWorksheetData,
  type Styles,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/presets";
import { type Area, areaOf, type Content, type Report } from "../../reports/report";
import { ROW_POINTS, STYLES } from "../../reports/style";
import { type CellStyle, isAmbiguousText } from "../../reports/xlsx/book";
import { blockStyles, cellLists, mergedCells } from "../../reports/xlsx/reports-xlsx";
import { type GridCell, MAX_SHEET } from "../../src/import/grid";

export const NEW_SHEET = { rows: 10_000, columns: 52 };
export const PIXELS_PER_CHARACTER = 7;
export const GRID_FONT_POINTS = 10;

const ROW_PIXELS = 22;
const GRIDLINES = "#E6E8EB";
const DEFAULT_STYLE: IStyleData = { fs: GRID_FONT_POINTS, vt: VerticalAlign.MIDDLE, pd: { l: 4, r: 4 } };

export function rangeOfArea({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function areaOfRange({ startRow, startColumn, endRow, endColumn }: IRange): Area {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}

export function cellData(content: Content | GridCell, s?: string): ICellData {
  if (content === null) return { s };
  if (typeof content === "number") return { v: content, t: CellValueType.NUMBER, s };
  if (typeof content === "boolean") return { v: Number(content), t: CellValueType.BOOLEAN, s };
  if (typeof content === "string") {
    return { v: content, t: isAmbiguousText(content) ? CellValueType.FORCE_STRING : CellValueType.STRING, s };
  }
  return "formula" in content ? { f: content.formula, s } : { v: content.error, t: CellValueType.STRING, s };
}

function styleData({ bold, italic, size, color, fill, align, wrap, format }: CellStyle): IStyleData {
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(italic && { it: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(align === "right" && { ht: HorizontalAlign.RIGHT }),
    ...(wrap && { tb: WrapStrategy.WRAP }),
    ...(format && { n: { pattern: format } }),
  };
}

/** An empty sheet with room to spare around that many rows and columns. `widths` are in characters. */
export function blankSheet(
  name: string,
  rows: number,
  columns: number,
  widths: readonly number[],
): Partial<IWorksheetData> & Pick<IWorksheetData, "name" | "cellData" | "rowData"> {
  if (rows > MAX_SHEET.rows || columns > MAX_SHEET.columns) {
    throw new Error(`"${name}" would have ${rows} rows and ${columns} columns, which is more than a sheet holds.`);
  }
  return {
    name,
    rowCount: Math.min(MAX_SHEET.rows, rows + NEW_SHEET.rows),
    columnCount: Math.min(MAX_SHEET.columns, columns + NEW_SHEET.columns),
    defaultRowHeight: ROW_PIXELS,
    defaultStyle: DEFAULT_STYLE,
    gridlinesColor: GRIDLINES,
    columnData: { ...widths.map((width) => ({ w: Math.round(width * PIXELS_PER_CHARACTER) })) },
    rowData: {},
    cellData: {},
  };
}

/** A report as a sheet of Univer's. Its styles are added to `styles`. */
export function reportSheet(report: Report, styles: Styles): Partial<IWorksheetData> {
  const { name, widths, heights = {}, blocks, charts, page, gridlines = true } = report;
  const areas = [...blocks.map(areaOf), ...charts.map(({ at }) => at)];
  const rows = areas.reduce((most, { row, rows }) => Math.max(most, row + rows), 0);
  const columns = areas.reduce((most, { column, columns }) => Math.max(most, column + columns), 0);
  const sheet = blankSheet(name, rows, columns, widths);

  for (const block of blocks) {
    const { row, column, cells, style } = block;
    const ids = blockStyles(block).map((look) => styles.setValue(styleData(look)) ?? undefined);
    cells.forEach((contents, i) => {
      const line = (sheet.cellData[row + i] ??= {});
      contents.forEach((content, j) => (line[column + j] = cellData(content, ids[j])));
    });
    const { size } = STYLES[style];
    if (size && !report.heights) sheet.rowData[row] = { h: Math.max(ROW_PIXELS, 2 * size) };
  }
  for (const [row, points] of Object.entries(heights)) {
    sheet.rowData[Number(row)] = { h: Math.round((points * ROW_PIXELS) / ROW_POINTS), ia: BooleanNumber.FALSE };
  }
  return {
    ...sheet,
    mergeData: mergedCells(report).map(rangeOfArea),
    showGridlines: gridlines ? BooleanNumber.TRUE : BooleanNumber.FALSE,
    custom: { charts, page, lists: cellLists(report) },
  };
}
