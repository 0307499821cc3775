// A year's losses row by row, which contributions and segment losses need. A run that wants only totals skips this.
import { MEASURES } from "../estimators/allocation-rule";
import type { Plan } from "../model/plan";
import type { Candidates } from "./candidates";

/** A list of rows and their losses. A row may appear twice: once for defaults and once for migration. */
export class RowLosses {
  count = 0;
  /** The list starts with this many defaults that came from the factors, and not from a country or a link. */
  ownCount = 0;
  private readonly rows: Int32Array;
  private readonly losses: Float64Array;

  constructor(size: number) {
    this.rows = new Int32Array(2 * size);
    this.losses = new Float64Array(2 * size);
  }

  add(row: number, loss: number): void {
    this.rows[this.count] = row;
    this.losses[this.count++] = loss;
  }

  /** Adds each row whose loss in its state is not 0. `byState` has `size` losses for each state. */
  addByState(states: Uint8Array, byState: Float64Array, size: number): void {
    const { rows, losses } = this;
    let count = this.count;
    for (let row = 0; row < states.length; row++) {
      rows[count] = row;
      losses[count] = byState[states[row] * size + row];
      count += +(losses[count] !== 0);
    }
    this.count = count;
  }

  /** Takes the candidates that default. */
  setToOutcomes({ rows: candidates, outcomes, count }: Candidates, severity: Float64Array, lgdFactor: number): void {
    const { rows, losses } = this;
    let found = 0;
    for (let i = 0; i < count; i++) {
      const outcome = outcomes[i];
      rows[found] = candidates[i];
      found = (found + outcome) | 0;
    }
    for (let i = 0; i < found; i++) losses[i] = severity[rows[i]] * lgdFactor;
    this.count = this.ownCount = found;
  }

  /** Adds each loss to its segment in every grouping. The scenario's segments start at `at`. */
  addToSegments(groupings: Plan["groupings"], segmentLosses: Float64Array, at: number): void {
    const { rows, losses, count } = this;
    for (const { size, index } of groupings) {
      for (let i = 0; i < count; i++) segmentLosses[at + index[rows[i]]] += losses[i];
      at += size;
    }
  }

  /** Adds each loss, times the multiplier, to its row's sum for one measure. */
  addToSums(sums: Float64Array, measure: number, multiplier: number): void {
    const { rows, losses, count } = this;
    for (let i = 0; i < count; i++) sums[rows[i] * MEASURES + measure] += losses[i] * multiplier;
  }

  /** The same, without the own defaults of the rows that have a place in the conditional estimator. */
  addUnplaced(sums: Float64Array, measure: number, multiplier: number, placeOf: Int32Array): void {
    const { rows, losses, count, ownCount } = this;
    for (let i = 0; i < count; i++) {
      if (placeOf[rows[i]] < 0 || i >= ownCount) sums[rows[i] * MEASURES + measure] += losses[i] * multiplier;
    }
  }

  /** Sets the totals of the first `places` places to the losses of their rows. */
  sumByPlace(placeOf: Int32Array, totals: Float64Array, places: number): void {
    const { rows, losses, count } = this;
    totals.fill(0, 0, places);
    for (let i = 0; i < count; i++) {
      const place = placeOf[rows[i]];
      if (place < places && place >= 0) totals[place] += losses[i];
    }
  }
}
