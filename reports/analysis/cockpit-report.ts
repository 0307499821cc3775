// The cockpit as a report: findings and capital by segment on one page, then more charts, concentration and full tables.
import type { Cockpit, CockpitSettings, Position, Segment } from "../../src/analysis/cockpit";
import type { Concentration } from "../../src/analysis/concentration";
import type { Limited } from "../../src/analysis/limits";
import { countText, percentText } from "../../src/core/wording";
import { type Allocation, measureName } from "../../src/models/allocation";
import { sumOf } from "../../src/numerics/sums";
import type { RunInput } from "../../src/runs/input";
import { capitalName, isSampled, type Run } from "../../src/runs/run";
import { largestOrder, shownName } from "../columns";
import type { HeadlineFigure } from "../page";
import type { Content, Report } from "../report";
import { lessElName } from "../run/capital-tables";
import { portfolioCaption } from "../run/key-figures";
import { addRecord, type ReportRecord } from "../run/record";
import { engineNote } from "../run/run-report";
import type { Column, Sheet } from "../sheet";
import { FORMAT } from "../style";
import { openSummary } from "../summary";
import { cockpitCharts, type ReturnAreas, type RiskAreas } from "./cockpit-charts";
import { findings, LIMIT_NAMES, segmentFormat } from "./findings";
import { keyedTable, MAX_CHARTED } from "./keyed-table";

/** A cockpit with what it was made from. */
export interface CockpitRun {
  readonly cockpit: Cockpit;
  readonly allocation: Allocation;
  readonly settings: CockpitSettings;
  /** The run whose capital it splits or, under the closed form, only the portfolio. */
  readonly source: Run | RunInput;
}

/** The height of a bubble chart, which the placing of its labels assumes. */
const BUBBLE_ROWS = 20;

type Figure = Exclude<keyof Position, "zone">;

/** The portfolio's own order while all fit into a chart, and the largest risk first beyond that. */
export function inShownOrder(cockpit: Cockpit): Cockpit {
  const { segments, isOrdered } = cockpit;
  if (segments.length <= MAX_CHARTED) return cockpit;
  const risks = segments.map(({ risk }) => risk);
  return { ...cockpit, segments: largestOrder(risks, MAX_CHARTED, isOrdered).map((k) => segments[k]) };
}

/** Only a run's figure is called economic capital, so that the name has one meaning in a workbook. */
export function capitalWords({ source, allocation, settings }: CockpitRun): { label: string; definition: string } {
  if ("result" in source) return { label: "Economic capital", definition: capitalName(source.settings) };
  const definition = settings.capitalBasis === "whole" ? `${measureName(allocation)} with EL` : lessElName(allocation);
  return { label: "Closed-form capital", definition };
}

