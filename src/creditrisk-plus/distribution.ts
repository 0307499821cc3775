import { Cache } from "../numerics/cache";
import { fingerprint } from "../numerics/fingerprint";
import { InputError } from "../numerics/input-error";
import { sum } from "../numerics/sums";
import { toBands } from "./bands";
import { type Book, defaultedLoss } from "./book";
import { CHEAP_POINTS, FAR_TAIL, Lattice, MAX_POINTS } from "./lattice";
import { isRandom, type LgdFactor, type LgdFactorLaw, lgdFactorLaw } from "./lgd-factor";
import { LossTable } from "./loss-table";
import { LossUnits } from "./loss-unit";
import { type Performing, performingPart } from "./performing";
import { Mixed, performingShare, shifted, type TotalLoss } from "./total-loss";

export interface DistributionOptions {
  /** Fine enough for 0.1% on VaR, if omitted. */
  readonly lossUnit?: number;
  readonly lgdFactor?: LgdFactor;
}

export interface TailFigures {
  readonly var: number;
  readonly es: number;
  /** The loss unit that they were calculated with. */
  readonly unit: number;
}

/** Without a loss unit from the user, a finer one is not worth a longer transform than this. */
const REFINED_POINTS = 2 ** 21;
const NO_LOSS = new LossTable(1, 0, Float64Array.of(1));

/** The work on a performing book, which calls with any options and any defaulted rows' LGD factor share. */
class Lattices {
  private readonly byUnit = new Cache<Lattice>(12);
  private chooser?: LossUnits;

  constructor(readonly performing: Performing) {}

  get units(): LossUnits {
    return (this.chooser ??= new LossUnits(this.performing));
  }

  at(unit: number): Lattice {
    return this.byUnit.get(unit, () => new Lattice(toBands(this.performing, unit)));
  }
}

const weightCount = ({ performing }: Lattices): number => sum(performing.sectors.map(({ rows }) => rows.length));
const BOOKS = new Cache<Lattices>(8_000_000, (lattices) => Math.min(8_000_000, 250_000 + weightCount(lattices)));

function latticesOf(performing: Performing): Lattices {
  const { severity, el, sectors } = performing;
  const sds = Float64Array.from(sectors, ({ sd }) => sd);
  const key = fingerprint([severity, el, sds, ...sectors.flatMap(({ rows, weights }) => [rows, weights])]);
  return BOOKS.get(key, () => new Lattices(performing));
}

/** The loss of a book under CreditRisk+ (CSFB 1997), with defaulted rows and a common LGD factor. */
export class CreditRiskPlus {
  readonly mean: number;
  private readonly defaulted: number;
  /** Absent if no performing row can lose. */
  private readonly lattices?: Lattices;
  private readonly factor?: LgdFactorLaw;
  private readonly lossUnit?: number;

  constructor(book: Book, { lossUnit, lgdFactor = { sd: 0 } }: DistributionOptions) {
    const performing = performingPart(book);
    const law = lgdFactorLaw(lgdFactor);
    this.defaulted = defaultedLoss(book);
    this.mean = sum(performing.el) + this.defaulted;
    this.lossUnit = lossUnit;
    if (performing.sectors.length > 0) this.lattices = latticesOf(performing);
    if (isRandom(lgdFactor)) this.factor = law;
  }

  cdf(loss: number): number {
    if (!this.lattices || this.sizeOf(loss) < 0) return this.total(NO_LOSS).cdf(loss);
    const { lattice, table } = this.tableAround(this.lattices, loss);
    const probability = this.total(table).cdf(loss);
    return probability < FAR_TAIL && !this.factor ? lattice.lowCdf(this.sizeOf(loss)) : probability;
  }

