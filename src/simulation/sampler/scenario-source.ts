import { normalQuantile } from "../../numerics/normal";
import { Points } from "../random/points";
import { PURPOSE, Stream } from "../random/stream";
import { type Component, DepthLaw } from "./depth-law";

/** So many of a scenario's normal draws are stratified. */
const STRATIFIED_NORMALS = 12;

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
  readonly normals: Float64Array;
  /** The density from which the normals were drawn over their true one. */
  ratio = 1;
  private readonly side = new Stream();
  private readonly tail?: { readonly points: Points; readonly law: DepthLaw; readonly direction: Float64Array };
  private scenario = 0;

  constructor(
    private readonly sampling: Sampling,
    dimensions: number,
    readonly stream = new Stream(),
  ) {
    this.normals = new Float64Array(dimensions);
    if (!sampling.shift) return;
    const { direction, components } = sampling.shift;
    const points = new Points(this.streamFor(PURPOSE.points, 0, 0), stream);
    this.tail = { points, law: new DepthLaw(components), direction };
  }

  start(scenario: number): void {
    const { normals, stream, tail } = this;
    const { seed, round } = this.sampling;
    this.scenario = scenario;
    stream.restart(seed, scenario, PURPOSE.scenario | (round << 16), 0);
    if (!tail) {
      for (let k = 0; k < normals.length; k++) normals[k] = stream.normal();
      return;
    }
    const { points, law, direction } = tail;
    const depth = law.quantile(points.first(scenario));
    let along = 0;
    for (let k = 0; k < normals.length; k++) {
      normals[k] = k < STRATIFIED_NORMALS ? normalQuantile(points.next()) : stream.normal();
      along += normals[k] * direction[k];
    }
    for (let k = 0; k < normals.length; k++) normals[k] += (depth - along) * direction[k];
    this.ratio = law.ratio(depth);
  }

  /** Stratified over the block, with tail sampling. Every scenario must ask for these in the same order. */
  uniform(): number {
    return this.tail ? this.tail.points.next() : this.stream.uniform();
  }

  /** A stream for one item, which is the same whatever else happens. It lasts until the next call. */
  streamFor(purpose: number, year: number, item: number): Stream {
    const { seed, round } = this.sampling;
    return this.side.restart(seed, this.scenario, purpose | (year << 8) | (round << 16), item);
  }
}
