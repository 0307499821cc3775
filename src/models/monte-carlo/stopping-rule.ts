// The sequential stopping rule of a run for a precision: it grows in stages until the interval of ES is narrow enough.
import { clamp } from "../../numerics/sums";
import type { LossStatistics } from "./estimators/loss-statistics";
import { isUndersampledAbove } from "./warnings";

/** The number of scenarios in the first stage. */
export const FIRST_STAGE = 8192;
/**
 * Each stage draws this multiple of the estimated need, so that a run seldom stops because its interval was narrow by
 * chance.
 */
const OVERSHOOT = 1.3;

/** The larger distance from ES to a limit of its interval, as a share of ES. */
export function precisionOf(statistics: LossStatistics, confidence: number): number {
  const { value, low, high } = statistics.tailRisk(confidence).es;
  const halfWidth = Math.max(value - low, high - value);
  return halfWidth === 0 ? 0 : halfWidth / Math.abs(value);
}

/** The number of scenarios to have after the next stage. It is the present number if the precision is reached. */
export function scenariosFor(
  precision: number,
  statistics: LossStatistics,
  confidence: number,
  worstLoss: number,
): number {
  const { sample, quantiles } = statistics;
  const size = sample.losses.length;
  const excessWidth = precisionOf(statistics, confidence) / precision;
  if (isUndersampledAbove(sample, quantiles.exceededWith(1 - confidence), worstLoss)) return 4 * size;
  return excessWidth <= 1 ? size : Math.ceil(size * clamp(OVERSHOOT * excessWidth * excessWidth, 1.5, 16));
}
