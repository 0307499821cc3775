// The negative binomial number of defaults of one-sector CreditRisk+, matched to the moments of a Vasicek pool.
import { InputError } from "../../core/input-error";
import { incompleteBeta } from "../../numerics/incomplete-beta";
import { defaultCovariance } from "../asymptotic/default-correlation";
import type { Pool } from "../asymptotic/vasicek";

/** A Poisson number of defaults whose intensity is gamma, with shape α and scale β. */
export interface NegativeBinomial {
  readonly alpha: number;
  readonly beta: number;
}

/** The law with the mean and the sd of a Vasicek pool's default rate (Bluhm, Overbeck and Wagner 2001). */
export function matchPool({ pd, rho }: Pool, obligors: number): NegativeBinomial & { sd: number } {
  const variance = defaultCovariance(pd, pd, rho);
  if (variance === 0) throw new InputError("pd and rho give a default rate that does not vary, so nothing matches it.");
  const beta = (variance * obligors) / pd - 1;
  if (beta > 0) return { sd: Math.sqrt(variance), alpha: (pd * obligors) / beta, beta };
  throw new InputError(
    `obligors is ${obligors}, but must be above ${Math.floor(pd / variance)}: with fewer, Poisson defaults alone vary more than this pd and rho allow.`,
  );
}

/** The smallest number of defaults whose CDF reaches the confidence. */
export function negativeBinomialQuantile({ alpha, beta }: NegativeBinomial, confidence: number): number {
  const reaches = (defaults: number): boolean =>
    confidence < 0.5
      ? incompleteBeta(1 / (1 + beta), alpha, defaults + 1) >= confidence
      : incompleteBeta(beta / (1 + beta), defaults + 1, alpha) <= 1 - confidence;
  let span = 1;
  while (!reaches(span - 1)) span *= 2;
  let short = -1;
  for (span /= 2; span >= 1; span /= 2) if (!reaches(short + span)) short += span;
  return short + 1;
}
