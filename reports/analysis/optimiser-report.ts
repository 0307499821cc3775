// The optimiser's report: capital before and after on one page, then the check on fresh scenarios and the frontier.
import type { Optimised, OptimiseRequest } from "../../src/analysis/optimise";
import type { OptimisedCapital } from "../../src/analysis/optimised-capital";
import { countText } from "../../src/core/wording";
import { type Measure, measureName } from "../../src/models/allocation";
import { sum, sumOf } from "../../src/numerics/sums";
import { capitalName } from "../../src/runs/run";
import { rowsOf, shownName, summed } from "../columns";
import type { Area, Report, Series, UnplacedChart } from "../report";
import { portfolioCaption } from "../run/key-figures";
import { addRecord, type ReportRecord } from "../run/record";
import { engineNote } from "../run/run-report";
import type { Column, Sheet } from "../sheet";
import { amountFormat, FORMAT, formatNumber, shortFormat, signedFormat } from "../style";
import { openSummary } from "../summary";
import { chartedNote, keyedTable, MAX_CHARTED } from "./keyed-table";
import { capitalChanges, capitalFinding, type Move, shownOrder, verdict } from "./optimiser-findings";

/** An optimisation with what it was asked, and what it does to capital. */
export interface OptimiserRun {
  readonly result: Optimised;
  readonly request: OptimiseRequest;
  readonly capital: OptimisedCapital;
}

/** A share of the total within which an exposure counts as on its bound. */
const ON_BOUND = 1e-9;

function boundReached({ after, constraints: { lower, upper }, total }: Optimised, k: number): string | null {
  const [atLower, atUpper] = [lower[k], upper[k]].map(
    (bound) => Math.abs(after.exposure[k] / total - bound) < ON_BOUND,
  );
  return atLower && atUpper ? "both" : atLower ? "lower" : atUpper ? "upper" : null;
}

/** Gives the charts of exposure, marginal ES and marginal VaR. */
function addSegments(sheet: Sheet, result: Optimised, request: OptimiseRequest, format: string): UnplacedChart[] {
  const { before, after, holdings, constraints, total } = result;
  const order = shownOrder(result);
  const inOrder = (values: Float64Array): Float64Array => Float64Array.from(order, (k) => values[k]);
  const column = (header: string, values: Float64Array, shown = format): Column => ({
    header,
    values: inOrder(values),
    format: shown,
  });
  const amounts = (shares: Float64Array): Float64Array => shares.map((share) => share * total);
  const at = keyedTable(sheet, "Exposure and marginal risk, before and after", {
    name: {
      header: request.grouping ?? "Id",
      values: order.map((k) => shownName(holdings.names[k])),
      total: "Portfolio",
    },
    exposureBefore: summed("Before", inOrder(before.exposure), format),
    exposureAfter: summed("After", inOrder(after.exposure), format),
    change: column(
      "Change",
      after.exposure.map((amount, k) => amount - before.exposure[k]),
    ),
    lower: column("Lower bound", amounts(constraints.lower)),
    upper: column("Upper bound", amounts(constraints.upper)),
    returns: holdings.returns && column("Return", holdings.returns, FORMAT.finePercent),
    esBefore: column("ES before", before.marginal.es),
    esAfter: column("ES after", after.marginal.es),
    varBefore: column("VaR before", before.marginal.var),
    varAfter: column("VaR after", after.marginal.var),
    bound: { header: "On its bound", values: order.map((k) => boundReached(result, k)) },
  });
  sheet.line("ES and VaR are marginal: the portfolio's figure less that without the segment, on the fresh scenarios.");

  const compare = (title: string, key: "exposure" | Measure): UnplacedChart => {
    const sizes = [before, after].flatMap((one) => [...(key === "exposure" ? one.exposure : one.marginal[key])]);
    const valueFormat = shortFormat(Math.max(...sizes));
    return {
      kind: "bar",
      title: title + chartedNote(order.length, "largest moves"),
      x: { title: "" },
      y: { title: "", format: valueFormat },
      series: [
        { name: "Present", x: at.name, y: at[`${key}Before`], color: "base", valueFormat },
        { name: "Optimised", x: at.name, y: at[`${key}After`], color: "proposed", valueFormat },
      ],
    };
  };
  return [compare("Exposure", "exposure"), compare("Marginal ES", "es"), compare("Marginal VaR", "var")];
}

function addFrontier(
  sheet: Sheet,
  { frontier, before, after }: Optimised,
  { confidence }: OptimiseRequest,
  format: string,
): UnplacedChart {
  const portfolios = [...frontier, before, after];
  const [names, returns, es] = sheet.table("Efficient frontier: the least ES for each return", {
    columns: [
      { header: "Portfolio", values: [...frontier.map((_, i) => `Point ${i + 1}`), "Present", "Optimised"] },
      { header: "Return", values: portfolios.map((one) => one.riskAdjustedReturn), format: FORMAT.finePercent },
      { header: "ES", values: portfolios.map((one) => one.es), format },
      { header: "VaR", values: portfolios.map((one) => one.var), format },
      { header: "ES in search", values: portfolios.map((one) => one.searchEs), format },
    ],
  });
  sheet.line(
    "Return is risk-adjusted: the rate earned less funding and expected loss. ES and VaR are from the fresh scenarios.",
  );

  const part = (from: number, rows: number): Record<"x" | "y" | "labels", Area> => ({
    x: rowsOf(es, from, rows),
    y: rowsOf(returns, from, rows),
    labels: rowsOf(names, from, rows),
  });
  const series: Series[] = [
    { name: "Frontier", ...part(0, frontier.length), labels: undefined, color: "neutral" },
    { name: "Present", ...part(frontier.length, 1), draw: "markers", color: "base", labelSide: "below" },
    { name: "Optimised", ...part(frontier.length + 1, 1), draw: "markers", color: "proposed", labelSide: "right" },
  ];
  return {
    kind: "scatter",
    title: "Efficient frontier",
    legend: false,
    x: { title: measureName({ measure: "es", confidence }), format: shortFormat(before.es) },
    y: { title: "Risk-adjusted return", format: FORMAT.percent },
    series,
  };
}

