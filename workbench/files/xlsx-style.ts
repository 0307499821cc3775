// The look of the grid's cells in the terms of the xlsx writer.
import {
  BorderStyleTypes,
  ColorKit,
  HorizontalAlign,
  type IColorStyle,
  isDefaultFormat,
  type IStyleData,
  type Nullable,
  VerticalAlign,
  type Worksheet,
  WrapStrategy,
} from "@univerjs/presets";
import type { CellStyle } from "../../reports/xlsx/book";
import { styleAt } from "../grid/read-cells";
import { GRID_FONT_POINTS } from "../grid/sheet-data";

const ALIGN: Partial<Record<HorizontalAlign, CellStyle["align"]>> = {
  [HorizontalAlign.LEFT]: "left",
  [HorizontalAlign.CENTER]: "center",
  [HorizontalAlign.RIGHT]: "right",
};
const ALIGN_DOWN: Partial<Record<VerticalAlign, CellStyle["alignDown"]>> = {
  [VerticalAlign.TOP]: "top",
  [VerticalAlign.BOTTOM]: "bottom",
};
const SIDES = { t: "top", r: "right", b: "bottom", l: "left" } as const;

const hex = (colour: Nullable<IColorStyle>): string | undefined =>
  colour?.rgb ? new ColorKit(colour.rgb).toHexString().slice(0, 7) : undefined;

/** Univer's MEDIUM_DASHED is the file's mediumDashed, and so on. */
function borders({ bd }: IStyleData): CellStyle["borders"] {
  const entries = Object.entries(SIDES).flatMap(([key, side]) => {
    const border = bd?.[key as keyof typeof SIDES];
    if (!border?.s) return [];
    const style = BorderStyleTypes[border.s].toLowerCase().replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    return [[side, { style, color: hex(border.cl) }]];
  });
  return Object.fromEntries(entries);
}

function xlsxStyle(style: IStyleData): CellStyle {
  const { ff, fs, bl, it, ul, st, cl, bg, ht, vt, tb, n } = style;
  return {
    font: ff ?? undefined,
    // The grid's default font takes about as much room as the file's, which is a point larger.
    size: !ff && fs === GRID_FONT_POINTS ? undefined : fs,
    bold: Boolean(bl),
    italic: Boolean(it),
    underline: Boolean(ul?.s),
    strike: Boolean(st?.s),
    color: hex(cl),
    fill: hex(bg),
    format: isDefaultFormat(n?.pattern) ? undefined : n?.pattern,
    align: ht ? ALIGN[ht] : undefined,
    alignDown: vt ? ALIGN_DOWN[vt] : undefined,
    wrap: tb === WrapStrategy.WRAP,
    borders: borders(style),
  };
}

/** The cells of a column that name the same style look alike, unless their row has a style too. */
export function styleReader(sheet: Worksheet): (row: number, column: number) => CellStyle {
  const known: Map<unknown, CellStyle>[] = [];
  return (row, column) => {
    if (sheet.getRowManager().getRow(row)?.s) return xlsxStyle(styleAt(sheet, row, column));
    const [styles, key] = [(known[column] ??= new Map()), sheet.getCellRaw(row, column)?.s];
    const style = styles.get(key) ?? xlsxStyle(styleAt(sheet, row, column));
    styles.set(key, style);
    return style;
  };
}
