// The random numbers of a scenario. Under importance sampling its normal draws come from a mixture of mean-shifted laws
// (Glasserman and Li 2005), and the most important draws are stratified by a scrambled Halton sequence.
import { normalQuantile } from "../../../numerics/normal";
import { ScrambledHalton } from "../../../numerics/random/halton";
import { PURPOSE, Stream } from "../../../numerics/random/stream";
import { clamp } from "../../../numerics/sums";

/** This many of a scenario's normal draws are stratified. */
const STRATIFIED_NORMALS = 12;
/** Keeps a uniform strictly between 0 and 1 in spite of rounding. */
const EDGE = 2 ** -40;

/**
 * One component of the importance sampling mixture: standard normal, except for this mean and sd along one direction.
 */
export interface Shift {
  /** A unit vector in the space of the normal draws of all years. */
  readonly direction: Float64Array;
  readonly mean: number;
  readonly sd: number;
  /** The share of the scenarios that are drawn from this component. */
  readonly share: number;
}

/** With a scenario's number, this fixes all of its draws. */
export interface Sampling {
  readonly seed: number;
  /** 0 for the run itself, and from 1 up for the rounds of its pilot. */
  readonly round: number;
  /** The importance sampling mixture. Absent for plain sampling. */
  readonly shifts?: readonly Shift[];
}

export function projectionOn(direction: Float64Array, normals: Float64Array): number {
  let projection = 0;
  for (let k = 0; k < normals.length; k++) projection += normals[k] * direction[k];
  return projection;
}

/** The component's density over the standard normal one, at these draws. */
export function densityRatio({ direction, mean, sd }: Shift, normals: Float64Array): number {
  const projection = projectionOn(direction, normals);
  const score = (projection - mean) / sd;
  return Math.exp(0.5 * (projection * projection - score * score)) / sd;
}

/** The random numbers of one scenario at a time. */
export class ScenarioSource {
  readonly normals: Float64Array;
  /** The sampling density of the normals over their true density: the inverse of their likelihood ratio. */
  ratio = 1;
  private readonly itemStream = new Stream();
  private readonly halton?: ScrambledHalton;
  private scenario = 0;

  constructor(
    private readonly sampling: Sampling,
    dimensions: number,
    readonly stream = new Stream(),
  ) {
    this.normals = new Float64Array(dimensions);
    if (sampling.shifts) this.halton = new ScrambledHalton(this.streamFor(PURPOSE.halton, 0, 0), stream);
  }

  start(scenario: number): void {
    const { normals, stream, halton } = this;
    const { seed, round, shifts } = this.sampling;
    this.scenario = scenario;
    stream.restart(seed, scenario, PURPOSE.scenario | (round << 16), 0);
    const first = halton ? halton.first(scenario) : 0;
    for (let k = 0; k < normals.length; k++) {
      normals[k] = halton && k < STRATIFIED_NORMALS ? normalQuantile(halton.next()) : stream.normal();
    }
    if (shifts) this.shift(shifts, first);
  }

  /**
   * A uniform, which importance sampling stratifies over the block. Every scenario must ask for these in the same
   * order.
   */
  uniform(): number {
    return this.halton ? this.halton.next() : this.stream.uniform();
  }

  /**
   * A stream for one row, client or link. It does not depend on other draws, which gives two portfolios common random
   * numbers. It is valid until the next call.
   */
  streamFor(purpose: number, year: number, item: number): Stream {
    const { seed, round } = this.sampling;
    return this.itemStream.restart(seed, this.scenario, purpose | (year << 8) | (round << 16), item);
  }

  /**
   * Picks a component and redraws the normals' projection on its direction. One uniform does both, so the projection is
   * stratified within each component.
   */
  private shift(shifts: readonly Shift[], uniform: number): void {
    const { normals } = this;
    let chosen = 0;
    while (chosen + 1 < shifts.length && uniform >= shifts[chosen].share) uniform -= shifts[chosen++].share;
    const { direction, mean, sd, share } = shifts[chosen];
    const step = mean + sd * normalQuantile(clamp(uniform / share, EDGE, 1 - EDGE)) - projectionOn(direction, normals);
    for (let k = 0; k < normals.length; k++) normals[k] += step * direction[k];
    let ratio = 0;
    for (let i = 0; i < shifts.length; i++) ratio += shifts[i].share * densityRatio(shifts[i], normals);
    this.ratio = ratio;
  }
}
