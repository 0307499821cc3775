// The loss and the probability of each single default, of a client or of a country. Importance sampling uses them to
// choose which defaults to force, and the estimators to allow for large defaults that a run never drew.
import { sumOf } from "../../../numerics/sums";
import { type Clients, grouped } from "../../../portfolio/clients";
import { horizonPd } from "../../../single-name/default-curve";
import type { DefaultEvent } from "../../../statistics/sample";
import type { Links } from "../model/contagion-links";
import type { Countries } from "../model/countries";
import type { Hazard } from "../model/hazard";
import type { Loadings } from "../model/loadings";
import type { ModelledPortfolio } from "../model/modelled-portfolio";
import { byAnyRoute, type Transmissions } from "./transmissions";

/**
 * Limits the search along contagion links: how many are followed beyond a client's own, and the least probability of a
 * path that is followed further.
 */
const CONTAGION_SEARCH = { links: 200, probability: 0.01 };

/** The parts of a prepared model, with the rows still in the portfolio's order. */
export interface ModelInputs {
  readonly portfolios: readonly ModelledPortfolio[];
  readonly clients: Clients;
  readonly loadings: Loadings;
  readonly hazard: Hazard;
  readonly loans?: Float64Array;
  readonly passThrough?: Float64Array;
  readonly countries?: Countries;
  readonly links?: Links;
}

/** One event for each client and then each country. For a pool, the event is the default of any one of its loans. */
interface DefaultEvents {
  /** The expected loss, with that of the defaults which follow. */
  readonly sizes: Float64Array;
  /** The probability within one year, without country risk and contagion. */
  readonly probabilities: Float64Array;
}

/** The links, and an edge from each country to each of its clients. */
export function transmissionsOf({ clients, countries, links, loans, passThrough }: ModelInputs): Transmissions {
  const [from, to, probability] = [links?.from, links?.to, links?.probability].map((values) => [...(values ?? [])]);
  const lastCountry = new Int32Array(countries ? clients.count : 0).fill(-1);
  countries?.ofRow.forEach((country, row) => {
    const client = clients.ofRow[row];
    if (country < 0 || lastCountry[client] === country) return;
    lastCountry[client] = country;
    from.push(clients.count + country);
    to.push(client);
    probability.push(horizonPd(passThrough?.[row] ?? 1, loans?.[row] ?? 1));
  });
  return {
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    probability: Float64Array.from(probability),
    steps: (links?.rounds ?? 0) + (countries ? 1 : 0),
  };
}

/**
 * Adds to each client's loss the expected loss of those it infects. Only the shortest path counts, so this is an
 * underestimate.
 */
function withContagion(own: Float64Array, { from, to, probability: linkProbability, rounds }: Links): Float64Array {
  const { first, members } = grouped(from, own.length);
  const reachedFrom = new Int32Array(own.length).fill(-1);
  return own.map((size, source) => {
    const queue = [{ client: source, probability: 1, round: 0 }];
    let budget = CONTAGION_SEARCH.links + first[source + 1] - first[source];
    reachedFrom[source] = source;
    for (const { client, probability, round } of queue) {
      if (round === rounds || probability < CONTAGION_SEARCH.probability) continue;
      for (let member = first[client]; member < first[client + 1] && budget-- > 0; member++) {
        const link = members[member];
        if (reachedFrom[to[link]] === source) continue;
        reachedFrom[to[link]] = source;
        size += probability * linkProbability[link] * own[to[link]];
        queue.push({ client: to[link], probability: probability * linkProbability[link], round: round + 1 });
      }
    }
    return size;
  });
}

export function defaultEvents(
  { clients, countries, loans, links, passThrough }: ModelInputs,
  { from, to, probability }: Transmissions,
  severity: Float64Array,
  pd: Float64Array,
): DefaultEvents {
  const nodes = clients.count + (countries?.pd.length ?? 0);
  const [own, probabilities] = [new Float64Array(nodes), new Float64Array(nodes)];
  if (countries) probabilities.set(countries.pd, clients.count);
  for (let row = 0; row < severity.length; row++) {
    const client = clients.ofRow[row];
    own[client] += severity[row];
    probabilities[client] = Math.max(probabilities[client], loans ? horizonPd(pd[row], loans[row]) : pd[row]);
    if (countries && countries.ofRow[row] >= 0)
      own[clients.count + countries.ofRow[row]] += severity[row] * (loans?.[row] ?? 1) * (passThrough?.[row] ?? 1);
  }
  if (!links) return { sizes: own, probabilities };
  const sizes = withContagion(own, links);
  for (let edge = links.from.length; edge < from.length; edge++)
    sizes[from[edge]] += probability[edge] * (sizes[to[edge]] - own[to[edge]]);
  return { sizes, probabilities };
}

/** The defaults that on their own cost more than the portfolio is expected to lose, by whatever route they come. */
export function largeDefaults(
  inputs: ModelInputs,
  { pd, severity, life, ratings }: ModelledPortfolio,
  years: number,
): DefaultEvent[] {
  const { loans } = inputs;
  const atRisk = severity.map((amount, row) => {
    if (life?.[row] === 0) return 0;
    return ratings ? ratings.losses[(row + 1) * ratings.states - 1] / (loans?.[row] ?? 1) : amount;
  });
  const expected = sumOf(pd.length, (row) => atRisk[row] * pd[row] * (loans?.[row] ?? 1));
  const graph = transmissionsOf(inputs);
  const { sizes, probabilities } = defaultEvents(inputs, graph, atRisk, pd);
  const found: DefaultEvent[] = [];
  byAnyRoute(graph, probabilities).forEach((yearly, node) => {
    if (sizes[node] > expected && yearly > 0) found.push({ size: sizes[node], probability: horizonPd(yearly, years) });
  });
  return found;
}
