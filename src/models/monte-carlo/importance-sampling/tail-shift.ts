// Fits the tail sampling to a pilot run, by the cross-entropy method (Rubinstein 1997). It bears on speed only.
import { normalQuantile } from "../../../numerics/normal";
import { clamp, dot, sum, sumOf } from "../../../numerics/sums";
import { Ranking } from "../../../statistics/ranking";
import { densityRatio, depthAlong, type Sampling, ScenarioSource, type Shift } from "../kernel/scenario-source";
import { unit, type Ways } from "./ways";

/** The true law keeps this share of the scenarios, which bounds every weight (Hesterberg 1995). */
const BODY = 0.25;
/** The share of a wide shift, for a tail that the pilot has seen too little of. */
const WIDE = 0.06;
/** The share that the lower confidence levels have between them. The highest has the rest. */
const LOWER_LEVELS = 0.12;
/** A shift is this much wider than the tail that it is fitted to, and no narrower than NARROWEST. */
const WIDENING = 1.15;
const NARROWEST = 0.35;
/** A turn of the direction is believed as far as it stands out from this many of its standard errors. */
const DOUBT = 2;
/** The side ways are kept if together they explain this share of the tail. */
const WORTH_SIDES = 0.1;
const EM_STEPS = 12;

interface Pilot {
  readonly sampling: Required<Sampling>;
  readonly losses: Float64Array;
  /** They sum to 1. */
  readonly weights: Float64Array;
}

/** The pilot's scenarios beyond a VaR, and how much each matters to VaR and ES alike. The shares sum to 1. */
interface Tail {
  readonly normals: readonly Float64Array[];
  readonly shares: readonly number[];
}

const depthOf = (confidence: number): number => Math.max(0, normalQuantile(confidence));

function sideShifts({ sides }: Ways, confidence: number, share: number): Shift[] {
  return sides.map((direction) => ({
    direction,
    mean: depthOf(confidence) + 0.2,
    sd: 0.8,
    share: share / sides.length,
  }));
}

/** Broad enough to find the tail wherever it lies. The first shift of every mixture is the true law. */
export function firstShifts(ways: Ways, confidence: number): Shift[] {
  const [direction, depth] = [ways.main, depthOf(confidence)];
  const aside = ways.sides.length > 0 ? 0.25 : 0;
  return [
    { direction, mean: 0, sd: 1, share: 0.15 },
    { direction, mean: 0.6 * depth, sd: 1, share: 0.2 },
    { direction, mean: depth, sd: 0.7, share: 0.65 - aside },
    ...sideShifts(ways, confidence, aside),
  ];
}

function tailsOf({ sampling, losses, weights }: Pilot, confidences: readonly number[]): Tail[] {
  const source = new ScenarioSource(sampling, sampling.shifts[0].direction.length);
  const drawn: Float64Array[] = [];
  const normalsOf = (scenario: number): Float64Array => {
    if (!drawn[scenario]) source.start(scenario);
    return (drawn[scenario] ??= source.normals.slice());
  };
  const ranking = new Ranking(losses, weights);
  return confidences.map((confidence) => {
    const limit = ranking.exceededWith(1 - confidence);
    const excess = sumOf(losses.length, (s) => weights[s] * Math.max(0, losses[s] - limit)) / (1 - confidence);
    const beyond = [...losses.keys()].filter((s) => (excess > 0 ? losses[s] > limit : losses[s] >= limit));
    const parts = beyond.map((s) => weights[s] * (excess > 0 ? 1 + (losses[s] - limit) / excess : 1));
    const total = sum(parts);
    return { normals: beyond.map(normalsOf), shares: parts.map((part) => part / total) };
  });
}

/** Towards the mean of the tail's normal draws. */
function turned(direction: Float64Array, { normals, shares }: Tail): Float64Array {
  const mean = new Float64Array(direction.length);
  normals.forEach((draw, s) => draw.forEach((value, k) => (mean[k] += shares[s] * value)));
  const depth = dot(mean, direction);
  const doubt = DOUBT * DOUBT * dot(shares, shares);
  const believed = direction.map((part, k) => {
    const turn = mean[k] - depth * part;
    return depth * part + (turn * turn > doubt ? turn - doubt / turn : 0);
  });
  return believed.some(Boolean) ? unit(believed) : direction;
}

function fitted(direction: Float64Array, { normals, shares }: Tail, share: number): Shift {
  const depths = normals.map((draw) => depthAlong(direction, draw));
  const mean = dot(depths, shares);
  const squares = depths.map((depth) => (depth - mean) ** 2);
  // Few scenarios look narrower than their law is.
  const doubt = Math.min(1, 4 * dot(shares, shares));
  return { direction, mean, sd: clamp(WIDENING * Math.sqrt(dot(squares, shares) + doubt), NARROWEST, 1.25), share };
}

/** The shares with which these shifts together explain the tail best, by the EM algorithm. */
function explained(shifts: readonly Shift[], { normals, shares }: Tail): Float64Array {
  const ratios = normals.map((draw) => Float64Array.from(shifts, (shift) => densityRatio(shift, draw)));
  let mixture = Float64Array.from(shifts, ({ share }) => share);
  for (let step = 0; step < EM_STEPS; step++) {
    const next = new Float64Array(shifts.length);
    for (let s = 0; s < ratios.length; s++) {
      const scale = shares[s] / (depthAlong(mixture, ratios[s]) || 1);
      for (let i = 0; i < next.length; i++) next[i] += scale * mixture[i] * ratios[s][i];
    }
    mixture = next;
  }
  return mixture;
}

/** The pilot sees little of each side way, so half of what they earn together is spread evenly. */
function earnedSides(ways: Ways, confidence: number, main: readonly Shift[], tail: Tail, budget: number): Shift[] {
  const sides = sideShifts(ways, confidence, 0.2);
  const shares = explained([...main, ...sides], tail).slice(main.length);
  const total = sum(shares);
  if (!(total >= WORTH_SIDES)) return [];
  const scale = (budget * Math.min(0.85, total + WORTH_SIDES)) / total;
  return sides.map((side, i) => ({ ...side, share: (scale * (shares[i] + total / sides.length)) / 2 }));
}

export function refitted(pilot: Pilot, ways: Ways, confidences: readonly number[]): Shift[] {
  const levels = [...new Set(confidences)].sort((a, b) => b - a);
  const [top, ...lower] = tailsOf(pilot, levels);
  const direction = turned(pilot.sampling.shifts[0].direction, top);
  const highest = fitted(direction, top, 1 - BODY - WIDE - (lower.length > 0 ? LOWER_LEVELS : 0));
  const wide = { direction, mean: 0.85 * highest.mean, sd: 1.1, share: WIDE };
  const sides = earnedSides(ways, levels[0], [highest, wide], top, highest.share);
  return [
    { direction, mean: 0, sd: 1, share: BODY },
    wide,
    ...lower.map((tail) => fitted(direction, tail, LOWER_LEVELS / lower.length)),
    { ...highest, share: highest.share - sum(sides.map(({ share }) => share)) },
    ...sides,
  ];
}
