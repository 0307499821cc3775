// Worksheet functions for a PD from a history of defaults, and over other horizons.
import { meanDefaultRate, meanRateError, pdVolatility } from "../../src/estimation/default-history";
import { horizonPd } from "../../src/single-name/default-curve";
import { fraction, nonNegative, positiveCount } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { readHistory } from "../cells/history";

/**
 * Mean of the yearly default rates in a history.
 * @customfunction PD_MEAN PD.MEAN
 * @param defaults Number of defaults in each year.
 * @param obligors Number of obligors at the start of each year, or one number for all.
 * @remarks Every year counts the same, whatever its size. Years with no obligors are passed over. With one number of
 * obligors, desktop Excel makes a blank cell a year with no default. Source: Wehrspohn (2002), I.B.4.
 * @example PD.MEAN({4;12;2}, {500;600;400}) gives 0.0110
 */
export function pdMean(defaults: unknown[][], obligors: unknown[][]): unknown[][] {
  return [[meanDefaultRate(readHistory(defaults, obligors).columns)]];
}

/**
 * Standard deviation of the PD behind a default history, net of sampling noise (Gordy).
 * @customfunction PD_VOLATILITY PD.VOLATILITY
 * @param defaults Number of defaults in each year.
 * @param obligors Number of obligors at the start of each year, or one number for all.
 * @remarks Divide it by PD.MEAN for the sector_sd of CreditRisk+. If the rates vary less than independent defaults
 * would, the variance estimate is negative and the result is an error. Years with no obligors are passed over. With one
 * number of obligors, desktop Excel makes a blank cell a year with no default. Source: Gordy (2000).
 * @example PD.VOLATILITY({4;12;2}, {500;600;400}) gives 0.00638
 */
export function pdVolatilityOf(defaults: unknown[][], obligors: unknown[][]): unknown[][] {
  return [[pdVolatility(readHistory(defaults, obligors).columns)]];
}

/**
 * Standard error of a mean default rate when defaults are correlated.
 * @customfunction PD_MEANSE PD.MEANSE
 * @param pd True probability of default.
 * @param rho Asset correlation.
 * @param obligors Number of obligors in each period.
 * @param periods Number of independent periods observed.
 * @remarks With a positive correlation, more obligors soon stop helping and only more periods do. The estimate is
 * skewed, so a symmetric interval understates the upper end. Source: Wehrspohn (2002), I.B.4.
 * @example PD.MEANSE(0.5%, 20%, 1000, 15) gives 0.002374
 */
export function pdMeanSe(pd: unknown[][], rho: unknown[][], obligors: unknown[][], periods: unknown[][]): unknown[][] {
  return elementwise(
    { pd: fraction(pd), rho: fraction(rho), obligors: positiveCount(obligors), periods: positiveCount(periods) },
    (pool) => meanRateError(pool, pool.obligors, pool.periods),
  );
}

/**
 * Cumulative PD over any horizon, from a one-year PD.
 * @customfunction PD_HORIZON PD.HORIZON
 * @param pd One-year probability of default.
 * @param years Horizon, which may be a fraction.
 * @remarks 1 − (1 − pd)^years: the hazard is constant and the rating does not migrate. For migration see
 * MIGRATION.POWER. Source: Wehrspohn (2002), II.B.1.
 * @example PD.HORIZON(2%, 5) gives 0.096079
 */
export function pdHorizon(pd: unknown[][], years: unknown[][]): unknown[][] {
  return elementwise({ pd: fraction(pd), years: nonNegative(years) }, (values) => horizonPd(values.pd, values.years));
}
