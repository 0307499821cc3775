// The loss exceedance curve of a sample, with a confidence band that holds point by point or for all points at once.
import { inverseIncompleteBeta } from "../../../numerics/incomplete-beta";
import { clamp, sum } from "../../../numerics/sums";
import { type Estimate, INTERVAL_LEVEL, isIndependent, type Sample, withInterval } from "../../../statistics/sample";
import type { CurvePoint } from "../../result";
import type { LossStatistics } from "./loss-statistics";

const STEPS = 60;
/** The curve starts at the START quantile, and ends where BEYOND times the highest level's tail probability is left. */
const START = 0.001;
const BEYOND = 0.1;

/**
 * For each step, the weight of the scenarios that lose more, by block. A last entry holds each block's total weight.
 */
function weightsAbove({ losses, weights }: Sample, blocks: number, steps: Float64Array): Float64Array[] {
  const table = new Float64Array((steps.length + 1) * blocks);
  const perLoss = STEPS / (steps[STEPS] - steps[0]);
  for (let s = 0; s < losses.length; s++) {
    let passed = clamp(Math.floor((losses[s] - steps[0]) * perLoss), 0, STEPS);
    while (passed <= STEPS && losses[s] > steps[passed]) passed++;
    table[passed * blocks + (s % blocks)] += weights[s];
  }
  for (let i = table.length - blocks - 1; i >= 0; i--) table[i] += table[i + blocks];
  const row = (passed: number): Float64Array => table.subarray(passed * blocks, (passed + 1) * blocks);
  return [...Array.from(steps, (_, step) => row(step + 1)), row(0)];
}

/** The exact interval of a binomial proportion (Clopper and Pearson 1934). */
function clopperPearson(share: number, size: number): Estimate {
  const hits = Math.round(share * size);
  return {
    value: hits / size,
    low: hits === 0 ? 0 : inverseIncompleteBeta((1 - INTERVAL_LEVEL) / 2, hits, size - hits + 1),
    high: hits === size ? 1 : inverseIncompleteBeta((1 + INTERVAL_LEVEL) / 2, hits + 1, size - hits),
  };
}

/**
 * The band of Wehrspohn (2002, II.C.1), which holds at every loss at once. Its width is the bound of Massart (1990) on
 * the Kolmogorov-Smirnov statistic, which is valid for any sample size and for a law with atoms.
 */
function kolmogorovSmirnov(share: number, size: number): Estimate {
  const value = Math.round(share * size) / size;
  const width = Math.sqrt(Math.log(2 / (1 - INTERVAL_LEVEL)) / (2 * size));
  return { value, low: Math.max(0, value - width), high: Math.min(1, value + width) };
}

function weightedShare(above: Float64Array, whole: Float64Array, level: number): Estimate {
  const share = sum(above) / sum(whole);
  const errors = above.map((weight, block) => weight - share * whole[block]);
  const { low, high } = withInterval(share, errors, level);
  return { value: share, low: Math.max(0, low), high: Math.min(1, high) };
}

/** The probability of exceeding each of evenly spaced losses. */
export function lossCurve({ sample, quantiles }: LossStatistics, confidence: number, band?: "uniform"): CurvePoint[] {
  const from = quantiles.exceededWith(1 - Math.min(START, confidence));
  const beyond = quantiles.exceededWith(BEYOND * (1 - confidence));
  const to = beyond > from ? beyond : quantiles.most;
  if (to === from) return [{ loss: from, exceedance: { value: 0, low: 0, high: 0 } }];

  const steps = Float64Array.from({ length: STEPS + 1 }, (_, i) =>
    i === STEPS ? to : from + ((to - from) * i) / STEPS,
  );
  const independent = isIndependent(sample);
  const above = weightsAbove(sample, independent ? 1 : sample.blocks, steps);
  const ofIndependent = band ? kolmogorovSmirnov : clopperPearson;
  // That statistic does not hold for weighted scenarios, so their points share the chance of a miss (Bonferroni).
  const level = band ? 1 - (1 - INTERVAL_LEVEL) / steps.length : INTERVAL_LEVEL;
  return Array.from(steps, (loss, step) => ({
    loss,
    exceedance: independent
      ? ofIndependent(above[step][0], sample.losses.length)
      : weightedShare(above[step], above[STEPS + 1], level),
  }));
}
