import type { ReactNode } from "react";
import type { Report } from "../../reports/report";
import { keyFigures } from "../../reports/run/key-figures";
import { simulationReport } from "../../reports/run/run-report";
import { FORMAT, formatNumber } from "../../reports/style";
import { allocationsOf } from "../../src/analysis/simulated-allocation";
import { simulate } from "../../src/models/monte-carlo/simulate";
import type { SimulationResult } from "../../src/models/result";
import type { JobContext } from "../../workers/context";
import { useHost } from "../host";
import { usePortfolio } from "../portfolio/book";
import type { Engine, EngineProps } from "../run/engine";
import { type Outcome, Runner } from "../run/runner";
import { settingItems } from "../settings/record";
import { ChartView } from "../ui/chart-view";
import { Figures, shortAmount } from "../ui/figures";
import { FormFields, MoreSettings } from "../ui/form-field";
import { Note } from "../ui/layout";
import { Warnings } from "../ui/message";
import { readSettings } from "./read-settings";
import { foldedSettings, mainSettings, settingsInUse, useSimulationForm } from "./simulation-form";

function Summary({ result, report }: { result: SimulationResult; report: Report }): ReactNode {
  const rows = keyFigures(result).map(({ name, value, low, high }) => [name, ...[value, low, high].map(shortAmount)]);
  return (
    <>
      <Warnings warnings={result.warnings} />
      <Figures label="Loss" headers={["Figure", "Estimate", "95% low", "95% high"]} rows={rows} />
      <Note>From {formatNumber(result.scenarios, FORMAT.whole)} scenarios. VaR and ES include expected loss.</Note>
      <ChartView report={report} chart={report.charts[0]} />
    </>
  );
}

function SimulationView({ onRun }: EngineProps): ReactNode {
  const { workbook } = useHost();
  const { readBook } = usePortfolio();
  const form = useSimulationForm();

  async function run(context: JobContext): Promise<Outcome> {
    const book = await readBook({ needsRho: form.text("dependence") !== "gamma" });
    const settings = await readSettings(form, book.portfolio, workbook);
    const result = await simulate(book.portfolio, settings, context);
    const report = simulationReport(book, result, settingItems(form, settingsInUse(form)));
    onRun({ book, allocations: allocationsOf(result, settings) });
    return { report, summary: <Summary result={result} report={report} /> };
  }

  return (
    <>
      <FormFields form={form} names={mainSettings(form)} />
      <MoreSettings form={form} folds={foldedSettings(form)} />
      <Runner action="Run simulation" run={run} />
    </>
  );
}

export const SIMULATION: Engine = {
  title: "Simulation",
  summary: "Draws the defaults of every loan, scenario by scenario.",
  needsRho: true,
  View: SimulationView,
};
