// The gamma distribution of the default rate, which is the infinitely granular limit of CreditRisk+ (CSFB 1997).
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaln from "@stdlib/math-base-special-gammaln";
import { InputError } from "../../core/input-error";
import { normalCdf, normalPdf, normalQuantile } from "../../numerics/normal";
import { integrate } from "../../numerics/quadrature";
import { findIncreasingRoot } from "../../numerics/roots";
import type { RateMoments } from "./logit";
import { certain, type LossDistribution } from "./loss-distribution";

/** @stdlib's gammainc is 2% off near the mean at a shape of 1,000, so it serves only below this one. */
const LARGE_SHAPE = 15;
/** From here on the cube root is normal to 1e-8 (Wilson and Hilferty 1931), and the quantile good to 1e-11. */
const HUGE_SHAPE = 1e8;

/** The law of the logarithm of a gamma variable of mean 1. */
interface LogGamma {
  density(log: number): number;
  /** The probability below (side −1) or above (side 1). */
  tail(log: number, side: 1 | -1): number;
}

function smallShape(shape: number): LogGamma {
  const logConstant = shape * Math.log(shape) - gammaln(shape + 1);
  return {
    density: (log) => shape * Math.exp(logConstant + shape * (log - Math.exp(log))),
    tail(log, side) {
      const x = shape * Math.exp(log);
      if (x > 1e-100) return x > 1000 ? (1 - side) / 2 : gammainc(x, shape, true, side > 0);
      return side > 0 ? -Math.expm1(logConstant + shape * log) : Math.exp(logConstant + shape * log);
    },
  };
}

function largeShape(shape: number): LogGamma {
  const kernel = (log: number): number => Math.exp(-shape * (Math.expm1(log) - log));
  const tailIntegral = (from: number, side: number): number => {
    const breaks = [0, 1, 4, 16].map((sds) => from + (side * sds) / Math.sqrt(shape));
    return integrate(kernel, side > 0 ? breaks : breaks.reverse());
  };
  const area = tailIntegral(0, -1) + tailIntegral(0, 1);
  return {
    density: (log) => kernel(log) / area,
    tail: (log, side) => (side * log >= 0 ? tailIntegral(log, side) / area : 1 - tailIntegral(log, -side) / area),
  };
}

function hugeShape(shape: number): LogGamma {
  const root = Math.sqrt(shape);
  const score = (log: number): number => 3 * root * Math.expm1(log / 3) + 1 / (3 * root);
  return {
    density: (log) => normalPdf(score(log)) * root * Math.exp(log / 3),
    tail: (log, side) => normalCdf(-side * score(log)),
  };
}

function logGamma(shape: number): LogGamma {
  return (shape < LARGE_SHAPE ? smallShape : shape < HUGE_SHAPE ? largeShape : hugeShape)(shape);
}

/** The probability that a χ² variable exceeds x. */
export function chiSquareTail(x: number, degrees: number): number {
  return x <= 0 ? 1 : logGamma(degrees / 2).tail(Math.log(x / degrees), 1);
}

/** The law of the default rate in an infinitely granular pool of CreditRisk+. It is not bounded by 1. */
export function gammaRate({ pd, sd }: RateMoments): LossDistribution {
  if (sd <= Number.EPSILON * pd) return certain(pd);
  if (pd === 0) throw new InputError(`sd is ${sd}, but must be 0 for a default rate with a mean of 0.`);
  const shape = (pd / sd) ** 2;
  const law = logGamma(shape);

  function logQuantile(confidence: number): number {
    const miss = (log: number): number =>
      confidence < 0.5 ? law.tail(log, -1) - confidence : 1 - confidence - law.tail(log, 1);
    const spread = Math.min(1, sd / pd);
    return findIncreasingRoot(miss, spread * normalQuantile(confidence), spread, 1e-15 * spread);
  }

  return {
    cdf: (rate) => (rate <= 0 ? 0 : law.tail(Math.log(rate / pd), -1)),
    pdf: (rate) => (rate <= 0 ? 0 : law.density(Math.log(rate / pd)) / rate),
    quantile: (confidence) => pd * Math.exp(logQuantile(confidence)),
    shortfall: (confidence) => pd * (1 + law.density(logQuantile(confidence)) / (shape * (1 - confidence))),
    mean: () => pd,
  };
}
