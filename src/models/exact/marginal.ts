// Marginal VaR of each row: the book's VaR less that without the row (Wehrspohn 2002, I.E.3). The transform without a
// row is the book's with one term exchanged, so one pass over the tables serves all the rows.
import { checkpoint } from "../../core/time-limit";
import { AccuracyError, GOOD } from "./accuracy";
import type { Approximation } from "./approximation";
import { type Book, isCertain, membersOf, without } from "./book";
import { stateCount } from "./conditional-pd";
import { applied, bandwidthOf, type Block, multiply } from "./contour";
import type { Inversion } from "./inversion";
import { divideRow, excessTransform, multiplyByPower, type Outcome, outcomesOf, setTerm } from "./large-obligors";
import { quantileOf, TIE } from "./questions";
import { firstApproximation } from "./refinement";
import { severityLaw } from "./severity";
import { solveTail, type TailSolution } from "./solution";

/** Of complex numbers in the joint transforms, and of steps of work. */
const MOST_CELLS = 20_000_000;
const MOST_WORK = 2e10;
/** A pool that can lose more than this share of VaR is not divided out, as its term may have underflowed. */
const LARGEST_POOL = 0.02;
/** Up to this share of VaR, a move is read from the slope and the curvature of the CDF. */
const SMALL_MOVE = 1e-3;
/** A row that moves VaR by more than this share gets a calculation of its own. */
const LARGE_MOVE = 0.1;
/** The most rows that may need one. */
const MOST_RECALCULATED = 300;

/** VaR and ES of a book that is part of a solved one. */
export function solvePart(part: Book, tail: number, whole: TailSolution): TailSolution {
  const resolution = whole.allocating?.shift === 0 ? whole.allocating.approximation.resolution : undefined;
  const loss = whole.var.value - (whole.allocating?.book.certainLoss ?? 0) + part.certainLoss;
  return solveTail(part, tail, () => firstApproximation(part, loss, tail, resolution), GOOD);
}

/** Exchanges an obligor's term in the joint transforms. */
class Exchanges {
  private readonly joints: { block: Block; tables: Float64Array[] }[] = [];

  constructor(private readonly approximation: Approximation) {
    approximation.fine.transform.forEachJoint((block, tables) =>
      this.joints.push({ block, tables: tables.map((table) => table.slice()) }),
    );
  }

  /** The change in the spectrum when this row of the obligor is left out. */
  change(obligor: number, row: number): Float64Array {
    checkpoint();
    const { book, quadrature, contour } = this.approximation.fine.transform;
    const sector = book.sectors.ofRow[row];
    const count = stateCount(quadrature.sectors[sector]);
    const outcomes = outcomesOf(book, obligor, quadrature.sectors[sector], new Float64Array(count));
    const lawOf = (rows: ArrayLike<number>): ReturnType<typeof severityLaw> =>
      severityLaw(book, rows, bandwidthOf(contour));
    const laws = outcomes.map(({ rows }) => lawOf(rows));
    const lawsWithout = outcomes.map(({ rows }) => lawOf(Array.from(rows).filter((other) => other !== row)));
    const change = new Float64Array(2 * contour.frequencies + 2);
    for (const { block, tables } of this.joints) {
      const [before, after] = [laws, lawsWithout].map((each) =>
        each.map((law) => excessTransform(law, block, new Float64Array(2 * block.width))),
      );
      const part = change.subarray(2 * block.column, 2 * (block.column + block.width));
      addChange(part, tables[sector], outcomes, before, after, book.obligors.loans[obligor]);
    }
    return change;
  }
}

/** Adds Σ joint · (new term/old term − 1) over the states. A pool's new term is 1. */
function addChange(
  change: Float64Array,
  joint: Float64Array,
  outcomes: Outcome[],
  before: Float64Array[],
  after: Float64Array[],
  loans: number,
): void {
  const [term, other] = [new Float64Array(change.length), new Float64Array(change.length)];
  const gaps = after.map((values, i) => values.map((value, at) => value - before[i][at]));
  for (let state = 0; state < outcomes[0].probabilities.length; state++) {
    setTerm(term, outcomes, before, state);
    if (loans > 1) {
      setTerm(other, [], [], state);
      multiplyByPower(other, term, loans);
      term.set(other);
      for (let at = 0; at < other.length; at++) other[at] = 1 - (at & 1) - other[at];
    } else {
      other.fill(0);
      outcomes.forEach(({ probabilities }, i) => {
        for (let at = 0; at < other.length; at++) other[at] += probabilities[state] * gaps[i][at];
      });
    }
    divideRow(joint, state, term);
    multiply(term, other, term, term.length / 2);
    for (let at = 0; at < term.length; at++) change[at] += term[at];
  }
}

/** Gives how far a change of the spectrum lowers VaR, or nothing if that is too far for this law to tell. */
function movesOf(law: Inversion, tail: number, loss: number): (change: Float64Array) => number | undefined {
  const { unit, period } = law.contour;
  const all = { column: 0, width: law.spectrum.length / 2, real: 0, from: 0, step: 0 };
  const hasLgdFactor = law.total.lgdFactors.points.length > 1;
  const width = SMALL_MOVE * (hasLgdFactor ? loss : loss - law.total.certainLoss);
  const [here, lower] = [loss, loss - width].map((at) => law.exceedanceFunctional(at));
  const [density, earlier] = [law.density(loss), law.density(loss - width)];
  return (change) => {
    const fall = -applied(here, all, change);
    if (!unit && fall < width * density) {
      const slope = density + (applied(lower, all, change) + fall) / width;
      return fall / (slope + ((earlier - density) * fall) / (2 * width * density));
    }
    const moved = law.of(law.spectrum.map((value, at) => value + change[at]));
    const move = loss - quantileOf(moved, unit ? tail * (1 + TIE) : tail);
    return unit || move < (LARGE_MOVE * period) / 3 ? move : undefined;
  };
}

export function marginalVars(book: Book, tail: number, whole: TailSolution): Float64Array {
  const { obligors, severity, lgdFactor } = book;
  const { allocating } = whole;
  const marginals = book.el.map((el, row) => (isCertain(book, row) ? el : 0));
  if (!allocating) return marginals;
  const { approximation, loss, shift } = allocating;
  const { transform, law } = approximation.fine;
  const cells = transform.states * law.contour.frequencies;
  const recalculated = lgdFactor ? [...marginals.keys()].filter((row) => marginals[row] > 0) : [];
  if (shift > 0) {
    recalculated.push(...obligors.members);
  } else {
    if (cells > MOST_CELLS || (4 * cells * obligors.members.length) / book.sectors.count > MOST_WORK) {
      throw new AccuracyError("its marginal risks would take too long");
    }
    const [exchanges, moveOf] = [new Exchanges(approximation), movesOf(law, tail, loss)];
    obligors.loans.forEach((loans, obligor) => {
      for (const row of membersOf(obligors, obligor)) {
        const isLargePool = loans > 1 && loans * severity[row] > LARGEST_POOL * (loss - book.certainLoss);
        const move = isLargePool ? undefined : moveOf(exchanges.change(obligor, row));
        if (move === undefined) recalculated.push(row);
        else marginals[row] = move;
      }
    });
  }
  if (recalculated.length > MOST_RECALCULATED) throw new AccuracyError("its marginal risks would take too long");
  for (const row of recalculated) {
    const part = without(book, (other) => other === row);
    marginals[row] = whole.var.value - solvePart(part, tail, whole).var.value;
  }
  return marginals.map((value) => Math.max(0, value));
}
