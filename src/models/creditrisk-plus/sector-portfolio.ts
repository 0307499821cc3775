// A portfolio as CreditRisk+ sees it: severities, PDs and weights on gamma-distributed sector factors (CSFB 1997).
import type { SquareMatrix } from "../../numerics/correlation";
import { sumOf } from "../../numerics/sums";

export const MAX_SECTORS = 1000;
/** Rounding can lift weights that were meant to sum to 1 this far above it. */
export const WEIGHT_ROUNDING = 1e-9;

/** The rows that have a weight on a factor, in rising order. */
export interface Members {
  readonly rows: Int32Array;
  readonly weights: Float64Array;
}

export interface Sector extends Members {
  /** Of the sector's gamma factor, whose mean is 1. */
  readonly sd: number;
}

/** The rows and their sectors. What a row's sector weights leave of 1 is idiosyncratic. */
export interface SectorPortfolio {
  /** Exposure times LGD, of one loan where the row is a pool. */
  readonly severity: Float64Array;
  /** 1 means already defaulted. */
  readonly pd: Float64Array;
  /** The number of identical loans that a row stands for; 1 if absent. */
  readonly loans?: Float64Array;
  readonly sectors: readonly Sector[];
  /** Between the sectors' factors, which are independent if it is absent. */
  readonly correlation?: SquareMatrix;
}

/** The expected loss of each row. */
export function expectedLosses({ severity, pd, loans }: SectorPortfolio): Float64Array {
  const el = new Float64Array(pd.length);
  for (let row = 0; row < el.length; row++) el[row] = severity[row] * pd[row] * (loans ? loans[row] : 1);
  return el;
}

/** The expected loss of each row, with 0 for those that have defaulted. */
export function performingLosses(portfolio: SectorPortfolio): Float64Array {
  const el = expectedLosses(portfolio);
  for (let row = 0; row < el.length; row++) if (portfolio.pd[row] === 1) el[row] = 0;
  return el;
}

/** What the defaulted rows are expected to lose. */
export function defaultedLoss({ severity, pd, loans }: SectorPortfolio): number {
  return sumOf(pd.length, (row) => (pd[row] === 1 ? severity[row] * (loans ? loans[row] : 1) : 0));
}

export function withoutDefaulted(portfolio: SectorPortfolio): SectorPortfolio {
  return {
    ...portfolio,
    severity: portfolio.severity.map((severity, row) => (portfolio.pd[row] === 1 ? 0 : severity)),
  };
}

export function weightedSum({ rows, weights }: Members, amounts: Float64Array): number {
  return sumOf(rows.length, (i) => weights[i] * amounts[rows[i]]);
}

export function membersByWeight(column: Float64Array): Members {
  const rows = new Int32Array(column.length);
  const weights = new Float64Array(column.length);
  let size = 0;
  for (let row = 0; row < column.length; row++) {
    rows[size] = row;
    weights[size] = column[row];
    if (column[row] > 0) size++;
  }
  return { rows: rows.slice(0, size), weights: weights.slice(0, size) };
}

/** Each row has weight 1 on the factor that `index` gives it, or on none if that is −1. */
export function membersByIndex(index: Int32Array, factors: number): Members[] {
  const counts = new Int32Array(factors);
  for (let row = 0; row < index.length; row++) if (index[row] >= 0) counts[index[row]]++;
  const ones = new Float64Array(Math.max(0, ...counts)).fill(1);
  const members = Array.from(counts, (count) => ({ rows: new Int32Array(count), weights: ones.subarray(0, count) }));
  for (let row = index.length - 1; row >= 0; row--) {
    if (index[row] >= 0) members[index[row]].rows[--counts[index[row]]] = row;
  }
  return members;
}
