import type { Chart as ChartJs, Plugin } from "chart.js";
import type { Chart } from "../../reports/report";

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly r: number;
  readonly label: string;
}

const LINE_HEIGHT = 11;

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

/** A label that would cover another is left to the tooltip. */
function drawLabels(drawn: ChartJs): void {
  const { ctx, data, width } = drawn;
  const placed: { left: number; right: number; y: number }[] = [];
  ctx.font = "10px sans-serif";
  ctx.textBaseline = "middle";
  for (const { index, data: elements } of drawn.getSortedVisibleDatasetMetas()) {
    elements.forEach(({ x, y }, i) => {
      const { label, r } = (data.datasets[index].data[i] ?? {}) as Partial<Point>;
      if (!label || !r) return;
      const length = ctx.measureText(label).width;
      const left = x + r + 2 + length > width ? x - r - 2 - length : x + r + 2;
      const right = left + length;
      if (placed.some((box) => box.left < right && left < box.right && Math.abs(box.y - y) < LINE_HEIGHT)) return;
      placed.push({ left, right, y });
      ctx.fillText(label, left, y);
    });
  }
}

/** What Chart.js does not draw by itself: dividers, and labels beside points. */
export function overlay(chart: Chart, color: string): Plugin {
  return {
    id: "overlay",
    afterDatasetsDraw(drawn) {
      drawn.ctx.save();
      drawn.ctx.strokeStyle = drawn.ctx.fillStyle = color;
      drawDividers(drawn, chart);
      drawLabels(drawn);
      drawn.ctx.restore();
    },
  };
}
