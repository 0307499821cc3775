// Integrals of a function against a log-concave weight, such as the normal density. In the tail of a loss distribution
// the integrand's mass can lie many standard deviations from the weight's mode, or within a narrow step. The
// breakpoints of the adaptive quadrature are placed so that it misses neither.
import { LOG_SQRT_2PI } from "./normal";
import { integrate } from "./quadrature";
import { findIncreasingRoot } from "./roots";
import { clamp } from "./sums";

/** Past this many standard deviations a normal density underflows. */
export const FARTHEST_SCORE = 39;

/** The distance between the initial breakpoints, in normal scores. */
const SCORE_SPACING = 3;
/**
 * The integral is truncated where the squared score exceeds that of its bulk by this. The rest is below 1e-15 of it.
 */
const TRUNCATION_MARGIN = 70;
/** The most that the tail score may change within one panel. */
const MAX_SCORE_CHANGE = 8;

type TailScore = (x: number) => number;

/** What the quadrature should know of the function g that is integrated against the weight. */
export interface IntegrandHints {
  /** A normal score s(x) such that g decays like Φ(s), Φ(−s) or φ(s). It may jump or be infinite. */
  readonly tailScore?: TailScore;
  /** The points where g is not smooth, or where the tail score has a turning point. */
  readonly kinks?: readonly number[];
  /** An absolute error that does not matter. Give it only if |g| ≤ 1 and the weight has area 1. */
  readonly negligible?: number;
  readonly relative?: number;
}

interface Point {
  readonly x: number;
  readonly tailScore: number;
}

/**
 * Further breakpoints strictly between a and b, found by bisection where the tail score changes too fast for one panel.
 * Stretches where it stays beyond ±cutoff get none.
 */
function bisectSteep(tailScore: TailScore, a: Point, b: Point, cutoff: number): Point[] {
  const clamped = (point: Point): number => clamp(point.tailScore, -cutoff, cutoff);
  const x = (a.x + b.x) / 2;
  const isSteep = clamped(a) !== clamped(b) && Math.abs(a.tailScore - b.tailScore) > MAX_SCORE_CHANGE;
  if (!isSteep || x === a.x || x === b.x) return [];
  const middle = { x, tailScore: tailScore(x) };
  const points = [
    a,
    ...bisectSteep(tailScore, a, middle, cutoff),
    middle,
    ...bisectSteep(tailScore, middle, b, cutoff),
    b,
  ];
  return points
    .slice(1, -1)
    .filter((point, i) => clamped(point) !== clamped(points[i]) || clamped(point) !== clamped(points[i + 2]));
}

/** A log-concave weight, against which integrals keep their relative accuracy however far out their bulk lies. */
export class LogConcaveWeight {
  private readonly pointsByScore = new Map<number, number>();

  /** `centre` is at or near the mode, and `width` roughly the standard deviation. */
  constructor(
    readonly logDensity: (x: number) => number,
    readonly centre: number,
    readonly width: number,
  ) {}

  /** Roughly the x at which the weight has fallen from its mode as far as a normal density has at `score`. */
  at(score: number): number {
    if (score === 0) return this.centre;
    let x = this.pointsByScore.get(score);
    if (x === undefined) {
      const { logDensity, centre, width } = this;
      const top = logDensity(centre);
      const step = Math.sign(score) * width;
      const objective = (widths: number): number =>
        Math.sqrt(2 * clamp(top - logDensity(centre + step * widths), 0, 1e6)) - Math.abs(score);
      x = centre + step * findIncreasingRoot(objective, 0, Math.abs(score), 1e-3);
      this.pointsByScore.set(score, x);
    }
    return x;
  }

  /** Breakpoints across the weight's whole range, a few standard deviations apart. */
  breakpoints(): number[] {
    return Array.from({ length: (2 * FARTHEST_SCORE) / SCORE_SPACING + 1 }, (_, i) =>
      this.at(i * SCORE_SPACING - FARTHEST_SCORE),
    );
  }

  /** The same weight, scaled to area 1. */
  normalised(): LogConcaveWeight {
    const logArea = Math.log(this.integral(() => 1));
    const weight = new LogConcaveWeight((x) => this.logDensity(x) - logArea, this.centre, this.width);
    this.pointsByScore.forEach((x, score) => weight.pointsByScore.set(score, x));
    return weight;
  }

  /** ∫ exp(logDensity(x)) · g(x) dx, to about 13 digits where g is smooth and 10 where it is not. */
  integral(
    g: (x: number) => number,
    { tailScore = () => 0, kinks = [], negligible, relative = 1e-10 }: IntegrandHints = {},
  ): number {
    const integrand = (x: number): number => {
      const density = Math.exp(this.logDensity(x));
      return density > 0 ? density * g(x) : 0;
    };
    const [breakpoints, cutoff] = this.breakpointsFor(tailScore, negligible);
    const inside = kinks.filter((x) => x > breakpoints[0].x && x < breakpoints[breakpoints.length - 1].x);
    const points = [...breakpoints, ...inside.map((x) => ({ x, tailScore: tailScore(x) }))].sort((a, b) => a.x - b.x);
    const breaks = points
      .flatMap((point, i) => (i === 0 ? [point] : [...bisectSteep(tailScore, points[i - 1], point, cutoff), point]))
      .map(({ x }) => x);
    return integrate(integrand, breaks, { relative, absolute: negligible });
  }

  /**
   * Adds breakpoints outwards from the mode, until the weight alone is negligible beside the largest value of the
   * integrand so far, as the tail score estimates it. Also gives the score at which the integral is truncated.
   */
  private breakpointsFor(tailScore: TailScore, negligible: number | undefined): [breakpoints: Point[], cutoff: number] {
    const pointAt = (score: number): Point => ({ x: this.at(score), tailScore: tailScore(this.at(score)) });
    const breakpoints = [pointAt(0)];
    const squared =
      negligible === undefined ? breakpoints[0].tailScore ** 2 + TRUNCATION_MARGIN : 6 - 2 * Math.log(negligible);
    let cutoff = Math.min(FARTHEST_SCORE, Math.sqrt(squared));
    for (let score = SCORE_SPACING; score - SCORE_SPACING < cutoff; score += SCORE_SPACING) {
      breakpoints.unshift(pointAt(-score));
      breakpoints.push(pointAt(score));
      if (negligible !== undefined) continue;
      for (const [outer, inner] of [breakpoints.slice(0, 2), breakpoints.slice(-2).reverse()]) {
        const least = outer.tailScore < 0 === inner.tailScore < 0 ? outer.tailScore : 0;
        cutoff = Math.min(cutoff, Math.sqrt(score ** 2 + least ** 2 + TRUNCATION_MARGIN));
      }
    }
    return [breakpoints, cutoff];
  }
}

export const STANDARD_NORMAL = new LogConcaveWeight((x) => -0.5 * x * x - LOG_SQRT_2PI, 0, 1);

/** eˣ − 1 − x, without the cancellation near 0. The log-densities of the gamma and binomial laws are built from it. */
export function expRemainder(x: number): number {
  if (Math.abs(x) > 0.03) return Math.expm1(x) - x;
  return x * x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x * (1 / 720 + x * (1 / 5040 + x / 40320))))));
}
