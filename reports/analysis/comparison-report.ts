// The report that sets the asset-value model beside CreditRisk+, fitted to the same EL and SD.
import type { Comparison } from "../../src/analysis/compare-models";
import { percentText } from "../../src/core/wording";
import { type Measure, measureName } from "../../src/models/allocation";
import { sum } from "../../src/numerics/sums";
import type { Portfolio } from "../../src/portfolio/portfolio";
import type { RunInput } from "../../src/runs/input";
import { capitalName, economicCapital, expectedLoss } from "../../src/runs/run";
import { largestFirst, rowsOf, summed } from "../columns";
import type { Area, Report } from "../report";
import { type KeyFigure, keyFigures, portfolioCaption } from "../run/key-figures";
import { addRecord, type ReportRecord } from "../run/record";
import type { Sheet } from "../sheet";
import { amountFormat, FORMAT, formatNumber, shortFormat } from "../style";
import { openSummary } from "../summary";

const LARGEST_CHARTED = 8;

export const MODELS = { simulated: "Asset value", fitted: "CreditRisk+" };

export interface ComparedFigure extends KeyFigure {
  readonly fitted: number;
  /** The asset-value figure over that of CreditRisk+. */
  readonly ratio: number | null;
}

const ratioOf = (simulated: number, fitted: number): number | null => (fitted > 0 ? simulated / fitted : null);

/** Economic capital under both models, from the same measure. */
export function comparedCapital({ simulated, fit: { result } }: Comparison, measure: Measure): ComparedFigure {
  const capital = economicCapital(simulated, measure);
  const fitted = result.tail[result.tail.length - 1][measure] - result.el;
  return { name: "Capital", ...capital, fitted, ratio: ratioOf(capital.value, fitted) };
}

export function comparedFigures({ simulated, fit }: Comparison): ComparedFigure[] {
  const fitted = [fit.result.el, fit.result.sd, ...fit.result.tail.flatMap((risk) => [risk.var, risk.es])];
  return keyFigures(simulated).map((figure, i) => ({
    ...figure,
    fitted: fitted[i],
    ratio: ratioOf(figure.value, fitted[i]),
  }));
}

function addKeyFigures(sheet: Sheet, figures: readonly ComparedFigure[], format: string): void {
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
}

function addQuantiles(sheet: Sheet, { fit: { quantiles } }: Comparison, format: string): void {
  const [, x, y] = sheet.table("Quantiles", {
    columns: [
      { header: "Confidence", values: quantiles.map(({ confidence }) => confidence), format: "0.0000%" },
      { header: MODELS.fitted, values: quantiles.map(({ creditRiskPlus }) => creditRiskPlus), format },
      { header: MODELS.simulated, values: quantiles.map(({ simulated }) => simulated), format },
    ],
  });
  const short = shortFormat(Math.max(...quantiles.map(({ simulated }) => simulated)));
  sheet.chart({
    kind: "scatter",
    title: "Quantile against quantile",
    x: { title: MODELS.fitted, format: short },
    y: { title: MODELS.simulated, format: short },
    series: [
      { name: "Quantiles", x, y, color: "neutral" },
      { name: "Equal", x, y: x, draw: "dashed", color: "base" },
    ],
  });
}

function addLoans(sheet: Sheet, { id, exposure }: Portfolio, comparison: Comparison, format: string): void {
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
  const [x, , , simulated, , fitted] = sheet.table(`Contributions by loan, at ${level}`, table);
  const top = (area: Area): Area => rowsOf(area, 0, LARGEST_CHARTED);
  const short = shortFormat(contributions.es.value.reduce((most, part) => Math.max(most, part), 0));
  sheet.chart({
    kind: "bar",
    title: `The loans that add most to ${measureName(allocations.es)}`,
    x: { title: "" },
    y: { title: "", format: short },
    series: [
      { name: MODELS.simulated, x: top(x), y: top(simulated), color: "es", valueFormat: short },
      { name: MODELS.fitted, x: top(x), y: top(fitted), color: "base", valueFormat: short },
    ],
  });
}

/** `record` has the lines from which the run can be repeated. The first chart is the Q-Q plot. */
export function comparisonReport(input: RunInput, comparison: Comparison, record: ReportRecord): Report {
  const { portfolio, settings } = input;
  const { simulated, fit, warnings } = comparison;
  const format = amountFormat(sum(portfolio.exposure) / portfolio.id.length);
  const capital = comparedCapital(comparison, settings.capital);
  const remark = capitalName(settings);
  const sheet = openSummary("models", "The asset-value model and CreditRisk+", input, warnings);
  sheet.headline(portfolioCaption(portfolio), [
    { label: "Exposure", value: sum(portfolio.exposure), format },
    { label: "Expected loss", value: expectedLoss(simulated).value, format, remark: "In both models" },
    { label: "Capital, asset value", value: capital.value, format, remark },
    { label: "Capital, CreditRisk+", value: capital.fitted, format, remark },
    { label: "Ratio of the two", value: capital.ratio, format: FORMAT.share },
  ]);
  sheet.chartsHere(2, 22);
  addKeyFigures(sheet, [...comparedFigures(comparison), capital], format);
  sheet.notes([
    `Capital is ${remark}. VaR and ES include EL. The ratio is asset value over CreditRisk+, and the interval is the simulation's.`,
    `A sector volatility of ${formatNumber(fit.sectorSd, FORMAT.fine)} gives CreditRisk+ the SD of the asset-value model. ` +
      "That model is simulated here with a normal risk index and fixed LGDs, so its figures may differ from those of a run.",
  ]);
  sheet.newPage();
  addRecord(sheet, [...record, { label: "Fitted sector volatility", value: fit.sectorSd, format: FORMAT.fine }]);
  addQuantiles(sheet, comparison, format);
  addLoans(sheet, portfolio, comparison, format);
  return sheet.finish();
}
