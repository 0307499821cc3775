// The beta law fitted to a mean and a standard deviation, as used for LGDs (Wehrspohn 2002, I.D.2).
import { hintFor } from "../../core/domain";
import { InputError } from "../../core/input-error";
import { rounded } from "../../core/wording";
import { incompleteBeta, inverseIncompleteBeta } from "../../numerics/incomplete-beta";
import { clamp } from "../../numerics/sums";
import { certain, type LossDistribution } from "./loss-distribution";
import { allOrNothing } from "./vasicek";

/** A beta law by its first two moments, on 0 to 1 unless the bounds are given. */
export interface BetaMoments {
  readonly mean: number;
  readonly sd: number;
  readonly min?: number;
  readonly max?: number;
}

export interface BetaShape {
  readonly alpha: number;
  readonly beta: number;
}

export type BetaLaw = Pick<LossDistribution, "cdf" | "quantile">;

/** An sd this close to its bound is the bound, but for rounding. */
const ROUNDING = 1e-14;
/** Beyond this α + β, the law is narrower than a double can resolve. */
const POINT_MASS = 1e100;

function requireWithin(name: string, value: number, low: number, high: number, reason: string): void {
  const domain = { allowed: reason, holds: (x: number) => x >= low && x <= high, isRate: true };
  if (!domain.holds(value))
    throw new InputError(`${name} is ${value}, but must be ${reason}.${hintFor(domain, value)}`);
}

/** α + β: infinite for an sd of 0, and 0 for the largest sd, at which only the two bounds are left. */
function concentration({ mean, sd, min = 0, max = 1 }: BetaMoments): number {
  if (!(min < max)) throw new InputError(`max is ${max}, but must be above min, which is ${min}.`);
  requireWithin("mean", mean, min, max, `a number from ${min} to ${max}`);
  if (sd === 0) return Infinity;
  const total = ((mean - min) / sd) * ((max - mean) / sd) - 1;
  if (total > ROUNDING) return total;
  const most = Math.sqrt((mean - min) * (max - mean));
  const reason = `at most ${rounded(most, 6)} for a mean of ${mean} between ${min} and ${max}`;
  requireWithin("sd", sd, 0, most * (1 + ROUNDING), reason);
  return 0;
}

/** The method of moments (Wehrspohn 2002, I.D.2). */
export function betaShape(moments: BetaMoments): BetaShape {
  const { mean, sd, min = 0, max = 1 } = moments;
  const total = concentration(moments);
  if (total === 0 || total === Infinity) {
    const where = total === 0 ? "the two bounds" : "the mean";
    throw new InputError(`sd is ${sd}, which puts all probability on ${where}, so there are no shape parameters.`);
  }
  return { alpha: (total * (mean - min)) / (max - min), beta: (total * (max - mean)) / (max - min) };
}

function standardBeta({ alpha, beta }: BetaShape): BetaLaw {
  return {
    cdf: (x) => incompleteBeta(x, alpha, beta),
    quantile: (probability) => inverseIncompleteBeta(probability, alpha, beta),
  };
}

/** Covers both limits of the sd. The quantile takes 0 and 1 too. */
export function betaLaw(moments: BetaMoments): BetaLaw {
  const { mean, min = 0, max = 1 } = moments;
  const total = concentration(moments);
  if (total > POINT_MASS) return certain(mean);
  const width = max - min;
  const standard = total === 0 ? allOrNothing((mean - min) / width) : standardBeta(betaShape(moments));
  return {
    cdf: (x) => standard.cdf((x - min) / width),
    quantile: (probability) => clamp(min + width * standard.quantile(probability), min, max),
  };
}
