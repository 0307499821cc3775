// Finds a table's header row and any row of units, and describes its columns.
import { nameKey } from "../../portfolio/portfolio";
import { filledIn, isBlank, textOf } from "../cells/cell-text";
import { type Heading, isUnitOnly, readHeading } from "../cells/headings";
import { writtenNumber } from "../cells/written-number";
import type { Choices } from "../choices";
import { columnLetters, type Grid, type GridCell } from "../grid";

export interface Column extends Heading {
  /** Into a row of the grid. */
  readonly index: number;
  readonly letters: string;
  /** Unique in its table. */
  readonly header: string;
  /** The number of cells below the header that are not blank. */
  readonly filled: number;
}

/** A grid with its header found. Rows are indices into the grid's cells. */
export interface Table {
  readonly grid: Grid;
  readonly headerRow: number;
  readonly firstRow: number;
  /** Those with a header or with anything below it. */
  readonly columns: readonly Column[];
}

/** The header is sought among this many rows that are not blank. */
const HEADER_SEARCH = 100;

const isWord = (cell: GridCell): boolean => typeof cell === "string" && !isBlank(cell) && !writtenNumber(cell);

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
  return best((row) => fieldsNamedIn(row, choices)) ?? best(wordsAlone);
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

/** The units in a row that holds only units, or in a row of words that includes one such as "in %". */
function unitsIn(row: readonly GridCell[] = []): string[] | undefined {
  const texts = row.map((cell) => textOf(cell).replace(/^\[?[-–]\]?$/, ""));
  const units = texts.map((text) => (text && isUnitOnly(text) ? text : ""));
  const isPure = units.some(Boolean) && texts.every((text, i) => text === units[i]);
  const scales =
    units.some((text) => ["percent", "bp"].includes(readHeading(text).unit ?? "")) &&
    !texts.some((text) => writtenNumber(text));
  return isPure || scales ? units : undefined;
}

/** Undefined if no row looks like a header. */
export function findTable(grid: Grid, choices: Choices): Table | undefined {
  const headerRow = choices.headerRow === undefined ? findHeaderRow(grid, choices) : choices.headerRow - 1 - grid.top;
  if (headerRow === undefined || !grid.cells[headerRow]) return undefined;
  const [above, below] = [unitsIn(grid.cells[headerRow - 1]), unitsIn(grid.cells[headerRow + 1])];
  const firstRow = headerRow + (below ? 2 : 1);
  const filled = countFilled(grid, firstRow);
  const texts = Array.from({ length: Math.max(filled.length, grid.cells[headerRow].length) }, (_, index) => {
    // A header that is merged over two rows stands in the upper one.
    const upper = textOf(grid.cells[headerRow - 1]?.[index]);
    const text = textOf(grid.cells[headerRow][index]) || (readHeading(upper).field ? upper : "");
    const withUnit = `${text} ${(below ?? above)?.[index] ?? ""}`.replace(/\s+/g, " ").trim();
    // A title such as "in EUR" may stand above any column, so only the unit of a rate or a maturity is taken from
    // above.
    return below || readHeading(withUnit).unit ? withUnit : text.replace(/\s+/g, " ");
  });
  const columns = uniqueHeaders(texts, grid.left).map((header, index) => ({
    ...readHeading(texts[index]),
    index,
    letters: columnLetters(grid.left + index),
    header,
    filled: filled[index] ?? 0,
  }));
  return { grid, headerRow, firstRow, columns: columns.filter(({ index, filled }) => texts[index] || filled > 0) };
}
