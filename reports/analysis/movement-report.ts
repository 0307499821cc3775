// The report of a movement: why capital and EL changed, on one page, then by segment and borrower, and the records.
import { type Amounts, type Cause, CAUSES, type Movement } from "../../src/analysis/movement";
import { type Bridge, largestMovers, movementBySegment, type PartMovement } from "../../src/analysis/movement-parts";
import { counted } from "../../src/import/cells/cell-text";
import { sum, sumOf } from "../../src/numerics/sums";
import { capitalName, isSampled, type Run } from "../../src/runs/run";
import type { HeadlineFigure } from "../page";
import type { Report } from "../report";
import { portfolioCaption } from "../run/key-figures";
import { addRecord, type ReportRecord, runRecord } from "../run/record";
import { engineNote } from "../run/run-report";
import type { Column, Sheet } from "../sheet";
import { amountFormat, FORMAT, formatNumber, signedFormat } from "../style";
import { openSummary, portfolioTitle } from "../summary";
import { waterfallChart } from "../waterfall";
import { relativeChange } from "./changes";
import { inBatches, largestAndRest, type Line, totalOf } from "./largest";

/** What the summary page has room for, and what the later ones print. */
const SUMMARY = { segments: 7, movers: 5, chartRows: 17 };
const DETAILS = { segments: 60, movers: 20, abreast: 6 };

const FIGURE_LABELS: Amounts<string> = { el: "Expected loss", capital: "Economic capital" };

/** Under a simulation, the model's step also holds the sampling error of the two runs. */
export function causeLabels({ before, after, changedSettings }: Movement): Record<Cause, string> {
  const sampled = isSampled(before) || isSampled(after);
  const model = !sampled ? "Model" : changedSettings.length > 0 ? "Model and sampling" : "Sampling";
  return {
    repaid: "Repaid",
    exposure: "Exposure",
    pd: "PD",
    lgd: "LGD",
    correlation: "Correlation",
    new: "New loans",
    model,
  };
}

const tapeName = ({ name, settings }: Run): string =>
  portfolioTitle(name) + (settings.asOf ? ` (${settings.asOf})` : "");

function causeRemarks(movement: Movement): Record<Cause, string> {
  const { counts, changedSettings, before } = movement;
  const settings = changedSettings.length > 0 ? `Changed: ${changedSettings.join(", ")}` : "No setting changed";
  return {
    repaid: `The ${counted(counts.repaid, "row")} on the earlier tape only, write-offs included`,
    exposure: `Drawn or paid down, of the ${counted(counts.matched, "row")} on both tapes`,
    pd: "PDs and ratings, new defaults included",
    lgd: "LGDs and their spread",
    correlation: "Asset correlations, sectors and clients",
    new: `The ${counted(counts.new, "row")} on the later tape only`,
    model: isSampled(before) ? `${settings}; the two runs' sampling error` : settings,
  };
}

/** The steps' figures, before and after, for a table. */
export function stepLines(movement: Movement): (Amounts & { readonly name: string })[] {
  const { ends, steps } = movement;
  const labels = causeLabels(movement);
  return [
    { ...ends[0], name: "Before" },
    ...steps.map((step) => ({ ...step, name: labels[step.cause] })),
    { ...ends[1], name: "After" },
  ];
}

function addSteps(sheet: Sheet, movement: Movement, format: string): void {
  const { ends, steps } = movement;
  const labels = causeLabels(movement);
  const column = (header: string, valueOf: (amounts: Amounts) => number | null, shown = format): Column => ({
    header,
    values: steps.map(valueOf),
    total: valueOf({ el: ends[1].el - ends[0].el, capital: ends[1].capital - ends[0].capital }),
    format: signedFormat(shown),
  });
  sheet.table("By cause", {
    columns: [
      { header: "Step", values: steps.map(({ cause }) => labels[cause]), total: "Change" },
      column("EL", ({ el }) => el),
      column("Of EL before", ({ el }) => relativeChange(ends[0].el, el), FORMAT.share),
      column("Capital", ({ capital }) => capital),
      column("Of capital before", ({ capital }) => relativeChange(ends[0].capital, capital), FORMAT.share),
    ],
  });
}

