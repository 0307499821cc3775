// A report's chart as a native, editable one (ECMA-376 part 1, 21.2), and the drawing that holds it on its cells.
import { carriesValues, type Chart, hasLegend } from "../report";
import { STYLES } from "../style";
import type { XlsxSheet } from "./book";
import { fill, type Font, line, NO_LINE, node, numberFormat, ownText, setting, textLook } from "./chart-look";
import { markOf, seriesXml } from "./chart-series";
import { type Child, DRAWING, RELATIONSHIPS, tag } from "./xml";

const AXIS_IDS = { x: 1, y: 2 };
const TITLE_FONT = { points: 11, bold: true, color: STYLES.heading.color };
const SMALL_FONT = { points: 9 };
const [GRID_COLOR, AXIS_COLOR, DIVIDER_COLOR] = ["#E0E0E0", "#BFBFBF", "#595959"];
/** In per cent: of a bar's width, and of the default, at which the largest bubble takes a quarter of the plot. */
const [BAR_GAP, BUBBLE_SCALE] = [50, 50];

function titleXml(text: string, font: Font, isUpright = false): Child {
  return text !== "" && node("title", ownText(text, font, isUpright), setting("overlay", false));
}

/** The series that still have cells, as rows may have been deleted under a chart. */
function drawnSeries({ series }: Chart): number[] {
  return [...series.keys()].filter((i) => series[i].y.rows * series[i].y.columns > 0);
}

function plotsXml(sheet: XlsxSheet, chart: Chart): Child[] {
  const { kind, stacked } = chart;
  const xml = (indices: readonly number[]): string[] => indices.map((i) => seriesXml(sheet, chart, i));
  const all = drawnSeries(chart);
  const axes = [setting("axId", AXIS_IDS.x), setting("axId", AXIS_IDS.y)];
  const oneColor = setting("varyColors", false);
  if (kind === "scatter")
    return [node("scatterChart", setting("scatterStyle", "lineMarker"), oneColor, xml(all), axes)];
  if (kind === "bubble") return [node("bubbleChart", oneColor, xml(all), setting("bubbleScale", BUBBLE_SCALE), axes)];

  const bars = all.filter((i) => markOf(chart, chart.series[i]) === "bars");
  const lines = all.filter((i) => !bars.includes(i));
  const layout = [
    setting("barDir", kind === "bar" ? "bar" : "col"),
    setting("grouping", stacked ? "stacked" : "clustered"),
  ];
  return [
    node(
      "barChart",
      layout,
      oneColor,
      xml(bars),
      setting("gapWidth", BAR_GAP),
      stacked && setting("overlap", 100),
      axes,
    ),
    lines.length > 0 &&
      node("lineChart", setting("grouping", "standard"), oneColor, xml(lines), setting("marker", true), axes),
  ];
}

/** Where this axis crosses the other one. */
function crossingXml(chart: Chart, which: "x" | "y"): string {
  const { divider, log } = which === "x" ? chart.y : chart.x;
  if (divider !== undefined) return setting("crossesAt", divider);
  // The first bar is on top, so the categories are reversed, and their far end is the bottom.
  return setting("crosses", chart.kind === "bar" && which === "y" ? "max" : log ? "min" : "autoZero");
}

