// The potential exposure of a book of options and FRAs, from a simulation of its market factors (Wehrspohn 2002,
// I.C (7)). Each factor is lognormal, and each trade is valued at its own expiry on the factors' joint path.
import { InputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { countText } from "../core/wording";
import { matrixRoot, type SquareMatrix } from "../numerics/correlation";
import { normalQuantile } from "../numerics/normal";
import { PURPOSE, Stream } from "../numerics/random/stream";
import { sumOf } from "../numerics/sums";
import { INTERVAL_LEVEL } from "../statistics/sample";
import { sampleQuantile } from "../statistics/sample-quantile";
import {
  type AddOnBasis,
  currentExposure,
  fraPayoff,
  lognormalAt,
  OPTION_KINDS,
  optionExposure,
  optionPayoff,
  type Payoff,
  withAddOn,
} from "./exposure";

export const TRADE_KINDS = [...OPTION_KINDS, "fra"] as const;

export interface Trade {
  readonly kind: (typeof TRADE_KINDS)[number];
  /** Its place among the market's factors. */
  readonly factor: number;
  /** The number of shares, negative for a sold option; or the notional, negative to pay the fixed rate. */
  readonly quantity: number;
  /** The strike price, or the fixed rate. */
  readonly strike: number;
  /** To the option's expiry, or to the start of the FRA's period. */
  readonly years: number;
  /** The zero rate to that time. */
  readonly rate: number;
  /** The length of the FRA's period. */
  readonly period: number;
}

export interface Market {
  /** Share prices and forward rates. */
  readonly factors: readonly { readonly level: number; readonly vol: number }[];
  /** A matrix, or one value from 0 up for every pair. */
  readonly correlation: number | SquareMatrix;
}

export interface ExposureTerms {
  readonly confidence: number;
  /** The rising years at which the buckets end. The last bucket has no end. */
  readonly buckets: readonly number[];
  /** Whether options and FRAs have buckets of their own (footnote 184). */
  readonly byType: boolean;
  readonly basis: AddOnBasis;
  readonly scenarios: number;
  readonly seed: number;
}

export interface TradeFigures {
  readonly value: number;
  readonly potential: number;
  /** What the trade loses if the issuer of its underlying share defaults today. A gain is negative. */
  readonly indirect: number;
}

export interface BucketFigures {
  readonly type: "Options" | "FRAs" | "All";
  readonly from: number;
  readonly to: number;
  readonly principal: number;
  readonly current: number;
  /** Of the summed positive values, with the ends of its confidence interval. */
  readonly quantile: number;
  readonly low: number;
  readonly high: number;
  /** For each unit of principal. */
  readonly addOn: number;
}

interface Position extends Omit<TradeFigures, "potential"> {
  /** 0 for a sold option, which can never be a claim on its counterparty. */
  readonly principal: number;
  readonly payoff: Payoff;
}

/** Trades times scenarios times the steps that a trade takes: about a minute. */
const MAX_STEPS = 1e10;
/** A trade's valuation costs about as much as drawing this many common components. */
const VALUATION_STEPS = 5;
const LEAST_TAIL_SCENARIOS = 10;

function positionOf(trade: Trade, { factors }: Market): Position {
  const { kind, quantity, strike, years, rate, period } = trade;
  const { level, vol } = factors[trade.factor];
  if (kind === "fra") {
    const fra = { notional: quantity, fixedRate: strike, start: years, end: years + period, startRate: rate };
    const payoff = fraPayoff(fra, level);
    return { value: payoff(1), indirect: 0, principal: Math.abs(quantity), payoff };
  }
  const option = { kind, spot: level, strike, rate, vol, years };
  const payoff = optionPayoff(option);
  const value = quantity * optionExposure(option, 0.5).value;
  return {
    value,
    indirect: value - quantity * payoff(0),
    principal: Math.max(0, quantity) * level,
    payoff: (multiple) => quantity * payoff(multiple),
  };
}

/** Each factor's Brownian motion is its loadings times the common ones, plus `own` times one of its own. */
function decomposed({ factors, correlation }: Market): { loadings: readonly number[][]; own: number } {
  if (typeof correlation !== "number") return { loadings: matrixRoot(correlation), own: 0 };
  return { loadings: factors.map(() => [Math.sqrt(correlation)]), own: Math.sqrt(1 - correlation) };
}

function checkSize(trades: number, components: number, { scenarios, confidence }: ExposureTerms): void {
  const most = Math.floor(MAX_STEPS / (trades * (components + VALUATION_STEPS)));
  if (scenarios > most) {
    throw new InputError(
      `scenarios is ${countText(scenarios)}, but the limit for so many trades and factors is ${countText(most)}. Give fewer in options.`,
    );
  }
  if (Math.round(scenarios * (1 - confidence)) >= LEAST_TAIL_SCENARIOS) return;
  throw new InputError(
    `confidence is ${confidence}, which leaves fewer than ${LEAST_TAIL_SCENARIOS} of the ${countText(scenarios)} scenarios above the quantile. Give more scenarios in options.`,
  );
}

/** For each bucket, the sorted sums of its trades' positive values. `members` are the rows in each bucket. */
function simulatedSums(
  trades: readonly Trade[],
  positions: readonly Position[],
  members: readonly number[][],
  market: Market,
  terms: ExposureTerms,
): Float64Array[] {
  const { loadings, own } = decomposed(market);
  const common = new Float64Array(loadings[0].length);
  checkSize(trades.length, common.length, terms);
  const sums = members.map(() => new Float64Array(terms.scenarios));
  const byExpiry = members
    .flatMap((rows, bucket) => rows.map((row) => ({ ...trades[row], ...positions[row], sum: sums[bucket] })))
    .sort((a, b) => a.years - b.years || a.factor - b.factor);
  const factorTimes = market.factors.map(() => 0);
  const steps = byExpiry.map(({ factor, years, payoff, sum }, i) => {
    const ownStep = own * Math.sqrt(years - factorTimes[factor]);
    factorTimes[factor] = years;
    const commonStep = Math.sqrt(years - (byExpiry[i - 1]?.years ?? 0));
    const spread = market.factors[factor].vol * Math.sqrt(years);
    return { factor, payoff, sum, ownStep, commonStep, spread, toScore: years > 0 ? 1 / Math.sqrt(years) : 0 };
  });

  const stream = new Stream();
  const ownMotion = new Float64Array(market.factors.length);
  for (let scenario = 0; scenario < terms.scenarios; scenario++) {
    if (scenario % 64 === 0) checkpoint();
    stream.restart(terms.seed, scenario, PURPOSE.scenario, 0);
    common.fill(0);
    ownMotion.fill(0);
    for (const { factor, payoff, sum, ownStep, commonStep, spread, toScore } of steps) {
      if (ownStep > 0) ownMotion[factor] += ownStep * stream.normal();
      let motion = ownMotion[factor];
      for (let j = 0; j < common.length; j++) {
        if (commonStep > 0) common[j] += commonStep * stream.normal();
        motion += loadings[factor][j] * common[j];
      }
      sum[scenario] += Math.max(0, payoff(lognormalAt(motion * toScore, spread)));
    }
  }
  return sums.map((sum) => sum.sort());
}

/** The buckets that hold a trade, with their rows. A trade that expires at a bucket's end belongs to it. */
function bucketsOf(
  trades: readonly Trade[],
  { buckets, byType }: ExposureTerms,
): (Pick<BucketFigures, "type" | "from" | "to"> & { rows: number[] })[] {
  const typeOf = ({ kind }: Trade): BucketFigures["type"] => (!byType ? "All" : kind === "fra" ? "FRAs" : "Options");
  const ends = [...buckets, Infinity];
  const places = trades.map(({ years }) => ends.findIndex((end) => years <= end));
  return (["Options", "FRAs", "All"] as const)
    .flatMap((type) =>
      ends.map((to, k) => ({
        type,
        from: ends[k - 1] ?? 0,
        to,
        rows: [...trades.keys()].filter((row) => places[row] === k && typeOf(trades[row]) === type),
      })),
    )
    .filter(({ rows }) => rows.length > 0);
}

export function simulateExposure(
  trades: readonly Trade[],
  market: Market,
  terms: ExposureTerms,
): { trades: TradeFigures[]; buckets: BucketFigures[] } {
  const { confidence, scenarios, basis } = terms;
  const positions = trades.map((trade) => positionOf(trade, market));
  const groups = bucketsOf(trades, terms);
  const sums = simulatedSums(
    trades,
    positions,
    groups.map(({ rows }) => rows),
    market,
    terms,
  );
  // The number of scenarios below the true quantile is binomial, whatever the law of the exposure.
  const margin = normalQuantile((1 + INTERVAL_LEVEL) / 2) * Math.sqrt((confidence * (1 - confidence)) / scenarios);

  const figures = new Array<TradeFigures>(trades.length);
  const buckets = groups.map(({ rows, ...bucket }, k) => {
    const principal = sumOf(rows.length, (i) => positions[rows[i]].principal);
    const current = currentExposure(rows.map((row) => positions[row].value));
    const [low, quantile, high] = [-margin, 0, margin].map((shift) => sampleQuantile(sums[k], confidence + shift));
    const addOn = principal > 0 ? (quantile - current) / principal : 0;
    for (const row of rows) {
      const { value, indirect } = positions[row];
      figures[row] = { value, indirect, potential: withAddOn(value, addOn * positions[row].principal, basis) };
    }
    return { ...bucket, principal, current, quantile, low, high, addOn };
  });
  return { trades: figures, buckets };
}
