// Calls a worksheet function by its name, for the library and the command line.
import { InputError } from "../src/core/input-error";
import { type CatalogEntry, findFunction } from "./catalog";
import type { CellError, Cells, ResultCell, Value } from "./cells/cell";
import { cellError } from "./cells/elementwise";
import { evaluate } from "./evaluate";

export type { CellError };
export type CallArgument = Value | null | readonly (readonly (Value | null)[])[];
export type CallResult = ResultCell | ResultCell[][];

function toCells({ parameters }: CatalogEntry, argument: CallArgument | undefined, position: number): Cells {
  if (position >= parameters.length)
    throw new InputError(`This function takes at most ${parameters.length} arguments.`);
  if (argument === null || argument === undefined) return null;
  if (!Array.isArray(argument)) return [[argument]];
  const width: unknown = argument[0]?.length;
  if (width && argument.every((row) => Array.isArray(row) && row.length === width)) return argument as unknown[][];
  throw new InputError(`${parameters[position].name} must be a value or rows of one length, such as [[1], [2]].`);
}

/**
 * Runs a worksheet function as Excel would. An argument is a value, rows of values, or null if omitted.
 * The result is a value or rows; a cell error is an object with `code` and `message`. An unknown name rejects.
 */
export async function call(name: string, ...args: CallArgument[]): Promise<CallResult> {
  const entry = findFunction(name);
  if (!entry) throw new InputError(`There is no function called ${name}.`);
  try {
    const cells = args.map((argument, position) => toCells(entry, argument, position));
    const result = evaluate(entry, cells);
    return result.length === 1 && result[0].length === 1 ? result[0][0] : result;
  } catch (error) {
    return cellError(error);
  }
}
