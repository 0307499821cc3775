// The exposure of a book of options and FRAs.
import { wholeNumbers } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { nameKey } from "../../src/portfolio/portfolio";
import { ADD_ON_BASES } from "../../src/single-name/exposure";
import {
  type BucketFigures,
  simulateExposure,
  type Trade,
  TRADE_KINDS,
} from "../../src/single-name/exposure-simulation";
import {
  type Argument,
  isSingle,
  logical,
  matrix,
  nonNegative,
  numbers,
  openFraction,
  real,
  singles,
  words,
} from "../cells/argument";
import { type Cells, isOmitted } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { readOptions } from "../cells/options";
import { abreast, type Rows, sideBySide } from "../cells/rows";
import { seed, yearlyRate } from "./arguments";
import { type NamedMarket, readMarket } from "./market";

const MAX_SCENARIOS = 1_000_000;
const MAX_BUCKET_ENDS = 20;
/** Those of the current exposure method of Basel II. */
const DEFAULT_BUCKETS = [1, 5];

const lifetime = numbers({ allowed: "a number of years from 0 to 100", holds: (x) => x >= 0 && x <= 100 });

/** Reads each kind as its place in TRADE_KINDS, so that it can run beside the numeric columns. */
function kindColumn(cells: Cells): Argument<number> {
  const { kind, ...argument } = words(TRADE_KINDS)(cells);
  function read(cell: unknown): number | undefined {
    const word = kind.read(cell);
    return word && TRADE_KINDS.indexOf(word);
  }
  return { ...argument, kind: { ...kind, read }, fallback: undefined };
}

/** Refuses a trade that would treat a share price as a rate, or the other way round. */
function checkTrades(trades: readonly Trade[], positions: Int32Array, { factors, names }: NamedMarket): void {
  const rates = new Set(trades.filter(({ kind }) => kind === "fra").map(({ factor }) => factor));
  trades.forEach(({ kind, factor, strike, period }, i) => {
    const refuse = (name: string, fault: string): never => {
      throw new InputError(`${name} in row ${positions[i] + 1} is ${fault}.`);
    };
    const [name, { level }] = [`"${names[factor]}"`, factors[factor]];
    if (kind !== "fra") {
      if (rates.has(factor))
        refuse("factor", `${name}, which an FRA takes as its rate, but an option needs a share price`);
      return;
    }
    if (level > 1) refuse("factor", `${name} at a level of ${level}, but an FRA needs a forward rate of up to 1`);
    if (strike > 1) refuse("strike", `${strike}, but an FRA's fixed rate must be at most 1, as in 5%`);
    if (period === 0) refuse("period", "blank or 0, but an FRA needs the length of its period in years");
  });
}

/**
 * Where words are the only ranges, text in their first cells tells nothing: a header has to give the argument's name.
 * Otherwise a column of numbers is put beside them, which keeps the first row.
 */
function withoutFalseHeader<C extends Record<string, Argument<number>>>(columns: C): C {
  const ranges = Object.entries(columns).filter(([, column]) => !isSingle(column));
  const isUnnamedWord = ([name, { cells }]: (typeof ranges)[number]): boolean =>
    (name === "kind" || name === "factor") && nameKey(String(cells[0][0])) !== name;
  if (ranges.length === 0 || !ranges.every(isUnnamedWord)) return columns;
  return { ...columns, zeros: real(ranges[0][1].cells.map((row) => row.map(() => 0))) };
}

function readTrades(
  cells: Record<keyof Trade, Cells>,
  market: NamedMarket,
): { trades: Trade[]; rows: Rows<Record<keyof Trade, Argument<number>>> } {
  const ranges = (["kind", "factor", "quantity", "strike"] as const).filter((name) => !isSingle(real(cells[name])));
  const columns = {
    kind: kindColumn(cells.kind),
    factor: market.factorColumn(cells.factor),
    quantity: real(cells.quantity),
    strike: nonNegative(cells.strike),
    years: lifetime(cells.years),
    rate: yearlyRate(cells.rate),
    period: lifetime(isOmitted(cells.period) ? null : cells.period, 0),
  };
  const rows = sideBySide(
    withoutFalseHeader(columns),
    (cell) => !ranges.every((name) => isBlankOrZero(cell(name))) || ranges.length === 0,
  );
  const { kind, factor, quantity, strike, years, rate, period } = rows.columns;
  const trades = Array.from(kind, (at, i) => ({
    kind: TRADE_KINDS[at],
    factor: factor[i],
    quantity: quantity[i],
    strike: strike[i],
    years: years[i],
    rate: rate[i],
    period: period[i],
  }));
  if (trades.length === 0) throw new InputError("kind and quantity are blank, but must hold at least one trade.");
  checkTrades(trades, rows.positions, market);
  return { trades, rows };
}

