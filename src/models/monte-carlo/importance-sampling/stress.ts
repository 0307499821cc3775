// A rough look at the book in a downturn, to aim the tail sampling. It bears on speed only, never on a mean.
import { dot, sum } from "../../../numerics/sums";
import { Economy } from "../model/economy";
import { scoreOf } from "../model/predictor";
import { clientDefaults, countryDefaults, type Subject } from "./single-defaults";
import { type Ways, waysOf } from "./ways";

const DOWNTURN = 3;
/** So many clients get a draw of their own, and more if more are to be forced. */
const APART = 48;
const MOST_FORCED = 1000;
/** An event is worth forcing if it costs this share of the unexpected loss, and is rarer than RARE. */
const LARGE = 0.2;
const RARE = 0.25;

export interface Aim {
  /** The clients that add most to the noise. */
  readonly apart: readonly number[];
  /** For each of those clients, then each country, its chance of being the one that is forced to default. */
  readonly forced: Float64Array;
  readonly ways: Ways;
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

export function aimAtTail(subject: Subject, years: number): Aim {
  const { books, loans } = subject;
  const [first, other = first] = books;
  const severity = first.severity.map((amount, row) => Math.max(amount, other.severity[row]));
  const pd = stressedPds(subject);
  const growth = severity.map((amount, row) => amount * (loans?.[row] ?? 1) * (pd[row] - subject.pd[row] + 1e-9));
  const { sizes, chances } = clientDefaults(subject, severity, pd);
  const countries = countryDefaults(subject, severity);
  const noise = sizes.map((size, client) => size * Math.sqrt(chances[client] * (1 - chances[client])));
  const large = LARGE * (sum(growth) + DOWNTURN * Math.sqrt(dot(noise, noise)));
  const worth = (size: number, chance: number): number =>
    size > large && chance < RARE ? size * Math.sqrt(chance) : 0;

  const worths = sizes.map((size, client) => worth(size, chances[client]));
  const forcedClients = highest(worths, MOST_FORCED);
  const apart = [...new Set([...forcedClients, ...highest(noise, APART)])].slice(
    0,
    Math.max(APART, forcedClients.length),
  );
  const forced = Float64Array.from([
    ...apart.map((client, i) => (i < forcedClients.length ? worths[client] : 0)),
    ...countries.sizes.map((size, country) => worth(size, countries.chances[country])),
  ]);
  const total = sum(forced) || 1;
  return {
    apart,
    forced: forced.map((share) => share / total),
    ways: waysOf(first, subject.loadings, growth, years),
  };
}
