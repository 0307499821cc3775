// Warns of contributions that rest on few scenarios, or that hang on which of several atoms VaR is.
import { percentText } from "../../core/wording";
import { listed } from "../../portfolio/names";
import type { Portfolio } from "../../portfolio/portfolio";
import type { Contributions, TailRisk } from "../result";
import { type AllocationRule, massIn } from "./estimators/allocation-rule";
import type { LossStatistics } from "./estimators/loss-statistics";

/** A contribution is thin if its error is above this share of it and of the row's EL, as with under 16 defaults. */
const THIN = 0.25;
/** Rows that are thin are worth a warning if together they may hold this share of the figure. */
const MATERIAL = 0.01;
/** The least effective number of scenarios that can stand for L = VaR. */
const ENOUGH_AT_VAR = 20;

interface Allocated {
  readonly portfolio: Portfolio;
  readonly statistics: LossStatistics;
  readonly rule: AllocationRule;
  readonly tail: TailRisk;
  readonly rows: Contributions;
  /** How much each row's contribution to VaR differs between the two halves of VaR's interval. */
  readonly jumps: Float64Array;
  /** How much it differs between the window around VaR and the window's core. */
  readonly biases: Float64Array;
}

function thinWarnings({ portfolio, statistics, rule, tail, rows }: Allocated): string[] {
  const { id, exposure, lgd, loans } = portfolio;
  const { value, error } = rows.es;
  const inTail = massIn(statistics, { from: rule.ties.from, to: Infinity }).size;
  let atStake = 0;
  const thin = id.filter((_, row) => {
    // A row that never defaults in the tail shows no error. Its error is about what one default would have added.
    const isUnseen = value[row] === 0 && rows.el[row] > 0;
    const doubt = isUnseen ? (exposure[row] * lgd[row]) / (loans?.[row] ?? 1) / inTail : error[row];
    if (doubt <= THIN * Math.max(Math.abs(value[row]), Math.abs(rows.el[row]))) return false;
    atStake += Math.abs(value[row]) + 2 * doubt;
    return true;
  });
  if (atStake <= MATERIAL * Math.abs(tail.es.value)) return [];
  return [
    `Few scenarios in the tail have a loss on ${listed(thin)}, so their contributions are rough, and so are the standard errors. Read the segments, or run more scenarios.`,
  ];
}

function valueAtRiskWarnings({ portfolio, statistics, rule, tail, rows, jumps, biases }: Allocated): string[] {
  const level = percentText(tail.confidence);
  const material = (changes: Float64Array): string[] =>
    portfolio.id.filter(
      (_, row) =>
        changes[row] > Math.max(2 * MATERIAL * Math.abs(tail.var.value), THIN * Math.abs(rows.var.value[row])),
    );
  const [jumping, biased] = [material(jumps), material(biases)];
  if (jumping.length > 0) {
    return [
      `The interval of VaR at ${level} spans losses that come from different defaults, so the contributions of ${listed(jumping)} to VaR could be quite other than shown. Those to ES do not jump so.`,
    ];
  }
  if (biased.length > 0) {
    return [
      `Losses near the VaR at ${level} come from different defaults, so the contributions of ${listed(biased)} to VaR are means over those losses, and could be quite other at VaR itself. Those to ES are not smoothed so.`,
    ];
  }
  const { size } = massIn(statistics, rule.window);
  if (size >= ENOUGH_AT_VAR) return [];
  return [
    `Few scenarios lose about the VaR at ${level}: they count for ${Math.round(size)}, so the contributions to VaR are rough. Use those to ES, or run more scenarios.`,
  ];
}

export function contributionWarnings(allocated: Allocated): string[] {
  return [...thinWarnings(allocated), ...valueAtRiskWarnings(allocated)];
}
