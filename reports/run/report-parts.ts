// What the reports of the engines have in common.
import { VERSION } from "../../src/core/version";
import type { ImportedPortfolio } from "../../src/import/reading";
import type { Area, Series } from "../report";
import { type Item, Sheet } from "../sheet";
import { amountFormat, FORMAT } from "../style";

const LARGEST_CHARTED = 10;

export const ABBREVIATIONS =
  "EL: expected loss. SD: standard deviation. VaR: value at risk. ES: expected shortfall. EL is not subtracted.";

export const VERSION_ITEM: Item = { label: "Obligor version", value: VERSION };

/** The lines by which a validator can tell that a run was repeated. */
export function identityItems(fingerprint: string): Item[] {
  return [VERSION_ITEM, { label: "Fingerprint of inputs", value: fingerprint }];
}

/** Warnings stand above every figure. */
export function openReport(name: string, title: string, book: ImportedPortfolio, warnings: readonly string[]): Sheet {
  const sheet = new Sheet(name).line(title, "title").line(book.name);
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

/** The lines of a report that tie it back to the ledger. */
export function bookItems({ name, reading: { tally, notes, columns } }: ImportedPortfolio): Item[] {
  const { used = 0, exposure = 0, leftOut = [] } = tally ?? {};
  const taken = columns.filter(({ takenFor }) => takenFor).map(({ letters, takenFor }) => `${letters}: ${takenFor}`);
  return [
    { label: "Portfolio", value: name },
    { label: "Columns", value: taken.join("; ") },
    { label: "Rows used", value: used, format: FORMAT.whole },
    { label: "Total exposure", value: exposure, format: amountFormat(exposure) },
    ...leftOut.map(({ rows, text }) => ({ label: "Rows left out", value: rows, format: FORMAT.whole, remark: text })),
    ...notes.map((note) => ({ label: "Note", value: note })),
  ];
}
