// The two questions that are put to an approximation, with bounds on the answers: VaR and ES at a level, and the
// probability of exceeding a loss with the expected loss above it.
import { findRoot, firstIndex } from "../../numerics/roots";
import { clamp } from "../../numerics/sums";
import type { Estimate } from "../../statistics/sample";
import { type Approximation, type Errors, type Figure, totalOf } from "./approximation";
import { type Inversion, TRUSTED } from "./inversion";
import type { Assessment, Question } from "./refinement";

/** A tail probability that is above 1 − α by less than this share, and less than its error, counts as equal to it. */
export const TIE = 1e-6;
/** A probability is held to this multiple of the relative error of a VaR, as a tail falls about so much faster. */
const ELASTICITY = 5;
/** Smaller probabilities are held to the same absolute error as these. */
const LEAST_ABOVE = 2e-7;
const LEAST_BELOW = 0.01;
const SCAN_POINTS = 24;

export const within = (value: number, error: number): Estimate => ({ value, low: value - error, high: value + error });

/** The smallest loss that is exceeded with no more than this probability. Infinite if that is out of reach. */
export function quantileOf(law: Inversion, tail: number): number {
  const { period, unit } = law.contour;
  const { certainLoss, lgdFactors } = law.total;
  const reach = TRUSTED * period;
  const [bottom, top] = [lgdFactors.points.length > 1 ? 0 : certainLoss, certainLoss + reach];
  const surplus = (loss: number): number => law.exceedance(loss) - tail;
  if (unit) {
    const count = Math.floor(reach / unit);
    const index = firstIndex(count, (n) => surplus(certainLoss + n * unit) <= 0);
    return index < count ? certainLoss + index * unit : Infinity;
  }
  // A filtered law need not be monotonic. The highest crossing is furthest from where it rings.
  let high =
    bottom === 0 && certainLoss > 0 ? top * Math.min(10, lgdFactors.points[lgdFactors.points.length - 1]) : top;
  const spacing = (high - bottom) / SCAN_POINTS;
  if (surplus(high) > 0) return Infinity;
  for (let i = 0; i < SCAN_POINTS; i++, high -= spacing) {
    if (surplus(high - spacing) > 0) return findRoot(surplus, high - spacing, high, 1e-12 * period);
  }
  return bottom;
}

/**
 * The true CDF is monotonic, so any loss at which even the worst error leaves the tail probability on one side of its
 * target is a bound on VaR. This looks outwards for the nearest.
 */
function boundOn(approximation: Approximation, tail: number, from: number, firstStep: number, side: 1 | -1): number {
  const { law } = approximation.fine;
  const { period, unit } = approximation.resolution;
  const floor = approximation.book.lgdFactor ? 0 : approximation.book.certainLoss;
  for (let step = unit ? 0 : firstStep; step < period; step = unit ? Math.max(unit, 2 * step) : 1.5 * step) {
    const bound = from + side * step;
    if (bound <= floor && side < 0) return floor;
    const probe = unit && side < 0 ? bound - unit : bound;
    const margin = side * (tail - law.exceedance(probe));
    if (margin >= 0 && margin >= totalOf(approximation.errors("exceedance", probe))) return bound;
  }
  return side < 0 ? floor : Infinity;
}

function combined(a: Errors, aWeight: number, b: Errors, bWeight: number): Errors {
  const part = (source: keyof Errors): number => Math.max(a[source] * aWeight, b[source] * bWeight);
  return {
    filter: part("filter"),
    steps: part("steps"),
    grids: part("grids"),
    sampling: part("sampling"),
    reach: part("reach"),
    rounding: part("rounding"),
  };
}

export interface TailAnswer extends Assessment {
  readonly var: Estimate;
  readonly es: Estimate;
}

