import { normalQuantile } from "../../numerics/normal";
import { Points } from "../random/points";
import { PURPOSE, Stream } from "../random/stream";

/** So many of a scenario's normal draws are stratified. */
const STRATIFIED_NORMALS = 12;

/** A normal law for the draw along the direction, and its share of the scenarios. */
export interface Component {
  readonly share: number;
  readonly mean: number;
  readonly sd: number;
}

/** How tail sampling bends the factors: along one direction, to a mixture that has the true law among its parts. */
export interface TailShift {
  /** Of length 1, among the normal draws of all years. */
  readonly direction: Float64Array;
  readonly components: readonly Component[];
}

/** With a scenario's number, this fixes all of its draws. */
export interface Sampling {
  readonly seed: number;
  /** 0 for the run itself, and from 1 up for the rounds of its pilot. */
  readonly round: number;
  /** Absent for plain sampling. */
  readonly shift?: TailShift;
}

/** The random numbers of one scenario at a time. */
export class ScenarioSource {
  readonly stream = new Stream();
  readonly normals: Float64Array;
  /** The density from which the normals were drawn over their true one. */
  ratio = 1;
  private readonly side = new Stream();
  private readonly points?: Points;
  private scenario = 0;

  constructor(
    private readonly sampling: Sampling,
    dimensions: number,
  ) {
    this.normals = new Float64Array(dimensions);
    if (sampling.shift) this.points = new Points(this.streamFor(PURPOSE.points, 0, 0), this.stream);
  }

  start(scenario: number): void {
    const { normals, stream, points } = this;
    const { seed, round, shift } = this.sampling;
    this.scenario = scenario;
    stream.restart(seed, scenario, PURPOSE.scenario | (round << 16), 0);
    if (!points || !shift) {
      for (let k = 0; k < normals.length; k++) normals[k] = stream.normal();
      return;
    }
    const { direction, components } = shift;
    const depth = quantileOf(components, points.first(scenario));
    let along = 0;
    for (let k = 0; k < normals.length; k++) {
      normals[k] = k < STRATIFIED_NORMALS ? normalQuantile(points.next()) : stream.normal();
      along += normals[k] * direction[k];
    }
    for (let k = 0; k < normals.length; k++) normals[k] += (depth - along) * direction[k];
    this.ratio = densityRatio(components, depth);
  }

  /** Stratified over the block, with tail sampling. Every scenario must ask for these in the same order. */
  uniform(): number {
    return this.points ? this.points.next() : this.stream.uniform();
  }

  /** A stream for one item, which is the same whatever else happens. It lasts until the next call. */
  streamFor(purpose: number, year: number, item: number): Stream {
    const { seed, round } = this.sampling;
    return this.side.restart(seed, this.scenario, purpose | (year << 8) | (round << 16), item);
  }
}

/** Each component takes its own stretch of the uniform, so each is stratified too. */
function quantileOf(components: readonly Component[], uniform: number): number {
  let at = 0;
  while (at + 1 < components.length && uniform >= components[at].share) uniform -= components[at++].share;
  const { share, mean, sd } = components[at];
  return mean + sd * normalQuantile(Math.min(Math.max(uniform / share, 2 ** -40), 1 - 2 ** -40));
}

function densityRatio(components: readonly Component[], depth: number): number {
  let ratio = 0;
  for (const { share, mean, sd } of components) {
    const score = (depth - mean) / sd;
    ratio += (share / sd) * Math.exp(0.5 * (depth * depth - score * score));
  }
  return ratio;
}
