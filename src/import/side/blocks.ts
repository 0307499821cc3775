// Finds the tables of names and numbers on a sheet, each with its titles, its header and its rows. Tables stand side by
// side with an empty column between them, or one below another, each under a header or a title of its own.
import { nameKey } from "../../portfolio/portfolio";
import { spanOf } from "../../portfolio/rating-scale";
import { type Cell, isBlank, isError, isMissing, textOf } from "../cells/cell-text";
import { isUnitOnly, readHeading } from "../cells/headings";
import { writtenNumber } from "../cells/written-number";
import type { Grid } from "../grid";
import { headsNames, horizonsIn, isCaption, isRemark, mentions } from "./words";

/** Where one table stands. Rows and columns are indices into the grid. */
export interface Block {
  /** The first row of its titles or its header. */
  readonly top: number;
  readonly titles: readonly string[];
  readonly header?: number;
  /** A row of units next to the header. */
  readonly units?: number;
  /** A row of words above the header, each of which spans the columns up to the next. */
  readonly groups?: number;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** Of a label, in which (1) is no negative number. */
const numberIn = (cell: Cell): number | undefined => writtenNumber(textOf(cell).replace(/^\((\d+)\)$/, "$1"))?.value;
const isNumber = (cell: Cell): boolean => writtenNumber(cell) !== undefined;
/** A whole number in the first column may be a name, but this is a figure. */
const isFraction = (cell: Cell): boolean => !Number.isInteger(writtenNumber(cell)?.value ?? 0);
const isDash = (cell: Cell): boolean => /^[-–—]$/.test(textOf(cell));
/** A line drawn in text, or the dashes of a row of units. */
const isRuled = (cell: Cell): boolean => /^[-–—=_]+$/.test(textOf(cell));
export const isWord = (cell: Cell): boolean => !isMissing(cell) && !isError(cell) && !isNumber(cell);
const headsHorizons = mentions("years?|jahre?|horizon|tenor|maturity|pd");

/** Some columns of a grid, in which tables are sought from the top down. */
class Band {
  constructor(
    private readonly grid: Grid,
    private readonly columns: readonly number[],
  ) {}

  private cells(row: number): Cell[] {
    return this.columns.map((column) => this.grid.cells[row]?.[column]);
  }

  private filled(row: number): Cell[] {
    return this.cells(row).filter((cell) => !isBlank(cell));
  }

  private text(row: number): string {
    return this.filled(row).map(textOf).join(" ");
  }

  private name(row: number): string {
    return nameKey(textOf(this.filled(row)[0]));
  }

  private hasFigures(row: number): boolean {
    const [first, ...rest] = this.filled(row);
    if (rest.length === 0 || (rest.length === 1 && isCaption(textOf(first)))) return false;
    return rest.some(isNumber) || rest.every(isDash) || isFraction(first);
  }

  /** Whether a row's numbers are labels: horizons, years, or the grades that also stand down the side. */
  private hasNumberedLabels(row: number): boolean {
    const [corner, ...rest] = this.cells(row);
    const labels = rest.flatMap((cell) => numberIn(cell) ?? []);
    if (!labels.every((label) => Number.isInteger(label) && label >= 0) || new Set(labels).size < labels.length)
      return false;
    const side = new Set(labels.map((_, i) => numberIn(this.filled(row + 1 + i)[0])));
    const shared = labels.filter((label) => side.has(label)).length;
    if (shared >= Math.max(2, labels.length - 2) && !numberIn(corner)) return true;
    const text = textOf(corner);
    const rises = labels.every((label, i) => i === 0 || label > labels[i - 1]);
    if (!rises || isNumber(corner) || spanOf(text) || !this.hasFigures(row + 1)) return false;
    const isHeading = text === "" || ((headsNames(text) || headsHorizons(text)) && !/\d|\s\w$/.test(text));
    return isHeading ? labels.length > 1 || labels[0] > 1900 : labels.slice(0, 3).join() === "1,2,3";
  }

