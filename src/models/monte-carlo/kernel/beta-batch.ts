// Draws many beta variates at once, each with shapes of its own, by transformed density rejection (Hörmann, Leydold and
// Derflinger 2004). The logit y of a beta variate has the log density a·y − (a + b)·softplus(y), which is concave for
// all shapes. Its tangents at the mode and on either side therefore make a hat, under which about 88% of trials fall.
import type { Stream } from "../../../numerics/random/stream";
import { workspace } from "../simd/workspace";
import { bulkDraws, DRAW_SHAPES } from "./bulk-draws";

/** The table's error counts a + b times in the log density, so laws narrower than this need another method. */
export const MAX_CONCENTRATION = 1000;

const NODES_PER_UNIT = 64;
/** Beyond this logit, the variate is within 1e-13 of 0 or 1. */
const LAST_LOGIT = 30;
const NEWTON_STEPS = 3;
/**
 * For each law: a, b, the ends of the hat's flat top, the lengths of its two tails, and the log density at the mode. One
 * spare place makes it a cache line.
 */
const HAT = 8;

const logistic = (y: number): number => 1 / (1 + Math.exp(-y));
const softplus = (y: number): number => Math.max(0, y) + Math.log1p(Math.exp(-Math.abs(y)));

function hatOf(a: number, b: number): number[] {
  const logDensity = (y: number): number => -a * softplus(-y) - b * softplus(y);
  const slope = (y: number): number => a * logistic(-y) - b * logistic(y);
  const mode = Math.log(a / b);
  const peak = logDensity(mode);
  // Any tangent is valid. The best touches where the log density is 1 below its peak.
  const tangent = (side: number): [number, number] => {
    let y = mode + side * Math.sqrt(2 / a + 2 / b);
    for (let step = 0; step < NEWTON_STEPS; step++) y += (peak - 1 - logDensity(y)) / slope(y);
    return [y + (peak - logDensity(y)) / slope(y), 1 / Math.abs(slope(y))];
  };
  const [[left, leftTail], [right, rightTail]] = [tangent(-1), tangent(1)];
  return [a, b, left, right, leftTail, rightTail, peak];
}

export interface BetaBatch {
  /** The laws to draw from. `draw` overwrites it. */
  readonly pending: Int32Array;
  /** The last variate of each law. */
  readonly variates: Float64Array;
  /** Draws from the first `count` laws in `pending`. */
  readonly draw: (count: number) => void;
}

/**
 * `shapes` has a and b of each law, or zeros where there is none. Rejected laws go round again, so that no branch
 * depends on a draw.
 */
export function betaBatch(shapes: Float64Array, stream: Stream): BetaBatch {
  const laws = shapes.length / 2;
  // The kernel takes two trials at a time, so it may read one past the last.
  const space = workspace({
    ...DRAW_SHAPES,
    nodes: [Float64Array, 2 * (LAST_LOGIT * NODES_PER_UNIT + 1)],
    hats: [Float64Array, laws * HAT],
    pending: [Int32Array, laws + 1],
    uniforms: [Float64Array, laws + 1],
    exponentials: [Float64Array, 2 * (laws + 1)],
    variates: [Float64Array, laws],
  });
  const { kernels, nodes, hats, pending, uniforms, exponentials, variates } = space;
  // Each node has softplus(−x) and logistic(−x). Taylor's series from the nearest gives them to 2e-11 and 1e-8.
  nodes.set(nodes.map((_, i) => (i % 2 === 0 ? softplus : logistic)(-(i >> 1) / NODES_PER_UNIT)));
  for (let law = 0; law < laws; law++) {
    if (shapes[2 * law] > 0) hats.set(hatOf(shapes[2 * law], shapes[2 * law + 1]), law * HAT);
  }
  const tryEach = (count: number): number => {
    let rejected = 0;
    for (let i = 0; i < count; i++) {
      const law = pending[i];
      const at = law * HAT;
      const left = hats[at + 2];
      const right = hats[at + 3];
      const leftTail = hats[at + 4];
      const rightTail = hats[at + 5];
      const place = left - leftTail + uniforms[i] * (right - left + leftTail + rightTail);
      const depth = exponentials[2 * i];
      const y = place < left ? left - depth * leftTail : place > right ? right + depth * rightTail : place;
      const logHat = hats[at + 6] - (place < left || place > right ? depth : 0);

      const distance = Math.abs(y);
      const x = distance < LAST_LOGIT ? distance : LAST_LOGIT;
      const node = (x * NODES_PER_UNIT + 0.5) | 0;
      const step = node / NODES_PER_UNIT - x;
      const p = nodes[2 * node + 1];
      const first = step * p * (1 - p);
      const second = step * first * (0.5 - p);
      const softplusBelow = nodes[2 * node] + step * (p + 0.5 * first + second * (1 / 3));
      const nearer = p + first + second;
      variates[law] = y > 0 ? 1 - nearer : nearer;

      const a = hats[at];
      const b = hats[at + 1];
      const logDensity = -(a + b) * softplusBelow - 0.5 * (a * (distance - y) + b * (distance + y));
      pending[rejected] = law;
      rejected += +(exponentials[2 * i + 1] < logHat - logDensity);
    }
    return rejected;
  };
  const offsets = [pending, uniforms, exponentials, hats, nodes, variates].map(({ byteOffset }) => byteOffset);
  const tryAll = kernels?.tryBetas.bind(undefined, NODES_PER_UNIT, LAST_LOGIT, ...offsets) ?? tryEach;
  const drawUniforms = bulkDraws("uniform", stream, space, uniforms);
  const drawExponentials = bulkDraws("exponential", stream, space, exponentials);
  const draw = (count: number): void => {
    for (; count > 0; count = tryAll(count)) {
      drawUniforms(count);
      drawExponentials(2 * count);
    }
  };
  return { pending, variates, draw };
}
