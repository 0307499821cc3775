// Matches the names in the table of contagion links to the portfolio's clients.
import { InputError } from "../../../core/input-error";
import { countText } from "../../../core/wording";
import type { Clients } from "../../../portfolio/clients";
import { listed } from "../../../portfolio/names";
import { nameKey, type Portfolio } from "../../../portfolio/portfolio";
import type { Contagion } from "../settings";

/** The links whose two ends are clients of the portfolio. */
export interface Links {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly probability: Float64Array;
  readonly rounds: number;
}

const AMBIGUOUS = -1;

/** The client that each name in the links stands for. A client's name takes precedence over a row's id. */
function clientsByName({ id, client }: Portfolio, { ofRow }: Clients, names: Set<string>): Map<string, number> {
  const matches = (nameOf: (row: number) => string): Map<string, number> => {
    const found = new Map<string, number>();
    ofRow.forEach((number, row) => {
      const key = nameKey(nameOf(row));
      if (key !== "" && names.has(key)) found.set(key, (found.get(key) ?? number) === number ? number : AMBIGUOUS);
    });
    return found;
  };
  return new Map([...matches((row) => id[row]), ...(client ? matches((row) => client.names[client.index[row]]) : [])]);
}

export function linksOf(portfolio: Portfolio, clients: Clients, contagion: Contagion): [Links, warnings: string[]] {
  const names = [...new Set(contagion.links.flatMap(({ from, to }) => [from, to]))];
  const numbers = clientsByName(portfolio, clients, new Set(names.map(nameKey)));
  for (const name of names) {
    const number = numbers.get(nameKey(name));
    if (number === AMBIGUOUS) throw new InputError(`A contagion link names "${name}", which fits several clients.`);
    if (number !== undefined && (portfolio.loans?.[clients.members[clients.first[number]]] ?? 1) > 1) {
      throw new InputError(`A contagion link names "${name}", which is a pool. A link joins two single clients.`);
    }
  }

  const numberOf = (name: string): number => numbers.get(nameKey(name)) ?? -1;
  const unknown = names.filter((name) => numberOf(name) < 0);
  const kept = contagion.links.filter(({ from, to }) => numberOf(from) >= 0 && numberOf(to) >= 0);
  const cause = `The contagion links name ${listed(unknown)}, but no client or id of the portfolio is called so.`;
  if (kept.length === 0) throw new InputError(`${cause} That leaves no link.`);
  const links = {
    from: Int32Array.from(kept, ({ from }) => numberOf(from)),
    to: Int32Array.from(kept, ({ to }) => numberOf(to)),
    probability: Float64Array.from(kept, ({ probability }) => probability),
    rounds: contagion.rounds ?? Infinity,
  };
  const dropped = `Links left out for this reason: ${countText(contagion.links.length - kept.length)}.`;
  return [links, unknown.length > 0 ? [`${cause} ${dropped}`] : []];
}
