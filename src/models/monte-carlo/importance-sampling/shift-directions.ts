// The initial directions in which importance sampling shifts the mean of the normal draws (Glasserman and Li 2005).
// With several factors the tail can be reached in more than one direction, and each needs a shift of its own
// (Glasserman, Kang and Shahabuddin 2008).
import { dot } from "../../../numerics/sums";
import { correlate, type Factors, normalsPerYear } from "../model/factors";
import type { Loadings } from "../model/loadings";
import type { ModelledPortfolio } from "../model/modelled-portfolio";

const MAX_SECONDARY_DIRECTIONS = 32;

/** Unit vectors in the space of the normal draws of all years. The pilot run refines the main one. */
export interface ShiftDirections {
  /** Main shift: every factor moves, in proportion to the expected loss that depends on it. */
  readonly main: Float64Array;
  /**
   * Secondary shifts, the most important first. In each, one driver moves: a sector, a year, the mixing variable or the
   * LGD factor.
   */
  readonly secondary: readonly Float64Array[];
}

export function unitVector(vector: Float64Array): Float64Array {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scaled = vector.map((value) => (largest > 0 ? value / largest : 1));
  const length = Math.sqrt(dot(scaled, scaled));
  return scaled.map((value) => value / length);
}

/**
 * The increase in expected loss that depends on a rise of each factor, followed by that which depends on a fall of
 * each.
 */
function factorSensitivities(
  { factors, predictor }: ModelledPortfolio,
  { terms, factor }: Loadings,
  elIncrease: Float64Array,
): Float64Array {
  const sensitivities = new Float64Array(2 * factors.count);
  for (let row = 0; row < elIncrease.length; row++) {
    const slopes = row * (terms + 1) + 1;
    let total = Number.MIN_VALUE;
    for (let term = 0; term < terms; term++) total += Math.abs(predictor[slopes + term]);
    for (let term = 0; term < terms; term++) {
      const part = predictor[slopes + term] / total;
      sensitivities[factor[row * terms + term] + (part < 0 ? factors.count : 0)] += elIncrease[row] * Math.abs(part);
    }
  }
  return sensitivities;
}

/**
 * The direction among one year's normal draws that raises this mix of factors, with the given components for the mixing
 * variable and the LGD factor.
 */
function yearlyDirection(factors: Factors, factorMix: Float64Array, variance: number, lgd: number): Float64Array {
  const direction = new Float64Array(normalsPerYear(factors));
  correlate(factors, factorMix, direction, true);
  if (direction.some(Boolean)) direction.set(unitVector(direction));
  if (factors.lgdFactor) direction[direction.length - 1] = lgd;
  if (factors.mixing) direction[factors.count] = variance;
  return direction;
}

/** `elIncrease` is the increase in each row's expected loss in a downturn. */
export function shiftDirectionsOf(
  modelled: ModelledPortfolio,
  loadings: Loadings,
  elIncrease: Float64Array,
  years: number,
): ShiftDirections {
  const { factors } = modelled;
  const { count, mixing, lgdFactor } = factors;
  const sensitivities = factorSensitivities(modelled, loadings, elIncrease);
  const net = sensitivities.slice(0, count).map((rise, k) => rise - sensitivities[count + k]);
  const lgd = Math.min(1, 2 * (lgdFactor?.sd ?? 0));
  const main = yearlyDirection(factors, net, 1, lgd);

  const strongest = [...sensitivities.keys()]
    .filter((i) => sensitivities[i] > 0)
    .sort((i, j) => sensitivities[j] - sensitivities[i]);
  const singleFactor = (i: number): Float64Array => net.map((_, k) => (k === i ? 1 : k === i - count ? -1 : 0));
  const none = new Float64Array(count);
  const yearly = [
    ...(years > 1 ? [main] : []),
    ...(mixing ? [yearlyDirection(factors, none, 1, 0), yearlyDirection(factors, net, 0, lgd)] : []),
    ...(lgdFactor ? [yearlyDirection(factors, none, 0, 1)] : []),
    ...strongest
      .slice(0, strongest.length > 1 ? MAX_SECONDARY_DIRECTIONS : 0)
      .map((i) => yearlyDirection(factors, singleFactor(i), 1, lgd)),
  ];
  const overHorizon = (direction: Float64Array, only?: number): Float64Array => {
    const all = new Float64Array(years * main.length);
    for (let year = 0; year < years; year++) if ((only ?? year) === year) all.set(direction, year * main.length);
    return unitVector(all);
  };
  const secondary = Math.min(MAX_SECONDARY_DIRECTIONS, yearly.length * years);
  return {
    main: overHorizon(main),
    secondary: Array.from({ length: secondary }, (_, i) => overHorizon(yearly[Math.floor(i / years)], i % years)),
  };
}
