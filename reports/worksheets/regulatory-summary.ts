// What the regulatory worksheet and the written report share: their summary page, its charts and the bridge.
import { BRIDGE_LABELS, type BridgeStep, type EconomicSide } from "../../src/analysis/capital/bridge";
import { FLOOR_NOTE } from "../../src/analysis/capital/capital";
import { FLOOR_YEARS } from "../../src/regulatory/book/totals";
import { capitalName } from "../../src/runs/run";
import type { Content } from "../report";
import { FORMAT, shortFormat, signedFormat } from "../style";
import type { LiveSheet, NamedChart } from "./live-sheet";

export const TITLE = "Regulatory capital";
export const STEPS = Object.keys(BRIDGE_LABELS) as BridgeStep[];
const CHART_ROWS = 15;

/** Of the columns of a table of totals, after its names. */
export const totalsFormats = (amount: string): string[] => [amount, amount, amount, FORMAT.share, amount, FORMAT.whole];

/** Formulas in the worksheet, and numbers in the report. */
export type KeyFigures = Readonly<Record<"rwa" | "standardised" | "floored" | "capital", Content>>;

export function addHeadline(
  sheet: LiveSheet,
  figures: KeyFigures,
  economic: EconomicSide | undefined,
  amount: string,
): void {
  const ofRun = economic && {
    label: "Economic capital",
    value: economic.after.measure,
    remark: capitalName(economic.run.settings),
  };
  const all = [
    { label: "RWA", value: figures.rwa, remark: "before the floor" },
    { label: "Standardised RWA", value: figures.standardised, remark: "of the same loans" },
    { label: "RWA after floor", value: figures.floored, remark: "indicative" },
    { label: "Regulatory capital", value: figures.capital, remark: "8% of RWA" },
    ...(ofRun ? [ofRun] : []),
  ];
  sheet.layout.headline(
    ["Credit risk, before buffers.", "The notes say what", "was assumed."],
    all.map((figure) => ({ ...figure, format: amount })),
  );
}

/** They draw on the table of totals called "years", and on the cells of `addFloorBars` and `addBridgeBars`. */
export function addCharts(sheet: LiveSheet, size: number, hasBridge: boolean): void {
  const floor: NamedChart = {
    kind: "column",
    title: "RWA and the output floor",
    x: { title: "" },
    y: { title: "", format: shortFormat(size), min: 0 },
    series: [
      { name: "The floor", x: "yearsDown", y: "floors", color: "exposure" },
      { name: "RWA before the floor", x: "yearsDown", y: "yearsColumn1", color: "capital", draw: "line" },
    ],
  };
  const bridge: NamedChart = {
    kind: "bar",
    title: "From regulatory to economic capital",
    stacked: true,
    legend: false,
    x: { title: "" },
    y: { title: "", format: shortFormat(size / 10), min: 0 },
    series: [
      { name: "Stands on", x: "steps", y: "standsOn", color: "none" },
      { name: "Capital", x: "steps", y: "ends", color: "capital" },
      { name: "Rise", x: "steps", y: "rises", color: "rise" },
      { name: "Fall", x: "steps", y: "falls", color: "fall" },
    ],
  };
  sheet.plotIn(CHART_ROWS, hasBridge ? [floor, bridge] : [floor]);
  sheet.layout.line(FLOOR_NOTE);
}

/** `cell` gives the floor as an amount, by the year's place. */
export function addFloorBars(sheet: LiveSheet, cell: (year: number) => Content, amount: string): void {
  sheet.table("For the chart of the floor", {
    floorYears: { header: "Bar", values: FLOOR_YEARS.map((year) => `In ${year}`) },
    floors: { header: "The floor", format: amount, values: FLOOR_YEARS.map((_, i) => cell(i)) },
  });
}

const isEnd = (i: number): boolean => i === 0 || i === STEPS.length - 1;

/** `change` and `capital` give the cells of each step. */
export function addBridge(
  sheet: LiveSheet,
  economic: EconomicSide,
  cells: Readonly<Record<"change" | "capital", (step: number) => Content>>,
  amount: string,
): void {
  const single = STEPS.indexOf("names");
  sheet.table("From regulatory to economic capital", {
    steps: { header: "Step", values: Object.values(BRIDGE_LABELS) },
    changes: {
      header: "Change",
      format: signedFormat(amount),
      values: STEPS.map((_, i) => (isEnd(i) ? null : cells.change(i))),
    },
    levels: { header: "Capital", format: amount, values: STEPS.map((_, i) => cells.capital(i)) },
    addOn: {
      header: "Granularity add-on",
      format: signedFormat(amount),
      values: STEPS.map((_, i) => (i === single ? economic.granularityAddOn : null)),
    },
  });
  sheet.layout.line(
    "The add-on approximates the step beside it, with one factor and each row as one obligor. It is no part of the sum.",
  );
}

export type Bar = "standsOn" | "ends" | "rises" | "falls";

/** The bridge as stacked bars on an unseen base. `cell` gives a bar's part at a step that has that part. */
export function addBridgeBars(sheet: LiveSheet, cell: (bar: Bar, step: number) => Content, amount: string): void {
  const column = (header: string, bar: Bar) =>
    ({
      header,
      format: amount,
      values: STEPS.map((_, i) => (isEnd(i) === (bar === "ends") ? cell(bar, i) : 0)),
    }) as const;
  sheet.table("For the chart of the bridge", {
    bars: { header: "Bar", values: STEPS.map((_, i) => `Step ${i}`) },
    standsOn: column("Stands on", "standsOn"),
    ends: column("Capital", "ends"),
    rises: column("Rise", "rises"),
    falls: column("Fall", "falls"),
  });
}
