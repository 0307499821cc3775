// A chart in the pane.
import { type ReactNode, useEffect, useRef } from "react";
import { type Chart, contentsOf, type Report } from "../../reports/report";
import { drawChart } from "../chart/draw-chart";
import { useHost } from "../host";

/** One of a report's charts, whose cells must hold values and not formulas. */
export function ChartView({ report, chart }: { report: Report; chart: Chart }): ReactNode {
  const { dark } = useHost();
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (!canvas.current) return undefined;
    return drawChart(canvas.current, chart, (area) => contentsOf(report, area), dark).destroy;
  }, [report, chart, dark]);
  const bars = chart.kind === "bar" ? chart.series[0].x.rows * Math.max(28, 16 * chart.series.length) : 0;
  return (
    <div style={{ position: "relative", height: Math.max(260, 90 + bars) }}>
      <canvas ref={canvas} />
    </div>
  );
}
