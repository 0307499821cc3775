// Reads arguments that run side by side, such as the columns of a portfolio.
import { InputError } from "../../src/core/input-error";
import { checkpoint } from "../../src/core/time-limit";
import { type Argument, isSingle, publicName, readCell, shapeOf } from "./argument";
import { isBlank, isLabel, numberIn, type ResultCell } from "./cell";

type Columns = Record<string, Argument<number>>;

/** Arguments that run side by side, one element per loan or per year. */
export interface Rows<C extends Columns> {
  /** The rows that count, with single values repeated. */
  readonly columns: { [Name in keyof C]: Float64Array };
  /** Where each row that counts stands in the ranges. */
  readonly positions: Int32Array;
  /** The length of the ranges, with the rows passed over. */
  readonly length: number;
  /** Lays a result per row out like the input, with "" for the rows passed over. */
  spill(values: ArrayLike<ResultCell>): ResultCell[][];
}

const isAcross = ({ cells }: Argument<number>): boolean => cells[0].length > 1;
const lengthOf = ({ cells }: Argument<number>): number => cells.length * cells[0].length;

function cellAt(argument: Argument<number>, position: number): unknown {
  return isAcross(argument) ? argument.cells[0][position] : argument.cells[isSingle(argument) ? 0 : position][0];
}

function commonLength(ranges: [string, Argument<number>][]): number {
  const [firstName, first] = ranges[0];
  for (const [name, range] of ranges) {
    if (isAcross(range) && range.cells.length > 1) {
      throw new InputError(`${publicName(name)} is ${shapeOf(range)} cells, but must be one column or one row.`);
    }
    if (lengthOf(range) !== lengthOf(first)) {
      throw new InputError(
        `${publicName(name)} has ${lengthOf(range)} cells and ${publicName(firstName)} has ${lengthOf(first)}, but they must have as many, or be a single value.`,
      );
    }
  }
  return lengthOf(first);
}

function readColumn(name: string, argument: Argument<number>, positions: Int32Array): Float64Array {
  const values = new Float64Array(positions.length);
  if (isSingle(argument)) return positions.length > 0 ? values.fill(readCell(name, argument, 0, 0)) : values;
  const { cells, kind } = argument;
  const across = isAcross(argument);
  // Fetching is a pass of its own, so that the processor can wait for many rows' memory at once.
  for (let i = 0; i < positions.length; i++) {
    const cell = across ? cells[0][positions[i]] : cells[positions[i]][0];
    values[i] = typeof cell === "number" ? cell : NaN;
  }
  for (let i = 0; i < positions.length; i++) {
    if (i % 16_384 === 0) checkpoint();
    values[i] = kind.read(values[i]) ?? readCell(name, argument, across ? 0 : positions[i], across ? positions[i] : 0);
  }
  return values;
}

/**
 * Reads columns or rows of one length, or single values. The first row is a header only if every range has
 * non-numeric text there. `counts` is asked of every other row; `leastLength` repeats single values that stand alone.
 */
export function sideBySide<C extends Columns>(
  args: C,
  counts: (cell: (name: keyof C) => unknown, position: number) => boolean = () => true,
  leastLength = 1,
): Rows<C> {
  const ranges = Object.entries(args).filter(([, argument]) => !isSingle(argument));
  const length = ranges.length > 0 ? commonLength(ranges) : leastLength;
  const hasHeader = ranges.length > 0 && ranges.every(([, range]) => isLabel(range.cells[0][0]));

  const kept = new Int32Array(length);
  let size = 0;
  let position = hasHeader ? 1 : 0;
  const cell = (name: keyof C): unknown => cellAt(args[name], position);
  for (; position < length; position++) if (counts(cell, position)) kept[size++] = position;
  const positions = kept.subarray(0, size);

  const columns = Object.entries(args).map(([name, argument]) => [name, readColumn(name, argument, positions)]);
  return {
    columns: Object.fromEntries(columns) as Rows<C>["columns"],
    positions,
    length,
    spill(values) {
      const line = new Array<ResultCell>(length).fill("");
      positions.forEach((at, i) => (line[at] = values[i]));
      return ranges.length > 0 && isAcross(ranges[0][1]) ? [line] : line.map((value) => [value]);
    },
  };
}

/** Several results per row, each as `spill` gives it: columns stand side by side, and rows one below the other. */
export function abreast(lines: readonly ResultCell[][][]): ResultCell[][] {
  return lines[0][0].length > 1 ? lines.flat() : lines[0].map((_, row) => lines.map((line) => line[row][0]));
}

/** Portfolio arguments: rows with no exposure are passed over, which covers the blanks that Excel sends as 0. */
export function portfolioRows<C extends Columns & { exposure: Argument<number> }>(args: C, leastLength = 1): Rows<C> {
  const hasExposure = (cell: unknown): boolean => !isBlank(cell) && numberIn(cell) !== 0;
  const rows = sideBySide(args, (cell) => hasExposure(cell("exposure")), leastLength);
  if (
    rows.positions.length === 0 &&
    args.exposure.cells.every((cells) => cells.every((cell) => numberIn(cell) !== 0))
  ) {
    throw new InputError("exposure is blank, but must hold at least one amount.");
  }
  return rows;
}
