// Warns when a run's figures and intervals cannot be trusted: too few scenarios carry them, or they are out of line with
// a formula. The checks do not ask why, so they also catch routes to a large loss that the sampling does not know of.
import { countText, percentText } from "../../core/wording";
import type { Estimate, Sample } from "../../statistics/sample";
import type { LossStatistics } from "./estimators/loss-statistics";
import type { ShiftDirections } from "./importance-sampling/shift-directions";
import type { SimulationSettings } from "./settings";

/** With fewer scenarios beyond VaR, the interval of ES holds the truth clearly less often than it says. */
const ENOUGH_IN_TAIL = 50;
/** A sum that fewer scenarios carry has a spread between blocks that says little of its error. */
const ENOUGH_IN_SUM = 15;
/** A figure is out of line with its formula beyond this many times its interval, which is 4.5 standard errors. */
const OUT_OF_LINE = 2.2;
/** Tables and rounding may move a figure by this share. */
const TOLERANCE = 1e-6;

/** What formulas say of the loss, where the model has them. */
export interface Moments {
  readonly mean?: number;
  readonly variance?: { readonly low: number; readonly high: number };
}

export const amountText = (amount: number, digits = 4): string =>
  amount.toLocaleString("en-US", { maximumSignificantDigits: digits });

/** The effective number of scenarios in the weighted sum of a function of the loss (Kish 1965). */
function effectiveSize({ losses, weights }: Sample, termOf: (loss: number) => number): number {
  let [total, squares] = [0, 0];
  for (let s = 0; s < losses.length; s++) {
    const term = weights[s] * termOf(losses[s]);
    total += term;
    squares += term * term;
  }
  return squares > 0 ? Math.round((total * total) / squares) : 0;
}

const effectiveSizeAbove = (sample: Sample, amount: number): number =>
  effectiveSize(sample, (loss) => +(loss > amount));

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
    `No scenario has the book's largest single defaults, which are too rare for a run of this length. They would add about ${amountText(missing, 2)} to ES at ${percentText(confidence)}, which only its upper limit allows for. ${remedy}`,
  ];
}

/** Warns where a few scenarios of great weight or loss make up most of ES above VaR, however many reach the tail. */
function unevenWarnings(
  { sample, quantiles }: LossStatistics,
  confidences: readonly number[],
  remedy: string,
): string[] {
  return confidences.flatMap((level) => {
    const limit = quantiles.exceededWith(1 - level);
    const size = effectiveSize(sample, (loss) => Math.max(0, loss - limit));
    if (size === 0 || size >= ENOUGH_IN_SUM) return [];
    return `A few scenarios carry ES at ${percentText(level)}: by weight and loss they count for ${size}, so its interval may be too narrow. ${remedy}`;
  });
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
  if (thin.length > 0) return thin;
  return [
    ...unevenWarnings(statistics, confidence, remedy),
    ...unsampledWarnings(statistics, Math.max(...confidence), remedy),
  ];
}

function isOutOfLine({ value, low, high }: Estimate, least: number, most: number, slack: number): boolean {
  return least > value + OUT_OF_LINE * (high - value) + slack || most < value - OUT_OF_LINE * (value - low) - slack;
}

/** Warns where the simulated EL or SD is further from its formula than chance allows. */
export function momentWarnings(statistics: LossStatistics, { mean, variance }: Moments): string[] {
  const [el, sd] = [statistics.mean().estimate, statistics.sd()];
  const slack = TOLERANCE * (Math.abs(el.value) + sd.value);
  const warning = (name: string, { value }: Estimate, formula: number): string[] => [
    `The simulated ${name} is ${amountText(value)}, but the formula gives ${amountText(formula)}, and chance does not explain the gap. The run misses some way to a loss, so its other figures may be wrong beyond their intervals. Run more scenarios.`,
  ];
  if (mean !== undefined && isOutOfLine(el, mean, mean, slack)) return warning("EL", el, mean);
  if (!variance) return [];
  const [least, most] = [Math.sqrt(variance.low), Math.sqrt(variance.high)];
  return isOutOfLine(sd, least, most, slack) ? warning("SD", sd, sd.value < least ? least : most) : [];
}

/** For a tail that single sectors or years make. */
export function omittedShiftWarnings({ secondary, omitted }: ShiftDirections): string[] {
  if (omitted === 0) return [];
  return [
    `Each of ${countText(secondary.length + omitted)} sectors and years can cause a large loss alone, but importance sampling aims at only ${countText(secondary.length)} of them. VaR and ES may be too low. Compare them with a long run of plain sampling.`,
  ];
}
