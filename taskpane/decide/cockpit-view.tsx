// The cockpit in the pane: where its risk comes from, its limits and rates, and the gist of its result.
import { type ReactNode, useRef } from "react";
import {
  basisNotes,
  capitalWords,
  cockpitReport,
  type CockpitRun,
  inShownOrder,
} from "../../reports/analysis/cockpit-report";
import { findings } from "../../reports/analysis/findings";
import { MAX_CHARTED } from "../../reports/analysis/keyed-table";
import { shownName } from "../../reports/columns";
import type { Report } from "../../reports/report";
import { readingRecord, type ReportRecord, runRecord } from "../../reports/run/record";
import { FORMAT, formatNumber } from "../../reports/style";
import { cockpit, type CockpitAllocation, type Position, runAllocation } from "../../src/analysis/cockpit";
import { fingerprint } from "../../src/core/fingerprint";
import { measureName } from "../../src/models/allocation";
import type { RunInput } from "../../src/runs/input";
import { type Run, runEngine } from "../../src/runs/run";
import type { JobContext } from "../../workers/context";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { useRunSettings } from "../run/run-settings";
import { type Outcome, Runner } from "../run/runner";
import { formRecord } from "../settings/record";
import { Figures, shortAmount } from "../ui/figures";
import { FormField, FormFields, FormFold } from "../ui/form-field";
import { List, Note } from "../ui/layout";
import { Message, Warnings } from "../ui/message";
import { ChartPicker } from "./chart-picker";
import {
  OWN_CAPITAL_SETTINGS,
  LIMIT_SETTINGS,
  RATE_SETTINGS,
  readGrouping,
  readLimits,
  readRates,
  useDecideForm,
} from "./decide-form";

const percent = (value: number | undefined, format: string = FORMAT.percent): string =>
  value === undefined ? "–" : formatNumber(value, format);

function Summary({ run, report }: { run: CockpitRun; report: Report }): ReactNode {
  const { segments, total, concentration, warnings } = run.cockpit;
  const { herfindahl, gini, largest } = concentration.names;
  const last = (one: Position): string => (total.zone ? percent(one.raroc, FORMAT.share) : percent(one.fairRate));
  const found = findings(run.cockpit, run.settings.rates);
  const texts = (breaches: boolean): string[] =>
    found.filter(({ isBreach }) => isBreach === breaches).map(({ text }) => text);
  return (
    <>
      <Warnings warnings={warnings} />
      {texts(true).map((text) => (
        <Message key={text} intent="breach">
          {text}
        </Message>
      ))}
      <List items={texts(false)} />
      <Figures
        label="Segments"
        headers={["Segment", "Exposure", "Risk", total.zone ? "RAROC" : "Fair rate"]}
        rows={segments
          .slice(0, MAX_CHARTED)
          .map((one) => [shownName(one.name), percent(one.exposureShare), percent(one.riskShare), last(one)])}
      />
      {segments.length > MAX_CHARTED && (
        <Note>These are the {MAX_CHARTED} largest risks. The sheet has all segments.</Note>
      )}
      <ChartPicker report={report} />
      <Figures
        label="Whole portfolio"
        rows={[
          [measureName(run.allocation), shortAmount(total.risk)],
          [capitalWords(run).label, shortAmount(total.capital)],
          [total.zone ? "RAROC" : "Fair rate", last(total)],
          ["Herfindahl index of names", herfindahl.toPrecision(3)],
          ["Gini coefficient of names", gini.toFixed(3)],
          ...largest.map(({ names, share }) => [
            names === 1 ? "Largest name" : `Largest ${names} names`,
            percent(share),
          ]),
        ]}
      />
      <Note>{basisNotes(run).join(" ")}</Note>
    </>
  );
}

/** All that bears on a run's risk by row. Rates, groupings and labels may differ. */
function riskKey({ portfolio, settings }: RunInput): string {
  return fingerprint({
    portfolio: { ...portfolio, rate: undefined, groupings: undefined },
    settings: { ...settings, groupBy: undefined, asOf: undefined, amountsIn: undefined, crossCheck: undefined },
  });
}

/** `lastRun` is of the chosen portfolio. It saves the wait where the cockpit would only repeat it. */
export function CockpitView({ lastRun }: { lastRun?: Run }): ReactNode {
  const { readInput } = usePortfolio();
  const readRunSettings = useRunSettings();
  const form = useDecideForm();
  const ownRun = useRef<Run>();
  const isClosedForm = form.text("riskFrom") === "closed form";

  async function byRun(context: JobContext): Promise<[Run, CockpitAllocation, ReportRecord]> {
    const input = await readInput({
      ...(await readRunSettings()),
      contributions: true,
      contributionsAt: undefined,
      groupBy: [],
      crossCheck: false,
    });
    const key = riskKey(input);
    const earlier = [lastRun, ownRun.current].find((one) => one && riskKey(one) === key);
    const run = (ownRun.current = earlier ? { ...earlier, ...input } : await runEngine(input, context));
    return [run, runAllocation(run), runRecord(run)];
  }

  async function byClosedForm(context: JobContext): Promise<[RunInput, CockpitAllocation, ReportRecord]> {
    const [input, measure, confidence] = [await readInput(), form.value("measure"), form.value("confidence")];
    const allocation = await context.calculate("closedFormAllocation", input.portfolio, measure, confidence);
    return [input, allocation, [...(await formRecord(form, OWN_CAPITAL_SETTINGS)), ...readingRecord(input)]];
  }

  async function show(context: JobContext): Promise<Outcome> {
    const [rates, limits] = [readRates(form), await readLimits(form)];
    const [source, allocation, record] = await (isClosedForm ? byClosedForm : byRun)(context);
    const capitalBasis = isClosedForm ? form.value("capitalBasis") : "unexpected";
    const settings = { grouping: readGrouping(form, source.portfolio), rates, capitalBasis, limits };
    const run = {
      cockpit: inShownOrder(cockpit(source.portfolio, allocation, settings)),
      allocation,
      settings,
      source,
    };
    const report = cockpitReport(run, [
      { label: "Group by", value: settings.grouping ?? "Each row" },
      ...(await formRecord(form, ["riskFrom", ...RATE_SETTINGS, ...LIMIT_SETTINGS])),
      ...record,
    ]);
    return { report, summary: <Summary run={run} report={report} /> };
  }

  return (
    <>
      <FormField form={form} name="grouping" />
      <FormField form={form} name="riskFrom" />
      {isClosedForm && <FormFields form={form} names={["measure", "confidence"]} />}
      {isClosedForm && <FormField form={form} name="capitalBasis" />}
      <FormFold title="Limits" form={form} names={LIMIT_SETTINGS} />
      <FormFold title="Rates" form={form} names={RATE_SETTINGS} />
      <Runner action="Show cockpit" run={show} />
    </>
  );
}
