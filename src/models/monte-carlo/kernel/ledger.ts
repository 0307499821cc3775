import { PURPOSE, type Stream } from "../../../numerics/random/stream";
import { beta } from "../../../numerics/random/variates";
import type { Book } from "../model/book";
import { Economy } from "../model/economy";
import type { Hazard } from "../model/hazard";
import type { Plan } from "../model/plan";
import type { Candidates } from "./candidates";
import { Defaults } from "./defaults";
import type { Entries } from "./entries";
import { bounder, decider } from "./hot-loops";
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

/** One book's losses in one year at a time. */
export class Ledger {
  private readonly book: Book;
  private readonly economy: Economy;
  private readonly defaults: Defaults;
  private readonly bound: () => void;
  private readonly decide?: () => number;
  private readonly spillover?: Spillover;
  private readonly migrations?: Migrations;

  constructor(
    private readonly plan: Plan,
    number: number,
    hazard: Hazard,
    private readonly candidates: Candidates,
  ) {
    const book = (this.book = plan.books[number]);
    this.economy = new Economy(book.factors, book.centre);
    this.defaults = new Defaults(plan, book, hazard);
    this.bound = bounder(plan, number, this.economy, hazard, candidates);
    if (!plan.loans && !book.life) this.decide = decider(plan, book, this.economy, hazard, candidates);
    if (plan.countries ?? plan.contagion) this.spillover = new Spillover(plan, this.defaults);
    if (book.ratings) this.migrations = new Migrations(plan, book, book.ratings, hazard);
  }

  /** Comes before the candidates are drawn, so that they cover this book. */
  open(year: number, normals: Float64Array): void {
    this.defaults.startYear(year);
    this.economy.set(normals);
    this.bound();
  }

  /** The year's loss. */
  settle(countryDraws: Float64Array, source: ScenarioSource, entries?: Entries): number {
    const { candidates, defaults, economy, spillover, migrations } = this;
    if (this.decide) {
      const severity = this.decide();
      if (!spillover && !migrations && !this.book.lgdShape) {
        entries?.setToOutcomes(candidates, this.book.severity, economy.lgdFactor);
        return severity * economy.lgdFactor;
      }
      defaults.adopt(candidates);
    } else {
      defaults.select(candidates, economy, source);
    }
    spillover?.fromCountries(countryDraws, source);
    spillover?.alongLinks(source);
    const loss = this.defaultLoss(source, entries);
    return migrations ? loss + migrations.loss(candidates, defaults, economy, source, entries) : loss;
  }

  private defaultLoss(source: ScenarioSource, entries?: Entries): number {
    const { rows, count, failed, year } = this.defaults;
    const { severity, lgdShape, ratings } = this.book;
    const { lgdFactor } = this.economy;
    let [total, revalued] = [0, 0];
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const loans = failed[row];
      const lgds =
        lgdShape && lgdShape[2 * row] > 0
          ? relativeLgds(source.streamFor(PURPOSE.lgd, year, row), loans, lgdShape[2 * row], lgdShape[2 * row + 1])
          : loans;
      // With values by rating, a default costs more or less than exposure times LGD.
      const size = this.plan.loans ? this.plan.loans[row] : 1;
      const offset = ratings ? loans * (ratings.losses[(row + 1) * ratings.states - 1] / size - severity[row]) : 0;
      total += severity[row] * lgds;
      revalued += offset;
      entries?.add(row, severity[row] * lgds * lgdFactor + offset);
    }
    return total * lgdFactor + revalued;
  }
}
