import { type Axis, type Chart, contentsOf, isFormula, type Report, type Series } from "../../reports/report";
import { SERIES_COLORS } from "../../reports/style";

/** A piece of styling that may fail on its own, and may be repeated. */
interface Touch {
  /** Completes "Excel would not set the …". */
  readonly what: string;
  readonly apply: (chart: Excel.Chart) => void;
}

const MAX_CAPTION = 255;
const GRID_COLOR = "#E0E0E0";
const DIVIDER_COLOR = "#595959";
/** In points. */
const LINE_WEIGHT = { line: 2, dashed: 1 };
const MARKER_SIZE = 5;
/** In per cent of the default, at which the largest bubble takes a quarter of the plot. */
const BUBBLE_SCALE = 50;

const CHART_TYPES = {
  scatter: "XYScatterLinesNoMarkers",
  bubble: "Bubble",
  column: "ColumnClustered",
  bar: "BarClustered",
} as const;

export function chartType({ kind, series }: Chart): (typeof CHART_TYPES)[Chart["kind"]] | "XYScatter" {
  return kind === "scatter" && series.every(({ draw }) => draw === "markers") ? "XYScatter" : CHART_TYPES[kind];
}

/** A caption that starts with "=" would be taken for a link to a cell. The space before it has no width. */
export function asCaption(text: string): string {
  return text.replace(/^=/, "\u200B=").slice(0, MAX_CAPTION);
}

function touch<Part>(what: string, find: (chart: Excel.Chart) => Part, change: (part: Part) => void): Touch {
  return { what, apply: (chart) => change(find(chart)) };
}

function* axisTouches({ title, format, log, divider }: Axis, name: "categoryAxis" | "valueAxis"): Generator<Touch> {
  const axis = ({ axes }: Excel.Chart): Excel.ChartAxis => axes[name];
  if (title) yield touch("axis titles", axis, (native) => (native.title.text = asCaption(title)));
  if (format) yield touch("number formats", axis, (native) => (native.numberFormat = format));
  if (log) yield touch("logarithmic scale", axis, (native) => (native.scaleType = "Logarithmic"));
  if (divider !== undefined) {
    yield touch("dividing lines", axis, (native) => native.setPositionAt(divider)); // where the other axis crosses
    const other = ({ axes }: Excel.Chart): Excel.ChartAxis =>
      name === "valueAxis" ? axes.categoryAxis : axes.valueAxis;
    yield touch("dividing lines", other, ({ format }) => (format.line.color = DIVIDER_COLOR));
  }
  // The axes may cross in the middle of the plot: at a divider, at 0, or at 1 on a logarithmic scale.
  yield touch("axis labels", axis, (native) => (native.tickLabelPosition = "Low"));
}

function* seriesTouches(chart: Chart, { draw }: Series, i: number): Generator<Touch> {
  const series = (native: Excel.Chart): Excel.ChartSeries => native.series.getItemAt(i);
  const color = SERIES_COLORS[i % SERIES_COLORS.length];
  const stroke = chart.kind === "scatter" ? (draw ?? "line") : chart.kind === "column" ? draw : undefined;
  if (chart.kind === "bubble") yield touch("bubble scale", series, (native) => (native.bubbleScale = BUBBLE_SCALE));
  if (!stroke) return yield touch("colours", series, ({ format }) => format.fill.setSolidColor(color));

  if (chart.kind === "column") yield touch("lines", series, (native) => (native.chartType = "Line"));
  if (stroke === "markers") {
    yield touch("lines", series, ({ format }) => (format.line.lineStyle = "None"));
    yield touch("markers", series, (native) => {
      native.markerStyle = "Circle";
      native.markerSize = MARKER_SIZE;
      native.markerBackgroundColor = native.markerForegroundColor = color;
    });
  } else {
    yield touch("lines", series, ({ format: { line } }) => {
      line.color = color;
      line.weight = LINE_WEIGHT[stroke];
      if (stroke === "dashed") line.lineStyle = "Dash";
    });
  }
}

function labelTouches(report: Report, { labels }: Series, i: number): Touch[] {
  if (!labels) return [];
  const label = (points: Excel.ChartPointsCollection): void =>
    contentsOf(report, labels).forEach((content, k) => {
      if (content === null || isFormula(content)) return;
      const point = points.getItemAt(k);
      point.hasDataLabel = true;
      point.dataLabel.text = asCaption(String(content));
    });
  return [touch("labels", ({ series }) => series.getItemAt(i).points, label)];
}

/** Everything about a chart but its data and its place. */
export function chartTouches(report: Report, chart: Chart): Touch[] {
  const { kind, title, series, x, y } = chart;
  const whole = (native: Excel.Chart): Excel.Chart => native;
  return [
    touch("title", whole, (native) => (native.title.text = asCaption(title))),
    touch("legend", whole, ({ legend }) => {
      legend.visible = series.length > 1;
      if (series.length > 1) legend.position = "Bottom";
    }),
    ...series.flatMap((one, i) => [...seriesTouches(chart, one, i), ...labelTouches(report, one, i)]),
    ...axisTouches(x, "categoryAxis"),
    ...axisTouches(y, "valueAxis"),
    touch("gridlines", whole, ({ axes }) => (axes.valueAxis.majorGridlines.format.line.color = GRID_COLOR)),
    ...(kind === "bar" ? [touch("order of the bars", whole, firstBarOnTop)] : []),
  ];
}

/** Reversing the categories takes the value axis to the top, unless it crosses them at their far end. */
function firstBarOnTop({ axes }: Excel.Chart): void {
  axes.categoryAxis.reversePlotOrder = true;
  axes.categoryAxis.position = "Maximum";
  axes.valueAxis.tickLabelPosition = "NextToAxis";
}
