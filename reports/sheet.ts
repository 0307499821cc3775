// Lays a report out from top to bottom: lines, lists, tables and room for charts.
import { fitToPage, type Headline, headlineBlocks, widthOf } from "./page";
import {
  type Area,
  areaOf,
  type Block,
  type Chart,
  type Content,
  contentsOf,
  isFormula,
  type Page,
  type Report,
  type StyleName,
  type UnplacedChart,
} from "./report";

export interface Column {
  readonly header: string;
  /** May be shorter than the table, as for one formula that spills down. */
  readonly values: ArrayLike<Content>;
  readonly format?: string;
  /** Marks the cells as the user's to change. */
  readonly input?: boolean;
  /** Its cells offer these in a list. */
  readonly choices?: readonly string[];
  /** Whether each row is marked as over a limit. */
  readonly breaches?: readonly boolean[];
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
  readonly choices?: readonly string[];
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
const WIDTH = { least: 11, most: 44, padding: 3, sampledRows: 200 };

/** Rows that are kept free for a chart. */
interface ChartRoom extends Pick<Area, "row" | "rows"> {
  readonly side: "left" | "right" | "both";
}

/** The columns from `column` on that are wide enough for a chart. */
function chartColumns(widths: readonly number[], column: number): number {
  let columns = 0;
  for (let width = 0; width < CHART.width; columns++) width += widths[column + columns] ?? DEFAULT_WIDTH;
  return columns;
}

/** Left to itself, a spreadsheet starts bars of like size above 0, where a small difference looks like a large one. */
function withBarsFromZero(report: Report, chart: Chart): Chart {
  const { kind, series, y } = chart;
  if ((kind !== "bar" && kind !== "column") || y.log) return chart;
  const contents = series.flatMap((one) => contentsOf(report, one.y));
  const values = contents.filter((content) => typeof content === "number");
  if (contents.some(isFormula) || values.length === 0) return chart;
  if (values.every((value) => value >= 0)) return { ...chart, y: { ...y, min: y.min ?? 0 } };
  return values.every((value) => value <= 0) ? { ...chart, y: { ...y, max: y.max ?? 0 } } : chart;
}

/** A column's cells, cut where they pass into or out of a breach. */
function withBreaches(block: Block, breaches: readonly boolean[] | undefined): Block[] {
  if (!breaches) return [block];
  const starts = [...block.cells.keys()].filter((i) => i === 0 || !breaches[i] !== !breaches[i - 1]);
  return starts.map((start, k) => ({
    ...block,
    row: block.row + start,
    cells: block.cells.slice(start, starts[k + 1]),
    style: breaches[start] ? "breach" : block.style,
  }));
}

/**
 * Charts stand to the right of the tables, unless room is left among them. A sheet that has a `newPage` is laid out for
 * paper: all above the first one is its summary, which is made to fit one page.
 */
export class Sheet {
  private readonly blocks: Block[] = [];
  private readonly charts: UnplacedChart[] = [];
  private readonly widths: number[] = [];
  private readonly headlines: Headline[] = [];
  private readonly chartRoom: ChartRoom[] = [];
  private readonly breaks: number[] = [];
  private readonly headerRows: number[] = [];
  /** The blocks of text that run on over the empty cells beside them. */
  private readonly runningOn = new Set<Block>();
  private row = 0;
  private chartsFrom: number | undefined;
  private printedRows: number | undefined;

  constructor(private readonly name: string) {}

  /** A line of text, which runs on over the empty cells beside it. Charts start below the opening lines. */
  line(text: Content, style: StyleName = "note"): this {
    this.runOn({ row: this.row++, column: 0, cells: [[text]], style });
    return this;
  }

  /** Footnotes, after an empty row. */
  notes(lines: readonly string[]): this {
    this.open(undefined);
    for (const text of lines) this.line(text);
    return this;
  }

  /** A band of large figures across the summary, each with its label above and its remark below. */
  headline(caption: readonly string[], figures: Headline["figures"]): this {
    this.open(undefined);
    this.headlines.push({ row: this.row, caption, figures });
    this.row += 3;
    return this;
  }

  /** Gives the cell of each item's value. */
  list(title: string, items: readonly Item[]): Area[] {
    this.open(title);
    return items.map((item) => this.item(item));
  }

