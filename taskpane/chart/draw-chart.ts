// Draws a report's chart with Chart.js.
import {
  BarController,
  BarElement,
  BubbleController,
  CategoryScale,
  Chart as ChartJs,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Title,
  Tooltip,
} from "chart.js";
import type { Chart } from "../../reports/report";
import { chartConfig, type Ink, type ValuesOf } from "./chart-config";

ChartJs.register(
  [BarController, BubbleController, LineController, ScatterController],
  [BarElement, LineElement, PointElement],
  [CategoryScale, LinearScale, LogarithmicScale],
  [Legend, Title, Tooltip],
);

const LIGHT: Ink = { text: "#323232", grid: "#E0E0E0" };
const DARK: Ink = { text: "#E6E6E6", grid: "#484848" };

export interface DrawnChart {
  /** Reads the cells again. */
  refresh(): void;
  destroy(): void;
}

/** Draws on a transparent canvas, which fills its parent; that needs a size and `position: relative`. */
export function drawChart(canvas: HTMLCanvasElement, chart: Chart, valuesOf: ValuesOf, dark = false): DrawnChart {
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", chart.title);
  const draw = (): ChartJs =>
    new ChartJs(canvas, chartConfig(chart, valuesOf, dark ? DARK : LIGHT, canvas.parentElement?.clientWidth ?? 0));
  let drawn = draw();
  return {
    refresh() {
      drawn.destroy();
      drawn = draw();
    },
    destroy: () => drawn.destroy(),
  };
}
