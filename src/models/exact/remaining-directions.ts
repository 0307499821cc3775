// Rules for the common directions that get no grid. Where they are strong, thousands of points of the spherical-radial
// rule of Genz and Monahan (1999) are tried on a cheap stand-in for the tail probability, and recombined into a few dozen
// that integrate the stand-in just as well. Only those meet the tables. The rule is unbiased whether or not the stand-in
// is good, so replicates measure its error.
import { checkpoint } from "../../core/time-limit";
import { normalCdf, normalQuantile } from "../../numerics/normal";
import { Stream } from "../../numerics/random/stream";
import { clamp, sumOf } from "../../numerics/sums";
import { gammaFactor } from "../monte-carlo/model/factor-state";
import { recombine } from "./recombination";
import type { TailState } from "./tail-state";

/** Pairs of opposite points in a batch, before it is recombined. */
const PAIRS = 4000;
/** Turning the signs of coordinates gives further random rotations at no cost. */
const SIGNS_PER_ROTATION = 8;
/** The features that belong to no one sector, and those of each. */
const COMMON_FEATURES = 5;
const SECTOR_FEATURES = 4;
/** The probit of a sector's safest loans lies about this far below its typical one, so their PD grows that much faster. */
const SAFER_LOANS = 1.4;

/** A move of each sector's factor. */
export interface Offset {
  readonly weight: number;
  readonly moves: Float64Array;
}

/** Orthonormal axes in a uniformly random position. */
function randomAxes(stream: Stream, dimension: number): Float64Array[] {
  const axes: Float64Array[] = [];
  while (axes.length < dimension) {
    const axis = new Float64Array(dimension).map(() => normalQuantile(stream.uniform()));
    for (const other of axes) {
      let overlap = 0;
      for (let i = 0; i < dimension; i++) overlap += axis[i] * other[i];
      for (let i = 0; i < dimension; i++) axis[i] -= overlap * other[i];
    }
    const length = Math.hypot(...axis);
    axes.push(axis.map((value) => value / length));
  }
  return axes;
}

const withOpposite = (weight: number, moves: Float64Array): Offset[] => [
  { weight, moves },
  { weight, moves: moves.map((move) => -move) },
];

/** Two points on each axis, at the radius that is exact for cubic polynomials. That serves for weak directions. */
export function axisRule(directions: readonly number[][], sectors: number): Offset[] {
  if (directions.length === 0) return [{ weight: 1, moves: new Float64Array(sectors) }];
  const radius = Math.sqrt(directions.length);
  return directions.flatMap((loadings) =>
    withOpposite(
      1 / (2 * directions.length),
      Float64Array.from(loadings, (loading) => radius * loading),
    ),
  );
}

/**
 * The tail probability, as if each sector's mean loss were log-quadratic in its factor, and the loss normal about it.
 * Its products with each sector's loss and move are features too, so that errors in those guesses cancel.
 */
class StandIn {
  readonly width: number;
  private readonly growth: Float64Array;
  private readonly bend: Float64Array;
  private readonly shares: Float64Array;
  private readonly alongFirst: Float64Array;
  private readonly means: Float64Array;
  /** Standard deviations of the tail's score per unit of the logarithm of the loss. */
  private readonly sensitivity: number;

  constructor(
    private readonly state: TailState,
    first: readonly number[],
    specific: readonly number[],
  ) {
    const { mean, gradient, curvature } = state;
    const total = sumOf(mean.length, (k) => mean[k]);
    this.growth = mean.map((own, k) => (own > 0 ? gradient[k] / own : 0));
    this.bend = mean.map((own, k) => (own > 0 ? clamp(this.growth[k] ** 2 - curvature[k] / own, 0, 4) : 0));
    this.shares = mean.map((own) => (own > 0 ? own / total : 0));
    this.means = new Float64Array(mean.length);
    this.width = COMMON_FEATURES + SECTOR_FEATURES * mean.length;
    const along = sumOf(mean.length, (k) => first[k] * gradient[k]);
    const own = sumOf(mean.length, (k) => specific[k] * gradient[k] ** 2);
    const spread = Math.sqrt(along ** 2 + own + state.variance + state.mixingGradient ** 2) || 1;
    this.sensitivity = total / spread;
    this.alongFirst = this.growth.map(
      (growth, k) => (growth * (first[k] * along + specific[k] * gradient[k])) / spread,
    );
  }

