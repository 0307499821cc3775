// Reads the small tables that go with a portfolio: a value for each name, contagion links, and labelled matrices.
import { type Domain, FRACTION, hintFor, REAL } from "../core/domain";
import { InputError } from "../core/input-error";
import { sum } from "../numerics/sums";
import { nameKey } from "../portfolio/portfolio";
import type { LabelledMatrix, Link, Lookup } from "../portfolio/side-tables";
import { described, filledIn, isBlank, isError, isMissing, quoted, textOf } from "./cells/cell-text";
import { readHeading } from "./cells/headings";
import {
  firstAmbiguous,
  hasAmbiguous,
  likelyMark,
  provenMark,
  readNumberCells,
  valuesUnder,
} from "./cells/number-cells";
import { hasOwnUnit, inUnit } from "./cells/units";
import { shifted, writtenNumber } from "./cells/written-number";
import type { Field, Unit } from "./fields";
import { addressIn, type Grid, sheetPrefix } from "./grid";

/** What the numbers of a lookup are, such as `{ name: "PD", domain: FRACTION }`. */
export interface Quantity {
  readonly name: string;
  readonly domain: Domain;
}

/** Where a small table stands, as indices into its grid. */
interface Block {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

const MAX_LISTED = 10;
const TITLE_ROWS = 10;
const OTHER_RATES: readonly Field[] = ["pd", "lgd", "recovery", "rho"];
const FROM = /^(?:from|source|origin|von|quelle)\b/i;
const TO = /^(?:to|target|dependent|nach|an|zu|ziel)\b/i;

/** Collects a table's faults, so that one error reports them all. */
class Faults {
  private readonly messages: string[] = [];

  constructor(private readonly grid: Grid) {}

  add(row: number, column: number, cause: string): void {
    const sheet = this.grid.sheet === undefined ? "" : sheetPrefix(this.grid.sheet);
    this.messages.push(`${sheet}${addressIn(this.grid, row, column)}: ${cause}`);
  }

