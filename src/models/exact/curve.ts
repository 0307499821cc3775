// The loss exceedance curve, with bounds. A series that is made for the tail blurs the body, so the lower points are read
// from series of shorter periods.
import type { Estimate } from "../../statistics/sample";
import { type CurvePoint, exactly } from "../result";
import { AccuracyError } from "./accuracy";
import { type Approximation, PERIOD_OVER_LOSS } from "./approximation";
import type { Book } from "./book";
import { TRUSTED } from "./inversion";
import { quantileOf } from "./questions";
import { firstApproximation, isWithin } from "./refinement";
import { anyDefault, exceedanceWithin, type TailSolution } from "./solution";

const STEPS = 60;
/** The curve starts near the START quantile, and ends where BEYOND times the highest level's tail probability is left. */
const START = 0.001;
const BEYOND = 0.1;
/** Bounds that are this share of a point's probability apart are finer than a chart shows. */
const FINE_ENOUGH = 0.02;
/** A shorter period is tried once the loss has fallen to this share of the last one's. */
const SHORTER = 0.4;
const BODY_STEP = 1.3;

const widthOf = ({ low, high }: Estimate): number => high - low;

function bodyApproximation(book: Book, loss: number, above: number, budget: number): Approximation | undefined {
  const approximation = firstApproximation(book, loss, Math.min(0.3, Math.max(above, 1e-6)), {
    step: BODY_STEP,
  });
  return isWithin(approximation, budget) ? approximation : undefined;
}

/** The narrower of an estimate and that of a shorter period, which a large loan's random LGD can put out of reach. */
function improved(estimate: Estimate, body: Approximation | undefined, loss: number): Estimate {
  try {
    const other = body && exceedanceWithin(body, loss, 0);
    return other && widthOf(other) < widthOf(estimate) ? other : estimate;
  } catch (error) {
    if (error instanceof AccuracyError) return estimate;
    throw error;
  }
}

/** The true curve falls, so a bound at one point also holds for those on one side of it. */
function monotonic(losses: number[], estimates: Estimate[]): CurvePoint[] {
  const lows = estimates.map(({ low }) => low);
  for (let i = lows.length - 2; i >= 0; i--) lows[i] = Math.max(lows[i], lows[i + 1]);
  let [value, high] = [1, 1];
  return losses.map((loss, i) => {
    high = Math.max(lows[i], Math.min(high, estimates[i].high));
    value = Math.max(lows[i], Math.min(value, high, estimates[i].value));
    return { loss, exceedance: { value, low: lows[i], high } };
  });
}

/** `solution` is that of the highest confidence level. */
export function lossCurve(book: Book, tail: number, solution: TailSolution): CurvePoint[] {
  const { allocating } = solution;
  if (!allocating)
    return [{ loss: solution.var.value, exceedance: book.mean > book.certainLoss ? anyDefault(book) : exactly(0) }];
  const { approximation, shift } = allocating;
  const { law } = approximation.fine;
  const { period, unit } = law.contour;
  const floor = book.lgdFactor ? 0 : book.certainLoss;
  const farthest = book.certainLoss + Math.min(TRUSTED * period, book.lgdFactor ? Infinity : book.largestLoss);
  const to = Math.max(solution.var.value, Math.min(quantileOf(law, BEYOND * tail), farthest));
  const start = quantileOf(law, 1 - Math.min(START, 1 - tail));
  const isResolved = start < to && (unit !== undefined || start - floor > 0.3 * (to - floor));
  const from = isResolved ? start : floor + (to - floor) / (STEPS + 1);
  const losses = Array.from({ length: STEPS + 1 }, (_, i) => from + ((to - from) * i) / STEPS);

  const estimates = new Array<Estimate>(losses.length);
  let body: Approximation | undefined;
  let centre = period / PERIOD_OVER_LOSS;
  for (let i = STEPS; i >= 0; i--) {
    let best = improved(exceedanceWithin(approximation, losses[i], shift), body, losses[i]);
    if (!unit && widthOf(best) > FINE_ENOUGH * best.value && losses[i] - floor < SHORTER * centre) {
      centre = losses[i] - floor;
      body = bodyApproximation(book, floor + 0.75 * centre, best.value, 3e7 + approximation.work) ?? body;
      best = improved(best, body, losses[i]);
    }
    estimates[i] = best;
  }
  return monotonic(losses, estimates);
}
