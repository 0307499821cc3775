// Warns when a run has too few scenarios in the tail for its figures and intervals to be trusted.
import { percentText } from "../../core/wording";
import type { Sample } from "../../statistics/sample";
import type { LossStatistics } from "./estimators/loss-statistics";
import type { SimulationSettings } from "./settings";

/** With fewer scenarios beyond VaR, the interval of ES holds the truth clearly less often than it says. */
const ENOUGH_IN_TAIL = 50;

/** The effective sample size of the scenarios that lose more than an amount (Kish 1965). */
function effectiveSizeAbove({ losses, weights }: Sample, amount: number): number {
  let [total, squares] = [0, 0];
  for (let s = 0; s < losses.length; s++) {
    if (losses[s] <= amount) continue;
    total += weights[s];
    squares += weights[s] * weights[s];
  }
  return squares > 0 ? Math.round((total * total) / squares) : 0;
}

/** Whether too few scenarios lose more than an amount, although the portfolio could. */
export function isUndersampledAbove(sample: Sample, amount: number, worstLoss: number): boolean {
  const count = effectiveSizeAbove(sample, amount);
  return count < ENOUGH_IN_TAIL && (count > 0 || amount < worstLoss * (1 - 1e-9));
}

/** Warns of large defaults that no scenario drew, if their effect on ES outweighs the sampling error. */
function unsampledWarnings(statistics: LossStatistics, confidence: number, remedy: string): string[] {
  if (statistics.unsampled.length === 0) return [];
  const { var: limit, es } = statistics.tailRisk(confidence);
  const missing = statistics.unsampledAbove(limit.value) / (1 - confidence);
  if (missing <= (es.high - es.value) / 2) return [];
  return [
    `No scenario has the book's largest single defaults, which are too rare for a run of this length. They would add about ${missing.toLocaleString("en-US", { maximumSignificantDigits: 2 })} to ES at ${percentText(confidence)}, which only its upper limit allows for. ${remedy}`,
  ];
}

export function tailWarnings(statistics: LossStatistics, settings: SimulationSettings, worstLoss: number): string[] {
  const { sample, quantiles } = statistics;
  const { confidence, firstLoss, sampling } = settings;
  const thresholds = confidence.map((level): [number, string] => [
    quantiles.exceededWith(1 - level),
    `the VaR at ${percentText(level)}`,
  ]);
  if (firstLoss !== undefined) thresholds.push([firstLoss, "the first loss"]);
  const remedy = sampling === "plain" ? "Use tail sampling, or run more scenarios." : "Run more scenarios.";
  const thin = thresholds
    .filter(([amount]) => isUndersampledAbove(sample, amount, worstLoss))
    .map(
      ([amount, name]) =>
        `Too few scenarios reach the tail: those beyond ${name} count for ${effectiveSizeAbove(sample, amount)}, and ${ENOUGH_IN_TAIL} are needed to trust the figures there and their intervals. ${remedy}`,
    );
  return thin.length > 0 ? thin : unsampledWarnings(statistics, Math.max(...confidence), remedy);
}
