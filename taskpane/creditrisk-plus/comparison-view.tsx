import type { ReactNode } from "react";
import { comparedFigures, comparisonReport, MODELS } from "../../reports/analysis/comparison-report";
import type { Report } from "../../reports/report";
import { FORMAT, formatNumber } from "../../reports/style";
import { compareModels, type Comparison } from "../../src/analysis/compare-models";
import type { JobContext } from "../../workers/context";
import { useHost } from "../host";
import { usePortfolio } from "../portfolio/book";
import type { Engine } from "../run/engine";
import { CONFIDENCE, DRAWS, MATRIX } from "../run/model-settings";
import { type Outcome, Runner } from "../run/runner";
import { settingItems } from "../settings/record";
import { choiceSetting } from "../settings/setting";
import { useForm } from "../settings/use-form";
import { readCorrelations } from "../simulation/nearest-matrix";
import { ChartView } from "../ui/chart-view";
import { Figures, shortAmount } from "../ui/figures";
import { FormFields, FormFold } from "../ui/form-field";
import { Note } from "../ui/layout";
import { Warnings } from "../ui/message";

const SETTINGS = {
  confidence: CONFIDENCE,
  ...DRAWS,
  matrix: MATRIX,
  sectors: choiceSetting("Sectors in CreditRisk+", {
    independent: "Independent",
    correlated: "Correlated as in the simulation",
  }),
};

const FOLDED = ["matrix", "sectors"] as const;

function Summary({ comparison, report }: { comparison: Comparison; report: Report }): ReactNode {
  const rows = comparedFigures(comparison).map(({ name, value, fitted, ratio }) => [
    name,
    ...[value, fitted].map(shortAmount),
    ratio === null ? "" : formatNumber(ratio, FORMAT.share),
  ]);
  return (
    <>
      <Warnings warnings={comparison.warnings} />
      <Figures label="Comparison" headers={["Figure", MODELS.simulated, MODELS.fitted, "Ratio"]} rows={rows} />
      <Note>A sector volatility of {formatNumber(comparison.fit.sectorSd, FORMAT.fine)} gives both the same SD.</Note>
      <ChartView report={report} chart={report.charts[0]} />
    </>
  );
}

function ComparisonView(): ReactNode {
  const { workbook } = useHost();
  const { readBook } = usePortfolio();
  const form = useForm("comparison", SETTINGS);
  const main = (["confidence", "sectorCorrelation", "scenarios", "seed"] as const).filter(
    (name) => name !== "sectorCorrelation" || !form.text("matrix"),
  );

  async function run(context: JobContext): Promise<Outcome> {
    const book = await readBook({ needsRho: true });
    const settings = {
      confidence: form.value("confidence"),
      sectorCorrelation: (await readCorrelations(form, "matrix", workbook)) ?? form.value("sectorCorrelation"),
      scenarios: form.value("scenarios"),
      seed: form.value("seed"),
      sectors: form.value("sectors"),
    };
    const comparison = await compareModels(book.portfolio, settings, context);
    const report = comparisonReport(book, comparison, settingItems(form, [...main, ...FOLDED]));
    return { report, summary: <Summary comparison={comparison} report={report} /> };
  }

  return (
    <>
      <FormFields form={form} names={main} />
      <FormFold title="More settings" form={form} names={FOLDED} />
      <Runner action="Compare models" run={run} />
    </>
  );
}

export const COMPARISON: Engine = {
  title: "Compare models",
  summary: "The asset-value simulation beside CreditRisk+, whose sector volatility is fitted to give the same SD.",
  needsRho: true,
  View: ComparisonView,
};
