// The initial directions in which importance sampling shifts the mean of the normal draws (Glasserman and Li 2005).
// With several factors the tail can be reached in more than one direction, and each needs a shift of its own
// (Glasserman, Kang and Shahabuddin 2008).
import { dot, sum } from "../../../numerics/sums";
import type { Direction } from "../kernel/normal-draws";
import {
  correlate,
  equalCorrelationRoot,
  type Factors,
  type NormalLayout,
  normalLayout,
  normalsPerYear,
} from "../model/factors";
import type { Loadings } from "../model/loadings";
import type { ModelledPortfolio } from "../model/modelled-portfolio";

/** With more, a run of the default length would have under 50 scenarios for each. */
const MAX_SECONDARY_DIRECTIONS = 1024;
/** Rows with weights are sampled this often, in proportion to what they can lose, to find clusters of directions. */
const SAMPLED_ROWS = 512;
/** Two directions with a cosine above SIMILAR share a shift. Below UNRELATED, one's shift does nothing for the other. */
const [SIMILAR, UNRELATED] = [0.9, 0.3];

/** Unit vectors in the space of the normal draws of all years. The pilot run refines the main one. */
export interface ShiftDirections {
  readonly layout: NormalLayout;
  /** Main shift: every factor moves, in proportion to the expected loss that depends on it. */
  readonly main: Float64Array;
  /**
   * Secondary shifts, the most important first. In each, one driver moves in one year: all factors, a sector, the mix of
   * factors that a cluster of rows depends on, the mixing variable or the LGD factor.
   */
  readonly secondary: readonly Direction[];
  /** The places of some secondary directions that are orthogonal, such as independent sectors or different years. */
  readonly orthogonal: readonly number[];
  /** How many more secondary directions there would be without a limit. */
  readonly omitted: number;
}

/** A direction among one year's factor draws: a unit vector, or none where `values` are all 0. */
type FactorDirection = Omit<Direction, "year">;

export function unitVector(vector: Float64Array): Float64Array {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scaled = vector.map((value) => (largest > 0 ? value / largest : 1));
  const length = Math.sqrt(dot(scaled, scaled));
  return scaled.map((value) => value / length);
}

/** How much of the rows' amounts depends on a rise of each factor, followed by how much depends on a fall of each. */
function byFactor(
  { factors, predictor }: ModelledPortfolio,
  { terms, factor }: Loadings,
  amounts: Float64Array,
): Float64Array {
  const totals = new Float64Array(2 * factors.count);
  for (let row = 0; row < amounts.length; row++) {
    const slopes = row * (terms + 1) + 1;
    let total = Number.MIN_VALUE;
    for (let term = 0; term < terms; term++) total += Math.abs(predictor[slopes + term]);
    for (let term = 0; term < terms; term++) {
      const part = predictor[slopes + term] / total;
      totals[factor[row * terms + term] + (part < 0 ? factors.count : 0)] += amounts[row] * Math.abs(part);
    }
  }
  return totals;
}

/** The unit vector among a year's factor draws that raises this mix of factors most, or zeros if none does. */
function raising(factors: Factors, mix: Float64Array): Float64Array {
  const direction = new Float64Array(factors.count);
  correlate(factors, mix, direction, true);
  return direction.some(Boolean) ? unitVector(direction) : direction;
}

const dense = (values: Float64Array): FactorDirection => ({ at: Int32Array.from(values.keys()), values, common: 0 });

function singleFactor(factors: Factors, k: number, sign: number): FactorDirection {
  const { count, root } = factors;
  if (root) return dense(root.slice(k * count, (k + 1) * count).map((value) => sign * value));
  const { own, common } = equalCorrelationRoot(factors);
  return { at: Int32Array.of(k), values: Float64Array.of(sign * own), common: sign * common };
}

/**
 * The directions of the clusters of rows that can lose `large` and that the main shift does not serve. The rows that it
 * does nothing for make one more cluster, however they differ among themselves.
 */
function clusterDirections(
  { factors, predictor }: ModelledPortfolio,
  { terms, factor }: Loadings,
  { worstLosses, large }: Stakes,
  main: Float64Array,
): Float64Array[] {
  const clusterOf = (leader: Float64Array): { leader: Float64Array; total: Float64Array; loss: number } => ({
    leader,
    total: new Float64Array(main.length),
    loss: 0,
  });
  const [clusters, unrelated] = [[clusterOf(main)], clusterOf(main)];
  const step = sum(worstLosses) / SAMPLED_ROWS;
  for (let row = 0, passed = step / 2; row < worstLosses.length && step > 0; row++) {
    passed += worstLosses[row];
    const loss = step * Math.floor(passed / step);
    if (loss <= 0) continue;
    passed -= loss;
    const mix = new Float64Array(factors.count);
    for (let term = 0; term < terms; term++) mix[factor[row * terms + term]] += predictor[row * (terms + 1) + 1 + term];
    const direction = raising(factors, mix);
    if (!direction.some(Boolean)) continue;
    let cluster = clusters.find(({ leader }) => dot(leader, direction) > SIMILAR);
    if (!cluster) clusters.push((cluster = clusterOf(direction)));
    for (const joined of dot(main, direction) < UNRELATED ? [cluster, unrelated] : [cluster]) {
      joined.loss += loss;
      direction.forEach((value, k) => (joined.total[k] += loss * value));
    }
  }
  return [...clusters.slice(1), unrelated]
    .filter(({ loss }) => loss > large)
    .sort((a, b) => b.loss - a.loss)
    .map(({ total }) => unitVector(total));
}

