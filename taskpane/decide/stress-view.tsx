// The pane's stress test: a table of scenarios, and optionally a target for the reverse stress.
import type { ReactNode } from "react";
import { reverseFinding, stressNotes, stressReport } from "../../reports/analysis/stress-report";
import type { Report } from "../../reports/report";
import { GENERAL_SCENARIOS, SAMPLE_SCENARIOS, scenarioSheet } from "../../reports/samples/sample-quarter";
import { readScenarios, readSensitivities } from "../../src/analysis/stress/read-tables";
import { TARGET_LABELS } from "../../src/analysis/stress/reverse";
import { allWarnings, type StressTest, stressTest } from "../../src/analysis/stress/stress-test";
import { POSITIVE } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import type { JobContext } from "../../workers/context";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { InsertButton } from "../run/insert-button";
import { type Outcome, Runner } from "../run/runner";
import { choiceSetting, numberSetting, optional, tableSetting, textSetting } from "../settings/field";
import { useForm } from "../settings/use-form";
import { sourceKey } from "../sources";
import { Figures, shortAmount } from "../ui/figures";
import { FormField, FormFold } from "../ui/form-field";
import { List, Note, Stack } from "../ui/layout";
import { Warnings } from "../ui/message";
import { signedAmount } from "./changes";
import { ChartPicker } from "./chart-picker";
import { RunGrouping, RunTabNote, useAllocatingSettings } from "./from-run-tab";
import { useIsSample } from "./sample";

const SETTINGS = {
  scenarios: tableSetting("Table of scenarios", readScenarios, "Columns: scenario, change, value, column, segment."),
  sensitivities: tableSetting(
    "Table of sensitivities",
    readSensitivities,
    "Columns: variable, link, coefficient, column, segment. PD.MACROFIT gives the coefficients.",
  ),
  amount: optional(numberSetting("Amount to reach", "", POSITIVE, "Finds how severe a scenario must be to get there.")),
  figure: choiceSetting("Figure to reach it", TARGET_LABELS),
  scenario: optional(textSetting("Scenario to reverse", "", "Blank: each of them.")),
};

function Summary({ test, report }: { test: StressTest; report: Report }): ReactNode {
  const { base, scenarios, reverse } = test;
  const rows = [base, ...scenarios].map(({ name, total: { el, capital } }, i) => [
    name,
    shortAmount(el),
    shortAmount(capital),
    i === 0 ? "" : signedAmount(capital - base.total.capital),
  ]);
  return (
    <>
      <Warnings warnings={allWarnings(test)} />
      <Figures label="Scenarios" headers={["Scenario", "EL", "Capital", "Change"]} rows={rows} />
      {reverse.length > 0 && <List items={reverse.map(reverseFinding)} />}
      <ChartPicker report={report} />
      <Note>{stressNotes(test).join(" ")}</Note>
    </>
  );
}

export function StressView(): ReactNode {
  const { source, readInput } = usePortfolio();
  const form = useForm(`stress:${source}`, SETTINGS);
  const readSettings = useAllocatingSettings();
  const isSample = useIsSample();

  async function run(context: JobContext): Promise<Outcome> {
    const scenarios = (await form.value("scenarios")) ?? (isSample ? SAMPLE_SCENARIOS : undefined);
    if (!scenarios) throw new InputError("Choose a table of scenarios, or insert one to edit.");
    const amount = form.value("amount");
    const request = {
      scenarios,
      sensitivities: await form.value("sensitivities"),
      reverse:
        amount === undefined ? undefined : { amount, figure: form.value("figure"), scenario: form.value("scenario") },
    };
    const test = await stressTest(await readInput(await readSettings()), request, context);
    const report = stressReport(test);
    return { report, summary: <Summary test={test} report={report} /> };
  }

  return (
    <>
      <FormField form={form} name="scenarios" />
      <Stack hidden={form.text("scenarios") !== ""}>
        {isSample && <Note>With none chosen, the sample's three are run: a recession and two sector shocks.</Note>}
        <InsertButton
          action="Insert scenarios to edit"
          build={() => scenarioSheet("Stress scenarios", isSample ? SAMPLE_SCENARIOS : GENERAL_SCENARIOS)}
          onWritten={(name) => form.set("scenarios", sourceKey({ kind: "sheet", name }))}
        />
      </Stack>
      <RunGrouping />
      <FormFold title="Macro variables" form={form} names={["sensitivities"]} />
      <FormFold title="Reverse stress" form={form} names={["amount", "figure", "scenario"]} />
      <RunTabNote />
      <Runner action="Run stress test" run={run} />
    </>
  );
}
