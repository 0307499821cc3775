import { percentText } from "../../core/wording";
import type { Sample } from "../../statistics/sample";
import type { LossStatistics } from "./estimators/loss-statistics";
import type { SimulationSettings } from "./settings";

/** With fewer scenarios beyond VaR, the interval of ES holds the truth clearly less often than it says. */
const ENOUGH_IN_TAIL = 50;

/** The scenarios that lose more than an amount, counted as so many of equal weight (Kish 1965). */
function scenariosAbove({ losses, weights }: Sample, amount: number): number {
  let [total, squares] = [0, 0];
  for (let s = 0; s < losses.length; s++) {
    if (losses[s] <= amount) continue;
    total += weights[s];
    squares += weights[s] * weights[s];
  }
  return squares > 0 ? Math.round((total * total) / squares) : 0;
}

/** Whether too few scenarios lose more than an amount, although the book could. */
export function isThinAbove(sample: Sample, amount: number, worstLoss: number): boolean {
  const count = scenariosAbove(sample, amount);
  return count < ENOUGH_IN_TAIL && (count > 0 || amount < worstLoss * (1 - 1e-9));
}

/** Only where they outweigh the sampling error. */
function unseenWarnings(statistics: LossStatistics, confidence: number, remedy: string): string[] {
  if (statistics.unseen.length === 0) return [];
  const { var: limit, es } = statistics.tailRisk(confidence);
  const missing = statistics.unseenAbove(limit.value) / (1 - confidence);
  if (missing <= (es.high - es.value) / 2) return [];
  return [
    `No scenario has the book's largest single defaults, which are too rare for a run of this length. They would add about ${missing.toLocaleString("en-US", { maximumSignificantDigits: 2 })} to ES at ${percentText(confidence)}, which only its upper limit allows for. ${remedy}`,
  ];
}

export function tailWarnings(statistics: LossStatistics, settings: SimulationSettings, worstLoss: number): string[] {
  const { sample, ranking } = statistics;
  const { confidence, firstLoss, sampling } = settings;
  const marks = confidence.map((level): [number, string] => [
    ranking.exceededWith(1 - level),
    `the VaR at ${percentText(level)}`,
  ]);
  if (firstLoss !== undefined) marks.push([firstLoss, "the first loss"]);
  const remedy = sampling === "plain" ? "Use tail sampling, or run more scenarios." : "Run more scenarios.";
  const thin = marks
    .filter(([amount]) => isThinAbove(sample, amount, worstLoss))
    .map(
      ([amount, name]) =>
        `Too few scenarios reach the tail: those beyond ${name} count for ${scenariosAbove(sample, amount)}, and ${ENOUGH_IN_TAIL} are needed to trust the figures there and their intervals. ${remedy}`,
    );
  return thin.length > 0 ? thin : unseenWarnings(statistics, Math.max(...confidence), remedy);
}
