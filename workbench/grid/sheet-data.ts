import { BooleanNumber, CellValueType, HorizontalAlign, type ICellData, type IStyleData, type IWorksheetData, type Styles, VerticalAlign } from "@univerjs/presets";
import { areaOf, type Content, type Report, type StyleName } from "../../reports/report";
import { STYLES } from "../../reports/style";
import type { GridCell } from "../../src/import/grid";

/** Excel's, so that any sheet can be downloaded. */
export const MAX_SHEET = { rows: 1_048_576, columns: 16_384 };
export const NEW_SHEET = { rows: 10_000, columns: 52 };
export const PIXELS_PER_CHARACTER = 7;

const ROW_PIXELS = 22;
const GRIDLINES = "#E6E8EB";
const DEFAULT_STYLE: IStyleData = { fs: 10, vt: VerticalAlign.MIDDLE, pd: { l: 4, r: 4 } };

/** Whether a spreadsheet might take the text for something else the next time that its cell is edited. */
export function isAmbiguousText(text: string): boolean {
  return /^\P{L}|^(true|false)$/iu.test(text);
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

function styleData(name: StyleName, format: string | undefined): IStyleData {
  const { bold, italic, size, color, fill } = STYLES[name];
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(italic && { it: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(format && (name === "header" ? { ht: HorizontalAlign.RIGHT } : { n: { pattern: format } })),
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
export function reportSheet({ name, widths, blocks, charts }: Report, styles: Styles): Partial<IWorksheetData> {
  const areas = [...blocks.map(areaOf), ...charts.map(({ at }) => at)];
  const rows = areas.reduce((most, { row, rows }) => Math.max(most, row + rows), 0);
  const columns = areas.reduce((most, { column, columns }) => Math.max(most, column + columns), 0);
  const sheet = blankSheet(name, rows, columns, widths);

  for (const { row, column, cells, style, formats } of blocks) {
    const ids = (cells[0] ?? []).map((_, j) => styles.setValue(styleData(style, formats?.[j])) ?? undefined);
    cells.forEach((contents, i) => {
      const line = (sheet.cellData[row + i] ??= {});
      contents.forEach((content, j) => (line[column + j] = cellData(content, ids[j])));
    });
    const { size } = STYLES[style];
    if (size) sheet.rowData[row] = { h: Math.max(ROW_PIXELS, 2 * size) };
  }
  return { ...sheet, custom: { charts } };
}
