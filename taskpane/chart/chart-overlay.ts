// What Chart.js does not draw by itself: dividers, and labels at points and bars.
import type { BarElement, Chart as ChartJs, Plugin } from "chart.js";
import type { Chart } from "../../reports/report";

/** Where a label's centre lies from its point, in half widths and half heights. */
const SIDES = { above: [0, -1], right: [1, 0], left: [-1, 0], below: [0, 1], middle: [0, 0] } as const;
const OTHER_SIDES = ["above", "right", "left", "below"] as const;

export interface Label {
  /** "" for none. */
  readonly text: string;
  readonly side: keyof typeof SIDES;
  /** From the point, in pixels. */
  readonly gap: number;
  /** Whether another side will do. */
  readonly mayMove: boolean;
}

/** By its centre. */
interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

const FONT_PIXELS = 11;

function drawDividers({ ctx, chartArea, scales }: ChartJs, { kind, x, y }: Chart): void {
  const [across, up] = kind === "bar" ? [y, x] : [x, y];
  ctx.setLineDash([4, 3]);
  ctx.beginPath();
  if (across.divider !== undefined) {
    const at = scales.x.getPixelForValue(across.divider);
    ctx.moveTo(at, chartArea.top);
    ctx.lineTo(at, chartArea.bottom);
  }
  if (up.divider !== undefined) {
    const at = scales.y.getPixelForValue(up.divider);
    ctx.moveTo(chartArea.left, at);
    ctx.lineTo(chartArea.right, at);
  }
  ctx.stroke();
}

const collide = (a: Box, b: Box): boolean =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 2 && Math.abs(a.y - b.y) < FONT_PIXELS - 1;

/** A label for which no side is free is left out; the tooltip still has it. */
function drawLabels(drawn: ChartJs, labels: readonly (readonly Label[])[]): void {
  const { ctx } = drawn;
  const placed: Box[] = [];
  const isFree = (box: Box): boolean =>
    box.x >= box.width / 2 && box.x + box.width / 2 <= drawn.width && !placed.some((other) => collide(box, other));
  ctx.font = `${FONT_PIXELS}px sans-serif`;
  ctx.textBaseline = "middle";
  ctx.textAlign = "center";
  for (const { index, data: elements } of drawn.getSortedVisibleDatasetMetas()) {
    elements.forEach((element, i) => {
      const { text, side, gap, mayMove } = labels[index][i];
      if (text === "") return;
      const { width } = ctx.measureText(text);
      const { x, y } = side === "middle" ? (element as BarElement).getCenterPoint() : element;
      const box = [side, ...(mayMove ? OTHER_SIDES : [])]
        .map((one) => SIDES[one])
        .map(([right, down]) => ({
          x: (x ?? 0) + right * (gap + width / 2),
          y: (y ?? 0) + down * (gap + FONT_PIXELS / 2),
          width,
        }))
        .find(isFree);
      if (!box) return;
      placed.push(box);
      ctx.fillText(text, box.x, box.y);
    });
  }
}

/** `labels` has one for each point of each series. */
export function overlay(chart: Chart, labels: readonly (readonly Label[])[], color: string): Plugin {
  return {
    id: "overlay",
    afterDatasetsDraw(drawn) {
      drawn.ctx.save();
      drawn.ctx.strokeStyle = drawn.ctx.fillStyle = color;
      drawDividers(drawn, chart);
      drawLabels(drawn, labels);
      drawn.ctx.restore();
    },
  };
}
