// The rows of one client share one latent variable. This checks that they can.
import { InputError } from "../../../core/input-error";
import type { Clients } from "../../../portfolio/clients";
import { listed } from "../../../portfolio/names";
import type { Portfolio } from "../../../portfolio/portfolio";
import type { Loadings } from "./loadings";

/** Refuses rows that cannot be one client's, and warns of those that will not always default together. */
export function checkClients(portfolio: Portfolio, clients: Clients, { terms, factor, weight }: Loadings): string[] {
  const { client, loans, pd, rho, country, passThrough } = portfolio;
  if (!client) return [];
  const differing = new Set<string>();
  clients.ofRow.forEach((number, row) => {
    const firstRow = clients.members[clients.first[number]];
    if (firstRow === row) return;
    const name = client.names[client.index[row]];
    const both = (): string => `"${portfolio.id[firstRow]}" and "${portfolio.id[row]}" belong to the client "${name}"`;
    if (loans && Math.max(loans[firstRow], loans[row]) > 1) {
      throw new InputError(`${both()}, but one of them is a pool, whose loans are to separate clients.`);
    }
    for (let i = row * terms, j = firstRow * terms; i < (row + 1) * terms; i++, j++) {
      if (factor[i] === factor[j] && weight[i] === weight[j]) continue;
      throw new InputError(`${both()}, and so must have the same sector or factor weights.`);
    }
    if ([pd, rho, country?.index, passThrough].some((column) => column?.[row] !== column?.[firstRow]))
      differing.add(name);
  });
  if (differing.size === 0) return [];
  return [
    `The rows of a client differ in PD, rho or country for ${listed([...differing])}. They share the client's draw, but each keeps its own PD, so they do not always default together.`,
  ];
}