function bridgeOf(line: Line, parts: readonly Bridge[]): Bridge {
  const total = (amountOf: (bridge: Bridge) => number): number => totalOf(line, parts.map(amountOf));
  return {
    before: total(({ before }) => before),
    transfer: total(({ transfer }) => transfer),
    steps: CAUSES.map((_, i) => total(({ steps }) => steps[i])),
    after: total(({ after }) => after),
  };
}

interface NamedBridge extends Bridge {
  readonly name: string;
}

function bridgesOf(parts: readonly PartMovement[], figure: keyof Amounts, most: number): NamedBridge[] {
  const sizes = parts.map(({ capital }) => Math.max(capital.before, capital.after));
  const bridges = parts.map((part) => part[figure]);
  const lines = largestAndRest(
    parts.map(({ name }) => name),
    sizes,
    most,
  );
  return lines.map((line) => ({ name: line.name, ...bridgeOf(line, bridges) }));
}

function wholeBridge({ ends, steps }: Movement, figure: keyof Amounts): NamedBridge {
  const [before, after] = ends.map((end) => end[figure]);
  return { name: "Portfolio", before, transfer: 0, steps: steps.map((step) => step[figure]), after };
}

const TRANSFER = "Transfers";

/** A line for each part, with the cause that moved it most. */
function addParts(
  sheet: Sheet,
  movement: Movement,
  titles: [string, string],
  parts: readonly NamedBridge[],
  format: string,
  whole?: NamedBridge,
): void {
  const labels = [...Object.values(causeLabels(movement)), TRANSFER];
  const largest = ({ steps, transfer }: Bridge): { cause: string | null; amount: number | null } => {
    const amounts = [...steps, transfer];
    const at = amounts.reduce((best, amount, i) => (Math.abs(amount) > Math.abs(amounts[best]) ? i : best), 0);
    return amounts[at] === 0 ? { cause: null, amount: null } : { cause: labels[at], amount: amounts[at] };
  };
  const column = (header: string, valueOf: (part: NamedBridge) => string | number | null, shown?: string): Column => ({
    header,
    values: parts.map(valueOf),
    total: whole && valueOf(whole),
    format: shown,
  });
  sheet.table(titles[0], {
    columns: [
      column(titles[1], ({ name }) => name),
      column("Main cause", (part) => largest(part).cause),
      column("Before", ({ before }) => before, format),
      column("After", ({ after }) => after, format),
      column("Change", ({ before, after }) => after - before, signedFormat(format)),
      column("Relative", ({ before, after }) => relativeChange(before, after - before), signedFormat(FORMAT.share)),
      column("From that cause", (part) => largest(part).amount, signedFormat(format)),
    ],
  });
}

/** The steps run down the page, and the segments across it. */
function addBridges(
  sheet: Sheet,
  movement: Movement,
  title: string,
  bridges: readonly NamedBridge[],
  format: string,
): void {
  const hasTransfers = bridges.some(({ transfer }) => transfer !== 0);
  const labels = ["Before", ...(hasTransfers ? [TRANSFER] : []), ...Object.values(causeLabels(movement))];
  for (const batch of inBatches(bridges, DETAILS.abreast)) {
    const columns = batch.map(({ name, before, transfer, steps, after }) => ({
      header: name,
      values: [before, ...(hasTransfers ? [transfer] : []), ...steps],
      total: after,
      format,
    }));
    sheet.table(title, { columns: [{ header: "Step", values: labels, total: "After" }, ...columns] });
  }
  if (hasTransfers) sheet.line(`${TRANSFER}: what loans that changed their segment had before, moved to the new one.`);
}

export function movementNotes(movement: Movement): string[] {
  const { before, after } = movement;
  const [earlier, later] = [before, after].map(({ settings }) => capitalName(settings));
  return [
    `Capital is ${later}${earlier === later ? "" : `, and was ${earlier} before`}. Loans are matched by id. ` +
      "The steps are taken in the order shown, each on top of those before it, so they add up exactly; another order would split the same total differently.",
    engineNote(after) + (isSampled(before) ? " The steps share their random numbers." : ""),
  ];
}

/** A quarter's steps are small beside the totals, so the axis may start at a round figure well below the lowest level. */
function axisStart(levels: readonly number[]): number {
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const range = Math.max(high - low, high / 100);
  if (!(low > 2 * range)) return 0;
  const unit = 10 ** Math.floor(Math.log10(range));
  return unit * Math.floor((low - range / 2) / unit);
}

