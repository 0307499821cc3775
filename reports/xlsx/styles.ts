// The styles part of an xlsx file (ECMA-376 part 1, 18.8), gathered while the cells are written.
import { FONT_POINTS } from "../style";
import type { CellStyle } from "./book";
import { type Child, countedTag, SPREADSHEET, tag } from "./xml";

const FONT = "Calibri";
/** Tells a machine that lacks the font what to draw in its place. */
const SANS_SERIF = '<family val="2"/>';
const FIRST_OWN_FORMAT = 164;
const PLAIN: CellStyle = {};

const color = (name: string, hex: string | undefined): Child =>
  hex && tag(name, { rgb: `FF${hex.slice(1).toUpperCase()}` });

/** Numbers distinct texts in the order in which they come. */
class Numbering {
  private readonly numbers = new Map<string, number>();

  of(text: string): number {
    const number = this.numbers.get(text) ?? this.numbers.size;
    this.numbers.set(text, number);
    return number;
  }

  all(): string[] {
    return [...this.numbers.keys()];
  }
}

function fontXml({
  bold,
  italic,
  strike,
  underline,
  size = FONT_POINTS,
  font = FONT,
  color: textColor,
}: CellStyle): string {
  const marks = [bold && "<b/>", italic && "<i/>", strike && "<strike/>", underline && "<u/>"];
  return tag(
    "font",
    {},
    marks,
    tag("sz", { val: size }),
    color("color", textColor),
    tag("name", { val: font }),
    font === FONT && SANS_SERIF,
  );
}

function fillXml(patternType: string, fill?: string): string {
  return tag("fill", {}, tag("patternFill", { patternType }, color("fgColor", fill)));
}

function borderXml({ borders = {} }: CellStyle): string {
  const sides = (["left", "right", "top", "bottom"] as const).map((side) =>
    tag(side, { style: borders[side]?.style }, color("color", borders[side]?.color)),
  );
  return tag("border", {}, sides, "<diagonal/>");
}

export class StyleTable {
  private readonly formats = new Numbering();
  private readonly fonts = new Numbering();
  private readonly fills = new Numbering();
  private readonly borders = new Numbering();
  private readonly records = new Numbering();
  private readonly known = { plain: new WeakMap<CellStyle, number>(), quoted: new WeakMap<CellStyle, number>() };

  constructor() {
    // Excel takes the first two fills to be these, and the first record for cells that name none.
    for (const pattern of ["none", "gray125"]) this.fills.of(fillXml(pattern));
    this.indexOf(PLAIN, false);
  }

  /** A quoted cell is as if typed after an apostrophe: its text stays text even when it is edited. */
  indexOf(style: CellStyle = PLAIN, isQuoted: boolean): number {
    const known = isQuoted ? this.known.quoted : this.known.plain;
    const index = known.get(style) ?? this.records.of(this.record(style, isQuoted));
    known.set(style, index);
    return index;
  }

  xml(): string {
    const formats = this.formats
      .all()
      .map((formatCode, i) => tag("numFmt", { numFmtId: FIRST_OWN_FORMAT + i, formatCode }));
    return tag(
      "styleSheet",
      { xmlns: SPREADSHEET },
      countedTag("numFmts", formats),
      countedTag("fonts", this.fonts.all()),
      countedTag("fills", this.fills.all()),
      countedTag("borders", this.borders.all()),
      countedTag("cellStyleXfs", [tag("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
      countedTag("cellXfs", this.records.all()),
      countedTag("cellStyles", [tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    );
  }

  private record(style: CellStyle, isQuoted: boolean): string {
    const { format, fill, align, alignDown = "center", wrap } = style;
    const parts = {
      numFmtId: format ? FIRST_OWN_FORMAT + this.formats.of(format) : 0,
      fontId: this.fonts.of(fontXml(style)),
      fillId: fill ? this.fills.of(fillXml("solid", fill)) : 0,
      borderId: this.borders.of(borderXml(style)),
      xfId: 0,
      quotePrefix: isQuoted || undefined,
    };
    const applied = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 };
    const alignment = tag("alignment", { horizontal: align, vertical: alignDown, wrapText: wrap || undefined });
    return tag("xf", { ...parts, ...applied }, alignment);
  }
}
