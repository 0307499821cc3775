// A waterfall as stacked columns on an invisible base, which every version of Excel draws and lets the user edit.
import type { ColorName, Series, UnplacedChart } from "./report";
import type { Column, Sheet } from "./sheet";
import { formatNumber, shortFormat, signedFormat } from "./style";

export interface Bar {
  readonly name: string;
  readonly value: number;
}

export interface Waterfall {
  readonly title: string;
  readonly start: Bar;
  /** Changes, which lead from the start to the end. */
  readonly steps: readonly Bar[];
  readonly end: Bar;
  /** Of the two totals. */
  readonly color: ColorName;
  /** Of the cells. The chart shortens its numbers. */
  readonly format: string;
}

/** A bar with the levels between which it stands. */
interface Span extends Bar {
  readonly low: number;
  readonly high: number;
  readonly color: ColorName;
}

function spansOf({ start, steps, end, color }: Waterfall): Span[] {
  const span = (bar: Bar, from: number, shade: ColorName): Span => {
    const to = from + bar.value;
    return { ...bar, low: Math.min(from, to), high: Math.max(from, to), color: shade };
  };
  let level = start.value;
  const changes = steps.map((step) => {
    const from = level;
    level += step.value;
    return span(step, from, step.value > 0 ? "rise" : "fall");
  });
  return [span(start, 0, color), ...changes, span(end, 0, color)];
}

/** Adds the table that the chart draws on, which belongs after `endPrint`, and gives the chart for `Sheet.chart`. */
export function waterfallChart(sheet: Sheet, waterfall: Waterfall): UnplacedChart {
  const { title, steps, format } = waterfall;
  const spans = spansOf(waterfall);
  const short = shortFormat(Math.max(...spans.flatMap(({ low, high }) => [high, -low])));
  const ofSteps = signedFormat(shortFormat(Math.max(0, ...steps.map(({ value }) => Math.abs(value)))));
  const label = ({ value }: Span, i: number): string =>
    value === 0 ? "0" : formatNumber(value, i === 0 || i > steps.length ? short : ofSteps);
  const column = (header: string, valueOf: (span: Span) => number): Column => ({
    header,
    format,
    values: spans.map(valueOf),
  });
  // Excel stacks positive and negative values apart, so a bar that crosses zero has a part on each side.
  const [x, base, above, below, top, labels] = sheet.table(`For the chart: ${title}`, {
    columns: [
      { header: "Bar", values: spans.map(({ name }) => name) },
      column("Stands on", ({ low, high }) => Math.max(0, low) + Math.min(0, high)),
      column("Above zero", ({ low, high }) => Math.max(0, high) - Math.max(0, low)),
      column("Below zero", ({ low, high }) => Math.min(0, low) - Math.min(0, high)),
      column("Top", ({ high }) => high),
      { header: "Label", values: spans.map(label), format: "General" },
    ],
  });
  const colors = { color: waterfall.color, pointColors: spans.map(({ color }) => color) };
  const series: Series[] = [
    { name: "Stands on", x, y: base, color: "none" },
    { name: "Above zero", x, y: above, ...colors },
    ...(spans.some(({ low }) => low < 0) ? [{ name: "Below zero", x, y: below, ...colors }] : []),
    { name: "Top", x, y: top, draw: "line", color: "none", labels },
  ];
  return {
    kind: "column",
    title,
    stacked: true,
    legend: false,
    x: { title: "" },
    y: { title: "", format: short },
    series,
  };
}
