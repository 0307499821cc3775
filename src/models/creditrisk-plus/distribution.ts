// The CDF, VaR and ES of CreditRisk+ (CSFB 1997). Each query picks a loss unit and a table that resolve its answer.
import { InputError } from "../../core/input-error";
import { countText, rounded } from "../../core/wording";
import { sum } from "../../numerics/sums";
import { CHEAP_POINTS, FAR_TAIL, type Lattice, MAX_POINTS } from "./lattice";
import { type LatticeCache, latticeCacheOf } from "./lattice-cache";
import { isRandom, type LgdFactor, type LgdFactorLaw, lgdFactorLaw } from "./lgd-factor";
import { LossTable } from "./loss-table";
import { performingPart } from "./performing";
import { defaultedLoss, type SectorPortfolio } from "./sector-portfolio";
import { LgdFactorMixture, performingShare, shifted, type TotalLoss } from "./total-loss";

export interface DistributionOptions {
  /** Fine enough for 0.1% on VaR, if omitted. */
  readonly lossUnit?: number;
  /** The automatic unit of a similar book, so that both are banded alike. */
  readonly sharedUnit?: number;
  readonly lgdFactor?: LgdFactor;
}

export interface TailFigures {
  readonly var: number;
  readonly es: number;
  /** The loss unit that they were calculated with. */
  readonly unit: number;
}

/** What is asked of the law: the loss at a confidence level, or the probability at a loss. */
interface Query {
  /** The probability that has to be resolved above the loss. */
  readonly tail: number;
  /** Infinite if the table ends too soon. */
  lossIn(total: TotalLoss): number;
}

/** A table that answers a query, with the loss that it gives. */
interface Answer {
  readonly unit: number;
  readonly table: LossTable;
  readonly loss: number;
  readonly lattice?: Lattice;
}

const NO_LOSS = new LossTable(1, 0, Float64Array.of(1));
/** A coarse table places a loss to within a few of its units only. */
const ROUGH_UNITS = 16;

/** The loss of a book under CreditRisk+ (CSFB 1997), with defaulted rows and a common LGD factor. */
export class CreditRiskPlus {
  readonly mean: number;
  private readonly defaulted: number;
  /** Absent if no performing row can lose. */
  private readonly lattices?: LatticeCache;
  private readonly factor?: LgdFactorLaw;
  private readonly lossUnit?: number;
  private readonly sharedUnit?: number;

  constructor(portfolio: SectorPortfolio, { lossUnit, sharedUnit, lgdFactor = { sd: 0 } }: DistributionOptions) {
    const performing = performingPart(portfolio);
    const law = lgdFactorLaw(lgdFactor);
    this.defaulted = defaultedLoss(portfolio);
    this.mean = sum(performing.el) + this.defaulted;
    this.lossUnit = lossUnit;
    this.sharedUnit = sharedUnit;
    if (performing.sectors.length > 0) this.lattices = latticeCacheOf(performing);
    if (isRandom(lgdFactor)) this.factor = law;
  }

  cdf(loss: number): number {
    const size = this.sizeOf(loss);
    if (size < 0) return 0;
    const { unit, table, lattice } = this.answer({ tail: 0.01, lossIn: () => loss });
    // At a loss equal to a loan's severity the CDF must include that loan's step, even if the automatic unit rounds it
    // up.
    const isOnStep = !this.factor && this.lossUnit === undefined && this.lattices?.hasSeverity(loss - this.defaulted);
    const lift = isOnStep ? Math.max(0, (Math.ceil(size / unit - 1e-6) + 0.5) * unit - size) : 0;
    const probability = this.total(table).cdf(loss + lift);
    return lattice && probability < FAR_TAIL && !this.factor ? lattice.lowCdf(size + lift) : probability;
  }

  tail(confidence: number): TailFigures {
    const tail = 1 - confidence;
    const { unit, table, loss, lattice } = this.answer({ tail, lossIn: (total) => total.quantile(confidence) });
    const low = confidence < FAR_TAIL && !this.factor ? lattice?.lowQuantile(confidence) : undefined;
    const value = low === undefined ? loss : this.defaulted + low;
    const excess = value > 0 ? Math.max(0, this.total(table).excess(value, tail)) : this.mean;
    return { var: value, es: value + excess / tail, unit };
  }

  private total(table: LossTable): TotalLoss {
    return this.factor ? new LgdFactorMixture(table, this.defaulted, this.factor) : shifted(table, this.defaulted);
  }

  /** The size of the performing losses that decide on this total loss. */
  private sizeOf(loss: number): number {
    return this.factor ? loss : performingShare(loss, this.defaulted);
  }

  private answer(query: Query): Answer {
    const { lattices } = this;
    const unit = this.lossUnit ?? this.sharedUnit;
    if (!lattices) return { unit: unit ?? 0, table: NO_LOSS, loss: query.lossIn(this.total(NO_LOSS)) };
    if (unit === undefined) return this.refined(lattices, query);
    const found =
      this.answerWithin(lattices, unit, this.exactReach(lattices, unit, query), query) ??
      this.answerWithin(lattices, unit, Infinity, query);
    if (found) return found;
    if (this.lossUnit === undefined) return this.refined(lattices, query);
    const enough = rounded((4 * lattices.units.coarse * CHEAP_POINTS) / MAX_POINTS, 1);
    throw new InputError(
      `loss_unit is ${unit}, which would need more than ${countText(MAX_POINTS)} points for this book. Leave it out, or take ${enough} or more.`,
    );
  }

  /**
   * The user's unit rounds to the nearest band, as documented. An automatic unit splits loans, which is more accurate.
   */
  private latticeAt(lattices: LatticeCache, unit: number): Lattice {
    return lattices.at(unit, unit === this.lossUnit ? "nearest" : "split");
  }

  /** Undefined if a table up to `reach` would be too long, or ends too soon. */
  private answerWithin(lattices: LatticeCache, unit: number, reach: number, query: Query): Answer | undefined {
    const lattice = this.latticeAt(lattices, unit);
    const table = lattice.table(reach, query.tail);
    const loss = table ? query.lossIn(this.total(table)) : Infinity;
    return table && loss < Infinity ? { unit, table, loss, lattice } : undefined;
  }

  /**
   * The largest loss that the table at the user's unit must hold. If the whole law is long, a rough answer bounds it.
   */
  private exactReach(lattices: LatticeCache, unit: number, query: Query): number {
    if (this.latticeAt(lattices, unit).points <= 2 * CHEAP_POINTS) return Infinity;
    const size = 1.05 * this.sizeOf(this.refined(lattices, query).loss);
    return this.factor && size > 0 ? size / this.factor.quantile(1e-12) : size;
  }

  /** Starts from the coarse unit, and refines it until it is fine enough for the size of the loss found. */
  private refined(lattices: LatticeCache, query: Query): Answer {
    const { units } = lattices;
    let found = this.answerWithin(lattices, units.coarse, Infinity, query);
    while (found) {
      const size = Math.max(this.sizeOf(found.loss), ROUGH_UNITS * found.unit);
      const unit = units.around(size);
      if (unit >= found.unit) return found;
      const reach = this.total(found.table).reach(size + Math.max(size / 4, ROUGH_UNITS * found.unit), query.tail);
      const finer = this.answerWithin(lattices, unit, reach, query);
      // The finer table may show that the loss lies past a step of the CDF, or be too long to be worth its last digit.
      if (!finer && (size > 2000 * found.unit || this.latticeAt(lattices, unit).table(reach, query.tail))) return found;
      found = finer;
    }
    throw new InputError("exposure spans too many orders of magnitude to give this result to 0.1%.");
  }
}
