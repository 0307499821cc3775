import type { Optimised, OptimiseRequest } from "../../src/analysis/optimise";
import { type Measure, MEASURE_LABELS, measureName } from "../../src/models/allocation";
import { summed } from "../columns";
import type { Area, Report, Series } from "../report";
import { addRecord, type ReportRecord } from "../run/record";
import { type Column, Sheet } from "../sheet";
import { amountFormat, FORMAT, formatNumber } from "../style";
import { addChanges, type Changes } from "./changes";
import { chartedNote, keyedTable, MAX_CHARTED } from "./keyed-table";

/** A share of the total within which an exposure counts as on its bound. */
const ON_BOUND = 1e-9;

export function optimisedChanges({ changes }: Optimised, { confidence }: OptimiseRequest): Changes {
  return [
    [measureName({ measure: "es", confidence }), changes.es],
    [measureName({ measure: "var", confidence }), changes.var],
    ["EL", changes.el],
  ];
}

/** What was gained, in sentences, and how sure that is. */
export function verdict(
  { changes: { es }, before, after, holdings }: Optimised,
  { confidence }: OptimiseRequest,
): string[] {
  const name = measureName({ measure: "es", confidence });
  const percent = (share: number): string => formatNumber(share, FORMAT.percent);
  const relative = (amount: number): string => percent(Math.abs(amount / es.before.value));
  const { value, low, high } = es.change;
  const [near, far] = value < 0 ? [high, low] : [low, high];
  const sentences = [
    es.before.value > 0 && low * high > 0
      ? `On fresh scenarios ${name} ${value < 0 ? "falls" : "rises"} by ${relative(value)} (95% interval: ${relative(near)} to ${relative(far)}).`
      : `On fresh scenarios ${name} shows no clear change.`,
  ];
  if (after.searchEs > before.searchEs * (1 + ON_BOUND)) {
    sentences.push("The present portfolio does not meet the constraints, and none that does has as low an ES.");
  }
  if (holdings.returns) {
    const [from, to] = [before, after].map((one) => formatNumber(one.riskAdjustedReturn, FORMAT.finePercent));
    sentences.push(
      from === to ? `The risk-adjusted return stays at ${to}.` : `The risk-adjusted return goes from ${from} to ${to}.`,
    );
  }
  return sentences;
}

/** The portfolio's own order while all fit into a chart, and the largest move first beyond that. */
export function shownOrder({ before, after }: Optimised): number[] {
  const order = [...before.exposure.keys()];
  const move = (k: number): number => Math.abs(after.exposure[k] - before.exposure[k]);
  return order.length <= MAX_CHARTED ? order : order.sort((a, b) => move(b) - move(a));
}

function boundReached({ after, constraints: { lower, upper }, total }: Optimised, k: number): string | null {
  const [atLower, atUpper] = [lower[k], upper[k]].map(
    (bound) => Math.abs(after.exposure[k] / total - bound) < ON_BOUND,
  );
  return atLower && atUpper ? "both" : atLower ? "lower" : atUpper ? "upper" : null;
}

function addSegments(sheet: Sheet, result: Optimised, request: OptimiseRequest, format: string): void {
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
    name: { header: request.grouping ?? "Id", values: order.map((k) => holdings.names[k]), total: "Portfolio" },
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

  const compare = (title: string, key: "exposure" | Measure): Sheet =>
    sheet.chart({
      kind: "column",
      title: title + chartedNote(order.length, "largest moves"),
      x: { title: "" },
      y: { title, format },
      series: [
        { name: "Before", x: at.name, y: at[`${key}Before`] },
        { name: "After", x: at.name, y: at[`${key}After`] },
      ],
    });
  compare("Exposure", "exposure");
  compare("Marginal ES", "es");
  compare("Marginal VaR", "var");
}

function addFrontier(sheet: Sheet, { frontier, before, after }: Optimised, format: string): void {
  const portfolios = [...frontier, before, after];
  const [, returns, es, valueAtRisk] = sheet.table("Efficient frontier: the least ES for each return", {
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

  const series = (measure: Measure, x: Area): Series[] => {
    const part = (area: Area, from: number, rows: number): Area => ({ ...area, row: area.row + from, rows });
    const points = (name: string, from: number, rows: number): Series => ({
      name,
      x: part(x, from, rows),
      y: part(returns, from, rows),
    });
    const label = MEASURE_LABELS[measure];
    return [
      { ...points(`${label} frontier`, 0, frontier.length), draw: measure === "es" ? "line" : "dashed" },
      { ...points(`Present ${label}`, frontier.length, 1), draw: "markers", labels: part(x, -1, 1) },
    ];
  };
  sheet.chart({
    kind: "scatter",
    title: "Efficient frontier",
    x: { title: "Risk", format },
    y: { title: "Risk-adjusted return", format: FORMAT.finePercent },
    series: [...series("es", es), ...series("var", valueAtRisk)],
  });
}

function addFrontierExposures(sheet: Sheet, result: Optimised, request: OptimiseRequest, format: string): void {
  const order = shownOrder(result);
  sheet.table("Exposures along the frontier", {
    columns: [
      { header: request.grouping ?? "Id", values: order.map((k) => result.holdings.names[k]) },
      ...result.frontier.map(({ exposure }, i) => ({
        header: `Point ${i + 1}`,
        values: order.map((k) => exposure[k]),
        format,
      })),
    ],
  });
}

/** `record` has the lines from which the run can be repeated. */
export function optimiserReport(result: Optimised, request: OptimiseRequest, record: ReportRecord): Report {
  const { before, after, frontier, total, freshSeed } = result;
  const format = amountFormat(total / before.exposure.length);
  const sheet = new Sheet("Optimisation").line(`Least ES by ${request.grouping ?? "row"}`, "title");
  for (const sentence of verdict(result, request)) sheet.line(sentence, "body");
  for (const warning of result.warnings) sheet.line(warning, "warning");
  addChanges(
    sheet,
    "Risk on fresh scenarios",
    optimisedChanges(result, request),
    amountFormat(result.changes.es.change.value || total),
  );
  const [from, to] = [before, after].map(({ searchEs }) => formatNumber(searchEs, format));
  sheet.line(
    `The interval is that of the change. On the scenarios of the search, which flatter the result, ES goes from ${from} to ${to}.`,
  );
  sheet.chartsHere(frontier.length > 0 ? 4 : 3);
  if (frontier.length > 0) addFrontier(sheet, result, format);
  addSegments(sheet, result, request, format);
  if (frontier.length > 0) addFrontierExposures(sheet, result, request, format);
  addRecord(sheet, [...record, { label: "Seed of the fresh scenarios", value: String(freshSeed) }]);
  return sheet.finish();
}
