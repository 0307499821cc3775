// The cockpit's charts. Bars run across, since segments have long names, and red always marks a breach or a miss.
import type { Cockpit, CockpitSettings, Segment } from "../../src/analysis/cockpit";
import type { Limited } from "../../src/analysis/limits";
import { rarocLimits } from "../../src/analysis/returns";
import { type Allocation, measureName } from "../../src/models/allocation";
import { shownName } from "../columns";
import { placedLabels, roomyRange } from "../point-labels";
import type { Area, Axis, ColorName, Series, UnplacedChart } from "../report";
import type { Sheet } from "../sheet";
import { FORMAT, formatNumber, shortFormat } from "../style";
import { rateText } from "./findings";
import { chartedNote, MAX_CHARTED } from "./keyed-table";

/** The cells that the charts draw on. */
export type RiskAreas = Record<"name" | "exposureShare" | Limited, Area> & Partial<Record<`${Limited}Limit`, Area>>;
export type ReturnAreas = Partial<Record<"raroc" | "earned", Area>>;

interface Charted {
  readonly cockpit: Cockpit;
  readonly allocation: Allocation;
  readonly settings: CockpitSettings;
}

const shown = ({ cockpit }: Charted): Segment[] => cockpit.segments.slice(0, MAX_CHARTED);
const titled = ({ cockpit }: Charted, title: string): string =>
  title + chartedNote(cockpit.segments.length, "largest risks");
const redWhere = (run: Charted, holds: (segment: Segment) => boolean): (ColorName | null)[] =>
  shown(run).map((segment) => (holds(segment) ? "limit" : null));

/** The bars of one limited figure. A common limit is named below the axis, and limits that differ get bars of their own. */
function limitChart(
  run: Charted,
  at: RiskAreas,
  kind: Limited,
  title: string,
  bars: Pick<Series, "name" | "y" | "color">[],
): UnplacedChart {
  const limits = shown(run).map((segment) => segment.limits[kind]);
  const [common] = new Set(limits).size === 1 ? limits : [];
  const format = kind === "riskShare" ? FORMAT.share : shortFormat(Math.max(...shown(run).map((one) => one[kind])));
  const own = common === undefined && at[`${kind}Limit`];
  const pointColors = redWhere(run, ({ breaches }) => breaches.includes(kind));
  const limit = common === undefined ? "its limit" : `the limit of ${formatNumber(common, format)}`;
  const key = pointColors.includes("limit") ? `Red: over ${limit}` : common === undefined ? "" : `All within ${limit}`;
  const series = [
    ...bars.map((one) => (one.y === at[kind] ? { ...one, pointColors } : one)),
    ...(own ? [{ name: "Limit", y: own, color: "base" } as const] : []),
  ];
  return {
    kind: "bar",
    title: titled(run, title),
    x: { title: "" },
    y: { title: key, format },
    series: series.map((one) => ({ ...one, x: at.name, valueFormat: format })),
  };
}

function rarocChart(run: Charted, x: Area, y: Area): UnplacedChart {
  const { rates } = run.settings;
  const [hurdle, target, earned] = [rarocLimits(rates).target, rates.targetRoe, rates.equityYield].map(rateText);
  const pointColors = redWhere(run, ({ zone }) => zone !== undefined && zone !== "above target");
  const key = pointColors.includes("limit") ? "Red: below the hurdle of" : "All meet the hurdle of";
  return {
    kind: "bar",
    title: titled(run, "RAROC"),
    x: { title: "" },
    y: { title: `${key} ${hurdle} (${target} less ${earned})`, format: "0%" },
    series: [{ name: "RAROC", x, y, color: "neutral", pointColors, valueFormat: FORMAT.share }],
  };
}

type Plotted = "exposure" | "riskPerUnit" | "riskAdjustedReturn";

/** One axis of a bubble chart: the segments' figure, and the cells that hold it. */
interface BubbleAxis extends Axis {
  readonly figure: Plotted;
  readonly cells: Area;
}

/** Adds the table of its labels to the sheet. */
function bubbleChart(
  sheet: Sheet,
  run: Charted,
  title: string,
  size: Area,
  across: BubbleAxis,
  up: BubbleAxis,
): UnplacedChart {
  const valueOf = (segment: Segment, { figure }: BubbleAxis): number => segment[figure] ?? NaN;
  const [x, y] = [across, up].map((axis) => {
    const { title, format, divider } = axis;
    return { title, format, divider, ...roomyRange([divider ?? NaN, ...shown(run).map((one) => valueOf(one, axis))]) };
  });
  const bubbles = shown(run).map((one) => ({
    text: shownName(one.name),
    x: valueOf(one, across),
    y: valueOf(one, up),
    size: one.risk,
  }));
  const placed = placedLabels(bubbles, x, y);
  const [labels] = sheet.table(`For the chart: ${title}`, {
    columns: [{ header: "Label", values: placed.map((label) => label?.text ?? null) }],
  });
  const pointColors = redWhere(run, ({ breaches }) => breaches.length > 0);
  const pointSides = placed.map((label) => label?.side ?? null);
  const key = `Bubble: share of risk${pointColors.includes("limit") ? "; red: over a limit" : ""}`;
  return {
    kind: "bubble",
    title: titled(run, title),
    x: { ...x, title: `${x.title}. ${key}` },
    y,
    series: [
      { name: "Segments", x: across.cells, y: up.cells, size, labels, color: "exposure", pointColors, pointSides },
    ],
  };
}

/** The two charts of the summary page come first. */
export function cockpitCharts(sheet: Sheet, run: Charted, at: RiskAreas & ReturnAreas): UnplacedChart[] {
  const { centre } = run.cockpit;
  const [color, measure] = [run.allocation.measure, measureName(run.allocation)];
  const shares = limitChart(run, at, "riskShare", "Shares of exposure and risk", [
    { name: "Exposure", y: at.exposureShare, color: "exposure" },
    { name: "Risk", y: at.riskShare, color },
  ]);
  const amounts = [
    limitChart(run, at, "exposure", "Exposure", [{ name: "Exposure", y: at.exposure, color: "exposure" }]),
    limitChart(run, at, "risk", `Contribution to ${measure}`, [{ name: "Risk", y: at.risk, color }]),
  ];
  const format = shortFormat(Math.max(...shown(run).map(({ exposure }) => exposure)));
  const perUnit = {
    title: "Risk per unit",
    format: FORMAT.share,
    figure: "riskPerUnit",
    cells: at.riskPerUnit,
  } as const;
  const quadrants = bubbleChart(
    sheet,
    run,
    "Quadrants of exposure and risk",
    at.riskShare,
    { title: "Exposure", format, figure: "exposure", cells: at.exposure, divider: centre.exposure },
    { ...perUnit, divider: centre.riskPerUnit },
  );
  if (!at.raroc || !at.earned) return [shares, ...amounts, quadrants];
  const returns = bubbleChart(sheet, run, "Return against risk", at.riskShare, perUnit, {
    title: "Risk-adjusted return",
    format: FORMAT.percent,
    figure: "riskAdjustedReturn",
    cells: at.earned,
    divider: 0,
  });
  return [shares, rarocChart(run, at.name, at.raroc), ...amounts, quadrants, returns];
}
