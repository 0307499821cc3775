// Country risk: when a country defaults, each of its clients defaults with its pass-through probability (Wehrspohn
// 2002, I.B.7 and II.A.5).
import { PURPOSE } from "../../../numerics/random/stream";
import { binomial } from "../../../numerics/random/variates";
import { horizonPd } from "../../../single-name/default-curve";
import type { Plan } from "../model/plan";
import type { Defaults } from "./defaults";
import type { ScenarioSource } from "./scenario-source";

export class CountryDefaults {
  constructor(
    private readonly plan: Plan,
    private readonly defaults: Defaults,
  ) {}

  /** Adds this year's defaults in the countries whose uniform draw is below their PD. */
  apply(draws: Float64Array, source: ScenarioSource): void {
    const { defaults } = this;
    const { countries } = this.plan;
    for (let country = 0; countries && country < draws.length; country++) {
      const pd = countries.pd[country];
      if (draws[country] >= pd) continue;
      const { first, members } = countries.rows;
      for (let member = first[country]; member < first[country + 1]; member++) {
        const row = members[member];
        const loans = defaults.performing(row);
        const share = defaults.yearShare(row);
        if (loans === 0 || (share < 1 && draws[country] >= horizonPd(pd, share))) continue;
        const passThrough = countries.passThrough ? countries.passThrough[row] : 1;
        defaults.addDefaults(row, passThrough === 1 ? loans : this.passedThrough(row, loans, passThrough, source));
      }
    }
  }

  /** How many of a row's loans follow their country into default. The rows of one client share the draw. */
  private passedThrough(row: number, loans: number, probability: number, source: ScenarioSource): number {
    const { clients, countries } = this.plan;
    const { year } = this.defaults;
    const client = clients ? clients.ofRow[row] : row;
    if (loans > 1) return binomial(source.streamFor(PURPOSE.country, year, client), loans, probability);
    const [threshold, tilt] = countries?.tilts
      ? [countries.tilts[2 * client], countries.tilts[2 * client + 1]]
      : [0, 0];
    return Number(source.tiltedUniform(PURPOSE.country, year, client, threshold, tilt) < probability);
  }
}
