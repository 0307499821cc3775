// A scenario's independent normal draws, for all years, and the directions in which importance sampling shifts them.
// Directions are sparse, so that a run can afford one for every sector and year.
import type { NormalLayout } from "../model/factors";

/** A unit vector: `values` at the places `at`, plus `common` on every factor's draw of one year. */
export interface Direction {
  readonly at: Int32Array;
  readonly values: Float64Array;
  readonly year: number;
  readonly common: number;
}

export function denseDirection(values: Float64Array): Direction {
  return { at: new Int32Array(values.length).map((_, i) => i), values, year: 0, common: 0 };
}

export class NormalDraws {
  readonly values: Float64Array;
  readonly byYear: readonly Float64Array[];
  /** For each year, the sum of its factors' draws. */
  private readonly totals: Float64Array;

  constructor(private readonly layout: NormalLayout) {
    const { years, perYear } = layout;
    this.values = new Float64Array(years * perYear);
    this.byYear = Array.from({ length: years }, (_, y) => this.values.subarray(y * perYear, (y + 1) * perYear));
    this.totals = new Float64Array(years);
  }

  /** Must follow any change to `values` from outside. */
  refresh(): void {
    const { factors } = this.layout;
    for (let year = 0; year < this.totals.length; year++) {
      const draws = this.byYear[year];
      let total = 0;
      for (let k = 0; k < factors; k++) total += draws[k];
      this.totals[year] = total;
    }
  }

  projectionOn({ at, values, year, common }: Direction): number {
    const draws = this.values;
    let projection = common * this.totals[year];
    for (let i = 0; i < at.length; i++) projection += values[i] * draws[at[i]];
    return projection;
  }

  /** Moves the draws along a direction until they have this projection on it. */
  setProjection(direction: Direction, projection: number): void {
    const { at, values, year, common } = direction;
    const step = projection - this.projectionOn(direction);
    const draws = this.values;
    for (let i = 0; i < at.length; i++) draws[at[i]] += step * values[i];
    if (common !== 0) for (let k = 0; k < this.layout.factors; k++) this.byYear[year][k] += step * common;
    this.refresh();
  }
}
