import type { ReactNode } from "react";
import type { Report } from "../../reports/report";
import { creditRiskPlusReport, keyFigures } from "../../reports/run/creditrisk-plus-report";
import { percentText } from "../../src/core/wording";
import type { CreditRiskPlusResult } from "../../src/models/creditrisk-plus/portfolio-risk";
import type { JobContext } from "../../workers/context";
import { useHost } from "../host";
import { usePortfolio } from "../portfolio/book";
import type { Engine, EngineProps } from "../run/engine";
import { type Outcome, Runner } from "../run/runner";
import { ChartView } from "../ui/chart-view";
import { Figures, shortAmount } from "../ui/figures";
import { FormFields, MoreSettings } from "../ui/form-field";
import { Note } from "../ui/layout";
import { Warnings } from "../ui/message";
import { creditRiskPlusItems, foldedSettings, mainSettings, readSettings, useCreditRiskPlusForm } from "./creditrisk-plus-form";

function Summary({ result, report }: { result: CreditRiskPlusResult; report: Report }): ReactNode {
  const losses = keyFigures(result).map(([name, value]) => [name, shortAmount(value)]);
  const capital = result.tail.map(({ confidence, capital: { performing, defaulted } }) => [
    percentText(confidence),
    ...[performing, defaulted, performing + defaulted].map(shortAmount),
  ]);
  return (
    <>
      <Warnings warnings={result.warnings} />
      <Figures label="Loss" headers={["Figure", "Value"]} rows={losses} />
      <Figures label="Capital" headers={["Capital", "Performing", "Defaulted", "Total"]} rows={capital} />
      <Note>VaR and ES include expected loss. Capital is VaR less expected loss.</Note>
      <ChartView report={report} chart={report.charts[0]} />
    </>
  );
}

function CreditRiskPlusView({ onRun }: EngineProps): ReactNode {
  const { workbook } = useHost();
  const { readBook } = usePortfolio();
  const form = useCreditRiskPlusForm();

  async function run(context: JobContext): Promise<Outcome> {
    const book = await readBook({ needsRho: false });
    const result = await context.calculate("creditRiskPlus", book.portfolio, await readSettings(form, workbook));
    const report = creditRiskPlusReport(book, result, creditRiskPlusItems(form));
    onRun({ book, allocations: [result.allocations.var, result.allocations.es] });
    return { report, summary: <Summary result={result} report={report} /> };
  }

  return (
    <>
      <FormFields form={form} names={mainSettings(form)} />
      <MoreSettings form={form} folds={foldedSettings(form)} />
      <Runner action="Run CreditRisk+" run={run} />
    </>
  );
}

export const CREDITRISK_PLUS: Engine = {
  title: "CreditRisk+",
  summary: "Calculates the loss without sampling. Each sector's PDs move with a gamma factor of mean 1.",
  needsRho: false,
  View: CreditRiskPlusView,
};
