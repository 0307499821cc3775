// Maximises a function of one variable in the manner of Brent (1973), for maximum likelihood fits.
import { checkpoint } from "../core/time-limit";
import { clamp } from "./sums";

export interface Peak {
  readonly x: number;
  readonly value: number;
}

export interface Search {
  readonly start: number;
  readonly step: number;
  readonly low: number;
  readonly high: number;
  /** How closely to locate the peak. Rounding in f allows about 1e-7 of its width. */
  readonly tolerance: number;
}

const GOLDEN = 0.381966011250105;

/** The x of the vertex of the parabola through three points. */
function vertex(a: Peak, b: Peak, c: Peak): number {
  const left = (b.x - a.x) * (b.value - c.value);
  const right = (b.x - c.x) * (b.value - a.value);
  return b.x - ((b.x - a.x) * left - (b.x - c.x) * right) / (2 * (left - right));
}

/**
 * The maximum of a unimodal f within bounds. Steps that double bracket it; parabolic interpolation then refines it,
 * with a golden-section step wherever the parabola is unsafe.
 */
export function findMaximum(f: (x: number) => number, { start, step, low, high, tolerance }: Search): Peak {
  const at = (x: number): Peak => {
    checkpoint();
    const within = clamp(x, low, high);
    return { x: within, value: f(within) };
  };
  let best = at(start);
  let [left, right] = [at(best.x - step), at(best.x + step)];
  while (left.value > best.value || right.value > best.value) {
    step *= 2;
    if (left.value > right.value) [left, best, right] = [at(left.x - step), left, best];
    else [left, best, right] = [best, right, at(right.x + step)];
  }

  let [second, third] = [left, right];
  let [lastMove, moveBefore] = [Infinity, Infinity];
  while (Math.max(best.x - left.x, right.x - best.x) > 2 * tolerance) {
    const widerSide = right.x - best.x > best.x - left.x ? right.x - best.x : left.x - best.x;
    const x = vertex(second, best, third);
    let move = x > left.x && x < right.x && Math.abs(x - best.x) < moveBefore / 2 ? x - best.x : GOLDEN * widerSide;
    [moveBefore, lastMove] = [lastMove, Math.abs(move)];
    if (Math.abs(move) < tolerance) move = Math.sign(widerSide) * tolerance;

    const next = at(best.x + move);
    const worse = next.value > best.value ? best : next;
    if (worse === best) best = next;
    if (worse.x < best.x) left = worse;
    else right = worse;
    [second, third] = [worse, second, third].sort((a, b) => b.value - a.value);
  }
  return best;
}
