// Places the labels of a bubble chart. Excel draws every label where it is told to, even on top of another.
import { rounded } from "../src/core/wording";
import { shortName } from "./columns";
import type { LabelSide } from "./report";

export interface Bubble {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly size: number;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

export interface PlacedLabel {
  readonly text: string;
  readonly side: LabelSide;
}

/** By its centre, in pixels from the foot of the plot's left edge. */
interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const LONGEST = 36;
/** In pixels, for a chart as wide as the page. The plot is reckoned small and the rest large, to leave a reserve. */
const PLOT = { width: 700, height: 220 };
const LETTER = { width: 6, height: 14 };
const LARGEST_DIAMETER = 34;
const DIRECTIONS = { above: [0, 1], right: [1, 0], left: [-1, 0], below: [0, -1] } as const;

/** Round ends for an axis, which leave room for a bubble and its label beyond the outermost values. */
export function roomyRange(values: readonly number[]): Range {
  const finite = values.filter(Number.isFinite);
  const [least, most] = finite.length > 0 ? [Math.min(...finite), Math.max(...finite)] : [0, 0];
  const span = Math.max(most - least, 0.2 * Math.abs(most)) || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= span / 5) ?? 10);
  const min = step * Math.floor((least - 0.15 * span) / step);
  const max = step * Math.ceil((most + 0.15 * span) / step);
  return { min: rounded(least >= 0 ? Math.max(0, min) : min, 10), max: rounded(max, 10) };
}

const overlap = (a: Box, b: Box): boolean =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

const isInPlot = ({ x, y, width, height }: Box): boolean =>
  2 * x >= width && 2 * (PLOT.width - x) >= width && 2 * y >= height && 2 * (PLOT.height - y) >= -height;

/** The largest bubble chooses first: a side clear of all else, or failing that of the other labels. Null if there is none. */
export function placedLabels(bubbles: readonly Bubble[], across: Range, up: Range): (PlacedLabel | null)[] {
  const largest = Math.max(...bubbles.map(({ size }) => size));
  const share = (value: number, { min, max }: Range): number => (value - min) / (max - min);
  const discs = bubbles.map(({ x, y, size }): Box => {
    const diameter = LARGEST_DIAMETER * Math.sqrt(Math.max(0, size) / largest);
    return { x: PLOT.width * share(x, across), y: PLOT.height * share(y, up), width: diameter, height: diameter };
  });
  const taken: Box[] = [];
  const labels = new Array<PlacedLabel | null>(bubbles.length).fill(null);
  for (const k of [...bubbles.keys()].sort((a, b) => bubbles[b].size - bubbles[a].size)) {
    const [text, disc] = [shortName(bubbles[k].text, LONGEST), discs[k]];
    const [width, height] = [text.length * LETTER.width, LETTER.height];
    const free = (Object.keys(DIRECTIONS) as LabelSide[])
      .map((side) => {
        const [right, above] = DIRECTIONS[side];
        const [x, y] = [disc.x + (right * (disc.width + width)) / 2, disc.y + (above * (disc.height + height)) / 2];
        return { side, x, y, width, height };
      })
      .filter((box) => isInPlot(box) && !taken.some((other) => overlap(box, other)));
    const box = free.find((one) => !discs.some((other) => other !== disc && overlap(one, other))) ?? free.at(0);
    if (!box) continue;
    taken.push(box);
    labels[k] = { text, side: box.side };
  }
  return labels;
}
