import { percentText } from "../../src/core/wording";
import type { ImportedPortfolio } from "../../src/import/reading";
import type { CreditRiskPlusResult } from "../../src/models/creditrisk-plus/portfolio-risk";
import { sum, sumOf } from "../../src/numerics/sums";
import type { Labels, Portfolio } from "../../src/portfolio/portfolio";
import { totalsBy } from "../../src/portfolio/segments";
import { largestFirst, summed } from "../columns";
import type { Report } from "../report";
import type { Column, Item, Sheet } from "../sheet";
import { amountFormat, FORMAT } from "../style";
import { ABBREVIATIONS, addLargestChart, addLossChart, bookItems, identityItems, openReport } from "./report-parts";

const PARTS = ["Performing", "Defaulted"];

/** What the pane and the sheet both lead with. */
export function keyFigures({ el, sd, tail }: Pick<CreditRiskPlusResult, "el" | "sd" | "tail">): [string, number][] {
  const atLevels = tail.flatMap((risk): [string, number][] => [
    [`VaR ${percentText(risk.confidence)}`, risk.var],
    [`ES ${percentText(risk.confidence)}`, risk.es],
  ]);
  return [["EL", el], ["SD", sd], ...atLevels];
}

function addKeyFigures(sheet: Sheet, result: CreditRiskPlusResult, exposure: number, format: string): void {
  const figures = keyFigures(result);
  sheet.table("Loss", {
    columns: [
      { header: "Figure", values: figures.map(([name]) => name) },
      { header: "Value", values: figures.map(([, value]) => value), format },
      { header: "Of exposure", values: figures.map(([, value]) => value / exposure), format: FORMAT.finePercent },
    ],
  });
  sheet.line(ABBREVIATIONS);
}

function addCapital(sheet: Sheet, { exposure, pd }: Portfolio, result: CreditRiskPlusResult, format: string): void {
  const byPart = (amounts: Float64Array): Float64Array =>
    Float64Array.of(0, 1).map((part) => sumOf(pd.length, (row) => (Math.floor(pd[row]) === part ? amounts[row] : 0)));
  sheet.table("Economic capital: VaR less EL", {
    columns: [
      { header: "Loans", values: PARTS, total: "Whole book" },
      summed("Exposure", byPart(exposure), format),
      summed("EL", byPart(result.allocations.var.el), format),
      ...result.tail.map(({ confidence, capital }) =>
        summed(`Capital ${percentText(confidence)}`, Float64Array.of(capital.performing, capital.defaulted), format),
      ),
    ],
  });
}

/** By obligor, or by the segments given. */
function contributionColumns(
  { exposure }: Portfolio,
  { allocations }: CreditRiskPlusResult,
  format: string,
  segments?: Labels,
): { columns: Column[]; capital: Float64Array } {
  const total = (amountOf: (row: number) => number): Float64Array =>
    segments ? totalsBy(segments, amountOf) : exposure.map((_, row) => amountOf(row));
  const { el } = allocations.var;
  const capital = total((row) => allocations.var.capital[row]);
  const whole = sum(capital);
  const columns = [
    summed(
      "Exposure",
      total((row) => exposure[row]),
      format,
    ),
    summed(
      "EL",
      total((row) => el[row]),
      format,
    ),
    summed("Capital", capital, format),
    summed(
      "Share of capital",
      capital.map((part) => whole && part / whole),
      FORMAT.percent,
    ),
    summed(
      "To VaR",
      total((row) => el[row] + allocations.var.capital[row]),
      format,
    ),
    summed(
      "To ES",
      total((row) => el[row] + allocations.es.capital[row]),
      format,
    ),
  ];
  return { columns, capital };
}

function addCurve(sheet: Sheet, { curve }: CreditRiskPlusResult, format: string): void {
  const [x, y] = sheet.table("Loss distribution: the VaR that leaves each probability above it", {
    columns: [
      { header: "Loss", values: curve.map(({ loss }) => loss), format },
      { header: "Probability", values: curve.map(({ exceedance }) => exceedance), format: "0.00000%" },
    ],
  });
  addLossChart(sheet, [{ name: "CreditRisk+", x, y }], format);
}

function addObligors(sheet: Sheet, portfolio: Portfolio, result: CreditRiskPlusResult, format: string): void {
  const { id, pd, sector } = portfolio;
  const level = percentText(result.allocations.var.confidence);
  const { columns, capital } = contributionColumns(portfolio, result, format);
  const labels = [
    ...(sector ? [{ header: "Sector", values: Array.from(sector.index, (k) => sector.names[k]) }] : []),
    ...(pd.includes(1) ? [{ header: "State", values: Array.from(pd, (value) => PARTS[Math.floor(value)]) }] : []),
  ];
  const table = largestFirst([{ header: "Id", values: id, total: "Total" }, ...columns, ...labels], capital);
  const [x, , , y] = sheet.table(`Contributions by obligor, at ${level}`, table);
  addLargestChart(sheet, `capital ${level}`, [{ name: "Capital", x, y }], format);
}

function runItems({ tail, matchedLgdSd, fingerprint }: CreditRiskPlusResult): Item[] {
  const remark = "Gives the book the variance that its LGD factors do.";
  return [
    ...tail.map(({ confidence, unit }) => ({ label: `Loss unit at ${percentText(confidence)}`, value: unit })),
    ...(matchedLgdSd ? [{ label: "Matched LGD volatility", value: matchedLgdSd, format: FORMAT.fine, remark }] : []),
    ...identityItems(fingerprint),
  ];
}

/** `settings` are the lines from which the run can be repeated. The first chart is the loss curve. */
export function creditRiskPlusReport(
  book: ImportedPortfolio,
  result: CreditRiskPlusResult,
  settings: readonly Item[],
): Report {
  const { portfolio } = book;
  const { sector } = portfolio;
  const exposure = sum(portfolio.exposure);
  const format = amountFormat(exposure / portfolio.id.length);

  const sheet = openReport("CreditRisk+", "CreditRisk+", book, result.warnings);
  addKeyFigures(sheet, result, exposure, format);
  addCapital(sheet, portfolio, result, format);
  sheet.chartsHere(2);
  if (sector) {
    const { columns, capital } = contributionColumns(portfolio, result, format, sector);
    const table = largestFirst([{ header: "Sector", values: sector.names, total: "Total" }, ...columns], capital);
    sheet.table(`Contributions by sector, at ${percentText(result.allocations.var.confidence)}`, table);
    sheet.line("A contribution to VaR or ES is the EL, and of the rest a share that follows the variance.");
  }
  sheet.list("To repeat this run", [...bookItems(book), ...settings, ...runItems(result)]);
  addCurve(sheet, result, format);
  addObligors(sheet, portfolio, result, format);
  return sheet.finish();
}
