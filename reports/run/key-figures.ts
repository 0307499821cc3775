// The figures of a run that every report and the pane lead with.
import { percentText } from "../../src/core/wording";
import { counted } from "../../src/import/cells/cell-text";
import type { RiskResult } from "../../src/models/result";
import { sum } from "../../src/numerics/sums";
import { clientsOf } from "../../src/portfolio/clients";
import type { Portfolio } from "../../src/portfolio/portfolio";
import { capitalName, economicCapital, expectedLoss, highestTail, type Run } from "../../src/runs/run";
import type { Estimate } from "../../src/statistics/sample";
import type { HeadlineFigure } from "../page";

export interface KeyFigure extends Estimate {
  readonly name: string;
}

export function keyFigures(result: RiskResult): KeyFigure[] {
  const { sd, tail, aboveFirstLoss } = result;
  return [
    { name: "EL", ...expectedLoss(result) },
    { name: "SD", ...sd },
    ...tail.flatMap((risk) => [
      { name: `VaR ${percentText(risk.confidence)}`, ...risk.var },
      { name: `ES ${percentText(risk.confidence)}`, ...risk.es },
    ]),
    ...(aboveFirstLoss ? [{ name: "EL above first loss", ...aboveFirstLoss }] : []),
  ];
}

export function headlineFigures({ portfolio, result, settings }: Run, format: string): HeadlineFigure[] {
  const tail = highestTail(result);
  const level = percentText(tail.confidence);
  const capital = economicCapital(result, settings.capital).value;
  return [
    { label: "Exposure", value: sum(portfolio.exposure), format },
    {
      label: "Expected loss",
      value: expectedLoss(result).value,
      format,
      remark: settings.years === 1 ? "EL in one year" : `EL in ${settings.years} years`,
    },
    { label: "Value at risk", value: tail.var.value, format, remark: `VaR at ${level}` },
    { label: "Expected shortfall", value: tail.es.value, format, remark: `ES at ${level}` },
    { label: "Economic capital", value: capital, format, remark: capitalName(settings) },
  ];
}

/** The caption beside headline figures. Each loan of a pool has a borrower of its own. */
export function portfolioCaption(portfolio: Portfolio): string[] {
  const rows = portfolio.id.length;
  const loans = portfolio.loans ? sum(portfolio.loans) : rows;
  const borrowers = clientsOf(portfolio).count + loans - rows;
  return [
    "The whole portfolio",
    counted(loans, "loan") + (borrowers < loans ? ` to ${counted(borrowers, "borrower")}` : ""),
  ];
}
