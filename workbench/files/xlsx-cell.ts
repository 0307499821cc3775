import { BorderStyleTypes, ColorKit, HorizontalAlign, type IColorStyle, isDefaultFormat, type IStyleData, type Nullable, VerticalAlign, WrapStrategy } from "@univerjs/presets";
import type { CellObject } from "write-excel-file/universal";
import type { GridCell } from "../../src/import/grid";
import { isAmbiguousText } from "../grid/sheet-data";

const ALIGN: Partial<Record<HorizontalAlign, CellObject["align"]>> = {
  [HorizontalAlign.LEFT]: "left",
  [HorizontalAlign.CENTER]: "center",
  [HorizontalAlign.RIGHT]: "right",
};
const ALIGN_VERTICAL: Partial<Record<VerticalAlign, CellObject["alignVertical"]>> = {
  [VerticalAlign.TOP]: "top",
  [VerticalAlign.MIDDLE]: "center",
};
const SIDES = { t: "top", r: "right", b: "bottom", l: "left" } as const;

const hex = (colour: Nullable<IColorStyle>): string | undefined =>
  colour?.rgb ? new ColorKit(colour.rgb).toHexString() : undefined;

/** Univer's MEDIUM_DASHED is the file's mediumDashed, and so on. */
function borders({ bd }: IStyleData): CellObject {
  const entries = Object.entries(SIDES).flatMap(([key, side]) => {
    const border = bd?.[key as keyof typeof SIDES];
    if (!border?.s) return [];
    const style = BorderStyleTypes[border.s].toLowerCase().replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    return [
      [`${side}BorderStyle`, style],
      [`${side}BorderColor`, hex(border.cl)],
    ];
  });
  return Object.fromEntries(entries);
}

function look(style: IStyleData): CellObject {
  const { ff, fs, bl, it, ul, st, cl, bg, ht, vt, tb } = style;
  return {
    fontFamily: ff ?? undefined,
    fontSize: fs,
    fontWeight: bl ? "bold" : undefined,
    fontStyle: it ? "italic" : undefined,
    textDecoration: ul?.s ? { underline: true } : st?.s ? { strikethrough: true } : undefined,
    textColor: hex(cl),
    backgroundColor: hex(bg),
    align: ht ? ALIGN[ht] : undefined,
    alignVertical: vt ? ALIGN_VERTICAL[vt] : undefined,
    wrap: tb === WrapStrategy.WRAP || undefined,
    ...borders(style),
  };
}

/** Text is written as a string, never as a formula, and in the text format where editing it in Excel would change it. */
export function xlsxCell(cell: GridCell, style: IStyleData): CellObject {
  const value = typeof cell === "object" ? cell?.error : cell;
  const pattern = style.n?.pattern;
  const numberFormat = typeof value === "number" && !isDefaultFormat(pattern) ? pattern : undefined;
  return { ...look(style), value, format: typeof value === "string" && isAmbiguousText(value) ? "@" : numberFormat };
}