function axisXml(chart: Chart, which: "x" | "y"): string {
  const { title, format, log, min, max } = chart[which];
  const other = which === "x" ? "y" : "x";
  const hasBars = chart.kind === "bar" || chart.kind === "column";
  const hasCategories = hasBars && which === "x";
  const isUpright = (which === "y") !== (chart.kind === "bar");
  // Where every bar carries its value, a scale would only cross the figures.
  const isBare = which === "y" && carriesValues(chart);
  const scaling = [
    log && setting("logBase", 10),
    setting("orientation", hasCategories && isUpright ? "maxMin" : "minMax"),
    max !== undefined && setting("max", max),
    min !== undefined && setting("min", min),
  ];
  return node(
    hasCategories ? "catAx" : "valAx",
    [setting("axId", AXIS_IDS[which]), node("scaling", scaling), setting("delete", false)],
    setting("axPos", isUpright ? "l" : "b"),
    which === "y" && !isBare && node("majorGridlines", node("spPr", line(GRID_COLOR, 0.5))),
    titleXml(title, SMALL_FONT, isUpright),
    numberFormat(format),
    [setting("majorTickMark", "none"), setting("minorTickMark", "none")],
    // The axes may cross in the middle of the plot, and the labels stay at its edge.
    setting("tickLblPos", isBare ? "none" : chart.kind === "bar" && which === "y" ? "nextTo" : "low"),
    node("spPr", isBare ? NO_LINE : line(chart[other].divider === undefined ? AXIS_COLOR : DIVIDER_COLOR, 0.75)),
    textLook(SMALL_FONT),
    [setting("crossAx", AXIS_IDS[other]), crossingXml(chart, which)],
    !hasCategories && setting("crossBetween", hasBars ? "between" : "midCat"),
  );
}

/** A series that draws nothing, such as the foot of a waterfall, has no entry. */
function legendXml(chart: Chart): string {
  const unseen = drawnSeries(chart).map(
    (i, entry) =>
      chart.series[i].color === "none" && node("legendEntry", setting("idx", entry), setting("delete", true)),
  );
  return node("legend", setting("legendPos", "b"), unseen, setting("overlay", false), textLook(SMALL_FONT));
}

export function chartXml(sheet: XlsxSheet, chart: Chart): string {
  const axes = [axisXml(chart, "x"), axisXml(chart, "y")];
  const content = node(
    "chart",
    titleXml(chart.title, TITLE_FONT),
    setting("autoTitleDeleted", chart.title === ""),
    node("plotArea", "<c:layout/>", plotsXml(sheet, chart), axes, node("spPr", fill(undefined), NO_LINE)),
    hasLegend(chart) && legendXml(chart),
    [setting("plotVisOnly", false), setting("dispBlanksAs", "gap")],
  );
  const spaces = { "xmlns:c": `${DRAWING}/chart`, "xmlns:a": `${DRAWING}/main` };
  const frame = node("spPr", fill("#FFFFFF"), NO_LINE);
  return tag("c:chartSpace", spaces, setting("roundedCorners", false), content, frame);
}

function corner(name: string, row: number, column: number): string {
  const offsets = Object.entries({ col: column, colOff: 0, row, rowOff: 0 });
  return tag(name, {}, ...offsets.map(([key, value]) => tag(`xdr:${key}`, {}, String(value))));
}

/** Each chart is tied to two corners of its cells, so it covers no others whatever the font and column widths. */
export function drawingXml(charts: readonly Chart[]): string {
  const anchors = charts.map(({ title, at: { row, column, rows, columns } }, i) => {
    const link = tag("c:chart", { "xmlns:c": `${DRAWING}/chart`, "xmlns:r": RELATIONSHIPS, "r:id": `rId${i + 1}` });
    const name = tag("xdr:cNvPr", { id: i + 2, name: `Chart ${i + 1}`, descr: title });
    const frame = tag(
      "xdr:graphicFrame",
      { macro: "" },
      tag("xdr:nvGraphicFramePr", {}, name, "<xdr:cNvGraphicFramePr/>"),
      '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
      tag("a:graphic", {}, tag("a:graphicData", { uri: `${DRAWING}/chart` }, link)),
    );
    const corners = [corner("xdr:from", row, column), corner("xdr:to", row + rows, column + columns)];
    return tag("xdr:twoCellAnchor", {}, corners, frame, "<xdr:clientData/>");
  });
  return tag("xdr:wsDr", { "xmlns:xdr": `${DRAWING}/spreadsheetDrawing`, "xmlns:a": `${DRAWING}/main` }, anchors);
}
