// The trapezoid rule against a normal density. For smooth integrands its error falls like exp(−c/spacing²).
import { normalPdf } from "../../numerics/normal";
import { clamp, sum } from "../../numerics/sums";

/** A normal density is cut off this many standard deviations out, at 2e-14 of its peak. */
const REACH = 8;

/** The points (first + i) · spacing for i below `count`. */
export interface Grid {
  readonly first: number;
  readonly count: number;
  readonly spacing: number;
}

/** Weights on consecutive points of a grid. They sum to 1. */
export interface Weights {
  readonly from: number;
  readonly values: Float64Array;
}

export function gridOver(low: number, high: number, spacing: number): Grid {
  const first = Math.floor(low / spacing);
  return { first, count: Math.ceil(high / spacing) - first + 1, spacing };
}

export function pointsOf({ first, count, spacing }: Grid): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => (first + i) * spacing);
}

/** The mass beyond an end of the grid goes to that end, so that none is lost. */
export function normalWeights({ first, count, spacing }: Grid, mean = 0, sd = 1): Weights {
  const lowest = Math.floor((mean - REACH * sd) / spacing) - first;
  const highest = Math.ceil((mean + REACH * sd) / spacing) - first;
  const from = clamp(lowest, 0, count - 1);
  const values = new Float64Array(clamp(highest, 0, count - 1) - from + 1);
  for (let i = lowest; i <= highest; i++) {
    values[clamp(i, 0, count - 1) - from] += normalPdf(((first + i) * spacing - mean) / sd);
  }
  const total = sum(values);
  return { from, values: values.map((value) => value / total) };
}

export interface Rule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

export function normalRule(low: number, high: number, spacing: number): Rule {
  const grid = gridOver(Math.max(low, -REACH), Math.min(high, REACH), spacing);
  const { from, values } = normalWeights(grid);
  return { points: pointsOf(grid).slice(from, from + values.length), weights: values };
}
