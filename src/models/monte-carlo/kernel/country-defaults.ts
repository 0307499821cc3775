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
    const [threshold, tilt] = countries?.tilts
      ? [countries.tilts[2 * client], countries.tilts[2 * client + 1]]
      : [0, 0];
    if (loans === 1) return Number(source.tiltedUniform(PURPOSE.country, year, client, threshold, tilt) < probability);
    if (tilt === 0) return binomial(source.streamFor(PURPOSE.country, year, client), loans, probability);

    // The gaps between a pool's defaults are geometric. Their uniforms are tilted, and not the binomial count, because
    // portfolios that are simulated together share one likelihood ratio but may have different numbers of loans left.
    let count = 0;
    for (let left = loans; left > 0;) {
      const uniform = source.tiltedUniform(PURPOSE.country, year, client, threshold, tilt, count);
      left -= 1 + Math.floor(Math.log1p(-uniform) / Math.log1p(-probability));
      if (left >= 0) count++;
    }
    return count;
  }
}
