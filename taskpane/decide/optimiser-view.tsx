// The optimiser in the pane: its constraints, its button and the gist of its result.
import type { ReactNode } from "react";
import { MAX_CHARTED } from "../../reports/analysis/keyed-table";
import { capitalChanges, capitalFinding, shownOrder, verdict } from "../../reports/analysis/optimiser-findings";
import { optimiserReport, type OptimiserRun } from "../../reports/analysis/optimiser-report";
import type { Report } from "../../reports/report";
import type { Mandate } from "../../src/analysis/mandate";
import { optimise } from "../../src/analysis/optimise";
import { optimisedCapital } from "../../src/analysis/optimised-capital";
import { NON_NEGATIVE, POSITIVE, SIGNED_FRACTION } from "../../src/core/domain";
import { partOf } from "../../src/runs/context";
import { capitalName } from "../../src/runs/run";
import type { JobContext } from "../../workers/context";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { useRunSettings } from "../run/run-settings";
import { type Outcome, Runner } from "../run/runner";
import { checkSetting, numberSetting, optional } from "../settings/field";
import { formRecord } from "../settings/record";
import { useForm } from "../settings/use-form";
import { Figures, shortAmount } from "../ui/figures";
import { FormField, FormFold } from "../ui/form-field";
import { List, Note, Pair } from "../ui/layout";
import { Warnings } from "../ui/message";
import { ChartPicker } from "./chart-picker";
import {
  amountsSetting,
  EXPOSURE_LIMIT_SETTINGS,
  formId,
  readExposureLimits,
  readGrouping,
  readRates,
  useDecideForm,
} from "./decide-form";
import { ModelFields, useSimulated } from "./model-fields";

const SETTINGS = {
  least: numberSetting("Shrink to at least", "50%", NON_NEGATIVE),
  most: numberSetting("Grow to at most", "150%", NON_NEGATIVE),
  minReturn: optional(
    numberSetting("Minimum return", "", SIGNED_FRACTION, "After funding and expected loss. Blank: the present one."),
  ),
  total: optional(numberSetting("Total exposure", "", POSITIVE, "Blank: the present one.")),
  leastBySegment: amountsSetting("Lower bounds by segment", "bound"),
  mostBySegment: amountsSetting("Upper bounds by segment", "bound"),
  withinLimits: checkSetting("Keep within the cockpit's exposure limits", true),
};

/** Of the progress bar. */
const SEARCH_SHARE = 0.75;

const FOLDED = ["total", "leastBySegment", "mostBySegment", "withinLimits"] as const;

function Summary({ run, report }: { run: OptimiserRun; report: Report }): ReactNode {
  const { result, request, capital } = run;
  const { holdings, before, after } = result;
  const order = shownOrder(result);
  const rows = order
    .slice(0, MAX_CHARTED)
    .map((k) => [holdings.names[k], shortAmount(before.exposure[k]), shortAmount(after.exposure[k])]);
  return (
    <>
      <Warnings warnings={result.warnings} />
      <List items={[...capitalFinding(capital), ...verdict(result, request)]} />
      <Figures
        label="Changes"
        headers={["Figure", "Before", "After"]}
        rows={capitalChanges(capital).map((one) => [one.name, shortAmount(one.before), shortAmount(one.after)])}
      />
      <Note>Capital is {capitalName(capital.run.settings)}, as on the Run tab.</Note>
      <Figures label="Exposures" headers={["Exposure", "Before", "After"]} rows={rows} />
      {order.length > MAX_CHARTED && (
        <Note>These are the {MAX_CHARTED} largest moves. The sheet has all segments.</Note>
      )}
      <ChartPicker report={report} />
    </>
  );
}

export function OptimiserView(): ReactNode {
  const shared = useDecideForm();
  const { source, readInput } = usePortfolio();
  const form = useForm(formId("optimiser", source), SETTINGS);
  const readRunSettings = useRunSettings();
  const readSimulated = useSimulated();

  const readMandate = async (): Promise<Mandate> => ({
    total: form.value("total"),
    minReturn: form.value("minReturn"),
    least: form.value("least"),
    most: form.value("most"),
    leastBySegment: await form.value("leastBySegment"),
    mostBySegment: await form.value("mostBySegment"),
    limits: form.value("withinLimits") ? await readExposureLimits(shared) : {},
  });

  async function run(context: JobContext): Promise<Outcome> {
    const { portfolio, settings, record } = await readSimulated(shared.value("confidence"));
    const request = {
      grouping: readGrouping(shared, portfolio),
      confidence: shared.value("confidence"),
      rates: readRates(shared),
      mandate: await readMandate(),
    };
    const input = await readInput(await readRunSettings());
    const result = await optimise(portfolio, settings, request, partOf(context, 0, SEARCH_SHARE));
    const capital = await optimisedCapital(input, request.grouping, result, partOf(context, SEARCH_SHARE, 1));
    const optimised = { result, request, capital };
    const report = optimiserReport(optimised, [
      { label: "Group by", value: request.grouping ?? "Each row" },
      ...(await formRecord(form, ["least", "most", "minReturn", ...FOLDED])),
      ...(await formRecord(shared, ["fundingRate", ...(form.value("withinLimits") ? EXPOSURE_LIMIT_SETTINGS : [])])),
      ...record,
    ]);
    return { report, summary: <Summary run={optimised} report={report} /> };
  }

  return (
    <>
      <Pair>
        <FormField form={shared} name="grouping" />
        <FormField form={shared} name="confidence" />
        <FormField form={form} name="least" />
        <FormField form={form} name="most" />
      </Pair>
      <FormField form={form} name="minReturn" />
      <FormFold title="More constraints" form={form} names={FOLDED} />
      <FormFold title="Rates" form={shared} names={["fundingRate"]} />
      <ModelFields />
      <Runner action="Optimise" run={run} />
    </>
  );
}
