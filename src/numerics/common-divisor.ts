// The greatest common divisor of floating-point amounts, which gives CreditRisk+ a loss unit that rounds nothing.
import { rounded } from "../core/wording";

/** How far from a whole number rounding may have moved a quotient, relative to its size. */
const ROUNDING = 1e-14;
/** Any number is a fraction to within rounding once the denominator is much larger than this. */
const MAX_PARTS = 1e6;

/** The least q that makes q · ratio whole, from the convergents of its continued fraction; Infinity if none does. */
function denominator(ratio: number): number {
  for (let [before, q, rest] = [0, 1, ratio % 1]; q <= MAX_PARTS; rest = (1 / rest) % 1) {
    if (Math.abs(q * ratio - Math.round(q * ratio)) <= ROUNDING * q * ratio) return q;
    [before, q] = [q, Math.floor(1 / rest) * q + before];
  }
  return Infinity;
}

/** The largest amount of which all these positive amounts are whole multiples, but for rounding; 0 if there is none. */
export function commonDivisor(amounts: Float64Array): number {
  const least = amounts.reduce((a, b) => Math.min(a, b));
  let parts = 1;
  for (let i = 0; i < amounts.length && parts <= MAX_PARTS; i++) parts *= denominator((amounts[i] / least) * parts);
  return parts <= MAX_PARTS ? rounded(least / parts, 15) : 0;
}
