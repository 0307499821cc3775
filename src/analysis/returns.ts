// Risk-adjusted returns of one-year loans (Wehrspohn 2002, II.D.1.d).
import type { Portfolio } from "../portfolio/portfolio";
import { oneYearFairRate } from "../single-name/pricing";

export interface BankRates {
  readonly fundingRate: number;
  /** What equity earns while it is invested free of risk: the long-term rate. */
  readonly equityYield: number;
  readonly targetRoe: number;
}

/** Economic capital is VaR or ES less the expected loss or, as in the paper, the whole of it. */
export type CapitalBasis = "unexpected" | "whole";

export type Zone = "above target" | "above stop-loss" | "above destruction" | "below destruction";

/** The RAROC at which equity earns its target, the long-term rate, and nothing. */
export function rarocLimits(rates: BankRates): Record<"target" | "stopLoss" | "destruction", number> {
  return { target: rates.targetRoe - rates.equityYield, stopLoss: 0, destruction: -rates.equityYield };
}

/** Compares amounts and not their ratio, so that a segment that needs no capital is judged by its return alone. */
export function zoneOf(riskAdjustedReturn: number, capital: number, rates: BankRates): Zone {
  const { target, stopLoss, destruction } = rarocLimits(rates);
  const reaches = (limit: number): boolean => riskAdjustedReturn >= limit * Math.max(0, capital);
  if (reaches(target)) return "above target";
  if (reaches(stopLoss)) return "above stop-loss";
  return reaches(destruction) ? "above destruction" : "below destruction";
}

/** The rate that pays for funding, expected loss and the target return on capital. Both are per unit of exposure. */
export function fairRateOf(el: number, capital: number, rates: BankRates): number {
  const fundingRate = rates.fundingRate + capital * rarocLimits(rates).target;
  return oneYearFairRate({ pd: el, recovery: 0, fundingRate });
}

/** A row in default earns no interest and has no fair rate: its loss is sunk. */
export function isPerforming({ pd, exposure }: Portfolio, el: Float64Array, row: number): boolean {
  return pd[row] < 1 && el[row] < exposure[row];
}

/** What each row earns beyond its funding and expected loss, as an amount. Undefined for a book without rates. */
export function riskAdjustedReturns(
  portfolio: Portfolio,
  el: Float64Array,
  rates: BankRates,
): Float64Array | undefined {
  const { exposure, rate } = portfolio;
  return rate?.map((earned, row) =>
    isPerforming(portfolio, el, row) ? exposure[row] * (earned - fairRateOf(el[row] / exposure[row], 0, rates)) : 0,
  );
}
