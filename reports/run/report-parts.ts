// What the reports of the engines have in common.
import type { ImportedPortfolio } from "../../src/import/reading";
import type { Area, Series } from "../report";
import { Sheet } from "../sheet";
import { FORMAT } from "../style";

const LARGEST_CHARTED = 10;

export const ABBREVIATIONS =
  "EL: expected loss. SD: standard deviation. VaR: value at risk. ES: expected shortfall. EL is not subtracted.";

/** Warnings stand above every figure. */
export function openReport(name: string, title: string, input: ImportedPortfolio, warnings: readonly string[]): Sheet {
  const sheet = new Sheet(name).line(title, "title").line(input.name);
  for (const warning of warnings) sheet.line(warning, "warning");
  return sheet;
}

export function addLossChart(sheet: Sheet, series: readonly Series[], format: string): void {
  sheet.chart({
    kind: "scatter",
    title: "Loss distribution",
    x: { title: "Loss", format },
    y: { title: "Probability of a larger loss", format: FORMAT.finePercent, log: true },
    series,
  });
}

/** The first rows of a table that has the largest first. `figure` is such as "ES 99.9%". */
export function addLargestChart(sheet: Sheet, figure: string, series: readonly Series[], format: string): void {
  const top = (area: Area): Area => ({ ...area, rows: Math.min(area.rows, LARGEST_CHARTED) });
  sheet.chart({
    kind: "bar",
    title: `Largest contributors to ${figure}`,
    x: { title: "" },
    y: { title: "Contribution", format },
    series: series.map(({ name, x, y }) => ({ name, x: top(x), y: top(y) })),
  });
}
