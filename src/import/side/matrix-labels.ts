// The labels of a matrix: which column holds those of its rows, and which row goes with which column.
import { labelKey } from "../../portfolio/rating-scale";
import { isBlank } from "../cells/cell-text";
import { writtenNumber } from "../cells/written-number";
import type { Grid } from "../grid";
import { type Block, isWord } from "./blocks";
import { nameAt } from "./entries";

/** A row or a column of a matrix. */
export interface Line {
  /** Into the grid. */
  readonly index: number;
  /** "" where it has no label. */
  readonly name: string;
}

export interface Labels {
  readonly rows: readonly Line[];
  readonly columns: readonly Line[];
  /** The column of the rows' labels, if they have any. */
  readonly side?: number;
  readonly corner: string;
}

/** "BBB" for "To BBB" or "BBB (%)". */
const bare = (label: string): string =>
  label.replace(/^(?:from|to|von|nach)[\s_:]+(?=\S)/i, "").replace(/(?<=\S)\s*(?:[([](?:in )?%[)\]]|(?:in )?%)$/, "");

export function labelsOf(grid: Grid, { header, groups, rows, columns }: Block): Labels {
  const label = (row: number | undefined, column: number): string =>
    row === undefined ? "" : bare(nameAt(grid, [row, column]));
  // A label that is merged over two rows stands in the upper one.
  const across = columns.map((column) => label(header, column) || label(groups, column));
  const keys = new Set(across.filter(Boolean).map(labelKey));
  const isNamed = (column: number): boolean =>
    rows.filter((row) => isWord(grid.cells[row][column])).length >= rows.length / 2;
  const matches = (column: number): number => {
    const names = new Set(rows.map((row) => labelKey(label(row, column))));
    const isLabel =
      isNamed(column) || !keys.has(labelKey(label(header, column))) || !writtenNumber(label(header, column))?.value;
    return isLabel ? [...names].filter((name) => keys.has(name)).length : 0;
  };
  // The labels stand at the left, perhaps after a number or a group, or else at the far right.
  const counts = columns.map((column, i) =>
    i < 3 || (i === columns.length - 1 && isNamed(column)) ? matches(column) : 0,
  );
  const most = Math.max(...counts);
  const side =
    most > 1
      ? columns[counts.indexOf(most)]
      : (columns.slice(0, 2).find(isNamed) ?? (most > 0 ? columns[counts.indexOf(most)] : undefined));
  const hasFigures = (column: number): boolean => {
    const cells = rows.map((row) => grid.cells[row][column]).filter((cell) => !isBlank(cell));
    return cells.length === 0 || !cells.every(isWord);
  };
  return {
    rows: rows.map((index) => ({ index, name: side === undefined ? "" : label(index, side) })),
    columns: columns
      .map((index, i) => ({ index, name: across[i] }))
      .filter(({ index }) => (side === columns.at(-1) ? index !== side : index > (side ?? -1)) && hasFigures(index)),
    side,
    corner: side === undefined || header === undefined ? "" : nameAt(grid, [header, side]),
  };
}

/** The share of the rows whose labels also stand across the top. It is near 1 for a matrix, and 0 for a list. */
export function sharedLabels({ rows, columns }: Labels): number {
  const keys = new Set(columns.map(({ name }) => labelKey(name)));
  const named = rows.filter(({ name }) => name !== "");
  return columns.length < 2
    ? 0
    : named.filter(({ name }) => keys.has(labelKey(name))).length / Math.max(1, named.length);
}
