// The clients of a portfolio: the rows that default together, such as the facilities of one borrower.
import type { Portfolio } from "./portfolio";

/** Items sorted into groups: those of group g are members[first[g]] up to, but not including, members[first[g + 1]]. */
export interface Groups {
  readonly first: Int32Array;
  readonly members: Int32Array;
}

/** The rows of each client, which share one latent variable and so default together. */
export interface Clients extends Groups {
  readonly count: number;
  readonly ofRow: Int32Array;
}

/** Items of group −1 are left out. */
export function grouped(groupOf: Int32Array, groups: number): Groups {
  const first = new Int32Array(groups + 1);
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] >= 0) first[groupOf[item] + 1]++;
  for (let group = 0; group < groups; group++) first[group + 1] += first[group];
  const members = new Int32Array(first[groups]);
  const next = first.slice();
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] >= 0) members[next[groupOf[item]]++] = item;
  return { first, members };
}

export function clientsOf({ exposure, client }: Portfolio): Clients {
  const named = client?.names.map((name) => name.trim() !== "");
  const numbers = new Int32Array(named?.length ?? 0).fill(-1);
  const ofRow = new Int32Array(exposure.length);
  let count = 0;
  for (let row = 0; row < ofRow.length; row++) {
    const label = client && named?.[client.index[row]] ? client.index[row] : -1;
    if (label >= 0 && numbers[label] < 0) numbers[label] = count++;
    ofRow[row] = label >= 0 ? numbers[label] : count++;
  }
  return { count, ofRow, ...grouped(ofRow, count) };
}
