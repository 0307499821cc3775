// Chooses the points of a chart that get a label. Excel draws every label that it is given, even on top of another.
import { shortName } from "./columns";

export interface LabelledPoint {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** The heavier point keeps its label. */
  readonly weight: number;
}

const LONGEST = 28;
/** A letter's size in a chart as wide as the page, as a share of the range of the points and 0. It has a reserve. */
const LETTER = { width: 0.011, height: 0.09 };

/** Each point's label, shortened, or null where it would collide with that of a heavier point. */
export function spacedLabels(points: readonly LabelledPoint[]): (string | null)[] {
  const drawn = points.filter(({ x, y }) => Number.isFinite(x + y));
  const span = (values: number[]): number => Math.max(0, ...values) - Math.min(0, ...values) || 1;
  const [width, height] = [span(drawn.map(({ x }) => x)), span(drawn.map(({ y }) => y))];
  const letters = ({ text }: LabelledPoint): number => Math.min(LONGEST, text.length);
  const collide = (a: LabelledPoint, b: LabelledPoint): boolean =>
    Math.abs(a.x - b.x) < (width * LETTER.width * (letters(a) + letters(b))) / 2 &&
    Math.abs(a.y - b.y) < height * LETTER.height;
  const kept: LabelledPoint[] = [];
  for (const point of drawn.toSorted((a, b) => b.weight - a.weight)) {
    if (!kept.some((other) => collide(point, other))) kept.push(point);
  }
  return points.map((point) => (kept.includes(point) ? shortName(point.text, LONGEST) : null));
}
