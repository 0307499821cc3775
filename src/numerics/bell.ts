import { LOG_SQRT_2PI } from "./normal";
import { integrate } from "./quadrature";
import { findIncreasingRoot } from "./roots";
import { clamp } from "./sums";

/** Past this many standard deviations a normal density underflows. */
export const FARTHEST_SCORE = 39;

const RUNG = 3;
/** What lies this much further out than the bulk of an integrand, in squared scores, is below 1e-15 of it. */
const FAR_ENOUGH = 70;
/** The most that a guide may change within one panel. */
const WIDEST_STEP = 8;

type Guide = (x: number) => number;

/** What the quadrature should know of the factor g that a bell is multiplied by. */
export interface Hints {
  /** A normal score, which may jump or be infinite: g falls off like Φ(guide), Φ(−guide) or φ(guide). */
  readonly guide?: Guide;
  /** Where g is not smooth, or the guide turns. */
  readonly kinks?: readonly number[];
  /** An absolute error that does not matter. Give it only if |g| ≤ 1 and the bell has area 1. */
  readonly negligible?: number;
  readonly relative?: number;
}

interface Point {
  readonly x: number;
  readonly guide: number;
}

/** The points strictly between a and b that close in on the stretch where the guide runs from −reach to reach. */
function closeIn(guide: Guide, a: Point, b: Point, reach: number): Point[] {
  const level = (point: Point): number => clamp(point.guide, -reach, reach);
  const x = (a.x + b.x) / 2;
  const isSteep = level(a) !== level(b) && Math.abs(a.guide - b.guide) > WIDEST_STEP;
  if (!isSteep || x === a.x || x === b.x) return [];
  const middle = { x, guide: guide(x) };
  const points = [a, ...closeIn(guide, a, middle, reach), middle, ...closeIn(guide, middle, b, reach), b];
  return points
    .slice(1, -1)
    .filter((point, i) => level(point) !== level(points[i]) || level(point) !== level(points[i + 2]));
}

/** A log-concave weight, against which integrals keep their relative accuracy however far out their bulk lies. */
export class Bell {
  private readonly rungs = new Map<number, number>();

  /** `centre` is at or near the mode, and `width` roughly the standard deviation. */
  constructor(
    readonly logHeight: (x: number) => number,
    readonly centre: number,
    readonly width: number,
  ) {}

  /** Roughly where the bell has fallen as far as a normal density has at `score`. */
  at(score: number): number {
    if (score === 0) return this.centre;
    let x = this.rungs.get(score);
    if (x === undefined) {
      const { logHeight, centre, width } = this;
      const top = logHeight(centre);
      const step = Math.sign(score) * width;
      const overshoot = (widths: number): number =>
        Math.sqrt(2 * clamp(top - logHeight(centre + step * widths), 0, 1e6)) - Math.abs(score);
      x = centre + step * findIncreasingRoot(overshoot, 0, Math.abs(score), 1e-3);
      this.rungs.set(score, x);
    }
    return x;
  }

  /** Points across the whole bell, a few standard deviations apart. */
  ladder(): number[] {
    return Array.from({ length: (2 * FARTHEST_SCORE) / RUNG + 1 }, (_, i) => this.at(i * RUNG - FARTHEST_SCORE));
  }

  /** The same bell with area 1. */
  normalised(): Bell {
    const logArea = Math.log(this.integral(() => 1));
    const bell = new Bell((x) => this.logHeight(x) - logArea, this.centre, this.width);
    this.rungs.forEach((x, score) => bell.rungs.set(score, x));
    return bell;
  }

  /** ∫ exp(logHeight(x)) · g(x) dx, to about 13 digits where g is smooth and 10 where it is not. */
  integral(
    g: (x: number) => number,
    { guide = () => 0, kinks = [], negligible, relative = 1e-10 }: Hints = {},
  ): number {
    const integrand = (x: number): number => {
      const height = Math.exp(this.logHeight(x));
      return height > 0 ? height * g(x) : 0;
    };
    const [rungs, reach] = this.climb(guide, negligible);
    const inside = kinks.filter((x) => x > rungs[0].x && x < rungs[rungs.length - 1].x);
    const points = [...rungs, ...inside.map((x) => ({ x, guide: guide(x) }))].sort((a, b) => a.x - b.x);
    const breaks = points
      .flatMap((point, i) => (i === 0 ? [point] : [...closeIn(guide, points[i - 1], point, reach), point]))
      .map(({ x }) => x);
    return integrate(integrand, breaks, { relative, absolute: negligible });
  }

  /** Climbs outwards until the bell alone is negligible beside the best product of bell and guide met so far. */
  private climb(guide: Guide, negligible: number | undefined): [rungs: Point[], reach: number] {
    const pointAt = (score: number): Point => ({ x: this.at(score), guide: guide(this.at(score)) });
    const rungs = [pointAt(0)];
    const squared = negligible === undefined ? rungs[0].guide ** 2 + FAR_ENOUGH : 6 - 2 * Math.log(negligible);
    let reach = Math.min(FARTHEST_SCORE, Math.sqrt(squared));
    for (let score = RUNG; score - RUNG < reach; score += RUNG) {
      rungs.unshift(pointAt(-score));
      rungs.push(pointAt(score));
      if (negligible !== undefined) continue;
      for (const [outer, inner] of [rungs.slice(0, 2), rungs.slice(-2).reverse()]) {
        const least = outer.guide < 0 === inner.guide < 0 ? outer.guide : 0;
        reach = Math.min(reach, Math.sqrt(score ** 2 + least ** 2 + FAR_ENOUGH));
      }
    }
    return [rungs, reach];
  }
}

export const STANDARD_NORMAL = new Bell((x) => -0.5 * x * x - LOG_SQRT_2PI, 0, 1);

/** eˣ − 1 − x, the building block of most bells, without the cancellation near 0. */
export function expRemainder(x: number): number {
  if (Math.abs(x) > 0.03) return Math.expm1(x) - x;
  return x * x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x * (1 / 720 + x * (1 / 5040 + x / 40320))))));
}
