// Shows one of a report's charts, with a list to choose another.
import { type ReactNode, useState } from "react";
import type { Report } from "../../reports/report";
import { ChartView } from "../ui/chart-view";
import { Choice } from "../ui/choice";

/** A report's charts, one at a time. */
export function ChartPicker({ report }: { report: Report }): ReactNode {
  const [title, setTitle] = useState("");
  const chart = report.charts.find((one) => one.title === title) ?? report.charts[0];
  const options = report.charts.map((one) => [one.title, one.title] as const);
  return (
    <>
      <Choice label="Chart" value={chart.title} options={options} onChange={setTitle} />
      <ChartView report={report} chart={chart} />
    </>
  );
}
