// The routes by which one default brings about another: a country's pass-through to a client, and a contagion link. A
// weak route to a large name adds little to the expected loss of its source, yet it can make the tail. Importance
// sampling therefore forces the source, and tilts the draws along the route.
import { sum } from "../../../numerics/sums";

/** Routes are followed for this many steps, which only bears on efficiency and on the allowance for unseen defaults. */
const MAX_STEPS = 8;
/** A transmission is tilted if its probability is below WEAK. Those from one source gain TILT in all. */
const WEAK = 0.25;
const TILT = 0.4;
/** The tilts met in a typical scenario add up to at most this, which keeps their likelihood ratio near 1. */
const TILT_BUDGET = 0.5;

/** A graph whose nodes are the clients and then the countries. The links come first among its edges, in their order. */
export interface Transmissions {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly probability: Float64Array;
  /** The length of the longest route. */
  readonly steps: number;
}

const stepsOf = ({ steps }: Transmissions): number => Math.min(MAX_STEPS, steps);

/** The probability that each node defaults by any route. Routes are added up, so it errs on the high side. */
export function byAnyRoute(graph: Transmissions, own: Float64Array): Float64Array {
  const { from, to, probability } = graph;
  let total = own;
  for (let step = 0; step < stepsOf(graph); step++) {
    const next = own.slice();
    for (let edge = 0; edge < from.length; edge++)
      next[to[edge]] = Math.min(1, next[to[edge]] + total[from[edge]] * probability[edge]);
    total = next;
  }
  return total;
}

/** For each node, the greater of its own stake and any that it leads to, times the probability of getting there. */
export function stakesAhead(graph: Transmissions, own: Float64Array): Float64Array {
  const { from, to, probability } = graph;
  const stakes = own.slice();
  for (let step = 0; step < stepsOf(graph); step++) {
    for (let edge = 0; edge < from.length; edge++)
      stakes[from[edge]] = Math.max(stakes[from[edge]], probability[edge] * stakes[to[edge]]);
  }
  return stakes;
}

/**
 * How much likelier than in the model each edge transmits. `stakes` are those of `stakesAhead`, and `defaults` the
 * probability that each node defaults by itself in a sampled year.
 */
export function tiltsOf(
  graph: Transmissions,
  stakes: Float64Array,
  defaults: Float64Array,
  years: number,
): Float64Array {
  const { from, to, probability } = graph;
  const priorities = probability.map((chance, edge) => (chance < WEAK ? Math.sqrt(chance * stakes[to[edge]]) : 0));
  const bySource = new Float64Array(stakes.length);
  priorities.forEach((priority, edge) => (bySource[from[edge]] += priority));
  const tilts = priorities.map((priority, edge) => (priority > 0 ? (TILT * priority) / bySource[from[edge]] : 0));
  const tried = byAnyRoute(
    { ...graph, probability: probability.map((chance, edge) => chance + tilts[edge]) },
    defaults,
  );
  const met = years * sum(tilts.map((tilt, edge) => tilt * tried[from[edge]]));
  return met > TILT_BUDGET ? tilts.map((tilt) => (tilt * TILT_BUDGET) / met) : tilts;
}