  tail(confidence: number): TailFigures {
    const { lattices, lossUnit } = this;
    if (!lattices) return this.figures(NO_LOSS, lossUnit ?? 0, confidence);
    if (lossUnit === undefined) return this.refined(lattices, confidence);
    // Where the whole law is long, a rough VaR tells how little of it will do.
    const isLong = !(lattices.at(lossUnit).points <= CHEAP_POINTS);
    const reaches = isLong ? [this.reachOf(1.05 * this.refined(lattices, confidence).var), Infinity] : [Infinity];
    for (const reach of reaches) {
      const figures = this.figuresWithin(lattices, lossUnit, reach, confidence, MAX_POINTS);
      if (figures) return figures;
    }
    throw this.tooFine(lattices, lossUnit);
  }

  private total(table: LossTable): TotalLoss {
    return this.factor ? new Mixed(table, this.defaulted, this.factor) : shifted(table, this.defaulted);
  }

  /** The size of the performing losses that decide on this total loss. */
  private sizeOf(loss: number): number {
    return this.factor ? loss : performingShare(loss, this.defaulted);
  }

  /** A performing loss beyond this exceeds the total loss, whatever the LGD factor. */
  private reachOf(loss: number): number {
    if (!this.factor) return this.sizeOf(loss);
    return loss && loss / this.factor.quantile(this.lossUnit === undefined ? 1e-4 : 1e-12);
  }

  private tableAround(lattices: Lattices, loss: number): { lattice: Lattice; table: LossTable } {
    const { lossUnit } = this;
    for (let unit = lossUnit ?? lattices.units.around(this.sizeOf(loss)); ; unit *= 2) {
      const lattice = lattices.at(unit);
      const table = lattice.table(this.reachOf(loss), 1, lossUnit ? MAX_POINTS : REFINED_POINTS);
      if (table) return { lattice, table };
      if (lossUnit) throw this.tooFine(lattices, lossUnit);
    }
  }

  private figures(table: LossTable, unit: number, confidence: number): TailFigures {
    const total = this.total(table);
    const value = total.quantile(confidence);
    const tail = 1 - confidence;
    const excess = value > 0 && value < Infinity ? Math.max(0, total.excess(value, tail)) : this.mean;
    return { var: value, es: value + excess / tail, unit };
  }

  /** Undefined if the table would be longer than `limit`, or ends too soon. */
  private figuresWithin(
    lattices: Lattices,
    unit: number,
    reach: number,
    confidence: number,
    limit: number,
  ): TailFigures | undefined {
    const lattice = lattices.at(unit);
    const low = confidence < FAR_TAIL && !this.factor ? lattice.lowTableAt(confidence) : undefined;
    const table = low && low.quantile(confidence) < Infinity ? low : lattice.table(reach, 1 - confidence, limit);
    const figures = table && this.figures(table, unit, confidence);
    return figures && figures.var < Infinity ? figures : undefined;
  }

  /** Starts from the coarse unit, and takes a finer one for as long as the VaR found asks for it. */
  private refined(lattices: Lattices, confidence: number): TailFigures {
    const { units } = lattices;
    let figures = this.figuresWithin(lattices, units.coarse, Infinity, confidence, MAX_POINTS);
    while (figures) {
      const size = Math.max(this.sizeOf(figures.var), 8 * figures.unit);
      const reach = this.reachOf(figures.var + size / 2 + 16 * figures.unit);
      let unit = units.around(size);
      while (unit < figures.unit && !lattices.at(unit).table(reach, 1 - confidence, REFINED_POINTS)) unit *= 2;
      const finer = unit < figures.unit && this.figuresWithin(lattices, unit, reach, confidence, REFINED_POINTS);
      if (finer) figures = finer;
      else if (size > 8 * figures.unit || unit === units.around(size)) return figures;
      else break;
    }
    throw new InputError(`confidence is ${confidence}, which is too close to 1 for a book of such unequal exposures.`);
  }

  private tooFine(lattices: Lattices, unit: number): InputError {
    const enough = Number(((lattices.units.coarse * CHEAP_POINTS * 4) / MAX_POINTS).toPrecision(1));
    return new InputError(
      `loss_unit is ${unit}, which would need more than ${MAX_POINTS.toLocaleString("en-US")} points for this book. Leave it out, or take ${enough} or more.`,
    );
  }
}
