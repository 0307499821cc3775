// Prices at which expected revenue equals expected cost (Wehrspohn 2002, I.E). All rates compound yearly.
import { InputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { logSurvival } from "./default-curve";

/** One element per year. */
export interface Loan {
  readonly repayments: Float64Array;
  /** Given survival so far. */
  readonly pd: Float64Array;
  /** What the bank pays each year on money borrowed until the end of this one. */
  readonly fundingRates: Float64Array;
  readonly zeroRates: Float64Array;
}

export interface RiskTerms {
  readonly recovery: number;
  /** Equity held per unit of exposure. */
  readonly capital: number;
  readonly targetRoe: number;
  /** What the equity earns while it is invested free of risk. */
  readonly equityYield: number;
}

/** A balance this far below 0, relative to the largest, is rounding. */
const ROUNDING = 1e-12;

function noPayment(): InputError {
  return new InputError("pd is 1 and recovery is 0, so nothing is ever paid and no rate is fair.");
}

/** What is owed during each year: all repayments still to come. */
function balances(repayments: Float64Array): Float64Array {
  let owed = 0;
  const balance = repayments
    .toReversed()
    .map((repayment) => (owed += repayment))
    .reverse();
  const largest = balance.reduce((a, b) => Math.max(a, b), 0);
  const overpaid = balance.findIndex((amount) => amount < -ROUNDING * largest);
  if (overpaid >= 0) {
    throw new InputError(
      `repayments from year ${overpaid + 1} on add up to ${balance[overpaid]}, but the balance owed cannot be negative.`,
    );
  }
  if (largest === 0) throw new InputError("repayments must hold at least one amount above 0.");
  if (balance[0] <= ROUNDING * largest) {
    throw new InputError("repayments add up to 0, so nothing is lent at the start. Leave the payout itself out.");
  }
  return balance;
}

/** Theorem 1, which is linear in the rate. Each repayment is funded until it falls due, default or not. */
export function fairRate({ repayments, pd, fundingRates, zeroRates }: Loan, terms: RiskTerms): number {
  checkpoint();
  const balance = balances(repayments);
  const logSurvived = logSurvival(pd);
  const capitalCost = terms.capital * (terms.targetRoe - terms.equityYield);
  let [cost, earning, annuity, alive] = [0, 0, 0, 1];
  for (let i = 0; i < repayments.length; i++) {
    const discount = (1 + zeroRates[i]) ** -(i + 1);
    const recovered = alive * pd[i] * terms.recovery * balance[i];
    const unpaid = -Math.expm1(logSurvived[i]) * repayments[i];
    annuity += discount;
    cost += repayments[i] * fundingRates[i] * annuity;
    cost += discount * (unpaid - recovered + alive * capitalCost * balance[i]);
    alive = Math.exp(logSurvived[i]);
    earning += discount * (alive * balance[i] + recovered);
  }
  if (earning === 0) throw noPayment();
  return cost / earning;
}

/** The split of funds transfer pricing: the gross margin over the risk-free rate is the fair spread plus the net. */
export function margins(tradedRate: number, loan: Loan, terms: RiskTerms): Record<"gross" | "spread" | "net", number> {
  const fair = fairRate(loan, terms);
  const riskFree = fairRate({ ...loan, pd: new Float64Array(loan.pd.length) }, { ...terms, capital: 0 });
  return { gross: tradedRate - riskFree, spread: fair - riskFree, net: tradedRate - fair };
}

export interface OneYearLoan {
  readonly pd: number;
  readonly recovery: number;
  readonly fundingRate: number;
}

/** Theorem 1 for one year, without the cost of capital. */
export function oneYearFairRate({ pd, recovery, fundingRate }: OneYearLoan): number {
  const loss = pd * (1 - recovery);
  if (loss === 1) throw noPayment();
  return (fundingRate + loss) / (1 - loss);
}

/** II.D.1.d. `capital` is per unit of exposure. */
export function raroc(marketRate: number, loan: OneYearLoan, capital: number): number {
  return (marketRate - oneYearFairRate(loan)) / capital;
}

export interface BoughtOption extends RiskTerms {
  /** Free of default and of funding cost. */
  readonly value: number;
  /** Of the writer, until maturity. */
  readonly pd: number;
  readonly years: number;
  readonly zeroRate: number;
  readonly fundingRate: number;
  /** What the potential exposure adds to the price, as an amount. */
  readonly addOn: number;
}

/** I.E.2, in its solved form. */
export function fairOptionPrice(option: BoughtOption): number {
  const { value, pd, recovery, zeroRate, fundingRate, capital, addOn, targetRoe, equityYield } = option;
  const grown = (rate: number): number => (1 + rate) ** option.years;
  const revenue = (1 - pd + pd * recovery) * grown(zeroRate) * value;
  const addOnCost = (grown(targetRoe) - grown(equityYield)) * capital * addOn;
  const unitCost = (grown(targetRoe) - grown(Math.max(equityYield, fundingRate))) * capital + grown(fundingRate);
  if (unitCost <= 0) {
    throw new InputError("target_roe is so far below equity_yield that the option costs nothing to hold at any price.");
  }
  return (revenue - addOnCost) / unitCost;
}
