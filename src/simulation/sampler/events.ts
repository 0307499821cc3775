import { sum } from "../../numerics/sums";
import type { Plan } from "../model/plan";
import type { Candidates } from "./candidates";
import type { ScenarioSource } from "./scenario-source";

/**
 * The draws of the countries and of the clients set apart. Some scenarios force one large and rare default, since no
 * shift of the factors brings out a tail that does not come from them.
 */
export class Events {
  /** A country defaults if its draw is below its PD. */
  readonly countryDraws: Float64Array;
  /** The density of the scenario's draws, with forcing, over their true one. Complete after the last year. */
  ratio = 1;
  private readonly unforced: number;
  private forcedEvent = -1;
  private forcedYear = 0;

  constructor(private readonly plan: Plan) {
    this.countryDraws = new Float64Array(plan.countries?.pd.length ?? 0);
    this.unforced = 1 - sum(plan.forced ?? []);
  }

  start(source: ScenarioSource): void {
    const { forced, years } = this.plan;
    if (!forced) return;
    this.ratio = this.unforced;
    let rest = source.uniform();
    let event = 0;
    while (event < forced.length && rest >= forced[event]) rest -= forced[event++];
    this.forcedEvent = event;
    this.forcedYear = Math.floor(source.stream.uniform() * years);
  }

  /** Adds the clients set apart to the candidates: all of them, or those whose draw is below their bound. */
  draw(source: ScenarioSource, year: number, candidates: Candidates, all: boolean): void {
    const { bands, countries, forced } = this.plan;
    const firstBand = bands.end.length - bands.apart;
    for (let country = 0; countries && country < countries.pd.length; country++) {
      this.countryDraws[country] = this.bent(source.uniform(), bands.apart + country, year, countries.pd[country]);
    }
    for (let event = 0; event < bands.apart; event++) {
      const bound = candidates.bounds[firstBand + event];
      let uniform = source.uniform();
      if (forced && forced[event] > 0) uniform = this.bent(uniform, event, year, -Math.expm1(-bound));
      if (all || uniform < bound) candidates.add(bands.end[firstBand + event] - 1, -Math.log1p(-uniform));
    }
  }

  /** Every event that happens could have been the forced one, and adds that chance to the ratio. */
  private bent(uniform: number, event: number, year: number, probability: number): number {
    const { forced, years } = this.plan;
    const draw = event === this.forcedEvent && year === this.forcedYear && forced ? uniform * probability : uniform;
    if (forced && draw < probability) this.ratio += forced[event] / (years * probability);
    return draw;
  }
}
