import type { Plan } from "../model/plan";
import type { Candidates } from "./candidates";
import type { ScenarioSource } from "./scenario-source";

/** The shares of the scenarios in which no event is forced, one is, and two are picked independently. */
const [NONE, ONE, TWO] = [0.6, 0.3, 0.1];

/**
 * The draws of the countries and of the clients set apart. Some scenarios force a large and rare default or two, since
 * no shift of the factors brings out a tail that does not come from them. An event is a default in a given year.
 */
export class Events {
  /** A country defaults if its draw is below its PD. */
  readonly countryDraws: Float64Array;
  private firstPick = -1;
  private secondPick = -1;
  /** The density of the draws so far over their true one, given one pick, and given two. */
  private givenOne = 0;
  private givenTwo = 0;

  constructor(private readonly plan: Plan) {
    this.countryDraws = new Float64Array(plan.countries?.pd.length ?? 0);
  }

  /** The density of the scenario's draws over their true one. Complete after the last year. */
  get ratio(): number {
    return this.plan.forced ? NONE + ONE * this.givenOne + TWO * this.givenTwo : 1;
  }

  start(source: ScenarioSource): void {
    const { forced } = this.plan;
    if (!forced) return;
    const [kind, first] = [source.uniform(), source.uniform()];
    this.firstPick = kind < NONE ? -1 : this.pick(forced, first, source);
    this.secondPick = kind < NONE + ONE ? -1 : this.pick(forced, source.stream.uniform(), source);
    this.givenOne = this.givenTwo = 0;
  }

  /** Adds the clients set apart to the candidates: all of them, or those whose draw is below their bound. */
  draw(source: ScenarioSource, year: number, candidates: Candidates, all: boolean): void {
    const { bands, countries, forced } = this.plan;
    const firstBand = bands.end.length - bands.apart;
    for (let country = 0; countries && country < countries.pd.length; country++) {
      this.countryDraws[country] = this.bent(source.uniform(), bands.apart + country, year, countries.pd[country]);
    }
    for (let client = 0; client < bands.apart; client++) {
      const bound = candidates.bounds[firstBand + client];
      let uniform = source.uniform();
      if (forced && forced[client] > 0) uniform = this.bent(uniform, client, year, -Math.expm1(-bound));
      if (all || uniform < bound) candidates.add(bands.end[firstBand + client] - 1, -Math.log1p(-uniform));
    }
  }

  private pick(forced: Float64Array, uniform: number, source: ScenarioSource): number {
    const { years } = this.plan;
    let defaulter = 0;
    while (defaulter < forced.length && uniform >= forced[defaulter]) uniform -= forced[defaulter++];
    return defaulter * years + Math.floor(source.stream.uniform() * years);
  }

  /** Every event that happens could have been picked: once, twice over, or together with one that happened before. */
  private bent(uniform: number, defaulter: number, year: number, probability: number): number {
    const { forced, years } = this.plan;
    if (!forced) return uniform;
    const event = defaulter * years + year;
    const draw = event === this.firstPick || event === this.secondPick ? uniform * probability : uniform;
    if (draw < probability) {
      const picked = forced[defaulter] / years;
      this.givenTwo += (picked / probability) * (picked + 2 * this.givenOne);
      this.givenOne += picked / probability;
    }
    return draw;
  }
}
