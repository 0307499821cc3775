import { addressOf } from "../../reports/report";
import { demand, newId, Refusal, type Sheet } from "./book";
import { between, color, flag, oneOf, text, whole, withProperties } from "./properties";

const MAX_SERIES = 255;

const chartType = oneOf("XYScatter", "XYScatterLinesNoMarkers", "Bubble", "ColumnClustered", "BarClustered", "Line");
const caption = (value) => text(value) && !value.startsWith("=") && value.length <= 255;

const LINE = { Color: color, Weight: whole(1, 20), LineStyle: oneOf("None", "Continuous", "Dash") };
const AXIS = {
  Title: { Text: caption },
  NumberFormat: text,
  ScaleType: oneOf("Linear", "Logarithmic"),
  TickLabelPosition: oneOf("NextToAxis", "High", "Low"),
  ReversePlotOrder: flag,
  Position: oneOf("Minimum", "Maximum"),
  SetPositionAt: between(-Infinity, Infinity),
  Format: { Line: LINE },
  MajorGridlines: { Format: { Line: LINE } },
};
const CHART = {
  Title: { Text: caption },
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
  Format: { Line: LINE, Fill: { SetSolidColor: color } },
};
const POINT = { HasDataLabel: flag, DataLabel: { Text: caption } };

function itemAt(items, index) {
  if (!items[index]) throw new Refusal("InvalidArgument");
  return items[index];
}

function vector({ area }) {
  demand(area.rows === 1 || area.columns === 1, `A series cannot take the block ${addressOf(area)}`);
  return addressOf(area);
}

const newSeries = (name) => ({ name, style: {} });
const recordIn = (style) => (name, value) => (style[name] = value);

function seriesObject(chart, series) {
  const members = {
    kind: "Series",
    SetValues: (range) => void (series.y = vector(range)),
    SetXAxisValues: (range) => void (series.x = vector(range)),
    SetBubbleSizes(range) {
      demand(chart.type === "Bubble", "Only a bubble chart has sizes");
      series.size = vector(range);
    },
    Points: {
      kind: "Points",
      GetItemAt: (i) => withProperties({ kind: "Point" }, POINT, recordIn(series.style), `Points.${i}.`),
    },
    Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
  };
  return withProperties(members, SERIES, recordIn(series.style));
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
