// Reads a transition matrix as agencies and banks publish it: in fractions, per cent or counts, either way round, in
// any order, and with columns of withdrawn ratings and totals. The pane and the MIGRATION functions share it.
import { InputError } from "../../core/input-error";
import { sum } from "../../numerics/sums";
import { listed } from "../../portfolio/names";
import type { LabelledMatrix } from "../../portfolio/side-tables";
import { described, isBlank, quoted } from "../cells/cell-text";
import { writtenNumber } from "../cells/written-number";
import type { Grid } from "../grid";
import type { Block } from "./blocks";
import { type TableChoices, TableQuestion } from "./choices";
import { chooseTable, type FoundTable } from "./choose-table";
import { entriesAt, namesAt } from "./entries";
import { type Labels, labelsOf, type Line, sharedLabels } from "./matrix-labels";
import { asMatrix, isListOfPairs } from "./pairs";
import type { Place } from "./report";
import { ratingOrder } from "./transition-order";
import { probabilities, scaleOf, type TransitionUnit, unitOf } from "./transition-rows";
import { type Entries, findStates, isTransposedByLabels, type State, withoutStatistics } from "./transition-states";
import { horizonRemarksOf } from "./remarks";
import { horizonsIn, yearsText } from "./words";

/** A transition matrix, and how its cells were laid out. Its states count from the best rating; the last is default. */
export interface LaidOutMatrix {
  /** Of each state. "" where the matrix has no labels. */
  readonly names: readonly string[];
  /** The probabilities from each state, which sum to 1. Undefined where the input has no row, or one of zeros. */
  readonly rows: readonly (readonly number[] | undefined)[];
  readonly unit: TransitionUnit;
  /** True if the input runs from its columns to its rows. */
  readonly isTransposed: boolean;
  /** For each state, the index of the input's row that leads from it, or −1; of its column if transposed. */
  readonly from: readonly number[];
  /** For each state, the index of the input's column that leads to it; of its row if transposed. */
  readonly to: readonly number[];
  /** The indices of the input's row and column of labels, where it has them. */
  readonly labelRow?: number;
  readonly labelColumn?: number;
  readonly notes: readonly string[];
}

export interface TransitionOptions extends TableChoices {
  /** False where any Markov chain will do. The last state then stands for default if no other does. */
  readonly needsDefault?: boolean;
  /** False where the order of the ratings does not matter, which then stays as it is. */
  readonly needsOrder?: boolean;
  /** What messages call the matrix. */
  readonly name?: string;
}

const EXPECTED = "numbers, with the ratings across the top and down the side";

/** The number in each row and column of the grid. Blanks are zeros, since the sums of the rows guard against a slip. */
function readEntries(
  { grid, report }: FoundTable,
  rows: readonly Line[],
  columns: readonly Line[],
  choices: TableChoices,
): Entries {
  const places = rows.flatMap((row) => columns.map((column): Place => [row.index, column.index]));
  const read = (isSmall: boolean): Entries => {
    const entries = entriesAt(grid, places, isSmall, choices);
    const values = new Map(entries.map(({ place, value, isBlank }) => [place.join(), isBlank ? 0 : value]));
    return (row, column) => values.get(`${row.index},${column.index}`) ?? 0;
  };
  const entry = read(true);
  for (const row of rows)
    for (const column of columns) {
      const cell = grid.cells[row.index][column.index];
      if (!(entry(row, column) >= 0))
        report.fault([row.index, column.index], `The entry is ${described(cell)}, but must be a number from 0 up.`);
    }
  report.throwFaults();
  // Among counts, 1,234 is above a thousand.
  const totals = [
    rows.map((row) => columns.map((to) => entry(row, to))),
    columns.map((to) => rows.map((row) => entry(row, to))),
  ];
  const isProbability = totals.some(
    (lines) => lines.every((line) => sum(line) <= 110) && scaleOf(lines.filter((line) => sum(line) > 0)),
  );
  const hasLarge = totals[0].some((line) => line.some((value) => value > 1 && Number.isInteger(value)));
  return isProbability || !hasLarge ? entry : read(false);
}

