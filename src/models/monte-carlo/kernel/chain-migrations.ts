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
  /** For each pool, its performing loans by rating. */
  private readonly counts: (Float64Array | undefined)[];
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
    this.counts = Array.from(plan.loans ?? [], (loans) => (loans > 1 ? this.moved.slice() : undefined));
    this.marked = new Float64Array(plan.order.length);
  }

  /** Moves every performing loan by one year, and records those that default. */
  migrate({ scale, values }: FactorState, defaults: Defaults, source: ScenarioSource): void {
    const { plan, ratingOf, counts, chain } = this;
    const { predictor, centre } = this.modelled;
    const { states, current, thresholds, inverseIdiosyncraticSd } = this.ratings;
    const { noise } = this.draws;
    const last = states - 1;
    if (defaults.year === 0) this.start();
    for (let row = 0; row < ratingOf.length; row++) {
      if (defaults.performing(row) === 0) continue;
      const systematic = systematicPart(plan, predictor, row, values, centre * scale);
      const perThreshold = inverseIdiosyncraticSd[row] * scale;
      const matures = defaults.yearShare(row) < 1;
      const pool = plan.loans && counts[row];
      if (current[row] === last) {
        defaults.addDefaults(row, defaults.performing(row));
      } else if (pool) {
        const stream = source.streamFor(PURPOSE.migration, defaults.year, row);
        const below = (threshold: number): number => this.hazard.pd(threshold * perThreshold + systematic);
        defaults.addDefaults(row, this.migratePool(row, pool, matures, below, stream));
      } else {
        const latent = (noise[row] - systematic) / perThreshold;
        let rating = ratingOf[row];
        if (matures && chain.lastThresholds) {
          if (latent < chain.lastThresholds[row * last + rating]) defaults.addDefaults(row, 1);
          continue;
        }
        const table = rating === current[row] ? thresholds : chain.thresholds;
        const at = (rating === current[row] ? row : rating) * last;
        while (rating < last && latent < table[at + rating]) rating++;
        while (rating > 0 && latent >= table[at + rating - 1]) rating--;
        if (rating === last) defaults.addDefaults(row, 1);
        else ratingOf[row] = rating;
      }
    }
  }

  /** The year's change in the value of the loans that perform. A default takes back what its loan had lost before. */
  loss(defaults: Defaults, rowLosses?: RowLosses): number {
    const { plan, ratings, chain, ratingOf, counts, marked } = this;
    const { current } = ratings;
    const years = defaults.year + 1;
    for (let i = 0; i < defaults.count; i++) {
      const row = defaults.rows[i];
      const pool = counts[row];
      ratingOf[row] = current[row];
      // A country takes all of a pool or none of it.
      if (pool && defaults.performing(row) === 0) pool.fill(0);
      if (pool && plan.renews && current[row] < pool.length) pool[current[row]] += defaults.defaulted[row];
    }
    let total = 0;
    for (let row = 0; row < marked.length; row++) {
      const pool = plan.loans && counts[row];
      let loss = 0;
      if (pool && plan.loans) {
        for (let rating = 0; rating < pool.length; rating++)
          loss += (pool[rating] * lossInRating(ratings, chain, row, rating, years)) / plan.loans[row];
      } else if (ratingOf[row] !== current[row]) {
        loss = lossInRating(ratings, chain, row, ratingOf[row], years);
      }
      if (loss === marked[row]) continue;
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
    this.counts.forEach((pool, row) => pool?.fill(0).fill(this.plan.loans?.[row] ?? 1, current[row], current[row] + 1));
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