/** What the figures mean, in sentences. */
export function basisNotes(run: CockpitRun): string[] {
  const { cockpit, allocation, settings, source } = run;
  const { label, definition } = capitalWords(run);
  return [
    `${label} is ${definition}. Risk is the contribution to ${measureName(allocation)}, EL included. ` +
      `Funding costs ${percentText(settings.rates.fundingRate)}.`,
    "result" in source
      ? engineNote(source) +
        (isSampled(source) ? " Contributions carry sampling error, which the run's own sheet gives." : "")
      : "The closed form sees one factor and no large single names, so this is not the economic capital of a run.",
    ...cockpit.notes,
    ...(cockpit.total.fairRate !== undefined && !cockpit.total.zone
      ? ["For RAROC, give the portfolio a column headed rate, with what each loan earns."]
      : []),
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
  const breaches = run.cockpit.segments.map((segment) => segment.breaches.length > 0);
  return {
    ...bySegment(run, run.settings.grouping ?? "Id", ({ name }) => shownName(name)),
    breaches,
    total: "Portfolio",
  };
}

function figureColumn(run: CockpitRun, header: string, figure: Figure, format: string): Column {
  const { segments, total } = run.cockpit;
  const breaches = segments.map((segment) => segment.breaches.some((kind) => kind === figure));
  return { ...bySegment(run, header, (segment) => segment[figure], format), breaches, total: total[figure] };
}

const unlessEmpty = (column: Column): Column | undefined =>
  Array.from(column.values).some((value) => value !== null) ? column : undefined;

function headlineOf(run: CockpitRun): HeadlineFigure[] {
  const { total } = run.cockpit;
  const { measure, confidence } = run.allocation;
  const [format, { label, definition }] = [segmentFormat(run.cockpit), capitalWords(run)];
  const risk = measure === "es" ? ["Expected shortfall", "ES"] : ["Value at risk", "VaR"];
  const earning =
    total.raroc === undefined
      ? { label: "Fair rate", value: total.fairRate ?? null, format: FORMAT.percent }
      : { label: "Return on capital", value: total.raroc, format: FORMAT.share, remark: "RAROC" };
  return [
    { label: "Exposure", value: total.exposure, format },
    { label: "Expected loss", value: total.el, format },
    { label: risk[0], value: total.risk, format, remark: `${risk[1]} at ${percentText(confidence)}` },
    { label, value: total.capital, format, remark: definition },
    ...(earning.value === null ? [] : [earning]),
  ];
}

/** The segments that the charts show, and the others in one line. */
function addCapitalTable(sheet: Sheet, run: CockpitRun): void {
  const { segments, total } = run.cockpit;
  const [amount, rest] = [segmentFormat(run.cockpit), segments.slice(MAX_CHARTED)];
  const cut = (column: Column, other: Content): Column => ({
    ...column,
    values: [...Array.from(column.values).slice(0, MAX_CHARTED), ...(rest.length > 0 ? [other] : [])],
    breaches: column.breaches?.slice(0, MAX_CHARTED),
  });
  const added = (header: string, figure: "exposure" | "el" | "capital" | "riskShare", format: string): Column =>
    cut(
      figureColumn(run, header, figure, format),
      sumOf(rest.length, (k) => rest[k][figure]),
    );
  const earning = total.zone
    ? figureColumn(run, "RAROC", "raroc", FORMAT.share)
    : unlessEmpty(figureColumn(run, "Fair rate", "fairRate", FORMAT.percent));
  sheet.table(`Capital by ${run.settings.grouping ?? "row"}`, {
    columns: [
      cut(nameColumn(run), `The other ${countText(rest.length)}`),
      added("Exposure", "exposure", amount),
      added("Expected loss", "el", amount),
      added("Capital", "capital", amount),
      added("Risk share", "riskShare", FORMAT.share),
      ...(earning ? [cut(earning, null)] : []),
    ],
  });
}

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

function addReturnTable(sheet: Sheet, run: CockpitRun): ReturnAreas {
  const [amount, rate] = [segmentFormat(run.cockpit), FORMAT.percent];
  const { zone } = run.cockpit.total;
  const at = keyedTable(sheet, "Capital and return", {
    name: nameColumn(run),
    el: figureColumn(run, "Expected loss", "el", amount),
    capital: figureColumn(run, "Capital", "capital", amount),
    fairRate: unlessEmpty(figureColumn(run, "Fair rate", "fairRate", rate)),
    rate: zone && figureColumn(run, "Rate earned", "rate", rate),
    earned: zone && figureColumn(run, "Risk-adjusted return", "riskAdjustedReturn", rate),
    raroc: zone && figureColumn(run, "RAROC", "raroc", rate),
    zone: zone && { ...bySegment(run, "Zone", (segment) => segment.zone), total: zone },
  });
  if (at.fairRate)
    sheet.line("Fair rate: the one-year rate that pays for funding, expected loss and the target return on capital.");
  if (zone)
    sheet.line("Risk-adjusted return: the rate earned less funding and expected loss. RAROC: that return on capital.");
  return at;
}

function addConcentration(sheet: Sheet, { names, segments }: Cockpit["concentration"]): void {
  const lines: [label: string, format: string, valueOf: (one: Concentration) => number | undefined][] = [
    ["Number", FORMAT.whole, ({ count }) => count],
    ["Herfindahl", "0.000000", ({ herfindahl }) => herfindahl],
    ["As if equal", "#,##0.0", ({ herfindahl }) => 1 / herfindahl],
    ["Gini", FORMAT.fine, ({ gini }) => gini],
  ];
  const both = [names, segments];
  const by = { header: "By", values: ["Borrower", "Segment"] };
  sheet.table("Concentration of exposure", {
    columns: [
      by,
      ...lines.map(([header, format, valueOf]) => ({
        header,
        format,
        values: both.map((one) => valueOf(one) ?? null),
      })),
    ],
  });
  sheet.line(
    "As if equal: so many of one size would have the same Herfindahl index. Each loan of a pool is a borrower.",
  );
  if (names.largest.length === 0) return;
  const shares = names.largest.map((top, i) => ({
    header: `Largest ${top.names}`,
    format: FORMAT.percent,
    values: both.map(({ largest }) => largest[i]?.share ?? null),
  }));
  sheet.table("Share of exposure held by the largest", { columns: [by, ...shares] });
}

/** `record` has the lines from which the cockpit can be made again. */
export function cockpitReport(run: CockpitRun, record: ReportRecord): Report {
  const { cockpit, settings, source } = run;
  const sheet = openSummary("cockpit", `Risk cockpit by ${settings.grouping ?? "row"}`, source, cockpit.warnings);
  sheet.headline(portfolioCaption(source.portfolio), headlineOf(run));
  addCapitalTable(sheet, run);
  sheet.list("Findings", []);
  for (const { text, isBreach } of findings(cockpit, settings.rates)) sheet.line(text, isBreach ? "breach" : "body");
  sheet
    .chartsHere(2, Math.max(18, 2 * Math.min(MAX_CHARTED, cockpit.segments.length)))
    .notes(basisNotes(run))
    .newPage();
  sheet.chartsHere(cockpit.total.zone ? 2 : 1, 16).chartsHere(1, BUBBLE_ROWS);
  if (cockpit.total.zone) sheet.chartsHere(1, BUBBLE_ROWS);
  addConcentration(sheet, cockpit.concentration);
  addRecord(sheet, record);
  const areas = { ...addRiskTable(sheet, run), ...addReturnTable(sheet, run) };
  for (const chart of cockpitCharts(sheet, run, areas)) sheet.chart(chart);
  return sheet.finish();
}