/** By the labels; else by which way the entries sum to 1; else by the state that is never left; else by the corner. */
function isTransposed(rows: readonly Line[], columns: readonly Line[], entry: Entries, { corner }: Labels): boolean {
  const across = rows.map((row) => columns.map((column) => entry(row, column)));
  const down = columns.map((column) => rows.map((row) => entry(row, column)));
  const [sumsAcross, sumsDown] = [across, down].map(
    (lines) => scaleOf(lines.filter((line) => sum(line) > 0)) !== undefined,
  );
  if (sumsAcross || (sumsDown && rows.length >= columns.length)) return !sumsAcross;
  const byLabels = isTransposedByLabels(rows, columns);
  if (byLabels !== undefined) return byLabels;
  if (rows.length !== columns.length) return rows.length > columns.length && across.flat().every(Number.isInteger);
  const [endsAcross, endsDown] = [across, down].map((lines) =>
    [0, lines.length - 1].some((i) => lines[i].every((value, j) => j === i || value === 0)),
  );
  return endsAcross === endsDown ? /^(?:to|nach)\b/i.test(corner) : endsDown;
}

function checkLabels(
  { grid, block, report }: FoundTable,
  { side }: Labels,
  rows: readonly Line[],
  columns: readonly Line[],
): void {
  const { header } = block;
  if (side !== undefined)
    namesAt(
      grid,
      rows.map(({ index }) => [index, side]),
      report,
    );
  const own = columns.filter(({ index }) => header !== undefined && !isBlank(grid.cells[header][index]));
  if (header !== undefined)
    namesAt(
      grid,
      own.map(({ index }) => [header, index]),
      report,
    );
}

export function arrangeTransitions(table: FoundTable, options: TransitionOptions): LaidOutMatrix {
  const { grid, block, report } = table;
  const { notes } = report;
  const { needsDefault = true, needsOrder = true, name = "the transition matrix" } = options;
  const labels = labelsOf(grid, block);
  const [rows, columns] = [
    withoutStatistics(labels.rows, labels.columns),
    withoutStatistics(labels.columns, labels.rows),
  ];
  const ignored = [...labels.rows, ...labels.columns].filter((line) => !rows.includes(line) && !columns.includes(line));
  const ignoredNames = [...new Set(ignored.map((line) => line.name))];
  if (ignoredNames.some(Boolean)) notes.push(`Passed over: ${listed(ignoredNames.filter(Boolean))}.`);
  if (ignoredNames.includes(""))
    notes.push("Rows and columns with no label, such as standard deviations, are passed over.");
  checkLabels(table, labels, rows, columns);
  const inGrid = readEntries(table, rows, columns, options);
  const transposed = isTransposed(rows, columns, inGrid, labels);
  if (transposed) notes.push("It is read from the rating of each column to that of each row.");
  const entry: Entries = transposed ? (from, to) => inGrid(to, from) : inGrid;
  const [sources, targets] = transposed ? [columns, rows] : [rows, columns];
  const { ratings, inDefault, withdrawn } = findStates(sources, targets, entry, options, needsDefault, notes);

  const states = [...ratings, inDefault];
  const total = (from: Line, to: readonly Line[]): number => sum(to.map((line) => entry(from, line)));
  const held = states.flatMap(({ from }) => (from && total(from, targets) > 0 ? [from] : []));
  if (held.length === 0) throw new InputError(`The table must have ${EXPECTED}.`);
  const rowName = (line: Line): string =>
    `${transposed ? "Column" : "Row"} ${line.name ? quoted(line.name) : line.index + 1} of ${name}`;
  const unit = unitOf(
    held.map((from) => targets.map((to) => entry(from, to))),
    (i) => rowName(held[i]),
    options,
  );
  if (unit === "counts") notes.push("Each rating's entries are divided by their sum, as counts.");
  if (withdrawn.length > 0)
    notes.push(
      `Withdrawn ratings (${listed(withdrawn.map((line) => line.name))}) are spread over the other states in proportion.`,
    );
  const rowOf = ({ from }: State): number[] | undefined =>
    from && held.includes(from)
      ? probabilities(
          states.map(({ to }) => total(from, to)),
          total(from, withdrawn),
          unit,
          rowName(from),
        )
      : undefined;
  const given = states.map(rowOf);
  const order = [
    ...ratingOrder(
      ratings.map((state) => state.name),
      given.slice(0, -1),
      needsOrder ? options : { order: "best-first" },
    ),
    ratings.length,
  ];
  if (order.some((state, i) => state !== i)) {
    const [best, worst] = [order[0], order[ratings.length - 1]].map((state) => ratings[state].name);
    notes.push(
      `The ratings are put in order${best ? `, from ${quoted(best)} to ${quoted(worst)}` : " from the best to the worst"}.`,
    );
  } else if (options.order && needsDefault) notes.push("The ratings are kept in their order, as chosen.");
  return {
    names: order.map((state) => states[state].name),
    rows: order.map((state) => given[state] && order.map((to) => given[state]?.[to] ?? 0)),
    unit,
    isTransposed: transposed,
    from: order.map((state) => states[state].from?.index ?? -1),
    to: order.map((state) => states[state].to[0].index),
    labelRow: block.header,
    labelColumn: labels.side,
    notes,
  };
}

