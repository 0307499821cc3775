import type { ChartConfiguration, ChartDataset, ScaleOptions } from "chart.js";
import type { Area, Axis, Chart, Series } from "../../reports/report";
import { formatNumber, SERIES_COLORS } from "../../reports/style";
import { overlay, type Point } from "./chart-overlay";

/** What the cells of an area hold now, row after row. */
export type ValuesOf = (area: Area) => readonly unknown[];

export interface Ink {
  readonly text: string;
  readonly grid: string;
}

const LARGEST_BUBBLE = 22;
const LONGEST_CATEGORY = 18;

const asNumber = (value: unknown): number => (typeof value === "number" ? value : NaN);

function tickLabel(value: number, { format, log }: Axis): string | null {
  const decade = Math.log10(value);
  if (log && Math.abs(decade - Math.round(decade)) > 1e-9) return null;
  if (format?.includes("%")) return value.toLocaleString("en-US", { style: "percent", maximumSignificantDigits: 5 });
  const notation = Math.abs(value) >= 10_000 ? "compact" : "standard";
  return value.toLocaleString("en-US", { notation, maximumSignificantDigits: 5, useGrouping: format !== "0" });
}

function scale(axis: Axis, ink: Ink, categories?: readonly string[]): ScaleOptions {
  const shorten = (name: string): string =>
    name.length > LONGEST_CATEGORY ? `${name.slice(0, LONGEST_CATEGORY - 1)}…` : name;
  return {
    type: categories ? "category" : axis.log ? "logarithmic" : "linear",
    suggestedMin: axis.divider,
    suggestedMax: axis.divider,
    title: { display: axis.title !== "", text: axis.title, color: ink.text },
    grid: {
      display: !categories,
      color: ({ tick }: { tick?: { label?: unknown } }) => (tick?.label ? ink.grid : "transparent"),
    },
    ticks: {
      color: ink.text,
      autoSkipPadding: categories ? 0 : 12,
      maxRotation: categories ? 60 : 0,
      callback: (value: number) => (categories ? shorten(categories[value]) : tickLabel(value, axis)),
    },
  } as ScaleOptions;
}

function stroke({ draw = "line" }: Series): Partial<ChartDataset<"scatter">> {
  return {
    showLine: draw !== "markers",
    pointRadius: draw === "markers" ? 3 : 0,
    pointHitRadius: 6,
    pointStyle: draw === "markers" ? "circle" : "line", // as the legend shows it
    borderWidth: draw === "line" ? 2 : 1.25,
    borderDash: draw === "dashed" ? [5, 4] : [],
  };
}

function datasets({ kind, series, x, y }: Chart, valuesOf: ValuesOf): ChartDataset[] {
  const numbers = (area?: Area): number[] => (area ? valuesOf(area).map(asNumber) : []);
  const largest = Math.max(...series.flatMap(({ size }) => numbers(size)).filter(Number.isFinite));
  const shows = (value: number, { log }: Axis): boolean => (log ? value > 0 : Number.isFinite(value));

  return series.map((one, i): ChartDataset => {
    const color = SERIES_COLORS[i % SERIES_COLORS.length];
    const common = { label: one.name, borderColor: color, backgroundColor: color };
    const ys = numbers(one.y);
    if (kind === "column" || kind === "bar") {
      const line = one.draw && { type: "line", order: -1, ...stroke(one) };
      return { ...common, pointStyle: "rect", ...line, data: ys } as ChartDataset;
    }
    const sizes = numbers(one.size);
    const labels = one.labels ? valuesOf(one.labels) : [];
    const radius = (size: number): number => 3 + (size > 0 ? LARGEST_BUBBLE * Math.sqrt(size / largest) : 0);
    const points = numbers(one.x)
      .map((value, k): Point => ({ x: value, y: ys[k], r: radius(sizes[k]), label: String(labels[k] ?? "") }))
      .filter((point) => shows(point.x, x) && shows(point.y, y));
    if (one.size) return { ...common, backgroundColor: `${color}99`, data: points };
    return { ...common, type: "scatter", ...stroke(one), data: points } as ChartDataset;
  });
}

/** A report's chart in the terms of Chart.js. Cells that hold no number leave a gap, as they do in Excel. */
export function chartConfig(chart: Chart, valuesOf: ValuesOf, ink: Ink): ChartConfiguration {
  const { kind, title, series, x, y } = chart;
  const category = (name: unknown): string =>
    typeof name === "number" ? formatNumber(name, x.format ?? "0.######") : String(name ?? "");
  const labels = kind === "column" || kind === "bar" ? valuesOf(series[0].x).map(category) : null;
  const along = { ...scale(x, ink, labels ?? undefined), beginAtZero: kind === "bubble" };
  const across = scale(y, ink);
  return {
    type: labels ? "bar" : kind === "bubble" ? "bubble" : "scatter",
    data: { labels: labels ?? [], datasets: datasets(chart, valuesOf) },
    plugins: [overlay(chart, ink.text)],
    options: {
      animation: false,
      maintainAspectRatio: false,
      indexAxis: kind === "bar" ? "y" : "x",
      scales: kind === "bar" ? { x: across, y: along } : { x: along, y: across },
      plugins: {
        title: { display: true, text: title, color: ink.text },
        legend: {
          display: series.length > 1,
          position: "bottom",
          labels: { color: ink.text, usePointStyle: true, boxHeight: 9 },
        },
        tooltip: {
          callbacks: {
            label({ dataset, raw }) {
              const point = raw as number | Point;
              return typeof point === "number"
                ? `${dataset.label}: ${formatNumber(point, y.format)}`
                : `${point.label || dataset.label}: ${formatNumber(point.x, x.format)}; ${formatNumber(point.y, y.format)}`;
            },
          },
        },
      },
    },
  } as ChartConfiguration;
}
