import type { Cockpit, CockpitSettings, Position, Segment } from "../../src/analysis/cockpit";
import type { Concentration } from "../../src/analysis/concentration";
import type { Limited } from "../../src/analysis/limits";
import { rarocLimits } from "../../src/analysis/returns";
import { percentText } from "../../src/core/wording";
import { type Allocation, measureName } from "../../src/models/allocation";
import type { Area, Content, Report, Series } from "../report";
import { addRecord, type ReportRecord } from "../run/record";
import { type Column, Sheet } from "../sheet";
import { FORMAT } from "../style";
import { findings, LIMIT_NAMES, segmentFormat } from "./findings";
import { chartedNote, keyedTable, MAX_CHARTED } from "./keyed-table";

/** A cockpit with what it was made from. */
export interface CockpitRun {
  readonly cockpit: Cockpit;
  readonly allocation: Allocation;
  readonly settings: CockpitSettings;
}

type Figure = Exclude<keyof Position, "zone">;

/** The cells that the charts draw on. */
type RiskAreas = Record<"name" | "exposureShare" | Limited, Area> & Partial<Record<`${Limited}Limit`, Area>>;
type ReturnAreas = { name: Area } & Partial<Record<"raroc" | "earned" | "target" | "stopLoss" | "destruction", Area>>;

/** The portfolio's own order while all fit into a chart, and the largest risk first beyond that. */
export function inShownOrder(cockpit: Cockpit): Cockpit {
  const { segments } = cockpit;
  return segments.length <= MAX_CHARTED
    ? cockpit
    : { ...cockpit, segments: segments.toSorted((a, b) => b.risk - a.risk) };
}

/** What the figures mean, in sentences. */
export function basisNotes({
  cockpit: { total },
  allocation,
  settings: { rates, capitalBasis },
}: CockpitRun): string[] {
  const [measure, { engine, years = 1 }] = [measureName(allocation), allocation];
  const source =
    engine === "closed form"
      ? "by the closed form, which sees one factor and no large single names"
      : `by ${engine}${years === 1 ? "" : ` over ${years} years`}`;
  return [
    `Risk is the contribution to ${measure}, ${source}.`,
    ...(engine === "simulation"
      ? ["Contributions carry sampling error, most of all small ones to VaR. The run's own sheet gives it."]
      : []),
    ...(total.fairRate !== undefined && !total.zone
      ? ["For RAROC, give the portfolio a column headed rate, with what each loan earns."]
      : []),
    `Capital is ${capitalBasis === "whole" ? "the whole risk" : "risk less expected loss"}. ` +
      `Funding costs ${percentText(rates.fundingRate)}; equity earns ${percentText(rates.equityYield)} and should earn ${percentText(rates.targetRoe)}.`,
  ];
}

function bySegment(
  { cockpit }: CockpitRun,
  header: string,
  valueOf: (segment: Segment) => Content | undefined,
  format?: string,
): Column {
  return { header, format, values: cockpit.segments.map((segment) => valueOf(segment) ?? null) };
}

function nameColumn(run: CockpitRun): Column {
  return { ...bySegment(run, run.settings.grouping ?? "Id", ({ name }) => name), total: "Portfolio" };
}

function figureColumn(run: CockpitRun, header: string, figure: Figure, format: string): Column {
  return { ...bySegment(run, header, (segment) => segment[figure], format), total: run.cockpit.total[figure] };
}

const unlessEmpty = (column: Column): Column | undefined =>
  Array.from(column.values).some((value) => value !== null) ? column : undefined;

const titleOf = ({ cockpit }: CockpitRun, title: string): string =>
  title + chartedNote(cockpit.segments.length, "largest risks");

