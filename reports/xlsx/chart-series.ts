// One series of a native chart: its cells, colours and labels (ECMA-376 part 1, 21.2.2.167 to 174).
import type { GridCell } from "../../src/import/grid";
import { type Area, type Chart, labelSideOf, type Series } from "../report";
import { colorOf } from "../style";
import type { XlsxSheet } from "./book";
import { caption, fill, line, NO_LINE, node, numberFormat, ownText, setting, textLook } from "./chart-look";
import { type Child, escaped, reference, tag } from "./xml";

const LINE_POINTS = { line: 2, dashed: 1.25 };
const MARKER_POINTS = 8;
const BUBBLE_OPACITY = 0.6;
const LABEL_FONT = { points: 9, isOneLine: true };
const SIDES = { above: "t", below: "b", left: "l", right: "r" } as const;
const SHOWN = ["LegendKey", "Val", "CatName", "SerName", "Percent", "BubbleSize"];

/** How a series is drawn. */
export type Mark = "bars" | "bubbles" | NonNullable<Series["draw"]>;

export function markOf({ kind }: Chart, { draw }: Series): Mark {
  if (kind === "scatter") return draw ?? "line";
  return kind === "bubble" ? "bubbles" : (kind === "column" && draw) || "bars";
}

function valuesOf(sheet: XlsxSheet, { row, column, rows, columns }: Area): GridCell[] {
  return Array.from({ length: rows }, (_, i) => sheet.rowAt(row + i).cells).flatMap((cells) =>
    Array.from({ length: columns }, (_, j) => cells[column + j]?.value ?? null),
  );
}

/** A reference to cells with a copy of their values, which is what a viewer shows until it calculates. */
function cellsXml(name: string, sheet: XlsxSheet, area: Area, format = "General"): string {
  const values = valuesOf(sheet, area);
  const isText = name === "cat" && values.some((value) => typeof value === "string");
  const points = values.map((value, idx) => {
    const isShown = Number.isFinite(value) || (isText && typeof value === "string");
    return isShown && tag("c:pt", { idx }, node("v", escaped(String(value))));
  });
  const kind = isText ? "str" : "num";
  const cache = [!isText && node("formatCode", escaped(format)), setting("ptCount", values.length), ...points];
  return node(name, node(`${kind}Ref`, node("f", escaped(reference(sheet.name, area))), node(`${kind}Cache`, cache)));
}

function markerXml(color: string | undefined): string {
  if (!color) return node("marker", setting("symbol", "none"));
  return node(
    "marker",
    setting("symbol", "circle"),
    setting("size", MARKER_POINTS),
    node("spPr", fill(color), NO_LINE),
  );
}

/** The look of a series, or of one of its points. */
function lookXml(mark: Mark, color: string | undefined, isPoint: boolean): string[] {
  if (mark === "bars" || mark === "bubbles") {
    const parts = [
      node("spPr", fill(color, mark === "bars" ? 1 : BUBBLE_OPACITY), NO_LINE),
      setting("invertIfNegative", false),
    ];
    return isPoint ? parts.reverse() : parts;
  }
  const stroke = mark === "markers" ? NO_LINE : line(color, LINE_POINTS[mark], mark === "dashed");
  const parts = [node("spPr", stroke), markerXml(mark === "markers" ? color : undefined)];
  return isPoint ? parts.reverse() : parts;
}

function labelsXml(sheet: XlsxSheet, chart: Chart, series: Series): Child {
  const { labels, valueFormat } = series;
  if (!labels && !valueFormat) return undefined;
  // Excel refuses the whole file for a position that the kind of chart does not have.
  const sideOf = (point: number): string =>
    markOf(chart, series) !== "bars" ? SIDES[labelSideOf(series, point)] : chart.stacked ? "ctr" : "outEnd";
  const shows = (value: boolean, point = 0): string[] => [
    setting("dLblPos", sideOf(point)),
    ...SHOWN.map((what) => setting(`show${what}`, value && what === "Val")),
  ];
  const own = (labels ? valuesOf(sheet, labels) : []).map((text, point) => {
    if (text === null || text === "" || typeof text === "object") return undefined;
    return node("dLbl", setting("idx", point), ownText(String(text), LABEL_FONT), shows(true, point));
  });
  return node("dLbls", own, numberFormat(valueFormat), textLook(LABEL_FONT), shows(Boolean(valueFormat)));
}

export function seriesXml(sheet: XlsxSheet, chart: Chart, i: number): string {
  const series = chart.series[i];
  const { name, x, y, size = y, pointColors = [] } = series;
  const mark = markOf(chart, series);
  const hasCategories = chart.kind === "bar" || chart.kind === "column";
  const points = pointColors.map(
    (color, point) =>
      color !== null && node("dPt", setting("idx", point), lookXml(mark, colorOf(series, i, point), true)),
  );
  return node(
    "ser",
    [setting("idx", i), setting("order", i), node("tx", node("v", caption(name)))],
    lookXml(mark, colorOf(series, i), false),
    points,
    labelsXml(sheet, chart, series),
    cellsXml(hasCategories ? "cat" : "xVal", sheet, x, chart.x.format),
    cellsXml(hasCategories ? "val" : "yVal", sheet, y, chart.y.format),
    mark === "bubbles" && cellsXml("bubbleSize", sheet, size) + setting("bubble3D", false),
    mark !== "bars" && mark !== "bubbles" && setting("smooth", false),
  );
}
