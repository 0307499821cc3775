// Fast weighted sums of a smooth function over a long table, such as an expectation over a loss distribution.
import { checkpoint } from "../core/time-limit";

const DEGREE = 12;
const NODES = Array.from({ length: DEGREE + 1 }, (_, j) => Math.cos((Math.PI * j) / DEGREE));
const halfAtEnds = (j: number): number => (j === 0 || j === DEGREE ? 0.5 : 1);
/** Row k turns the values at the nodes into the coefficient of the k-th Chebyshev polynomial. */
const TO_COEFFICIENTS = NODES.map((_, k) =>
  NODES.map((_, j) => (2 / DEGREE) * halfAtEnds(j) * halfAtEnds(k) * Math.cos((Math.PI * j * k) / DEGREE)),
);
const SHORT_BLOCK = 32;
const TOLERANCE = 1e-12;

/**
 * Σ weights[n] · f(n), for fixed weights and any f that is monotone, piecewise smooth and costly. On each block of
 * indices f is replaced by a Chebyshev series, so the block's sum is the dot product of the coefficients with the
 * weights' Chebyshev moments, which are cached. A block is halved where the last coefficients are too large. A sum
 * needs a few hundred values of f, however many weights there are.
 */
export class SmoothSum {
  private readonly moments = new Map<number, Float64Array>();

  constructor(private readonly weights: Float64Array) {}

  /** Good to about 1e-12 of the result or of `scale`, whichever is larger. */
  of(f: (index: number) => number, scale: number, from = 0, to = this.weights.length): number {
    let total = 0;
    if (to - from <= SHORT_BLOCK) {
      for (let n = from; n < to; n++) total += this.weights[n] * f(n);
      return total;
    }
    checkpoint();
    const moments = this.momentsOf(from, to);
    const values = NODES.map((node) => f(from + ((1 + node) * (to - 1 - from)) / 2));
    let neglected = 0;
    TO_COEFFICIENTS.forEach((row, k) => {
      const coefficient = row.reduce((sum, factor, j) => sum + factor * values[j], 0);
      total += coefficient * moments[k];
      if (k >= DEGREE - 2) neglected += Math.abs(coefficient * moments[0]);
    });
    if (neglected <= TOLERANCE * Math.max(Math.abs(total), scale)) return total;
    const middle = (from + to) >>> 1;
    return this.of(f, scale, from, middle) + this.of(f, scale, middle, to);
  }

  private momentsOf(from: number, to: number): Float64Array {
    const key = from * (this.weights.length + 1) + to;
    const known = this.moments.get(key);
    if (known) return known;
    const moments = new Float64Array(DEGREE + 1);
    for (let n = from; n < to; n++) {
      const x = (2 * (n - from)) / (to - 1 - from) - 1;
      for (let k = 0, term = this.weights[n], before = term * x; k <= DEGREE; k++) {
        moments[k] += term;
        const next = 2 * x * term - before;
        before = term;
        term = next;
      }
    }
    this.moments.set(key, moments);
    return moments;
  }
}
