// Estimates how EL, VaR and ES change between two portfolios that were run on common random numbers. The interval of a
// change comes from the difference of the two influence functions, scenario by scenario (the delta method).
import { averageOf, type Estimate, INTERVAL_LEVEL, type Sample, type Statistic } from "../../../statistics/sample";
import type { Change, PairResult } from "../../result";
import type { LossStatistics } from "./loss-statistics";

function changeOf(sample: Sample, before: Statistic, after: Statistic): Change {
  const { value, low, high } = averageOf(sample, (s) => after.influence(s) - before.influence(s), INTERVAL_LEVEL);
  const change = after.estimate.value - before.estimate.value;
  return {
    before: before.estimate,
    after: after.estimate,
    change: { value: change, low: change - (value - low), high: change + (high - value) },
  };
}

function mean(statistics: LossStatistics, exact?: number): Statistic {
  return exact === undefined
    ? statistics.mean()
    : { estimate: { value: exact, low: exact, high: exact }, influence: () => 0 };
}

/**
 * The error in VaR is the error in its tail probability divided by the density at VaR (Bahadur 1966). The inverse of
 * that density, the sparsity, is read from the width of VaR's own interval.
 */
function quantileStatistic({ sample }: LossStatistics, estimate: Estimate): Statistic {
  const exceeds = (s: number): number => Number(sample.losses[s] > estimate.value);
  const { low, high } = averageOf(sample, exceeds, INTERVAL_LEVEL);
  const sparsity = high > low ? (estimate.high - estimate.low) / (high - low) : 0;
  return { estimate, influence: (s) => sparsity * exceeds(s) };
}

/** The two portfolios share their scenarios, so their errors largely cancel and each change has a narrow interval. */
export function changesBetween(
  before: LossStatistics,
  after: LossStatistics,
  confidences: readonly number[],
  exactEl: readonly number[],
): Pick<PairResult, "el" | "tail"> {
  const { sample } = before;
  return {
    el: changeOf(sample, mean(before, exactEl.at(0)), mean(after, exactEl.at(1))),
    tail: confidences.map((confidence) => {
      const [from, to] = [before, after].map((statistics) => {
        const risk = statistics.tailRisk(confidence);
        return {
          var: quantileStatistic(statistics, risk.var),
          es: { ...statistics.shortfall(confidence), estimate: risk.es },
        };
      });
      return { confidence, var: changeOf(sample, from.var, to.var), es: changeOf(sample, from.es, to.es) };
    }),
  };
}
