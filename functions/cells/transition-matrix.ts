// Reads a transition matrix with the pane's reader, and lays results out like it.
import { InputError } from "../../src/core/input-error";
import { columnLetters, type GridCell } from "../../src/import/grid";
import { TableQuestion } from "../../src/import/side/choices";
import { readTransitionCells } from "../../src/import/side/transition-cells";
import { isWithdrawn } from "../../src/import/side/transition-states";
import type { LaidOutMatrix, TransitionOptions } from "../../src/import/side/transitions";
import { nameKey } from "../../src/portfolio/portfolio";
import { MAX_RATINGS, type TransitionMatrix, type TransitionRow } from "../../src/single-name/migration";
import { type Cells, isBlank, isCellError, type ResultCell, unwrap } from "./cell";
import { isBlankOrZero } from "./history";

/** What a function needs: any Markov chain, one with a default state, or also the order from best to worst. */
const NEEDS = {
  chain: { needsDefault: false, order: "best-first" },
  default: { order: "best-first" },
  ordered: {},
} as const satisfies Record<string, TransitionOptions>;

/** A row for each state, or for all but default, with a value for each state or for all but default. */
type StateValues = readonly (readonly number[] | undefined)[];

export interface ReadMatrix {
  readonly layout: LaidOutMatrix;
  /** Of each state, for messages. */
  readonly names: readonly string[];
  /** From each state, with default last. Undefined for a rating that has no row, or one of zeros. */
  readonly rows: readonly (TransitionRow | undefined)[];
  /** The same, or an error if a rating has no row. */
  whole(): TransitionMatrix;
  /** In the order and orientation of the input and under its labels, without its withdrawals, totals and titles. */
  spill(values: StateValues): ResultCell[][];
  /** The same with the best rating first, and from rows to columns. */
  spillInOrder(values: StateValues): ResultCell[][];
  /** A row for each rating in the order of the input, with labels and these headers if the input has them. */
  spillByRating(values: readonly (readonly number[])[], headers: readonly ResultCell[]): ResultCell[][];
}

export function gridCells(range: Cells): GridCell[][] {
  return (range ?? [[null]]).map((row) =>
    row.map((cell) => {
      const plain = unwrap(cell);
      return isCellError(plain) ? { error: plain.code } : isBlank(plain) ? null : (plain as GridCell);
    }),
  );
}

/** The reader names a cell as B2 of its grid, which a user would take for B2 of the sheet. */
export function readLayout(cells: GridCell[][], options: TransitionOptions): LaidOutMatrix {
  try {
    return readTransitionCells(cells, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    error.message = error.message.replace(/^([A-Z]+)(\d+): /gm, (_, letters: string, row: string) => {
      const column = cells[0].findIndex((_, j) => columnLetters(j) === letters);
      return `${options.name} in row ${row}, column ${column + 1}: `;
    });
    throw error;
  }
}

/** A cell cannot ask a question. Where the order is in doubt, a matrix with no labels is taken as it stands. */
function layoutOf(cells: GridCell[][], options: TransitionOptions): LaidOutMatrix {
  try {
    return readLayout(cells, options);
  } catch (error) {
    if (!(error instanceof TableQuestion && error.options.some(({ answer }) => answer.order))) throw error;
    const layout = readLayout(cells, { ...options, order: "best-first" });
    if (layout.names.every((name) => name === "")) return layout;
    throw new InputError(
      `${options.name} has PDs that neither rise nor fall from rating to rating, so its order is in doubt. Put the best rating first. If it is first, leave the labels out of the range.`,
    );
  }
}

/**
 * In a general chain, a state such as Repaid that has both a row and a column is a state like any other. It goes to the
 * reader under a name that is not taken for a withdrawal.
 */
function withExitsAsStates(cells: GridCell[][]): GridCell[][] {
  const keyOf = (cell: GridCell): string => (typeof cell === "string" ? nameKey(cell) : "");
  const across = new Set(cells[0].slice(1).map(keyOf));
  const exits = cells
    .slice(1)
    .map(([cell]) => keyOf(cell))
    .filter((key) => key && across.has(key) && isWithdrawn(key));
  return cells.map((row) =>
    row.map((cell) => (exits.includes(keyOf(cell)) ? `State ${exits.indexOf(keyOf(cell)) + 1}` : cell)),
  );
}

export function readTransitionMatrix(range: Cells, needs: keyof typeof NEEDS, name = "matrix"): ReadMatrix {
  const cells = gridCells(range);
  const layout = layoutOf(needs === "chain" ? withExitsAsStates(cells) : cells, { ...NEEDS[needs], name });
  const { from, to, isTransposed, labelRow, labelColumn } = layout;
  const states = [...layout.names.keys()];
  const inDefault = states.length - 1;
  if (states.length > MAX_RATINGS)
    throw new InputError(`${name} has ${states.length} states, but the limit is ${MAX_RATINGS}.`);
  const names = layout.names.map((label, j) => label || (j < inDefault ? `rating ${j + 1}` : "default"));
  const rows = layout.rows.with(inDefault, layout.rows[inDefault] ?? states.map((j) => Number(j === inDefault)));

  const labelAt = (row?: number, column?: number): ResultCell | undefined => {
    if (row === undefined || column === undefined) return undefined;
    return isBlankOrZero(cells[row][column]) && row === labelRow && column === labelColumn
      ? ""
      : ((cells[row][column] ?? "") as ResultCell);
  };
  const sourceLabel = (i: number): ResultCell | undefined =>
    isTransposed ? labelAt(labelRow, from[i]) : labelAt(from[i], labelColumn);
  const targetLabel = (j: number): ResultCell | undefined =>
    isTransposed ? labelAt(to[j], labelColumn) : labelAt(labelRow, to[j]);
  const corner = labelAt(labelRow, labelColumn) ?? "";
  const sources = states.filter((i) => from[i] >= 0);
  const sourcesAsGiven = sources.toSorted((a, b) => from[a] - from[b]);

  function table(
    values: StateValues,
    down: number[],
    across: number[],
    headers: (ResultCell | undefined)[],
  ): ResultCell[][] {
    const body = down.map((i) => [sourceLabel(i), ...across.map((j) => values[i]?.[j] ?? "")]);
    const header = [body[0][0] === undefined ? undefined : corner, ...headers];
    return (headers[0] === undefined ? body : [header, ...body]).map((row) => row.filter((cell) => cell !== undefined));
  }
  function square(values: StateValues, down: number[], across: number[]): ResultCell[][] {
    const kept = across.filter((j) => values.some((row) => row && j < row.length));
    return table(
      values,
      down.filter((i) => i < values.length),
      kept,
      kept.map(targetLabel),
    );
  }

  return {
    layout,
    names,
    rows,
    whole: () =>
      rows.map((row, i) => {
        if (row) return row;
        throw new InputError(`${name} has no transitions from ${names[i]}, but needs them from every rating.`);
      }),
    spill(values) {
      const result = square(
        values,
        sourcesAsGiven,
        states.toSorted((a, b) => to[a] - to[b]),
      );
      return isTransposed ? result[0].map((_, j) => result.map((row) => row[j])) : result;
    },
    spillInOrder: (values) => square(values, sources, states),
    spillByRating: (values, headers) =>
      table(
        values,
        sourcesAsGiven.filter((i) => i < inDefault),
        [...headers.keys()],
        targetLabel(0) === undefined ? [] : [...headers],
      ),
  };
}
