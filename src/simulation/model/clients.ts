import { InputError } from "../../numerics/input-error";
import type { Portfolio } from "../../portfolio/portfolio";
import type { Loadings } from "./loadings";
import { listed } from "./names";

/** Items sorted into groups: those of group g are members[first[g]] up to, but not including, members[first[g + 1]]. */
export interface Groups {
  readonly first: Int32Array;
  readonly members: Int32Array;
}

/** Who shares a draw. The members are rows. */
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

/** Refuses rows that cannot be one client's, and warns of those that will not always default together. */
export function checkClients(portfolio: Portfolio, clients: Clients, { terms, factor, weight }: Loadings): string[] {
  const { client, loans, pd, rho, country, passThrough } = portfolio;
  if (!client) return [];
  const differing = new Set<string>();
  clients.ofRow.forEach((number, row) => {
    const lead = clients.members[clients.first[number]];
    if (lead === row) return;
    const name = client.names[client.index[row]];
    const both = (): string => `"${portfolio.id[lead]}" and "${portfolio.id[row]}" belong to the client "${name}"`;
    if (loans && Math.max(loans[lead], loans[row]) > 1) {
      throw new InputError(`${both()}, but one of them is a pool, whose loans are to separate clients.`);
    }
    for (let i = row * terms, j = lead * terms; i < (row + 1) * terms; i++, j++) {
      if (factor[i] === factor[j] && weight[i] === weight[j]) continue;
      throw new InputError(`${both()}, and so must have the same sector or factor weights.`);
    }
    if ([pd, rho, country?.index, passThrough].some((column) => column?.[row] !== column?.[lead])) differing.add(name);
  });
  if (differing.size === 0) return [];
  return [
    `The rows of a client differ in PD, rho or country for ${listed([...differing])}. They share the client's draw, but each keeps its own PD, so they do not always default together.`,
  ];
}