/** The VaR of the fine law. On a lattice, a tie within the error goes to the lower point. */
function valueAtRisk(approximation: Approximation, tail: number): number {
  const { book, resolution, fine } = approximation;
  const farthest = book.certainLoss + TRUSTED * resolution.period;
  const at = (probability: number): number => {
    const quantile = quantileOf(fine.law, probability);
    return quantile < Infinity ? quantile : farthest;
  };
  if (!resolution.unit) return at(tail);
  const tied = at(tail * (1 + TIE));
  return fine.law.exceedance(tied) - tail > totalOf(approximation.errors("exceedance", tied)) ? at(tail) : tied;
}

function assessTail(approximation: Approximation, tail: number): TailAnswer {
  const { book, resolution, fine } = approximation;
  const { unit, period, frequencies } = resolution;
  const value = valueAtRisk(approximation, tail);
  const ofTail = approximation.errors("exceedance", value);
  const tailError = totalOf(ofTail);
  const firstStep = clamp((1.05 * tailError) / Math.abs(fine.law.density(value)), 1e-12 * period, period / frequencies);
  const low = boundOn(approximation, tail, value, firstStep, -1);
  const high = boundOn(approximation, tail, value, firstStep, 1);

  // x + E[(L − x)⁺]/(1 − α) is least at the true VaR, and between the two its slope is within the error of 0.
  const ofExcess = approximation.errors("excess", value);
  const shortfall = value + fine.law.excess(value) / tail;
  const excessError = totalOf(ofExcess) / tail;
  const width = Math.max(value - low, Math.min(high, shortfall + excessError) - value);
  const shortfallError = excessError + (width * tailError) / tail;

  // Errors are relative to the part of the loss that is not certain.
  const floor = book.lgdFactor ? 0 : book.certainLoss;
  const varScale = Math.max(value - floor, unit ?? 1e-12 * period);
  const shortfallScale = Math.max(shortfall - floor, varScale);
  const varError = unit && tailError <= TIE * tail ? 0 : width / varScale;
  return {
    var: { value, low, high: Math.max(value, Math.min(high, shortfall + shortfallError)) },
    es: within(shortfall, shortfallError),
    error: Math.max(varError, shortfallError / shortfallScale),
    sources: combined(ofTail, varError / tailError, ofExcess, 1 / (tail * shortfallScale)),
  };
}

export function tailQuestion(tail: number): Question<TailAnswer> {
  return {
    locate: (law) => ({ loss: quantileOf(law, tail), above: tail }),
    assess: (approximation) => assessTail(approximation, tail),
  };
}

export function exceedanceOf(approximation: Approximation, loss: number): Estimate {
  const value = approximation.fine.law.exceedance(loss);
  const error = totalOf(approximation.errors("exceedance", loss));
  return { value: clamp(value, 0, 1), low: clamp(value - error, 0, 1), high: clamp(value + error, 0, 1) };
}

export interface LossAnswer extends Assessment {
  readonly estimate: Estimate;
}

/** The error of a figure at a loss, on the scale of that of a VaR. */
export function errorOf(figure: Figure, { value, low, high }: Estimate, loss: number): number {
  const ofProbability = value < 0.5 ? Math.max(value, LEAST_ABOVE) : Math.max(1 - value, LEAST_BELOW);
  const scale = figure === "excess" ? Math.max(value, LEAST_ABOVE * loss) : ofProbability;
  return Math.max(value - low, high - value) / (ELASTICITY * scale);
}

function excessOf(approximation: Approximation, loss: number): Estimate {
  const value = Math.max(0, approximation.fine.law.excess(loss));
  const error = totalOf(approximation.errors("excess", loss));
  return { value, low: Math.max(0, value - error), high: value + error };
}

export function lossQuestion(figure: Figure, loss: number): Question<LossAnswer> {
  return {
    locate: (law) => ({ loss, above: clamp(law.exceedance(loss), LEAST_ABOVE, 1 - LEAST_BELOW) }),
    assess(approximation) {
      const estimate = (figure === "excess" ? excessOf : exceedanceOf)(approximation, loss);
      return { estimate, sources: approximation.errors(figure, loss), error: errorOf(figure, estimate, loss) };
    },
  };
}
