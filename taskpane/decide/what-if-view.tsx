import type { ReactNode } from "react";
import {
  capitalNote,
  describeProposal,
  priceItems,
  whatIfChanges,
  whatIfReport,
} from "../../reports/analysis/what-if-report";
import { formatNumber } from "../../reports/style";
import { type WhatIf, whatIf, type WhatIfRequest } from "../../src/analysis/what-if";
import { percentText } from "../../src/core/wording";
import type { JobContext } from "../../workers/context";
import { type Outcome, Runner } from "../run/runner";
import { formRecord } from "../settings/record";
import { Figures } from "../ui/figures";
import { FormField, FormFields, FormFold } from "../ui/form-field";
import { Note } from "../ui/layout";
import { Warnings } from "../ui/message";
import { ChangesView, signedAmount } from "./changes";
import { RATE_SETTINGS, readRates, useDecideForm } from "./decide-form";
import { ModelFields, useSimulated } from "./model-fields";
import { proposalItems, readProposal, useWhatIfForm } from "./what-if-form";

function Summary({ result, request }: { result: WhatIf; request: WhatIfRequest }): ReactNode {
  const { low, high } = result.capital.change;
  const { fundingRate, targetRoe } = request.rates;
  return (
    <>
      <Warnings warnings={result.warnings} />
      <span>{describeProposal(request.proposal)}</span>
      <ChangesView changes={whatIfChanges(result, request)} />
      <Note>
        {capitalNote(request)} Its change lies between {signedAmount(low)} and {signedAmount(high)} (95% interval).
      </Note>
      {result.price && (
        <>
          <Figures
            label="Price"
            rows={priceItems(result.price).map(({ label, value, format }) => [
              label,
              typeof value === "number" ? formatNumber(value, format) : String(value),
            ])}
          />
          <Note>
            For one year, with funding at {percentText(fundingRate)} and a target return on equity of{" "}
            {percentText(targetRoe)}.
          </Note>
        </>
      )}
    </>
  );
}

export function WhatIfView(): ReactNode {
  const shared = useDecideForm();
  const grouping = shared.value("grouping");
  const [form, fields] = useWhatIfForm(grouping);
  const readSimulated = useSimulated();

  async function run(context: JobContext): Promise<Outcome> {
    const { portfolio, settings, record } = await readSimulated(shared.value("confidence"));
    const request = {
      proposal: readProposal(form, fields, grouping),
      measure: shared.value("measure"),
      confidence: shared.value("confidence"),
      capitalBasis: shared.value("capitalBasis"),
      rates: readRates(shared),
    };
    const result = await whatIf(portfolio, settings, request, context);
    const items = [
      ...(await proposalItems(form, fields)),
      ...(await formRecord(shared, ["measure", ...RATE_SETTINGS])),
      ...record,
    ];
    return { report: whatIfReport(result, request, items), summary: <Summary result={result} request={request} /> };
  }

  return (
    <>
      <FormField form={form} name="kind" />
      {form.text("kind") !== "loan" && <FormField form={shared} name="grouping" />}
      <FormFields form={form} names={fields} />
      <FormFields form={shared} names={["measure", "confidence"]} />
      <FormFold title="Rates and capital" form={shared} names={RATE_SETTINGS} />
      <ModelFields />
      <Runner action="Run what-if" run={run} />
    </>
  );
}
