// Answers a question about a book by the first method that is accurate enough: a filtered series or the book's own
// lattice, then a lattice to which it is rounded, then a longer series.
import { clamp, sum, sumOf } from "../../numerics/sums";
import type { Estimate } from "../../statistics/sample";
import { exactly } from "../result";
import { AccuracyError, AIM, GOOD, LIMIT } from "./accuracy";
import { type Allocating, roundedParts } from "./allocation";
import { Approximation, COARSER, type Figure, PERIOD_OVER_LOSS } from "./approximation";
import type { Book } from "./book";
import { latticeFloor, TRUSTED } from "./inversion";
import { quadratureOf } from "./quadrature";
import {
  errorOf,
  exceedanceOf,
  type LossAnswer,
  lossQuestion,
  type TailAnswer,
  tailQuestion,
  TIE,
  within,
} from "./questions";
import {
  type Assessment,
  budgetFor,
  CAUSES,
  firstApproximation,
  isWithin,
  MOST_FREQUENCIES,
  onLattice,
  type Question,
  refine,
  type Refined,
  sourcesBySize,
} from "./refinement";
import { type Rounded, roundedBook } from "./rounding";
import { tailStateOf } from "./tail-state";
import { Transform } from "./transform";

/** A series that has not converged with this many frequencies is ringing at atoms. */
const SHORT_SERIES = 1024;
/** Each atom whose true loss is looked up takes a second pass. */
const MOST_ATOMS = 4;

/** The probability that any obligor defaults: 1 less the transform at z = −∞. */
export function anyDefault(book: Book): Estimate {
  if (book.largestLoss === 0) return exactly(0);
  const state = tailStateOf(book, 0.01, book.largestLoss);
  const [coarse, fine] = [0.5 * COARSER, 0.5].map((step) => {
    const fineness = { step, below: 1e-3, above: 1e-4, detail: book.largestLoss, batches: 2, replicates: 8 };
    const transform = new Transform(book, quadratureOf(book, state, fineness), { period: Infinity, frequencies: 1 }, 0);
    const spectra = transform.spectra([{ column: 0, width: 1, real: -1e300, from: 0, step: 0 }]);
    return spectra.map(([none]) => 1 - none);
  });
  const value = sum(fine) / fine.length;
  const spread = Math.sqrt(sumOf(fine.length, (i) => (fine[i] - value) ** 2) / fine.length);
  return within(value, 2 * Math.abs(sum(coarse) / coarse.length - value) + 1.5 * spread + 1e-14);
}

/** A question's answer on the book rounded to a lattice, where that promises a much smaller error than `error`. */
function onRoundedLattice<Answer extends Assessment>(
  { approximation, error }: Refined<Answer>,
  question: Question<Answer>,
  first: number,
): (Refined<Answer> & Rounded) | undefined {
  const { book, resolution } = approximation;
  const loss = resolution.period / PERIOD_OVER_LOSS;
  let chosen: { rounded: Rounded; start: Approximation } | undefined;
  for (let frequencies = 2 * SHORT_SERIES; frequencies <= MOST_FREQUENCIES / 2; frequencies *= 2) {
    const shift = chosen ? chosen.rounded.shift / loss : Infinity;
    const rounded =
      shift > AIM && roundedBook(book, TRUSTED * resolution.period, resolution.period / (2 * frequencies));
    if (!rounded) break;
    const start = new Approximation(rounded.book, rounded.unit, {
      ...resolution,
      ...onLattice(rounded.unit, resolution.period),
    });
    if (!isWithin(start, budgetFor(shift, first) / 2)) break;
    if (rounded.shift / loss < shift) chosen = { rounded, start };
  }
  if (!chosen || chosen.rounded.shift > Math.min(error / 2, LIMIT) * loss) return undefined;
  const answer = refine(chosen.start, question, { first: chosen.start.work / 2 });
  const isCovered = answer.approximation.resolution.period === chosen.start.resolution.period;
  return isCovered ? { ...answer, ...chosen.rounded } : undefined;
}

