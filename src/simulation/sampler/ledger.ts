import type { Book } from "../model/book";
import { Economy } from "../model/economy";
import type { Hazard } from "../model/hazard";
import type { Plan } from "../model/plan";
import { PURPOSE, type Stream } from "../random/stream";
import { beta } from "../random/variates";
import type { Candidates } from "./candidates";
import { Defaults } from "./defaults";
import { Migrations } from "./migrations";
import type { ScenarioSource } from "./scenario-source";
import { Spillover } from "./spillover";

/** Up to so many defaults in a pool each get an LGD. More share one beta draw with the mean and variance of theirs. */
const SEPARATE_LGDS = 32;

/** The LGDs of so many loans together, over the mean of one. */
function relativeLgds(stream: Stream, loans: number, a: number, b: number): number {
  if (loans > SEPARATE_LGDS) {
    const stretch = (loans * (a + b + 1) - 1) / (a + b);
    return (loans * beta(stream, a * stretch, b * stretch) * (a + b)) / a;
  }
  let total = 0;
  for (let loan = 0; loan < loans; loan++) total += beta(stream, a, b);
  return (total * (a + b)) / a;
}

/** Hears of each row's loss, where more than the total is wanted. A row may come up more than once. */
export interface LossListener {
  add(row: number, loss: number): void;
}

/** One book's losses in one year at a time. */
export class Ledger {
  readonly economy: Economy;
  private readonly defaults: Defaults;
  private readonly spillover?: Spillover;
  private readonly migrations?: Migrations;

  constructor(
    private readonly plan: Plan,
    private readonly book: Book,
    hazard: Hazard,
  ) {
    this.economy = new Economy(book.factors, book.centre);
    this.defaults = new Defaults(plan, book, hazard);
    if (plan.countries ?? plan.contagion) this.spillover = new Spillover(plan, this.defaults);
    if (book.ratings) this.migrations = new Migrations(plan, book, book.ratings, hazard);
  }

  settle(
    year: number,
    candidates: Candidates,
    countryDraws: Float64Array,
    source: ScenarioSource,
    listener?: LossListener,
  ): number {
    const { defaults, economy, spillover, migrations } = this;
    defaults.startYear(year);
    defaults.select(candidates, economy, source);
    spillover?.fromCountries(countryDraws, source);
    spillover?.alongLinks(source);
    const isPlain = !listener && !defaults.failed && !this.book.lgdShape;
    const loss = isPlain ? this.plainLoss() : this.defaultLoss(source, listener);
    return migrations ? loss + migrations.loss(candidates, defaults, economy, source, listener) : loss;
  }

  private plainLoss(): number {
    const { rows, count } = this.defaults;
    const { severity } = this.book;
    let total = 0;
    for (let i = 0; i < count; i++) total += severity[rows[i]];
    return total * this.economy.lgdFactor;
  }

  private defaultLoss(source: ScenarioSource, listener?: LossListener): number {
    const { rows, count, failed, year } = this.defaults;
    const { severity, lgdShape, ratings } = this.book;
    const { lgdFactor } = this.economy;
    let [total, revalued] = [0, 0];
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const loans = failed ? failed[row] : 1;
      const lgds =
        lgdShape && lgdShape[2 * row] > 0
          ? relativeLgds(source.streamFor(PURPOSE.lgd, year, row), loans, lgdShape[2 * row], lgdShape[2 * row + 1])
          : loans;
      // With values by rating, a default costs more or less than exposure times LGD.
      const size = this.plan.loans ? this.plan.loans[row] : 1;
      const offset = ratings ? loans * (ratings.losses[(row + 1) * ratings.states - 1] / size - severity[row]) : 0;
      total += severity[row] * lgds;
      revalued += offset;
      listener?.add(row, severity[row] * lgds * lgdFactor + offset);
    }
    return total * lgdFactor + revalued;
  }
}
