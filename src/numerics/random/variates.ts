// Exact beta and binomial random variates, for random LGDs and for the defaults in a pool.
import type { Stream } from "./stream";

/** Below this mean, inversion by counting up from 0 is quicker than splitting the trials. */
const FEW_SUCCESSES = 24;

/** A gamma variate with scale 1 and a shape of at least 1 (Marsaglia and Tsang 2000). */
function gamma(stream: Stream, shape: number): number {
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const z = stream.normal();
    const root = 1 + c * z;
    const v = root * root * root;
    const u = stream.uniform();
    if (v > 0 && (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < 0.5 * z * z + d * (1 - v + Math.log(v))))
      return d * v;
  }
}

/**
 * A beta variate from two gamma variates. A shape below 1 needs a power of a uniform, which may underflow, so those
 * powers are combined as logarithms.
 */
export function beta(stream: Stream, a: number, b: number): number {
  const odds = gamma(stream, b < 1 ? b + 1 : b) / gamma(stream, a < 1 ? a + 1 : a);
  const power = (a < 1 ? stream.exponential() / a : 0) - (b < 1 ? stream.exponential() / b : 0);
  return 1 / (1 + (power === 0 ? odds : odds * Math.exp(power)));
}

function binomialByInversion(stream: Stream, trials: number, probability: number): number {
  const odds = probability / (1 - probability);
  let mass = Math.exp(trials * Math.log1p(-probability));
  let count = 0;
  for (let rest = stream.uniform() - mass; rest > 0 && count < trials && mass > 0; rest -= mass) {
    mass *= (odds * (trials - count)) / ++count;
  }
  return count;
}

/**
 * Exact for any size. It draws the order statistic of the trials' uniforms that is expected at the probability, which
 * settles all trials on one side of it and leaves a mean of about the square root (Devroye 1986, X.4.3).
 */
export function binomial(stream: Stream, trials: number, probability: number): number {
  if (trials <= 0 || probability <= 0) return 0;
  if (probability > 0.5) return trials - binomial(stream, trials, 1 - probability);
  const rank = Math.floor(trials * probability);
  if (rank < FEW_SUCCESSES) return binomialByInversion(stream, trials, probability);
  const x = beta(stream, rank, trials + 1 - rank);
  return x <= probability
    ? rank + binomial(stream, trials - rank, (probability - x) / (1 - x))
    : binomial(stream, rank - 1, probability / x);
}
