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

/** A figure for each row or segment, with its standard error. */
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

export interface SimulationResult {
  readonly scenarios: number;
  readonly el: Estimate;
  /** By formula, as a check on `el`. There is none with contagion, or where gamma factors take a PD to its cap of 1. */
  readonly exactEl?: number;
  readonly sd: Estimate;
  readonly tail: readonly TailRisk[];
  /** About 60 points, by rising loss, from the body to beyond the highest confidence level. */
  readonly curve: readonly CurvePoint[];
  readonly aboveFirstLoss?: Estimate;
  readonly contributions?: {
    readonly confidence: number;
    readonly rows: Contributions;
    readonly segments: readonly SegmentRisk[];
  };
  /** Whole sentences for the user, such as that too few scenarios reached the tail. */
  readonly warnings: readonly string[];
  /** Changes with any input that bears on the result. */
  readonly fingerprint: string;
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
