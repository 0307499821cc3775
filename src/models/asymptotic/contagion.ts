// The recursion by which defaults spread from round to round of a cascade, and its limit (Wehrspohn 2003).
import { checkpoint } from "../../core/time-limit";

export const MAX_ROUNDS = 10_000;

/** The share that has defaulted after some rounds, and its derivative by the share that defaulted at first. */
export interface Spread {
  readonly share: number;
  readonly slope: number;
}

/** Below this rate of decay a cascade takes thousands of rounds, and the invariant is good to 1e-14. */
const SLOW_DECAY = 0.005;

/**
 * With b = π · (the last round's defaults) and u = 1 − π · (survivors), a round is b′ = b(1 − u), u′ = u + b′. It keeps
 * H(b, u) = Σ INVARIANT[j][k] · bʲuᵏ constant up to terms with 2j + k > 7, as matching powers of b and u shows.
 */
const INVARIANT = [
  [0, 0, 1 / 2, 1 / 6, 1 / 16, 13 / 360, 41 / 1728, 1027 / 60480],
  [1, -1 / 2, -1 / 4, -5 / 72, -11 / 288, -203 / 8640],
  [0, 1 / 12, -1 / 48, -7 / 432],
  [0, 1 / 36],
];

const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((value, coefficient) => value * x + coefficient, 0);

/** (p(y) − p(x))/(y − x) without the subtraction; p′(x) where the two are equal. */
function dividedDifference(coefficients: readonly number[], x: number, y: number): number {
  let [value, slope] = [0, 0];
  for (let k = coefficients.length - 1; k >= 0; k--) [value, slope] = [value * x + coefficients[k], slope * y + value];
  return slope;
}

/** The end of a slow cascade: the u at which b = 0 has the invariant of the start. */
function slowLimit(first: number, contamination: number): Spread {
  const b = contamination * first;
  const u = 1 - contamination + b;
  const inB = INVARIANT.map((row) => polynomial(row, u));
  const released = b * dividedDifference(inB, 0, b);
  let rise = Math.sqrt(released);
  for (let pass = 0; pass < 8 && released > 0; pass++) {
    const quadratic = (released * (2 * u + rise)) / dividedDifference(INVARIANT[0], u, u + rise);
    rise = quadratic / (u + Math.sqrt(u * u + quadratic));
  }
  const inU = INVARIANT.map((row) => dividedDifference(row, u, u));
  const slope =
    (dividedDifference(inB, b, b) + polynomial(inU, b)) / dividedDifference(INVARIANT[0], u + rise, u + rise);
  return { share: first + rise / contamination, slope };
}

/**
 * The defaulted share after some rounds. In each, a surviving obligor whose partner defaulted in the round before
 * follows it with the probability `contamination` (Wehrspohn 2003, Theorem 5).
 */
export function spread(first: number, contamination: number, rounds: number): Spread {
  if (rounds === Infinity && Math.hypot(1 - contamination, Math.sqrt(2 * first)) < SLOW_DECAY) {
    return slowLimit(first, contamination);
  }
  checkpoint();
  // Defaults are counted in multiples of the first ones, so that a tiny share cannot get stuck in underflow.
  let [all, slope, fresh, freshSlope] = [1, 1, 1, 1];
  for (let round = 0; round < rounds && (fresh > 1e-18 * all || Math.abs(freshSlope) > 1e-18); round++) {
    const surviving = 1 - first * all;
    freshSlope = contamination * (freshSlope * surviving - first * fresh * slope);
    fresh *= contamination * surviving;
    all += fresh;
    slope = Math.max(0, slope + freshSlope);
  }
  return { share: first * all, slope };
}