function addFrontierExposures(sheet: Sheet, result: Optimised, request: OptimiseRequest, format: string): void {
  const order = shownOrder(result);
  sheet.table("Exposures along the frontier", {
    columns: [
      { header: request.grouping ?? "Id", values: order.map((k) => shownName(result.holdings.names[k])) },
      ...result.frontier.map(({ exposure }, i) => ({
        header: `Point ${i + 1}`,
        values: order.map((k) => exposure[k]),
        format,
      })),
    ],
  });
}

function addBeforeAndAfter(sheet: Sheet, title: string, header: string, lines: readonly Move[], format: string): void {
  sheet.table(title, {
    columns: [
      { header, values: lines.map(({ name }) => name) },
      { header: "Before", values: lines.map(({ before }) => before), format },
      { header: "After", values: lines.map(({ after }) => after), format },
      { header: "Change", values: lines.map(({ before, after }) => after - before), format: signedFormat(format) },
      {
        header: "Relative",
        values: lines.map(({ before, after }) => (before > 0 ? after / before - 1 : null)),
        format: signedFormat(FORMAT.share),
      },
    ],
  });
}

/** The segments that the charts show, and the others in one line. */
function addMoves(sheet: Sheet, result: Optimised, { grouping }: OptimiseRequest, format: string): void {
  const order = shownOrder(result);
  const line = (name: string, ks: readonly number[]): Move => ({
    name,
    before: sumOf(ks.length, (i) => result.before.exposure[ks[i]]),
    after: sumOf(ks.length, (i) => result.after.exposure[ks[i]]),
  });
  const rest = order.slice(MAX_CHARTED);
  const lines = [
    ...order.slice(0, MAX_CHARTED).map((k) => line(shownName(result.holdings.names[k]), [k])),
    ...(rest.length > 0 ? [line(`The other ${countText(rest.length)}`, rest)] : []),
  ];
  addBeforeAndAfter(sheet, `Exposure by ${grouping ?? "row"}`, grouping ?? "Id", lines, format);
}

function addSummary(sheet: Sheet, { result, request, capital }: OptimiserRun, format: string): void {
  const { run, before, after } = capital;
  const remark = capitalName(run.settings);
  sheet.headline(portfolioCaption(run.portfolio), [
    { label: "Exposure", value: sum(result.before.exposure), format },
    { label: "Economic capital", value: before.capital, format, remark },
    { label: "When optimised", value: after.capital, format, remark },
    { label: "Difference", value: after.capital - before.capital, format: signedFormat(format) },
  ]);
  sheet.list("Findings", []);
  for (const sentence of [...capitalFinding(capital), ...verdict(result, request)]) sheet.line(sentence, "body");
  sheet.chartsHere(result.frontier.length > 0 ? 2 : 1, 20);
  addBeforeAndAfter(sheet, "Risk and capital", "Figure", capitalChanges(capital), format);
  addMoves(sheet, result, request, format);
  sheet.notes([
    `Capital is ${remark}. ${engineNote(run)}`,
    "The search, the fresh scenarios and the frontier come from a simulation of their own, so their ES differs from the table's by sampling error.",
  ]);
}

function addCheck(
  sheet: Sheet,
  { changes, before, after }: Optimised,
  { confidence }: OptimiseRequest,
  format: string,
): void {
  const measures = ["es", "var"] as const;
  const column = (header: string, key: "value" | "low" | "high"): Column => ({
    header,
    format: signedFormat(format),
    values: measures.map((measure) => changes[measure].change[key]),
  });
  sheet.table("The change on fresh scenarios", {
    columns: [
      { header: "Figure", values: measures.map((measure) => measureName({ measure, confidence })) },
      column("Change", "value"),
      column("95% low", "low"),
      column("95% high", "high"),
    ],
  });
  const [from, to] = [before, after].map(({ searchEs }) => formatNumber(searchEs, format));
  sheet.line(`On the scenarios of the search, which flatter the result, ES goes from ${from} to ${to}.`);
}

/** `record` has the lines from which the run can be repeated. */
export function optimiserReport(run: OptimiserRun, record: ReportRecord): Report {
  const { result, request, capital } = run;
  const hasFrontier = result.frontier.length > 0;
  const format = amountFormat(result.total / result.before.exposure.length);
  const warnings = [...new Set([...result.warnings, ...capital.run.result.warnings])];
  const sheet = openSummary(
    "optimised",
    `The mix with the least ES, by ${request.grouping ?? "row"}`,
    capital.run,
    warnings,
  );
  addSummary(sheet, run, format);
  sheet.newPage().chartsHere(2, 20);
  addCheck(sheet, result, request, format);
  if (hasFrontier) sheet.chart(addFrontier(sheet, result, request, format));
  addRecord(sheet, [
    { label: "Seed of the fresh scenarios", value: String(result.freshSeed) },
    { label: "Fingerprint of the capital run", value: capital.run.result.fingerprint },
    ...record,
  ]);
  for (const chart of addSegments(sheet, result, request, format)) sheet.chart(chart);
  if (hasFrontier) addFrontierExposures(sheet, result, request, format);
  return sheet.finish();
}
