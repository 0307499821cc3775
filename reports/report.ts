import { cellAddress } from "../src/import/grid";

/** A string is always text, whatever it looks like. Null leaves the cell empty, as a spill needs it. */
export type Content = string | number | null | { readonly formula: string };

/** A rectangle of the sheet, zero-based. */
export interface Area {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

export type StyleName = "title" | "note" | "warning" | "heading" | "header" | "body" | "input" | "total";

/** Cells of one style. Blocks do not overlap. */
export interface Block {
  readonly row: number;
  readonly column: number;
  readonly cells: readonly (readonly Content[])[];
  readonly style: StyleName;
  /** A number format for each column. In a header, a column that has one is aligned right, like its numbers. */
  readonly formats?: readonly (string | undefined)[];
}

export interface Axis {
  readonly title: string;
  readonly format?: string;
  readonly log?: boolean;
  /** A line across the plot at this value, as between quadrants. */
  readonly divider?: number;
}

export interface Series {
  readonly name: string;
  /** Categories in a bar or column chart, numbers otherwise. */
  readonly x: Area;
  readonly y: Area;
  /** Of the bubbles. */
  readonly size?: Area;
  /** Text beside each point. */
  readonly labels?: Area;
  /** In a scatter chart, a line if omitted. In a column chart, a line across the columns if given. */
  readonly draw?: "line" | "dashed" | "markers";
}

export interface Chart {
  readonly kind: "scatter" | "bubble" | "column" | "bar";
  readonly title: string;
  /** The cells that the chart covers. */
  readonly at: Area;
  /** The category axis of a bar chart is `x`, though it runs down the page. */
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

/** A new sheet, as data. */
export interface Report {
  /** The sheet's name, or the stem of it if that is taken. */
  readonly name: string;
  /** In characters, from column A. */
  readonly widths: readonly number[];
  readonly blocks: readonly Block[];
  readonly charts: readonly Chart[];
}

export function isFormula(content: Content): content is { readonly formula: string } {
  return typeof content === "object" && content !== null;
}

export function areaOf({ row, column, cells }: Block): Area {
  return { row, column, rows: cells.length, columns: cells[0]?.length ?? 0 };
}

/** "B2:C7", or "B2" for one cell. */
export function addressOf({ row, column, rows, columns }: Area): string {
  const first = cellAddress(row, column);
  return rows * columns === 1 ? first : `${first}:${cellAddress(row + rows - 1, column + columns - 1)}`;
}

/** What the report puts in an area, row after row. */
export function contentsOf({ blocks }: Report, area: Area): Content[] {
  return Array.from({ length: area.rows * area.columns }, (_, i) => {
    const row = area.row + Math.floor(i / area.columns);
    const column = area.column + (i % area.columns);
    for (const block of blocks) {
      const content = block.cells[row - block.row]?.[column - block.column];
      if (content !== undefined) return content;
    }
    return null;
  });
}
