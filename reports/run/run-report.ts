// The report of a run, the same for every engine: one page for a board, then details, the record and the loan list.
import { percentText, rounded } from "../../src/core/wording";
import { counted } from "../../src/import/cells/cell-text";
import { sum, sumOf } from "../../src/numerics/sums";
import type { Engine } from "../../src/runs/engines/engine";
import {
  allocationsOf,
  capitalName,
  economicCapital,
  ENGINES,
  expectedLoss,
  highestTail,
  type Run,
} from "../../src/runs/run";
import { summed } from "../columns";
import type { Report } from "../report";
import type { Item, Sheet } from "../sheet";
import { amountFormat, FORMAT, formatNumber } from "../style";
import { openSummary } from "../summary";
import { addByYear } from "./by-year";
import {
  addCapitalChart,
  addLargestBorrowers,
  addSegmentCapital,
  type CapitalBars,
  type CapitalSplit,
  lessElName,
} from "./capital-tables";
import { loanTable, segmentTable, STATES } from "./contribution-tables";
import { headlineFigures, type KeyFigure, keyFigures, portfolioCaption } from "./key-figures";
import { addLossChart } from "./loss-chart";
import { addCrossCheck } from "./cross-check";
import { addRecord, runRecord } from "./record";

/** How many lines a table of segments has on the summary page, and among the printed details. */
const SEGMENT_LINES = { summary: 12, details: 60 };

interface IntervalWords {
  readonly title: string;
  /** The headers of an interval's two ends. */
  readonly ends?: readonly [string, string];
  readonly errors?: string;
  readonly errorOfCapital?: string;
  readonly note?: string;
}

export const INTERVAL_WORDS: Readonly<Record<Engine["intervals"], IntervalWords>> = {
  sampling: {
    title: "Loss, with 95% intervals",
    ends: ["95% low", "95% high"],
    errors: "s.e.",
    errorOfCapital: "Standard error",
    note: "s.e.: standard error. Marginal: the portfolio's figure less that without the segment, on the same scenarios.",
  },
  numerical: {
    title: "Loss, with bounds on the numerical error",
    ends: ["At least", "At most"],
    errors: "Error of",
    errorOfCapital: "Numerical error",
  },
  none: { title: "Loss" },
};

/** What the pane and the sheet both lead with. */
export function runFigures({ result, settings }: Run): KeyFigure[] {
  return [...keyFigures(result), { name: "Capital", ...economicCapital(result, settings.capital) }];
}

function addKeyFigures(sheet: Sheet, run: Run, { title, ends }: IntervalWords, format: string): void {
  const [figures, exposure] = [runFigures(run), sum(run.portfolio.exposure)];
  sheet.table(title, {
    columns: [
      { header: "Figure", values: figures.map(({ name }) => name) },
      { header: "Value", values: figures.map(({ value }) => value), format },
      ...(ends ?? []).map((header, end) => ({
        header,
        values: figures.map(({ low, high }) => (end ? high : low)),
        format,
      })),
      { header: "Of exposure", values: figures.map(({ value }) => value / exposure), format: FORMAT.finePercent },
    ],
  });
  sheet.line(`SD: standard deviation. VaR and ES include EL. Capital is ${capitalName(run.settings)}.`);
}

function addCapitalByState(sheet: Sheet, { portfolio: { exposure, pd, lgd }, result }: Run, format: string): void {
  if (!result.capitalByState || !pd.includes(1)) return;
  const byState = (amountOf: (row: number) => number): Float64Array =>
    Float64Array.of(0, 1).map((state) =>
      sumOf(pd.length, (row) => (Math.floor(pd[row]) === state ? amountOf(row) : 0)),
    );
  sheet.table("VaR less EL, of performing and defaulted loans", {
    columns: [
      { header: "Loans", values: STATES, total: "Whole book" },
      summed(
        "Exposure",
        byState((row) => exposure[row]),
        format,
      ),
      summed(
        "EL",
        byState((row) => exposure[row] * lgd[row] * pd[row]),
        format,
      ),
      ...result.capitalByState.map(({ confidence, performing, defaulted }) =>
        summed(`At ${percentText(confidence)}`, Float64Array.of(performing, defaulted), format),
      ),
    ],
  });
}

/** Which engine gave the figures under what model, and why that one. */
export function engineNote({ engine, reason, portfolio, settings, result: { scenarios } }: Run): string {
  const { name, describe } = ENGINES[engine];
  const drawn = scenarios ? `, ${counted(scenarios, "scenario")}` : "";
  return `Engine: ${name.replace(/ engine$/, "")}${drawn}. Model: ${describe(portfolio, settings)}.${reason ? ` ${reason}` : ""}`;
}