  /** How many of the columns in which `data` has numbers have a label in `row`, as a share. */
  private labelledShare(row: number, data: number): number {
    const [cells, below] = [this.cells(row), this.cells(data)];
    const first = below.findIndex((cell) => !isBlank(cell));
    const figures = [...below.keys()].filter((i) =>
      i > first ? isNumber(below[i]) || isDash(below[i]) : isFraction(below[i]),
    );
    return figures.filter((i) => !isMissing(cells[i]) && !isError(cells[i])).length / figures.length;
  }

  private isUnitRow(row: number): boolean {
    const texts = this.cells(row)
      .slice(1)
      .filter((cell) => !isMissing(cell))
      .map(textOf);
    return texts.length > 0 && texts.every(isUnitOnly) && texts.every((text) => horizonsIn(text).length === 0);
  }

  /** The header, units and titles among the rows that lie before a table's first row of figures. */
  private head(before: readonly number[], data: number): Omit<Block, "rows" | "columns"> {
    const labelled = before.filter((row) => this.labelledShare(row, data) >= 0.5);
    // A lone cell is a header only right above a lone column of numbers.
    const wide = labelled.filter((row) => this.filled(row).length > 1 || row === data - 1);
    let header = wide.findLast((row) => !this.isUnitRow(row)) ?? wide.at(-1);
    // A first row with a word in place of its number must not pass for the header.
    const isAbove = (row: number): boolean =>
      wide.includes(row - 1) && this.filled(row - 1).length >= this.filled(row).length;
    if (
      header !== undefined &&
      isAbove(header) &&
      !this.isHeaderLike(header) &&
      !this.isUnitRow(header) &&
      this.isHeaderLike(header - 1)
    )
      header--;
    const beside = header === undefined ? [] : [header + 1, header - 1].filter((row) => before.includes(row));
    const units = beside.find((row) => this.isUnitRow(row));
    const groups = beside.find((row) => row < Number(header) && row !== units && this.cells(row).slice(1).some(isWord));
    const titles = before.filter((row) => row !== header && row !== units && row !== groups);
    return { top: before[0] ?? data, titles: titles.map((row) => this.text(row)), header, units, groups };
  }

  private isHeaderLike(row: number): boolean {
    const cells = this.cells(row);
    const words = cells.filter(isWord).map(textOf);
    return isBlank(cells[0]) || headsNames(words[0] ?? "") || words.some((word) => readHeading(word).field);
  }

  blocks(rows: readonly number[]): Block[] {
    const found: (Omit<Block, "rows"> & { rows: number[] })[] = [];
    let before: number[] = [];
    /** Rows of words next to figures belong to the table, so that their faults are reported. */
    const isEntry = (row: number): boolean => this.filled(row).length > 1 && !isRemark(textOf(this.filled(row)[0]));
    const close = (): void => {
      const last = found.at(-1)?.rows;
      while (last && before[0] === last[last.length - 1] + 1 && isEntry(before[0])) last.push(...before.splice(0, 1));
    };
    for (const row of rows.filter((at) => !this.filled(at).every(isRuled))) {
      const current = found.at(-1);
      const mayHead = current?.rows.at(-1) !== row - 1 || (current.header === undefined && current.rows.length < 3);
      const isUnderHeader = before.at(-1) === row - 1 && this.filled(row - 1).length >= this.filled(row).length;
      if (!this.hasFigures(row) || (mayHead && !isUnderHeader && this.hasNumberedLabels(row))) {
        before.push(row);
        continue;
      }
      const { header } = this.head(before, row);
      const isRepeat =
        header !== undefined && current?.header !== undefined && this.text(header) === this.text(current.header);
      const startsAgain = current && before.length > 0 && this.name(row) === this.name(current.rows[0]);
      // Words in the midst of figures head a new table only after a gap, or if they are known.
      const isFaultyRow = header !== undefined && header - 1 === current?.rows.at(-1) && !this.isHeaderLike(header);
      if (current && !startsAgain && (header === undefined || isRepeat || isFaultyRow)) {
        current.rows.push(...before.filter((at) => isEntry(at) && !(isRepeat && at === header)), row);
      } else {
        if (before[0] !== header) close();
        const entries = before.filter((at, i) => at > (header ?? -1) && at === row - before.length + i && isEntry(at));
        const own = entries.filter((at) => !this.isUnitRow(at));
        const head = this.head(
          before.filter((at) => !own.includes(at)),
          row,
        );
        // Agencies print one header over the tables of several horizons.
        const inherited = header === undefined && current && { header: current.header, units: current.units };
        found.push({ ...head, ...inherited, rows: [...own, row], columns: this.columns });
      }
      before = [];
    }
    close();
    return this.withoutCaptions(found);
  }

