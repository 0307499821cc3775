import { contentsOf } from "../../reports/report";
import { readPortfolio } from "../../src/import/read-portfolio";
import { DEFAULT_SETTINGS } from "../../src/models/monte-carlo/settings";
import { examplePortfolio } from "../../taskpane/decide/example";
import { sheetGrid } from "./tables";

export const PAPER_RATES = { fundingRate: 0.0475, equityYield: 0.085, targetRoe: 0.25 };
export const PAPER_LIMITS = { exposure: 20, riskShare: 0.25, risk: 4, riskPerUnit: 0.35 };
export const SETTINGS = { ...DEFAULT_SETTINGS, scenarios: 16_384 };

/** From a row of headers and rows of cells. */
export function portfolioOf(...rows) {
  const { portfolio, questions, problems } = readPortfolio(sheetGrid(rows), {});
  if (!portfolio) throw new Error(JSON.stringify({ questions, problems }));
  return portfolio;
}

/** The sheet that the pane inserts, as the reader takes it. */
export function paperExample() {
  const report = examplePortfolio();
  const rows = Array.from({ length: 14 }, (_, row) => contentsOf(report, { row, column: 0, rows: 1, columns: 8 }));
  return portfolioOf(...rows);
}
