// The number of defaults in a homogeneous pool of finitely many obligors: a binomial mixture (Wehrspohn 2002, Theorem
// 11).
import { expRemainder, LogConcaveWeight, STANDARD_NORMAL } from "../../numerics/log-concave-weight";
import { logNormalCdf, normalCdf, normalPdf, normalQuantile } from "../../numerics/normal";
import { clamp } from "../../numerics/sums";
import { tieTolerance } from "./discrete";
import { generalized } from "./generalized";
import type { RiskIndex } from "./risk-index";
import type { Pool } from "./vasicek";

export const MAX_OBLIGORS = 1e9;

export interface FinitePool extends Pool {
  readonly obligors: number;
}

/** How far k · ln Φ(z) + (n − k) · ln Φ(−z) lies below its peak, with no large terms to cancel (Loader 2000). */
function binomialDeviance(k: number, n: number): (z: number) => number {
  const side = (hits: number): ((z: number) => number) => {
    if (hits === 0) return (z) => n * normalCdf(z);
    const logShare = hits < n / 2 ? Math.log(hits / n) : Math.log1p((hits - n) / n);
    return (z) => hits * expRemainder(Math.max(logNormalCdf(z), -1e6) - logShare);
  };
  const [hit, missed] = [side(k), side(n - k)];
  return (z) => hit(z) + missed(-z);
}

/** The law of the (k + 1)-th least of n standard normals, not yet normalised. */
function orderStatistic(k: number, n: number): LogConcaveWeight {
  const deviance = binomialDeviance(k, n - 1);
  const share = (k + 0.625) / (n + 0.25);
  const centre = normalQuantile(share);
  const width = Math.sqrt((share * (1 - share)) / (n + 2)) / normalPdf(centre);
  return new LogConcaveWeight((z) => STANDARD_NORMAL.logDensity(z) - deviance(z), centre, width);
}

/** P(at most k defaults) for side 1, and P(more) for side −1. */
type Tail = (threshold: number, rho: number, side: number) => number;

/**
 * Under a normal index, at most k of n obligors default exactly when the one with the (k + 1)-th least idiosyncratic
 * shock survives. Each tail is therefore one integral over that order statistic, however many terms the binomial sum
 * has.
 */
function normalTail(k: number, n: number): Tail {
  const shock = orderStatistic(k, n).normalised();
  return (threshold, rho, side) => {
    const [loading, residual] = [Math.sqrt(rho), Math.sqrt(1 - rho)];
    const tailScore = (z: number): number => (side * (residual * z - threshold)) / loading || 0;
    return Math.min(
      1,
      shock.integral((z) => normalCdf(tailScore(z)), { tailScore }),
    );
  };
}

/** P(exactly k of n default) under a normal index with rho below 1, as a function of the threshold and rho. */
export function normalMass(k: number, n: number): (threshold: number, rho: number) => number {
  if (k === 0 || k === n) {
    const tail = normalTail(k === 0 ? 0 : n - 1, n);
    return (threshold, rho) => tail(threshold, rho, k === 0 ? 1 : -1);
  }
  const deviance = binomialDeviance(k, n);
  const shock = orderStatistic(k, n + 1);
  const peak = 1 / ((n + 1) * shock.integral(() => 1));
  const binomial = new LogConcaveWeight((z) => -deviance(z), normalQuantile(k / n), shock.width);

  // We integrate over whichever is the narrower, the binomial or the factor, so that the other is smooth.
  return (threshold, rho) => {
    const [loading, residual] = [Math.sqrt(rho), Math.sqrt(1 - rho)];
    if (loading > residual * binomial.width) {
      const tailScore = (z: number): number => (threshold - residual * z) / loading;
      return (peak * residual * binomial.integral((z) => normalPdf(tailScore(z)), { tailScore })) / loading;
    }
    const score = (factor: number): number => (threshold - loading * factor) / residual;
    const tailScore = (factor: number): number =>
      Math.sign(score(factor) - binomial.centre) * Math.sqrt(2 * deviance(score(factor)));
    return peak * STANDARD_NORMAL.integral((factor) => Math.exp(-deviance(score(factor))), { tailScore });
  };
}

/** The expectation of g over the variance of the risk index, for a probability g that decays as the tails at k do. */
function mixed(
  { obligors, pd, rho }: FinitePool,
  index: RiskIndex,
  k: number,
  g: (threshold: number) => number,
): number {
  const threshold = index.threshold(pd);
  const tail = normalTail(k, obligors);
  const tailScore = (scale: number): number => {
    const below = tail(threshold * scale, rho, 1);
    return below < 0.5 ? normalQuantile(below) : -normalQuantile(tail(threshold * scale, rho, -1));
  };
  return Math.min(
    1,
    index.variance.expect((scale) => g(threshold * scale), { tailScore }),
  );
}

/** Everyone defaults together, or nobody can. */
const isAllOrNothing = ({ pd, rho, obligors }: FinitePool): boolean =>
  pd === 0 || pd === 1 || rho === 1 || obligors === 1;

function mixedTail(pool: FinitePool, index: RiskIndex, k: number, side: number): number {
  if (k < 0 || k >= pool.obligors) return k < 0 === side < 0 ? 1 : 0;
  if (isAllOrNothing(pool)) return side > 0 ? 1 - pool.pd : pool.pd;
  const tail = normalTail(k, pool.obligors);
  return mixed(pool, index, k, (threshold) => tail(threshold, pool.rho, side));
}

/** The probability of at most so many defaults (Wehrspohn 2002, Theorem 11). */
export function finiteCdf(pool: FinitePool, index: RiskIndex, defaults: number): number {
  const k = Math.floor(defaults);
  const above = mixedTail(pool, index, k, -1);
  return above < 0.5 ? 1 - above : mixedTail(pool, index, k, 1);
}

/** The probability of at least so many defaults. It keeps its relative accuracy where it is small. */
export function finiteUpperTail(pool: FinitePool, index: RiskIndex, defaults: number): number {
  return mixedTail(pool, index, defaults - 1, -1);
}

/** The probability of exactly so many defaults. */
export function finitePmf(pool: FinitePool, index: RiskIndex, defaults: number): number {
  const { obligors, pd, rho } = pool;
  if (defaults < 0 || defaults > obligors) return 0;
  if (isAllOrNothing(pool)) return defaults === 0 ? 1 - pd : defaults === obligors ? pd : 0;
  const mass = normalMass(defaults, obligors);
  return mixed(pool, index, Math.min(defaults, obligors - 1), (threshold) => mass(threshold, rho));
}

/** The least number of defaults whose CDF reaches the confidence, searched outwards from the asymptotic quantile. */
export function finiteQuantile(pool: FinitePool, index: RiskIndex, confidence: number): number {
  const tolerance = tieTolerance(confidence);
  const isReached = (k: number): boolean =>
    confidence > 0.5
      ? mixedTail(pool, index, k, -1) <= 1 - confidence + tolerance
      : mixedTail(pool, index, k, 1) >= confidence - tolerance;

  let [low, high] = [-1, pool.obligors];
  let k = Math.round(pool.obligors * generalized(pool, index).quantile(confidence));
  for (let step = 1; high - low > 1; step *= 2) {
    k = clamp(k, low + 1, high - 1);
    if (isReached(k)) high = k;
    else low = k;
    const isBracketed = low >= 0 && high < pool.obligors;
    k = isBracketed ? Math.floor((low + high) / 2) : k === high ? k - step : k + step;
  }
  return high;
}
