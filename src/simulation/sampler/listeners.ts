import { MEASURES } from "../estimators/contributions";
import type { Plan } from "../model/plan";

/** Hears of each row's loss, where more than the total is wanted. A row may come up more than once. */
export interface LossListener {
  add(row: number, loss: number): void;
}

export class SegmentListener implements LossListener {
  /** Where the scenario at hand starts. */
  at = 0;

  constructor(
    private readonly groupings: Plan["groupings"],
    private readonly losses: Float64Array,
  ) {}

  add(row: number, loss: number): void {
    let { at } = this;
    for (const { size, index } of this.groupings) {
      this.losses[at + index[row]] += loss;
      at += size;
    }
  }
}

export class ContributionListener implements LossListener {
  /** Where the multipliers of the scenario at hand start. */
  at = 0;

  constructor(
    private readonly multipliers: Float64Array,
    private readonly sums: Float64Array,
  ) {}

  add(row: number, loss: number): void {
    const { sums, multipliers, at } = this;
    for (let measure = 0; measure < MEASURES; measure++)
      sums[row * MEASURES + measure] += loss * multipliers[at + measure];
  }
}
