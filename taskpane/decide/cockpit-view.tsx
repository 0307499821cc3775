import { type ReactNode, useMemo, useState } from "react";
import { basisNotes, cockpitReport, type CockpitRun, inShownOrder } from "../../reports/analysis/cockpit-report";
import { findings } from "../../reports/analysis/findings";
import { MAX_CHARTED } from "../../reports/analysis/keyed-table";
import type { Report } from "../../reports/report";
import { readingRecord, type ReportRecord, runRecord } from "../../reports/run/record";
import { FORMAT, formatNumber } from "../../reports/style";
import { cockpit, type Position } from "../../src/analysis/cockpit";
import { fingerprint } from "../../src/core/fingerprint";
import { InputError } from "../../src/core/input-error";
import { type Allocation, measureName } from "../../src/models/allocation";
import type { Portfolio } from "../../src/portfolio/portfolio";
import type { RunInput } from "../../src/runs/input";
import { allocationsOf, type Run } from "../../src/runs/run";
import type { JobContext } from "../../workers/context";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { type Outcome, Runner } from "../run/runner";
import { formRecord } from "../settings/record";
import { Choice } from "../ui/choice";
import { Figures, shortAmount } from "../ui/figures";
import { FormField, FormFields, FormFold } from "../ui/form-field";
import { List, Note } from "../ui/layout";
import { Warnings } from "../ui/message";
import { ChartPicker } from "./chart-picker";
import { LIMIT_SETTINGS, RATE_SETTINGS, readGrouping, readLimits, readRates, useDecideForm } from "./decide-form";

const CLOSED_FORM = "closed form";

const percent = (value: number | undefined, format: string = FORMAT.percent): string =>
  value === undefined ? "–" : formatNumber(value, format);

function Summary({ run, report }: { run: CockpitRun; report: Report }): ReactNode {
  const { segments, total, concentration, warnings } = run.cockpit;
  const { herfindahl, gini, largest } = concentration.names;
  const last = (one: Position): string => (total.zone ? percent(one.raroc, FORMAT.share) : percent(one.fairRate));
  return (
    <>
      <Warnings warnings={warnings} />
      <List items={findings(run.cockpit, run.settings.rates)} />
      <Figures
        label="Segments"
        headers={["Segment", "Exposure", "Risk", total.zone ? "RAROC" : "Fair rate"]}
        rows={segments
          .slice(0, MAX_CHARTED)
          .map((one) => [one.name, percent(one.exposureShare), percent(one.riskShare), last(one)])}
      />
      {segments.length > MAX_CHARTED && (
        <Note>These are the {MAX_CHARTED} largest risks. The sheet has all segments.</Note>
      )}
      <ChartPicker report={report} />
      <Figures
        label="Whole portfolio"
        rows={[
          [measureName(run.allocation), shortAmount(total.risk)],
          ["Economic capital", shortAmount(total.capital)],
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

/** Rates and groupings may be edited after a run, since they bear on no loss. */
const riskFingerprint = (portfolio: Portfolio): string =>
  fingerprint({ ...portfolio, rate: undefined, groupings: undefined });

function checkUnchanged(input: RunInput, run: Run): void {
  if (riskFingerprint(input.portfolio) === riskFingerprint(run.portfolio)) return;
  throw new InputError(
    "The portfolio has changed since the last run. Run it again, or take the risk from the closed form.",
  );
}

/** `lastRun` is of the chosen portfolio. */
export function CockpitView({ lastRun }: { lastRun?: Run }): ReactNode {
  const { readInput } = usePortfolio();
  const form = useDecideForm();
  // A choice holds until the next run, whose first measure is then offered.
  const [choice, setChoice] = useState<{ key: string; after?: Run }>();
  const allocations = useMemo(() => (lastRun ? allocationsOf(lastRun) : []), [lastRun]);
  const simulated =
    choice && choice.after === lastRun ? allocations.find(({ measure }) => measure === choice.key) : allocations[0];

  async function allocate(context: JobContext): Promise<[RunInput, Allocation, ReportRecord]> {
    if (lastRun && simulated) {
      // Of the model, only these bear on how the table is read.
      const { engine, family, parameters, transitions } = lastRun.settings;
      const input = await readInput({ engine, family, parameters, transitions });
      checkUnchanged(input, lastRun);
      return [input, simulated, runRecord(lastRun)];
    }
    const [input, measure, confidence] = [await readInput(), form.value("measure"), form.value("confidence")];
    const allocation = await context.calculate("closedFormAllocation", input.portfolio, measure, confidence);
    return [input, allocation, [...readingRecord(input), ...(await formRecord(form, ["measure", "confidence"]))]];
  }

  async function show(context: JobContext): Promise<Outcome> {
    const [input, allocation, record] = await allocate(context);
    const settings = {
      grouping: readGrouping(form, input.portfolio),
      rates: readRates(form),
      capitalBasis: form.value("capitalBasis"),
      limits: await readLimits(form),
    };
    const run = { cockpit: inShownOrder(cockpit(input.portfolio, allocation, settings)), allocation, settings };
    const report = cockpitReport(run, [
      { label: "Group by", value: settings.grouping ?? "Each row" },
      ...(await formRecord(form, [...RATE_SETTINGS, ...LIMIT_SETTINGS])),
      ...record,
    ]);
    return { report, summary: <Summary run={run} report={report} /> };
  }

  const options = allocations.map((one) => [one.measure, `Last run: ${one.engine}, ${measureName(one)}`] as const);
  return (
    <>
      <FormField form={form} name="grouping" />
      <Choice
        label="Risk from"
        hint={options.length === 0 ? "After a run, its figures are offered here." : undefined}
        value={simulated?.measure ?? CLOSED_FORM}
        options={[...options, [CLOSED_FORM, "The closed form"]]}
        onChange={(key) => setChoice({ key, after: lastRun })}
      />
      {!simulated && <FormFields form={form} names={["measure", "confidence"]} />}
      <FormFold title="Limits" form={form} names={LIMIT_SETTINGS} />
      <FormFold title="Rates and capital" form={form} names={RATE_SETTINGS} />
      <Runner action="Show cockpit" run={show} />
    </>
  );
}
