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
  /** If present, the component moves along `count` of these orthogonal directions instead, picked evenly. */
  readonly several?: { readonly count: 2 | 3; readonly among: readonly number[] };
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
  /** The share of the scenarios that force a default, where the pilot has fitted it. */
  readonly forcedShare?: number;
}

function ratioAlong({ mean, sd }: Shift, projection: number): number {
  const score = (projection - mean) / sd;
  return Math.exp(0.5 * (projection * projection - score * score)) / sd;
}

/** The component's density over the standard normal one, at draws with these projections on the directions. */
export function densityRatio(shift: Shift, projections: Float64Array): number {
  const { direction, several } = shift;
  if (!several) return ratioAlong(shift, projections[direction]);
  // The sums of the products of one, two and three ratios.
  const { count, among } = several;
  let singles = 0;
  let pairs = 0;
  let triples = 0;
  for (let i = 0; i < among.length; i++) {
    const ratio = ratioAlong(shift, projections[among[i]]);
    triples += ratio * pairs;
    pairs += ratio * singles;
    singles += ratio;
  }
  const ways = (among.length * (among.length - 1)) / 2;
  return count === 2 ? pairs && pairs / ways : triples && (3 * triples) / (ways * (among.length - 2));
}

/**
 * Returns the mixture's density over the standard normal one, as `densityRatio` sums to. Every scenario needs it, so the
 * shifts along one direction are first turned into exp(a·x² + b·x + c).
 */
function mixtureRatio({ shifts }: Mixture, projections: Float64Array): () => number {
  const [singles, joint] = [shifts.filter(({ several }) => !several), shifts.filter(({ several }) => several)];
  const along = Int32Array.from(singles, ({ direction }) => direction);
  const a = Float64Array.from(singles, ({ sd }) => 0.5 - 0.5 / (sd * sd));
  const b = Float64Array.from(singles, ({ mean, sd }) => mean / (sd * sd));
  const c = Float64Array.from(singles, ({ mean, sd, share }) => Math.log(share / sd) - 0.5 * (mean / sd) ** 2);
  return () => {
    let ratio = 0;
    for (let i = 0; i < along.length; i++) {
      const x = projections[along[i]];
      ratio += Math.exp((a[i] * x + b[i]) * x + c[i]);
    }
    for (let i = 0; i < joint.length; i++) ratio += joint[i].share * densityRatio(joint[i], projections);
    return ratio;
  };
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
  private readonly mixtureRatio?: () => number;
  /** The tilted draws that `ratio` has counted. Several rows or portfolios may ask for the same one. */
  private readonly counted = new Set<number>();
  private readonly single = new Float64Array(1);
  private scenario = 0;

  constructor(
    private readonly sampling: Sampling,
    layout: NormalLayout,
    readonly stream = new Stream(),
  ) {
    this.normals = new NormalDraws(layout);
    this.projections = new Float64Array(sampling.mixture?.directions.length ?? 0);
    if (!sampling.mixture) return;
    this.halton = new ScrambledHalton(this.streamFor(PURPOSE.halton, 0, 0));
    this.mixtureRatio = mixtureRatio(sampling.mixture, this.projections);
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
    this.fillUniforms(values, stratified);
    for (let k = 0; k < stratified; k++) values[k] = normalQuantile(values[k]);
    stream.fillNormals(values, stratified, values.length);
    if (mixture && halton) this.shift(mixture, halton, first);
    if (this.mixtureRatio) this.ratio = this.mixtureRatio();
  }

  /**
   * A uniform, which importance sampling stratifies over the block. Every scenario must ask for these in the same
   * order.
   */
  uniform(): number {
    this.fillUniforms(this.single, 1);
    return this.single[0];
  }

  /** The same for each of the first `count` places. */
  fillUniforms(values: Float64Array, count: number): void {
    this.stream.fillUniforms(values, count);
    this.halton?.stratify(values, count);
  }

  /**
   * A stream for one row, client or link. It does not depend on other draws, which gives several portfolios common
   * random numbers. It is valid until the next call.
   */
  streamFor(purpose: number, year: number, item: number): Stream {
    const { seed, round } = this.sampling;
    return this.itemStream.restart(seed, this.scenario, purpose | (year << 8) | (round << 16), item);
  }

  /**
   * The uniform at `place` in that stream, made to fall below `probability` more often by `tilt`. `ratio` corrects for
   * it.
   */
  tiltedUniform(purpose: number, year: number, item: number, probability: number, tilt: number, place = 0): number {
    const stream = this.streamFor(purpose, year, item);
    for (let skipped = 0; skipped < place; skipped++) stream.uniform();
    const uniform = stream.uniform();
    if (tilt === 0) return uniform;
    const tilted = probability + tilt;
    const density = uniform < tilted ? tilted / probability : (1 - tilted) / (1 - probability);
    const key = place * 2 ** 40 + item * 2 ** 16 + (purpose | (year << 8));
    if (!this.counted.has(key)) this.ratio *= density;
    this.counted.add(key);
    return uniform < tilted ? uniform / density : 1 - (1 - uniform) / density;
  }

  /**
   * Picks a component and redraws the normals' projection on its direction. One uniform does both, so the projection is
   * stratified within each component.
   */
  private shift({ directions, shifts }: Mixture, halton: ScrambledHalton, uniform: number): void {
    const { normals, projections } = this;
    let chosen = 0;
    while (chosen + 1 < shifts.length && uniform >= shifts[chosen].share) uniform -= shifts[chosen++].share;
    const { direction, several, mean, sd, share } = shifts[chosen];
    const place = clamp(uniform / share, EDGE, 1 - EDGE);
    normals.refresh();
    if (several) {
      const { count, among } = several;
      const picked: number[] = [];
      for (let i = 0; i < count; i++) {
        // One uniform picks among the directions that are left, and its remainder gives the projection.
        const position = (i === 0 ? place : halton.further(i - 1)) * (among.length - i);
        let next = Math.floor(position);
        const within = clamp(position - next, EDGE, 1 - EDGE);
        for (const earlier of picked.sort((a, b) => a - b)) if (next >= earlier) next++;
        picked.push(next);
        normals.setProjection(directions[among[next]], mean + sd * normalQuantile(within));
      }
    } else {
      normals.setProjection(directions[direction], mean + sd * normalQuantile(place));
    }
    for (let i = 0; i < directions.length; i++) projections[i] = normals.projectionOn(directions[i]);
  }
}
