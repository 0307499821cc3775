// A rough look at the book in a downturn, to aim the tail sampling. It bears on speed only, never on a mean.
import { dot, sum } from "../../numerics/sums";
import type { Book } from "./book";
import type { Clients } from "./clients";
import type { Countries } from "./countries";
import { Economy } from "./economy";
import type { Hazard } from "./hazard";
import type { Links } from "./links";
import type { Loadings } from "./loadings";
import { scoreOf } from "./predictor";
import { type Ways, waysOf } from "./ways";

const DOWNTURN = 3;
/** So many clients get a stratified draw of their own. */
const MOST_APART = 48;
const MOST_FORCED = 32;
/** An event is worth forcing if it costs this share of the unexpected loss, and is rarer than RARE. */
const LARGE = 0.2;
const RARE = 0.25;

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

export interface Aim {
  /** The clients that add most to the noise. */
  readonly apart: readonly number[];
  /** For each of those clients, then each country, its chance of being the one that is forced to default. */
  readonly forced: Float64Array;
  readonly ways: Ways;
}

interface Event {
  readonly size: number;
  readonly pd: number;
}

/** The indices of the highest positive values, the highest first. */
function highest(values: Float64Array, most: number): number[] {
  const best: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] > (best.length === most ? values[best[most - 1]] : 0))) continue;
    const at = best.findIndex((other) => values[other] < values[i]);
    best.splice(at < 0 ? best.length : at, 0, i);
    best.length = Math.min(most, best.length);
  }
  return best;
}

function stressedPds({ books, loadings, hazard, pd }: Subject): Float64Array {
  const stressed = pd.slice();
  for (const { factors, centre, predictor } of books) {
    const economy = new Economy(factors, centre).stress(DOWNTURN);
    for (let row = 0; row < pd.length; row++) {
      stressed[row] = Math.max(stressed[row], hazard.roughPd(scoreOf(predictor, loadings, row, economy)));
    }
  }
  return stressed;
}

function countryEvents({ countries, passThrough }: Subject, amounts: Float64Array): Event[] {
  const events = Array.from(countries?.pd ?? [], (pd) => ({ size: 0, pd }));
  countries?.ofRow.forEach((country, row) => {
    if (country >= 0) events[country].size += amounts[row] * (passThrough?.[row] ?? 1);
  });
  return events;
}

/** What each client's default costs, with the clients that it may draw in at once; 0 for a pool. */
function clientEvents({ clients, loans, links }: Subject, amounts: Float64Array, pd: Float64Array): Float64Array[] {
  const [own, worstPd] = [new Float64Array(clients.count), new Float64Array(clients.count)];
  for (let row = 0; row < amounts.length; row++) {
    const client = clients.ofRow[row];
    if (!loans || loans[row] === 1) own[client] += amounts[row];
    worstPd[client] = Math.max(worstPd[client], pd[row]);
  }
  const size = own.slice();
  links?.from.forEach((from, link) => (size[from] += links.probability[link] * own[links.to[link]]));
  return [size, worstPd];
}

export function aimAtTail(subject: Subject, years: number): Aim {
  const { books, loans } = subject;
  const [{ severity }, other = books[0]] = books;
  const amounts = severity.map((amount, row) => Math.max(amount, other.severity[row]) * (loans ? loans[row] : 1));
  const pd = stressedPds(subject);
  const growth = amounts.map((amount, row) => amount * (pd[row] - subject.pd[row] + 1e-9));
  const [sizes, chances] = clientEvents(subject, amounts, pd);
  const noise = sizes.map((size, client) => size * Math.sqrt(chances[client] * (1 - chances[client])));
  const large = LARGE * (sum(growth) + DOWNTURN * Math.sqrt(dot(noise, noise)));
  const worth = (size: number, chance: number): number =>
    size > large && chance < RARE ? size * Math.sqrt(chance) : 0;

  const worths = sizes.map((size, client) => worth(size, chances[client]));
  const forcedClients = highest(worths, MOST_FORCED);
  const apart = [...new Set([...forcedClients, ...highest(noise, MOST_APART)])].slice(0, MOST_APART);
  const forced = Float64Array.from([
    ...apart.map((client, i) => (i < forcedClients.length ? worths[client] : 0)),
    ...countryEvents(subject, amounts).map((event) => worth(event.size, event.pd)),
  ]);
  const total = sum(forced) || 1;
  return {
    apart,
    forced: forced.map((share) => share / total),
    ways: waysOf(books[0], subject.loadings, growth, years),
  };
}
