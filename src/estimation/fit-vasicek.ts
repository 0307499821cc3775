// Fits the PD and the asset correlation of a finite Vasicek pool to a default history.
import { InputError } from "../core/input-error";
import { countText } from "../core/wording";
import { MAX_OBLIGORS, normalMass } from "../models/asymptotic/finite-pool";
import { findMaximum, type Peak } from "../numerics/maximum";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import { sum, sumOf } from "../numerics/sums";

/** Half the 95% quantile of χ² with one degree of freedom: how far a log-likelihood falls within a 95% interval. */
const LIKELIHOOD_DROP = 1.920729410347062;

/** We search over the standard deviation of the yearly probit, √(ρ/(1 − ρ)). This one is rho 0.9999. */
const MOST_SPREAD = 100;
const SCAN_RATIO = 1.5;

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

/** Small cohorts beside large ones can give the profile a second peak, so all of it is scanned before any is climbed. */
function scan(profile: (spread: number, precision: number) => Peak, noise: number): Peak[] {
  const points: Peak[] = [];
  let best = -Infinity;
  for (let x = noise / 8; x < MOST_SPREAD; x *= SCAN_RATIO) {
    const { value } = profile(x, 1e-2);
    points.push({ x, value });
    best = Math.max(best, value);
    if (x > 1 && value < best - 2 * LIKELIHOOD_DROP) break;
  }
  const peaks = points.flatMap(({ x, value }, i) => {
    if (value < best - 2 * LIKELIHOOD_DROP || value < points[i - 1]?.value || value < points[i + 1]?.value) return [];
    const search = { start: x, step: x / 4, low: 0, high: MOST_SPREAD, tolerance: 1e-6 * x };
    return findMaximum((spread) => profile(spread, 1e-5).value, search);
  });
  return [...points, ...peaks];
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

  const points = scan(profile, noise);
  const found = points.reduce((best, point) => (point.value > best.value ? point : best));
  const pd = normalCdf(profile(found.x, 1e-6).x);
  const independent = likelihood(normalQuantile(pooledPd), 0);

  const fall = (spread: number): number =>
    Math.sqrt(Math.max(0, found.value - profile(spread, 1e-3).value) / LIKELIHOOD_DROP) - 1;
  const bound = (from: number, direction: 1 | -1): number => {
    const spreadAt = (distance: number): number => from * Math.exp(direction * distance);
    const overshoot = (distance: number): number => (spreadAt(distance) > MOST_SPREAD ? 1 : fall(spreadAt(distance)));
    const spread = spreadAt(findIncreasingRoot(overshoot, 0, 0.25, 1e-6));
    return spread > 0.999 * MOST_SPREAD ? 1 : rhoOf(spread);
  };
  const likely = points.filter(({ value }) => found.value - value <= LIKELIHOOD_DROP).map(({ x }) => x);
  const rhoLow = found.value - independent <= LIKELIHOOD_DROP ? 0 : bound(Math.min(...likely), -1);
  const rhoHigh = bound(Math.max(...likely), 1);
  // On the boundary the search ends a rounding error away from it.
  const isIndependent = found.value - independent < 1e-9;
  return { pd: isIndependent ? pooledPd : pd, rho: isIndependent ? 0 : rhoOf(found.x), rhoLow, rhoHigh };
}
