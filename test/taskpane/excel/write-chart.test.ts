import { COLORS } from "../../../reports/style";
import { areaAt } from "../../excel-host/book";
import { startExcel } from "../../excel-host/in-node";

const CELLS = [
  ["=North", 1, 0.1, 5],
  ["South", 2, 0.01, 6],
];
const [names, x, y, size] = ["A1:A2", "B1:B2", "C1:C2", "D1:D2"].map(areaAt);

const chartOf = (kind, series, more = {}) => ({
  kind,
  title: "Tail",
  at: areaAt("F2:M19"),
  x: { title: "Loss", format: "#,##0" },
  y: { title: "Probability" },
  series: series.map((one, i) => ({ name: `Series ${i}`, x, y, ...one })),
  ...more,
});

async function write(charts, faults = {}) {
  const { book, workbook } = await startExcel({ faults });
  const blocks = [{ row: 0, column: 0, cells: CELLS, style: "body" }];
  const { warnings } = await workbook.writeReport({ name: "Report", widths: [], blocks, charts });
  expect(book.sheet("Report").rows).toEqual(CELLS);
  return { warnings, charts: book.sheet("Report").charts };
}

async function draw(chart) {
  const { warnings, charts } = await write([chart]);
  expect([warnings, charts.length]).toEqual([[], 1]);
  if (!chart.stacked) expect(charts[0].series.filter(({ stacked }) => stacked)).toEqual([]);
  return charts[0];
}

const LOGARITHMIC = chartOf("scatter", [{}, { draw: "dashed" }, { draw: "markers" }], { y: { title: "P", log: true } });

test("a scatter chart has our series and none that Excel guessed, as lines, dashes and markers", async () => {
  expect(await draw(LOGARITHMIC)).toMatchObject({
    type: "XYScatterLinesNoMarkers",
    at: "F2:M19",
    series: [
      { name: "Series 0", x: "B1:B2", y: "C1:C2", style: { "Format.Line.Color": "#0072B2" } },
      { name: "Series 1", style: { "Format.Line.LineStyle": "Dash" } },
      { name: "Series 2", style: { "Format.Line.LineStyle": "None", MarkerStyle: "Circle" } },
    ],
    style: {
      "Title.Text": "Tail",
      "Legend.Visible": true,
      "Axes.CategoryAxis.Title.Text": "Loss",
      "Axes.CategoryAxis.NumberFormat": "#,##0",
      "Axes.ValueAxis.ScaleType": "Logarithmic",
    },
  });
});

test("markers alone need no styling to be free of lines", async () => {
  expect((await draw(chartOf("scatter", [{ draw: "markers" }]))).type).toBe("XYScatter");
});

test("a bubble chart has sizes, dividers, and labels that cannot become links", async () => {
  const chart = chartOf("bubble", [{ name: "=A1", size, labels: names }], { y: { title: "", divider: 0.05 } });
  expect(await draw(chart)).toMatchObject({
    type: "Bubble",
    series: [
      {
        name: "\u200B=A1",
        size: "D1:D2",
        style: { "Points.0.DataLabel.Text": "\u200B=North", "Points.1.DataLabel.Text": "South" },
      },
    ],
    style: { "Axes.ValueAxis.SetPositionAt": 0.05, "Legend.Visible": false },
  });
});

test("a column chart can have a line across its columns", async () => {
  expect(await draw(chartOf("column", [{ x: names }, { x: names, draw: "dashed" }]))).toMatchObject({
    type: "ColumnClustered",
    series: [{ x: "A1:A2", style: { "Format.Fill.SetSolidColor": "#0072B2" } }, { style: { ChartType: "Line" } }],
  });
});

test("a bar chart has its first bar on top", async () => {
  expect(await draw(chartOf("bar", [{ x: names }]))).toMatchObject({
    type: "BarClustered",
    style: { "Axes.CategoryAxis.ReversePlotOrder": true },
  });
});

test("bars take their colour by meaning and carry their values, which leaves the value axis bare", async () => {
  const bars = { x: names, color: "capital", pointColors: [null, "limit"], valueFormat: "0.0" };
  const { series, style } = await draw(chartOf("bar", [bars]));
  expect(series[0].style).toMatchObject({
    "Format.Fill.SetSolidColor": COLORS.capital,
    "Points.1.Format.Fill.SetSolidColor": COLORS.limit,
    "DataLabels.NumberFormat": "0.0",
    "DataLabels.Position": "OutsideEnd",
  });
  expect(series[0].style["Points.0.Format.Fill.SetSolidColor"]).toBeUndefined();
  expect(style["Axes.ValueAxis.TickLabelPosition"]).toBe("None");
});

test("a waterfall stands on unseen columns, and its labels ride on an unseen line", async () => {
  const series = [{ color: "none" }, { color: "rise" }, { color: "none", draw: "line", labels: names }];
  expect(await draw(chartOf("column", series, { stacked: true, legend: false }))).toMatchObject({
    type: "ColumnStacked",
    series: [
      { stacked: true, style: { "Format.Fill.Clear": true } },
      { stacked: true },
      { stacked: false, style: { "Format.Line.LineStyle": "None", "Points.1.DataLabel.Position": "Top" } },
    ],
    style: { "Legend.Visible": false },
  });
});

test("a style that throws is named in a warning, and the others are set", async () => {
  const { warnings, charts } = await write([LOGARITHMIC], { refuse: /ScaleType|MarkerStyle/ });
  expect(warnings).toEqual(['Excel would not set the markers, logarithmic scale of the chart "Tail".']);
  expect(charts[0].style).toMatchObject({ "Axes.ValueAxis.TickLabelPosition": "Low", "Title.Text": "Tail" });
});

test("a chart that cannot get its data is removed, and the next is drawn", async () => {
  const charts = [chartOf("bubble", [{ size }], { title: "Bubbles" }), LOGARITHMIC];
  expect(await write(charts, { refuse: /SetBubbleSizes/ })).toMatchObject({
    warnings: [expect.stringMatching(/would not draw the chart "Bubbles"/)],
    charts: [{ style: { "Title.Text": "Tail" } }],
  });
});
