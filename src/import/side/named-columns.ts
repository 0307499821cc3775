// Finds a table whose columns are known by their headers and may hold text, such as a list of stress scenarios.
import { InputError } from "../../core/input-error";
import { listed } from "../../portfolio/names";
import { type Cell, filledIn, isBlank, textOf } from "../cells/cell-text";
import { spaced } from "../cells/headings";
import { addressIn, type Grid, rowList } from "../grid";
import { type TableChoices, TableQuestion } from "./choices";
import { withinRange } from "./range";
import { type Place, TableReport } from "./report";
import { isRemark } from "./words";

export interface NamedColumn {
  /** Case, accents, punctuation and a remark in brackets do not matter. Messages use the first. */
  readonly headers: readonly string[];
  readonly isOptional?: boolean;
}

export interface NamedTable<Name extends string> {
  /** The grid that the places are in: the one given, or the range chosen of it. */
  readonly grid: Grid;
  /** As the table spells them, units included. An optional column that the table lacks has none. */
  readonly headers: Readonly<Partial<Record<Name, string>>>;
  readonly rows: readonly NamedRow<Name>[];
  /** For faults with their addresses. Its notes tell what was passed over. */
  readonly report: TableReport;
}

export interface NamedRow<Name extends string> {
  /** Blank in a column that the table lacks. */
  cell(name: Name): Cell;
  text(name: Name): string;
  place(name: Name): Place;
}

const headerKey = (text: string): string => spaced(text.replace(/\(.*\)|\[.*\]|\bin\s*%|%/g, "")).replaceAll(" ", "");

/**
 * The rows under the header that names every required column. Titles, empty rows, a repeated header, other columns,
 * and headings or footnotes in the first column alone are passed over.
 */
export function findNamedTable<Name extends string>(
  sheet: Grid,
  wanted: Readonly<Record<Name, NamedColumn>>,
  { range }: Pick<TableChoices, "range"> = {},
): NamedTable<Name> {
  const grid = withinRange(sheet, range);
  const { cells } = grid;
  const names = Object.keys(wanted) as Name[];
  const required = names.filter((name) => !wanted[name].isOptional);
  const known = new Map(names.flatMap((name) => wanted[name].headers.map((header) => [headerKey(header), name])));
  const named = cells.map((row) =>
    row.map((cell) => (typeof cell === "string" ? known.get(headerKey(cell)) : undefined)),
  );
  const found = named.map((row) => required.filter((name) => row.includes(name)).length);
  const header = found.indexOf(required.length);
  if (header < 0) {
    const nearest = named[found.indexOf(found.reduce((most, count) => Math.max(most, count), 0))] ?? [];
    const [all, missing] = [required, required.filter((name) => !nearest.includes(name))].map((some) =>
      listed(some.map((name) => wanted[name].headers[0])),
    );
    throw new InputError(`The table must have a row with the headers ${all}, but lacks ${missing}.`);
  }
  const report = new TableReport(grid);
  const present = names.filter((name) => named[header].includes(name));
  const columnOf = (name: Name): number => named[header].indexOf(name);
  for (const name of present) {
    const last = named[header].lastIndexOf(name);
    if (last !== columnOf(name))
      report.fault([header, last], `The header "${wanted[name].headers[0]}" comes twice. Name the range of one table.`);
  }
  report.throwFaults();

  const columns = present.map(columnOf).sort((a, b) => a - b);
  const below = [...cells.keys()].filter((row) => row > header && columns.some((at) => !isBlank(cells[row][at])));
  const isHeader = (row: number): boolean => found[row] === required.length;
  const other = below.find((row) => isHeader(row) && present.some((name) => named[row][columnOf(name)] !== name));
  if (other !== undefined) {
    const right = Math.max(cells[header].length, cells[other].length) - 1;
    const ranges = [
      [header, other - 1],
      [other, cells.length - 1],
    ].map(([from, to]) => `${addressIn(grid, from, 0)}:${addressIn(grid, to, right)}`);
    const options = ranges.map((at) => ({ label: `Take ${at}`, answer: { range: at } }));
    throw new TableQuestion(`A second table starts in ${rowList(grid, [other])}. Which should be taken?`, options);
  }
  const isText = (row: number): boolean => {
    const filled = filledIn(cells[row]).filter((at) => columns.includes(at));
    return (
      filled[0] === columns[0] &&
      (filled.length === 1 || (filled.length === 2 && isRemark(textOf(cells[row][filled[0]]))))
    );
  };
  const texts = below.filter(isText);
  if (texts.length > 0) report.notes.push(`Headings or notes are passed over in ${rowList(grid, texts)}.`);
  const rows = below
    .filter((row) => !isHeader(row) && !isText(row))
    .map((row) => ({
      cell: (name: Name) => cells[row][columnOf(name)],
      text: (name: Name) => textOf(cells[row][columnOf(name)]),
      place: (name: Name): Place => [row, present.includes(name) ? columnOf(name) : columns[0]],
    }));
  if (rows.length === 0) throw new InputError(`There is nothing below the headers in ${rowList(grid, [header])}.`);
  const headers = Object.fromEntries(present.map((name) => [name, textOf(cells[header][columnOf(name)])]));
  return { grid, headers: headers as NamedTable<Name>["headers"], rows, report };
}
