// The law of the loss at one resolution, with an estimate of its error from each source. It is worked out twice, the
// second time on coarser grids, and inverted with three filters.
import { normalCdf } from "../../numerics/normal";
import { sumOf } from "../../numerics/sums";
import { lgdFactorLaw } from "../creditrisk-plus/lgd-factor";
import type { Book } from "./book";
import { type Contour, DECAY } from "./contour";
import { type Revival, revivalsOf } from "./fine-structure";
import { ALIASED, Inversion, kernelsOf, REACH, type Total } from "./inversion";
import { normalRule } from "./normal-grid";
import { negligibleAt, quadratureOf } from "./quadrature";
import { type TailState, tailStateOf } from "./tail-state";
import { Transform } from "./transform";

/** The step of the coarse grids over that of the fine ones. The trapezoid rule's error e becomes about e^1.6. */
export const COARSER = 1.28;
/** The loss in question lies near the period over this. */
export const PERIOD_OVER_LOSS = 3;
const LOWER_CUTOFFS = [0.8, 0.62];
/** Frequencies up to this share of the highest pass even the lowest filter in part. */
export const SEEN = 0.4;
const REPLICATES = 8;
/** Student's t with 7 degrees of freedom exceeds this 1 time in 200. */
const STANDARD_ERRORS = 4;
/** On the difference between two grids, and between two filters, which at an atom is under a third of the error. */
const GRID_SAFETY = 2;
const FILTER_SAFETY = 4;
const ROUNDING = 2e-15;

export interface Resolution extends Contour {
  /** As in `Fineness`. */
  readonly step: number;
  readonly batches: number;
  readonly below: number;
  readonly above: number;
}

/** P(L > loss) or E[(L − loss)⁺]. */
export type Figure = "exceedance" | "excess";

/** Bounds on the error of a figure, by source. */
export interface Errors {
  readonly filter: number;
  readonly steps: number;
  readonly grids: number;
  readonly sampling: number;
  readonly reach: number;
  readonly rounding: number;
}

export const totalOf = ({ filter, steps, grids, sampling, reach, rounding }: Errors): number =>
  filter + steps + grids + sampling + reach + rounding;

function meanOf(spectra: readonly Float64Array[]): Float64Array {
  return spectra.length === 1
    ? spectra[0]
    : spectra[0].map((_, at) => sumOf(spectra.length, (i) => spectra[i][at]) / spectra.length);
}

function totalAt({ certainLoss, lgdFactor }: Book, { period, frequencies, above }: Resolution, step: number): Total {
  if (!lgdFactor) return { certainLoss, lgdFactors: { points: Float64Array.of(1), weights: Float64Array.of(1) } };
  const law = lgdFactorLaw(lgdFactor);
  const lossPerScore = (REACH * period + certainLoss) * Math.min(1, lgdFactor.sd);
  const last = Math.min(7.5, Math.sqrt(-2 * Math.log(above * negligibleAt(step))) + Math.min(1, lgdFactor.sd));
  const { points, weights } = normalRule(-6, last, step * Math.min(0.5, period / frequencies / lossPerScore));
  const factors = points.map((score) => Math.max(1e-100, law.quantile(normalCdf(score))));
  return { certainLoss, lgdFactors: { points: factors, weights } };
}

/** The law on one set of grids. Its spectra are worked out when first needed. */
export class Pass {
  readonly transform: Transform;
  private known?: { spectra: Float64Array[]; law: Inversion };

  constructor(
    book: Book,
    state: TailState,
    private readonly resolution: Resolution,
    private readonly step: number,
    replicates: number,
  ) {
    const detail = resolution.unit ? 0 : resolution.period / resolution.frequencies;
    const quadrature = quadratureOf(book, state, { ...resolution, step, detail, replicates });
    this.transform = new Transform(book, quadrature, resolution, negligibleAt(step));
  }

  get spectra(): Float64Array[] {
    return this.worked().spectra;
  }

  get law(): Inversion {
    return this.worked().law;
  }

  /** With the filter lowered. */
  lowered(cutoff = LOWER_CUTOFFS[0]): Inversion {
    const { spectrum, contour, total } = this.law;
    return new Inversion(spectrum, contour, kernelsOf(contour, cutoff), total);
  }

  private worked(): NonNullable<Pass["known"]> {
    if (this.known) return this.known;
    const { transform, resolution, step } = this;
    const spectra = transform.spectra();
    const total = totalAt(transform.book, resolution, step);
    return (this.known = { spectra, law: new Inversion(meanOf(spectra), resolution, kernelsOf(resolution, 1), total) });
  }
}

