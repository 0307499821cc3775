import { clamp } from "../../numerics/sums";
import type { LossStatistics } from "./estimators/loss-statistics";
import { isThinAbove } from "./warnings";

/** A run for a precision first looks at so many scenarios. */
export const FIRST_LOOK = 8192;
/** Aims past the target, so that a run seldom stops because its interval was narrow by luck. */
const OVERSHOOT = 1.3;

/** The longer arm of the interval of ES, as a share of ES. */
export function precisionOf(statistics: LossStatistics, confidence: number): number {
  const { value, low, high } = statistics.tailRisk(confidence).es;
  const arm = Math.max(value - low, high - value);
  return arm === 0 ? 0 : arm / Math.abs(value);
}

/** How many scenarios to have at the next look; no more than now, if the precision is reached. */
export function scenariosFor(
  precision: number,
  statistics: LossStatistics,
  confidence: number,
  worstLoss: number,
): number {
  const { sample, ranking } = statistics;
  const size = sample.losses.length;
  const shortfall = precisionOf(statistics, confidence) / precision;
  if (isThinAbove(sample, ranking.exceededWith(1 - confidence), worstLoss)) return 4 * size;
  return shortfall <= 1 ? size : Math.ceil(size * clamp(OVERSHOOT * shortfall * shortfall, 1.5, 16));
}
