// Draws rating migrations over several years. Each loan starts a year in the rating in which it ended the last, and the
// year's loss is the change in its value. A renewing book replaces a loan in default by one in the row's first rating.
import { PURPOSE, type Stream } from "../../../numerics/random/stream";
import { binomial } from "../../../numerics/random/variates";
import type { FactorState } from "../model/factor-state";
import type { Hazard } from "../model/hazard";
import type { ModelledPortfolio } from "../model/modelled-portfolio";
import type { Plan } from "../model/plan";
import { lossInRating, type RatingChain } from "../model/rating-chain";
import type { Defaults } from "./defaults";
import { systematicPart } from "./loan-ratings";
import type { MigrationDraws } from "./migrations";
import type { RowLosses } from "./row-losses";
import type { ScenarioSource } from "./scenario-source";

/** In each year call `migrate`, add the other defaults, and then call `loss`. */
export class ChainMigrations {
  /** Each single loan's rating. */
  private readonly ratingOf: Int32Array;
  /** For the row of each pool, its performing loans by rating. */
  private readonly pools = new Map<number, Float64Array>();
  /** The rows of single loans, and the first `heldCount` of `held`, which are those still in the portfolio. */
  private readonly singles: Int32Array;
  private readonly held: Int32Array;
  private heldCount = 0;
  private readonly yearsLeft: Float64Array;
  /** The rows whose rating is default already. */
  private readonly inDefault: number[] = [];
  /** Each row's loss from migration at the end of the year before. */
  private readonly marked: Float64Array;
  private readonly moved: Float64Array;

  constructor(
    private readonly plan: Plan,
    private readonly modelled: ModelledPortfolio,
    private readonly ratings: NonNullable<ModelledPortfolio["ratings"]>,
    private readonly chain: RatingChain,
    private readonly hazard: Hazard,
    private readonly draws: MigrationDraws,
  ) {
    this.moved = new Float64Array(ratings.states - 1);
    this.ratingOf = ratings.current.slice();
    const singles: number[] = [];
    ratings.current.forEach((rating, row) => {
      if (rating === ratings.states - 1) this.inDefault.push(row);
      else if ((plan.loans?.[row] ?? 1) > 1) this.pools.set(row, this.moved.slice());
      else singles.push(row);
    });
    this.singles = Int32Array.from(singles);
    this.held = this.singles.slice();
    this.yearsLeft = new Float64Array(plan.order.length);
    this.marked = new Float64Array(plan.order.length);
  }

  /** Moves every performing loan by one year, and records those that default. */
  migrate(factorState: FactorState, defaults: Defaults, source: ScenarioSource): void {
    if (defaults.year === 0) this.start();
    this.migrateLoans(factorState, defaults);
    const { predictor, centre } = this.modelled;
    const { scale, values } = factorState;
    for (const [row, pool] of this.pools) {
      if (defaults.performing(row) === 0) continue;
      const systematic = systematicPart(this.plan, predictor, row, values, centre * scale);
      const perThreshold = this.ratings.inverseIdiosyncraticSd[row] * scale;
      const below = (threshold: number): number => this.hazard.pd(threshold * perThreshold + systematic);
      const stream = source.streamFor(PURPOSE.migration, defaults.year, row);
      defaults.addDefaults(row, this.migratePool(row, pool, defaults.yearShare(row) < 1, below, stream));
    }
    if (defaults.year === 0) for (const row of this.inDefault) defaults.addDefaults(row, defaults.performing(row));
  }

