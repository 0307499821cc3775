import { type Area, areaOf, type Block, type Chart, type Content, isFormula, type Report, type StyleName } from "./report";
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

/** One formula that spills over two inputs: `across` stands in a row above it, and `down` in a column to its left. */
export interface TwoWayTable {
  readonly corner: string;
  readonly across: readonly number[];
  readonly down: readonly number[];
  readonly inputFormat: string;
  readonly formula: Content;
  readonly format: string;
}

/** The width is in characters. */
const CHART = { rows: 18, columns: 8, width: 56 };
const DEFAULT_WIDTH = 9;
const WIDTH = { least: 11, most: 44, sampledRows: 200 };

function widthOf(content: Content, format: string | undefined): number {
  if (content === null) return 0;
  if (isFormula(content)) return 12;
  return (typeof content === "number" ? formatNumber(content, format) : content).length;
}

/** The columns from `column` on that are wide enough for a chart. */
function chartColumns(widths: readonly number[], column: number): number {
  let columns = 0;
  for (let width = 0; width < CHART.width; columns++) width += widths[column + columns] ?? DEFAULT_WIDTH;
  return columns;
}

/** Lays a report out from top to bottom. Charts stand to the right of the tables, unless room is left among them. */
export class Sheet {
  private readonly blocks: Block[] = [];
  private readonly charts: Omit<Chart, "at">[] = [];
  private readonly widths: number[] = [];
  private row = 0;
  private chartsFrom: number | undefined;
  private readonly chartRoom: { row: number; second: boolean }[] = [];

  constructor(private readonly name: string) {}

  /** A line of text, which runs on over the empty cells beside it. Charts start below the opening lines. */
  line(text: Content, style: StyleName = "note"): this {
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
      const block: Block = { row, column: 1, cells: [[value]], style: input ? "input" : "body", formats: [format] };
      const runsOn = typeof value === "string" && !remark && !input;
      return this.put(block, !runsOn);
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

  /** Gives the cells of the two inputs. */
  twoWay(title: string, table: TwoWayTable): { across: Area; down: Area } {
    const { corner, across, down, inputFormat, formula, format } = table;
    this.open(title);
    const top = this.row;
    const formats = across.map(() => inputFormat);
    const cells = down.map((_, i) => across.map((_, j) => (i + j === 0 ? formula : null)));
    this.put({ row: top, column: 0, cells: [[corner]], style: "header" });
    this.put({ row: top + 1, column: 1, cells, style: "body", formats: across.map(() => format) });
    this.row += down.length + 1;
    return {
      across: this.put({ row: top, column: 1, cells: [across], style: "input", formats }),
      down: this.put({ row: top + 1, column: 0, cells: down.map((value) => [value]), style: "input", formats }),
    };
  }

  /** Makes room in a column for a number that only a formula will give. */
  widen(column: number, value: number, format: string): this {
    this.widths[column] = Math.max(this.widths[column] ?? 0, widthOf(value, format));
    return this;
  }

  chart(chart: Omit<Chart, "at">): this {
    this.charts.push(chart);
    return this;
  }

  /** Leaves room for this many of the charts, two abreast, so that wide tables do not push them out of view. */
  chartsHere(count: number): this {
    for (let i = 0; i < count; i++) {
      this.chartRoom.push({ row: this.row + 1 + (i >> 1) * (CHART.rows + 1), second: i % 2 === 1 });
    }
    this.row += Math.ceil(count / 2) * (CHART.rows + 1);
    return this;
  }

  finish(): Report {
    const widths = Array.from(this.widths, (width = 0) => Math.min(WIDTH.most, Math.max(WIDTH.least, width + 3)));
    const charts = this.charts.map((chart, i) => ({ ...chart, at: this.chartArea(i, widths) }));
    return { name: this.name, widths: [...widths, 3], blocks: this.blocks, charts };
  }

  private chartArea(i: number, widths: readonly number[]): Area {
    const { rows } = CHART;
    if (i >= this.chartRoom.length) {
      const row = (this.chartsFrom ?? 0) + (i - this.chartRoom.length) * (rows + 1);
      return { row, column: widths.length + 1, rows, columns: CHART.columns };
    }
    const { row, second } = this.chartRoom[i];
    const column = second ? chartColumns(widths, 0) : 0;
    return { row, column, rows, columns: chartColumns(widths, column) };
  }

  private open(title: string | undefined): void {
    if (this.row > 0) this.row++;
    this.chartsFrom ??= this.row;
    if (title) this.line(title, "heading");
  }

  private put(block: Block, widens = true): Area {
    if (block.cells.length > 0) this.blocks.push(block);
    for (const cells of block.cells.slice(0, widens ? WIDTH.sampledRows : 0)) {
      cells.forEach((content, i) => {
        const column = block.column + i;
        this.widths[column] = Math.max(this.widths[column] ?? 0, widthOf(content, block.formats?.[i]));
      });
    }
    return areaOf(block);
  }
}