  throwAny(): void {
    const more = this.messages.length > MAX_LISTED ? [`And ${this.messages.length - MAX_LISTED} more.`] : [];
    if (this.messages.length > 0) throw new InputError([...this.messages.slice(0, MAX_LISTED), ...more].join("\n"));
  }
}

/** The table without the titles above it, the notes below it, and empty rows and columns. */
function findBlock({ cells }: Grid, expected: string): Block {
  const widths = cells.map((row) => filledIn(row).length);
  const hasNumber = (row: number): boolean => widths[row] > 1 && cells[row].some((cell) => writtenNumber(cell));
  const last = cells.findLastIndex((_, row) => hasNumber(row));
  if (last < 0) throw new InputError(`The table must have ${expected}.`);
  // A title may have two cells, as in "As of | 31 December". A header's corner may be blank.
  const widest = widths.reduce((most, width) => Math.max(most, width));
  const first = widths.findIndex((width, row) => width >= Math.max(2, widest - 1) || (row === last && width > 0));
  let end = last + 1;
  while (widths[end] > 1) end++;
  const rows = [...cells.keys()].slice(first, end).filter((row) => widths[row] > 0);
  return { rows, columns: [...new Set(rows.flatMap((row) => filledIn(cells[row])))].sort((a, b) => a - b) };
}

/** The header is optional, so a row is taken for one only if it has words where the values stand. */
function splitHeader(
  { cells }: Grid,
  { rows, columns }: Block,
  labels: number,
): { headers: string[]; rows: readonly number[] } {
  const texts = (row: number): string[] => columns.map((column) => textOf(cells[row][column]));
  const isData = (row: number): boolean =>
    texts(row)
      .slice(labels)
      .some((text) => writtenNumber(text));
  const hasWords = (row: number): boolean =>
    !isData(row) &&
    texts(row)
      .slice(labels)
      .some((text) => !isMissing(text) && !isError(text));
  const namesFields = (row: number): boolean => hasWords(row) && texts(row).every((text) => readHeading(text).field);
  const firstData = rows.findIndex(isData);
  // A row of words is a title if an empty row separates it from the header.
  const startsRun = (row: number, i: number): boolean => i < firstData && rows[i - 1] !== row - 1 && hasWords(row);
  const start = Math.max(rows.slice(0, TITLE_ROWS).findIndex(namesFields), rows.findLastIndex(startsRun));
  return { headers: start < 0 ? columns.map(() => "") : texts(rows[start]), rows: rows.slice(start + 1) };
}

/** One column's numbers under their decimal mark. In a column of rates 1.234 is never above a thousand. */
function numbersIn(
  grid: Grid,
  column: number,
  rows: readonly number[],
  isSmall: boolean,
): { values: number[]; bare: boolean[] } {
  const cells = readNumberCells(grid, column, rows[0]);
  const isOpen = hasAmbiguous(cells) && !isSmall;
  const mark = isOpen ? (provenMark([cells]) ?? likelyMark(grid, cells, [cells])) : undefined;
  if (isOpen && !mark) {
    const { cell, point, comma } = firstAmbiguous(grid, cells);
    throw new InputError(
      `${cell} may be ${point} or ${comma}. Write it with no thousands separator, or with a fourth decimal.`,
    );
  }
  const values = mark ? valuesUnder(mark, cells) : cells.values;
  const hasUnit = hasOwnUnit(grid, cells);
  return { values: rows.map((row) => values[row]), bare: rows.map((row) => !hasUnit(row)) };
}

function valuesIn(
  grid: Grid,
  column: number,
  rows: readonly number[],
  header: string,
  { name, domain }: Quantity,
  faults: Faults,
): number[] {
  const { unit } = readHeading(header);
  const { values, bare } = numbersIn(
    grid,
    column,
    rows,
    unit === "percent" || (unit !== "bp" && domain.isRate === true),
  );
  const sizes = values.filter((value, i) => bare[i] && value > 0);
  if ((unit === "percent" || unit === "bp") && sizes.length > 0 && sizes.every((size) => size <= 1))
    throw new InputError(
      `The column ${quoted(header)} has no number above 1, so its unit is in doubt. ` +
        "Write each number with a % sign, or as a fraction under a header with no unit.",
    );
  const scale: Unit | undefined = unit === "percent" || unit === "bp" ? unit : undefined;
  return values.map((number, i) => {
    const value = bare[i] ? inUnit(number, scale) : number;
    if (!domain.holds(value))
      faults.add(
        rows[i],
        column,
        `${name} is ${described(grid.cells[rows[i]][column])}, but must be ${domain.allowed}.${hintFor(domain, value)}`,
      );
    return value;
  });
}

function namesAt(
  grid: Grid,
  places: readonly (readonly [number, number])[],
  faults: Faults,
  mayRepeat = false,
): string[] {
  const seen = new Set<string>();
  return places.map(([row, column]) => {
    const cell = grid.cells[row][column];
    const name = textOf(cell);
    if (isBlank(cell) || isError(cell)) faults.add(row, column, `The name is ${described(cell)}.`);
    else if (seen.has(nameKey(name)) && !mayRepeat) faults.add(row, column, `${quoted(name)} comes twice.`);
    seen.add(nameKey(name));
    return name;
  });
}

const down = (rows: readonly number[], column: number): [number, number][] => rows.map((row) => [row, column]);

/** "CDS spread" is no PD, though "Spread-implied PD" is one. */
function namesAnotherRate(header: string, name: string): boolean {
  const { field, mentions } = readHeading(header);
  const wanted = readHeading(name).field;
  if (wanted ? wanted in mentions : nameKey(header).includes(nameKey(name))) return false;
  return field ? OTHER_RATES.includes(field) : wanted !== undefined && /spread|\bcds\b/i.test(header);
}

/** Among several columns of numbers, the one whose header names the quantity. */
function valueColumn(grid: Grid, { rows, columns }: Block, headers: readonly string[], { name }: Quantity): number {
  const numeric = [...columns.keys()].filter(
    (i) => i > 0 && rows.some((row) => writtenNumber(grid.cells[row][columns[i]])),
  );
  const { field } = readHeading(name);
  const named = numeric.filter((i) =>
    field ? readHeading(headers[i]).field === field : nameKey(headers[i]).includes(nameKey(name)),
  );
  const [found, ...others] = named.length > 0 ? named : numeric;
  if (found !== undefined && others.length === 0) return found;
  throw new InputError(
    `The table must have names in its first column and one column of numbers, or one headed ${quoted(name)}.`,
  );
}

/** Names down the first column, each with a number. The header is optional. */
export function readLookup(grid: Grid, quantity: Quantity): Lookup {
  const block = findBlock(grid, `a column of names and a column with the ${quantity.name} of each`);
  const { headers, rows } = splitHeader(grid, block, 1);
  const at = valueColumn(grid, { ...block, rows }, headers, quantity);
  if (namesAnotherRate(headers[at], quantity.name)) {
    throw new InputError(
      `The table must give the ${quantity.name} of each name, but its numbers are headed ${quoted(headers[at])}. ` +
        `If they are the right ones, head them ${quoted(quantity.name)}.`,
    );
  }
  const faults = new Faults(grid);
  const names = namesAt(grid, down(rows, block.columns[0]), faults);
  const values = valuesIn(grid, block.columns[at], rows, headers[at], quantity, faults);
  faults.throwAny();
  return { names, values };
}

/** Columns from, to and probability: in that order, or under those headers in any. */
export function readLinks(grid: Grid): Link[] {
  const expected = "three columns: from, to and probability";
  const block = findBlock(grid, expected);
  const { columns } = block;
  const top = columns.map((column) => textOf(grid.cells[block.rows[0]][column]));
  const { headers, rows } =
    top.some((text) => FROM.test(text) || TO.test(text)) && !top.some((text) => writtenNumber(text))
      ? { headers: top, rows: block.rows.slice(1) }
      : splitHeader(grid, block, 2);
  const named = [FROM, TO].map((pattern) => headers.findIndex((header) => pattern.test(header.replaceAll("_", " "))));
  // One known header among the first two settles the other.
  const [from, to] = named.includes(-1) ? (named[0] === 1 || named[1] === 0 ? [1, 0] : [0, 1]) : named;
  const rest = [...columns.keys()].filter((i) => i !== from && i !== to);
  const at = rest.length === 1 ? rest[0] : rest.find((i) => /^prob|wahrscheinlichkeit/i.test(headers[i]));
  if (at === undefined || rows.length === 0) throw new InputError(`The table must have ${expected}.`);
  const faults = new Faults(grid);
  const [sources, targets] = [from, to].map((i) => namesAt(grid, down(rows, columns[i]), faults, true));
  const probabilities = valuesIn(
    grid,
    columns[at],
    rows,
    headers[at],
    { name: "The probability", domain: FRACTION },
    faults,
  );
  const seen = new Set<string>();
  rows.forEach((row, i) => {
    const key = `${nameKey(sources[i])}\n${nameKey(targets[i])}`;
    if (seen.has(key)) {
      faults.add(row, columns[from], `The link from ${quoted(sources[i])} to ${quoted(targets[i])} comes twice.`);
    }
    seen.add(key);
  });
  faults.throwAny();
  return probabilities.map((probability, i) => ({ from: sources[i], to: targets[i], probability }));
}

/** Whether the names down the side of a table also stand across its top, as in a matrix. */
export function hasNamesBothWays(grid: Grid): boolean {
  const { rows, columns } = findBlock(grid, "names and numbers");
  const nameAt = (row: number, column: number): string => nameKey(textOf(grid.cells[row][column]));
  const across = columns.slice(1).map((column) => nameAt(rows[0], column));
  return across.length > 1 && rows.length > 1 && rows.slice(1).every((row) => across.includes(nameAt(row, columns[0])));
}

/** Transition rows that sum to 100, or correlations with 100 down the diagonal, are in per cent. */
function isInPercent(values: readonly (readonly number[])[]): boolean {
  return values.every((row) => Math.abs(sum(row) - 100) < 1) || values.every((row, i) => row[i] === 100);
}

/** Names across the top and down the side. Where they are the same, one triangle may be blank. */
export function readMatrix(grid: Grid): LabelledMatrix {
  const expected = "names across the top and down the side";
  const block = findBlock(grid, `numbers, with ${expected}`);
  const [[top, ...rows], [side, ...columns]] = [block.rows, block.columns];
  const isFigure = (cell: Parameters<typeof writtenNumber>[0]): boolean =>
    !Number.isInteger(writtenNumber(cell)?.value ?? 0);
  if (rows.length === 0 || grid.cells[top].some(isFigure) || rows.some((row) => isFigure(grid.cells[row][side])))
    throw new InputError(`The matrix must have ${expected}.`);
  const faults = new Faults(grid);
  const rowNames = namesAt(grid, down(rows, side), faults);
  const columnNames = namesAt(
    grid,
    columns.map((column) => [top, column]),
    faults,
  );
  const isSquare = rowNames.map(nameKey).join("\n") === columnNames.map(nameKey).join("\n");
  const isTriangle = (above: boolean): boolean =>
    isSquare &&
    rows.every((row, i) => columns.every((column, j) => (above ? j <= i : j >= i) || isBlank(grid.cells[row][column])));
  const mirrors = isTriangle(true) || isTriangle(false);
  const byColumn = columns.map((column) => numbersIn(grid, column, rows, true).values);
  const values = rows.map((row, i) =>
    columns.map((column, j) => {
      const cell = grid.cells[row][column];
      const value = /^[-–]$/.test(textOf(cell)) ? 0 : mirrors && isBlank(cell) ? byColumn[i][j] : byColumn[j][i];
      if (!REAL.holds(value)) faults.add(row, column, `The entry is ${described(cell)}, but must be a number.`);
      return value;
    }),
  );
  faults.throwAny();
  return {
    rowNames,
    columnNames,
    values: isInPercent(values) ? values.map((row) => row.map((value) => shifted(value, -2))) : values,
  };
}