  /** The year's change in the value of the loans that perform. A default takes back what its loan had lost before. */
  loss(defaults: Defaults, rowLosses?: RowLosses): number {
    const { plan, ratings, chain, ratingOf, pools, marked, held } = this;
    const { current } = ratings;
    const years = defaults.year + 1;
    for (let i = 0; i < defaults.count; i++) {
      const row = defaults.rows[i];
      const pool = pools.get(row);
      ratingOf[row] = current[row];
      if (!plan.renews) this.yearsLeft[row] = 0;
      // A country takes all of a pool or none of it.
      if (pool && defaults.performing(row) === 0) pool.fill(0);
      if (pool && plan.renews) pool[current[row]] += defaults.defaulted[row];
    }
    let total = 0;
    for (let i = 0; i < this.heldCount; i++) {
      const row = held[i];
      const loss = ratingOf[row] === current[row] ? 0 : lossInRating(ratings, chain, row, ratingOf[row], years);
      const change = loss - marked[row];
      marked[row] = loss;
      total += change;
      if (rowLosses && change !== 0) rowLosses.add(row, change);
    }
    for (const [row, pool] of pools) {
      let loss = 0;
      for (let rating = 0; rating < pool.length; rating++)
        loss += (pool[rating] * lossInRating(ratings, chain, row, rating, years)) / (plan.loans?.[row] ?? 1);
      total += loss - marked[row];
      rowLosses?.add(row, loss - marked[row]);
      marked[row] = loss;
    }
    return total;
  }

  private start(): void {
    const { current } = this.ratings;
    this.ratingOf.set(current);
    this.marked.fill(0);
    this.yearsLeft.set(this.modelled.life ?? []);
    this.held.set(this.singles);
    this.heldCount = this.singles.length;
    for (const [row, pool] of this.pools) pool.fill(0)[current[row]] = this.plan.loans?.[row] ?? 1;
  }

  /** Rates the single loans, and drops from `held` those that have left. */
  private migrateLoans({ scale, values }: FactorState, defaults: Defaults): void {
    const { plan, ratingOf, held, heldCount, yearsLeft } = this;
    const { terms, factor } = plan;
    const { predictor, centre } = this.modelled;
    const { states, current, thresholds: own, inverseIdiosyncraticSd } = this.ratings;
    const { thresholds, lastThresholds } = this.chain;
    const { noise } = this.draws;
    const last = states - 1;
    const origin = centre * scale;
    let count = 0;
    for (let i = 0; i < heldCount; i++) {
      const row = held[i];
      const left = yearsLeft[row]--;
      if (left <= 0) continue;
      held[count++] = row;
      const systematic =
        terms === 1
          ? predictor[2 * row + 1] * (values[factor[row]] + origin)
          : systematicPart(plan, predictor, row, values, origin);
      const latent = (noise[row] - systematic) / (inverseIdiosyncraticSd[row] * scale);
      let rating = ratingOf[row];
      if (left < 1 && lastThresholds) {
        if (latent < lastThresholds[row * last + rating]) defaults.addDefaults(row, 1);
        continue;
      }
      const table = rating === current[row] ? own : thresholds;
      const at = (rating === current[row] ? row : rating) * last;
      while (rating < last && latent < table[at + rating]) rating++;
      while (rating > 0 && latent >= table[at + rating - 1]) rating--;
      if (rating === last) defaults.addDefaults(row, 1);
      else ratingOf[row] = rating;
    }
    this.heldCount = count;
  }

  /**
   * A multinomial draw for the loans of each rating, made as conditional binomial draws from default upwards. `below`
   * is the probability that a latent variable falls below a threshold. It gives the number of defaults.
   */
  private migratePool(
    row: number,
    pool: Float64Array,
    matures: boolean,
    below: (threshold: number) => number,
    stream: Stream,
  ): number {
    const { chain, moved } = this;
    const { current, thresholds } = this.ratings;
    const last = pool.length;
    let defaults = 0;
    moved.fill(0);
    for (let from = 0; from < last; from++) {
      let left = pool[from];
      if (left > 0 && matures && chain.lastThresholds) {
        defaults += binomial(stream, left, below(chain.lastThresholds[row * last + from]));
        continue;
      }
      const table = from === current[row] ? thresholds : chain.thresholds;
      const at = (from === current[row] ? row : from) * last;
      for (let to = last, worse = 0; left > 0; to--) {
        const noBetter = to > 0 ? below(table[at + to - 1]) : 1;
        const count = noBetter < 1 ? binomial(stream, left, Math.max(0, (noBetter - worse) / (1 - worse))) : left;
        if (to === last) defaults += count;
        else moved[to] += count;
        left -= count;
        worse = noBetter;
      }
    }
    pool.set(moved);
    return defaults;
  }
}
