// Root finding in one variable, and binary search.
import { checkpoint } from "../core/time-limit";

const MAX_STEPS = 2200; // bisection alone crosses the whole range of doubles in fewer

/**
 * A root of f between two points at which its signs differ, by Chandrupatla (1997): inverse quadratic
 * interpolation where that is safe, bisection elsewhere. Good to `tolerance` plus two units in the last place.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 0): number {
  let [a, fa, b, fb] = [high, f(high), low, f(low)];
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (!(Math.sign(fa) * Math.sign(fb) < 0)) throw new Error(`No change of sign between ${low} and ${high}.`);

  let t = 0.5;
  for (let step = 0; step < MAX_STEPS; step++) {
    checkpoint();
    const x = a + t * (b - a);
    const fx = f(x);
    if (Number.isNaN(fx)) break;
    let [c, fc] = [a, fa];
    if (fx < 0 !== fa < 0) [c, fc, b, fb] = [b, fb, a, fa];
    [a, fa] = [x, fx];

    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const least = (Number.EPSILON * Math.abs(best) + tolerance / 2 + Number.MIN_VALUE) / Math.abs(b - a);
    if (fa === 0 || least >= 0.5) return best;

    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    const interpolates = phi * phi < xi && (1 - phi) ** 2 < 1 - xi;
    t = interpolates
      ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
    t = Math.min(1 - least, Math.max(least, t));
  }
  throw new Error(`The search for a root between ${low} and ${high} did not converge.`);
}

/** The root of an increasing f, bracketed by steps that double outwards from `start`; ±Infinity if there is none. */
export function findIncreasingRoot(f: (x: number) => number, start: number, step: number, tolerance = 0): number {
  const direction = f(start) < 0 ? 1 : -1;
  for (let near = start; ; step *= 2) {
    checkpoint();
    const far = near + direction * step;
    if (!Number.isFinite(far)) return far;
    if (direction * f(far) >= 0) return findRoot(f, near, far, tolerance);
    near = far;
  }
}

/** The first index below `length` that passes a test which every later one passes too; `length` if none does. */
export function firstIndex(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
