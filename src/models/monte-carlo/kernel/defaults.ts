import { PURPOSE } from "../../../numerics/random/stream";
import { binomial } from "../../../numerics/random/variates";
import type { Book } from "../model/book";
import type { Economy } from "../model/economy";
import type { Hazard } from "../model/hazard";
import type { Plan } from "../model/plan";
import { scoreOf } from "../model/predictor";
import type { Candidates } from "./candidates";
import type { ScenarioSource } from "./scenario-source";

/** Which loans of a book default in a year. */
export class Defaults {
  readonly rows: Int32Array;
  count = 0;
  year = 0;
  /** For each row, how many of its loans default this year. */
  readonly failed: Float64Array;
  /** For each row, the loans lost in earlier years and not replaced. */
  private readonly spent?: Float64Array;
  private readonly spentRows: number[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly book: Book,
    private readonly hazard: Hazard,
  ) {
    const size = plan.order.length;
    this.rows = new Int32Array(size);
    this.failed = new Float64Array(size);
    if (!plan.renews) this.spent = new Float64Array(size);
  }

  startYear(year: number): void {
    const { rows, failed, spent, spentRows } = this;
    for (let i = 0; i < this.count; i++) {
      if (spent) {
        spent[rows[i]] += failed[rows[i]];
        spentRows.push(rows[i]);
      }
      failed[rows[i]] = 0;
    }
    if (spent && year === 0) for (const row of spentRows.splice(0)) spent[row] = 0;
    this.count = 0;
    this.year = year;
  }

  /** The part of this year for which the row is in the book; 0 or less once it has left. */
  yearShare(row: number): number {
    const { life } = this.book;
    return life ? Math.min(1, life[row] - this.year) : 1;
  }

  /** The row's loans that can still default. */
  performing(row: number): number {
    const { failed, spent } = this;
    const { loans } = this.plan;
    if (this.yearShare(row) <= 0) return 0;
    return (loans ? loans[row] : 1) - (spent ? spent[row] : 0) - failed[row];
  }

  fail(row: number, loans: number): void {
    const { failed } = this;
    if (loans === 0) return;
    if (failed[row] === 0) this.rows[this.count++] = row;
    failed[row] += loans;
  }

  /** The defaults that come from the factors and the rows' own draws. */
  select(candidates: Candidates, economy: Economy, source: ScenarioSource): void {
    const { plan, hazard } = this;
    const { predictor, lastYear } = this.book;
    for (let i = 0; i < candidates.count; i++) {
      const row = candidates.rows[i];
      const performing = this.performing(row);
      if (performing === 0) continue;
      const score = scoreOf(lastYear && this.yearShare(row) < 1 ? lastYear : predictor, plan, row, economy);
      const draw = candidates.draws[i];
      if (!hazard.exceeds(score, draw / performing)) continue;
      this.fail(row, performing > 1 ? this.poolDefaults(row, performing, hazard.pd(score), draw, source) : 1);
    }
  }

  /** The draw tells how many loans survive before the first that defaults. Those after it are a binomial draw. */
  private poolDefaults(row: number, loans: number, pd: number, draw: number, source: ScenarioSource): number {
    const after = loans - 1 - Math.floor(draw / -Math.log1p(-pd));
    return 1 + binomial(source.streamFor(PURPOSE.pool, this.year, row), after, pd);
  }

  /** The same, where the candidates are single loans that have been decided already. */
  adopt({ rows, outcomes, count }: Candidates): void {
    let found = 0;
    for (let i = 0; i < count; i++) {
      this.rows[found] = rows[i];
      found += outcomes[i];
    }
    this.count = found;
    for (let i = 0; i < found; i++) this.failed[this.rows[i]] = 1;
  }
}
