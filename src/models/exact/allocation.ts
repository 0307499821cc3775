// The Euler allocation of VaR and ES (Tasche 2008). A row's contribution to VaR is its mean loss given L = VaR. That to
// ES is its mean loss in the tail, with the part of an atom at VaR that belongs to the tail.
import { clamp, sum } from "../../numerics/sums";
import type { Shares } from "../result";
import { LIMIT } from "./accuracy";
import { type Approximation, COARSER, type Pass } from "./approximation";
import { type Book, isCertain, largestOf, loansOf } from "./book";
import { applied } from "./contour";
import type { Inversion } from "./inversion";
import { budgetFor, isWithin, MOST_FREQUENCIES } from "./refinement";

/** Refining stops once each contribution to ES is within this share of itself. None counts as less than NEGLIGIBLE of ES. */
const AIM = 5e-3;
/** Beyond this share, a contribution is not given without a word. */
export const ES_SHARE_LIMIT = 0.02;
const NEGLIGIBLE = 1e-4;
const MOST_REFINEMENTS = 3;

export interface TailAllocation {
  readonly var: Shares;
  readonly es: Shares;
  /** By sector: the mean of its factor in the tail. A downturn is positive. */
  readonly factors?: Float64Array;
}

interface Parts {
  readonly var: Float64Array;
  readonly es: Float64Array;
  readonly factors: Float64Array;
}

/** The value of a functional for the loss itself, or for an amount of 1 that is certain. */
function valueOf(functional: Float64Array, { spectrum }: Inversion): number {
  return applied(functional, { column: 0, width: spectrum.length / 2, real: 0, from: 0, step: 0 }, spectrum);
}

/** Losses within `blur` of VaR count as equal to it. */
function partsOf({ transform }: Pass, law: Inversion, tail: number, loss: number, blur: number): Parts {
  const { book } = transform;
  const unit = law.contour.unit ?? 0;
  const beyond = law.tailFunctional(loss + blur);
  const near =
    blur > 0
      ? law.tailFunctional(loss - blur - unit).map((value, at) => value - beyond[at])
      : law.densityFunctional(loss);
  const density = blur > 0 ? valueOf(near, law) : law.density(loss);
  const { rows, factors } = transform.allocate([beyond, near]);
  const ofCertain = [valueOf(beyond, law), valueOf(near, law)];
  book.el.forEach((el, row) => isCertain(book, row) && rows.forEach((values, f) => (values[row] = el * ofCertain[f])));
  // What the losses beyond VaR leave of the tail's probability is made up from those at it.
  const fromVar = density > 0 ? (tail - law.exceedance(loss + blur)) / density : 0;
  const inTail = ([first, second]: Float64Array[], mass: number): Float64Array =>
    first.map((value, i) => (value + fromVar * second[i]) / mass);
  return {
    var: rows[1].map((value) => (density > 0 ? value / density : 0)),
    es: inTail(rows, tail),
    factors: inTail(factors, ofCertain[0] + fromVar * ofCertain[1]),
  };
}

/** Keeps each part within what its row can lose, and spreads what is left of the error so that they sum to the total. */
function summingTo(book: Book, parts: Float64Array, total: number): Float64Array {
  const isFixed = (row: number): boolean => !book.lgdFactor && isCertain(book, row);
  const most = parts.map((_, row) =>
    book.lgdFactor ? Infinity : largestOf(book, book.severity, row) * loansOf(book, row),
  );
  const values = parts.map((value, row) => (isFixed(row) ? book.el[row] : clamp(value, 0, most[row])));
  const gap = total - sum(values);
  // A part that is at either of its limits is known, and takes none of the gap.
  const room = values.map((value, row) => (isFixed(row) || value === 0 ? 0 : value * (1 - value / most[row])));
  const share = clamp(gap / sum(room) || 0, -1, 1);
  return values.map((value, row) => value + share * room[row]);
}

/** `book` has the true severities, where those of the approximation's own book are rounded. */
function rescaled(book: Book, own: Book, parts: Float64Array): Float64Array {
  return book === own ? parts : parts.map((value, row) => value && (value * book.severity[row]) / own.severity[row]);
}

/** The contributions under the rounded book's tail, in the true severities. Their sums correct VaR and ES. */
export function roundedParts(book: Book, approximation: Approximation, tail: number, loss: number): Parts {
  const parts = partsOf(approximation.fine, approximation.fine.law, tail, loss, 0);
  const own = approximation.book;
  return { ...parts, var: rescaled(book, own, parts.var), es: rescaled(book, own, parts.es) };
}

export interface Allocating {
  readonly book: Book;
  readonly approximation: Approximation;
  readonly tail: number;
  /** The VaR of the approximation's own book, and how far that book's losses may be from the true ones. */
  readonly loss: number;
  readonly shift: number;
  readonly totals: { readonly var: number; readonly es: number };
  /** `roundedParts`, if known. */
  readonly parts?: Parts;
}

function allocatedOnce({ book, approximation, tail, loss, shift, totals, parts }: Allocating): TailAllocation {
  const { coarse, resolution, isSampled } = approximation;
  const fine = parts ?? roundedParts(book, approximation, tail, loss);
  const blur = resolution.unit ? resolution.unit * Math.floor(shift / resolution.unit) : 0;
  const rough = partsOf(coarse, coarse.lowered(), tail, loss, blur);
  const shares = (measure: "var" | "es"): Shares => {
    const value = summingTo(book, fine[measure], totals[measure]);
    const other = rescaled(book, approximation.book, rough[measure]);
    const error = value.map((own, row) => Math.abs(own - other[row]) + Math.abs(own - fine[measure][row]));
    // One difference can vanish by chance, so no error is put below the mean one. Half a sample differs by one standard error.
    const mean = sum(error) / totals[measure] || 0;
    const isKnown = (row: number): boolean => !book.lgdFactor && isCertain(book, row);
    return {
      value,
      error: error.map((own, row) => (isKnown(row) ? 0 : (isSampled ? 2 : 1) * Math.max(own, mean * value[row]))),
    };
  };
  return { var: shares("var"), es: shares("es"), factors: fine.factors };
}

/** The largest error of a row's contribution, relative to it.  */
export function worstError({ value, error }: Shares): number {
  const least = NEGLIGIBLE * sum(value);
  return error.reduce((worst, own, row) => Math.max(worst, own / Math.max(value[row], least) || 0), 0);
}

/** Contributions can need more than the figures that they sum to. Those figures stay as they are. */
export function allocationOf(allocating: Allocating): TailAllocation {
  let { approximation } = allocating;
  let best = allocatedOnce(allocating);
  const first = approximation.work / 2;
  for (let round = 0; round < MOST_REFINEMENTS && worstError(best.es) > AIM && !allocating.parts; round++) {
    const budget = budgetFor(worstError(best.es) > ES_SHARE_LIMIT ? Infinity : LIMIT, first);
    const { frequencies, step, batches, unit } = approximation.resolution;
    const more = unit ? frequencies : Math.min(MOST_FREQUENCIES, 2 * frequencies);
    if (approximation.isSampled && 3 * approximation.work > budget) break;
    approximation = approximation.with(
      approximation.isSampled ? { batches: 3 * batches } : { frequencies: more, step: step / COARSER },
    );
    if (!isWithin(approximation, budget)) break;
    const next = allocatedOnce({ ...allocating, approximation });
    if (worstError(next.es) < worstError(best.es)) best = next;
  }
  return best;
}
