// Compares the default rate distributions of the Vasicek, logit and gamma models at the same mean and standard
// deviation (Koyluoglu and Hickman 1998).
import { InputError } from "../../core/input-error";
import { findRoot } from "../../numerics/roots";
import { sumOf } from "../../numerics/sums";
import { gammaRate } from "./gamma";
import { logitNormal, type RateMoments } from "./logit";
import type { LossDistribution } from "./loss-distribution";
import { vasicek, vasicekRho } from "./vasicek";

export const RATE_MODELS = ["vasicek", "logit", "gamma"] as const;
export type RateModel = (typeof RATE_MODELS)[number];

/** The law that a model gives to a default rate with this mean and sd (Wehrspohn 2002, II.A.4). */
export function rateLaw(model: RateModel, moments: RateMoments): LossDistribution {
  const { pd, sd } = moments;
  if (model === "vasicek") return vasicek({ pd, rho: sd === 0 ? 0 : vasicekRho(pd, sd) });
  return model === "logit" ? logitNormal(moments) : gammaRate(moments);
}

/** Rates above `start`, each of which leaves a third less of the law's probability above it than the one before. */
function tailGrid(law: LossDistribution, start: number): number[] {
  const rates = [];
  for (let tail = (1 - law.cdf(start)) / 1.5; tail > 1e-15; tail /= 1.5) rates.push(law.quantile(1 - tail));
  return rates;
}

/**
 * 1 − ∫|f − g| / (∫f + ∫g) above pd + 2 sd (Koyluoglu and Hickman 1998). Between two crossings of the densities the
 * integral is a difference of CDFs, so only the crossings need finding.
 */
export function tailAgreement(moments: RateMoments, first: RateModel, second: RateModel): number {
  const [f, g] = [rateLaw(first, moments), rateLaw(second, moments)];
  if (moments.sd <= 1e-9 * moments.pd * (1 - moments.pd)) return 1; // all three laws tend to the same normal one
  const start = moments.pd + 2 * moments.sd;
  const mass = 2 - f.cdf(start) - g.cdf(start);
  if (mass < 1e-10) throw new InputError(`pd + 2 sd is ${start}, and the models have next to no probability above it.`);

  const lastBelowOne = 1 - Number.EPSILON / 2;
  const rates = [...tailGrid(f, start), ...tailGrid(g, start), lastBelowOne].filter((rate) => rate > start && rate < 1);
  const steps = [start, ...rates.sort((a, b) => a - b)];
  const gap = (rate: number): number => f.pdf(rate) - g.pdf(rate);
  const crossings = rates.flatMap((to, i) => (gap(steps[i]) * gap(to) < 0 ? findRoot(gap, steps[i], to) : []));
  const cuts = [...steps, ...crossings, Math.max(1, start)].sort((a, b) => a - b);
  const cdfDifferences = [...cuts.map((rate) => f.cdf(rate) - g.cdf(rate)), 0];
  return Math.max(0, 1 - sumOf(cuts.length, (i) => Math.abs(cdfDifferences[i + 1] - cdfDifferences[i])) / mass);
}
