// Applies a calculation to each element of its arguments, broadcasting them as Excel does.
import { InputError, messageOf } from "../../src/core/input-error";
import { checkpoint, OutOfTime } from "../../src/core/time-limit";
import { countText } from "../../src/core/wording";
import { type Arguments, isSingle, publicName, readCell, shapeOf, type ValuesOf } from "./argument";
import type { CellError, ResultCell, Value } from "./cell";

const MAX_SPILL_CELLS = 2_000_000;

export function cellError(error: unknown): CellError {
  if (error instanceof OutOfTime) throw error;
  const message = messageOf(error);
  return {
    code: "#VALUE!",
    message: error instanceof InputError ? message : `Obligor could not calculate this. ${message}`,
  };
}

/** `cause` completes "… would spill". */
export function checkSpill(cause: string, rows: number, columns: number): void {
  if (rows * columns <= MAX_SPILL_CELLS) return;
  throw new InputError(`${cause} would spill ${rows} × ${columns} cells; the limit is ${countText(MAX_SPILL_CELLS)}.`);
}

function spillSize(args: Arguments): [number, number] {
  const all = Object.values(args);
  const rows = Math.max(...all.map(({ cells }) => cells.length));
  const columns = Math.max(...all.map(({ cells }) => cells[0].length));
  const ranges = Object.keys(args).filter((name) => !isSingle(args[name]));
  checkSpill(ranges.map(publicName).join(" and "), rows, columns);
  return [rows, columns];
}

/** Copying a blank row is about twice as fast in V8 as a literal or `new Array`. */
function inRows(numbers: Float64Array, columns: number): ResultCell[][] {
  const blank = Array.from({ length: columns }, () => NaN);
  const result = new Array<ResultCell[]>(numbers.length / columns);
  for (let row = 0, at = 0; row < result.length; row++) {
    const cells = (result[row] = blank.slice());
    for (let column = 0; column < columns; column++) cells[column] = numbers[at++];
  }
  return result;
}

/**
 * Broadcasts the arguments as Excel's operators do, and calculates each cell apart, so that a bad element spoils its
 * own cell only. `calculate` gets the same object every time and must not keep it.
 */
export function elementwise<A extends Arguments>(args: A, calculate: (values: ValuesOf<A>) => Value): ResultCell[][] {
  const [rows, columns] = spillSize(args);
  const values: Record<string, unknown> = { ...args };
  const ranges = Object.entries(args).filter(([, argument]) => !isSingle(argument));
  let unread = Object.entries(args);

  function cellAt(row: number, column: number): ResultCell {
    try {
      for (let k = 0; k < unread.length; k++) {
        const name = unread[k][0];
        const argument = unread[k][1];
        const { cells } = argument;
        const i = cells.length === 1 ? 0 : row;
        const j = cells[0].length === 1 ? 0 : column;
        if (i >= cells.length || j >= cells[0].length) {
          const message = `${publicName(name)} has ${shapeOf(argument)} cells, fewer than the other arguments.`;
          return { code: "#N/A", message };
        }
        values[name] = readCell(name, argument, i, j);
      }
      unread = ranges; // single values need reading only once
      return calculate(values as ValuesOf<A>);
    } catch (error) {
      return cellError(error);
    }
  }

  // The rows are built afterwards: built here, each would be copied by the collections that the calculation sets off.
  const numbers = new Float64Array(rows * columns);
  const others = new Map<number, ResultCell>();
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      if (at % 64 === 63) checkpoint();
      const cell = cellAt(row, column);
      if (typeof cell === "number") numbers[at] = cell;
      else others.set(at, cell);
    }
  }
  const result = inRows(numbers, columns);
  others.forEach((cell, at) => (result[Math.floor(at / columns)][at % columns] = cell));
  return result;
}
