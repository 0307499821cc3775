// Rating migration over several years as a Markov chain (Wehrspohn 2002, II.B): what the simulation needs beyond the
// first year's thresholds, and the expected loss that the chain implies.
import { dot, sum } from "../../../numerics/sums";
import type { TransitionMatrix, TransitionRow } from "../../../single-name/migration";
import { horizonPd } from "../../../single-name/default-curve";

/** In its present rating a row moves by its own thresholds, and in any other by those of the matrix. */
export interface RatingChain {
  readonly transitions: TransitionMatrix;
  /** For each rating, states − 1 thresholds. */
  readonly thresholds: Float64Array;
  /** Present in run-off, where a loan's value returns to its exposure as it matures. */
  readonly maturity?: Float64Array;
  readonly exposure: Float64Array;
  /** By rating, where they and not columns of values revalue the loans. */
  readonly spreads?: readonly number[];
  /** For each row and rating, the threshold of default in the part of a year before it matures. */
  readonly lastThresholds?: Float64Array;
}

/** What a row's value depends on. */
interface Valuation {
  readonly states: number;
  readonly current: Int32Array;
  readonly losses: Float64Array;
}

/** The transition probabilities with the row's own PD, and the other moves scaled in proportion. */
export function withPd(row: TransitionRow, current: number, pd: number): TransitionRow {
  const moves = row.slice(0, -1);
  const survival = sum(moves);
  return [...moves.map((share, j) => (survival > 0 ? share / survival : Number(j === current)) * (1 - pd)), pd];
}

/** The loss of a bullet loan whose spread widens by so much, with so many years left. */
export function spreadLoss(exposure: number, widening: number, yearsLeft: number): number {
  return -exposure * Math.expm1(-widening * Math.max(0, yearsLeft));
}

/** How much less a performing row is worth in this rating than in its first, after so many years. */
export function lossInRating(
  { states, current, losses }: Valuation,
  { maturity, spreads, exposure }: RatingChain,
  row: number,
  rating: number,
  years: number,
): number {
  if (!maturity) return losses[row * states + rating];
  if (maturity[row] <= years) return 0;
  if (!spreads) return losses[row * states + rating];
  return spreadLoss(exposure[row], spreads[rating] - spreads[current[row]], maturity[row] - years);
}

interface RowTerms {
  readonly pd: number;
  readonly life: number;
  readonly renews: boolean;
  /** The probability of a default through the row's country, within a part of a year. */
  countryPd(years: number): number;
}

/** It holds if the years are independent. */
export function chainExpectedLoss(valuation: Valuation, chain: RatingChain, row: number, terms: RowTerms): number {
  const { states, current, losses } = valuation;
  const [first, last] = [current[row], states - 1];
  const lossInDefault = losses[row * states + last];
  if (terms.pd === 1) return lossInDefault;
  const moves = chain.transitions.with(first, withPd(chain.transitions[first], first, terms.pd));
  let shares = new Float64Array(last).fill(1, first, first + 1);
  let defaults = 0;
  for (let year = 0; year < terms.life; year++) {
    const part = Math.min(1, terms.life - year);
    const spared = 1 - terms.countryPd(part);
    const next = new Float64Array(last);
    shares.forEach((share, from) => {
      if (share === 0) return;
      const pd = horizonPd(moves[from][last], part);
      const lost = share * (pd + (1 - pd) * (1 - spared));
      for (let to = 0; to < last; to++) next[to] += share * spared * moves[from][to];
      if (terms.renews) next[first] += lost;
      defaults += lost;
    });
    shares = next;
  }
  const atEnd = shares.map((_, rating) => lossInRating(valuation, chain, row, rating, Math.ceil(terms.life)));
  return defaults * lossInDefault + dot(shares, atEnd);
}
