// Builds a worksheet whose formulas name their cells by keys, which become addresses at the end.
import {
  addressOf,
  type Area,
  type Block,
  type Chart,
  type Content,
  isFormula,
  type Report,
  type Series,
} from "../report";
import { type Column, type Item, Sheet, type TwoWayTable } from "../sheet";

/** A chart whose series name their cells. */
export interface NamedChart extends Omit<Chart, "at" | "series"> {
  readonly series: readonly (Omit<Series, "x" | "y" | "size" | "labels"> & {
    readonly x: string;
    readonly y: string;
    readonly labels?: string;
  })[];
}

const PLACEHOLDER = /\[(&?)(\w+)(?::(\w+)|@(\d+))?\]/g;

/**
 * A formula without its "=", in which `[pd]` stands for the cells named pd and `[first:last]` for all between two names.
 * `[pd@0]` is the first of those cells alone.
 * An input comes as IF(x="","",x), as desktop Excel would send its blanks as 0; `[&pd]` is the bare reference.
 */
export function formula(text: string): Content {
  return { formula: `=${text}` };
}

export function input(label: string, value: Content, format?: string, remark?: string): Item {
  return { label, value, format, remark, input: true };
}

export function output(label: string, text: string, format: string, remark?: string): Item {
  return { label, value: formula(text), format, remark };
}

export function inputColumn(header: string, values: ArrayLike<Content>, format?: string): Column {
  return { header, values, format, input: true };
}

/** One formula that fills its column. Without one, the column is filled by the formula to its left. */
export function spill(header: string, format: string | undefined, text?: string): Column {
  return { header, format, values: text ? [formula(text)] : [] };
}

/** A sheet whose cells go by the keys that they were added under, so that a formula may refer to what stands below it. */
export class LiveSheet {
  /** For what needs no name. */
  readonly layout: Sheet;
  private readonly named = new Map<string, { area: Area; isInput?: boolean }>();
  private readonly charts: NamedChart[] = [];
  /** By row, the formulas that stand in place of a table's headers from their column on. */
  private readonly cornerFormulas = new Map<number, { column: number; content: Content }>();

  /** Takes a sheet that has its opening lines, or the words for them. */
  constructor(...start: [opened: Sheet] | [name: string, title: string, purpose: string]) {
    this.layout = start.length === 1 ? start[0] : new Sheet(start[0]).line(start[1], "title").line(start[2]);
  }

  /** The label of an item goes by its key with "Label" behind. */
  list(title: string, items: Record<string, Item>): this {
    const areas = this.layout.list(title, Object.values(items));
    Object.entries(items).forEach(([name, item], i) => {
      this.name(name, areas[i], item.input);
      this.name(`${name}Label`, { ...areas[i], column: 0 });
    });
    return this;
  }

  table(title: string | undefined, columns: Record<string, Column>): this {
    const areas = this.layout.table(title, { columns: Object.values(columns) });
    Object.entries(columns).forEach(([name, column], i) => this.name(name, areas[i], column.input));
    return this;
  }

  /**
   * One formula that spills a matrix with its labels; `rows` and `columns` count its numbers. The whole goes by `name`.
   * With that in front, its labels go by Across and Down, and its numbers by Row0, Row1, … and Column0, Column1, …
   */
  matrix(
    title: string | undefined,
    name: string,
    text: string,
    rows: number,
    columns: number,
    format: string | readonly string[],
  ): this {
    const figures = Array.from({ length: columns }, (_, j) =>
      spill("", typeof format === "string" ? format : format[j]),
    );
    const [down, ...across] = this.layout.table(title, { columns: [spill("", undefined), ...figures], rows });
    const top = down.row - 1;
    this.cornerFormulas.set(top, { column: 0, content: formula(text) });
    this.name(name, { row: top, column: 0, rows: rows + 1, columns: columns + 1 });
    this.name(`${name}Down`, down);
    this.name(`${name}Across`, { row: top, column: 1, rows: 1, columns });
    across.forEach((area, j) => this.name(`${name}Column${j}`, area));
    for (let i = 0; i < rows; i++) this.name(`${name}Row${i}`, { row: down.row + i, column: 1, rows: 1, columns });
    return this;
  }

