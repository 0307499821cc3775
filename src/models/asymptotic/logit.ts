// The logit-normal distribution of the default rate, as in CreditPortfolioView (Wilson 1997).
import { InputError } from "../../core/input-error";
import { rounded } from "../../core/wording";
import { normalCdf, normalPdf, normalQuantile } from "../../numerics/normal";
import { integrate } from "../../numerics/quadrature";
import { findIncreasingRoot } from "../../numerics/roots";
import { certain, type LossDistribution } from "./loss-distribution";
import { allOrNothing } from "./vasicek";

/** The mean and the standard deviation of a pool's default rate. */
export interface RateMoments {
  readonly pd: number;
  readonly sd: number;
}

/** The logit of the default rate is intercept − slope · factor, with a standard normal factor (Wilson 1997). */
export interface LogitPool {
  readonly intercept: number;
  readonly slope: number;
}

/** Stands for the infinite slope of the largest sd. The rate is then a step function, to 1e-12 in its variance. */
const MAX_SLOPE = 1e12;
/** Up to this slope the trapezoid rule needs fewer points than the adaptive one. */
const MAX_TRAPEZOID_SLOPE = 8;

export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));
export const logOdds = (p: number): number => Math.log(p) - Math.log1p(-p);

/** A negative factor is a downturn. */
function logitPd({ intercept, slope }: LogitPool, factor: number): number {
  return logistic(intercept - slope * factor);
}

/** Panels that widen from the factor at which the rate is one half. */
function breaksOf({ intercept, slope }: LogitPool, from: number, to: number): number[] {
  const inner = [-40, -6, 0, 6, 40].map((logit) => (intercept + logit) / slope).concat(-4, 4);
  return [from, ...inner.filter((factor) => factor > from && factor < to).sort((a, b) => a - b), to];
}

/** E[f(rate)], for an f that grows no faster than the square. */
export function expectation(pool: LogitPool, f: (rate: number) => number): number {
  const { intercept, slope } = pool;
  const from = -9 - Math.min(2 * slope, Math.max(0, -intercept / slope), 30);
  const term = (factor: number): number => f(logitPd(pool, factor)) * normalPdf(factor);
  if (slope > MAX_TRAPEZOID_SLOPE) return integrate(term, breaksOf(pool, from, 9));
  // The rate has poles π/slope off the real line, so the error is about exp(−2π²/(slope · step)).
  const step = Math.min(0.5, 0.5 / slope);
  let total = 0;
  for (let k = Math.floor(from / step); k * step < 9; k++) total += term(k * step);
  return total * step;
}

/** The search starts from the probit approximation, logistic(x) ≈ Φ(x/1.7), or for a small PD the lognormal one. */
function poolWithSlope(pd: number, slope: number): LogitPool {
  const start = Math.max(logOdds(pd) - (slope * slope) / 2, normalQuantile(pd) * Math.hypot(slope, 1.7) - 40);
  const miss = (intercept: number): number => Math.log(expectation({ intercept, slope }, (rate) => rate) / pd);
  return { intercept: findIncreasingRoot(miss, start, slope / 2, 1e-14 * (1 + slope)), slope };
}

/** The sd of a rate that is either 0 or 1. Throws if the sd given is larger. */
function largestSd({ pd, sd }: RateMoments): number {
  const most = Math.sqrt(pd * (1 - pd));
  if (sd <= most * (1 + 1e-14)) return most;
  throw new InputError(`sd is ${sd}, but must be at most ${rounded(most, 6)} for a default rate with a mean of ${pd}.`);
}

/** The pool whose default rate has these moments. */
export function logitPool({ pd, sd }: RateMoments): LogitPool {
  const most = largestSd({ pd, sd });
  if (sd <= 1e-7 * most * most) return { intercept: logOdds(pd), slope: sd === 0 ? 0 : sd / (most * most) };
  if (sd >= most * (1 - 1 / MAX_SLOPE)) return { intercept: MAX_SLOPE * normalQuantile(pd), slope: MAX_SLOPE };
  if (pd > 0.5) {
    const { intercept, slope } = logitPool({ pd: 1 - pd, sd });
    return { intercept: -intercept, slope };
  }
  const miss = (logSlope: number): number => {
    if (logSlope > Math.log(MAX_SLOPE)) return 1;
    return Math.log(expectation(poolWithSlope(pd, Math.exp(logSlope)), (rate) => ((rate - pd) / sd) ** 2));
  };
  const lognormalSlope = Math.sqrt(Math.log1p((sd / (most * most)) ** 2));
  return poolWithSlope(pd, Math.exp(findIncreasingRoot(miss, Math.log(lognormalSlope), 0.1, 1e-13)));
}

/** The law of the default rate in an infinitely granular pool of CreditPortfolioView. */
export function logitNormal(moments: RateMoments): LossDistribution {
  const { pd } = moments;
  const pool = logitPool(moments);
  if (pool.slope === 0) return certain(pd);
  if (pool.slope === MAX_SLOPE) return allOrNothing(pd);
  const score = (rate: number): number => (logOdds(rate) - pool.intercept) / pool.slope;
  return {
    cdf: (rate) => (rate <= 0 ? 0 : rate >= 1 ? 1 : normalCdf(score(rate))),
    pdf: (rate) => (rate <= 0 || rate >= 1 ? 0 : normalPdf(score(rate)) / (pool.slope * rate * (1 - rate))),
    quantile: (confidence) => logitPd(pool, -normalQuantile(confidence)),
    shortfall(confidence) {
      const breaks = breaksOf(pool, -38, -normalQuantile(confidence));
      return Math.min(1, integrate((factor) => logitPd(pool, factor) * normalPdf(factor), breaks) / (1 - confidence));
    },
    mean: () => pd,
  };
}
