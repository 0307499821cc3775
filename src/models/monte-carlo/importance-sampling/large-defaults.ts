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
  readonly pd: Float64Array;
  readonly loans?: Float64Array;
  readonly passThrough?: Float64Array;
  readonly countries?: Countries;
  readonly links?: Links;
}

interface DefaultEvents {
  readonly sizes: Float64Array;
  /** The probability of each default within one year. */
  readonly probabilities: Float64Array;
}

export function countryDefaultEvents(
  { countries, loans, passThrough }: ModelInputs,
  severity: Float64Array,
): DefaultEvents {
  const probabilities = countries?.pd ?? new Float64Array(0);
  const sizes = new Float64Array(probabilities.length);
  countries?.ofRow.forEach((country, row) => {
    if (country >= 0) sizes[country] += severity[row] * (loans?.[row] ?? 1) * (passThrough?.[row] ?? 1);
  });
  return { sizes, probabilities };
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

/** One event for each client. For a pool, the event is the default of any one of its loans. */
export function clientDefaultEvents(
  { clients, loans, links }: ModelInputs,
  severity: Float64Array,
  pd: Float64Array,
): DefaultEvents {
  const [own, probabilities] = [new Float64Array(clients.count), new Float64Array(clients.count)];
  for (let row = 0; row < severity.length; row++) {
    const client = clients.ofRow[row];
    own[client] += severity[row];
    probabilities[client] = Math.max(probabilities[client], loans ? horizonPd(pd[row], loans[row]) : pd[row]);
  }
  return { sizes: links ? withContagion(own, links) : own, probabilities };
}

/** The defaults that on their own cost more than the portfolio is expected to lose. */
export function largeDefaults(
  inputs: ModelInputs,
  { severity, life, ratings }: ModelledPortfolio,
  years: number,
): DefaultEvent[] {
  const { pd, loans } = inputs;
  const atRisk = severity.map((amount, row) => {
    if (life?.[row] === 0) return 0;
    return ratings ? ratings.losses[(row + 1) * ratings.states - 1] / (loans?.[row] ?? 1) : amount;
  });
  const expected = sumOf(pd.length, (row) => atRisk[row] * pd[row] * (loans?.[row] ?? 1));
  const found: DefaultEvent[] = [];
  for (const { sizes, probabilities } of [
    clientDefaultEvents(inputs, atRisk, pd),
    countryDefaultEvents(inputs, atRisk),
  ]) {
    sizes.forEach((size, i) => {
      if (size > expected && probabilities[i] > 0)
        found.push({ size, probability: horizonPd(probabilities[i], years) });
    });
  }
  return found;
}