export class Approximation {
  readonly fine: Pass;
  readonly coarse: Pass;
  /** What depends on the period only, and so is handed on to finer approximations. */
  private readonly shared: { readonly state: TailState; revivals?: Revival[] };
  private variants?: { lowered: Inversion[]; likeCoarse: Inversion; replicates: Inversion[] };

  constructor(
    readonly book: Book,
    /** The unit of the book's lattice, whether or not this resolution uses it. */
    readonly lattice: number | undefined,
    readonly resolution: Resolution,
    shared?: Approximation["shared"],
    coarse?: Pass,
  ) {
    const { period, above, step } = resolution;
    this.shared = shared ?? { state: tailStateOf(book, above, period / PERIOD_OVER_LOSS) };
    this.fine = new Pass(book, this.shared.state, resolution, step, REPLICATES);
    this.coarse = coarse ?? new Pass(book, this.shared.state, resolution, step * COARSER, REPLICATES / 2);
  }

  /** In steps of about one complex multiplication. */
  get work(): number {
    const { lgdFactor } = this.book;
    const inverting = lgdFactor ? 2000 * Math.min(1, lgdFactor.sd) * this.resolution.frequencies ** 2 : 0;
    return this.fine.transform.work + this.coarse.transform.work + inverting / this.resolution.step;
  }

  get isSampled(): boolean {
    return this.fine.transform.quadrature.replicates.length > 1;
  }

  /** The revivals that the filters cannot see. */
  get hiddenRevivals(): Revival[] {
    const { period, frequencies, unit } = this.resolution;
    if (unit) return [];
    const revivals = (this.shared.revivals ??= revivalsOf(this.book, this.shared.state, period / PERIOD_OVER_LOSS));
    return revivals.filter(({ frequency }) => frequency > (SEEN * 2 * Math.PI * frequencies) / period);
  }

  /** How far steps that are too fine to see may move a quantile. */
  get hiddenShift(): number {
    const ofLattice = this.resolution.unit || this.book.lgdFactor ? 0 : (this.lattice ?? 0) / 2;
    return 1.5 * this.hiddenRevivals.reduce((most, { shift }) => Math.max(most, shift), ofLattice);
  }

  with(changes: Partial<Resolution>): Approximation {
    const resolution = { ...this.resolution, ...changes };
    const isSameState = changes.above === undefined && Math.abs(resolution.period / this.resolution.period - 1) < 0.2;
    return new Approximation(this.book, this.lattice, resolution, isSameState ? this.shared : undefined);
  }

  withFinerGrids(): Approximation {
    const resolution = { ...this.resolution, step: this.resolution.step / COARSER };
    return new Approximation(this.book, this.lattice, resolution, this.shared, this.isSampled ? undefined : this.fine);
  }

  /** The errors oscillate with the loss, so each is the largest over some losses near this one. */
  errors(figure: Figure, loss: number): Errors {
    const { law } = this.fine;
    const { period, frequencies, unit } = this.resolution;
    const { lowered, likeCoarse, replicates } = (this.variants ??= {
      lowered: unit ? [] : LOWER_CUTOFFS.map((cutoff) => this.fine.lowered(cutoff)),
      likeCoarse: law.of(meanOf(this.fine.spectra.slice(0, this.coarse.spectra.length))),
      replicates: this.isSampled ? this.fine.spectra.map((spectrum) => law.of(spectrum)) : [],
    });
    const largestGap = (base: Inversion, others: Inversion[], spacing: number, count: number): number => {
      let largest = 0;
      for (let i = -count; i <= count && others.length > 0; i++) {
        const value = base[figure](loss + i * spacing);
        for (const other of others) largest = Math.max(largest, Math.abs(other[figure](loss + i * spacing) - value));
      }
      return largest;
    };
    const value = law[figure](loss);
    const squares = sumOf(replicates.length, (i) => (replicates[i][figure](loss) - value) ** 2);
    const shift = this.hiddenShift;
    const cycles = Math.min(REACH, (loss - this.book.certainLoss) / period);
    const rounding = ROUNDING * Math.exp(DECAY * Math.max(0, cycles)) * (figure === "excess" ? period / DECAY : 1);
    return {
      filter: FILTER_SAFETY * largestGap(law, lowered, (0.35 * period) / frequencies, this.book.lgdFactor ? 1 : 3),
      steps: shift && Math.abs(law.density(loss)) * (figure === "excess" ? shift * shift : shift),
      grids: GRID_SAFETY * largestGap(likeCoarse, [this.coarse.law], period / 80, 1),
      sampling: STANDARD_ERRORS * Math.sqrt(squares / (REPLICATES * (REPLICATES - 1))),
      reach: law.beyondReach(loss)[figure],
      rounding: rounding + ALIASED * Math.abs(value),
    };
  }
}
