// Reads the XML of a workbook's shared strings, and that of one worksheet into its cells as they are stored.
import type { Area, GridCell } from "../grid";
import { checkCellCount } from "./limits";
import { isTrue, walk } from "./xml";

/** What the sheets of a workbook have in common. */
export interface Shared {
  readonly strings: readonly string[];
  /** The number format of each cell style. */
  readonly formatCodes: readonly string[];
  /** True if the writer asks Excel to calculate every formula on opening. It then stores 0 in place of their values. */
  readonly isUncalculated: boolean;
}

export interface StoredSheet {
  readonly cells: GridCell[][];
  readonly hiddenRows: readonly number[];
  readonly merged: readonly Area[];
  /** The format code of a number. */
  formatAt(row: number, column: number): string;
}

const NOT_CALCULATED = { error: "#N/A (a formula that was never calculated: open the file in Excel and save it)" };

/** Collects the text of a value, or of a string in runs of different fonts, without its phonetic guide. */
class Content {
  private collected = "";
  private isOpen = false;
  private isGuide = false;

  readonly toggle = (name: string, opens: boolean): void => {
    if (name === "v" || name === "t") this.isOpen = opens && !this.isGuide;
    else if (name === "rPh") this.isGuide = opens;
  };

  readonly add = (text: string): void => {
    if (this.isOpen) this.collected += text;
  };

  take(): string {
    const { collected } = this;
    this.collected = "";
    return collected;
  }
}

export function readStrings(xml: string): string[] {
  const strings: string[] = [];
  const content = new Content();
  walk(xml, {
    open: (name) => content.toggle(name, true),
    close: (name) => (name === "si" ? strings.push(content.take()) : content.toggle(name, false)),
    text: content.add,
  });
  return strings;
}

function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = column * 26 + address.charCodeAt(i) - 64;
  return column - 1;
}

function areaOf(range: string): Area {
  const [first, last = first] = range
    .split(":")
    .map((address) => [Number(address.replace(/\D/g, "")) - 1, columnOf(address)]);
  return { row: first[0], column: first[1], rows: last[0] - first[0] + 1, columns: last[1] - first[1] + 1 };
}

function valueOf(kind: string, text: string, isFormula: boolean, { strings, isUncalculated }: Shared): GridCell {
  if (kind === "n" && isFormula && (text === "" || (isUncalculated && Number(text) === 0))) return NOT_CALCULATED;
  if (text === "") return null;
  if (kind === "n") return Number(text);
  if (kind === "s") return strings[Number(text)] || null;
  if (kind === "b") return isTrue(text);
  return kind === "e" ? { error: text } : text;
}

export function readSheet(xml: string, shared: Shared): StoredSheet {
  const rows: GridCell[][] = [];
  const stylesByColumn: number[][] = [];
  const hiddenRows: number[] = [];
  const merged: Area[] = [];
  const content = new Content();
  let [row, column, width, style] = [-1, -1, 0, 0];
  let kind = "n";
  let isFormula = false;
  walk(xml, {
    open(name, attributes) {
      if (name === "c") {
        const { r, t = "n", s = 0 } = attributes();
        column = r ? columnOf(r) : column + 1;
        kind = t;
        style = Number(s);
        isFormula = false;
      } else if (name === "row") {
        const { r = row + 2, hidden } = attributes();
        row = Number(r) - 1;
        column = -1;
        if (isTrue(hidden)) hiddenRows.push(row);
      } else if (name === "f") isFormula = true;
      else if (name === "mergeCell") merged.push(areaOf(attributes().ref ?? "A1"));
      else content.toggle(name, true);
    },
    close(name) {
      if (name !== "c") return content.toggle(name, false);
      const value = valueOf(kind, content.take(), isFormula, shared);
      if (value === null) return;
      width = Math.max(width, column + 1);
      checkCellCount((row + 1) * width);
      (rows[row] ??= [])[column] = value;
      if (typeof value === "number") (stylesByColumn[column] ??= [])[row] = style;
    },
    text: content.add,
  });
  const blanks = Array<GridCell>(width).fill(null);
  const cells = Array.from(rows, (row: (GridCell | undefined)[] = []) => {
    const isFull = row.length === width && !row.includes(undefined);
    return isFull ? (row as GridCell[]) : blanks.map((_, at) => row[at] ?? null);
  });
  const formatAt = (i: number, j: number): string => shared.formatCodes[stylesByColumn[j]?.[i]] ?? "";
  return { cells, hiddenRows: hiddenRows.filter((at) => at < cells.length), merged, formatAt };
}
