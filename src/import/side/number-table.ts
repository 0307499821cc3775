// Reads a table of plain numbers, such as a macro history or regression coefficients. Its header and its column of names
// are both optional, so that the result of a worksheet function goes straight in. Missing names are "".
import { InputError } from "../../core/input-error";
import type { LabelledMatrix } from "../../portfolio/side-tables";
import { described, isBlank, textOf } from "../cells/cell-text";
import type { Grid } from "../grid";
import { isWord } from "./blocks";
import type { TableChoices } from "./choices";
import { entriesAt, nameAt, namesAt } from "./entries";
import { withinRange } from "./range";
import { type Place, TableReport } from "./report";
import { phrases } from "./words";

const headsYears = phrases("years?|jahr|annee|ano|anno|jaar|date|period|t");
const isCalendarYear = (value: number): boolean => Number.isInteger(value) && value >= 1800 && value <= 2200;

export function readNumberTable(whole: Grid, choices: TableChoices = {}): LabelledMatrix {
  const grid = withinRange(whole, choices.range);
  const { cells } = grid;
  const report = new TableReport(grid);
  const filled = (row: number): number[] => [...cells[row].keys()].filter((column) => !isBlank(cells[row][column]));
  const hasNoNumber = (row: number): boolean => filled(row).every((column) => isWord(cells[row][column]));
  const used = [...cells.keys()].filter((row) => filled(row).length > 0);
  let first = used.findIndex((row) => !hasNoNumber(row));
  if (first < 0) throw new InputError("The table has no numbers.");
  // Headers may be numbers too, if the corner above the names is empty.
  const [nameColumn] = filled(used[used.length - 1]);
  if (isBlank(cells[used[first]][nameColumn]) && isWord(cells[used[first + 1]][nameColumn])) first++;
  const rows = used.slice(first);
  const all = [...new Set(rows.flatMap(filled))].sort((a, b) => a - b);
  const side = rows.every((row) => isWord(cells[row][all[0]])) ? all[0] : undefined;
  const columns = all.filter((column) => column !== side);
  // A title has one cell, where a header has one over each column of numbers.
  const above = first > 0 ? used[first - 1] : undefined;
  const isTitle = above !== undefined && all.length > 1 && filled(above).join() === String(all[0]);
  const header = isTitle ? undefined : above;

  const values = rows.map(() => new Array<number>());
  for (const column of columns) {
    const places = rows.map((row): Place => [row, column]);
    entriesAt(grid, places, false, choices).forEach(({ place, value }, i) => {
      if (!Number.isFinite(value))
        report.fault(place, `The cell is ${described(cells[place[0]][column] ?? null)}, but must be a number.`);
      values[i].push(value);
    });
  }
  const rowNames =
    side === undefined
      ? rows.map(() => "")
      : namesAt(
          grid,
          rows.map((row) => [row, side]),
          report,
        );
  const isCorner = (column: number): boolean =>
    header !== undefined && column === all[0] && textOf(cells[header][column]) === "";
  const named = columns.filter((column) => !isCorner(column));
  if (header !== undefined)
    namesAt(
      grid,
      named.map((column) => [header, column]),
      report,
    );
  const columnNames = columns.map((column) => (header === undefined ? "" : nameAt(grid, [header, column])));
  return report.finish({ rowNames, columnNames, values });
}

/** The same with a row for each year, from the oldest to the latest. A column of years sorts the rows, and is dropped. */
export function readYearlyTable(grid: Grid, choices: TableChoices = {}): LabelledMatrix {
  const table = readNumberTable(grid, choices);
  const { rowNames, columnNames, values } = table;
  const named = rowNames.map((name) => Number(/(?:19|20)\d\d/.exec(name)?.[0]));
  const hasColumn =
    headsYears(columnNames[0]) || (columnNames[0] === "" && values.every(([year]) => isCalendarYear(year)));
  if (!hasColumn && !named.every(Boolean)) return table;
  const sorted = (hasColumn ? values : values.map((row, i) => [named[i], ...row])).toSorted((a, b) => a[0] - b[0]);
  const gap = sorted.findIndex(([year], i) => i > 0 && year !== sorted[i - 1][0] + 1);
  if (gap >= 0)
    throw new InputError(
      `There must be one row for each year, but ${sorted[gap][0]} comes after ${sorted[gap - 1][0]}.`,
    );
  return {
    ...table,
    rowNames: sorted.map(([year]) => String(year)),
    columnNames: columnNames.slice(Number(hasColumn)),
    values: sorted.map((row) => row.slice(1)),
  };
}
