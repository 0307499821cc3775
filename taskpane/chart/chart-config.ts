// A report's chart in the terms of Chart.js.
import type { ChartConfiguration, ChartDataset, Scale, ScaleOptions } from "chart.js";
import {
  type Area,
  type Axis,
  carriesValues,
  type Chart,
  hasLegend,
  labelSideOf,
  type Series,
} from "../../reports/report";
import { colorOf, formatNumber } from "../../reports/style";
import { type Label, overlay } from "./chart-overlay";

/** What the cells of an area hold now, row after row. */
export type ValuesOf = (area: Area) => readonly unknown[];

export interface Ink {
  readonly text: string;
  readonly grid: string;
}

interface Point {
  readonly x: number;
  readonly y: number;
  readonly r: number;
  /** Its place among the cells of its series. */
  readonly cell: number;
}

const LARGEST_BUBBLE = 15;
/** In pixels, of the font of the axes. */
const LETTER = { width: 6, height: 14 };
/** The names of a bar chart may take this much of its width. */
const NAMES_SHARE = 0.42;
const LONGEST_SLANTED = 18;
const UNSEEN = "transparent";

const asNumber = (value: unknown): number => (typeof value === "number" ? value : NaN);
const hasBars = ({ kind }: Chart): boolean => kind === "column" || kind === "bar";

function tickLabel(value: number, { format, log }: Axis): string | null {
  const decade = Math.log10(value);
  if (log && Math.abs(decade - Math.round(decade)) > 1e-9) return null;
  if (format?.includes("%")) return value.toLocaleString("en-US", { style: "percent", maximumSignificantDigits: 5 });
  const notation = Math.abs(value) >= 10_000 || format?.includes('"') ? "compact" : "standard";
  const text = value.toLocaleString("en-US", { notation, maximumSignificantDigits: 5, useGrouping: format !== "0" });
  return text.replace("B", "bn").toLowerCase();
}

/** A name in at most so many lines of so many letters. What does not fit gives way to an ellipsis. */
function nameLines(name: string, letters: number, most: number): string[] {
  const lines = [""];
  for (const word of name.split(" ")) {
    const last = lines[lines.length - 1];
    if (last !== "" && last.length + word.length >= letters && lines.length < most) lines.push(word);
    else lines[lines.length - 1] = last === "" ? word : `${last} ${word}`;
  }
  return lines.map((line) => (line.length > letters ? `${line.slice(0, letters - 1)}…` : line));
}

/** Names wrap where each has room for its longest word, and otherwise slant. */
function categoryLabel({ chart, axis }: Scale, names: readonly string[], i: number): string[] {
  if (axis === "y") {
    const lines = Math.floor((0.75 * chart.height) / names.length / LETTER.height);
    return nameLines(names[i], Math.floor((NAMES_SHARE * chart.width) / LETTER.width), Math.min(2, lines));
  }
  const letters = Math.floor((0.8 * chart.width) / names.length / LETTER.width);
  const wraps = names.every((name) => name.split(" ").every((word) => word.length <= letters));
  return wraps ? nameLines(names[i], letters, 3) : nameLines(names[i], LONGEST_SLANTED, 1);
}

function scale(axis: Axis, ink: Ink, categories?: readonly string[], isBare = false): ScaleOptions {
  return {
    type: categories ? "category" : axis.log ? "logarithmic" : "linear",
    min: axis.min,
    max: axis.max,
    suggestedMin: axis.divider,
    suggestedMax: axis.divider,
    border: { display: !isBare },
    title: { display: axis.title !== "", text: axis.title, color: ink.text },
    grid: {
      display: !categories && !isBare,
      color: ({ tick }: { tick?: { label?: unknown } }) => (tick?.label ? ink.grid : UNSEEN),
    },
    ticks: {
      display: !isBare,
      includeBounds: false,
      color: ink.text,
      font: { size: 11 },
      autoSkip: !axis.log && !(categories && categories.length <= 25),
      autoSkipPadding: categories ? 0 : 12,
      maxRotation: categories ? 60 : 0,
      callback(this: Scale, value: number) {
        return categories ? categoryLabel(this, categories, value) : tickLabel(value, axis);
      },
    },
  } as ScaleOptions;
}

function stroke({ draw = "line" }: Series): Partial<ChartDataset<"scatter">> {
  return {
    showLine: draw !== "markers",
    pointRadius: draw === "markers" ? 5 : 0,
    pointHitRadius: 6,
    pointStyle: draw === "markers" ? "circle" : "line", // as the legend shows it
    borderWidth: draw === "line" ? 2 : 1.5,
    borderDash: draw === "dashed" ? [5, 4] : [],
  };
}

