// A report as data: blocks of cells, charts and page set-up. Excel, the workbench and the xlsx writer all render it.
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

export type StyleName =
  | "title"
  | "note"
  | "warning"
  | "heading"
  | "header"
  | "body"
  | "input"
  | "total"
  | "breach"
  | "figure"
  | "figureLabel"
  | "caption";

/** A colour by what it stands for, so that it keeps its meaning from chart to chart. "none" draws nothing. */
export type ColorName =
  | "exposure"
  | "el"
  | "var"
  | "es"
  | "capital"
  | "base"
  | "stressed"
  | "proposed"
  | "rise"
  | "fall"
  | "limit"
  | "neutral"
  | "none";

/** Cells of one style. Blocks do not overlap. */
export interface Block {
  readonly row: number;
  readonly column: number;
  readonly cells: readonly (readonly Content[])[];
  readonly style: StyleName;
  /** A number format for each column. In a header, a column that has one is aligned right, like its numbers. */
  readonly formats?: readonly (string | undefined)[];
  /** Text breaks into lines within its cell. The report's `heights` make room for them. */
  readonly wrap?: boolean;
  /** The block is one cell, merged across so many columns. */
  readonly span?: number;
  /** Each cell offers these in a list. None has a comma, and together they have at most 255 characters. */
  readonly choices?: readonly string[];
}

export interface Axis {
  readonly title: string;
  readonly format?: string;
  readonly log?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** A line across the plot at this value, as between quadrants. */
  readonly divider?: number;
}

export type LabelSide = "above" | "below" | "left" | "right";

export interface Series {
  readonly name: string;
  /** Categories in a bar or column chart, numbers otherwise. */
  readonly x: Area;
  readonly y: Area;
  /** Of the bubbles. */
  readonly size?: Area;
  /** Text for each point. A point whose cell is empty has none. */
  readonly labels?: Area;
  /** Above the point, if omitted. */
  readonly labelSide?: LabelSide;
  /** For single points whose label stands on another side. */
  readonly pointSides?: readonly (LabelSide | null)[];
  /** In a scatter chart, a line if omitted. In a column chart, a line across the columns if given. */
  readonly draw?: "line" | "dashed" | "markers";
  /** By its place among the series, if omitted. */
  readonly color?: ColorName;
  /** For single bars or bubbles that differ from their series, such as those over a limit. */
  readonly pointColors?: readonly (ColorName | null)[];
  /** Each bar carries its value, in this number format: beyond its end or, if stacked, in its middle. */
  readonly valueFormat?: string;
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
  /** The bars of a category stand on one another. */
  readonly stacked?: boolean;
  /** If omitted, there is a legend where there are several series. */
  readonly legend?: boolean;
}

/** A chart before a sheet has given it its place. */
export type UnplacedChart = Omit<Chart, "at">;

/** How a sheet prints: on A4, one page wide, and as many pages long as it takes. */
export interface Page {
  readonly orientation: "portrait" | "landscape";
  /** The print area. A long list of loans stays outside it. */
  readonly area: Area;
  /** The rows that start a new page. */
  readonly breaks: readonly number[];
  /** The rows that stand again at the top of each later page. */
  readonly repeat?: Pick<Area, "row" | "rows">;
}

/** A new sheet, as data. */
export interface Report {
  /** The sheet's name, or the stem of it if that is taken. */
  readonly name: string;
  /** In characters, from column A. */
  readonly widths: readonly number[];
  /** In points, by row, where they differ from `ROW_POINTS`. Cells are centred in the height of their row. */
  readonly heights?: Readonly<Record<number, number>>;
  readonly blocks: readonly Block[];
  readonly charts: readonly Chart[];
  readonly page?: Page;
  /** Shown, if omitted. */
  readonly gridlines?: boolean;
  /** A table for the user to run, such as a sample. Other reports are not offered as sources. */
  readonly isInput?: boolean;
}

export function labelSideOf({ labelSide, pointSides }: Series, point: number): LabelSide {
  return pointSides?.[point] ?? labelSide ?? "above";
}

export function hasLegend({ legend, series }: Chart): boolean {
  return legend ?? series.length > 1;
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

/** Where every bar carries its value, the value axis has neither numbers nor gridlines, which would only cross them. */
export function carriesValues({ series }: Chart): boolean {
  return series.every(({ valueFormat }) => valueFormat !== undefined);
}