function addRiskTable(sheet: Sheet, run: CockpitRun): RiskAreas {
  const [amount, share] = [segmentFormat(run.cockpit), FORMAT.percent];
  const limit = (header: string, kind: Limited, format: string): Column | undefined =>
    unlessEmpty(bySegment(run, header, ({ limits }) => limits[kind], format));
  const at = keyedTable(sheet, "Exposure, risk and limits", {
    name: nameColumn(run),
    exposure: figureColumn(run, "Exposure", "exposure", amount),
    exposureLimit: limit("Exposure limit", "exposure", amount),
    exposureShare: figureColumn(run, "Exposure share", "exposureShare", share),
    riskShare: figureColumn(run, "Risk share", "riskShare", share),
    riskShareLimit: limit("Concentration limit", "riskShare", share),
    risk: figureColumn(run, "Risk", "risk", amount),
    riskLimit: limit("Risk limit", "risk", amount),
    riskPerUnit: figureColumn(run, "Risk per unit", "riskPerUnit", share),
    riskPerUnitLimit: limit("Limit per unit", "riskPerUnit", share),
    room: unlessEmpty(bySegment(run, "Room", ({ room }) => (room < Infinity ? room : null), amount)),
    quadrant: bySegment(run, "Quadrant", ({ quadrant }) => quadrant),
    over: unlessEmpty(
      bySegment(
        run,
        "Over the limit on",
        ({ breaches }) => breaches.map((kind) => LIMIT_NAMES[kind]).join(", ") || null,
      ),
    ),
  });
  sheet.line("Large: above the mean segment's exposure. High risk: above the portfolio's risk per unit of exposure.");
  if (at.room)
    sheet.line("Room: the exposure that can be added before a limit is reached, if risk per unit stays as it is.");
  return at;
}

function addRiskCharts(sheet: Sheet, run: CockpitRun, at: RiskAreas): void {
  const { centre, segments } = run.cockpit;
  const amount = segmentFormat(run.cockpit);
  const columns = (title: string, axis: string, format: string, series: Record<string, Area>, kind: Limited): void => {
    const y = at[`${kind}Limit`];
    const draw = segments.every(({ limits }) => limits[kind] === segments[0].limits[kind]) ? "dashed" : "markers";
    const line: Series[] = y ? [{ name: "Limit", x: at.name, y, draw }] : [];
    const bars = Object.entries(series).map(([name, y]) => ({ name, x: at.name, y }));
    sheet.chart({
      kind: "column",
      title: titleOf(run, title),
      x: { title: "" },
      y: { title: axis, format },
      series: [...bars, ...line],
    });
  };
  const measure = measureName(run.allocation);
  columns(
    "Shares of exposure and risk",
    "Share",
    FORMAT.share,
    { Exposure: at.exposureShare, Risk: at.riskShare },
    "riskShare",
  );
  sheet.chart({
    kind: "bubble",
    title: titleOf(run, "Quadrants of exposure and risk"),
    x: { title: "Exposure (bubble: share of risk)", format: amount, divider: centre.exposure },
    y: { title: "Risk per unit", format: FORMAT.share, divider: centre.riskPerUnit },
    series: [{ name: "Segments", x: at.exposure, y: at.riskPerUnit, size: at.riskShare, labels: at.name }],
  });
  columns("Exposure", "Exposure", amount, { Exposure: at.exposure }, "exposure");
  columns("Absolute risk", `Contribution to ${measure}`, amount, { Risk: at.risk }, "risk");
}

function addReturnTable(sheet: Sheet, run: CockpitRun): ReturnAreas {
  const [amount, rate] = [segmentFormat(run.cockpit), FORMAT.percent];
  const limits = rarocLimits(run.settings.rates);
  const { zone } = run.cockpit.total;
  const level = (header: string, value: number): Column | undefined =>
    zone && bySegment(run, header, () => value, rate);
  const at = keyedTable(sheet, "Capital and return", {
    name: nameColumn(run),
    el: figureColumn(run, "Expected loss", "el", amount),
    capital: figureColumn(run, "Capital", "capital", amount),
    fairRate: unlessEmpty(figureColumn(run, "Fair rate", "fairRate", rate)),
    rate: zone && figureColumn(run, "Rate earned", "rate", rate),
    earned: zone && figureColumn(run, "Risk-adjusted return", "riskAdjustedReturn", rate),
    raroc: zone && figureColumn(run, "RAROC", "raroc", rate),
    target: level("Target", limits.target),
    stopLoss: level("Stop-loss", limits.stopLoss),
    destruction: level("Destruction", limits.destruction),
    zone: zone && { ...bySegment(run, "Zone", (segment) => segment.zone), total: zone },
  });
  if (at.fairRate)
    sheet.line("Fair rate: the one-year rate that pays for funding, expected loss and the target return on capital.");
  if (zone)
    sheet.line("Risk-adjusted return: the rate earned less funding and expected loss. RAROC: that return on capital.");
  return at;
}