function capitalSplit(run: Run, format: string): CapitalSplit | undefined {
  const { portfolio, result } = run;
  const [allocation] = allocationsOf(run);
  if (!allocation) return undefined;
  const isCapital = allocation.confidence === highestTail(result).confidence;
  const whole = {
    exposure: sum(portfolio.exposure),
    el: expectedLoss(result).value,
    capital: isCapital ? economicCapital(result, run.settings.capital).value : sum(allocation.capital),
  };
  return { portfolio, allocation, whole, format, label: isCapital ? "Capital" : lessElName(allocation) };
}

function summaryNotes(run: Run, split: CapitalSplit | undefined, format: string): string[] {
  const { low, high } = economicCapital(run.result, run.settings.capital);
  const [from, to] = [low, high].map((end) => formatNumber(end, format));
  const accuracy = {
    sampling: ` Its 95% interval is ${from} to ${to}${split ? ", and its parts carry sampling error too" : ""}.`,
    numerical: from === to ? "" : ` Allowing for numerical error, it lies between ${from} and ${to}.`,
    none: "",
  }[ENGINES[run.engine].intervals];
  const tail = percentText(rounded(1 - Math.max(...run.settings.confidence), 8));
  return [
    `VaR is the loss that is exceeded with a probability of at most ${tail}, and ES is the mean loss in that worst ${tail}. ` +
      `Economic capital is ${capitalName(run.settings)}.${accuracy}`,
    ...(split ? [] : ["For capital by segment and the largest borrowers, run with contributions."]),
    ...(split && split.label !== "Capital"
      ? [
          `The tables split ${split.label}, which is not the economic capital: contributions were asked for at that level.`,
        ]
      : []),
    engineNote(run),
  ];
}

/** Gives the cells for the chart beside the loss distribution, if the run has any. */
function addSummary(sheet: Sheet, run: Run, split: CapitalSplit | undefined, format: string): CapitalBars | undefined {
  const [segments] = run.result.contributions?.segments ?? [];
  const hasBorrowers = run.portfolio.loans?.includes(1) ?? true;
  sheet.headline(portfolioCaption(run.portfolio), headlineFigures(run, format));
  sheet.chartsHere(split && (segments || hasBorrowers) ? 2 : 1);
  const bySegment = split && segments && addSegmentCapital(sheet, split, segments, SEGMENT_LINES.summary);
  const byBorrower = split && addLargestBorrowers(sheet, split);
  sheet.notes(summaryNotes(run, split, format)).newPage();
  return bySegment ?? byBorrower;
}

function addSegmentDetails(sheet: Sheet, run: Run, split: CapitalSplit, { errorOfCapital }: IntervalWords): void {
  run.result.contributions?.segments.forEach((segments, i) => {
    const isInSummary = i === 0 && !errorOfCapital && segments.names.length <= SEGMENT_LINES.summary;
    if (!isInSummary) addSegmentCapital(sheet, split, segments, SEGMENT_LINES.details, errorOfCapital);
  });
}

function samplingItems({ result: { scenarios, el, exactEl } }: Run, format: string): Item[] {
  if (!scenarios) return [];
  const [low, high] = [el.low, el.high].map((end) => formatNumber(end, format));
  const remark = `A check on EL. Its 95% interval is ${low} to ${high}.`;
  return [
    { label: "Scenarios run", value: scenarios, format: FORMAT.whole },
    ...(exactEl === undefined ? [] : [{ label: "Mean loss of the scenarios", value: el.value, format, remark }]),
  ];
}

function addContributions(sheet: Sheet, run: Run, split: CapitalSplit, { errors, note }: IntervalWords): void {
  const { portfolio, result, settings } = run;
  if (!result.contributions) return;
  const { confidence, segments, rows } = result.contributions;
  const layout = { format: split.format, errors, capital: split.label === "Capital" ? settings.capital : undefined };
  for (const one of segments) {
    sheet.table(
      `Contributions by ${one.grouping}, at ${percentText(confidence)}`,
      segmentTable(portfolio, one, layout),
    );
    if (note) sheet.line(note);
  }
  sheet.table(`Contributions by loan, at ${percentText(confidence)}`, loanTable(portfolio, rows, layout));
}

/** The first chart is the loss curve. */
export function runReport(run: Run): Report {
  const { portfolio, result } = run;
  const { intervals } = ENGINES[run.engine];
  const words = INTERVAL_WORDS[intervals];
  const format = amountFormat(sum(portfolio.exposure) / portfolio.id.length);
  const split = capitalSplit(run, format);

  const sheet = openSummary("capital", "Credit risk and capital", run, result.warnings);
  const bars = addSummary(sheet, run, split, format);
  addKeyFigures(sheet, run, words, format);
  addByYear(sheet, run, format);
  addCrossCheck(sheet, run, format);
  addCapitalByState(sheet, run, format);
  if (split) addSegmentDetails(sheet, run, split, words);
  addRecord(sheet, runRecord(run, [...samplingItems(run, format), ...(result.details ?? [])]));
  addLossChart(sheet, run, (intervals === "sampling" && words.ends) || [], format);
  if (split && bars) addCapitalChart(sheet, split, bars);
  if (split) addContributions(sheet, run, split, words);
  return sheet.finish();
}
