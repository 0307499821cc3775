// Finds a table's header row and any row of units, and describes its columns.
import { nameKey } from "../../portfolio/portfolio";
import { filledIn, isBlank, textOf } from "../cells/cell-text";
import { type Heading, readHeading } from "../cells/headings";
import { writtenNumber } from "../cells/written-number";
import type { Choices } from "../choices";
import { columnLetters, type Grid, type GridCell } from "../grid";
import { type Headers, readHeaders } from "./header-rows";

export interface Column extends Heading {
  /** Into a row of the grid. */
  readonly index: number;
  readonly letters: string;
  /** Unique in its table. */
  readonly header: string;
  /** Without what a row above it adds. */
  readonly ownHeader: string;
  /** The number of cells below the header that are not blank. */
  readonly filled: number;
}

/** A grid with its header found. Rows are indices into the grid's cells. */
export interface Table {
  readonly grid: Grid;
  readonly hasHeader: boolean;
  /** The first row of loans, in a table with no header. */
  readonly headerRow: number;
  readonly firstRow: number;
  /** Those with a header or with anything below it. */
  readonly columns: readonly Column[];
}

/** The header is sought among this many rows that are not blank. */
const HEADER_SEARCH = 100;

const isWord = (cell: GridCell): boolean => typeof cell === "string" && !isBlank(cell) && !writtenNumber(cell);
const numbersIn = (row: readonly GridCell[]): number => row.filter((cell) => writtenNumber(cell)).length;

/** The number of different fields that a row names. */
export function fieldsNamedIn(row: readonly GridCell[], { columns = {} }: Choices = {}): number {
  const chosen = new Map(Object.entries(columns).map(([field, header]) => [nameKey(header ?? ""), field]));
  const fields = row.filter(isWord).map((cell) => chosen.get(nameKey(textOf(cell))) ?? readHeading(textOf(cell)).field);
  return new Set(fields.filter(Boolean)).size;
}

function findHeaderRow({ cells }: Grid, choices: Choices): number | undefined {
  const rows: number[] = [];
  for (let row = 0; row < cells.length && rows.length < HEADER_SEARCH; row++)
    if (!cells[row].every(isBlank)) rows.push(row);
  const best = (score: (row: readonly GridCell[]) => number): number | undefined => {
    const scores = rows.map((row) => score(cells[row]));
    const most = Math.max(...scores);
    return most >= 2 ? rows[scores.indexOf(most)] : undefined;
  };
  // Headers in another language are known by being the widest row of nothing but words.
  const wordsAlone = (row: readonly GridCell[]): number =>
    filledIn(row).every((column) => isWord(row[column])) ? filledIn(row).length : 0;
  const named = best((row) => fieldsNamedIn(row, choices));
  if (named !== undefined) return named;
  // In a table with no header, such a row may also be a title or a footnote.
  const widest = best(wordsAlone);
  const figures = rows.filter((row) => numbersIn(cells[row]) > 1);
  if (widest === undefined || figures.length === 0) return widest;
  const isAbove = figures.filter((row) => row > widest).length > figures.length / 2;
  return isAbove && wordsAlone(cells[widest]) > filledIn(cells[figures[figures.length - 1]]).length / 2
    ? widest
    : undefined;
}

function uniqueHeaders(texts: readonly string[], left: number): string[] {
  const uses = new Map<string, number>();
  for (const text of texts) uses.set(nameKey(text), (uses.get(nameKey(text)) ?? 0) + 1);
  return texts.map((text, index) => {
    const letters = columnLetters(left + index);
    if (text === "") return `Column ${letters}`;
    return uses.get(nameKey(text)) === 1 ? text : `${text} (${letters})`;
  });
}

/** Whether a column may hold numbers: its first hundred cells include one, or are all blank. */
export function holdsNumbers({ grid, firstRow }: Table, { index }: Column): boolean {
  const cells = grid.cells.slice(firstRow, firstRow + 100).map((row) => row[index]);
  return cells.every(isBlank) || cells.some((cell) => writtenNumber(cell));
}

function countFilled({ cells }: Grid, firstRow: number): number[] {
  const counts: number[] = [];
  for (let row = firstRow; row < cells.length; row++)
    for (let column = 0; column < cells[row].length; column++)
      counts[column] = (counts[column] ?? 0) + Number(!isBlank(cells[row][column]));
  return counts;
}

/** A table with no header starts at its first row with two numbers or more. Its columns go by their letters. */
function withoutHeaders({ cells }: Grid, width: number): Headers | undefined {
  const firstRow = cells.slice(0, HEADER_SEARCH).findIndex((row) => numbersIn(row) > 1);
  const texts = Array<string>(width).fill("");
  return firstRow < 0 ? undefined : { headerRow: firstRow, firstRow, texts, ownTexts: texts };
}

/** Undefined if the grid has neither a header nor rows of numbers. */
export function findTable(grid: Grid, choices: Choices): Table | undefined {
  const row = choices.headerRow === undefined ? findHeaderRow(grid, choices) : choices.headerRow - 1 - grid.top;
  const hasHeader = row !== undefined && choices.headerRow !== 0;
  if (hasHeader && !grid.cells[row]) return undefined;
  const width = grid.cells.reduce((most, { length }) => Math.max(most, length), 0);
  const headers = hasHeader ? readHeaders(grid, row, width) : withoutHeaders(grid, width);
  if (!headers) return undefined;
  const { headerRow, firstRow, texts } = headers;
  const filled = countFilled(grid, firstRow);
  const ownHeaders = uniqueHeaders(headers.ownTexts, grid.left);
  const columns = uniqueHeaders(texts, grid.left).map((header, index) => ({
    ...readHeading(texts[index]),
    index,
    letters: columnLetters(grid.left + index),
    header,
    ownHeader: ownHeaders[index],
    filled: filled[index] ?? 0,
  }));
  return {
    grid,
    hasHeader,
    headerRow,
    firstRow,
    columns: columns.filter(({ index, filled }) => texts[index] || filled > 0),
  };
}
