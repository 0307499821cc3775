import type { Area, Chart } from "../../reports/report";

/** The chart after `by` rows or columns were inserted at `from`, or deleted from there if `by` is negative. */
export function shiftChart(chart: Chart, along: "row" | "column", from: number, by: number): Chart {
  const extent = `${along}s` as const;
  const moved = (edge: number): number => Math.max(from, edge + by);
  const startOf = (area: Area): number => (area[along] >= from ? moved(area[along]) : area[along]);
  const shift = (area: Area): Area => {
    const [start, end] = [startOf(area), area[along] + area[extent]];
    return { ...area, [along]: start, [extent]: Math.max(0, (end > from ? moved(end) : end) - start) };
  };
  return {
    ...chart,
    at: { ...chart.at, [along]: startOf(chart.at) },
    series: chart.series.map(({ x, y, size, labels, ...series }) => ({
      ...series,
      x: shift(x),
      y: shift(y),
      size: size && shift(size),
      labels: labels && shift(labels),
    })),
  };
}
