// The pane's movement: the chosen portfolio against an earlier tape.
import type { ReactNode } from "react";
import { movementNotes, movementReport, stepLines } from "../../reports/analysis/movement-report";
import type { Report } from "../../reports/report";
import { readRecord } from "../../reports/run/record";
import { earlierSample, earlierSampleGrid, EARLIER_SAMPLE_NAME } from "../../reports/samples/sample-quarter";
import { earlierSettings, type Movement, movement } from "../../src/analysis/movement";
import { InputError } from "../../src/core/input-error";
import type { Grid } from "../../src/import/grid";
import { groupingHeader } from "../../src/runs/grouping";
import { readForRun, type RunInput, runInput } from "../../src/runs/input";
import type { GivenSettings, RunSettings } from "../../src/runs/settings/table";
import type { JobContext } from "../../workers/context";
import { useHost } from "../host";
import { describeProblem, usePortfolio } from "../portfolio/chosen-portfolio";
import { readTape } from "../portfolio/use-reading";
import { InsertButton } from "../run/insert-button";
import { type Outcome, Runner } from "../run/runner";
import { optional, tableSetting, textSetting } from "../settings/field";
import { useSettings } from "../settings/store";
import { NO_CHOICES } from "../settings/stored";
import { useForm } from "../settings/use-form";
import { keyLabel, sourceKey } from "../sources";
import { Figures, shortAmount } from "../ui/figures";
import { FormField, FormFold } from "../ui/form-field";
import { Note, Stack } from "../ui/layout";
import { Warnings } from "../ui/message";
import { signedAmount } from "./changes";
import { ChartPicker } from "./chart-picker";
import { RunGrouping, RunTabNote, useAllocatingSettings } from "./from-run-tab";
import { useIsSample } from "./sample";

const SETTINGS = {
  tape: tableSetting("Earlier tape", (grid) => grid, "Its loans are matched by id with those of the portfolio."),
  asOf: optional(textSetting("Its reporting date", "", "For the head of the report.")),
  report: tableSetting(
    "Its settings, from the report",
    (grid) => readRecord(grid).settings,
    "If the model has changed since. With none, both tapes are run under today's.",
  ),
};

function Summary({ result, report }: { result: Movement; report: Report }): ReactNode {
  const rows = stepLines(result).map(({ name, el, capital }, i, { length }) => [
    name,
    ...[el, capital].map(i > 0 && i < length - 1 ? signedAmount : shortAmount),
  ]);
  return (
    <>
      <Warnings warnings={result.warnings} />
      <Figures label="Movement" headers={["Step", "EL", "Capital"]} rows={rows} />
      <ChartPicker report={report} />
      <Note>{movementNotes(result).join(" ")}</Note>
    </>
  );
}

export function MovementView(): ReactNode {
  const { workbook } = useHost();
  const { store } = useSettings();
  const { source, readInput } = usePortfolio();
  const form = useForm(`movement:${source}`, SETTINGS);
  const readSettings = useAllocatingSettings();
  const isSample = useIsSample();

  /** Without a report, the tape is read with the answers given for it, or else with those given for the portfolio. */
  async function readUnder(
    grid: Grid,
    given: GivenSettings,
    later: RunSettings,
  ): Promise<ReturnType<typeof readForRun>> {
    const [recorded, asOf] = [await form.value("report"), form.value("asOf")];
    if (recorded) return readForRun(grid, earlierSettings(later, { ...recorded, asOf: asOf ?? recorded.asOf }));
    const { stored } = store.current();
    const table = stored.tables[form.text("tape")] ?? stored.tables[source] ?? NO_CHOICES;
    return readTape(grid, table, stored, workbook, { ...given, groupBy: later.groupBy, asOf });
  }

  async function readEarlier(given: GivenSettings, later: RunInput): Promise<RunInput> {
    const key = form.text("tape");
    if (key === source) throw new InputError("The earlier tape is the portfolio itself. Choose another table.");
    const grid = (await form.value("tape")) ?? (isSample ? earlierSampleGrid() : undefined);
    if (!grid) throw new InputError("Choose the earlier tape.");
    const name = key === "" ? EARLIER_SAMPLE_NAME : keyLabel(key);
    const { reading, settings } = await readUnder(grid, given, later.settings);
    const { portfolio, problems, questions } = reading;
    if (!portfolio) {
      const cause = problems.length > 0 ? describeProblem(problems[0]) : questions[0].text;
      throw new InputError(`${name} cannot be used yet. ${cause} Choose it as the loan table to settle that.`);
    }
    const lacking = settings.groupBy?.find((header) => groupingHeader(portfolio, header) === undefined);
    if (lacking === undefined) return runInput({ name, portfolio, reading }, settings);
    throw new InputError(`${name} has no column "${lacking}". Choose a grouping that both tapes have.`);
  }

  async function run(context: JobContext): Promise<Outcome> {
    const given = await readSettings();
    const later = await readInput(given);
    const earlier = await readEarlier(given, later);
    const result = await movement(earlier, later, context);
    const report = movementReport(result);
    return {
      report,
      summary: <Summary result={result} report={report} />,
      subject: `${later.name} against ${earlier.name}`,
    };
  }

  return (
    <>
      <FormField form={form} name="tape" />
      <Stack hidden={!isSample || form.text("tape") !== ""}>
        <Note>With none chosen, the sample is compared with its last quarter.</Note>
        <InsertButton
          action="Insert the last quarter"
          build={earlierSample}
          onWritten={(name) => form.set("tape", sourceKey({ kind: "sheet", name }))}
        />
      </Stack>
      <RunGrouping />
      <FormFold title="The earlier run" form={form} names={["asOf", "report"]} />
      <RunTabNote />
      <Runner action="Explain the movement" run={run} />
    </>
  );
}
