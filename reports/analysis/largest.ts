// Fits many segments into a table of few lines or columns.
import { countText } from "../../src/core/wording";
import { sumOf } from "../../src/numerics/sums";
import { shownName } from "../columns";

/** One segment, or all the small ones together. */
export interface Line {
  readonly name: string;
  readonly members: readonly number[];
}

/** At most so many lines, by falling size. */
export function largestAndRest(names: readonly string[], sizes: ArrayLike<number>, most: number): Line[] {
  const order = [...names.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const rest = order.length > most ? order.splice(most - 1) : [];
  const lines = order.map((k) => ({ name: shownName(names[k]), members: [k] }));
  return rest.length > 0 ? [...lines, { name: `The other ${countText(rest.length)}`, members: rest }] : lines;
}

export function totalOf({ members }: Line, amounts: ArrayLike<number>): number {
  return sumOf(members.length, (i) => amounts[members[i]]);
}

export function inBatches<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
