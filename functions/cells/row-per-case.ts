// Element-wise arguments for a function whose result is a row of figures.
import { InputError } from "../../src/core/input-error";
import { type Argument, type Arguments, publicName, shapeOf, type ValuesOf } from "./argument";
import { isCellError, type ResultCell } from "./cell";
import { checkSpill, elementwise } from "./elementwise";

function asColumn(name: string, argument: Argument<unknown>): Argument<unknown> {
  const { cells } = argument;
  if (cells[0].length === 1) return argument;
  if (cells.length === 1) return { ...argument, cells: cells[0].map((cell) => [cell]) };
  throw new InputError(`${publicName(name)} is ${shapeOf(argument)} cells, but must be one column or one row.`);
}

/** Element-wise, for a function that gives several figures: each case gets a row, and a bad one spoils its own only. */
export function rowPerCase<A extends Arguments>(
  args: A,
  calculate: (values: ValuesOf<A>) => readonly number[],
): ResultCell[][] {
  const columns = Object.fromEntries(Object.entries(args).map(([name, argument]) => [name, asColumn(name, argument)]));
  const rows: (readonly number[])[] = [];
  const outcomes = elementwise(columns as A, (values) => rows.push(calculate(values)) - 1);
  const width = rows[0]?.length ?? 1;
  checkSpill("The result", outcomes.length, width);
  return outcomes.map(([outcome]) =>
    isCellError(outcome) ? new Array<ResultCell>(width).fill(outcome) : [...rows[outcome as number]],
  );
}