  /** Adds the features of the point sign · moves, which start at `from`, to those that start at `at`. */
  add(moves: Float64Array, from: number, sign: number, features: Float64Array, at: number): void {
    const { growth, bend, shares, means } = this;
    let total = Number.MIN_VALUE;
    for (let k = 0; k < means.length; k++) {
      const move = sign * moves[from + k];
      total += means[k] = shares[k] * Math.exp(move * (growth[k] - 0.5 * bend[k] * move));
    }
    const shift = this.sensitivity * Math.log(total);
    const tail = normalCdf(shift - this.state.score);
    features[at] += 1;
    features[at + 1] += total;
    features[at + 2] += tail * shift;
    features[at + 3] += tail * shift * shift;
    features[at + 4] += total * total;
    // The tail begins further back along the first direction, which lowers the sectors that load on it most.
    let moved = Number.MIN_VALUE;
    for (let k = 0; k < means.length; k++) moved += means[k] /= Math.max(0.2, 1 + shift * this.alongFirst[k]);
    for (let k = 0, to = at + COMMON_FEATURES; k < means.length; k++, to += SECTOR_FEATURES) {
      const move = sign * moves[from + k];
      const share = (tail * means[k]) / moved;
      features[to] += share;
      features[to + 1] += share * Math.exp(SAFER_LOANS * this.state.slope[k] * move);
      features[to + 2] += tail * move;
      features[to + 3] += tail * move * move;
    }
  }
}

/** Batches of points for the directions after the first. Each depends on its number alone. */
export class RecombinedRule {
  private readonly standIn: StandIn;
  private readonly directions: Float64Array[];
  private readonly batches = new Map<number, Offset[]>();

  constructor([first, ...rest]: readonly number[][], specific: readonly number[], state: TailState) {
    this.standIn = new StandIn(state, first, specific);
    this.directions = rest.map((loadings) => Float64Array.from(loadings));
  }

  replicate(replicate: number, batches: number): Offset[] {
    return Array.from({ length: batches }, (_, i) => {
      const number = replicate * 2 ** 16 + i;
      const batch = this.batches.get(number) ?? this.batch(number);
      this.batches.set(number, batch);
      return batch.map(({ weight, moves }) => ({ weight: weight / batches, moves }));
    }).flat();
  }

  /** The squared radii are stratified over the χ² law with two more degrees of freedom, and the centre takes the rest. */
  private batch(number: number): Offset[] {
    const { directions, standIn } = this;
    const [dimension, sectors] = [directions.length, directions[0].length];
    const stream = new Stream().restart(1, number, 0, 0);
    const relativeSquare = gammaFactor(Math.sqrt(2 / (dimension + 2)));
    const rotations = Math.ceil(PAIRS / dimension);
    const weights = new Float64Array(rotations * dimension);
    const [moves, features] = [sectors, standIn.width].map((width) => new Float64Array(weights.length * width));
    let [centre, axes] = [1, [] as Float64Array[]];
    for (let rotation = 0, pair = 0; rotation < rotations; rotation++) {
      checkpoint();
      if (rotation % SIGNS_PER_ROTATION === 0) axes = randomAxes(stream, dimension);
      const square = (dimension + 2) * relativeSquare(normalQuantile((rotation + stream.uniform()) / rotations));
      const signed = new Float64Array(dimension).map(() => (stream.uniform() < 0.5 ? -1 : 1) * Math.sqrt(square));
      centre -= dimension / (square * rotations);
      for (const axis of axes) {
        for (let i = 0; i < dimension; i++) {
          const along = signed[i] * axis[i];
          const loadings = directions[i];
          for (let k = 0, at = pair * sectors; k < sectors; k++, at++) moves[at] += along * loadings[k];
        }
        standIn.add(moves, pair * sectors, 1, features, pair * standIn.width);
        standIn.add(moves, pair * sectors, -1, features, pair * standIn.width);
        weights[pair++] = 1 / (2 * square * rotations);
      }
    }
    const kept = recombine(weights, features, stream).flatMap((pair) =>
      withOpposite(weights[pair], moves.slice(pair * sectors, (pair + 1) * sectors)),
    );
    return [...kept, { weight: centre, moves: new Float64Array(sectors) }];
  }
}
