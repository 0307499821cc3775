// The report of a stress test: one page for a board, then each scenario by segment, the factors and the record.
import { rwaBasis } from "../../src/analysis/irb-rwa";
import { TARGET_LABELS } from "../../src/analysis/stress/reverse";
import { describeChanges } from "../../src/analysis/stress/scenario";
import {
  allWarnings,
  type Figure,
  FIGURES,
  type Outcome,
  type ReverseStress,
  type ScenarioOutcome,
  type StressTest,
} from "../../src/analysis/stress/stress-test";
import { percentText, rounded } from "../../src/core/wording";
import { sum } from "../../src/numerics/sums";
import { capitalName, ENGINES, isSampled, type Run } from "../../src/runs/run";
import { shownName } from "../columns";
import type { Area, ColorName, Report } from "../report";
import { headlineFigures, portfolioCaption } from "../run/key-figures";
import { addRecord, runRecord } from "../run/record";
import { engineNote, INTERVAL_WORDS } from "../run/run-report";
import type { Column, Sheet } from "../sheet";
import { amountFormat, FORMAT, formatNumber, shortFormat, signedFormat } from "../style";
import { openSummary } from "../summary";
import { relativeChange } from "./changes";
import { inBatches, largestAndRest, totalOf } from "./largest";
import { scenarioTable, sensitivityTable } from "./stress-tables";

/** What the summary page has room for. */
const SUMMARY = { scenarios: 10, abreast: 5, segments: 8, warnings: 4, chartRows: 15 };
const PRINTED_SEGMENTS = 60;

export function figureLabels({ settings }: Run): Record<Figure, string> {
  const level = percentText(Math.max(...settings.confidence));
  return { exposure: "Exposure", el: "EL", var: `VaR ${level}`, es: `ES ${level}`, capital: "Capital", rwa: "IRB RWA" };
}

/** The scenarios with the most capital, in the table's order. */
function worst(scenarios: readonly ScenarioOutcome[], count: number): ScenarioOutcome[] {
  const kept = scenarios.toSorted((a, b) => b.total.capital - a.total.capital).slice(0, count);
  return scenarios.filter((scenario) => kept.includes(scenario));
}

/** A column for each figure of risk, and after the capital its change from the base. */
function figureColumns(run: Run, column: (figure: Figure) => Omit<Column, "header">, change: Column): Column[] {
  const labels = figureLabels(run);
  return FIGURES.filter((figure) => figure !== "exposure").flatMap((figure) => [
    { header: labels[figure], ...column(figure) },
    ...(figure === "capital" ? [change] : []),
  ]);
}

function addTotals(sheet: Sheet, title: string, base: Outcome, others: readonly Outcome[], format: string): Area[] {
  const all = [base, ...others];
  const { capital } = base.total;
  const change = {
    header: "Its change",
    values: [null, ...others.map(({ total }) => relativeChange(capital, total.capital - capital))],
    format: signedFormat(FORMAT.share),
  };
  const column = (figure: Figure): Omit<Column, "header"> => ({
    values: all.map(({ total }) => total[figure]),
    format,
  });
  return sheet.table(title, {
    columns: [{ header: "Scenario", values: all.map(({ name }) => name) }, ...figureColumns(base.run, column, change)],
  });
}

function addCapitalBySegment(sheet: Sheet, outcomes: readonly Outcome[], format: string): void {
  const [segments] = outcomes[0].segments;
  if (!segments) return;
  const sizes = segments.names.map((_, k) => Math.max(...outcomes.map((outcome) => outcome.segments[0].capital[k])));
  const lines = largestAndRest(segments.names, sizes, SUMMARY.segments);
  sheet.table(`Capital by ${segments.grouping}`, {
    columns: [
      { header: segments.grouping, values: lines.map(({ name }) => name), total: "Portfolio" },
      ...outcomes.map(({ name, total, segments: [{ capital }] }) => ({
        header: name,
        values: lines.map((line) => totalOf(line, capital)),
        total: total.capital,
        format,
      })),
    ],
  });
}