  /** A line such as "Master scale | 2026" looks like a table of one row. It is a title of the table that follows. */
  private withoutCaptions(blocks: readonly Block[]): Block[] {
    const [first, next, ...rest] = blocks;
    if (!next || first.header !== undefined || first.rows.length > 3) return [...blocks];
    const titles = [...first.titles, ...first.rows.map((row) => this.text(row)), ...next.titles];
    return next.header === undefined ? [...blocks] : [{ ...next, top: first.top, titles }, ...rest];
  }
}

/** The columns that are filled in these rows, in runs. A run with no names of its own continues the one before it. */
function bandsOf({ cells }: Grid, rows: readonly number[]): number[][] {
  const filled = rows.map((row) => [...cells[row].keys()].filter((column) => !isBlank(cells[row][column])));
  const used = [...new Set(filled.filter(({ length }) => length > 1).flat())].sort((a, b) => a - b);
  const bands: number[][] = [];
  const hasNames = (column: number): boolean => {
    const own = rows.map((row) => cells[row][column]).filter((cell) => !isBlank(cell));
    const words = own.filter(isWord).map(textOf);
    return words.length > own.length / 2 || words.some(headsNames);
  };
  const hasFigures = (band: number[]): boolean =>
    band.slice(1).some((at) => rows.some((row) => isNumber(cells[row][at])));
  used.forEach((column, i) => {
    const isApart = i > 0 && used[i - 1] !== column - 1 && used[i + 1] === column + 1 && hasNames(column);
    if (i === 0 || (isApart && hasFigures(bands[bands.length - 1]))) bands.push([]);
    bands[bands.length - 1].push(column);
  });
  return bands;
}

const span = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);

function blocksIn(grid: Grid, rows: readonly number[], within?: readonly number[]): Block[] {
  const bands = bandsOf(grid, rows).map((band) => band.filter((column) => within?.includes(column) ?? true));
  return bands.flatMap((band) =>
    new Band(grid, band).blocks(rows).flatMap((block) => {
      const own = block.header === undefined ? block.rows : [block.header, ...block.rows];
      const parts = bandsOf(grid, own).filter((part) => part.some((column) => band.includes(column)));
      // Two tables side by side may stand above a wide one, which hides the empty column between them.
      if (parts.length > 1 && !within) return blocksIn(grid, span(block.top, own[own.length - 1]), band);
      const columns = band.filter((column) => own.some((row) => !isBlank(grid.cells[row][column])));
      return [{ ...block, columns }];
    }),
  );
}

/** Every table with figures, from left to right and from the top down. */
export function findBlocks(grid: Grid): Block[] {
  const blocks = blocksIn(grid, [...grid.cells.keys()]);
  // A title may stand to the left of its table.
  const top = Math.min(...blocks.map((block) => block.header ?? block.rows[0]));
  const above = blocks.length === 1 ? grid.cells.slice(0, top).map((row) => row.filter((cell) => !isBlank(cell))) : [];
  const lone = above.flatMap((row) => (row.length === 1 ? [textOf(row[0])] : []));
  return blocks.map((block) => ({ ...block, titles: [...new Set([...lone, ...block.titles])] }));
}

/** The text that a row, such as the header, has in each of a block's columns. */
export function textsAcross({ cells }: Grid, { columns }: Block, row: number | undefined): string[] {
  return columns.map((column) => (row === undefined ? "" : textOf(cells[row][column]).replace(/\s+/g, " ")));
}