/** The horizons in a table's titles and corner, or else in its remarks. */
function horizonsOf(grid: Grid, block: Block): number[] {
  const texts = [...block.titles.toReversed(), labelsOf(grid, block).corner, ...horizonRemarksOf(grid, block)];
  return texts.map(horizonsIn).find(({ length }) => length > 0) ?? [];
}

/** A master scale with a column of equivalent ratings looks like a list of pairs too, but has each name once. */
function isListOfTransitions(grid: Grid, block: Block): boolean {
  const names = new Set(block.rows.map((row) => grid.cells[row][block.columns[0]]));
  return names.size <= block.rows.length / 2 && isListOfPairs(grid, block);
}

/** Cumulative PDs of numbered grades over numbered years share their labels too, but rise along every row. */
function isTableOfCurves(grid: Grid, block: Block): boolean {
  const { rows, columns } = labelsOf(grid, block);
  if (rows.length < 2 || !columns.every(({ name }) => /^\d+$/.test(name))) return false;
  return rows.every((row) => {
    const values = columns.map(({ index }) => writtenNumber(grid.cells[row.index][index])?.value ?? NaN);
    return values.every((value, i) => i === 0 || value >= values[i - 1]);
  });
}

/** A matrix suits better than a list, and one over one year best. */
export function suitsAsTransitions(grid: Grid, block: Block): number {
  if (isTableOfCurves(grid, block)) return 0;
  if (sharedLabels(labelsOf(grid, block)) < 0.5 && !isListOfTransitions(grid, block)) return 0;
  const horizons = horizonsOf(grid, block);
  return horizons.length > 0 && !horizons.includes(1) ? 1 : 2;
}

/** The one-year matrix of a run, with the best rating first and default last. It has no row for default. */
export function transitionsIn(found: FoundTable, choices: TableChoices, needsOrder = true): LabelledMatrix {
  const table = asMatrix(found, false);
  const { grid, block, report } = table;
  if (block.header === undefined || labelsOf(grid, block).side === undefined)
    throw new InputError(`The matrix must have ${EXPECTED}.`);
  const [years, ...others] = horizonsOf(grid, block);
  if (years !== undefined && ![years, ...others].includes(1) && choices.horizon === undefined)
    throw new TableQuestion(
      `The table speaks of ${yearsText(years)}, but the transition matrix must be over one year. MIGRATION.POWER converts one.`,
      [{ label: "It is over one year", answer: { horizon: 1 } }],
    );
  if (choices.horizon !== undefined && choices.horizon !== 1)
    throw new InputError("The transition matrix must be over one year. MIGRATION.POWER converts one.");
  if (choices.horizon === 1) report.notes.push("It is taken to be over one year, as chosen.");
  const { names, rows } = arrangeTransitions(table, { ...choices, needsOrder });
  const held = [...rows.keys()].filter((state) => rows[state] && state < names.length - 1);
  return report.finish({
    rowNames: held.map((state) => names[state]),
    columnNames: names,
    values: held.map((state) => rows[state] ?? []),
  });
}

export function readTransitions(grid: Grid, choices: TableChoices = {}): LabelledMatrix {
  return transitionsIn(chooseTable(grid, choices.range, EXPECTED, suitsAsTransitions), choices);
}
