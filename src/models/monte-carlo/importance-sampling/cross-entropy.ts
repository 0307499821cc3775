// Fits the importance sampling density to a pilot run by the cross-entropy method (Rubinstein 1997). The density is a
// mixture of normal laws, each with the factors' mean shifted towards the tail (Glasserman and Li 2005). Every
// confidence level gets shifts of its own, since its tail may lie in other directions. The fit changes the variance of
// the estimates, never their expectation.
import { normalQuantile } from "../../../numerics/normal";
import { clamp, dot, sum, sumOf } from "../../../numerics/sums";
import { WeightedQuantiles } from "../../../statistics/weighted-quantiles";
import { denseDirection, type Direction } from "../kernel/normal-draws";
import { densityRatio, type Mixture, type Sampling, ScenarioSource, type Shift } from "../kernel/scenario-source";
import { type ShiftDirections, unitVector } from "./shift-directions";

/**
 * Defensive mixture: this share of the scenarios comes from the unshifted law, which bounds the likelihood ratio of the
 * normals (Hesterberg 1995) and serves EL. It falls to the least as the secondary shifts take over, since each of them has
 * few scenarios.
 */
const [DEFENSIVE_SHARE, LEAST_DEFENSIVE_SHARE] = [1 / 3, 0.2];
/** The share of all scenarios for the lower confidence levels: where there is one, and where there are more. */
const LOWER_LEVELS_SHARE = [0.12, 0.24];
/**
 * For what the pilot missed, a level's main and wide shifts each keep a least share of its scenarios, and so do the
 * secondary shifts together.
 */
const [LEAST_MAIN_SHARE, SECONDARY_SHARE] = [0.04, 0.03];
/** The pilot has few scenarios for each secondary direction, so this part of their total share is spread evenly. */
const EVEN_PART = 0.7;
/** A component's standard deviation is that of the pilot's tail times this factor, and at least MIN_SD. */
const SD_INFLATION = 1.15;
const MIN_SD = 0.35;
const NEGLIGIBLE_MASS = 1e-7;
/** With more normal draws to a scenario, a pilot cannot tell a better main direction from noise. */
export const MAX_FITTED_DRAWS = 5000;
const EM_STEPS = 3;
const SHARE_STEPS = 6;

/** While a level is fitted, its components stand in this order. The secondary shifts follow. */
const [UNSHIFTED, WIDE, MAIN, PAIR, TRIPLE, FIRST_SECONDARY] = [0, 1, 2, 3, 4, 5];

interface Pilot {
  readonly sampling: Sampling & { readonly mixture: Mixture };
  readonly losses: Float64Array;
  /** The likelihood ratios, scaled to sum to 1. */
  readonly weights: Float64Array;
}

/** A scenario of the elite sample: one of the pilot's beyond a VaR. */
interface Elite {
  /** Empty where no direction is fitted. */
  readonly normals: Float32Array;
  /** Its part of the tail, half by probability (for VaR) and half by excess loss (for ES). */
  readonly mass: number;
  /** Its part of the estimates' second moment, if the normals were not shifted. */
  readonly moment: number;
  /** On the level's main direction, and then on each secondary one. */
  readonly projections: Float64Array;
}

/** A mixture's directions are the highest level's main one, the secondary ones, and the lower levels' main ones. */
export interface FittedMixture extends Mixture {
  /** How much of the highest level's tail the pilot left to the secondary shifts. */
  readonly secondaryShare: number;
}

const normalScoreOf = (confidence: number): number => Math.max(0, normalQuantile(confidence));

/** Where many directions share a tail, each lies further out. */
function secondaryShifts(count: number, confidence: number, share: number): Shift[] {
  const mean = normalScoreOf(1 - (1 - confidence) / Math.sqrt(count || 1)) + 0.2;
  return Array.from({ length: count }, (_, i) => ({ direction: i + 1, mean, sd: 0.9, share: share / count }));
}

/** Where one bad sector can make the tail, so can two or three that are less bad, and there are far more of those. */
function jointShift({ orthogonal }: ShiftDirections, count: 2 | 3, confidence: number, share: number): Shift {
  const among = orthogonal.map((place) => place + 1);
  const mean = normalScoreOf(1 - (1 - confidence) ** (1 / count) / Math.max(1, among.length)) + 0.2;
  return { direction: 0, several: { count, among }, mean, sd: 0.8, share: among.length >= count ? share : 0 };
}

/** The mixture for the first pilot round, broad enough to find the tail wherever it lies. */
export function initialMixture({ main, secondary }: ShiftDirections, confidence: number): Mixture {
  const score = normalScoreOf(confidence);
  const secondaryShare = secondary.length > 0 ? 0.35 : 0;
  return {
    directions: [denseDirection(main), ...secondary],
    shifts: [
      { direction: 0, mean: 0, sd: 1, share: 0.12 },
      { direction: 0, mean: 0.6 * score, sd: 1, share: 0.15 },
      { direction: 0, mean: score, sd: 0.7, share: 0.73 - secondaryShare },
      ...secondaryShifts(secondary.length, confidence, secondaryShare),
    ],
  };
}

