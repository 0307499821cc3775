// The law of the systematic factor that multiplies every LGD (Weißbach and von Lieres und Wilkau 2005).
import { InputError } from "../../core/input-error";
import { rounded } from "../../core/wording";
import { incompleteBeta, inverseIncompleteBeta } from "../../numerics/incomplete-beta";
import { normalCdf, normalQuantile } from "../../numerics/normal";

/** A factor of mean 1 on every LGD: lognormal, or beta where both bounds are given. */
export interface LgdFactor {
  readonly sd: number;
  readonly min?: number;
  readonly max?: number;
}

export interface LgdFactorLaw {
  cdf(factor: number): number;
  /** 1 − CDF, without the cancellation. */
  exceedance(factor: number): number;
  /** E[(Λ − factor)⁺]. */
  excess(factor: number): number;
  quantile(probability: number): number;
}

/** Below this sd the factor moves no figure by more than rounding does. */
const NEGLIGIBLE_SD = 1e-14;
/** Stands for α + β = 0, the limit at which only the two bounds are left. */
const LEAST_CONCENTRATION = 1e-14;

const ONE: LgdFactorLaw = {
  cdf: (factor) => (factor >= 1 ? 1 : 0),
  exceedance: (factor) => (factor >= 1 ? 0 : 1),
  excess: (factor) => Math.max(0, 1 - factor),
  quantile: () => 1,
};

function lognormal(sd: number): LgdFactorLaw {
  const spread = Math.sqrt(Math.log1p(sd * sd));
  const score = (factor: number): number => Math.log(Math.max(0, factor)) / spread + spread / 2;
  return {
    cdf: (factor) => normalCdf(score(factor)),
    exceedance: (factor) => normalCdf(-score(factor)),
    excess: (factor) => normalCdf(spread - score(factor)) - factor * normalCdf(-score(factor)),
    quantile: (probability) => Math.exp(spread * (normalQuantile(probability) - spread / 2)),
  };
}

/** Weißbach and von Lieres und Wilkau (2005), equation 20. */
function stretchedBeta(sd: number, min: number, max: number): LgdFactorLaw {
  const width = max - min;
  const concentration = Math.max(((1 - min) * (max - 1)) / (sd * sd) - 1, LEAST_CONCENTRATION);
  const alpha = (concentration * (1 - min)) / width;
  const beta = (concentration * (max - 1)) / width;
  const exceedance = (factor: number): number => incompleteBeta((max - factor) / width, beta, alpha);
  return {
    cdf: (factor) => incompleteBeta((factor - min) / width, alpha, beta),
    exceedance,
    excess: (factor) =>
      (max - factor) * exceedance(factor) - (max - 1) * incompleteBeta((max - factor) / width, beta + 1, alpha),
    quantile: (probability) => min + width * inverseIncompleteBeta(probability, alpha, beta),
  };
}

function checkBounds(sdName: string, sd: number, min: number, max: number): void {
  const reason = "as it bounds a factor of mean 1 on the LGD, not the LGD itself";
  if (!(min >= 0 && min < 1)) throw new InputError(`lgd_min is ${min}, but must be from 0 to below 1, ${reason}.`);
  if (!(max > 1 && max < Infinity)) throw new InputError(`lgd_max is ${max}, but must be above 1, ${reason}.`);
  const most = Math.sqrt((1 - min) * (max - 1));
  if (sd <= most * (1 + 1e-14)) return;
  throw new InputError(
    `${sdName} is ${sd}, but must be at most ${rounded(most, 6)} for a factor of mean 1 between ${min} and ${max}.`,
  );
}

export function isRandom({ sd }: LgdFactor): boolean {
  return sd >= NEGLIGIBLE_SD;
}

/** Throws an InputError where no law has this sd and these bounds. Its message calls the sd `sdName`. */
export function lgdFactorLaw(factor: LgdFactor, sdName = "lgd_sd"): LgdFactorLaw {
  const { sd, min, max } = factor;
  if (min === undefined && max === undefined) return isRandom(factor) ? lognormal(sd) : ONE;
  if (min === undefined || max === undefined) {
    throw new InputError("lgd_min and lgd_max go together: give both for a beta factor, or neither for a lognormal.");
  }
  checkBounds(sdName, sd, min, max);
  return isRandom(factor) ? stretchedBeta(sd, min, max) : ONE;
}
