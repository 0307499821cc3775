// The report of a run, the same for every engine.
import { percentText } from "../../src/core/wording";
import type { CurvePoint } from "../../src/models/result";
import { sum, sumOf } from "../../src/numerics/sums";
import type { Engine } from "../../src/runs/engines/engine";
import { capitalName, economicCapital, ENGINES, type Run } from "../../src/runs/run";
import { summed } from "../columns";
import type { Report } from "../report";
import type { Sheet } from "../sheet";
import { amountFormat, FORMAT } from "../style";
import { obligorTable, segmentTable, STATES } from "./contribution-tables";
import { type KeyFigure, keyFigures } from "./key-figures";
import { addRecord, runRecord } from "./record";
import { ABBREVIATIONS, addLargestChart, addLossChart, openReport } from "./report-parts";

const PROBABILITY = "0.0000%";

interface IntervalWords {
  readonly title: string;
  /** The headers of an interval's two ends. */
  readonly ends?: readonly [string, string];
  readonly errors?: string;
  readonly note?: string;
}

export const INTERVAL_WORDS: Readonly<Record<Engine["intervals"], IntervalWords>> = {
  sampling: {
    title: "Loss, with 95% intervals",
    ends: ["95% low", "95% high"],
    errors: "s.e.",
    note: "s.e.: standard error. Marginal: the portfolio's figure less that without the segment, on the same scenarios.",
  },
  numerical: { title: "Loss, with bounds on the numerical error", ends: ["At least", "At most"], errors: "Error of" },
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
  sheet.line(`${ABBREVIATIONS} Capital is ${capitalName(run.settings)}.`);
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

function addCurve(sheet: Sheet, curve: readonly CurvePoint[], ends: readonly string[], format: string): void {
  // A logarithmic axis has no place for 0.
  const probabilities = (key: "value" | "low" | "high"): (number | null)[] =>
    curve.map(({ exceedance }) => (exceedance[key] > 0 ? exceedance[key] : null));
  const [x, value, ...band] = sheet.table("Loss distribution: the probability of a larger loss", {
    columns: [
      { header: "Loss", values: curve.map(({ loss }) => loss), format },
      { header: "Probability", values: probabilities("value"), format: PROBABILITY },
      ...ends.map((header, end) => ({ header, values: probabilities(end ? "high" : "low"), format: PROBABILITY })),
    ],
  });
  const dashed = band.map((y, end) => ({ name: ends[end], x, y, draw: "dashed" }) as const);
  addLossChart(sheet, [{ name: "Probability", x, y: value }, ...dashed], format);
}

/** The first chart is the loss curve. */
export function runReport(run: Run): Report {
  const { portfolio, result } = run;
  const { contributions, curve, scenarios, exactEl, details = [] } = result;
  const { name, intervals } = ENGINES[run.engine];
  const words = INTERVAL_WORDS[intervals];
  const format = amountFormat(sum(portfolio.exposure) / portfolio.id.length);
  const layout = { format, errors: words.errors };
  const level = contributions ? percentText(contributions.confidence) : "";

  const sheet = openReport(name[0].toUpperCase() + name.slice(1), `Portfolio risk: ${name}`, run, result.warnings);
  addKeyFigures(sheet, run, words, format);
  addCapitalByState(sheet, run, format);
  sheet.chartsHere(contributions ? 2 : 1);
  for (const segments of contributions?.segments ?? []) {
    sheet.table(`Contributions by ${segments.grouping}, at ${level}`, segmentTable(portfolio, segments, layout));
    if (words.note) sheet.line(words.note);
  }
  const drawn = [
    ...(scenarios ? [{ label: "Scenarios run", value: scenarios, format: FORMAT.whole }] : []),
    ...(exactEl === undefined ? [] : [{ label: "EL by formula", value: exactEl, format }]),
  ];
  addRecord(sheet, runRecord(run, [...drawn, ...details]));
  addCurve(sheet, curve, (intervals === "sampling" && words.ends) || [], format);
  if (contributions) {
    const [x, , , , y] = sheet.table(
      `Contributions by obligor, at ${level}`,
      obligorTable(portfolio, contributions.rows, layout),
    );
    addLargestChart(sheet, `ES ${level}`, [{ name: "To ES", x, y }], format);
  }
  return sheet.finish();
}
