import { normalQuantile } from "../../../numerics/normal";
import { Points } from "../../../numerics/random/points";
import { PURPOSE, Stream } from "../../../numerics/random/stream";
import { clamp } from "../../../numerics/sums";

/** So many of a scenario's normal draws are stratified. */
const STRATIFIED_NORMALS = 12;
/** Keeps a uniform that rounding took to 0 or 1 inside. */
const EDGE = 2 ** -40;

/** A law for a scenario's normal draws: the true one, but for this mean and sd along one direction. */
export interface Shift {
  /** Of length 1, among the normal draws of all years. */
  readonly direction: Float64Array;
  readonly mean: number;
  readonly sd: number;
  /** Of the scenarios. */
  readonly share: number;
}

/** With a scenario's number, this fixes all of its draws. */
export interface Sampling {
  readonly seed: number;
  /** 0 for the run itself, and from 1 up for the rounds of its pilot. */
  readonly round: number;
  /** The mixture that tail sampling draws from. Absent for plain sampling. */
  readonly shifts?: readonly Shift[];
}

export function depthAlong(direction: Float64Array, normals: Float64Array): number {
  let depth = 0;
  for (let k = 0; k < normals.length; k++) depth += normals[k] * direction[k];
  return depth;
}

/** The shifted density over the true one. */
export function densityRatio({ direction, mean, sd }: Shift, normals: Float64Array): number {
  const depth = depthAlong(direction, normals);
  const score = (depth - mean) / sd;
  return Math.exp(0.5 * (depth * depth - score * score)) / sd;
}

/** The random numbers of one scenario at a time. */
export class ScenarioSource {
  readonly normals: Float64Array;
  /** The density from which the normals were drawn over their true one. */
  ratio = 1;
  private readonly side = new Stream();
  private readonly points?: Points;
  private scenario = 0;

  constructor(
    private readonly sampling: Sampling,
    dimensions: number,
    readonly stream = new Stream(),
  ) {
    this.normals = new Float64Array(dimensions);
    if (sampling.shifts) this.points = new Points(this.streamFor(PURPOSE.points, 0, 0), stream);
  }

  start(scenario: number): void {
    const { normals, stream, points } = this;
    const { seed, round, shifts } = this.sampling;
    this.scenario = scenario;
    stream.restart(seed, scenario, PURPOSE.scenario | (round << 16), 0);
    const first = points ? points.first(scenario) : 0;
    for (let k = 0; k < normals.length; k++) {
      normals[k] = points && k < STRATIFIED_NORMALS ? normalQuantile(points.next()) : stream.normal();
    }
    if (shifts) this.shift(shifts, first);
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

  /** Each shift takes its own stretch of the uniform, so the depth is stratified within each. */
  private shift(shifts: readonly Shift[], uniform: number): void {
    const { normals } = this;
    let chosen = 0;
    while (chosen + 1 < shifts.length && uniform >= shifts[chosen].share) uniform -= shifts[chosen++].share;
    const { direction, mean, sd, share } = shifts[chosen];
    const step = mean + sd * normalQuantile(clamp(uniform / share, EDGE, 1 - EDGE)) - depthAlong(direction, normals);
    for (let k = 0; k < normals.length; k++) normals[k] += step * direction[k];
    let ratio = 0;
    for (let i = 0; i < shifts.length; i++) ratio += shifts[i].share * densityRatio(shifts[i], normals);
    this.ratio = ratio;
  }
}