function addWaterfall(sheet: Sheet, movement: Movement, figure: keyof Amounts, format: string): void {
  const labels = causeLabels(movement);
  const [start, end] = ["Before", "After"].map((name, i) => ({ name, value: movement.ends[i][figure] }));
  const steps = movement.steps
    .filter((step) => step[figure] !== 0)
    .map((step) => ({ name: labels[step.cause], value: step[figure] }));
  // The colour of EL is too close to that of a fall.
  const color = figure === "el" ? "neutral" : figure;
  const chart = waterfallChart(sheet, { title: FIGURE_LABELS[figure], start, steps, end, color, format });
  const min = axisStart([start, ...steps].map((_, i, bars) => sumOf(i + 1, (k) => bars[k].value)));
  const title = `${chart.title} (the axis starts at ${formatNumber(min, chart.y.format)})`;
  sheet.chart(min > 0 ? { ...chart, title, y: { ...chart.y, min } } : chart);
}

/** The later run's record is the report's own. What differs in the earlier one's follows it. */
function recordOf({ before, after }: Movement): ReportRecord {
  const later = runRecord(after, after.result.details);
  const isShared = (item: ReportRecord[number]): boolean =>
    later.some((other) => JSON.stringify(other) === JSON.stringify(item));
  const earlier = runRecord(before, before.result.details).filter((item) => !isShared(item));
  return [...later, ...earlier.map((item) => ({ ...item, label: `Before: ${item.label}` }))];
}

function headlineOf({ ends: [from, to], after }: Movement, format: string): HeadlineFigure[] {
  const change = (label: string, figure: keyof Amounts): HeadlineFigure => {
    const [value, relative] = [to[figure] - from[figure], relativeChange(from[figure], to[figure] - from[figure])];
    const remark = relative
      ? `${relative > 0 ? "up" : "down"} ${formatNumber(Math.abs(relative), FORMAT.share)}`
      : undefined;
    return { label, value, format: signedFormat(format), remark };
  };
  return [
    { label: FIGURE_LABELS.el, value: to.el, format },
    change("Change in EL", "el"),
    { label: "Capital before", value: from.capital, format },
    { label: FIGURE_LABELS.capital, value: to.capital, format, remark: capitalName(after.settings) },
    change("Change in capital", "capital"),
  ];
}

/** The first chart is the waterfall of capital. */
export function movementReport(movement: Movement): Report {
  const { before, after } = movement;
  const format = amountFormat(sum(after.portfolio.exposure) / after.portfolio.id.length);
  const groupings = movementBySegment(movement);
  const movers = largestMovers(movement, DETAILS.movers).map(({ name, capital }) => ({ name, ...capital }));
  const sheet = openSummary("movement", "Why capital moved", after, movement.warnings);
  sheet.line(`Before: ${tapeName(before)}. After: ${tapeName(after)}.`);

  sheet.headline(portfolioCaption(after.portfolio), headlineOf(movement, format));
  sheet.chartsHere(1, SUMMARY.chartRows);
  addSteps(sheet, movement, format);
  for (const { grouping, segments } of groupings.slice(0, 1)) {
    const bridges = bridgesOf(segments, "capital", SUMMARY.segments);
    addParts(sheet, movement, [`Capital by ${grouping}`, grouping], bridges, format, wholeBridge(movement, "capital"));
  }
  if (movers.length > 0)
    addParts(sheet, movement, ["The largest movers in capital", "Borrower"], movers.slice(0, SUMMARY.movers), format);
  sheet.notes(movementNotes(movement)).newPage();

  sheet.chartsHere(1, SUMMARY.chartRows);
  const [labels, remarks] = [causeLabels(movement), causeRemarks(movement)];
  sheet.list(
    "What the steps hold",
    CAUSES.map((cause) => ({ label: labels[cause], value: remarks[cause] })),
  );
  for (const { grouping, segments } of groupings) {
    for (const figure of ["capital", "el"] as const) {
      const bridges = bridgesOf(segments, figure, DETAILS.segments);
      addBridges(sheet, movement, `${FIGURE_LABELS[figure]} by ${grouping}`, bridges, format);
    }
  }
  if (movers.length > SUMMARY.movers)
    addParts(sheet, movement, [`The ${movers.length} largest movers in capital`, "Borrower"], movers, format);
  addRecord(sheet, recordOf(movement));
  addWaterfall(sheet, movement, "capital", format);
  addWaterfall(sheet, movement, "el", format);
  return sheet.finish();
}