  /** Names the columns of a table from `first` to `last`, with their headers. */
  withHeaders(name: string, first: string, last: string): this {
    const { row, column, rows } = this.find(first).area;
    this.name(name, { row: row - 1, column, rows: rows + 1, columns: this.find(last).area.column + 1 - column });
    return this;
  }

  /** One formula that spills this column of a table and all to its right, headers included. */
  spillFromHeader(first: string, text: string): this {
    const { row, column } = this.find(first).area;
    this.cornerFormulas.set(row - 1, { column, content: formula(text) });
    return this;
  }

  /** One formula that spills up to so many lines of text under a header. */
  lines(header: string, name: string, text: string, rows: number): this {
    const [area] = this.layout.table(undefined, { columns: [{ header, values: [formula(text)] }], rows });
    this.name(name, area);
    return this;
  }

  /** Its inputs go by the names `across` and `down`. */
  twoWay(title: string, table: TwoWayTable): this {
    for (const [name, area] of Object.entries(this.layout.twoWay(title, table))) this.name(name, area, true);
    return this;
  }

  /** A line that shows its text only while the condition holds. */
  warnIf(condition: string, text: string): this {
    this.layout.line(formula(`IF(${condition},"${text}","")`), "warning");
    return this;
  }

  /** Side by side, at this place in the sheet. */
  plot(...charts: NamedChart[]): this {
    return this.plotIn(undefined, charts);
  }

  /** The same, so many rows high. */
  plotIn(rows: number | undefined, charts: readonly NamedChart[]): this {
    this.charts.push(...charts);
    this.layout.chartsHere(charts.length, rows);
    return this;
  }

  /** Widens the named columns for amounts of this size. */
  makeRoom(names: readonly string[], size: number, format: string): this {
    for (const name of names) this.layout.widen(this.find(name).area.column, size, format);
    return this;
  }

  finish(): Report {
    for (const chart of this.charts) {
      const series = chart.series.map((one) => ({
        ...one,
        x: this.find(one.x).area,
        y: this.find(one.y).area,
        labels: one.labels === undefined ? undefined : this.find(one.labels).area,
      }));
      this.layout.chart({ ...chart, series });
    }
    const report = this.layout.finish();
    const blocks = report.blocks
      .map((block) => this.withCornerFormula(block))
      .map((block) => ({
        ...block,
        cells: block.cells.map((row) => row.map((content) => this.resolved(content))),
      }));
    return { ...report, blocks };
  }

  private withCornerFormula(block: Block): Block {
    const corner = this.cornerFormulas.get(block.row);
    if (!corner) return block;
    // Labels may be numbers, which must not take the format of the figures below them.
    const formats = block.formats?.map((format) => format && "General");
    const { column, content } = corner;
    const cells = block.cells[0].map((header, j) => (j < column ? header : j === column ? content : null));
    return { ...block, cells: [cells], formats };
  }

  private name(name: string, area: Area, isInput?: boolean): void {
    if (this.named.has(name)) throw new Error(`Two parts of the sheet are called ${name}.`);
    this.named.set(name, { area, isInput });
  }

  private find(name: string): { area: Area; isInput?: boolean } {
    const found = this.named.get(name);
    if (!found) throw new Error(`No part of the sheet is called ${name}.`);
    return found;
  }

  private resolved(content: Content): Content {
    if (!isFormula(content)) return content;
    const reference = (_: string, bare: string, from: string, to = from, place?: string): string => {
      const { row, column } = this.find(from).area;
      if (place !== undefined) return addressOf({ row: row + Number(place), column, rows: 1, columns: 1 });
      const { area, isInput } = this.find(to);
      const rows = area.row + area.rows - row;
      const address = addressOf({ row, column, rows, columns: area.column + area.columns - column });
      return isInput && !bare ? `IF(${address}="","",${address})` : address;
    };
    return { formula: content.formula.replace(PLACEHOLDER, reference) };
  }
}
