// CreditPortfolioView (Wilson 1997; Wehrspohn 2002, I.B.6): autoregressive factors drive the logit of the PD.
// That logit is normal in every future year, so nothing needs simulating.
import { InputError } from "../core/input-error";
import { expectation, logistic } from "../models/asymptotic/logit";
import type { SquareMatrix } from "../numerics/correlation";
import { normalQuantile } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import { dot, sum, sumOf } from "../numerics/sums";
import { fittedValues, predicted, regress } from "../statistics/regression";
import { fitMacroModel, type MacroHistory } from "./macro-model";

export interface ForecastTerms {
  readonly years: number;
  /** The number of past years on which each factor depends. */
  readonly order: number;
}

/** The logits of the PD in the years to come, which are jointly normal. */
export interface FutureLogits {
  readonly means: readonly number[];
  readonly covariance: SquareMatrix;
}

export interface PdForecast {
  readonly mean: number;
  readonly quantile: number;
}

interface Autoregression {
  /** The constant, then the weight of each lag. */
  readonly coefficients: readonly number[];
  readonly residuals: Float64Array;
}

/** Just when every partial autocorrelation is within ±1, which Levinson's recursion gives when it is run backwards. */
export function isStationary(lags: readonly number[]): boolean {
  const last = lags.at(-1);
  if (last === undefined) return true;
  const shorter = lags.slice(0, -1).map((lag, k) => (lag + last * lags[lags.length - 2 - k]) / (1 - last * last));
  return Math.abs(last) < 1 && isStationary(shorter);
}

export function autoregression(series: Float64Array, order: number): Autoregression {
  const target = series.subarray(order);
  if (order === 0) {
    const mean = sum(series) / series.length;
    return { coefficients: [mean], residuals: target.map((value) => value - mean) };
  }
  const lags = Array.from({ length: order }, (_, k) => series.subarray(order - k - 1, -k - 1));
  const coefficients = regress(lags, target)?.coefficients;
  if (!coefficients) {
    throw new InputError(`order is ${order}, but the lags of a factor are collinear, as a trend's are. Lower it.`);
  }
  if (!isStationary(coefficients.slice(1))) {
    throw new InputError(
      `order is ${order}, at which the fit of a factor grows without bound. Lower it, give more years, or take the factor's changes in place of its level.`,
    );
  }
  return { coefficients, residuals: fittedValues(coefficients, lags).map((fitted, i) => target[i] - fitted) };
}

/** The next values of a process with no further shocks. `past` ends with the latest. */
export function continued(coefficients: readonly number[], past: ArrayLike<number>, years: number): number[] {
  const path = Array.from(past);
  for (let year = 0; year < years; year++) {
    const lags = coefficients.slice(1).map((_, k) => path[path.length - 1 - k] ?? 0);
    path.push(predicted(coefficients, lags));
  }
  return path.slice(past.length);
}

export const meanPd = (centre: number, spread: number): number =>
  expectation({ intercept: centre, slope: spread }, (pd) => pd);

/**
 * The error term of the logit, by the method of moments (Williams 1982): its variance from the excess of Pearson's χ²,
 * and a centre at which the model still expects the defaults that were seen.
 */
function errorTerm(
  history: MacroHistory,
  scores: Float64Array,
  dispersion: number,
): { centre: number; variance: number } {
  if (dispersion <= 1) return { centre: 0, variance: 0 };
  const { defaults, obligors } = history;
  const years = scores.length;
  const leverage = sumOf(years, (i) => (obligors[i] - 1) * logistic(scores[i]) * logistic(-scores[i])) / years;
  const variance = leverage > 0 ? Math.log1p((dispersion - 1) / leverage) : 0;
  const excessDefaults = (centre: number): number =>
    sumOf(years, (i) => obligors[i] * meanPd(scores[i] + centre, Math.sqrt(variance)) - defaults[i]);
  return { centre: findIncreasingRoot(excessDefaults, 0, 0.25, 1e-12), variance };
}

/** The logit's intercept and slopes, and the variance of its error term. */
export function fitLogitIndex(history: MacroHistory): { coefficients: number[]; errorVariance: number } {
  const { coefficients, dispersion } = fitMacroModel(history, "logit");
  const { centre, variance } = errorTerm(history, fittedValues(coefficients, history.factors), dispersion);
  return { coefficients: coefficients.with(0, coefficients[0] + centre), errorVariance: variance };
}

/** Takes the estimated parameters as known. */
export function futureLogits(history: MacroHistory, terms: ForecastTerms): FutureLogits {
  const { factors, defaults } = history;
  const { years, order } = terms;
  const freedom = defaults.length - 2 * order - 1;
  if (freedom < 1) {
    throw new InputError(
      `defaults has too few years: ${defaults.length}, where an order of ${order} takes ${2 * order + 2}.`,
    );
  }
  const { coefficients, errorVariance } = fitLogitIndex(history);
  const processes = factors.map((series) => autoregression(series, order));
  const paths = processes.map((process, j) => continued(process.coefficients, factors[j], years));
  const responses = processes.map((process) => [1, ...continued(process.coefficients.with(0, 0), [1], years)]);
  const shocks = processes.map(({ residuals }) => residuals);

  // What each past year's shocks would do to the logit so many years later. That keeps the factors' covariance.
  const effects = Array.from({ length: years }, (_, lag) =>
    fittedValues([0, ...responses.map((response, j) => coefficients[j + 1] * response[lag])], shocks),
  );
  const products = effects.map((first) => effects.map((second) => dot(first, second) / freedom));
  const covarianceOf = (s: number, t: number): number =>
    (s === t ? errorVariance : 0) + sumOf(Math.min(s, t) + 1, (shock) => products[s - shock][t - shock]);
  return {
    means: effects.map((_, year) =>
      predicted(
        coefficients,
        paths.map((path) => path[year]),
      ),
    ),
    covariance: effects.map((_, s) => effects.map((_, t) => covarianceOf(s, t))),
  };
}

/** The mean and a quantile of each future year's PD, given survival until then. */
export function forecastPds({ means, covariance }: FutureLogits, confidence: number): PdForecast[] {
  return means.map((centre, year) => {
    const spread = Math.sqrt(covariance[year][year]);
    return { mean: meanPd(centre, spread), quantile: logistic(centre + spread * normalQuantile(confidence)) };
  });
}