function addReturnCharts(sheet: Sheet, run: CockpitRun, risks: RiskAreas, at: ReturnAreas): void {
  if (!at.raroc || !at.earned) return;
  const limits = rarocLimits(run.settings.rates);
  const line = (name: string, key: keyof typeof limits, draw: Series["draw"]): Series[] =>
    at[key] ? [{ name: `${name} ${percentText(limits[key])}`, x: at.name, y: at[key], draw }] : [];
  sheet.chart({
    kind: "column",
    title: titleOf(run, "RAROC and its zones"),
    x: { title: "" },
    y: { title: "RAROC", format: FORMAT.share },
    series: [
      { name: "RAROC", x: at.name, y: at.raroc },
      ...line("Target", "target", "line"),
      ...line("Stop-loss", "stopLoss", "dashed"),
      ...line("Destruction", "destruction", "dashed"),
    ],
  });
  sheet.chart({
    kind: "bubble",
    title: titleOf(run, "Return against risk"),
    x: { title: "Risk per unit (bubble: share of risk)", format: FORMAT.share },
    y: { title: "Risk-adjusted return", format: FORMAT.percent, divider: 0 },
    series: [{ name: "Segments", x: risks.riskPerUnit, y: at.earned, size: risks.riskShare, labels: risks.name }],
  });
}

function addConcentration(sheet: Sheet, { names, segments }: Cockpit["concentration"]): void {
  const column = (header: string, valueOf: (one: Concentration) => number | undefined, format: string): Column => ({
    header,
    format,
    values: [names, segments].map((one) => valueOf(one) ?? null),
  });
  sheet.table("Concentration of exposure", {
    columns: [
      { header: "By", values: ["Name", "Segment"] },
      column("Number", ({ count }) => count, FORMAT.whole),
      column("Herfindahl", ({ herfindahl }) => herfindahl, "0.000000"),
      column("As if equal", ({ herfindahl }) => 1 / herfindahl, "#,##0.0"),
      column("Gini", ({ gini }) => gini, FORMAT.fine),
      ...names.largest.map((top, i) =>
        column(`Largest ${top.names}`, ({ largest }) => largest[i]?.share, FORMAT.percent),
      ),
    ],
  });
  sheet.line(
    "A name is a client, or one loan of a pool. As if equal: so many of one size would have the same Herfindahl index.",
  );
}

/** `record` has the lines from which the cockpit can be made again. */
export function cockpitReport(run: CockpitRun, record: ReportRecord): Report {
  const { cockpit, settings } = run;
  const sheet = new Sheet("Cockpit").line(`Risk cockpit by ${settings.grouping ?? "row"}`, "title");
  for (const note of basisNotes(run)) sheet.line(note);
  for (const warning of cockpit.warnings) sheet.line(warning, "warning");
  sheet.list("Findings", []);
  for (const finding of findings(cockpit, settings.rates)) sheet.line(finding, "body");
  sheet.chartsHere(cockpit.total.zone ? 6 : 4);
  const risks = addRiskTable(sheet, run);
  addRiskCharts(sheet, run, risks);
  addReturnCharts(sheet, run, risks, addReturnTable(sheet, run));
  addConcentration(sheet, cockpit.concentration);
  addRecord(sheet, record);
  return sheet.finish();
}
