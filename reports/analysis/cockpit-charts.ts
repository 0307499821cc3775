// The cockpit's charts. Bars run across, since segments have long names, and red always marks a breach or a miss.
import type { Cockpit, CockpitSettings, Segment } from "../../src/analysis/cockpit";
import type { Limited } from "../../src/analysis/limits";
import { rarocLimits } from "../../src/analysis/returns";
import { rounded } from "../../src/core/wording";
import { type Allocation, measureName } from "../../src/models/allocation";
import { shownName } from "../columns";
import { spacedLabels } from "../point-labels";
import type { Area, Chart, ColorName, Series } from "../report";
import type { Sheet } from "../sheet";
import { FORMAT, formatNumber, shortFormat } from "../style";
import { rateText } from "./findings";
import { chartedNote, MAX_CHARTED } from "./keyed-table";

/** The cells that the charts draw on. */
export type RiskAreas = Record<"name" | "exposureShare" | Limited, Area> & Partial<Record<`${Limited}Limit`, Area>>;
export type ReturnAreas = Partial<Record<"raroc" | "earned", Area>>;

type Unplaced = Omit<Chart, "at">;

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
): Unplaced {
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

function rarocChart(run: Charted, x: Area, y: Area): Unplaced {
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

/** Adds the table of the bubbles' labels, and gives the charts with the two of the summary page first. */
export function cockpitCharts(sheet: Sheet, run: Charted, at: RiskAreas & ReturnAreas): Unplaced[] {
  const { centre } = run.cockpit;
  const labelsAt = (x: keyof Segment & Limited, y: "riskPerUnit" | "riskAdjustedReturn"): (string | null)[] =>
    spacedLabels(
      shown(run).map((one) => ({ text: shownName(one.name), x: one[x], y: one[y] ?? NaN, weight: one.risk })),
    );
  const [quadrantLabels, returnLabels] = sheet.table("For the charts: the labels that have room", {
    columns: [
      { header: "Quadrants", values: labelsAt("exposure", "riskPerUnit") },
      { header: "Return", values: labelsAt("riskPerUnit", "riskAdjustedReturn") },
    ],
  });
  const pointColors = redWhere(run, ({ breaches }) => breaches.length > 0);
  const bubbles = { name: "Segments", size: at.riskShare, color: "proposed", pointColors } as const;
  const key = `Bubble: share of risk${pointColors.includes("limit") ? "; red: over a limit" : ""}`;
  const [color, measure] = [run.allocation.measure, measureName(run.allocation)];
  const largest = Math.max(...shown(run).map(({ exposure }) => exposure));
  // The highest bubble needs room for its label below the title.
  const top = (key: "riskPerUnit" | "riskAdjustedReturn"): number | undefined => {
    const values = [0, run.cockpit.total[key] ?? 0, ...shown(run).map((one) => one[key] ?? 0)];
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return most > least ? rounded(most + 0.3 * (most - least), 2) : undefined;
  };

  const shares = limitChart(run, at, "riskShare", "Shares of exposure and risk", [
    { name: "Exposure", y: at.exposureShare, color: "exposure" },
    { name: "Risk", y: at.riskShare, color },
  ]);
  const quadrants: Unplaced = {
    kind: "bubble",
    title: titled(run, "Quadrants of exposure and risk"),
    x: { title: `Exposure. ${key}`, format: shortFormat(largest), min: 0, divider: centre.exposure },
    y: { title: "Risk per unit", format: FORMAT.share, max: top("riskPerUnit"), divider: centre.riskPerUnit },
    series: [{ ...bubbles, x: at.exposure, y: at.riskPerUnit, labels: quadrantLabels }],
  };
  const amounts = [
    limitChart(run, at, "exposure", "Exposure", [{ name: "Exposure", y: at.exposure, color: "exposure" }]),
    limitChart(run, at, "risk", `Contribution to ${measure}`, [{ name: "Risk", y: at.risk, color }]),
  ];
  if (!at.raroc || !at.earned) return [shares, ...amounts, quadrants];
  const returns: Unplaced = {
    kind: "bubble",
    title: titled(run, "Return against risk"),
    x: { title: `Risk per unit. ${key}`, format: FORMAT.share },
    y: { title: "Risk-adjusted return", format: FORMAT.percent, max: top("riskAdjustedReturn"), divider: 0 },
    series: [{ ...bubbles, x: at.riskPerUnit, y: at.earned, labels: returnLabels }],
  };
  return [shares, rarocChart(run, at.name, at.raroc), ...amounts, quadrants, returns];
}