/** `corrected` turns an answer for the rounded book into one for the true book. */
function solve<Answer extends Assessment>(
  start: Approximation,
  question: Question<Answer>,
  corrected: (answer: Refined<Answer> & Rounded) => Refined<Answer>,
  aim?: number,
): Refined<Answer> {
  const first = start.work;
  let best = refine(start, question, { first, aim, mostFrequencies: SHORT_SERIES });
  const [source] = sourcesBySize(best.sources);
  if (best.error > (aim ?? AIM) && (source === "filter" || source === "steps")) {
    const rounded = best.error > GOOD ? onRoundedLattice(best, question, first) : undefined;
    const other = rounded && corrected(rounded);
    best = other && other.error <= LIMIT ? other : refine(best.approximation, question, { first, aim });
  }
  if (best.error <= LIMIT) return best;
  throw new AccuracyError(CAUSES[sourcesBySize(best.sources)[0]]);
}

export interface TailSolution {
  readonly var: Estimate;
  readonly es: Estimate;
  /** Absent where VaR is the certain loss, as defaults are rarer than the tail. */
  readonly allocating?: Allocating;
}

type Corrected = TailAnswer & Partial<Pick<Allocating, "loss" | "shift" | "parts">>;

/**
 * The rounded book's tail, valued at the true severities. That gives the true VaR and ES unless rounding has changed the
 * order of the losses near VaR, and the bounds allow for such a change.
 */
function correctedTail(book: Book, tail: number, answer: Refined<TailAnswer> & Rounded): Refined<Corrected> {
  const { approximation, shift, unit } = answer;
  const { law } = approximation.fine;
  const loss = answer.var.value;
  const parts = roundedParts(book, approximation, tail, loss);
  const [low, high] = [answer.var.low - shift, answer.var.high + shift];
  const value = clamp(sum(parts.var), low, high);
  const near = law.exceedance(loss - 2 * shift - unit) - law.exceedance(loss + 2 * shift);
  const shortfall = within(sum(parts.es), answer.es.high - answer.es.value);
  const es = { ...shortfall, high: shortfall.high + 2 * shift * clamp(near / tail, 0, 1) };
  const error = answer.error + (shift + Math.abs(value - loss)) / (value - book.certainLoss);
  return { ...answer, var: { value, low, high }, es, error, loss, shift, parts };
}

/** Puts a VaR from a filtered series on the book's lattice, where the true one lies. */
function snapped(estimate: Estimate, { book, lattice, resolution }: Approximation): Estimate {
  if (!lattice || resolution.unit || book.lgdFactor) return estimate;
  const value = book.certainLoss + lattice * Math.round((estimate.value - book.certainLoss) / lattice);
  return { value, low: Math.min(value, estimate.low), high: Math.max(value, estimate.high) };
}

/** VaR and ES where the obligors lose nothing at all with at least the confidence asked for. */
function tailAtNoLoss(book: Book, tail: number): TailSolution | undefined {
  const { certainLoss, mean, lgdFactor, obligors, portfolio } = book;
  if (lgdFactor && certainLoss > 0) return undefined;
  if (obligors.members.some((row) => portfolio.pd[row] > tail * (1 + TIE))) return undefined;
  const { value, low, high } = anyDefault(book);
  if (low > tail || value > tail * (1 + TIE) || high > tail * (1 + 10 * TIE)) return undefined;
  const shortfall = certainLoss + (mean - certainLoss) / tail;
  return { var: exactly(certainLoss), es: within(shortfall, 1e-12 * shortfall) };
}