/** Adds components for the mixing variable and the LGD factor, where the model has them, and places it in a year. */
function inYear(factors: Factors, driver: FactorDirection, variance: number, lgd: number, year: number): Direction {
  const size = normalsPerYear(factors);
  const others = [...(factors.mixing ? [variance] : []), ...(factors.lgdFactor ? [lgd] : [])];
  const length = Math.hypot(Number(driver.common !== 0 || driver.values.some(Boolean)), ...others) || 1;
  return {
    at: Int32Array.from([...driver.at, ...others.map((_, i) => factors.count + i)], (k) => year * size + k),
    values: Float64Array.from([...driver.values, ...others], (value) => value / length),
    year,
    common: driver.common / length,
  };
}

const lgdComponent = ({ lgdFactor }: Factors): number => Math.min(1, 2 * (lgdFactor?.sd ?? 0));

/** The main direction among one year's draws. `elIncrease` is the increase in each row's expected loss in a downturn. */
export function mainDirection(modelled: ModelledPortfolio, loadings: Loadings, elIncrease: Float64Array): Float64Array {
  const { factors } = modelled;
  const sensitivities = byFactor(modelled, loadings, elIncrease);
  const net = sensitivities.slice(0, factors.count).map((rise, k) => rise - sensitivities[factors.count + k]);
  return unitVector(inYear(factors, dense(raising(factors, net)), 1, lgdComponent(factors), 0).values);
}

/** The places of directions that move no draw in common. */
function disjoint(directions: readonly Direction[]): number[] {
  const moved = new Set<number>();
  return [...directions.keys()].filter((i) => {
    const at = directions[i].at.filter((_, k) => directions[i].values[k] !== 0);
    if (directions[i].common !== 0 || at.some((k) => moved.has(k))) return false;
    at.forEach((k) => moved.add(k));
    return true;
  });
}

interface Stakes {
  readonly elIncrease: Float64Array;
  /** What each row can lose in a year. */
  readonly worstLosses: Float64Array;
  /** A driver gets no shift of its own unless the rows that depend on it can lose more than this. */
  readonly large: number;
}

export function shiftDirectionsOf(
  modelled: ModelledPortfolio,
  loadings: Loadings,
  yearlyMain: Float64Array,
  stakes: Stakes,
  years: number,
): ShiftDirections {
  const { factors } = modelled;
  const { count, mixing, lgdFactor } = factors;
  const lgd = lgdComponent(factors);
  const [sensitivities, worst] = [stakes.elIncrease, stakes.worstLosses].map((of) => byFactor(modelled, loadings, of));
  const moving = [...sensitivities.keys()].filter((i) => sensitivities[i] > 0);
  const sectors = moving
    .filter((i) => moving.length > 1 && worst[i] > stakes.large)
    .sort((i, j) => sensitivities[j] - sensitivities[i]);
  const mainFactors = unitVector(yearlyMain.subarray(0, count));
  const clusters = loadings.terms > 1 ? clusterDirections(modelled, loadings, stakes, mainFactors) : [];

  const none = dense(new Float64Array(0));
  const drivers: [FactorDirection, variance: number, lgd: number][] = [];
  if (years > 1) drivers.push([dense(mainFactors), 1, lgd]);
  if (mixing) drivers.push([none, 1, 0], [dense(mainFactors), 0, lgd]);
  if (lgdFactor) drivers.push([none, 0, 1]);
  for (const cluster of clusters) drivers.push([dense(cluster), 1, lgd]);
  for (const i of sectors) drivers.push([singleFactor(factors, i % count, i < count ? 1 : -1), 1, lgd]);

  const size = Math.min(MAX_SECONDARY_DIRECTIONS, drivers.length * years);
  const secondary = Array.from({ length: size }, (_, i) =>
    inYear(factors, ...drivers[Math.floor(i / years)], i % years),
  );
  return {
    layout: normalLayout(factors, years),
    main: unitVector(new Float64Array(years * yearlyMain.length).map((_, i) => yearlyMain[i % yearlyMain.length])),
    secondary,
    orthogonal: disjoint(secondary),
    omitted: drivers.length * years - size,
  };
}