function datasets(chart: Chart, valuesOf: ValuesOf): ChartDataset[] {
  const { series, x, y, stacked } = chart;
  const numbers = (area?: Area): number[] => (area ? valuesOf(area).map(asNumber) : []);
  const largest = Math.max(...series.flatMap(({ size }) => numbers(size)).filter(Number.isFinite));
  const shows = (value: number, { log }: Axis): boolean => (log ? value > 0 : Number.isFinite(value));

  return series.map((one, i): ChartDataset => {
    const color = colorOf(one, i) ?? UNSEEN;
    const common = { label: one.name, borderColor: color, backgroundColor: color };
    const ys = numbers(one.y);
    if (hasBars(chart)) {
      const line = one.draw && { type: "line", order: -1, stack: `line ${i}`, ...stroke(one) };
      const colors = one.pointColors && { backgroundColor: ys.map((_, k) => colorOf(one, i, k) ?? UNSEEN) };
      const stack = stacked ? "bars" : `bar ${i}`;
      return {
        ...common,
        pointStyle: "rect",
        maxBarThickness: 64,
        stack,
        ...colors,
        ...line,
        data: ys,
      } as ChartDataset;
    }
    const sizes = numbers(one.size);
    const radius = (size: number): number => 3 + (size > 0 ? LARGEST_BUBBLE * Math.sqrt(size / largest) : 0);
    const points = numbers(one.x)
      .map((value, cell): Point => ({ x: value, y: ys[cell], r: radius(sizes[cell]), cell }))
      .filter((point) => shows(point.x, x) && shows(point.y, y));
    if (!one.size) return { ...common, type: "scatter", ...stroke(one), data: points } as ChartDataset;
    const colors = points.map(({ cell }) => colorOf(one, i, cell));
    return { ...common, borderColor: colors, backgroundColor: colors.map((shade) => `${shade}99`), data: points };
  });
}

/** The text at each point or bar of a series: its label, or else its value. */
function labelsOf(chart: Chart, one: Series, { data }: ChartDataset, valuesOf: ValuesOf): Label[] {
  const texts = one.labels ? valuesOf(one.labels) : [];
  return (data as (number | Point)[]).map((point, k) => {
    const isPoint = typeof point !== "number";
    const value = !isPoint && one.valueFormat && Number.isFinite(point) ? formatNumber(point, one.valueFormat) : "";
    const text = String(texts[isPoint ? point.cell : k] ?? value);
    if (isPoint || one.draw)
      return {
        text,
        side: labelSideOf(one, isPoint ? point.cell : k),
        gap: isPoint ? point.r + 2 : 2,
        mayMove: isPoint,
      };
    const ends = chart.kind === "bar" ? (["right", "left"] as const) : (["above", "below"] as const);
    return { text, side: chart.stacked ? "middle" : ends[point < 0 ? 1 : 0], gap: 3, mayMove: false };
  });
}

/** Cells that hold no number leave a gap, as they do in Excel. `width` is in pixels. */
export function chartConfig(chart: Chart, valuesOf: ValuesOf, ink: Ink, width: number): ChartConfiguration {
  const { kind, title, series, x, y } = chart;
  const category = (name: unknown): string =>
    typeof name === "number" ? formatNumber(name, x.format ?? "0.######") : String(name ?? "");
  const names = hasBars(chart) ? valuesOf(series[0].x).map(category) : undefined;
  const sets = datasets(chart, valuesOf);
  const labels = series.map((one, i) => labelsOf(chart, one, sets[i], valuesOf));
  // Labels need room beyond the last point.
  const grace = labels.flat().some(({ text }) => text !== "") && !y.log ? (kind === "bar" ? "18%" : "10%") : 0;
  const stacked = hasBars(chart);
  const along = { ...scale(x, ink, names), stacked, beginAtZero: kind === "bubble", grace: stacked ? 0 : grace };
  const across = { ...scale(y, ink, undefined, carriesValues(chart)), stacked, grace };
  return {
    type: names ? "bar" : kind === "bubble" ? "bubble" : "scatter",
    data: { labels: names ?? [], datasets: sets },
    plugins: [overlay(chart, labels, ink.text)],
    options: {
      animation: false,
      maintainAspectRatio: false,
      indexAxis: kind === "bar" ? "y" : "x",
      scales: kind === "bar" ? { x: across, y: along } : { x: along, y: across },
      plugins: {
        title: { display: true, text: nameLines(title, Math.max(30, Math.floor(width / 7)), 2), color: ink.text },
        legend: {
          display: hasLegend(chart),
          position: "bottom",
          labels: {
            color: ink.text,
            usePointStyle: true,
            boxHeight: 9,
            filter: ({ datasetIndex = 0 }) => series[datasetIndex].color !== "none",
          },
        },
        tooltip: {
          filter: ({ datasetIndex }) => series[datasetIndex].color !== "none",
          callbacks: {
            label({ dataset, datasetIndex, dataIndex, raw }) {
              const point = raw as number | Point;
              if (typeof point === "number") return `${dataset.label}: ${formatNumber(point, y.format)}`;
              const name = labels[datasetIndex][dataIndex].text || dataset.label;
              return `${name}: ${formatNumber(point.x, x.format)}; ${formatNumber(point.y, y.format)}`;
            },
          },
        },
      },
    },
  } as ChartConfiguration;
}
