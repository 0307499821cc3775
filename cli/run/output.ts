// A run as text for the terminal.
import { VERSION } from "../../src/core/version";
import { percentText } from "../../src/core/wording";
import { amountText } from "../../src/import/cells/cell-text";
import type { ImportedPortfolio, Reading } from "../../src/import/reading";
import type { SegmentRisk } from "../../src/models/result";
import { sum } from "../../src/numerics/sums";
import type { Portfolio } from "../../src/portfolio/portfolio";
import { segmentExposures } from "../../src/runs/json";
import { capitalName, economicCapital, ENGINES, type Run } from "../../src/runs/run";
import type { Estimate } from "../../src/statistics/sample";
import { aligned } from "../terminal";
import { byYearText } from "./by-year";

/** The text shows the segments with the largest contributions to ES. JSON and CSV have them all. */
const MAX_SHOWN_SEGMENTS = 30;

/** The same decimals for every amount: enough for five digits of `size`. */
function amountFormat(size: number): (amount: number) => string {
  const digits = size === 0 ? 0 : Math.min(12, Math.max(0, 4 - Math.floor(Math.log10(Math.abs(size)))));
  return new Intl.NumberFormat("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }).format;
}

function tallyLines({ tally }: Reading): string[][] {
  const { used = 0, exposure = 0, leftOut = [] } = tally ?? {};
  return [
    ["Rows", `${amountText(used)} used, ${amountText(sum(leftOut.map(({ rows }) => rows)))} left out`],
    ["Exposure", amountText(exposure)],
  ];
}

function segmentTable(
  portfolio: Portfolio,
  risk: SegmentRisk,
  format: (amount: number) => string,
  isSampled: boolean,
): string {
  const { grouping, names, contributions, marginal } = risk;
  const columns = Object.entries({
    Exposure: segmentExposures(portfolio, risk),
    EL: contributions.el,
    SD: contributions.sd.value,
    VaR: contributions.var.value,
    ES: contributions.es.value,
    ...(isSampled && { "s.e. of ES": contributions.es.error }),
    ...(marginal && { "Marginal ES": marginal.es }),
  });
  const order = [...names.keys()].sort((a, b) => contributions.es.value[b] - contributions.es.value[a]);
  const rows = order
    .slice(0, MAX_SHOWN_SEGMENTS)
    .map((i) => [names[i], ...columns.map(([, values]) => format(values[i]))]);
  const table = aligned([[grouping, ...columns.map(([header]) => header)], ...rows], 1);
  return names.length > rows.length
    ? `${table}\nAnd ${amountText(names.length - rows.length)} more, which --segments writes.`
    : table;
}

const INTERVAL_HEADERS = { sampling: ["95% from", "to"], numerical: ["At least", "At most"], none: [] };

export function resultText({ engine, portfolio, reading, settings, result, seconds, reason }: Run): string {
  const { el, exactEl, sd, tail, aboveFirstLoss, contributions, scenarios } = result;
  const { name, intervals, describe } = ENGINES[engine];
  const headers = ["", "Value", ...INTERVAL_HEADERS[intervals]];
  const format = amountFormat(el.value || sd.value);
  const line = (label: string, { value, low, high }: Estimate): string[] =>
    [label, ...[value, low, high].map(format)].slice(0, headers.length);
  const figures = [
    headers,
    line("EL", el),
    ...(scenarios && exactEl !== undefined ? [["EL by formula", format(exactEl)]] : []),
    line("SD", sd),
    ...tail.flatMap((risk) => [
      line(`VaR ${percentText(risk.confidence)}`, risk.var),
      line(`ES ${percentText(risk.confidence)}`, risk.es),
    ]),
    line(`Capital (${capitalName(settings)})`, economicCapital(result, settings.capital)),
    ...(aboveFirstLoss ? [line(`EL above ${amountText(settings.firstLoss ?? 0)}`, aboveFirstLoss)] : []),
  ];
  const time = `in ${seconds.toFixed(2)} s`;
  const record = [
    ...tallyLines(reading),
    ["Model", describe(portfolio, settings)],
    scenarios
      ? ["Scenarios", `${amountText(scenarios)} by ${settings.sampling} sampling, seed ${settings.seed}, ${time}`]
      : ["Engine", `${name}, ${time}`],
    ...(reason ? [["", reason]] : []),
    ["Fingerprint", `${result.fingerprint}, Obligor ${VERSION}`],
  ];
  const segments = contributions?.segments.map(
    (risk) =>
      `Contributions at ${percentText(contributions.confidence)}\n${segmentTable(portfolio, risk, format, intervals === "sampling")}`,
  );
  return [aligned(record), aligned(figures, 1), ...byYearText(result, format), ...(segments ?? [])].join("\n\n");
}

export function readingText({ reading }: ImportedPortfolio): string {
  const taken = reading.columns.map(({ letters, header, takenFor = "-" }) => [letters, header, takenFor]);
  return `${aligned(tallyLines(reading))}\n\n${aligned([["", "Header", "Taken for"], ...taken])}`;
}
