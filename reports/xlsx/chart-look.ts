// The fills, lines and text of a chart, in DrawingML (ECMA-376 part 1, 20.1 and 21.1).
import { type Child, escaped, tag } from "./xml";

const EMU_PER_POINT = 12_700;
const MAX_CAPTION = 255;
const INK = "#404040";

export const NO_LINE = "<a:ln><a:noFill/></a:ln>";

/** An element of the chart that has children only. */
export const node = (name: string, ...children: (Child | readonly Child[])[]): string =>
  tag(`c:${name}`, {}, ...children);

/** An element of the chart that has one value only. */
export const setting = (name: string, val: string | number | boolean): string => tag(`c:${name}`, { val });

export const caption = (text: string): string => escaped(text.slice(0, MAX_CAPTION));

export function numberFormat(formatCode = "General"): string {
  return tag("c:numFmt", { formatCode, sourceLinked: false });
}

export function fill(color: string | undefined, opacity = 1): string {
  if (!color) return "<a:noFill/>";
  const alpha = opacity < 1 && tag("a:alpha", { val: Math.round(100_000 * opacity) });
  return tag("a:solidFill", {}, tag("a:srgbClr", { val: color.slice(1) }, alpha));
}

export function line(color: string | undefined, points: number, isDashed = false): string {
  return tag("a:ln", { w: points * EMU_PER_POINT }, fill(color), isDashed && tag("a:prstDash", { val: "dash" }));
}

export interface Font {
  readonly points: number;
  readonly bold?: boolean;
  readonly color?: string;
  readonly isOneLine?: boolean;
}

function paragraph({ points, bold = false, color = INK }: Font, text?: string): string {
  const font = (name: string): string => tag(name, { sz: 100 * points, b: bold }, fill(color));
  const run = text !== undefined && tag("a:r", {}, font("a:rPr"), tag("a:t", {}, caption(text)));
  return tag("a:p", {}, tag("a:pPr", {}, font("a:defRPr")), run);
}

/** The font of text that the chart makes itself. */
export function textLook(font: Font): string {
  return node("txPr", tag("a:bodyPr", { wrap: font.isOneLine ? "none" : undefined }), "<a:lstStyle/>", paragraph(font));
}

/** Text of our own, which is never taken for a link to a cell. */
export function ownText(text: string, font: Font, isUpright = false): string {
  const body = tag(
    "a:bodyPr",
    isUpright ? { rot: -5_400_000, vert: "horz" } : { wrap: font.isOneLine ? "none" : undefined },
  );
  return node("tx", node("rich", body, "<a:lstStyle/>", paragraph(font, text)));
}
