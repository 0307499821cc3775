// The mean PD and its volatility from yearly counts of defaults.
import { InputError } from "../core/input-error";
import { defaultCovariance } from "../models/asymptotic/default-correlation";
import type { Pool } from "../models/asymptotic/vasicek";
import { sum, sumOf } from "../numerics/sums";

/** One element per year. */
export interface DefaultHistory {
  readonly defaults: Float64Array;
  readonly obligors: Float64Array;
}

/** A variance this far below 0, relative to the binomial part, is rounding. */
const ROUNDING = 1e-12;

export function defaultRates({ defaults, obligors }: DefaultHistory): Float64Array {
  return defaults.map((count, i) => count / obligors[i]);
}

/** The mean value model: every year counts the same (Wehrspohn 2002, I.B.4). */
export function meanDefaultRate(history: DefaultHistory): number {
  return sum(defaultRates(history)) / history.defaults.length;
}

/** The standard deviation of that mean over independent periods, in the normal model (footnote 111). */
export function meanRateError({ pd, rho }: Pool, obligors: number, periods: number): number {
  const variance = (pd * (1 - pd)) / obligors + (1 - 1 / obligors) * defaultCovariance(pd, pd, rho);
  return Math.sqrt(variance / periods);
}

/** Gordy (2000): the variance of the yearly rates, less the part that independent defaults would cause. */
export function pdVolatility(history: DefaultHistory): number {
  const rates = defaultRates(history);
  const years = rates.length;
  if (years < 2) throw new InputError("defaults holds one year, which is too few: a variance takes at least two.");
  const eta = sumOf(years, (i) => 1 / history.obligors[i]) / years;
  if (eta === 1) throw new InputError("obligors is 1 in every year, which tells nothing of the PD's variance.");
  const mean = meanDefaultRate(history);
  const binomial = eta * mean * (1 - mean);
  const excess = sumOf(years, (i) => (rates[i] - mean) ** 2) / (years - 1) - binomial;
  if (excess < -ROUNDING * binomial) {
    throw new InputError(
      "The variance estimate is negative: defaults vary less from year to year than independent ones would, so this history shows no PD volatility.",
    );
  }
  return Math.sqrt(Math.max(0, excess) / (1 - eta));
}