function readBuckets(cells: Cells): number[] {
  const given = matrix("buckets", lifetime(cells, 0))
    .flat()
    .filter((end) => end > 0);
  if (given.length > MAX_BUCKET_ENDS)
    throw new InputError(`buckets has ${given.length} ends; the limit is ${MAX_BUCKET_ENDS}.`);
  const early = given.find((end, i) => end <= given[i - 1]);
  if (early !== undefined) throw new InputError(`buckets has ${early} after a year that is no earlier, but must rise.`);
  return given.length > 0 ? given : DEFAULT_BUCKETS;
}

function bucketTable(buckets: readonly BucketFigures[]): unknown[][] {
  const span = ({ from, to }: BucketFigures): string =>
    to === Infinity ? `over ${from}` : from === 0 ? `up to ${to}` : `${from} to ${to}`;
  return [
    ["Bucket (years)", "Principal", "Current", "Quantile", "Low", "High", "Add-on factor"],
    ...buckets.map((one) => [
      `${one.type}, ${span(one)}`,
      one.principal,
      one.current,
      one.quantile,
      one.low,
      one.high,
      one.addOn,
    ]),
  ];
}

/**
 * Potential exposure of each trade in a book of options and FRAs, by simulating correlated market factors.
 * @customfunction EXPOSURE_SIMULATE EXPOSURE.SIMULATE
 * @param confidence Confidence level, such as 95%.
 * @param kind Each trade's kind: call, put or fra.
 * @param factor Name of its underlying share or forward rate in market.
 * @param quantity Number of shares, negative for a sold option. For an FRA the notional, negative to pay the fixed rate.
 * @param strike Strike price, or the FRA's fixed rate.
 * @param years Time to expiry, or to the start of the FRA's period.
 * @param rate Zero rate to that time, compounded continuously.
 * @param market Three columns: each factor's name, its level today and its yearly volatility, such as 30%.
 * @param correlation Correlation of the factors: one value, or a matrix. Required for several factors.
 * @param period Length of each FRA's period in years.
 * @param buckets Years at which the maturity buckets end; 1 and 5 if omitted.
 * @param result exposure (if omitted), trades or buckets.
 * @param options Two columns of keys and values: basis, by_type, scenarios, seed.
 * @remarks The result is a column that can be a portfolio's exposure, with the counterparty as its client. In each bucket
 * the quantile of the summed positive values at expiry, less the current exposure, is shared out by principal. Trades
 * are not netted. trades gives four columns: value, current, potential and indirect exposure, which is the loss if
 * the share's issuer defaults. buckets gives a table with the quantile's 95% interval. The option basis is value, or
 * current to add to the current exposure. by_type is TRUE, which keeps options and FRAs apart. scenarios is 100,000 and
 * seed is 1. Source: Wehrspohn (2002), I.C (7).
 * @example EXPOSURE.SIMULATE(95%, {"call";"put"}, "Acme", 1, 100, 1, 6%, {"Acme",80,30%}) gives 18
 */
export function exposureSimulate(
  confidence: unknown[][],
  kind: unknown[][],
  factor: unknown[][],
  quantity: unknown[][],
  strike: unknown[][],
  years: unknown[][],
  rate: unknown[][],
  market: unknown[][],
  correlation?: unknown[][],
  period?: unknown[][],
  buckets?: unknown[][],
  result?: unknown[][],
  options?: unknown[][],
): unknown[][] {
  const layout = singles({ result: words(["exposure", "trades", "buckets"])(result, "exposure") }).result;
  const chosen = readOptions(options, {
    basis: (cell) => words(ADD_ON_BASES)(cell, "value"),
    byType: (cell) => logical(cell, true),
    scenarios: (cell) => numbers(wholeNumbers(100, MAX_SCENARIOS))(cell, 100_000),
    seed: (cell) => seed(cell, 1),
  });
  const terms = { ...chosen, ...singles({ confidence: openFraction(confidence) }), buckets: readBuckets(buckets) };
  const factors = readMarket(market, correlation);
  const { trades, rows } = readTrades({ kind, factor, quantity, strike, years, rate, period }, factors);
  const simulated = simulateExposure(trades, factors, terms);
  if (layout === "buckets") return bucketTable(simulated.buckets);
  const lines = simulated.trades.map(({ value, potential, indirect }) =>
    layout === "trades" ? [value, Math.max(0, value), potential, indirect] : [potential],
  );
  return abreast(lines[0].map((_, j) => rows.spill(lines.map((line) => line[j]))));
}
