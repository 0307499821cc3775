import { percentText } from "../../src/core/wording";
import type { ImportedPortfolio } from "../../src/import/reading";
import type { CurvePoint, SimulationResult } from "../../src/models/result";
import { sum } from "../../src/numerics/sums";
import type { Report } from "../report";
import type { Item, Sheet } from "../sheet";
import { amountFormat, FORMAT } from "../style";
import { obligorTable, segmentTable } from "./contribution-tables";
import { keyFigures } from "./key-figures";
import { ABBREVIATIONS, addLargestChart, addLossChart, bookItems, identityItems, openReport } from "./report-parts";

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
  sheet.line(ABBREVIATIONS);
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
  addLossChart(
    sheet,
    [
      { name: "Estimate", x, y: value },
      { name: "95% low", x, y: low, draw: "dashed" },
      { name: "95% high", x, y: high, draw: "dashed" },
    ],
    format,
  );
}

function runItems({ scenarios, fingerprint, exactEl }: SimulationResult, format: string): Item[] {
  return [
    { label: "Scenarios run", value: scenarios, format: FORMAT.whole },
    ...(exactEl === undefined ? [] : [{ label: "EL by formula", value: exactEl, format }]),
    ...identityItems(fingerprint),
  ];
}

/** `settings` are the lines from which the run can be repeated. The first chart is the loss curve. */
export function simulationReport(book: ImportedPortfolio, result: SimulationResult, settings: readonly Item[]): Report {
  const { portfolio } = book;
  const { contributions, curve, warnings } = result;
  const exposure = sum(portfolio.exposure);
  const format = amountFormat(exposure / portfolio.id.length);
  const level = contributions ? percentText(contributions.confidence) : "";

  const sheet = openReport("Simulation", "Portfolio simulation", book, warnings);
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
    const [x, , , , y] = sheet.table(`Contributions by obligor, at ${level}`, table);
    addLargestChart(sheet, `ES ${level}`, [{ name: "To ES", x, y }], format);
  }
  return sheet.finish();
}
