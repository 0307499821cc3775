import { type Argument, numbers } from "../cells/argument";
import { isBlank, numberIn } from "../cells/cell";
import { type Rows, sideBySide } from "../cells/rows";

// Neither has a natural upper bound. These catch 5 typed for 5%, and 45 for 45%.
export const yearlyRate = numbers({
  allowed: "a rate above -1 and up to 1",
  holds: (x) => x > -1 && x <= 1,
  isRate: true,
});
export const volatility = numbers({ allowed: "a number from 0 to 10", holds: (x) => x >= 0 && x <= 10, isRate: true });

/** True for a blank cell however it arrives. */
export function isBlankOrZero(cell: unknown): boolean {
  return isBlank(cell) || numberIn(cell) === 0;
}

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
