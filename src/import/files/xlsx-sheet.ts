// Reads the XML of one worksheet into a grid.
import { asShown } from "../as-shown";
import type { Grid, GridCell } from "../grid";
import { checkCellCount } from "./limits";
import { attributeNamed, type Element, elementsNamed, unescaped } from "./xml";

/** What the sheets of a workbook have in common. */
export interface Shared {
  readonly strings: readonly string[];
  /** The number format of each cell style. */
  readonly formatCodes: readonly string[];
  readonly from1904: boolean;
}

const [rowsIn, cellsIn, valuesIn, runsIn] = ["row", "c", "v", "t"].map(elementsNamed);
const [reference, type, style, hidden] = ["r", "t", "s", "hidden"].map(attributeNamed);
const PHONETIC_GUIDE = /<(?:\w+:)?rPh\b.*?<\/(?:\w+:)?rPh>/gs;
const FORMULA = /<(?:\w+:)?f[\s/>]/;
/** A program may write a formula and leave it to Excel to calculate. */
const NOT_CALCULATED = { error: "#N/A (a formula that was never calculated)" };

/** The text of a string, which may come in runs of different fonts. */
export function richText(xml: string): string {
  let text = "";
  for (const { content } of runsIn(xml.replace(PHONETIC_GUIDE, ""))) text += unescaped(content);
  return text;
}

function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = column * 26 + address.charCodeAt(i) - 64;
  return column - 1;
}

function valueOf(cell: Element, strings: readonly string[]): GridCell {
  const kind = type(cell) ?? "n";
  if (kind === "inlineStr") return richText(cell.content) || null;
  const [{ content } = { content: "" }] = valuesIn(cell.content);
  if (content === "") return kind === "n" && FORMULA.test(cell.content) ? NOT_CALCULATED : null;
  if (kind === "s") return strings[Number(content)] || null;
  if (kind === "b") return content === "1" || content === "true";
  if (kind === "e") return { error: content };
  return kind === "n" ? Number(content) : unescaped(content);
}

export function readSheet(sheet: string, xml: string, { strings, formatCodes, from1904 }: Shared): Grid {
  const rows: GridCell[][] = [];
  const stylesByColumn: number[][] = [];
  const hiddenRows: number[] = [];
  let row = -1;
  let width = 0;
  for (const element of rowsIn(xml)) {
    row = Number(reference(element) ?? row + 2) - 1;
    if (["1", "true"].includes(hidden(element) ?? "")) hiddenRows.push(row);
    let column = -1;
    for (const cell of cellsIn(element.content)) {
      const address = reference(cell);
      column = address ? columnOf(address) : column + 1;
      const value = valueOf(cell, strings);
      if (value === null) continue;
      width = Math.max(width, column + 1);
      checkCellCount((row + 1) * width);
      (rows[row] ??= [])[column] = value;
      if (typeof value === "number") (stylesByColumn[column] ??= [])[row] = Number(style(cell) ?? 0);
    }
  }
  const blanks = Array<GridCell>(width).fill(null);
  const cells = Array.from(rows, (sparse?: GridCell[]) => blanks.map((_, column) => sparse?.[column] ?? null));
  const percentColumns = asShown(cells, (i, j) => formatCodes[stylesByColumn[j][i]] ?? "", from1904);
  return { sheet, top: 0, left: 0, cells, hiddenRows: hiddenRows.filter((at) => at < cells.length), percentColumns };
}
