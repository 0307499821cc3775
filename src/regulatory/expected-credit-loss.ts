// Expected credit loss under IFRS 9: each year's loss, weighted by the probability of default in that year and discounted.
import { horizonPd } from "../single-name/default-curve";

export const REPAYMENTS = ["bullet", "linear", "annuity"] as const;
export type Repayment = (typeof REPAYMENTS)[number];

export const MAX_YEARS = 100;

/** A loan year by year, counting from 0. */
export interface Schedule {
  /** What is owed if the borrower defaults in that year. */
  exposure(year: number): number;
  /** Given survival to the start of that year. */
  pd(year: number): number;
  lgd(year: number): number;
  /** The effective interest rate, compounded yearly. */
  rate(year: number): number;
}

/** A loss is discounted from its year's end. A broken last year has that year's hazard, and ends with the horizon. */
export function expectedCreditLoss(loan: Schedule, horizon: number): number {
  let [loss, survival, discount] = [0, 1, 1];
  for (let year = 0; year < horizon; year++) {
    const length = Math.min(1, horizon - year);
    const pd = length === 1 ? loan.pd(year) : horizonPd(loan.pd(year), length);
    discount /= length === 1 ? 1 + loan.rate(year) : (1 + loan.rate(year)) ** length;
    loss += survival * pd * loan.exposure(year) * loan.lgd(year) * discount;
    survival *= 1 - pd;
  }
  return loss;
}

/**
 * Each year's PD given survival, up to MAX_YEARS, from cumulative PDs at whole and rising `years`. The hazard is constant
 * between two of them, and after the last it stays what it was.
 */
export function yearlyPds(years: readonly number[], cumulative: readonly number[]): Float64Array {
  const pds = new Float64Array(MAX_YEARS);
  years.forEach((end, i) => {
    const [start, before] = i === 0 ? [0, 0] : [years[i - 1], cumulative[i - 1]];
    const overSpan = before === 1 ? 1 : Math.max(0, (cumulative[i] - before) / (1 - before));
    pds.fill(end - start === 1 ? overSpan : horizonPd(overSpan, 1 / (end - start)), start);
  });
  return pds;
}

export interface PerformingLoan {
  readonly exposure: number;
  /** As `yearlyPds` gives them. */
  readonly pds: Float64Array;
  readonly lgd: number;
  readonly rate: number;
  /** Remaining years. */
  readonly maturity: number;
  readonly repayment: Repayment;
}

/** The share of today's exposure that is owed at the start of a year. */
function outstanding({ repayment, rate, maturity }: PerformingLoan): (year: number) => number {
  if (repayment === "bullet") return () => 1;
  if (repayment === "linear" || rate === 0) return (year) => 1 - year / maturity;
  const force = Math.log1p(rate);
  const whole = Math.expm1(-force * maturity);
  return (year) => Math.expm1(-force * (maturity - year)) / whole;
}

/** From the defaults within `horizon` years: 1 in stage 1, and the maturity in stage 2. */
export function performingLoss(loan: PerformingLoan, horizon: number): number {
  const { exposure, pds, lgd, rate, maturity } = loan;
  const share = outstanding(loan);
  return expectedCreditLoss(
    { exposure: (year) => exposure * share(year), pd: (year) => pds[year], lgd: () => lgd, rate: () => rate },
    Math.min(horizon, maturity),
  );
}
