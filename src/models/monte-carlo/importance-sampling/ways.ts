import { dot } from "../../../numerics/sums";
import type { Book } from "../model/book";
import { correlate, type Factors, normalsPerYear } from "../model/factors";
import type { Loadings } from "../model/loadings";

const MOST_SIDE_WAYS = 32;

/** First guesses at how a book comes to its tail: directions of length 1 among the normal draws of all years. */
export interface Ways {
  /** All that can go wrong does so a little. */
  readonly main: Float64Array;
  /** One thing goes very wrong: a sector, a year, the index's variance or the LGD factor. The likeliest first. */
  readonly sides: readonly Float64Array[];
}

export function unit(vector: Float64Array): Float64Array {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scaled = vector.map((value) => (largest > 0 ? value / largest : 1));
  const length = Math.sqrt(dot(scaled, scaled));
  return scaled.map((value) => value / length);
}

/** The growth in loss that hangs on each factor's rise, then on each factor's fall. */
function pullsOf({ factors, predictor }: Book, { terms, factor }: Loadings, growth: Float64Array): Float64Array {
  const pulls = new Float64Array(2 * factors.count);
  for (let row = 0; row < growth.length; row++) {
    const slopes = row * (terms + 1) + 1;
    let total = Number.MIN_VALUE;
    for (let term = 0; term < terms; term++) total += Math.abs(predictor[slopes + term]);
    for (let term = 0; term < terms; term++) {
      const part = predictor[slopes + term] / total;
      pulls[factor[row * terms + term] + (part < 0 ? factors.count : 0)] += growth[row] * Math.abs(part);
    }
  }
  return pulls;
}

/** Within one year, the direction that raises this sum of factors, with such parts of the other two draws. */
function towards(factors: Factors, pull: Float64Array, variance: number, lgd: number): Float64Array {
  const direction = new Float64Array(normalsPerYear(factors));
  correlate(factors, pull, direction, true);
  if (direction.some(Boolean)) direction.set(unit(direction));
  if (factors.lgdFactor) direction[direction.length - 1] = lgd;
  if (factors.mixing) direction[factors.count] = variance;
  return direction;
}

/** `growth` is what each row's expected loss gains in a downturn. */
export function waysOf(book: Book, loadings: Loadings, growth: Float64Array, years: number): Ways {
  const { factors } = book;
  const { count, mixing, lgdFactor } = factors;
  const pulls = pullsOf(book, loadings, growth);
  const net = pulls.slice(0, count).map((rise, k) => rise - pulls[count + k]);
  const lgd = Math.min(1, 2 * (lgdFactor?.sd ?? 0));
  const main = towards(factors, net, 1, lgd);

  const strongest = [...pulls.keys()].filter((i) => pulls[i] > 0).sort((i, j) => pulls[j] - pulls[i]);
  const alone = (i: number): Float64Array => net.map((_, k) => (k === i ? 1 : k === i - count ? -1 : 0));
  const none = new Float64Array(count);
  const yearly = [
    ...(years > 1 ? [main] : []),
    ...(mixing ? [towards(factors, none, 1, 0), towards(factors, net, 0, lgd)] : []),
    ...(lgdFactor ? [towards(factors, none, 0, 1)] : []),
    ...strongest.slice(0, strongest.length > 1 ? MOST_SIDE_WAYS : 0).map((i) => towards(factors, alone(i), 1, lgd)),
  ];
  const during = (direction: Float64Array, only?: number): Float64Array => {
    const all = new Float64Array(years * main.length);
    for (let year = 0; year < years; year++) if ((only ?? year) === year) all.set(direction, year * main.length);
    return unit(all);
  };
  const sides = Math.min(MOST_SIDE_WAYS, yearly.length * years);
  return {
    main: during(main),
    sides: Array.from({ length: sides }, (_, i) => during(yearly[Math.floor(i / years)], i % years)),
  };
}
