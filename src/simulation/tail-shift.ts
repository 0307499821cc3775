// Fits the tail sampling to a pilot run, by the cross-entropy method (Rubinstein 1997). It bears on speed only.
import { normalQuantile } from "../numerics/normal";
import { clamp, dot, sum, sumOf } from "../numerics/sums";
import { Ranking } from "./estimators/ranking";
import { meanOf } from "./estimators/sample";
import type { Component } from "./sampler/depth-law";
import { type Sampling, ScenarioSource, type TailShift } from "./sampler/scenario-source";

/** The true law keeps this share of the scenarios, which bounds every weight (Hesterberg 1995). */
const BODY = 0.25;
/** The share of a wide component, for a tail that the pilot has seen too little of. */
const WIDE = 0.1;
/** The share that the lower confidence levels have between them. The highest has the rest. */
const LOWER_LEVELS = 0.15;
/** A component is this much wider than the tail that it is fitted to, and no narrower than NARROWEST. */
const WIDENING = 1.25;
const NARROWEST = 0.35;
/** A turn of the direction is believed as far as it stands out from this many of its standard errors. */
const DOUBT = 2;

export interface Pilot {
  readonly sampling: Required<Sampling>;
  readonly losses: Float64Array;
  /** They sum to 1. */
  readonly weights: Float64Array;
}

function unit(vector: Float64Array): Float64Array {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scaled = vector.map((value) => value / largest);
  const length = Math.sqrt(dot(scaled, scaled));
  return scaled.map((value) => value / length);
}

/** Broad enough to find the tail wherever it lies along the direction, which is the same in every year. */
export function firstShift(yearly: Float64Array, years: number, confidence: number): TailShift {
  const depth = Math.max(0, normalQuantile(confidence));
  return {
    direction: unit(new Float64Array(years * yearly.length).map((_, i) => yearly[i % yearly.length])),
    components: [
      { share: 0.2, mean: 0, sd: 1 },
      { share: 0.3, mean: 0.6 * depth, sd: 1 },
      { share: 0.5, mean: depth, sd: 0.7 },
    ],
  };
}

/** How much each scenario matters to VaR and ES alike. The shares sum to 1. */
function tailShares({ losses, weights }: Pilot, ranking: Ranking, confidence: number): Float64Array {
  const limit = ranking.exceededWith(1 - confidence);
  const excess = meanOf({ weights }, (s) => Math.max(0, losses[s] - limit)) / (1 - confidence);
  const shares = weights.map((weight, s) => {
    if (excess > 0) return losses[s] > limit ? weight * (1 + (losses[s] - limit) / excess) : 0;
    return losses[s] === limit ? weight : 0;
  });
  const total = sum(shares);
  return shares.map((share) => share / total);
}

/** Towards the mean of the tail's normal draws. */
function turned(direction: Float64Array, normals: Float64Array[], shares: Float64Array): Float64Array {
  const depths = normals.map((draw) => dot(draw, direction));
  const depth = dot(depths, shares);
  const doubt = DOUBT * DOUBT * dot(shares, shares);
  const mean = direction.map((part, k) => {
    const turn = sumOf(shares.length, (s) => shares[s] * (normals[s][k] - depths[s] * part));
    return depth * part + (turn * turn > doubt ? turn - doubt / turn : 0);
  });
  return mean.some(Boolean) ? unit(mean) : direction;
}

function fitted(share: number, depths: number[], shares: Float64Array): Component {
  const mean = dot(depths, shares);
  const variance = sumOf(shares.length, (s) => shares[s] * (depths[s] - mean) ** 2);
  // Few scenarios look narrower than their law is.
  const doubt = Math.min(1, 4 * dot(shares, shares));
  return { share, mean, sd: clamp(WIDENING * Math.sqrt(variance + doubt), NARROWEST, 1.25) };
}

export function refitted(pilot: Pilot, confidences: readonly number[]): TailShift {
  const { shift } = pilot.sampling;
  const source = new ScenarioSource(pilot.sampling, shift.direction.length);
  const normals = Array.from(pilot.losses, (_, scenario) => {
    source.start(scenario);
    return source.normals.slice();
  });
  const ranking = new Ranking(pilot.losses, pilot.weights);
  const [top, ...lower] = [...new Set(confidences)]
    .sort((a, b) => b - a)
    .map((level) => tailShares(pilot, ranking, level));
  const direction = turned(shift.direction, normals, top);
  const depths = normals.map((draw) => dot(draw, direction));
  const highest = fitted(1 - BODY - WIDE - (lower.length > 0 ? LOWER_LEVELS : 0), depths, top);
  return {
    direction,
    components: [
      { share: BODY, mean: 0, sd: 1 },
      { share: WIDE, mean: 0.85 * highest.mean, sd: 1.1 },
      ...lower.map((shares) => fitted(LOWER_LEVELS / lower.length, depths, shares)),
      highest,
    ],
  };
}
