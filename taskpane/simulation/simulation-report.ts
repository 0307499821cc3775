import { sum } from "../../src/numerics/sums";
import { percentText } from "../../src/numerics/wording";
import type { CurvePoint, SimulationResult } from "../../src/simulation/result";
import { type Book, bookItems } from "../portfolio/book";
import type { Area, Report } from "../report/report";
import { type Item, Sheet } from "../report/sheet";
import { amountFormat, FORMAT } from "../report/style";
import { VERSION } from "../../src/version";
import { CHARTED_COLUMNS, obligorTable, segmentTable } from "./contribution-tables";
import { keyFigures } from "./key-figures";

const LARGEST_CHARTED = 10;
const PROBABILITY = "0.0000%";

function addKeyFigures(sheet: Sheet, result: SimulationResult, exposure: number, format: string): void {
  const figures = keyFigures(result);
  sheet.table("Loss, with 95% intervals", {
    columns: [
      { header: "Figure", values: figures.map(({ name }) => name) },
      { header: "Estimate", values: figures.map(({ value }) => value), format },
      { header: "Low", values: figures.map(({ low }) => low), format },
      { header: "High", values: figures.map(({ high }) => high), format },
      { header: "Of exposure", values: figures.map(({ value }) => value / exposure), format: FORMAT.finePercent },
    ],
  });
  sheet.line(
    "EL: expected loss. SD: standard deviation. VaR: value at risk. ES: expected shortfall. EL is not subtracted.",
  );
}

function addCurve(sheet: Sheet, curve: readonly CurvePoint[], format: string): void {
  // A logarithmic axis has no place for 0.
  const probabilities = (key: "value" | "low" | "high"): (number | null)[] =>
    curve.map(({ exceedance }) => (exceedance[key] > 0 ? exceedance[key] : null));
  const [x, value, low, high] = sheet.table("Loss distribution: the probability of a larger loss", {
    columns: [
      { header: "Loss", values: curve.map(({ loss }) => loss), format },
      { header: "Probability", values: probabilities("value"), format: PROBABILITY },
      { header: "Low", values: probabilities("low"), format: PROBABILITY },
      { header: "High", values: probabilities("high"), format: PROBABILITY },
    ],
  });
  sheet.chart({
    kind: "scatter",
    title: "Loss distribution",
    x: { title: "Loss", format },
    y: { title: "Probability of a larger loss", format: FORMAT.finePercent, log: true },
    series: [
      { name: "Estimate", x, y: value },
      { name: "95% low", x, y: low, draw: "dashed" },
      { name: "95% high", x, y: high, draw: "dashed" },
    ],
  });
}

function addLargestChart(sheet: Sheet, columns: readonly Area[], level: string, format: string): void {
  const largest = (area: Area): Area => ({ ...area, rows: Math.min(area.rows, LARGEST_CHARTED) });
  sheet.chart({
    kind: "bar",
    title: `Largest contributors to ES ${level}`,
    x: { title: "" },
    y: { title: "Contribution", format },
    series: [{ name: "To ES", x: largest(columns[CHARTED_COLUMNS.name]), y: largest(columns[CHARTED_COLUMNS.es]) }],
  });
}

function runItems({ scenarios, fingerprint, exactEl }: SimulationResult, format: string): Item[] {
  return [
    { label: "Scenarios run", value: scenarios, format: FORMAT.whole },
    ...(exactEl === undefined ? [] : [{ label: "EL by formula", value: exactEl, format }]),
    { label: "Obligor version", value: VERSION },
    { label: "Fingerprint of inputs", value: fingerprint },
  ];
}

/** `settings` are the lines from which the run can be repeated. The first chart is the loss curve. */
export function simulationReport(book: Book, result: SimulationResult, settings: readonly Item[]): Report {
  const { portfolio } = book;
  const { contributions, curve, warnings } = result;
  const exposure = sum(portfolio.exposure);
  const format = amountFormat(exposure / portfolio.id.length);
  const level = contributions ? percentText(contributions.confidence) : "";

  const sheet = new Sheet("Simulation").line("Portfolio simulation", "title").line(book.name);
  for (const warning of warnings) sheet.line(warning, "warning");
  addKeyFigures(sheet, result, exposure, format);
  sheet.chartsHere(contributions ? 2 : 1);
  for (const segments of contributions?.segments ?? []) {
    sheet.table(`Contributions by ${segments.grouping}, at ${level}`, segmentTable(portfolio, segments, format));
    sheet.line(
      "s.e.: standard error. Marginal: the portfolio's figure less that without the segment, on the same scenarios.",
    );
  }
  sheet.list("To repeat this run", [...bookItems(book), ...settings, ...runItems(result, format)]);
  addCurve(sheet, curve, format);
  if (contributions) {
    const table = obligorTable(portfolio, contributions.rows, format);
    addLargestChart(sheet, sheet.table(`Contributions by obligor, at ${level}`, table), level, format);
  }
  return sheet.finish();
}
