import { addressOf } from "../../reports/report";
import { demand, newId, Refusal, type Sheet } from "./book";
import { between, color, flag, oneOf, text, whole, withProperties } from "./properties";

const MAX_SERIES = 255;

const chartType = oneOf(
  "XYScatter",
  "XYScatterLinesNoMarkers",
  "Bubble",
  "ColumnClustered",
  "BarClustered",
  "ColumnStacked",
  "BarStacked",
  "Line",
);
const caption = (value) => text(value) && !value.startsWith("=") && value.length <= 255;

const LINE = { Color: color, Weight: whole(1, 20), LineStyle: oneOf("None", "Continuous", "Dash") };
const LABEL_POSITION = oneOf("Center", "OutsideEnd", "Top", "Bottom", "Left", "Right");
const AXIS = {
  Title: { Text: caption },
  NumberFormat: text,
  ScaleType: oneOf("Linear", "Logarithmic"),
  TickLabelPosition: oneOf("NextToAxis", "High", "Low", "None"),
  ReversePlotOrder: flag,
  Position: oneOf("Minimum", "Maximum"),
  Minimum: between(-Infinity, Infinity),
  Maximum: between(-Infinity, Infinity),
  SetPositionAt: between(-Infinity, Infinity),
  Format: { Line: LINE },
  MajorGridlines: { Visible: flag, Format: { Line: LINE } },
};
const CHART = {
  Title: { Text: caption, Format: { Font: { Size: between(1, 409), Bold: flag } } },
  Legend: { Visible: flag, Position: oneOf("Bottom", "Right") },
  Axes: { CategoryAxis: AXIS, ValueAxis: AXIS },
};
const SERIES = {
  ChartType: chartType,
  BubbleScale: whole(0, 300),
  MarkerStyle: oneOf("None", "Circle"),
  MarkerSize: whole(2, 72),
  MarkerBackgroundColor: color,
  MarkerForegroundColor: color,
  GapWidth: whole(0, 500),
  HasDataLabels: flag,
  DataLabels: { ShowValue: flag, NumberFormat: text, Position: LABEL_POSITION },
};
const POINT = {
  HasDataLabel: flag,
  DataLabel: { Text: caption, Position: LABEL_POSITION },
  Format: { Fill: { SetSolidColor: color } },
};

function itemAt(items, index) {
  if (!items[index]) throw new Refusal("InvalidArgument");
  return items[index];
}

function vector({ area }) {
  demand(area.rows === 1 || area.columns === 1, `A series cannot take the block ${addressOf(area)}`);
  return addressOf(area);
}

/** An added series has been reported to plot as if stacked until it is given a type. */
const newSeries = (name) => ({ name, style: {}, stacked: true });
const recordIn = (style) => (name, value) => (style[name] = value);

function seriesObject(chart, series) {
  function record(name, value) {
    series.style[name] = value;
    if (name === "ChartType") series.stacked = value.endsWith("Stacked");
  }
  const fill = { kind: "Series.Format.Fill", Clear: () => record("Format.Fill.Clear", true) };
  const members = {
    kind: "Series",
    SetValues: (range) => void (series.y = vector(range)),
    SetXAxisValues: (range) => void (series.x = vector(range)),
    SetBubbleSizes(range) {
      demand(chart.type === "Bubble", "Only a bubble chart has sizes");
      series.size = vector(range);
    },
    Format: withProperties(
      { kind: "Series.Format", Fill: withProperties(fill, { SetSolidColor: color }, record, "Format.Fill.") },
      { Line: LINE },
      record,
      "Format.",
    ),
    Points: {
      kind: "Points",
      GetItemAt: (i) => withProperties({ kind: "Point" }, POINT, record, `Points.${i}.`),
    },
    Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
  };
  return withProperties(members, SERIES, record);
}

function seriesCollection(chart) {
  return {
    kind: "SeriesCollection",
    GetCount: () => chart.series.length,
    GetItemAt: (index) => seriesObject(chart, itemAt(chart.series, index)),
    Add(name) {
      demand(caption(name) && chart.series.length < MAX_SERIES, `The series ${name} cannot be added`);
      chart.series.push(newSeries(name));
      return seriesObject(chart, chart.series.at(-1));
    },
  };
}

function chartObject(sheet: Sheet, chart) {
  const members = {
    kind: "Chart",
    Id: chart.id,
    Series: seriesCollection(chart),
    SetPosition: (first, last) => void (chart.at = addressOf(first.GetBoundingRect(last).area)),
    Delete: () => void sheet.charts.splice(sheet.charts.indexOf(chart), 1),
  };
  return withProperties(members, CHART, recordIn(chart.style));
}

export function chartCollection(sheet: Sheet) {
  return {
    kind: "Charts",
    GetCount: () => sheet.charts.length,
    GetItemAt: (index) => chartObject(sheet, itemAt(sheet.charts, index)),
    item: (id) =>
      chartObject(
        sheet,
        sheet.charts.find((chart) => chart.id === id),
      ),
    Add(type, { area }) {
      demand(chartType(type), `${type} is no chart type`);
      const series = Array.from({ length: area.columns }, () => newSeries("Excel's guess"));
      sheet.charts.push({ id: newId(), type, series, style: {} });
      return chartObject(sheet, sheet.charts.at(-1));
    },
  };
}
