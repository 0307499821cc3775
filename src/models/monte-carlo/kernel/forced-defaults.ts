// Importance sampling of large, rare defaults. No shift of the factors reaches a tail that comes from one client or one
// country, so some scenarios force one or two such defaults, and the likelihood ratio of this mixture corrects for it.
// An event is the default of one client or country in one year.
import type { Plan } from "../model/plan";
import type { Candidates } from "./candidates";
import type { ScenarioSource } from "./scenario-source";

/** The share of the scenarios that force an event, unless the pilot finds that fewer serve better. */
export const FORCED_SHARE = 0.4;
/** Of those scenarios, these shares pick one event, and two independently. */
const [ONE, TWO] = [0.75, 0.25];

/**
 * Makes the stratified draws of the countries and the stratified obligors, and forces the events picked for the
 * scenario.
 */
export class ForcedDefaults {
  /** A country defaults if its draw is below its PD. */
  readonly countryDraws: Float64Array;
  /** The share of the scenarios that force an event. */
  share = FORCED_SHARE;
  /** For each stratified obligor, its uniform draw of the year. */
  private readonly uniforms: Float64Array;
  private firstPick = -1;
  private secondPick = -1;
  /**
   * The sampling density of the draws so far over their true density, given that one event is forced, and given that
   * two are.
   */
  private givenOne = 0;
  private givenTwo = 0;

  constructor(private readonly plan: Plan) {
    this.countryDraws = new Float64Array(plan.countries?.pd.length ?? 0);
    this.uniforms = new Float64Array(plan.bands.stratifiedCount);
  }

  /** The sampling density of the scenario's draws over their true density. It is complete after the last year. */
  get ratio(): number {
    return this.plan.forcingProbabilities ? 1 - this.share + this.share * this.ratioIfForced : 1;
  }

  /** The same if every scenario forced an event. */
  get ratioIfForced(): number {
    return ONE * this.givenOne + TWO * this.givenTwo;
  }

  start(source: ScenarioSource): void {
    const { forcingProbabilities } = this.plan;
    if (!forcingProbabilities) return;
    const kind = source.uniform();
    const first = source.uniform();
    this.firstPick = kind < 1 - this.share ? -1 : this.pick(forcingProbabilities, first, source);
    this.secondPick =
      kind < 1 - this.share * TWO ? -1 : this.pick(forcingProbabilities, source.stream.uniform(), source);
    this.givenOne = this.givenTwo = 0;
  }

  /**
   * Draws the countries, and adds the stratified obligors to the candidates: all of them, or those whose draw is below
   * their bound.
   */
  draw(source: ScenarioSource, year: number, candidates: Candidates, all: boolean): void {
    const { bands, countries, forcingProbabilities } = this.plan;
    const firstBand = bands.end.length - bands.stratifiedCount;
    for (let country = 0; countries && country < countries.pd.length; country++) {
      this.countryDraws[country] = this.tilt(
        source.uniform(),
        bands.stratifiedCount + country,
        year,
        countries.pd[country],
      );
    }
    const { uniforms } = this;
    source.fillUniforms(uniforms, uniforms.length);
    for (let client = 0; client < bands.stratifiedCount; client++) {
      const bound = candidates.bounds[firstBand + client];
      let uniform = uniforms[client];
      if (forcingProbabilities && forcingProbabilities[client] > 0)
        uniform = this.tilt(uniform, client, year, -Math.expm1(-bound));
      if (all || uniform < bound) candidates.add(bands.end[firstBand + client] - 1, -Math.log1p(-uniform));
    }
  }

  private pick(forcingProbabilities: Float64Array, uniform: number, source: ScenarioSource): number {
    const { years } = this.plan;
    let defaulter = 0;
    while (defaulter < forcingProbabilities.length && uniform >= forcingProbabilities[defaulter])
      uniform -= forcingProbabilities[defaulter++];
    return defaulter * years + Math.floor(source.stream.uniform() * years);
  }

  /**
   * Scales the uniform of a picked event to below its probability, and updates the density ratios. Any event that
   * occurs counts in them, since it could have been picked: once, twice, or together with an earlier one.
   */
  private tilt(uniform: number, defaulter: number, year: number, probability: number): number {
    const { forcingProbabilities, years } = this.plan;
    if (!forcingProbabilities) return uniform;
    const event = defaulter * years + year;
    const draw = event === this.firstPick || event === this.secondPick ? uniform * probability : uniform;
    if (draw < probability) {
      const picked = forcingProbabilities[defaulter] / years;
      this.givenTwo += (picked / probability) * (picked + 2 * this.givenOne);
      this.givenOne += picked / probability;
    }
    return draw;
  }
}
