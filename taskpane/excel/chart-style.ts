// The styling of a native Excel chart, in pieces that may each fail on their own.
import {
  type Axis,
  carriesValues,
  type Chart,
  contentsOf,
  hasLegend,
  isFormula,
  labelSideOf,
  type Report,
  type Series,
} from "../../reports/report";
import { colorOf } from "../../reports/style";

/** A piece of styling that may fail on its own, and may be repeated. */
interface StyleStep {
  /** Completes "Excel would not set the …". */
  readonly what: string;
  readonly apply: (chart: Excel.Chart) => void;
}

const MAX_CAPTION = 255;
const GRID_COLOR = "#E0E0E0";
const DIVIDER_COLOR = "#595959";
/** In points. */
const LINE_WEIGHT = 2;
const MARKER_SIZE = 8;
/** In per cent of the default, at which the largest bubble takes a quarter of the plot. */
const BUBBLE_SCALE = 50;

/** In per cent of a bar's width. */
const GAP_WIDTH = 50;
const TITLE_POINTS = 11;
const LABEL_POSITIONS = { above: "Top", below: "Bottom", left: "Left", right: "Right" } as const;

type ChartType = `XYScatter${"" | "LinesNoMarkers"}` | "Bubble" | `${"Column" | "Bar"}${"Clustered" | "Stacked"}`;

export function chartType({ kind, series, stacked }: Chart): ChartType {
  if (kind === "bubble") return "Bubble";
  if (kind === "scatter")
    return series.every(({ draw }) => draw === "markers") ? "XYScatter" : "XYScatterLinesNoMarkers";
  return `${kind === "bar" ? "Bar" : "Column"}${stacked ? "Stacked" : "Clustered"}`;
}

/** A caption that starts with "=" would be taken for a link to a cell. The space before it has no width. */
export function asCaption(text: string): string {
  return text.replace(/^=/, "\u200B=").slice(0, MAX_CAPTION);
}

function step<Part>(what: string, find: (chart: Excel.Chart) => Part, change: (part: Part) => void): StyleStep {
  return { what, apply: (chart) => change(find(chart)) };
}

function* axisSteps(
  { title, format, log, min, max, divider }: Axis,
  name: "categoryAxis" | "valueAxis",
): Generator<StyleStep> {
  const axis = ({ axes }: Excel.Chart): Excel.ChartAxis => axes[name];
  if (title) yield step("axis titles", axis, (native) => (native.title.text = asCaption(title)));
  if (format) yield step("number formats", axis, (native) => (native.numberFormat = format));
  if (log) yield step("logarithmic scale", axis, (native) => (native.scaleType = "Logarithmic"));
  if (min !== undefined) yield step("ends of the axes", axis, (native) => (native.minimum = min));
  if (max !== undefined) yield step("ends of the axes", axis, (native) => (native.maximum = max));
  if (divider !== undefined) {
    yield step("dividing lines", axis, (native) => native.setPositionAt(divider)); // where the other axis crosses
    const other = ({ axes }: Excel.Chart): Excel.ChartAxis =>
      name === "valueAxis" ? axes.categoryAxis : axes.valueAxis;
    yield step("dividing lines", other, ({ format }) => (format.line.color = DIVIDER_COLOR));
  }
  // The axes may cross in the middle of the plot: at a divider, at 0, or at 1 on a logarithmic scale.
  yield step("axis labels", axis, (native) => (native.tickLabelPosition = "Low"));
}

type FindSeries = (chart: Excel.Chart) => Excel.ChartSeries;

/** Of bars and bubbles. */
function* fillSteps({ kind, stacked }: Chart, one: Series, i: number, series: FindSeries): Generator<StyleStep> {
  const paint = (fill: Excel.ChartFill, color: string | undefined): void =>
    color ? fill.setSolidColor(color) : fill.clear();
  yield step("colours", series, ({ format, points }) => {
    paint(format.fill, colorOf(one, i));
    one.pointColors?.forEach((name, k) => name && paint(points.getItemAt(k).format.fill, colorOf(one, i, k)));
  });
  if (kind === "bubble") return yield step("bubble scale", series, (native) => (native.bubbleScale = BUBBLE_SCALE));
  yield step("width of the bars", series, (native) => (native.gapWidth = GAP_WIDTH));
  const { valueFormat } = one;
  if (!valueFormat) return;
  yield step("values on the bars", series, (native) => {
    native.hasDataLabels = true;
    native.dataLabels.showValue = true;
    native.dataLabels.numberFormat = valueFormat;
    native.dataLabels.position = stacked ? "Center" : "OutsideEnd";
  });
}