function addSegments(sheet: Sheet, base: Outcome, outcome: Outcome, format: string, most: number): void {
  outcome.segments.forEach((segments, i) => {
    const before = base.segments[i].capital;
    const lines = largestAndRest(segments.names, before, most);
    const change = (from: number, to: number): number | null =>
      outcome === base ? null : relativeChange(from, to - from);
    const changes = {
      header: "Its change",
      values: lines.map((line) => change(totalOf(line, before), totalOf(line, segments.capital))),
      total: change(base.total.capital, outcome.total.capital),
      format: signedFormat(FORMAT.share),
    };
    const column = (figure: Figure): Omit<Column, "header"> => ({
      values: lines.map((line) => totalOf(line, segments[figure])),
      total: outcome.total[figure],
      format,
    });
    const names = { header: segments.grouping, values: lines.map(({ name }) => name), total: "Portfolio" };
    sheet.table(`${outcome.name}, by ${segments.grouping}`, {
      columns: [names, ...figureColumns(base.run, column, changes)],
    });
  });
}

/** The answer of a reverse stress, as a sentence. */
export function reverseFinding({ name, target, severity, reached, total, changes }: ReverseStress): string {
  const label = target.figure === "capital" ? "capital" : TARGET_LABELS[target.figure];
  const amount = (value: number): string => formatNumber(rounded(value, 4), amountFormat(target.amount));
  const [figure, times] = [total[target.figure], `${rounded(severity, 3)} times its severity`];
  if (severity === 0 && reached)
    return `${name}: ${label} is ${amount(figure)} with no stress, so at the target already.`;
  if (severity === 0) return `${name} does not raise ${label}, so it never reaches ${amount(target.amount)}.`;
  if (!reached) {
    return `${name} does not take ${label} to ${amount(target.amount)}. The most found is ${amount(figure)}, at ${times}.`;
  }
  return `${name} takes ${label} to ${amount(figure)} at ${times}: ${describeChanges(changes)}.`;
}

function addTailFactors(sheet: Sheet, outcomes: readonly Outcome[]): void {
  const [{ tailFactors, run }] = outcomes;
  if (!tailFactors) return;
  const rows = [...tailFactors.keys()]
    .sort((a, b) => tailFactors[a].mean - tailFactors[b].mean)
    .slice(0, PRINTED_SEGMENTS);
  for (const batch of inBatches(outcomes, 1 + SUMMARY.abreast)) {
    sheet.table("Mean factor values in the tail", {
      columns: [
        { header: "Factor", values: rows.map((k) => shownName(tailFactors[k].factor)) },
        ...batch.map((outcome) => {
          const means = new Map(outcome.tailFactors?.map(({ factor, mean }) => [factor, mean]));
          const values = rows.map((k) => means.get(tailFactors[k].factor) ?? null);
          return { header: outcome.name, values, format: FORMAT.decimal };
        }),
      ],
    });
  }
  sheet.line(
    `In standard deviations, over the worst ${percentText(rounded(1 - Math.max(...run.settings.confidence), 8))} of outcomes. ` +
      "The most negative factors are those that drive the largest losses. A scenario's own factor shock comes on top.",
  );
}

function addIntervals(sheet: Sheet, { base, scenarios }: StressTest, format: string): void {
  const { ends = [] } = INTERVAL_WORDS[ENGINES[base.run.engine].intervals];
  const column = (header: string, valueOf: (scenario: ScenarioOutcome) => number): Column => ({
    header,
    values: scenarios.map(valueOf),
    format: signedFormat(format),
  });
  const labels = figureLabels(base.run);
  const figures = ["exposure", "el", "rwa", "capital"] as const;
  sheet.table("Changes from the base", {
    columns: [
      { header: "Scenario", values: scenarios.map(({ name }) => name) },
      ...figures.map((name) => column(labels[name], ({ total }) => total[name] - base.total[name])),
      ...ends.map((header, end) => column(header, ({ fromBase }) => fromBase.capital.change[end ? "high" : "low"])),
    ],
  });
  if (ends.length > 0) sheet.line("The interval is that of the change in capital.");
}

function addBars(sheet: Sheet, title: string, x: Area, y: Area, values: readonly number[], color: ColorName): void {
  const format = shortFormat(Math.max(...values));
  const pointColors = values.map((_, i) => (i === 0 ? "base" : null));
  const series = [{ name: title, x, y, color, pointColors, valueFormat: format }];
  sheet.chart({ kind: "bar", title, x: { title: "" }, y: { title: "", format }, series });
}

