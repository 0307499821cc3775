// What is at stake if the counterparty defaults (Wehrspohn 2002, I.C). Rates compound continuously.
import { InputError } from "../core/input-error";
import { rounded } from "../core/wording";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { sum, sumOf } from "../numerics/sums";
import { sampleQuantile } from "../statistics/sample-quantile";

export interface TradeExposure {
  readonly value: number;
  /** The quantile of the exposure at expiry, discounted to today. */
  readonly peak: number;
}

export const OPTION_KINDS = ["call", "put"] as const;

export interface EuropeanOption {
  readonly kind: (typeof OPTION_KINDS)[number];
  readonly spot: number;
  readonly strike: number;
  readonly rate: number;
  readonly vol: number;
  readonly years: number;
}

export interface ForwardRateAgreement {
  /** Positive to receive the fixed rate. */
  readonly notional: number;
  readonly fixedRate: number;
  readonly start: number;
  readonly end: number;
  /** Zero rates to the start and the end. */
  readonly startRate: number;
  readonly endRate: number;
  readonly vol: number;
}

/** A lognormal factor of mean 1, at the given normal score. */
export const lognormalAt = (score: number, spread: number): number => Math.exp(spread * (score - spread / 2));

/** A trade's discounted value at expiry, given its market factor then as a multiple of what is expected today. */
export type Payoff = (multiple: number) => number;

export function optionPayoff({ kind, spot, strike, rate, years }: EuropeanOption): Payoff {
  const side = kind === "call" ? 1 : -1;
  const discountedStrike = strike * Math.exp(-rate * years);
  return (multiple) => Math.max(0, side * (spot * multiple - discountedStrike));
}

export function fraPayoff(
  { notional, fixedRate, start, end, startRate }: Omit<ForwardRateAgreement, "endRate" | "vol">,
  forward: number,
): Payoff {
  const discountedNotional = notional * Math.exp(-startRate * start);
  return (multiple) => discountedNotional * Math.expm1((fixedRate - forward * multiple) * (end - start));
}

/** A bought option, by Black and Scholes (1973). */
export function optionExposure(option: EuropeanOption, confidence: number): TradeExposure {
  const { kind, spot, rate, vol, years } = option;
  const side = kind === "call" ? 1 : -1;
  const strike = option.strike * Math.exp(-rate * years);
  const spread = vol * Math.sqrt(years);
  const payoff = optionPayoff(option);
  const peak = payoff(lognormalAt(side * normalQuantile(confidence), spread));
  if (spread === 0 || spot === 0 || strike === 0) return { value: payoff(1), peak };
  const d1 = Math.log(spot / strike) / spread + spread / 2;
  const value = side * (spot * normalCdf(side * d1) - strike * normalCdf(side * (d1 - spread)));
  return { value: Math.max(0, value), peak };
}

/** The forward rate is lognormal (Black 1976), and the rate to the start stays as it is. */
export function fraExposure(fra: ForwardRateAgreement, confidence: number): TradeExposure {
  const { notional, start, end, startRate, endRate, vol } = fra;
  if (!(end > start)) throw new InputError(`end is ${end}, but must be later than start, which is ${start}.`);
  const forward = (endRate * end - startRate * start) / (end - start);
  const spread = vol * Math.sqrt(start);
  if (forward < 0 && spread > 0) {
    throw new InputError(
      `start_rate and end_rate imply the forward rate ${rounded(forward, 4)}, but a lognormal rate cannot be negative.`,
    );
  }
  const payoff = fraPayoff(fra, forward);
  const favourable = lognormalAt(-Math.sign(notional) * normalQuantile(confidence), spread);
  return { value: payoff(1), peak: Math.max(0, payoff(favourable)) };
}

/** Trades are not netted. */
export const currentExposure = (values: ArrayLike<number>): number =>
  sumOf(values.length, (i) => Math.max(0, values[i]));

export const ADD_ON_BASES = ["value", "current"] as const;
/** What the add-on is added to: the present value, or the current exposure as in footnote 185. */
export type AddOnBasis = (typeof ADD_ON_BASES)[number];

export function withAddOn(value: number, addOn: number, basis: AddOnBasis): number {
  return Math.max(0, (basis === "current" ? Math.max(0, value) : value) + addOn);
}

export interface Trades {
  readonly values: Float64Array;
  readonly principals: Float64Array;
  /** The value of every trade, for each scenario. */
  readonly scenarios: readonly ArrayLike<number>[];
}

/** I.C (7): the portfolio's quantile less its current exposure, shared out by principal. */
export function potentialExposures(
  { values, principals, scenarios }: Trades,
  confidence: number,
  basis: AddOnBasis,
): Float64Array {
  const total = sum(principals);
  if (total === 0) throw new InputError("principals is 0 throughout, but must hold at least one amount above 0.");
  const exposures = Float64Array.from(scenarios, currentExposure).sort();
  const addOn = (sampleQuantile(exposures, confidence) - currentExposure(values)) / total;
  return values.map((value, i) => withAddOn(value, addOn * principals[i], basis));
}

/** The expected value over time: straight between its points, with a jump where a time is repeated. */
export interface Profile {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

/** The mean of the positive part of a straight line. */
function meanAboveZero(from: number, to: number): number {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  if (high <= 0) return 0;
  return low >= 0 ? (low + high) / 2 : (high / 2) * (high / (high - low));
}

/** I.C (9), from the first time to the last. */
export function meanExposure({ times, values }: Profile): number {
  const span = times[times.length - 1] - times[0];
  if (span === 0) throw new InputError("times must hold at least two different times to average over.");
  return sumOf(times.length - 1, (i) => (times[i + 1] - times[i]) * meanAboveZero(values[i], values[i + 1])) / span;
}

/** I.C (10). */
export function maximumExposure({ values }: Profile): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
