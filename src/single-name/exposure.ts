// What is at stake if the counterparty defaults (Wehrspohn 2002, I.C). Rates compound continuously.
import { InputError } from "../core/input-error";
import { rounded } from "../core/wording";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { sum, sumOf } from "../numerics/sums";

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
const lognormalAt = (score: number, spread: number): number => Math.exp(spread * (score - spread / 2));

/** A bought option, by Black and Scholes (1973). */
export function optionExposure(option: EuropeanOption, confidence: number): TradeExposure {
  const { kind, spot, rate, vol, years } = option;
  const side = kind === "call" ? 1 : -1;
  const strike = option.strike * Math.exp(-rate * years);
  const spread = vol * Math.sqrt(years);
  const payoff = (price: number): number => Math.max(0, side * (price - strike));
  const peak = payoff(spot * lognormalAt(side * normalQuantile(confidence), spread));
  if (spread === 0 || spot === 0 || strike === 0) return { value: payoff(spot), peak };
  const d1 = Math.log(spot / strike) / spread + spread / 2;
  const value = side * (spot * normalCdf(side * d1) - strike * normalCdf(side * (d1 - spread)));
  return { value: Math.max(0, value), peak };
}

/** The forward rate is lognormal (Black 1976), and the rate to the start stays as it is. */
export function fraExposure(fra: ForwardRateAgreement, confidence: number): TradeExposure {
  const { notional, fixedRate, start, end, startRate, endRate, vol } = fra;
  if (!(end > start)) throw new InputError(`end is ${end}, but must be later than start, which is ${start}.`);
  const forward = (endRate * end - startRate * start) / (end - start);
  const spread = vol * Math.sqrt(start);
  if (forward < 0 && spread > 0) {
    throw new InputError(
      `start_rate and end_rate imply the forward rate ${rounded(forward, 4)}, but a lognormal rate cannot be negative.`,
    );
  }
  const valueAt = (rate: number): number =>
    notional * Math.exp(-startRate * start) * Math.expm1((fixedRate - rate) * (end - start));
  const favourable = forward * lognormalAt(-Math.sign(notional) * normalQuantile(confidence), spread);
  return { value: valueAt(forward), peak: Math.max(0, valueAt(favourable)) };
}

/** Trades are not netted. */
const currentExposure = (values: ArrayLike<number>): number => sumOf(values.length, (i) => Math.max(0, values[i]));

export interface Trades {
  readonly values: Float64Array;
  readonly principals: Float64Array;
  /** The value of every trade, for each scenario. */
  readonly scenarios: readonly ArrayLike<number>[];
}

/** I.C (7): the portfolio's quantile less its current exposure, shared out by principal. */
export function potentialExposures({ values, principals, scenarios }: Trades, confidence: number): Float64Array {
  const total = sum(principals);
  if (total === 0) throw new InputError("principals is 0 throughout, but must hold at least one amount above 0.");
  const exposures = Float64Array.from(scenarios, currentExposure).sort();
  // Rounding must not lift 0.07 · 100 to the next rank.
  const rank = Math.ceil(confidence * exposures.length * (1 - 2 * Number.EPSILON));
  const addOn = (exposures[rank - 1] - currentExposure(values)) / total;
  return values.map((value, i) => Math.max(0, value + addOn * principals[i]));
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
