// Turns an asset correlation into the covariance and the correlation of default indicators.
import { InputError } from "../../core/input-error";
import { orthantCovariance } from "../../numerics/bivariate-normal";
import { normalCdf, normalQuantile } from "../../numerics/normal";
import type { RiskIndex } from "./risk-index";

/** The covariance of two default indicators under a normal risk index. With one PD twice it is the pool's variance. */
export function defaultCovariance(pd1: number, pd2: number, rho: number): number {
  if (rho === 1) return Math.min(pd1, pd2) * (1 - Math.max(pd1, pd2));
  return orthantCovariance(normalQuantile(pd1), normalQuantile(pd2), rho);
}

/** Φ(threshold · scale) − pd, from the tail that is held more exactly. */
function pdDeviation(pd: number, threshold: number, scale: number): number {
  return pd > 0.5 ? 1 - pd - normalCdf(-threshold * scale) : normalCdf(threshold * scale) - pd;
}

/** The mean covariance given the variance w, plus the covariance of the PDs given w. */
function mixedCovariance(pd1: number, pd2: number, rho: number, index: RiskIndex): number {
  const [h, k] = [index.threshold(pd1), index.threshold(pd2)];
  const tailScore = (scale: number): number => Math.hypot(h, k) * scale;
  const within = index.variance.expect((scale) => orthantCovariance(h * scale, k * scale, rho), { tailScore });
  const negligible = 1e-22 * Math.min(pd1, 1 - pd1) * Math.min(pd2, 1 - pd2) + Number.MIN_VALUE;
  const product = (scale: number): number => pdDeviation(pd1, h, scale) * pdDeviation(pd2, k, scale);
  return within + index.variance.expect(product, { tailScore, negligible });
}

/** The correlation of two default indicators (Wehrspohn 2002, footnote 273). */
export function defaultCorrelation(pd1: number, pd2: number, rho: number, index: RiskIndex): number {
  const spread = Math.sqrt(pd1 * (1 - pd1)) * Math.sqrt(pd2 * (1 - pd2));
  if (spread === 0) {
    if (pd1 * (1 - pd1) > 0 || pd2 * (1 - pd2) > 0 || (index.isNormal && rho < 1)) return 0;
    throw new InputError("pd1 and pd2 are both 0 or 1, where the default correlation has no single limit.");
  }
  const isPlain = index.isNormal || rho === 1;
  return Math.min(1, (isPlain ? defaultCovariance(pd1, pd2, rho) : mixedCovariance(pd1, pd2, rho, index)) / spread);
}
