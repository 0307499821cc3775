// The pane's what-if: one proposal against the Run tab's own figures.
import type { ReactNode } from "react";
import {
  describeProposal,
  limitFindings,
  priceItems,
  priceNote,
  whatIfChanges,
  whatIfReport,
} from "../../reports/analysis/what-if-report";
import type { Report } from "../../reports/report";
import { formatNumber } from "../../reports/style";
import { type WhatIf, whatIf, type WhatIfRequest } from "../../src/analysis/what-if";
import { capitalName, isSampled } from "../../src/runs/run";
import type { JobContext } from "../../workers/context";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { type Outcome, Runner } from "../run/runner";
import { formRecord } from "../settings/record";
import { Figures } from "../ui/figures";
import { FormField, FormFields, FormFold } from "../ui/form-field";
import { Note } from "../ui/layout";
import { Warnings } from "../ui/message";
import { ChangesView, signedAmount } from "./changes";
import { ChartPicker } from "./chart-picker";
import {
  LIMIT_SETTINGS,
  OWN_CAPITAL_SETTINGS,
  RATE_SETTINGS,
  readLimits,
  readRates,
  useDecideForm,
} from "./decide-form";
import { RunTabNote, useAllocatingSettings } from "./from-run-tab";
import { proposalItems, readProposal, useWhatIfForm } from "./what-if-form";

function Summary({ result, request, report }: { result: WhatIf; request: WhatIfRequest; report: Report }): ReactNode {
  const { base, price, capital } = result;
  const limits = limitFindings(result, request);
  const texts = (isOver: boolean): string[] => limits.filter((one) => one.isOver === isOver).map(({ text }) => text);
  const [low, high] = [capital.change.low, capital.change.high].map(signedAmount);
  return (
    <>
      <Warnings warnings={[...result.warnings, ...texts(true)]} />
      <span>{describeProposal(result, request)}</span>
      <ChangesView changes={whatIfChanges(result)} />
      <Note>
        Capital is {capitalName(base.settings)}.
        {isSampled(base) && ` Its change lies between ${low} and ${high} (95% interval).`} {texts(false).join(" ")}
      </Note>
      {price && (
        <>
          <Figures
            label="Price"
            rows={priceItems(price).map(({ label, value, format }) => [
              label,
              typeof value === "number" ? formatNumber(value, format) : String(value),
            ])}
          />
          <Note>{priceNote(price, request)}</Note>
        </>
      )}
      <ChartPicker report={report} />
    </>
  );
}

export function WhatIfView(): ReactNode {
  const { readInput } = usePortfolio();
  const shared = useDecideForm();
  const grouping = shared.value("grouping");
  const { form, inView, folded } = useWhatIfForm(grouping);
  const fields = [...inView, ...folded];
  const readSettings = useAllocatingSettings();
  const isOwn = shared.text("whatIfCapital") === "own";
  const capitalFields = ["whatIfCapital", ...(isOwn ? OWN_CAPITAL_SETTINGS : [])] as const;
  const isLoan = form.text("kind") === "loan";

  async function run(context: JobContext): Promise<Outcome> {
    const own = isOwn && {
      capital: shared.value("measure"),
      confidence: [shared.value("confidence")],
      contributionsAt: undefined,
    };
    const input = await readInput({ ...(await readSettings()), ...own, groupBy: [] });
    const pricesWholeRisk = isOwn && shared.value("capitalBasis") === "whole";
    const proposal = readProposal(form, fields, grouping);
    const request = { proposal, grouping, rates: readRates(shared), limits: await readLimits(shared), pricesWholeRisk };
    const result = await whatIf(input, request, context);
    const report = whatIfReport(result, request, [
      ...(await proposalItems(form, fields)),
      ...(await formRecord(shared, [...capitalFields, ...(isLoan ? RATE_SETTINGS : []), ...LIMIT_SETTINGS])),
    ]);
    return { report, summary: <Summary result={result} request={request} report={report} /> };
  }

  return (
    <>
      <FormField form={form} name="kind" />
      <FormField form={shared} name="grouping" />
      <FormFields form={form} names={inView} />
      {folded.length > 0 && <FormFold title="More on the loan" form={form} names={folded} />}
      <FormFold title="Limits" form={shared} names={LIMIT_SETTINGS} />
      {isLoan && <FormFold title="Rates" form={shared} names={RATE_SETTINGS} />}
      <FormFold title="Definition of capital" form={shared} names={capitalFields} />
      {!isOwn && <RunTabNote />}
      <Runner action="Run what-if" run={run} />
    </>
  );
}
