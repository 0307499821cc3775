// The kinds of argument that the functions for one client share.
import { wholeNumbers } from "../../src/core/domain";
import { type Argument, type Declare, numbers } from "../cells/argument";
import { type Rows, sideBySide } from "../cells/rows";

// Neither has a natural upper bound. These catch 5 typed for 5%, and 45 for 45%.
export const yearlyRate = numbers({
  allowed: "a rate above -1 and up to 1",
  holds: (x) => x > -1 && x <= 1,
  isRate: true,
});
export const volatility = numbers({ allowed: "a number from 0 to 10", holds: (x) => x >= 0 && x <= 10, isRate: true });

export const seed = numbers(wholeNumbers(0, 2 ** 32 - 1));

/** Rows whose place matters, such as years. Only those after the last one in use are passed over. */
export function schedule<C extends Record<string, Argument<number>>>(
  args: C,
  isUnused: (cell: (name: keyof C) => unknown) => boolean,
): Rows<C> {
  const unused: boolean[] = [];
  sideBySide(args, (cell) => {
    unused.push(isUnused(cell));
    return false;
  });
  let left = unused.lastIndexOf(false) + 1 || 1;
  return sideBySide(args, () => left-- > 0);
}

export function transposed<T>(rows: readonly (readonly T[])[]): T[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

/** Each column of a range as an argument of its own, under a name that places it in a message. */
export function columnsOf(
  name: string,
  cells: unknown[][],
  declare: Declare<number>,
): Record<string, Argument<number>> {
  const columns = transposed(cells).map((column) => declare(column.map((cell) => [cell])));
  return Object.fromEntries(
    columns.map((column, j) => [columns.length > 1 ? `${name} (column ${j + 1})` : name, column]),
  );
}
