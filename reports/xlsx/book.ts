// A workbook as the xlsx writer takes it. Reports and the workbench's sheets are both put in these terms.
import type { GridCell } from "../../src/import/grid";
import type { Area, Chart, Page } from "../report";

export type Side = "left" | "right" | "top" | "bottom";

/** Colours are written #RRGGBB. */
export interface CellStyle {
  readonly font?: string;
  /** In points. */
  readonly size?: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly color?: string;
  readonly fill?: string;
  readonly format?: string;
  readonly align?: "left" | "center" | "right";
  /** In the centre, if omitted. */
  readonly alignDown?: "top" | "bottom";
  readonly wrap?: boolean;
  /** A `style` is one of the file's own words, such as thin or mediumDashed. */
  readonly borders?: Readonly<Partial<Record<Side, { readonly style: string; readonly color?: string }>>>;
}

export interface XlsxCell {
  /** A string is text, whatever it looks like. Beside a formula, this is its result, or null if that is unknown. */
  readonly value: GridCell;
  /** Cells that look alike should share one object, which is then looked up once. */
  readonly style?: CellStyle;
  /** As the file stores it, with no equals sign. */
  readonly formula?: string;
  /** The cells that the formula fills, if it is to be calculated on whole arrays. */
  readonly spill?: Area;
}

export interface XlsxRow {
  /** By column, with holes. */
  readonly cells: readonly (XlsxCell | undefined)[];
  /** In points. */
  readonly height?: number;
  readonly hidden?: boolean;
}

export interface XlsxColumn {
  /** In characters, padding included. */
  readonly width: number;
  readonly hidden?: boolean;
}

/** Cells that offer a list. */
export interface CellList {
  readonly area: Area;
  readonly choices: readonly string[];
}

export interface XlsxSheet {
  /** One that Excel accepts, and that no other sheet has. */
  readonly name: string;
  readonly columns: readonly XlsxColumn[];
  readonly rows: number;
  /** Rows are asked for one at a time, so that a long sheet is never held twice. */
  rowAt(row: number): XlsxRow;
  readonly charts?: readonly Chart[];
  readonly merged?: readonly Area[];
  readonly lists?: readonly CellList[];
  /** The table that has filter buttons, header included. */
  readonly filter?: Area;
  readonly frozen?: Pick<Area, "rows" | "columns">;
  readonly page?: Page;
  readonly gridlines?: boolean;
  readonly hidden?: boolean;
}

export interface XlsxBook {
  readonly sheets: readonly XlsxSheet[];
  /** The index of the sheet that is shown first. */
  readonly active?: number;
  /** Named ranges, each with its formula as the file stores it, and its sheet's index if it is known there only. */
  readonly names?: readonly { readonly name: string; readonly formula: string; readonly sheet?: number }[];
}

/** Whether a spreadsheet might take the text for something else the next time that its cell is edited. */
export function isAmbiguousText(text: string): boolean {
  return /^\P{L}|^(true|false)$/iu.test(text);
}
