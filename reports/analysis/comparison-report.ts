import type { Comparison } from "../../src/analysis/compare-models";
import { percentText } from "../../src/core/wording";
import type { ImportedPortfolio } from "../../src/import/reading";
import { sum } from "../../src/numerics/sums";
import type { Portfolio } from "../../src/portfolio/portfolio";
import { largestFirst, summed } from "../columns";
import type { Report } from "../report";
import { type KeyFigure, keyFigures } from "../run/key-figures";
import { addRecord, type ReportRecord } from "../run/record";
import { addLargestChart, openReport } from "../run/report-parts";
import type { Sheet } from "../sheet";
import { amountFormat, FORMAT } from "../style";

export const MODELS = { simulated: "Asset value", fitted: "CreditRisk+" };

export interface ComparedFigure extends KeyFigure {
  readonly fitted: number;
  /** The asset-value figure over that of CreditRisk+. */
  readonly ratio: number | null;
}

const ratioOf = (simulated: number, fitted: number): number | null => (fitted > 0 ? simulated / fitted : null);

/** The simulation's EL is the one by formula, as CreditRisk+ has. */
export function comparedFigures({ simulated, fit }: Comparison): ComparedFigure[] {
  const { exactEl } = simulated;
  const el = exactEl === undefined ? simulated.el : { value: exactEl, low: exactEl, high: exactEl };
  const fitted = [fit.result.el, fit.result.sd, ...fit.result.tail.flatMap((risk) => [risk.var, risk.es])];
  return keyFigures({ ...simulated, el }).map((figure, i) => ({
    ...figure,
    fitted: fitted[i],
    ratio: ratioOf(figure.value, fitted[i]),
  }));
}

function addKeyFigures(sheet: Sheet, comparison: Comparison, format: string): void {
  const figures = comparedFigures(comparison);
  sheet.table("Loss at equal EL and SD", {
    columns: [
      { header: "Figure", values: figures.map(({ name }) => name) },
      { header: MODELS.simulated, values: figures.map(({ value }) => value), format },
      { header: "95% low", values: figures.map(({ low }) => low), format },
      { header: "95% high", values: figures.map(({ high }) => high), format },
      { header: MODELS.fitted, values: figures.map(({ fitted }) => fitted), format },
      { header: "Ratio", values: figures.map(({ ratio }) => ratio), format: FORMAT.share },
    ],
  });
  sheet.line("Ratio: asset value over CreditRisk+. The interval is the simulation's. EL is not subtracted.");
}

function addQuantiles(sheet: Sheet, { fit: { quantiles } }: Comparison, format: string): void {
  const [, x, y] = sheet.table("Quantiles", {
    columns: [
      { header: "Confidence", values: quantiles.map(({ confidence }) => confidence), format: "0.0000%" },
      { header: MODELS.fitted, values: quantiles.map(({ creditRiskPlus }) => creditRiskPlus), format },
      { header: MODELS.simulated, values: quantiles.map(({ simulated }) => simulated), format },
    ],
  });
  sheet.chart({
    kind: "scatter",
    title: "Quantile against quantile",
    x: { title: MODELS.fitted, format },
    y: { title: MODELS.simulated, format },
    series: [
      { name: "Quantiles", x, y },
      { name: "Equal", x, y: x, draw: "dashed" },
    ],
  });
}

function addObligors(sheet: Sheet, { id, exposure }: Portfolio, comparison: Comparison, format: string): void {
  const { contributions } = comparison;
  const { allocations } = comparison.fit.result;
  const level = percentText(allocations.es.confidence);
  const measures = (["ES", "VaR"] as const).flatMap((label) => {
    const measure = label === "ES" ? "es" : "var";
    const { value, error } = contributions[measure];
    const fitted = allocations[measure].capital.map((capital, row) => capital + allocations[measure].el[row]);
    return [
      summed(`${label}, asset value`, value, format),
      { header: `s.e. ${label}`, values: error, format },
      summed(`${label}, CreditRisk+`, fitted, format),
      {
        header: `Ratio ${label}`,
        values: Array.from(value, (part, row) => ratioOf(part, fitted[row])),
        format: FORMAT.share,
      },
    ];
  });
  const columns = [
    { header: "Id", values: id, total: "Total" },
    summed("Exposure", exposure, format),
    summed("EL", allocations.es.el, format),
    ...measures,
  ];
  const table = largestFirst(columns, contributions.es.value);
  const [x, , , simulated, , fitted] = sheet.table(`Contributions by obligor, at ${level}`, table);
  addLargestChart(
    sheet,
    `ES ${level}`,
    [
      { name: MODELS.simulated, x, y: simulated },
      { name: MODELS.fitted, x, y: fitted },
    ],
    format,
  );
}

/** `record` has the lines from which the run can be repeated. The first chart is the Q-Q plot. */
export function comparisonReport(input: ImportedPortfolio, comparison: Comparison, record: ReportRecord): Report {
  const { portfolio } = input;
  const format = amountFormat(sum(portfolio.exposure) / portfolio.id.length);
  const sheet = openReport("Model comparison", "Asset-value model and CreditRisk+", input, comparison.warnings);
  addKeyFigures(sheet, comparison, format);
  sheet.chartsHere(2);
  addRecord(sheet, [
    ...record,
    { label: "Fitted sector volatility", value: comparison.fit.sectorSd, format: FORMAT.fine },
  ]);
  addQuantiles(sheet, comparison, format);
  addObligors(sheet, portfolio, comparison, format);
  return sheet.finish();
}