function* seriesSteps(chart: Chart, one: Series, i: number): Generator<StyleStep> {
  const series: FindSeries = (native) => native.series.getItemAt(i);
  const color = colorOf(one, i);
  const stroke = chart.kind === "scatter" ? (one.draw ?? "line") : chart.kind === "column" ? one.draw : undefined;
  // An added series has been reported to plot as if stacked until it is given a type.
  const type = chart.kind === "column" && stroke ? "Line" : chartType(chart);
  yield step("types of the series", series, (native) => (native.chartType = type));
  if (!stroke) return yield* fillSteps(chart, one, i, series);

  if (!color) return yield step("lines", series, ({ format }) => (format.line.lineStyle = "None"));
  if (stroke === "markers") {
    yield step("lines", series, ({ format }) => (format.line.lineStyle = "None"));
    yield step("markers", series, (native) => {
      native.markerStyle = "Circle";
      native.markerSize = MARKER_SIZE;
      native.markerBackgroundColor = native.markerForegroundColor = color;
    });
  } else {
    yield step("lines", series, ({ format: { line } }) => {
      line.color = color;
      line.weight = LINE_WEIGHT;
      if (stroke === "dashed") line.lineStyle = "Dash";
    });
  }
}

function labelSteps(report: Report, { kind }: Chart, one: Series, i: number): StyleStep[] {
  const { labels, draw } = one;
  if (!labels) return [];
  const isBar = kind === "bar" || (kind === "column" && !draw); // which has no sides to choose from
  const label = (points: Excel.ChartPointsCollection): void =>
    contentsOf(report, labels).forEach((content, k) => {
      if (content === null || isFormula(content)) return;
      const point = points.getItemAt(k);
      point.hasDataLabel = true;
      point.dataLabel.text = asCaption(String(content));
      if (!isBar) point.dataLabel.position = LABEL_POSITIONS[labelSideOf(one, k)];
    });
  return [step("labels", ({ series }) => series.getItemAt(i).points, label)];
}

/** Everything about a chart but its data and its place. */
export function chartSteps(report: Report, chart: Chart): StyleStep[] {
  const { kind, title, series, x, y } = chart;
  const whole = (native: Excel.Chart): Excel.Chart => native;
  return [
    step("title", whole, (native) => (native.title.text = asCaption(title))),
    step("title", whole, (native) => Object.assign(native.title.format.font, { size: TITLE_POINTS, bold: true })),
    step("legend", whole, ({ legend }) => {
      legend.visible = hasLegend(chart);
      if (hasLegend(chart)) legend.position = "Bottom";
    }),
    ...series.flatMap((one, i) => [...seriesSteps(chart, one, i), ...labelSteps(report, chart, one, i)]),
    ...axisSteps(x, "categoryAxis"),
    ...axisSteps(y, "valueAxis"),
    step("gridlines", whole, ({ axes }) => (axes.valueAxis.majorGridlines.format.line.color = GRID_COLOR)),
    step("gridlines", whole, ({ axes }) => (axes.categoryAxis.majorGridlines.visible = false)),
    ...(kind === "bar" ? [step("order of the bars", whole, firstBarOnTop)] : []),
    ...(carriesValues(chart) ? [step("axis labels", whole, bareValueAxis)] : []),
  ];
}

function bareValueAxis({ axes: { valueAxis } }: Excel.Chart): void {
  valueAxis.majorGridlines.visible = false;
  valueAxis.tickLabelPosition = "None";
}

/** Reversing the categories takes the value axis to the top, unless it crosses them at their far end. */
function firstBarOnTop({ axes }: Excel.Chart): void {
  axes.categoryAxis.reversePlotOrder = true;
  axes.categoryAxis.position = "Maximum";
  axes.valueAxis.tickLabelPosition = "NextToAxis";
}
