// Worksheet functions for fair rates, margins and RAROC.
import { fairOptionPrice, fairRate, type Loan, margins, raroc } from "../../src/single-name/pricing";
import { type Argument, fraction, nonNegative, numbers, real } from "../cells/argument";
import { type Cells, isOmitted } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { isBlankOrZero } from "../cells/history";
import { rowPerCase } from "../cells/row-per-case";
import { schedule, yearlyRate } from "./arguments";

const capitalHeld = numbers({ allowed: "a number above 0 and up to 1", holds: (x) => x > 0 && x <= 1, isRate: true });

function readLoan(repayments: Cells, pd: Cells, fundingRates: Cells, zeroRates: Cells): Loan {
  const { columns } = schedule(
    {
      repayments: real(repayments),
      pd: fraction(pd),
      fundingRates: yearlyRate(fundingRates),
      zeroRates: yearlyRate(isOmitted(zeroRates) ? null : zeroRates, NaN),
    },
    (cell) => isBlankOrZero(cell("repayments")),
  );
  return {
    ...columns,
    zeroRates: columns.zeroRates.map((rate, i) => (Number.isNaN(rate) ? columns.fundingRates[i] : rate)),
  };
}

function riskTerms(
  recovery: Cells,
  capital: Cells,
  targetRoe: Cells,
  equityYield: Cells,
): Record<"recovery" | "capital" | "targetRoe" | "equityYield", Argument<number>> {
  return {
    recovery: fraction(recovery),
    capital: fraction(capital, 0),
    targetRoe: yearlyRate(targetRoe, 0),
    equityYield: yearlyRate(equityYield, 0),
  };
}

/**
 * Fixed rate at which a loan just pays for its funding, its expected loss and its capital.
 * @customfunction FAIRRATE FAIRRATE
 * @param repayments Principal repaid at the end of each year. A negative amount steps the loan up.
 * @param pd Each year's PD given survival so far, or one value for every year.
 * @param recovery Share of principal and interest recovered in default.
 * @param fundingRates The bank's funding rate for each maturity, or one value for all.
 * @param capital Equity held per unit of the balance; 0 if omitted.
 * @param targetRoe Target return on that equity; 0 if omitted.
 * @param equityYield What the equity earns while invested free of risk; 0 if omitted.
 * @param zeroRates Risk-free zero rate for each year, for discounting; the funding rates if omitted.
 * @remarks Rates compound yearly. The loan is the sum of its repayments, and ends with the last that is not 0 or
 * blank. A row of recoveries against a column of capital spills a grid. Desktop Excel sends a blank cell as 0, so
 * leave zero_rates out rather than point it at empty cells. Source: Wehrspohn (2002), Theorem 1.
 * @example FAIRRATE({200;200;200;200;200}, {1%;1.5%;1.2%;1.8%;1%}, 60%, {4%;4.5%;5%;5.2%;5.5%}, 8%, 15%, 8%) gives 0.0616
 */
export function fairLoanRate(
  repayments: unknown[][],
  pd: unknown[][],
  recovery: unknown[][],
  fundingRates: unknown[][],
  capital?: unknown[][],
  targetRoe?: unknown[][],
  equityYield?: unknown[][],
  zeroRates?: unknown[][],
): unknown[][] {
  const loan = readLoan(repayments, pd, fundingRates, zeroRates);
  return elementwise(riskTerms(recovery, capital, targetRoe, equityYield), (terms) => fairRate(loan, terms));
}

/**
 * Margins of a loan at its traded rate, as a row: gross margin, fair spread, net margin.
 * @customfunction FAIRMARGIN FAIRMARGIN
 * @param tradedRate The rate that the client pays.
 * @param repayments Principal repaid at the end of each year. A negative amount steps the loan up.
 * @param pd Each year's PD given survival so far, or one value for every year.
 * @param recovery Share of principal and interest recovered in default.
 * @param fundingRates The bank's funding rate for each maturity, or one value for all.
 * @param capital Equity held per unit of the balance; 0 if omitted.
 * @param targetRoe Target return on that equity; 0 if omitted.
 * @param equityYield What the equity earns while invested free of risk; 0 if omitted.
 * @param zeroRates Risk-free zero rate for each year, for discounting; the funding rates if omitted.
 * @remarks The gross margin is the traded rate less FAIRRATE with no PD and no capital, and the net margin is the traded
 * rate less FAIRRATE. The fair spread is their difference. A range of traded rates, recoveries or capital gives a row
 * for each. Source: Wehrspohn (2002), I.E.1.
 * @example FAIRMARGIN(6.5%, {200;200;200;200;200}, 1.2%, 30%, {4%;4.5%;5%;5.2%;5.5%}, 8%, 15%, 8%) gives 0.0143
 */
