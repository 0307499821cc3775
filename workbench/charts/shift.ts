// Moves charts and print set-up along with rows and columns that are inserted or deleted.
import type { Area, Chart, Page } from "../../reports/report";

type Along = "row" | "column";

/** The area after `by` rows or columns were inserted at `from`, or deleted from there if `by` is negative. */
function shiftArea(area: Area, along: Along, from: number, by: number): Area {
  const extent = `${along}s` as const;
  const moved = (edge: number): number => Math.max(from, edge + by);
  const [start, end] = [area[along] >= from ? moved(area[along]) : area[along], area[along] + area[extent]];
  return { ...area, [along]: start, [extent]: Math.max(0, (end > from ? moved(end) : end) - start) };
}

export function shiftChart(chart: Chart, along: Along, from: number, by: number): Chart {
  const shift = (area: Area): Area => shiftArea(area, along, from, by);
  return {
    ...chart,
    at: { ...chart.at, [along]: shift(chart.at)[along] },
    series: chart.series.map(({ x, y, size, labels, ...series }) => ({
      ...series,
      x: shift(x),
      y: shift(y),
      size: size && shift(size),
      labels: labels && shift(labels),
    })),
  };
}

export function shiftPage(page: Page, along: Along, from: number, by: number): Page {
  const shift = (part: Partial<Area>): Area => shiftArea({ ...page.area, ...part }, along, from, by);
  return {
    ...page,
    area: shift(page.area),
    breaks: [...new Set(page.breaks.map((row) => shift({ row }).row))],
    repeat: page.repeat && shift(page.repeat),
  };
}
