// The record of which loans default in a year, and the general form of thinning's acceptance step, which also handles
// pools, maturities and run-off. single-loans.ts has the faster form for single loans.
import { PURPOSE } from "../../../numerics/random/stream";
import { binomial } from "../../../numerics/random/variates";
import type { FactorState } from "../model/factor-state";
import type { Hazard } from "../model/hazard";
import type { ModelledPortfolio } from "../model/modelled-portfolio";
import type { Plan } from "../model/plan";
import { scoreOf } from "../model/predictor";
import type { Candidates } from "./candidates";
import type { ScenarioSource } from "./scenario-source";

/** One portfolio's defaults in the current year. The first `count` of `rows` are the rows that have any. */
export class Defaults {
  readonly rows: Int32Array;
  count = 0;
  year = 0;
  /** For each row, how many of its loans default this year. */
  readonly defaulted: Float64Array;
  /** For each row, the loans lost in earlier years and not replaced. */
  private readonly defaultedEarlier?: Float64Array;
  private readonly rowsDefaultedEarlier: number[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly modelled: ModelledPortfolio,
    private readonly hazard: Hazard,
  ) {
    const size = plan.order.length;
    this.rows = new Int32Array(size);
    this.defaulted = new Float64Array(size);
    if (!plan.renews) this.defaultedEarlier = new Float64Array(size);
  }

  startYear(year: number): void {
    const { rows, defaulted, defaultedEarlier, rowsDefaultedEarlier } = this;
    for (let i = 0; i < this.count; i++) {
      if (defaultedEarlier) {
        defaultedEarlier[rows[i]] += defaulted[rows[i]];
        rowsDefaultedEarlier.push(rows[i]);
      }
      defaulted[rows[i]] = 0;
    }
    if (defaultedEarlier && year === 0) for (const row of rowsDefaultedEarlier.splice(0)) defaultedEarlier[row] = 0;
    this.count = 0;
    this.year = year;
  }

  /** The part of this year for which the row is in the portfolio; 0 or less once it has left. */
  yearShare(row: number): number {
    const { life } = this.modelled;
    return life ? Math.min(1, life[row] - this.year) : 1;
  }

  /** The row's loans that can still default. */
  performing(row: number): number {
    const { defaulted, defaultedEarlier } = this;
    const { loans } = this.plan;
    if (this.yearShare(row) <= 0) return 0;
    return (loans ? loans[row] : 1) - (defaultedEarlier ? defaultedEarlier[row] : 0) - defaulted[row];
  }

  addDefaults(row: number, loans: number): void {
    const { defaulted } = this;
    if (loans === 0) return;
    if (defaulted[row] === 0) this.rows[this.count++] = row;
    defaulted[row] += loans;
  }

  /**
   * Accepts the candidates whose draw is below their hazard. The least draw of n loans is compared with n times the
   * hazard.
   */
  select(candidates: Candidates, factorState: FactorState, source: ScenarioSource): void {
    const { plan, hazard } = this;
    const { periods, lastYear } = this.modelled;
    const { predictor } = periods?.[this.year] ?? this.modelled;
    for (let i = 0; i < candidates.count; i++) {
      const row = candidates.rows[i];
      const performing = this.performing(row);
      if (performing === 0) continue;
      const score = scoreOf(lastYear && this.yearShare(row) < 1 ? lastYear : predictor, plan, row, factorState);
      const draw = candidates.draws[i];
      if (!hazard.exceeds(score, draw / performing)) continue;
      this.addDefaults(row, performing > 1 ? this.poolDefaults(row, performing, hazard.pd(score), draw, source) : 1);
    }
  }

  /**
   * The draw gives the number of loans that survive before the first default. The defaults among the rest are binomial.
   */
  private poolDefaults(row: number, loans: number, pd: number, draw: number, source: ScenarioSource): number {
    const after = loans - 1 - Math.floor(draw / -Math.log1p(-pd));
    return 1 + binomial(source.streamFor(PURPOSE.pool, this.year, row), after, pd);
  }

  /** Takes the place of `select` where `resolveDefaults` has already set the candidates' outcomes. */
  takeResolved({ rows, outcomes, count }: Candidates): void {
    let found = 0;
    for (let i = 0; i < count; i++) {
      this.rows[found] = rows[i];
      found += outcomes[i];
    }
    this.count = found;
    for (let i = 0; i < found; i++) this.defaulted[this.rows[i]] = 1;
  }
}
