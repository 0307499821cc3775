// The random numbers of a scenario. Under importance sampling its normal draws come from a mixture of mean-shifted laws
// (Glasserman and Li 2005), and the most important draws are stratified by a scrambled Halton sequence.
import { normalQuantile } from "../../../numerics/normal";
import { ScrambledHalton } from "../../../numerics/random/halton";
import { PURPOSE, Stream } from "../../../numerics/random/stream";
import { clamp } from "../../../numerics/sums";
import type { NormalLayout } from "../model/factors";
import { type Direction, NormalDraws } from "./normal-draws";

/** This many of a scenario's normal draws are stratified. */
const STRATIFIED_NORMALS = 12;
/** Keeps a uniform strictly between 0 and 1 in spite of rounding. */
const EDGE = 2 ** -40;

/** One component of the mixture: standard normal, except for this mean and sd along one direction. */
export interface Shift {
  /** Its place among the mixture's directions. */
  readonly direction: number;
  /** If present, the component moves along two of these directions instead, picked evenly. They are orthogonal. */
  readonly anyTwoOf?: readonly number[];
  readonly mean: number;
  readonly sd: number;
  /** The share of the scenarios that are drawn from this component. */
  readonly share: number;
}

/** The law from which importance sampling draws the normals. */
export interface Mixture {
  readonly directions: readonly Direction[];
  readonly shifts: readonly Shift[];
}

/** With a scenario's number, this fixes all of its draws. */
export interface Sampling {
  readonly seed: number;
  /** 0 for the run itself, and from 1 up for the rounds of its pilot. */
  readonly round: number;
  /** Absent for plain sampling. */
  readonly mixture?: Mixture;
}

function ratioAlong({ mean, sd }: Shift, projection: number): number {
  const score = (projection - mean) / sd;
  return Math.exp(0.5 * (projection * projection - score * score)) / sd;
}

/** The component's density over the standard normal one, at draws with these projections on the directions. */
export function densityRatio(shift: Shift, projections: Float64Array): number {
  const { direction, anyTwoOf } = shift;
  if (!anyTwoOf) return ratioAlong(shift, projections[direction]);
  let singles = 0;
  let pairs = 0;
  for (let i = 0; i < anyTwoOf.length; i++) {
    const ratio = ratioAlong(shift, projections[anyTwoOf[i]]);
    pairs += ratio * singles;
    singles += ratio;
  }
  return pairs && (2 * pairs) / (anyTwoOf.length * (anyTwoOf.length - 1));
}

/** The random numbers of one scenario at a time. */
export class ScenarioSource {
  readonly normals: NormalDraws;
  /** The normals' projection on each of the mixture's directions. */
  readonly projections: Float64Array;
  /** The sampling density of the draws so far over their true density: the inverse of their likelihood ratio. */
  ratio = 1;
  private readonly itemStream = new Stream();
  private readonly halton?: ScrambledHalton;
  /** The tilted draws that `ratio` has counted. Several rows or portfolios may ask for the same one. */
  private readonly counted = new Set<number>();
  private scenario = 0;

  constructor(
    private readonly sampling: Sampling,
    layout: NormalLayout,
    readonly stream = new Stream(),
  ) {
    this.normals = new NormalDraws(layout);
    this.projections = new Float64Array(sampling.mixture?.directions.length ?? 0);
    if (sampling.mixture) this.halton = new ScrambledHalton(this.streamFor(PURPOSE.halton, 0, 0), stream);
  }

  start(scenario: number): void {
    const { stream, halton } = this;
    const { values } = this.normals;
    const { seed, round, mixture } = this.sampling;
    this.scenario = scenario;
    if (this.counted.size > 0) this.counted.clear();
    stream.restart(seed, scenario, PURPOSE.scenario | (round << 16), 0);
    const first = halton ? halton.first(scenario) : 0;
    const stratified = halton ? Math.min(STRATIFIED_NORMALS, values.length) : 0;
    for (let k = 0; k < stratified; k++) values[k] = normalQuantile(this.uniform());
    stream.fillNormals(values, stratified, values.length);
    if (mixture) this.shift(mixture, first);
  }

  /**
   * A uniform, which importance sampling stratifies over the block. Every scenario must ask for these in the same
   * order.
   */
  uniform(): number {
    return this.halton ? this.halton.next() : this.stream.uniform();
  }

  /**
   * A stream for one row, client or link. It does not depend on other draws, which gives several portfolios common
   * random numbers. It is valid until the next call.
   */
  streamFor(purpose: number, year: number, item: number): Stream {
    const { seed, round } = this.sampling;
    return this.itemStream.restart(seed, this.scenario, purpose | (year << 8) | (round << 16), item);
  }

  /** The first uniform of that stream, made to fall below `probability` more often by `tilt`. `ratio` corrects for it. */
  tiltedUniform(purpose: number, year: number, item: number, probability: number, tilt: number): number {
    const uniform = this.streamFor(purpose, year, item).uniform();
    if (tilt === 0) return uniform;
    const tilted = probability + tilt;
    const density = uniform < tilted ? tilted / probability : (1 - tilted) / (1 - probability);
    const key = item * 2 ** 16 + (purpose | (year << 8));
    if (!this.counted.has(key)) this.ratio *= density;
    this.counted.add(key);
    return uniform < tilted ? uniform / density : 1 - (1 - uniform) / density;
  }

  /**
   * Picks a component and redraws the normals' projection on its direction. One uniform does both, so the projection is
   * stratified within each component.
   */
  private shift({ directions, shifts }: Mixture, uniform: number): void {
    const { normals, projections } = this;
    let chosen = 0;
    while (chosen + 1 < shifts.length && uniform >= shifts[chosen].share) uniform -= shifts[chosen++].share;
    const { direction, anyTwoOf, mean, sd, share } = shifts[chosen];
    const place = clamp(uniform / share, EDGE, 1 - EDGE);
    normals.refresh();
    if (anyTwoOf) {
      const first = Math.floor(place * anyTwoOf.length);
      const second = (first + 1 + Math.floor(this.stream.uniform() * (anyTwoOf.length - 1))) % anyTwoOf.length;
      const within = clamp(place * anyTwoOf.length - first, EDGE, 1 - EDGE);
      normals.setProjection(directions[anyTwoOf[first]], mean + sd * normalQuantile(within));
      normals.setProjection(directions[anyTwoOf[second]], mean + sd * this.stream.normal());
    } else {
      normals.setProjection(directions[direction], mean + sd * normalQuantile(place));
    }
    for (let i = 0; i < directions.length; i++) projections[i] = normals.projectionOn(directions[i]);
    let ratio = 0;
    for (let i = 0; i < shifts.length; i++) ratio += shifts[i].share * densityRatio(shifts[i], projections);
    this.ratio = ratio;
  }
}
