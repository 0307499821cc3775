import { InputError } from "../numerics/input-error";
import { findMaximum, type Peak } from "../numerics/maximum";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import { clamp, sum, sumOf } from "../numerics/sums";
import { countText } from "../numerics/wording";
import { MAX_OBLIGORS, normalMass } from "./finite-pool";

/** Half the 95% quantile of χ² with one degree of freedom: how far a log-likelihood falls within a 95% interval. */
export const LIKELIHOOD_DROP = 1.920729410347062;

/** We search over the standard deviation of the yearly probit, √(ρ/(1 − ρ)). This one is rho 0.9999. */
const MOST_SPREAD = 100;

export interface VasicekFit {
  readonly pd: number;
  readonly rho: number;
  /** The 95% interval of the profile likelihood. */
  readonly rhoLow: number;
  readonly rhoHigh: number;
}

const rhoOf = (spread: number): number => spread ** 2 / (1 + spread ** 2);

function checkHistory(defaults: Float64Array, obligors: Float64Array): void {
  const refuse = (reason: string): never => {
    throw new InputError(`defaults and obligors cannot identify rho: ${reason}.`);
  };
  if (obligors.some((n) => n > MAX_OBLIGORS)) {
    throw new InputError(`obligors must be at most ${countText(MAX_OBLIGORS)} in every year.`);
  }
  if (defaults.length < 2) refuse("it shows in the changes from year to year, and there is only one year");
  if (defaults.every((k) => k === 0)) refuse("there is no default in any year");
  if (defaults.every((k, i) => k === 0 || k === obligors[i])) refuse("no year has both defaults and survivors");
}

/** The log-likelihood, as a function of the default threshold and rho. Equal years are calculated once. */
function historyLikelihood(defaults: Float64Array, obligors: Float64Array): (threshold: number, rho: number) => number {
  const years = new Map<string, { times: number; mass: ReturnType<typeof normalMass> }>();
  defaults.forEach((k, i) => {
    const key = `${k}/${obligors[i]}`;
    const year = years.get(key) ?? { times: 0, mass: normalMass(k, obligors[i]) };
    years.set(key, { ...year, times: year.times + 1 });
  });
  const distinct = [...years.values()];
  return (threshold, rho) =>
    sumOf(distinct.length, (i) => distinct[i].times * Math.log(distinct[i].mass(threshold, rho) + Number.MIN_VALUE));
}

/** The standard deviation of the observed probits: too high by the binomial noise, but near enough to start from. */
function observedSpread(defaults: Float64Array, obligors: Float64Array): number {
  const probits = defaults.map((k, i) => normalQuantile((k + 0.5) / (obligors[i] + 1)));
  const mean = sum(probits) / probits.length;
  return Math.sqrt(sumOf(probits.length, (i) => (probits[i] - mean) ** 2) / probits.length);
}

/** Maximum likelihood for years that are independent draws of a finite Vasicek pool. */
export function fitVasicek(defaults: Float64Array, obligors: Float64Array): VasicekFit {
  checkHistory(defaults, obligors);
  const likelihood = historyLikelihood(defaults, obligors);
  const pooledPd = sum(defaults) / sum(obligors);
  const noise = 1 / Math.sqrt(sum(defaults.map((k, i) => Math.min(k, obligors[i] - k))));

  let start = normalQuantile(pooledPd);
  const profile = (spread: number, precision: number): Peak => {
    const step = Math.min(0.2, Math.hypot(spread / Math.sqrt(defaults.length), noise));
    const given = (threshold: number): number => likelihood(threshold, rhoOf(spread));
    const peak = findMaximum(given, { start, step, low: -9, high: 9, tolerance: precision * step });
    start = peak.x;
    return peak;
  };

  const guess = clamp(observedSpread(defaults, obligors), noise / 10, 3);
  const search = { start: guess, step: guess / 4, low: 0, high: MOST_SPREAD, tolerance: 1e-6 * guess };
  const found = findMaximum((spread) => profile(spread, 1e-5).value, search);
  const pd = normalCdf(profile(found.x, 1e-6).x);
  const independent = likelihood(normalQuantile(pooledPd), 0);

  const fall = (spread: number): number =>
    Math.sqrt(Math.max(0, found.value - profile(spread, 1e-3).value) / LIKELIHOOD_DROP) - 1;
  const bound = (spreadAt: (distance: number) => number): number => {
    const overshoot = (distance: number): number => (spreadAt(distance) > MOST_SPREAD ? 1 : fall(spreadAt(distance)));
    const spread = spreadAt(findIncreasingRoot(overshoot, 0, 0.25, 1e-6));
    return spread > 0.999 * MOST_SPREAD ? 1 : rhoOf(spread);
  };
  const rhoLow = found.value - independent <= LIKELIHOOD_DROP ? 0 : bound((distance) => found.x * Math.exp(-distance));
  const rhoHigh = bound((distance) => found.x + guess * distance);
  // On the boundary the search ends a rounding error away from it.
  const isIndependent = found.value - independent < 1e-9;
  return { pd: isIndependent ? pooledPd : pd, rho: isIndependent ? 0 : rhoOf(found.x), rhoLow, rhoHigh };
}
