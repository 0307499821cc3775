// The Vasicek (1991) distribution of the default rate in an infinitely granular, homogeneous pool, and its tranches.
import { InputError } from "../../core/input-error";
import { rounded } from "../../core/wording";
import { orthantCovariance } from "../../numerics/bivariate-normal";
import { FARTHEST_SCORE, STANDARD_NORMAL } from "../../numerics/log-concave-weight";
import { normalCdf, normalPdf, normalQuantile } from "../../numerics/normal";
import { integrate } from "../../numerics/quadrature";
import { findRoot } from "../../numerics/roots";
import { clamp } from "../../numerics/sums";
import { defaultCovariance } from "./default-correlation";
import { discrete, tieTolerance } from "./discrete";
import { certain, isAt, type LossDistribution } from "./loss-distribution";

export interface Pool {
  readonly pd: number;
  /** The asset correlation: the square of the factor loading. */
  readonly rho: number;
}

/** Default rate of an infinitely granular pool, given the systematic factor (Vasicek 1991). */
export function conditionalPd({ pd, rho }: Pool, factor: number): number {
  if (rho === 0) return pd;
  const distance = normalQuantile(pd) - Math.sqrt(rho) * factor;
  return distance === 0 ? 0.5 : normalCdf(distance / Math.sqrt(1 - rho));
}

/** A confidence, with the value of the factor that only 1 − confidence of all years fall below. */
export interface Level {
  readonly confidence: number;
  readonly factor: number;
}

export function levelOf(confidence: number): Level {
  return { confidence, factor: -normalQuantile(confidence) };
}

/** The quantile of the pool's default rate. */
export function rateQuantile(pool: Pool, { confidence, factor }: Level): number {
  if (pool.rho < 1) return conditionalPd(pool, factor);
  const margin = confidence > 0.5 ? pool.pd - (1 - confidence) : confidence - (1 - pool.pd);
  return margin > tieTolerance(confidence) ? 1 : 0;
}

/** The mean default rate in the years beyond the quantile: Φ₂(Φ⁻¹(pd), factor; √ρ)/(1 − confidence). */
export function rateShortfall(pool: Pool, level: Level): number {
  const covariance = orthantCovariance(normalQuantile(pool.pd), level.factor, Math.sqrt(pool.rho));
  return clamp(pool.pd + covariance / (1 - level.confidence), rateQuantile(pool, level), 1);
}

/** With rho 1 the whole pool defaults or nobody does. */
export function allOrNothing(pd: number): LossDistribution {
  return discrete([
    { loss: 0, probability: 1 - pd },
    { loss: 1, probability: pd },
  ]);
}

/** The factor at which the conditional PD is Φ(score). */
function factorAt({ pd, rho }: Pool, score: number): number {
  return (normalQuantile(pd) - Math.sqrt(1 - rho) * score) / Math.sqrt(rho);
}

class Vasicek implements LossDistribution {
  constructor(private readonly pool: Pool) {}

  cdf(rate: number): number {
    return rate <= 0 ? 0 : rate >= 1 ? 1 : normalCdf(-factorAt(this.pool, normalQuantile(rate)));
  }

  pdf(rate: number): number {
    if (rate <= 0 || rate >= 1) return 0;
    const { rho } = this.pool;
    const score = normalQuantile(rate);
    const factor = factorAt(this.pool, score);
    return (Math.sqrt(1 - rho) / Math.sqrt(rho)) * Math.exp(((score - factor) * (score + factor)) / 2);
  }

  quantile(confidence: number): number {
    return conditionalPd(this.pool, -normalQuantile(confidence));
  }

  shortfall(confidence: number): number {
    return rateShortfall(this.pool, levelOf(confidence));
  }

  mean(): number {
    return this.pool.pd;
  }
}

function isCertain({ pd, rho }: Pool): boolean {
  return rho === 0 || pd === 0 || pd === 1;
}

/** The law of the default rate in an infinitely granular pool with a normal risk index. */
export function vasicek(pool: Pool): LossDistribution {
  if (isCertain(pool)) return certain(pool.pd);
  return pool.rho === 1 ? allOrNothing(pool.pd) : new Vasicek(pool);
}

/** The standard deviation of the default rate. */
export function rateVolatility({ pd, rho }: Pool): number {
  return Math.sqrt(defaultCovariance(pd, pd, rho));
}

/** The asset correlation at which the default rate has the standard deviation `sd`. */
export function vasicekRho(pd: number, sd: number): number {
  if (sd === 0) return 0;
  const most = Math.sqrt(pd * (1 - pd));
  if (isAt(sd, most)) return 1;
  if (sd > most) {
    throw new InputError(`sd is ${sd}, but with pd ${pd} it can be at most √(pd · (1 − pd)) = ${rounded(most, 6)}.`);
  }
  // The variance is a power series in rho with positive terms, so its first term bounds rho.
  const bound = Math.min(1, (sd / normalPdf(normalQuantile(pd))) ** 2);
  const objective = (rho: number): number => rateVolatility({ pd, rho }) / sd - 1;
  return objective(bound) <= 0 ? bound : findRoot(objective, 0, bound);
}

/** The mean of P(default rate > x) over x between two rates in [0, 1]. Nothing is subtracted, so no tail is lost. */
function meanExceedance(pool: Pool, low: number, high: number): number {
  const [from, to] = [low, high].map((rate) => clamp(normalQuantile(rate), -FARTHEST_SCORE, FARTHEST_SCORE));
  const exceedance = (score: number): number => normalCdf(factorAt(pool, score));
  if (from >= to) return exceedance(from);
  const threshold = normalQuantile(pool.pd);
  const scoreAt = (factor: number): number => (threshold - Math.sqrt(pool.rho) * factor) / Math.sqrt(1 - pool.rho);
  const inner = STANDARD_NORMAL.breakpoints().flatMap((breakpoint) => [breakpoint, scoreAt(breakpoint)]);
  const breaks = [from, ...inner.filter((score) => score > from && score < to).sort((a, b) => a - b), to];
  return integrate((score) => normalPdf(score) * exceedance(score), breaks) / integrate(normalPdf, breaks);
}

/** The expected loss of the layer between two amounts. `severity` is LGD times exposure. */
export function trancheLoss(pool: Pool, severity: number, attachment: number, detachment: number): number {
  if (detachment < attachment) {
    throw new InputError(`detachment is ${detachment}, but must be at least the attachment, ${attachment}.`);
  }
  const top = Math.min(detachment, severity);
  if (top <= attachment) return 0;
  if (isCertain(pool)) return clamp(pool.pd * severity - attachment, 0, top - attachment);
  return (top - attachment) * (pool.rho === 1 ? pool.pd : meanExceedance(pool, attachment / severity, top / severity));
}

/** The confidence at which two correlations give one quantile (Wehrspohn 2002, Theorem 3), in a form that never cancels. */
export function quantileCrossing(pd: number, rho1: number, rho2: number): number {
  if (rho1 === rho2) {
    throw new InputError("rho1 and rho2 are equal, so the quantiles agree at every confidence and do not cross.");
  }
  const [a, b] = [Math.sqrt(rho1), Math.sqrt(rho2)];
  return normalCdf((-normalQuantile(pd) * (a + b)) / (1 + a * b + Math.sqrt((1 - rho1) * (1 - rho2))));
}