function eliteOf({ losses, weights }: Pilot, source: ScenarioSource, confidence: number): Elite[] {
  const limit = new WeightedQuantiles(losses, weights).exceededWith(1 - confidence);
  const excess = sumOf(losses.length, (s) => weights[s] * Math.max(0, losses[s] - limit)) / (1 - confidence);
  const beyond = [...losses.keys()].filter((s) => (excess > 0 ? losses[s] > limit : losses[s] >= limit));
  return beyond.map((scenario) => {
    source.start(scenario);
    const size = excess > 0 ? 1 + (losses[scenario] - limit) / excess : 1;
    const mass = weights[scenario] * size;
    // The weight times the normals' density ratio is the likelihood ratio of the forced defaults.
    const moment = mass * size * weights[scenario] * source.ratio;
    const { values } = source.normals;
    const normals = new Float32Array(values.length <= MAX_FITTED_DRAWS ? values : []);
    return { normals, mass, moment, projections: source.projections.slice() };
  });
}

/**
 * The shares that minimise the second moment of the estimates (He and Owen 2014), by multiplicative steps, and the mass
 * of each elite scenario that each component then accounts for. Unlike the likelihood, the second moment is high while
 * even a small part of the tail has no shift.
 */
function fitShares(shifts: readonly Shift[], elite: readonly Elite[]): [Float64Array, masses: Float64Array[]] {
  const size = shifts.length;
  const ratios = elite.map(({ projections }) => {
    const ofScenario = new Float64Array(size);
    for (let i = 0; i < size; i++) ofScenario[i] = densityRatio(shifts[i], projections);
    return ofScenario;
  });
  let shares = Float64Array.from(shifts, ({ share }) => share);
  const densityAt = (s: number): number => {
    let density = 0;
    for (let i = 0; i < size; i++) density += shares[i] * ratios[s][i];
    return density + DEFENSIVE_SHARE;
  };
  for (let step = 0; step < SHARE_STEPS; step++) {
    const gains = new Float64Array(size);
    for (let s = 0; s < elite.length; s++) {
      const scale = elite[s].moment / densityAt(s) ** 2;
      for (let i = 0; i < size; i++) gains[i] += scale * ratios[s][i];
    }
    const next = shares.map((share, i) => share * Math.sqrt(gains[i]));
    const total = sum(next);
    if (total > 0) shares = next.map((share) => share / total);
  }
  const masses = shifts.map(() => new Float64Array(elite.length));
  for (let s = 0; s < elite.length; s++) {
    const scale = elite[s].mass / densityAt(s);
    for (let i = 0; i < size; i++) masses[i][s] = scale * shares[i] * ratios[s][i];
  }
  return [shares, masses];
}

/**
 * The direction of the mean of the tail's normal draws. A change in a coordinate is dropped where the pilot is too noisy
 * to tell, by a threshold that grows with the number of coordinates (Donoho and Johnstone 1994).
 */
function fitDirection(direction: Float64Array, elite: readonly Elite[], masses: Float64Array): Float64Array {
  const total = sum(masses);
  if (!(total > 0) || direction.length === 1) return direction;
  const shares = masses.map((mass) => mass / total);
  const mean = new Float64Array(direction.length);
  elite.forEach(({ normals }, s) => {
    for (let k = 0; k < mean.length; k++) mean[k] += shares[s] * normals[k];
  });
  const projection = dot(mean, direction);
  const noise = Math.max(4, 2 * Math.log(mean.length)) * dot(shares, shares);
  const shrunk = direction.map((part, k) => {
    const deviation = mean[k] - projection * part;
    return projection * part + (deviation * deviation > noise ? deviation - noise / deviation : 0);
  });
  return shrunk.some(Boolean) ? unitVector(shrunk) : direction;
}

/** The projections that a shift would have drawn to give this scenario: of several directions, the highest. */
function movedBy({ direction, several }: Shift, { projections }: Elite): number[] {
  if (!several) return [projections[direction]];
  let [first, second, third] = [-Infinity, -Infinity, -Infinity];
  for (const i of several.among) {
    third = Math.max(third, Math.min(second, projections[i]));
    second = Math.max(second, Math.min(first, projections[i]));
    first = Math.max(first, projections[i]);
  }
  return [first, second, third].slice(0, several.count);
}

/** The shift with the mean and the standard deviation that its part of the tail has along its direction. */
function fitShift(shift: Shift, elite: readonly Elite[], masses: Float64Array): Shift {
  const total = sum(masses);
  if (!(total > 0)) return shift;
  let [mean, square, inverseSize] = [0, 0, 0];
  for (let s = 0; s < elite.length; s++) {
    const share = masses[s] / total;
    if (share < NEGLIGIBLE_MASS) continue;
    const moved = movedBy(shift, elite[s]);
    for (const projection of moved) {
      mean += (share * projection) / moved.length;
      square += (share * projection * projection) / moved.length;
    }
    inverseSize += share * share;
  }
  // A small sample understates the variance, so a term in 1 / (effective sample size) is added.
  const variance = Math.max(0, square - mean * mean) + Math.min(1, 2 * inverseSize);
  return { ...shift, mean, sd: clamp(SD_INFLATION * Math.sqrt(variance), MIN_SD, 1.25) };
}

