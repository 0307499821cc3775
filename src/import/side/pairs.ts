// Turns a list of pairs, each with a number, into the matrix that it stands for. Databases export matrices so.
import { nameKey } from "../../portfolio/portfolio";
import { quoted } from "../cells/cell-text";
import type { Grid, GridCell } from "../grid";
import { type Block, isWord, textsAcross } from "./blocks";
import type { FoundTable } from "./choose-table";
import { entriesAt, nameAt, namesAt } from "./entries";
import type { Place } from "./report";
import { mentions } from "./words";

export const isFrom = mentions("from|source|origin|start|initial|opening|von|quelle");
export const isTo = mentions("to|target|dependent|end|final|closing|nach|an|zu|ziel");

/** Three columns, of which the second repeats names of the first. */
export function isListOfPairs(grid: Grid, block: Block): boolean {
  const { rows, columns } = block;
  if (columns.length !== 3) return false;
  const [first, second] = columns.map((column) => new Set(rows.map((row) => nameKey(nameAt(grid, [row, column])))));
  const headers = textsAcross(grid, block, block.header);
  if (headers.some(isFrom) && headers.some(isTo)) return true;
  const isNamed = rows.every((row) => isWord(grid.cells[row][columns[1]]));
  return isNamed && (rows.length === 1 || [...second].some((name) => first.has(name)));
}

/** The table as a matrix from the first name of each pair to the second. A pair that is not listed is blank. */
export function asMatrix(table: FoundTable, isSquare: boolean): FoundTable {
  const { grid, block, report } = table;
  if (!isListOfPairs(grid, block)) return table;
  const headers = textsAcross(grid, block, block.header);
  const [from, to, value] = isTo(headers[0]) && isFrom(headers[1]) ? [1, 0, 2] : [0, 1, 2];
  const down = (i: number): Place[] => block.rows.map((row) => [row, block.columns[i]]);
  const [sources, targets] = [from, to].map((i) => namesAt(grid, down(i), report, true));
  const distinct = (names: readonly string[]): string[] => [
    ...new Map(names.map((name) => [nameKey(name), name])).values(),
  ];
  const columnNames = distinct(
    isSquare ? sources.flatMap((source, i) => [source, targets[i]]) : [...sources, ...targets],
  );
  const rowNames = isSquare ? columnNames : distinct(sources);
  const cells: GridCell[][] = [
    [null, ...columnNames],
    ...rowNames.map((name) => [name, ...columnNames.map(() => null)]),
  ];
  const [rowOf, columnOf] = [rowNames, columnNames].map(
    (names) => new Map(names.map((name, i) => [nameKey(name), i + 1])),
  );
  entriesAt(grid, down(value), true, {}).forEach(({ place, value: number }, i) => {
    const [row, column] = [rowOf.get(nameKey(sources[i])) ?? 0, columnOf.get(nameKey(targets[i])) ?? 0];
    if (Number.isNaN(number)) report.fault(place, "The entry must be a number.");
    if (cells[row][column] !== null)
      report.fault(place, `The pair ${quoted(sources[i])} and ${quoted(targets[i])} comes twice.`);
    cells[row][column] = grid.cells[place[0]][place[1]];
  });
  report.throwFaults();
  report.notes.push("It is read from a list of pairs.");
  const matrix = {
    top: 0,
    titles: [...block.titles, headers[value]],
    header: 0,
    rows: [...cells.keys()].slice(1),
    columns: [...cells[0].keys()],
  };
  return { grid: { top: 0, left: 0, cells, separator: grid.separator }, block: matrix, report };
}