  /** One more line of a list. */
  item({ label, value, format, input, choices, remark }: Item): Area {
    const row = this.row++;
    this.put({ row, column: 0, cells: [[label]], style: "body" });
    if (remark) this.runOn({ row, column: 2, cells: [[remark]], style: "note" });
    const style = input ? "input" : "body";
    const block: Block = { row, column: 1, cells: [[value]], style, formats: [format], choices };
    return typeof value === "string" && !remark && !input ? this.runOn(block) : this.put(block);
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

    this.headerRows.push(this.row);
    this.put({ row: this.row, column: 0, cells: [columns.map(({ header }) => header)], style: "header", formats });
    const areas = columns.map(({ values, format, input, choices, breaches }, column) => {
      const cells = Array.from({ length: rows }, (_, i) => [values[i] ?? null]);
      const block: Block = { row: top, column, cells, style: input ? "input" : "body", formats: [format], choices };
      for (const part of withBreaches(block, breaches)) this.put(part);
      return areaOf(block);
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

  chart(chart: UnplacedChart): this {
    this.charts.push(chart);
    return this;
  }

  /**
   * Leaves room for the next so many charts, two abreast, so that wide tables do not push them out of view. On paper an
   * odd last one takes the whole width.
   */
  chartsHere(count: number, rows = CHART.rows): this {
    for (let i = 0; i < count; i++) {
      const side = i % 2 === 1 ? "right" : i === count - 1 ? "both" : "left";
      this.chartRoom.push({ row: this.row + 1 + (i >> 1) * (rows + 1), rows, side });
    }
    this.row += Math.ceil(count / 2) * (rows + 1);
    return this;
  }

  /** What follows starts a page. */
  newPage(): this {
    this.breaks.push(this.row);
    return this;
  }

  /** What follows is in the sheet but is not printed, as suits long or wide tables. The first call counts. */
  endPrint(): this {
    this.printedRows ??= this.row;
    return this;
  }

  finish(): Report {
    const widths = Array.from(this.widths, (width = 0) =>
      Math.min(WIDTH.most, Math.max(WIDTH.least, Math.ceil(width) + WIDTH.padding)),
    );
    const report = this.breaks.length > 0 ? this.forPaper(widths) : this.forScreen(widths);
    return { ...report, charts: report.charts.map((chart) => withBarsFromZero(report, chart)) };
  }

  private forScreen(widths: readonly number[]): Report {
    const charts = this.placedCharts(widths, (side) => {
      const column = side === "right" ? chartColumns(widths, 0) : 0;
      return { column, columns: chartColumns(widths, column) };
    });
    const rows = Math.max(this.printedRows ?? this.row, ...charts.map(({ at }) => at.row + at.rows));
    const columns = Math.max(widths.length, ...charts.map(({ at }) => at.column + at.columns));
    const isOneTable = this.headerRows.length === 1 && charts.length === 0;
    const page: Page = {
      orientation: "landscape",
      area: { row: 0, column: 0, rows, columns },
      breaks: [],
      repeat: isOneTable ? { row: this.headerRows[0], rows: 1 } : undefined,
    };
    const headlines = this.headlines.flatMap((headline) => headlineBlocks(headline, headline.figures.length + 1));
    return { name: this.name, widths: [...widths, 3], blocks: [...this.blocks, ...headlines], charts, page };
  }

  private forPaper(natural: readonly number[]): Report {
    const { blocks, headlines, runningOn, breaks, chartRoom } = this;
    const rows = this.printedRows ?? this.row;
    const { middle, ...fitted } = fitToPage({ blocks, headlines, runningOn, breaks, chartRoom, rows, widths: natural });
    const { columns } = fitted.page.area;
    const charts = this.placedCharts(fitted.widths, (side) =>
      side === "right"
        ? { column: middle, columns: columns - middle }
        : { column: 0, columns: side === "left" ? middle : columns },
    );
    return { name: this.name, ...fitted, charts, gridlines: false };
  }

  private placedCharts(
    widths: readonly number[],
    across: (side: ChartRoom["side"]) => Pick<Area, "column" | "columns">,
  ): Chart[] {
    return this.charts.map((chart, i) => {
      const beside = i - this.chartRoom.length;
      if (beside < 0) {
        const { side, ...down } = this.chartRoom[i];
        return { ...chart, at: { ...down, ...across(side) } };
      }
      const row = (this.chartsFrom ?? 0) + beside * (CHART.rows + 1);
      return { ...chart, at: { row, column: widths.length + 1, rows: CHART.rows, columns: CHART.columns } };
    });
  }

  private open(title: string | undefined): void {
    if (this.row > 0) this.row++;
    this.chartsFrom ??= this.row;
    if (title) this.line(title, "heading");
  }

  private runOn(block: Block): Area {
    this.blocks.push(block);
    this.runningOn.add(block);
    return areaOf(block);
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
