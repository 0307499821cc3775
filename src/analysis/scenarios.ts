// Resizes, sums and merges the simulated scenarios of segment losses on which the optimiser works.
import type { SegmentScenarios } from "../models/result";

/** The scenarios of a portfolio whose segments are this many times as large. */
export function resized<S extends SegmentScenarios>(scenarios: S, factors: Float64Array): S {
  const losses = new Float64Array(scenarios.losses.length);
  for (let at = 0; at < losses.length; at += factors.length) {
    for (let k = 0; k < factors.length; k++) losses[at + k] = scenarios.losses[at + k] * factors[k];
  }
  return { ...scenarios, losses };
}

/** That portfolio's loss in each scenario. */
export function totalLosses({ weights, losses }: SegmentScenarios, factors: Float64Array): Float64Array {
  const totals = new Float64Array(weights.length);
  for (let s = 0, at = 0; s < totals.length; s++) {
    let total = 0;
    for (let k = 0; k < factors.length; k++) total += losses[at++] * factors[k];
    totals[s] = total;
  }
  return totals;
}

/** Puts each scenario into a group, and gives each group its scenarios' weight and mean losses. */
export function grouped(
  { names, weights, losses }: SegmentScenarios,
  groups: number,
  groupOf: Int32Array,
): SegmentScenarios {
  const width = names.length;
  const joined = { names, weights: new Float64Array(groups), losses: new Float64Array(groups * width) };
  groupOf.forEach((group, s) => (joined.weights[group] += weights[s]));
  for (let s = 0; s < weights.length; s++) {
    if (weights[s] === 0) continue;
    const [share, to] = [weights[s] / joined.weights[groupOf[s]], groupOf[s] * width];
    for (let k = 0; k < width; k++) joined.losses[to + k] += share * losses[s * width + k];
  }
  return joined;
}

/** Joins equal scenarios, of which a book of few names has many. */
export function withoutRepeats(scenarios: SegmentScenarios): SegmentScenarios {
  const { names, weights, losses } = scenarios;
  const lossesIn = (s: number): Float64Array => losses.subarray(s * names.length, (s + 1) * names.length);
  const irregular = Float64Array.from(names, (_, k) => 2 + Math.sin(k + 1));
  const firstWith = new Map<number, number>();
  const groupOf = new Int32Array(weights.length);
  let groups = 0;
  totalLosses(scenarios, irregular).forEach((hash, s) => {
    const twin = firstWith.get(hash);
    const repeats = twin !== undefined && lossesIn(twin).every((loss, k) => loss === losses[s * names.length + k]);
    groupOf[s] = repeats ? groupOf[twin] : groups++;
    if (!repeats) firstWith.set(hash, s);
  });
  return groups === weights.length ? scenarios : grouped(scenarios, groups, groupOf);
}
