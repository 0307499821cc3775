import {
  type Area,
  areaOf,
  type Block,
  type Chart,
  type Content,
  isFormula,
  type Report,
  type StyleName,
} from "./report";
import { formatNumber } from "./style";

export interface Column {
  readonly header: string;
  /** May be shorter than the table, as for one formula that spills down. */
  readonly values: ArrayLike<Content>;
  readonly format?: string;
  /** Marks the cells as the user's to change. */
  readonly input?: boolean;
  readonly total?: Content;
}

export interface Table {
  readonly columns: readonly Column[];
  /** The length of the longest column, if omitted. */
  readonly rows?: number;
}

/** One line of a list: label, value and a remark. */
export interface Item {
  readonly label: string;
  readonly value: Content;
  readonly format?: string;
  readonly input?: boolean;
  readonly remark?: string;
}

const CHART = { rows: 18, columns: 8 };
const WIDTH = { least: 11, most: 44, sampledRows: 200 };

function widthOf(content: Content, format: string | undefined): number {
  if (content === null) return 0;
  if (isFormula(content)) return 12;
  return (typeof content === "number" ? formatNumber(content, format) : content).length;
}

/** Lays a report out from top to bottom, with its charts in a column to the right of the tables. */
export class Sheet {
  private readonly blocks: Block[] = [];
  private readonly charts: Omit<Chart, "at">[] = [];
  private readonly widths: number[] = [];
  private row = 0;
  private chartsFrom: number | undefined;

  constructor(private readonly name: string) {}

  /** A line of text, which runs on over the empty cells beside it. Charts start below the opening lines. */
  line(text: string, style: StyleName = "note"): this {
    this.blocks.push({ row: this.row++, column: 0, cells: [[text]], style });
    return this;
  }

  /** Gives the cell of each item's value. */
  list(title: string, items: readonly Item[]): Area[] {
    this.open(title);
    return items.map(({ label, value, format, input, remark }) => {
      const row = this.row++;
      this.put({ row, column: 0, cells: [[label]], style: "body" });
      if (remark) this.blocks.push({ row, column: 2, cells: [[remark]], style: "note" });
      return this.put({ row, column: 1, cells: [[value]], style: input ? "input" : "body", formats: [format] });
    });
  }

  /**
   * Gives the cells under each header. A table whose formulas refer to its own columns comes as a function of
   * `column(i, rows)`, which tells where they will stand.
   */
  table(title: string | undefined, source: Table | ((column: (i: number, rows: number) => Area) => Table)): Area[] {
    this.open(title);
    const top = this.row + 1;
    const table =
      typeof source === "function" ? source((column, rows) => ({ row: top, column, rows, columns: 1 })) : source;
    const { columns, rows = Math.max(...columns.map(({ values }) => values.length)) } = table;
    const formats = columns.map(({ format }) => format);

    this.put({ row: this.row, column: 0, cells: [columns.map(({ header }) => header)], style: "header", formats });
    const areas = columns.map(({ values, format, input }, column) => {
      const cells = Array.from({ length: rows }, (_, i) => [values[i] ?? null]);
      return this.put({ row: top, column, cells, style: input ? "input" : "body", formats: [format] });
    });
    this.row = top + rows;
    if (columns.some(({ total }) => total !== undefined)) {
      this.put({
        row: this.row++,
        column: 0,
        cells: [columns.map(({ total }) => total ?? null)],
        style: "total",
        formats,
      });
    }
    return areas;
  }

  chart(chart: Omit<Chart, "at">): this {
    this.charts.push(chart);
    return this;
  }

  finish(): Report {
    const widths = Array.from(this.widths, (width = 0) => Math.min(WIDTH.most, Math.max(WIDTH.least, width + 3)));
    const charts = this.charts.map((chart, i) => ({
      ...chart,
      at: { ...CHART, row: (this.chartsFrom ?? 0) + i * (CHART.rows + 1), column: widths.length + 1 },
    }));
    return { name: this.name, widths: [...widths, 3], blocks: this.blocks, charts };
  }

  private open(title: string | undefined): void {
    if (this.row > 0) this.row++;
    this.chartsFrom ??= this.row;
    if (title) this.line(title, "heading");
  }

  private put(block: Block): Area {
    if (block.cells.length > 0) this.blocks.push(block);
    for (const cells of block.cells.slice(0, WIDTH.sampledRows)) {
      cells.forEach((content, i) => {
        const column = block.column + i;
        this.widths[column] = Math.max(this.widths[column] ?? 0, widthOf(content, block.formats?.[i]));
      });
    }
    return areaOf(block);
  }
}
