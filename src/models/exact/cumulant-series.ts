// With u(z) = E[exp(zX)] − 1, the logarithm of an obligor's transform is ln(1 + p·u) = −Σ (−p·u)ᵐ/m. As a power series in
// z, this is the cumulant series, which converges for |z|·X < π. Here are its coefficients and the order that it needs.
import { type Book, KIND } from "./book";

const MAX_ORDER = 14;
export const LOW_ORDER = 4;
/** Coefficient n of power m stands at m · SIZE + n. */
export const SIZE = MAX_ORDER + 1;

/** Given u as power 1, writes its powers from 0 to `order`, cut off at that order. */
export function raise(powers: Float64Array, order: number): void {
  powers[0] = 1;
  for (let m = 2; m <= order; m++) {
    for (let n = m; n <= order; n++) {
      let total = 0;
      for (let k = m - 1; k < n; k++) total += powers[(m - 1) * SIZE + k] * powers[SIZE + n - k];
      powers[m * SIZE + n] = total;
    }
  }
}

/** The powers of eᵗ − 1, which is u for a fixed loss of 1. */
export const FIXED_POWERS = new Float64Array(SIZE * SIZE);
for (let n = 1, term = 1; n < SIZE; term /= ++n) FIXED_POWERS[SIZE + n] = term;
raise(FIXED_POWERS, MAX_ORDER);

/** The coefficient of (p·u)ᵐ in ln(1 + p·u). */
export const LOG_SERIES = Float64Array.from({ length: SIZE }, (_, m) => (m % 2 === 1 ? 1 : -1) / m);

/** For each obligor, the order at which (frequency · X/π)ⁿ falls below the tolerance, or 0 if it is not small. */
export function seriesOrders({ obligors: { kind, largest } }: Book, frequency: number, tolerance: number): Uint8Array {
  const limits = Float64Array.from({ length: SIZE }, (_, n) => (Math.PI * tolerance ** (1 / n)) / frequency);
  const orders = new Uint8Array(kind.length);
  for (let obligor = 0; obligor < kind.length; obligor++) {
    if (kind[obligor] === KIND.staggered || !(largest[obligor] <= limits[MAX_ORDER])) continue;
    let order = 2;
    while (largest[obligor] > limits[order]) order++;
    orders[obligor] = order;
  }
  return orders;
}

/** Writes Σ p · (−p)ᵐ · response n over the states for n below LOW_ORDER, written out for speed. */
export function weighLowOrders(pds: Float64Array, responses: Float64Array, weights: Float64Array): void {
  const count = pds.length;
  // prettier-ignore
  let w00 = 0, w01 = 0, w02 = 0, w03 = 0, w11 = 0, w12 = 0, w13 = 0, w22 = 0, w23 = 0, w33 = 0;
  for (let state = 0; state < count; state++) {
    const p = pds[state];
    const first = p * responses[count + state];
    const second = p * responses[2 * count + state];
    const third = p * responses[3 * count + state];
    w00 += p * responses[state];
    w01 += first;
    w02 += second;
    w03 += third;
    w11 -= p * first;
    w12 -= p * second;
    w13 -= p * third;
    w22 += p * p * second;
    w23 += p * p * third;
    w33 -= p * p * p * third;
  }
  weights[0] = w00;
  weights[1] = w01;
  weights[2] = w02;
  weights[3] = w03;
  weights[SIZE + 1] = w11;
  weights[SIZE + 2] = w12;
  weights[SIZE + 3] = w13;
  weights[2 * SIZE + 2] = w22;
  weights[2 * SIZE + 3] = w23;
  weights[3 * SIZE + 3] = w33;
}

/** The coefficients of (eᵗ − 1)ᵐ · eᵗ, which is the derivative of the next power over m + 1. */
const FIXED_DERIVATIVES = FIXED_POWERS.subarray(SIZE + 1).map(
  (value, at) => (value * ((at % SIZE) + 1)) / (Math.floor(at / SIZE) + 1),
);

/** With a fixed loss the allocation is a polynomial in its size. */
export function fixedPolynomial(weights: Float64Array, order: number, polynomial: Float64Array): void {
  for (let n = 0; n < order; n++) {
    let total = 0;
    for (let at = n; at <= n * SIZE + n; at += SIZE) total += weights[at] * FIXED_DERIVATIVES[at];
    polynomial[n] = total;
  }
}
