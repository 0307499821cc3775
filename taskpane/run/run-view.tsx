// The pane's view of a run.
import type { ReactNode } from "react";
import type { Report } from "../../reports/report";
import { INTERVAL_WORDS, runFigures, runReport } from "../../reports/run/run-report";
import { FORMAT, formatNumber } from "../../reports/style";
import { capitalName, ENGINES, type Run, runEngine } from "../../src/runs/run";
import type { EngineChoice } from "../../src/runs/settings/setting";
import type { JobContext } from "../../workers/context";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { ChartView } from "../ui/chart-view";
import { Figures, shortAmount } from "../ui/figures";
import { FormFields, MoreSettings } from "../ui/form-field";
import { Note } from "../ui/layout";
import { Warnings } from "../ui/message";
import { CrossCheckView } from "./cross-check-view";
import { GroupingChoice, useRunSettings } from "./run-settings";
import { type Outcome, Runner } from "./runner";
import { useRunForm } from "./use-run-form";

const SUMMARIES: Readonly<Record<EngineChoice, string>> = {
  auto: "Calculates the loss exactly wherever the model allows, and otherwise simulates it.",
  exact: "Calculates the loss of this very book with no sampling, and bounds the numerical error.",
  simulation: "Draws the defaults of every loan, scenario by scenario.",
  "creditrisk-plus": "Calculates the loss without sampling. Each sector's PDs move with a gamma factor of mean 1.",
};

/** The pane shows four digits. */
const UNSEEN_ERROR = 1e-4;

function Summary({ run, report }: { run: Run; report: Report }): ReactNode {
  const { warnings, scenarios } = run.result;
  const figures = runFigures(run);
  const isSharp = run.engine === "exact" && figures.every(({ value, low, high }) => high - low <= UNSEEN_ERROR * value);
  const { ends = [] } = isSharp ? {} : INTERVAL_WORDS[ENGINES[run.engine].intervals];
  const rows = figures.map(({ name, value, low, high }) => [
    name,
    ...[value, low, high].slice(0, 1 + ends.length).map(shortAmount),
  ]);
  return (
    <>
      <Warnings warnings={warnings} />
      <Figures label="Loss" headers={["Figure", "Value", ...ends]} rows={rows} />
      <Note>
        {run.reason && `${run.reason} `}
        {isSharp && "The numerical error is below the last digit shown. "}
        {scenarios && `From ${formatNumber(scenarios, FORMAT.whole)} scenarios. `}VaR and ES include expected loss.
        Capital is {capitalName(run.settings)}.
      </Note>
      <ChartView report={report} chart={report.charts[0]} />
      {run.engine === "exact" && <CrossCheckView run={run} />}
    </>
  );
}

/** The settings, the button and the results of a run by any engine. */
export function RunView({ engine, onRun }: { engine: EngineChoice; onRun(run: Run): void }): ReactNode {
  const { readInput } = usePortfolio();
  const form = useRunForm(engine);
  const readSettings = useRunSettings(form);

  async function calculate(context: JobContext): Promise<Outcome> {
    const run = await runEngine(await readInput(await readSettings()), context);
    const report = runReport(run);
    onRun(run);
    return { report, summary: <Summary run={run} report={report} /> };
  }

  return (
    <>
      <Note>{SUMMARIES[engine]}</Note>
      <FormFields form={form} names={form.inView} />
      <GroupingChoice form={form} />
      <MoreSettings form={form} folds={form.folds} />
      <Runner action={`Run ${engine === "auto" ? "model" : ENGINES[engine].name}`} run={calculate} />
    </>
  );
}