/** `start` gives the first approximation, if one is needed. */
export function solveTail(book: Book, tail: number, start: () => Approximation, aim?: number): TailSolution {
  const atNoLoss = tailAtNoLoss(book, tail);
  if (atNoLoss) return atNoLoss;
  const answer = solve<Corrected>(start(), tailQuestion(tail), (rounded) => correctedTail(book, tail, rounded), aim);
  const { approximation, es, loss = answer.var.value, shift = 0, parts } = answer;
  const valueAtRisk = snapped(answer.var, approximation);
  const totals = { var: valueAtRisk.value, es: es.value };
  return { var: valueAtRisk, es, allocating: { book, approximation, tail, loss, shift, totals, parts } };
}

/** P(L > loss) by an approximation whose book's losses are within `shift` of the true ones. */
export function exceedanceWithin(approximation: Approximation, loss: number, shift: number): Estimate {
  const own = exceedanceOf(approximation, loss);
  if (shift === 0) return own;
  const [below, above] = [loss - shift, loss + shift].map((each) => exceedanceOf(approximation, each));
  return { value: own.value, low: above.low, high: below.high };
}

/** As `exceedanceWithin`, with each atom near the loss put on its true side, where one set of defaults makes it. */
function exceedanceByAtoms(
  book: Book,
  { approximation, shift, unit }: Refined<Assessment> & Rounded,
  loss: number,
): Estimate {
  const { law } = approximation.fine;
  const rounded = approximation.book.severity;
  const last = book.certainLoss + latticeFloor(loss + shift - book.certainLoss, unit);
  let { value, low, high } = exceedanceOf(approximation, last);
  for (let atom = last, resolved = 0; atom > loss - shift - unit / 2; atom -= unit) {
    const mass = Math.max(0, law.density(atom) * unit);
    const parts =
      mass > TIE * value && resolved++ < MOST_ATOMS ? roundedParts(book, approximation, 1, atom).var : undefined;
    const defaults = parts?.map((part, row) => (rounded[row] === book.severity[row] ? 0 : part / book.severity[row]));
    const isKnown = defaults?.every((count) => Math.abs(count - Math.round(count)) < 1e-5);
    const error =
      defaults && isKnown
        ? sumOf(defaults.length, (row) => Math.round(defaults[row]) * (book.severity[row] - rounded[row]))
        : 0;
    const isAbove = atom + error > loss * (1 + 1e-9);
    if (isAbove) value += mass;
    if (isAbove && isKnown) low += mass;
    if (isAbove || !isKnown) high += mass;
  }
  return { value, low, high };
}

/** Rounding moves E[(L − loss)⁺] by at most the mean rounding error, and the largest one times the chance that it counts. */
function excessOfRounded(book: Book, answer: Refined<LossAnswer> & Rounded, loss: number): Estimate {
  const { el, portfolio } = book;
  const moved = (row: number): number => Math.abs(el[row] - answer.book.el[row]);
  const largest = sumOf(el.length, (row) => moved(row) && moved(row) / portfolio.pd[row]);
  const counts = exceedanceOf(answer.approximation, loss - answer.shift).high;
  const { value, high } = answer.estimate;
  return within(value, high - value + Math.min(sumOf(el.length, moved), largest * counts));
}

/** P(L > loss) or E[(L − loss)⁺]. */
export function solveAtLoss(book: Book, figure: Figure, loss: number): Estimate {
  const { certainLoss, largestLoss, mean, lgdFactor } = book;
  const floor = lgdFactor ? 0 : certainLoss;
  const most = (certainLoss + largestLoss) * (lgdFactor ? (lgdFactor.max ?? Infinity) : 1);
  const slack = 1e-12 * Math.abs(loss);
  if (loss <= floor + slack) {
    if (figure === "excess") return exactly(mean - loss);
    return loss < floor - slack || floor < certainLoss ? exactly(1) : anyDefault(book);
  }
  if (mean === 0 || loss >= most - slack) return exactly(0);
  return solve(firstApproximation(book, loss, 0.001), lossQuestion(figure, loss), (answer) => {
    const estimate = (figure === "excess" ? excessOfRounded : exceedanceByAtoms)(book, answer, loss);
    return { ...answer, estimate, error: errorOf(figure, estimate, loss) };
  }).estimate;
}
