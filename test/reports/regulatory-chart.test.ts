import { contentsOf } from "../../reports/report";
import { regulatoryCapital } from "../../reports/worksheets/regulatory-capital";
import { inputOf } from "../support/runs";

test("the chart of RWA has only the classes in use, by their plain names and with values", () => {
  const cells = [
    ["id", "exposure", "pd", "lgd", "asset class"],
    ["a", 100, 0.01, 0.4, "qrre"],
    ["b", 300, 0.01, 0.4, "Banks"],
  ];
  const report = regulatoryCapital(inputOf({ engine: "creditrisk-plus" }, { cells }));
  const [{ x, valueFormat }] = report.charts[1].series;
  expect([contentsOf(report, x), valueFormat]).toEqual([["Banks", "Revolving retail"], "#,##0"]);
});
