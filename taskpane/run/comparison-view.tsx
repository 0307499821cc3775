// The pane's comparison of the asset-value model with CreditRisk+.
import type { ReactNode } from "react";
import { comparedCapital, comparedFigures, comparisonReport, MODELS } from "../../reports/analysis/comparison-report";
import type { Report } from "../../reports/report";
import { runRecord } from "../../reports/run/record";
import { FORMAT, formatNumber } from "../../reports/style";
import { compareModels, type Comparison } from "../../src/analysis/compare-models";
import { simulationSettingsOf } from "../../src/runs/engines/simulation";
import { capitalName } from "../../src/runs/run";
import type { RunSettings } from "../../src/runs/settings/table";
import type { JobContext } from "../../workers/context";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { choiceSetting } from "../settings/field";
import { formRecord } from "../settings/record";
import { useForm } from "../settings/use-form";
import { ChartView } from "../ui/chart-view";
import { Figures, shortAmount } from "../ui/figures";
import { FormField, FormFields } from "../ui/form-field";
import { Fold, Note } from "../ui/layout";
import { Warnings } from "../ui/message";
import { useRunSettings } from "./run-settings";
import { type Outcome, Runner } from "./runner";
import { useRunForm } from "./use-run-form";

const SHARED = ["confidence", "sectorCorrelation", "scenarios", "seed", "correlationMatrix"] as const;

const OWN = {
  sectors: choiceSetting("Sectors in CreditRisk+", {
    independent: "Independent",
    correlated: "Correlated as in the simulation",
  }),
};

function Summary({
  comparison,
  settings,
  report,
}: {
  comparison: Comparison;
  settings: RunSettings;
  report: Report;
}): ReactNode {
  const rows = [...comparedFigures(comparison), comparedCapital(comparison, settings.capital)].map(
    ({ name, value, fitted, ratio }) => [
      name,
      ...[value, fitted].map(shortAmount),
      ratio === null ? "" : formatNumber(ratio, FORMAT.share),
    ],
  );
  return (
    <>
      <Warnings warnings={comparison.warnings} />
      <Figures label="Comparison" headers={["Figure", MODELS.simulated, MODELS.fitted, "Ratio"]} rows={rows} />
      <Note>
        A sector volatility of {formatNumber(comparison.fit.sectorSd, FORMAT.fine)} gives both the same SD. Capital is{" "}
        {capitalName(settings)}.
      </Note>
      <ChartView report={report} chart={report.charts[0]} />
    </>
  );
}

export function ComparisonView(): ReactNode {
  const { readInput } = usePortfolio();
  const form = useRunForm("simulation", { id: "comparison", only: SHARED });
  const readRunSettings = useRunSettings();
  const own = useForm("comparison", OWN);

  async function run(context: JobContext): Promise<Outcome> {
    // Capital has one definition, which is the Run tab's.
    const { capital, asOf, amountsIn } = await readRunSettings();
    const input = await readInput({ ...(await form.read()), capital, asOf, amountsIn });
    const { model, confidence, scenarios, seed } = simulationSettingsOf(input.settings);
    const settings = {
      confidence,
      scenarios,
      seed,
      sectorCorrelation: model.sectorCorrelation,
      sectors: own.value("sectors"),
    };
    const comparison = await compareModels(input.portfolio, settings, context);
    const record = [...runRecord({ ...input, engine: "simulation" }), ...(await formRecord(own, ["sectors"]))];
    const report = comparisonReport(input, comparison, record);
    return { report, summary: <Summary comparison={comparison} settings={input.settings} report={report} /> };
  }

  return (
    <>
      <Note>
        The latent-variable simulation beside CreditRisk+, whose sector volatility is fitted to give the same SD.
      </Note>
      <FormFields form={form} names={form.inView} />
      <Fold title="More settings" changed={form.isChanged("correlationMatrix") || own.isChanged("sectors")}>
        <FormField form={form} name="correlationMatrix" />
        <FormField form={own} name="sectors" />
      </Fold>
      <Runner action="Compare models" run={run} />
    </>
  );
}
