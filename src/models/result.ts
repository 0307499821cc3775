// The figures that the engines give: estimates with intervals, a loss curve and Euler contributions.
import type { Portfolio } from "../portfolio/portfolio";
import { totalsBy } from "../portfolio/segments";
import type { Estimate } from "../statistics/sample";

export interface TailRisk {
  readonly confidence: number;
  readonly var: Estimate;
  readonly es: Estimate;
}

/** The probability of losing more than `loss`. */
export interface CurvePoint {
  readonly loss: number;
  readonly exceedance: Estimate;
}

/** A figure for each row or segment, with its standard error, or the size of its numerical error. */
export interface Shares {
  readonly value: Float64Array;
  readonly error: Float64Array;
}

/** Each measure sums to the portfolio's figure. */
export interface Contributions {
  /** Free of sampling error, and then summing to `exactEl`, where the result has one. */
  readonly el: Float64Array;
  readonly sd: Shares;
  readonly var: Shares;
  readonly es: Shares;
}

export interface SegmentRisk {
  /** The header of the column that makes the segments. */
  readonly grouping: string;
  readonly names: readonly string[];
  readonly contributions: Contributions;
  /** The portfolio's figure less that without the segment, on the same scenarios. Absent for too many segments. */
  readonly marginal?: { readonly sd: Float64Array; readonly var: Float64Array; readonly es: Float64Array };
}

/** Something that an engine settled for itself, for the run's record. */
export interface Detail {
  readonly label: string;
  readonly value: number | string;
  readonly remark?: string;
}

/** VaR less EL at one level, in its two parts. */
export interface CapitalByState {
  readonly confidence: number;
  readonly performing: number;
  readonly defaulted: number;
}

export interface LossFigures {
  readonly el: Estimate;
  readonly sd: Estimate;
  readonly tail: readonly TailRisk[];
  /** Present if these figures are less sure than their intervals say. */
  readonly warning?: string;
}

/** One year of a longer horizon. */
export interface YearRisk {
  /** When it ends, in years from today. The last may be part of a year. */
  readonly year: number;
  /** Of the loss in this year alone. */
  readonly inYear: LossFigures;
  /** Of the loss from today to the end of this year. */
  readonly cumulative: LossFigures;
}

/** What every engine gives. */
export interface RiskResult {
  /** Absent where the engine draws none. */
  readonly scenarios?: number;
  readonly el: Estimate;
  /** By formula, as a check on `el`. Some models have none, such as one with contagion. */
  readonly exactEl?: number;
  readonly sd: Estimate;
  readonly tail: readonly TailRisk[];
  /** About 60 points, by rising loss, from the body to beyond the highest confidence level. */
  readonly curve: readonly CurvePoint[];
  readonly aboveFirstLoss?: Estimate;
  /** Present for a horizon of more than a year. */
  readonly byYear?: readonly YearRisk[];
  readonly contributions?: {
    readonly confidence: number;
    readonly rows: Contributions;
    readonly segments: readonly SegmentRisk[];
    /**
     * The mean of each factor over the tail that ES averages, in standard deviations and in the order of `factorNames`.
     * A downturn is negative.
     */
    readonly tailFactors?: Float64Array;
  };
  /** Whole sentences for the user, such as that too few scenarios reached the tail. */
  readonly warnings: readonly string[];
  /** Changes with any input that bears on the result. */
  readonly fingerprint: string;
  readonly capitalByState?: readonly CapitalByState[];
  readonly details?: readonly Detail[];
}

export interface SimulationResult extends RiskResult {
  readonly scenarios: number;
}

/** Weighted scenarios of each segment's loss, for the optimiser. */
export interface SegmentScenarios {
  readonly names: readonly string[];
  /** The probability of each scenario. They sum to 1. */
  readonly weights: Float64Array;
  /** Scenario s of segment k stands at s · names.length + k. */
  readonly losses: Float64Array;
}

/** A figure of two books. The interval of the change allows for the scenarios that they share. */
export interface Change {
  readonly before: Estimate;
  readonly after: Estimate;
  readonly change: Estimate;
}

export interface PairResult {
  readonly scenarios: number;
  /** By formula where there is one, and then with no width. */
  readonly el: Change;
  readonly tail: readonly { readonly confidence: number; readonly var: Change; readonly es: Change }[];
  readonly warnings: readonly string[];
}

/** A figure that has no error to speak of. */
export function exactly(value: number): Estimate {
  return { value, low: value, high: value };
}

/** Contributions by segment, for an engine whose errors do not cancel: those of the rows are added too. */
export function segmentsFromRows(
  { groupings }: Portfolio,
  rows: Contributions,
  groupBy: readonly string[],
): SegmentRisk[] {
  return groupBy.map((grouping) => {
    const total = (amounts: Float64Array): Float64Array => totalsBy(groupings[grouping], (row) => amounts[row]);
    const shares = ({ value, error }: Shares): Shares => ({ value: total(value), error: total(error) });
    const contributions = { el: total(rows.el), sd: shares(rows.sd), var: shares(rows.var), es: shares(rows.es) };
    return { grouping, names: groupings[grouping].names, contributions };
  });
}
