import { VERSION } from "../../src/core/version";
import { percentText } from "../../src/core/wording";
import { amountText } from "../../src/import/cells/cell-text";
import type { Tally } from "../../src/import/reading";
import type { Dependence, SimulationSettings } from "../../src/models/monte-carlo/settings";
import type { SegmentRisk, SimulationResult } from "../../src/models/result";
import { sum } from "../../src/numerics/sums";
import type { Portfolio } from "../../src/portfolio/portfolio";
import type { Estimate } from "../../src/statistics/sample";
import { aligned } from "../terminal";
import type { Book } from "./book";
import { segmentExposures } from "./contributions";

export interface Outcome {
  readonly book: Book;
  readonly settings: SimulationSettings;
  readonly result: SimulationResult;
  /** All the work after reading the file. */
  readonly seconds: number;
}

/** The text shows the segments with the largest contributions to ES. JSON and CSV have them all. */
const MAX_SHOWN_SEGMENTS = 30;

const rowsLeftOut = ({ leftOut }: Tally): number => sum(leftOut.map(({ rows }) => rows));
const bare = ({ value, low, high }: Estimate): Estimate => ({ value, low, high });

/** The same decimals for every amount: enough for five digits of `size`. */
function amountFormat(size: number): (amount: number) => string {
  const digits = size === 0 ? 0 : Math.min(12, Math.max(0, 4 - Math.floor(Math.log10(Math.abs(size)))));
  return new Intl.NumberFormat("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }).format;
}

function dependenceText(dependence: Dependence): string {
  if (dependence.kind !== "asset-value") return `${dependence.kind} factors`;
  const { family, ...parameters } = dependence.index;
  const values = Object.entries(parameters).map(([name, value]) => `${name} ${String(value)}`);
  return `${family} risk index${values.length > 0 ? ` (${values.join(", ")})` : ""}`;
}

function modelText({ model }: SimulationSettings, { sector, factorWeights }: Portfolio): string {
  const { dependence, sectorCorrelation, lgdFactor, countries, contagion, migration, horizon } = model;
  const correlation =
    typeof sectorCorrelation === "number" ? `sector correlation ${sectorCorrelation}` : "correlation matrix";
  const parts = [
    dependenceText(dependence),
    sector || factorWeights ? correlation : "one factor",
    lgdFactor && "LGD factor",
    countries && "country risk",
    contagion && "contagion",
    migration && "rating migration",
    horizon && `${horizon.years}-year horizon (${horizon.book})`,
  ];
  return parts.filter(Boolean).join(", ");
}

function tallyLines(tally: Tally): string[][] {
  return [
    ["Rows", `${amountText(tally.used)} used, ${amountText(rowsLeftOut(tally))} left out`],
    ["Exposure", amountText(tally.exposure)],
  ];
}

function segmentTable(portfolio: Portfolio, risk: SegmentRisk, format: (amount: number) => string): string {
  const { grouping, names, contributions, marginal } = risk;
  const columns = Object.entries({
    Exposure: segmentExposures(portfolio, risk),
    EL: contributions.el,
    SD: contributions.sd.value,
    VaR: contributions.var.value,
    ES: contributions.es.value,
    "s.e. of ES": contributions.es.error,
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

export function resultText({ book, settings, result, seconds }: Outcome): string {
  const { el, exactEl, sd, tail, aboveFirstLoss, contributions } = result;
  const format = amountFormat(el.value || sd.value);
  const line = (label: string, { value, low, high }: Estimate): string[] => [label, ...[value, low, high].map(format)];
  const figures = [
    ["", "Value", "95% from", "to"],
    line("EL", el),
    ...(exactEl === undefined ? [] : [["EL by formula", format(exactEl)]]),
    line("SD", sd),
    ...tail.flatMap((risk) => [
      line(`VaR ${percentText(risk.confidence)}`, risk.var),
      line(`ES ${percentText(risk.confidence)}`, risk.es),
    ]),
    ...(aboveFirstLoss ? [line(`EL above ${amountText(settings.firstLoss ?? 0)}`, aboveFirstLoss)] : []),
  ];
  const record = [
    ...tallyLines(book.tally),
    ["Model", modelText(settings, book.portfolio)],
    [
      "Scenarios",
      `${amountText(result.scenarios)} by ${settings.sampling} sampling, seed ${settings.seed}, in ${seconds.toFixed(2)} s`,
    ],
    ["Fingerprint", `${result.fingerprint}, Obligor ${VERSION}`],
  ];
  const segments = contributions?.segments.map(
    (risk) =>
      `Contributions at ${percentText(contributions.confidence)}\n${segmentTable(book.portfolio, risk, format)}`,
  );
  return [aligned(record), aligned(figures, 1), ...(segments ?? [])].join("\n\n");
}

function segmentRecords(portfolio: Portfolio, risk: SegmentRisk): object[] {
  const { grouping, names, contributions, marginal } = risk;
  const exposure = segmentExposures(portfolio, risk);
  return names.map((segment, i) => {
    const share = (measure: "sd" | "var" | "es"): object => ({
      value: contributions[measure].value[i],
      error: contributions[measure].error[i],
      marginal: marginal?.[measure][i],
    });
    return {
      grouping,
      segment,
      exposure: exposure[i],
      el: contributions.el[i],
      sd: share("sd"),
      var: share("var"),
      es: share("es"),
    };
  });
}

function tallyRecord({ used, exposure, leftOut }: Tally): object {
  return {
    obligors: used,
    exposure,
    leftOut: leftOut.map(({ reason, rows, exposure }) => ({ reason, rows, exposure })),
  };
}

/** The names of these fields are promised to users. */
export function resultJson({ book, settings, result, seconds }: Outcome): string {
  const { contributions } = result;
  const record = {
    ...tallyRecord(book.tally),
    scenarios: result.scenarios,
    seconds,
    el: bare(result.el),
    exactEl: result.exactEl,
    sd: bare(result.sd),
    tail: result.tail.map((risk) => ({ confidence: risk.confidence, var: bare(risk.var), es: bare(risk.es) })),
    aboveFirstLoss: result.aboveFirstLoss && bare(result.aboveFirstLoss),
    contributions: contributions && {
      confidence: contributions.confidence,
      segments: contributions.segments.flatMap((risk) => segmentRecords(book.portfolio, risk)),
    },
    warnings: result.warnings,
    seed: settings.seed,
    fingerprint: result.fingerprint,
    version: VERSION,
  };
  return JSON.stringify(record, null, 2);
}

export function readingText({ tally, columns }: Book): string {
  const taken = columns.map(({ letters, header, takenFor = "-" }) => [letters, header, takenFor]);
  return `${aligned(tallyLines(tally))}\n\n${aligned([["", "Header", "Taken for"], ...taken])}`;
}