export function fairMargin(
  tradedRate: unknown[][],
  repayments: unknown[][],
  pd: unknown[][],
  recovery: unknown[][],
  fundingRates: unknown[][],
  capital?: unknown[][],
  targetRoe?: unknown[][],
  equityYield?: unknown[][],
  zeroRates?: unknown[][],
): unknown[][] {
  const loan = readLoan(repayments, pd, fundingRates, zeroRates);
  return rowPerCase(
    { tradedRate: yearlyRate(tradedRate), ...riskTerms(recovery, capital, targetRoe, equityYield) },
    (terms) => {
      const { gross, spread, net } = margins(terms.tradedRate, loan, terms);
      return [gross, spread, net];
    },
  );
}

/**
 * Fair price of a European option bought from a counterparty that can default.
 * @customfunction FAIROPTION FAIROPTION
 * @param value The option's value free of default, such as its Black-Scholes price.
 * @param pd The counterparty's cumulative PD until maturity.
 * @param recovery Share of the payoff recovered in default.
 * @param years Time to maturity.
 * @param zeroRate Risk-free rate to maturity.
 * @param fundingRate The bank's funding rate to maturity.
 * @param capital Equity held per unit of potential exposure; 0 if omitted.
 * @param addOn What the potential exposure adds to the price, as an amount; 0 if omitted.
 * @param targetRoe Target return on equity; 0 if omitted.
 * @param equityYield What the equity earns while invested free of risk; 0 if omitted.
 * @remarks Rates compound yearly. Default is independent of the underlying, so there is no wrong-way risk. A negative
 * price means that the capital costs more than the option is worth. Source: Wehrspohn (2002), I.E.2.
 * @example FAIROPTION(100, 2%, 50%, 1, 4%, 4%) gives 99.00
 */
export function fairOption(
  value: unknown[][],
  pd: unknown[][],
  recovery: unknown[][],
  years: unknown[][],
  zeroRate: unknown[][],
  fundingRate: unknown[][],
  capital?: unknown[][],
  addOn?: unknown[][],
  targetRoe?: unknown[][],
  equityYield?: unknown[][],
): unknown[][] {
  return elementwise(
    {
      value: nonNegative(value),
      pd: fraction(pd),
      years: nonNegative(years),
      zeroRate: yearlyRate(zeroRate),
      fundingRate: yearlyRate(fundingRate),
      addOn: nonNegative(addOn, 0),
      ...riskTerms(recovery, capital, targetRoe, equityYield),
    },
    fairOptionPrice,
  );
}

/**
 * Risk-adjusted return on the capital of a one-year loan.
 * @customfunction RAROC RAROC
 * @param marketRate The rate that the loan earns.
 * @param pd One-year probability of default.
 * @param recovery Share of principal and interest recovered in default.
 * @param fundingRate The bank's one-year funding rate.
 * @param capital Capital per unit of exposure, such as 8%.
 * @remarks The market rate less the fair rate without capital cost, over the capital. This comes on top of what the
 * equity earns while invested, so compare it with the target return less that yield. Source: Wehrspohn (2002), II.D.1.d.
 * @example RAROC(6%, 1%, 50%, 4%, 8%) gives 0.1847
 */
export function riskAdjustedReturn(
  marketRate: unknown[][],
  pd: unknown[][],
  recovery: unknown[][],
  fundingRate: unknown[][],
  capital: unknown[][],
): unknown[][] {
  return elementwise(
    {
      marketRate: yearlyRate(marketRate),
      pd: fraction(pd),
      recovery: fraction(recovery),
      fundingRate: yearlyRate(fundingRate),
      capital: capitalHeld(capital),
    },
    (loan) => raroc(loan.marketRate, loan, loan.capital),
  );
}