export function stressNotes({ base: { run } }: StressTest): string[] {
  const shared = isSampled(run)
    ? " The scenarios share their random numbers, so little sampling error is left in their differences."
    : "";
  return [
    `Capital is ${capitalName(run.settings)}, each under the scenario. ${rwaBasis(run.reading.regulatory)}`,
    engineNote(run) + shared,
  ];
}

function addSummary(sheet: Sheet, test: StressTest, format: string): void {
  const { base, scenarios, reverse } = test;
  const shown = worst(scenarios, SUMMARY.scenarios);
  const [, ...caption] = portfolioCaption(base.run.portfolio);
  sheet.headline(["The base, with no stress", ...caption], headlineFigures(base.run, format));
  sheet.chartsHere(2, SUMMARY.chartRows);
  const title =
    shown.length < scenarios.length ? `The ${shown.length} scenarios with the most capital` : "Base and scenarios";
  const [x, el, , , capital] = addTotals(sheet, title, base, shown, format);
  const values = (figure: Figure): number[] => [base, ...shown].map(({ total }) => total[figure]);
  addBars(sheet, "Economic capital", x, capital, values("capital"), "capital");
  addBars(sheet, "Expected loss", x, el, values("el"), "el");
  addCapitalBySegment(sheet, [base, ...worst(scenarios, SUMMARY.abreast)], format);
  sheet.list(
    "What the scenarios change",
    shown.map(({ name, changes }) => ({ label: name, value: describeChanges(changes) })),
  );
  if (reverse.length > 0) {
    sheet.list("Reverse stress", []);
    for (const one of reverse.slice(0, SUMMARY.scenarios)) sheet.line(reverseFinding(one), "body");
  }
  sheet.notes(stressNotes(test)).newPage();
}

function addStressRecord(sheet: Sheet, { base, request: { scenarios, sensitivities, reverse } }: StressTest): void {
  const amount = reverse?.amount.toLocaleString("en-US", { maximumSignificantDigits: 15 });
  const target = reverse && `${TARGET_LABELS[reverse.figure]} of ${amount}, by ${reverse.scenario ?? "each scenario"}`;
  if (sensitivities) sheet.table("Macro sensitivities", sensitivityTable(sensitivities));
  addRecord(sheet, [
    ...scenarios.map(({ name, changes }) => ({ label: `Scenario: ${name}`, value: describeChanges(changes) })),
    ...(target ? [{ label: "Reverse stress to", value: target }] : []),
    ...runRecord(base.run, base.run.result.details),
  ]);
  // Last on the sheet, so that the report itself can be read as the table of scenarios.
  sheet.table("Stress scenarios", scenarioTable(scenarios));
}

/** The first chart is capital by scenario. */
export function stressReport(test: StressTest): Report {
  const { base, scenarios } = test;
  const { portfolio } = base.run;
  const format = amountFormat(sum(portfolio.exposure) / portfolio.id.length);
  const warnings = allWarnings(test);
  const more = warnings.length > SUMMARY.warnings ? warnings.splice(SUMMARY.warnings - 1) : [];
  const pointer = more.length > 0 ? [`${more.length} more warnings stand on the next page.`] : [];
  const sheet = openSummary("stress", "Stress test", base.run, [...warnings, ...pointer]);
  addSummary(sheet, test, format);
  for (const warning of more) sheet.line(warning, "warning");

  if (scenarios.length > SUMMARY.scenarios) addTotals(sheet, "Base and all scenarios", base, scenarios, format);
  addIntervals(sheet, test, format);
  const reversed = test.reverse
    .filter(({ severity }) => severity > 0)
    .map((one) => ({ ...one, name: `${one.name} × ${rounded(one.severity, 3)}` }));
  if (reversed.length > 0) {
    addTotals(sheet, "The reverse stresses", base, reversed, format);
    sheet.line("Twice the severity is the scenario applied twice: its multiples are squared, and its shifts doubled.");
    for (const one of test.reverse.slice(SUMMARY.scenarios)) sheet.line(reverseFinding(one), "body");
  }
  addTailFactors(sheet, [base, ...scenarios, ...reversed]);
  for (const outcome of [base, ...scenarios, ...reversed]) addSegments(sheet, base, outcome, format, PRINTED_SEGMENTS);
  addStressRecord(sheet, test);
  return sheet.finish();
}
