// What one default can cost, be it a client's or a country's.
import { sumOf } from "../../../numerics/sums";
import { type Clients, grouped } from "../../../portfolio/clients";
import { horizonPd } from "../../../single-name/default-curve";
import type { SingleLoss } from "../../../statistics/sample";
import type { Book } from "../model/book";
import type { Countries } from "../model/countries";
import type { Hazard } from "../model/hazard";
import type { Links } from "../model/links";
import type { Loadings } from "../model/loadings";

/** Beyond a client's own links, so many more are followed, as long as they are this likely to be reached. */
const REACH = { links: 200, chance: 0.01 };

export interface Subject {
  readonly books: readonly Book[];
  readonly clients: Clients;
  readonly loadings: Loadings;
  readonly hazard: Hazard;
  readonly pd: Float64Array;
  readonly loans?: Float64Array;
  readonly passThrough?: Float64Array;
  readonly countries?: Countries;
  readonly links?: Links;
}

interface Defaults {
  readonly sizes: Float64Array;
  /** In one year. */
  readonly chances: Float64Array;
}

export function countryDefaults({ countries, loans, passThrough }: Subject, severity: Float64Array): Defaults {
  const chances = countries?.pd ?? new Float64Array(0);
  const sizes = new Float64Array(chances.length);
  countries?.ofRow.forEach((country, row) => {
    if (country >= 0) sizes[country] += severity[row] * (loans?.[row] ?? 1) * (passThrough?.[row] ?? 1);
  });
  return { sizes, chances };
}

/** With what each client draws after it, by the shortest way only, so this errs low. */
function withContagion(own: Float64Array, { from, to, probability, rounds }: Links): Float64Array {
  const { first, members } = grouped(from, own.length);
  const reachedFrom = new Int32Array(own.length).fill(-1);
  return own.map((size, source) => {
    const queue = [{ client: source, chance: 1, round: 0 }];
    let budget = REACH.links + first[source + 1] - first[source];
    reachedFrom[source] = source;
    for (const { client, chance, round } of queue) {
      if (round === rounds || chance < REACH.chance) continue;
      for (let member = first[client]; member < first[client + 1] && budget-- > 0; member++) {
        const link = members[member];
        if (reachedFrom[to[link]] === source) continue;
        reachedFrom[to[link]] = source;
        size += chance * probability[link] * own[to[link]];
        queue.push({ client: to[link], chance: chance * probability[link], round: round + 1 });
      }
    }
    return size;
  });
}

/** For a pool, the default of any one of its loans. */
export function clientDefaults({ clients, loans, links }: Subject, severity: Float64Array, pd: Float64Array): Defaults {
  const [own, chances] = [new Float64Array(clients.count), new Float64Array(clients.count)];
  for (let row = 0; row < severity.length; row++) {
    const client = clients.ofRow[row];
    own[client] += severity[row];
    chances[client] = Math.max(chances[client], loans ? horizonPd(pd[row], loans[row]) : pd[row]);
  }
  return { sizes: links ? withContagion(own, links) : own, chances };
}

/** The defaults that on their own cost more than the book is expected to lose. */
export function largeLosses(subject: Subject, { severity, life, ratings }: Book, years: number): SingleLoss[] {
  const { pd, loans } = subject;
  const atRisk = severity.map((amount, row) => {
    if (life?.[row] === 0) return 0;
    return ratings ? ratings.losses[(row + 1) * ratings.states - 1] / (loans?.[row] ?? 1) : amount;
  });
  const expected = sumOf(pd.length, (row) => atRisk[row] * pd[row] * (loans?.[row] ?? 1));
  const found: SingleLoss[] = [];
  for (const { sizes, chances } of [clientDefaults(subject, atRisk, pd), countryDefaults(subject, atRisk)]) {
    sizes.forEach((size, i) => {
      if (size > expected && chances[i] > 0) found.push({ size, chance: horizonPd(chances[i], years) });
    });
  }
  return found;
}
