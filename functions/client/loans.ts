// Worksheet functions that go between PDs, credit spreads and the value of a loan.
import { impliedPds, riskyValue, zeroSpreads } from "../../src/single-name/default-curve";
import { fraction, numbers, real, singles } from "../cells/argument";
import { type CellError, isBlank } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { isBlankOrZero } from "../cells/history";
import { schedule, yearlyRate } from "./arguments";

/** A spread of 10 leaves a bond 0.005% of its value after a year, so more is a slip, such as basis points. */
const spread = numbers({ allowed: "a number from 0 to 10", holds: (x) => x >= 0 && x <= 10 });

const INFINITE_SPREAD: CellError = {
  code: "#VALUE!",
  message: "pd makes default certain by this year and recovery is 0, so the spread is infinite.",
};

/**
 * Credit spread of a zero bond for each maturity in years, from yearly PDs.
 * @customfunction LOAN_SPREADS LOAN.SPREADS
 * @param pd Each year's PD given survival so far.
 * @param recovery Share of the payment recovered in default, paid when it was due.
 * @remarks Spreads compound continuously and pay for expected loss only. Desktop Excel sends a blank cell as 0, which
 * is a year with no default risk. Source: Wehrspohn (2002), I.C (11).
 * @example LOAN.SPREADS({0.6%;0.4%}, 50%) gives 0.003005
 */
export function loanSpreads(pd: unknown[][], recovery: unknown[][]): unknown[][] {
  const years = schedule({ pd: fraction(pd) }, (cell) => isBlank(cell("pd")));
  const spreads = zeroSpreads(years.columns.pd, singles({ recovery: fraction(recovery) }).recovery);
  return years.spill(Array.from(spreads, (value) => (value === Infinity ? INFINITE_SPREAD : value)));
}

/**
 * Each year's PD given survival so far, implied by zero-bond credit spreads.
 * @customfunction PD_FROMSPREADS PD.FROMSPREADS
 * @param spreads Spread for each maturity of 1, 2, 3… years, compounded continuously, such as 1.2%.
 * @param recovery Share of the payment recovered in default, paid when it was due.
 * @remarks The inverse of LOAN.SPREADS. Market spreads also pay for risk and liquidity, so these PDs are risk-neutral
 * and mostly above real ones. Cells of 0 after the last spread are taken as blank. Source: Jarrow and Turnbull (1995);
 * Wehrspohn (2002), I.B.3.
 * @example PD.FROMSPREADS({1%;1.2%}, 40%) gives 0.016584
 */
export function pdFromSpreads(spreads: unknown[][], recovery: unknown[][]): unknown[][] {
  const hasSpread = !real(spreads).cells.flat().every(isBlankOrZero);
  const years = schedule({ spreads: spread(spreads) }, (cell) =>
    (hasSpread ? isBlankOrZero : isBlank)(cell("spreads")),
  );
  return years.spill(impliedPds(years.columns.spreads, singles({ recovery: fraction(recovery) }).recovery));
}

/**
 * Present value of a loan's payments, allowing for default.
 * @customfunction LOAN_VALUE LOAN.VALUE
 * @param cashflows Interest and principal due at the end of each year.
 * @param zeroRates Risk-free zero rate for each year, compounded continuously, or one value for all.
 * @param pd Each year's PD given survival so far, or one value for every year.
 * @param recovery Share of each payment recovered in default, paid when it was due.
 * @remarks Each payment is discounted at its zero rate plus the spread of LOAN.SPREADS. The loan ends with the last
 * payment that is not 0 or blank. Source: Wehrspohn (2002), I.C (11).
 * @example LOAN.VALUE({10000;110000}, {4.5%;5%}, {0.6%;0.4%}, 50%) gives 108566.94
 */
export function loanValue(
  cashflows: unknown[][],
  zeroRates: unknown[][],
  pd: unknown[][],
  recovery: unknown[][],
): unknown[][] {
  const { columns } = schedule(
    { cashflows: real(cashflows), zeroRates: yearlyRate(zeroRates), pd: fraction(pd) },
    (cell) => isBlankOrZero(cell("cashflows")),
  );
  return elementwise({ recovery: fraction(recovery) }, (values) => riskyValue(columns, values.recovery));
}
