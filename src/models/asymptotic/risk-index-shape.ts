// The density of a risk index, and the tail dependence between two (Wehrspohn 2002, II.A.2).
import gammaln from "@stdlib/math-base-special-gammaln";
import { InputError } from "../../core/input-error";
import { incompleteBeta } from "../../numerics/incomplete-beta";
import { normalPdf } from "../../numerics/normal";
import { defaultCorrelation } from "./default-correlation";
import type { RiskIndex } from "./risk-index";
import { ContinuousVariance } from "./variance-law";

/** From this λ on, the scale 1/√w of a variance-gamma law has tails thin enough for the quadrature's range. */
const THIN_TAILED_LAMBDA = 5;

/** E[s φ(x s)] over the scale s = 1/√w. */
export function indexDensity(x: number, { variance }: RiskIndex): number {
  if (
    x === 0 &&
    variance instanceof ContinuousVariance &&
    variance.delta === 0 &&
    variance.lambda < THIN_TAILED_LAMBDA
  ) {
    const { lambda, alpha } = variance;
    if (lambda <= 0.5) throw new InputError("x is 0, where the density is infinite if δ is 0 and λ is at most 0.5.");
    return (alpha * Math.exp(gammaln(lambda - 0.5) - gammaln(lambda))) / (2 * Math.sqrt(Math.PI));
  }
  return variance.expect((scale) => scale * normalPdf(x * scale), { tailScore: (scale) => Math.abs(x) * scale });
}

/**
 * The probability that one obligor defaults given that another does, where both have this PD. At a PD of 0 it is the
 * limit, the coefficient of tail dependence. That is above 0 only where the tails fall as a power (Schmidt 2002), which
 * among our families is the t law: 2 T(−√((ν + 1)(1 − ρ)/(1 + ρ))) with ν + 1 degrees of freedom.
 */
export function tailDependence(rho: number, pd: number, index: RiskIndex): number {
  if (rho === 1 || pd === 1) return 1;
  if (pd > 0) return pd + (1 - pd) * defaultCorrelation(pd, pd, rho, index);
  const { variance } = index;
  if (!(variance instanceof ContinuousVariance) || variance.alpha > 0) return 0;
  return incompleteBeta((1 + rho) / 2, 0.5 - variance.lambda, 0.5);
}