/** Raises the main, wide and secondary shifts to their least shares. */
function withLeastShares(shifts: readonly Shift[], fitted: Float64Array): Shift[] {
  const count = shifts.length - FIRST_SECONDARY;
  const evenly = Math.max(SECONDARY_SHARE, EVEN_PART * sum(fitted.subarray(FIRST_SECONDARY))) / count;
  const least = (i: number): number => (i === UNSHIFTED ? 0.001 : i === PAIR || i === TRIPLE ? 0 : LEAST_MAIN_SHARE);
  const shares = fitted.map((share, i) =>
    i >= FIRST_SECONDARY ? share * (1 - EVEN_PART) + evenly : Math.max(share, least(i)),
  );
  const total = sum(shares);
  return shifts.map((shift, i) => ({ ...shift, share: shares[i] / total }));
}

/** The main direction and the shifts for one confidence level, by the EM algorithm. Their shares sum to 1. */
function fitLevel(pilot: Pilot, initial: ShiftDirections, confidence: number): [Direction, Shift[]] {
  const { layout, secondary } = initial;
  const elite = eliteOf(pilot, new ScenarioSource(pilot.sampling, layout), confidence);
  let [main] = pilot.sampling.mixture.directions;
  const score = normalScoreOf(confidence);
  let shifts: Shift[] = [
    { direction: 0, mean: 0, sd: 1, share: 0.1 },
    { direction: 0, mean: 0.6 * score, sd: 1.1, share: 0.1 },
    { direction: 0, mean: score, sd: 0.7, share: 0.6 },
    jointShift(initial, 2, confidence, 0.1),
    jointShift(initial, 3, confidence, 0.05),
    ...secondaryShifts(secondary.length, confidence, 0.2),
  ];
  for (let step = 0; step < EM_STEPS; step++) {
    const [shares, masses] = fitShares(shifts, elite);
    masses[MAIN] = masses[MAIN].map((mass, s) => mass + masses[WIDE][s]);
    if (step === 1 && main.values.length <= MAX_FITTED_DRAWS) {
      main = denseDirection(fitDirection(main.values, elite, masses[MAIN]));
      for (const { normals, projections } of elite) projections[0] = dot(normals, main.values);
    }
    shifts = shifts.map((shift, i) => (i >= MAIN ? fitShift(shift, elite, masses[i]) : shift));
    shifts[WIDE] = { ...shifts[WIDE], mean: 0.85 * shifts[MAIN].mean };
    shifts = withLeastShares(shifts, shares);
  }
  return [main, withLeastShares(shifts, fitShares(shifts, elite)[0])];
}

const secondaryShareOf = (shifts: readonly Shift[]): number => sum(shifts.slice(PAIR).map(({ share }) => share));

/** One cross-entropy step: the mixture for the next pilot round, or for the run itself. */
export function refitMixture(pilot: Pilot, initial: ShiftDirections, confidences: readonly number[]): FittedMixture {
  const levels = [...new Set(confidences)].sort((a, b) => b - a);
  const [[main, highest], ...lower] = levels.map((level) => fitLevel(pilot, initial, level));
  const lowerShare = lower.length > 0 ? LOWER_LEVELS_SHARE[Math.min(1, lower.length - 1)] : 0;
  const directions = [main, ...initial.secondary];
  const shifts: Shift[] = [];
  const secondaryShare = secondaryShareOf(highest);
  const defensiveShare = DEFENSIVE_SHARE - secondaryShare * (DEFENSIVE_SHARE - LEAST_DEFENSIVE_SHARE);
  let unshifted = defensiveShare;
  const add = (fitted: readonly Shift[], mainDirection: number, budget: number): void => {
    const scale = budget / sum(fitted.map(({ share }) => share));
    unshifted += scale * fitted[UNSHIFTED].share;
    for (const shift of fitted.slice(WIDE).filter(({ share }) => share > 0))
      shifts.push({ ...shift, direction: shift.direction || mainDirection, share: scale * shift.share });
  };
  add(highest, 0, 1 - defensiveShare - lowerShare);
  for (const [direction, fitted] of lower) {
    // The highest level's secondary shifts already guard against what the pilot missed.
    const needed = secondaryShareOf(fitted) > 3 * SECONDARY_SHARE ? fitted : fitted.slice(0, PAIR);
    add(needed, directions.push(direction) - 1, lowerShare / lower.length);
  }
  return {
    directions,
    shifts: [{ direction: 0, mean: 0, sd: 1, share: unshifted }, ...shifts],
    secondaryShare,
  };
}
