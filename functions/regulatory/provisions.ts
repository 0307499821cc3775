// The worksheet functions of expected credit loss.
import { InputError } from "../../src/core/input-error";
import { expectedCreditLoss, MAX_YEARS, REPAYMENTS, performingLoss } from "../../src/regulatory/expected-credit-loss";
import { REPAYMENT_NAMES, STAGE_NAMES } from "../../src/regulatory/spellings";
import { fraction, isSingle, nonNegative, numbers, readCell } from "../cells/argument";
import { isBlank } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { sideBySide } from "../cells/rows";
import { spelled } from "./arguments";
import { ratingOn } from "./pd-curves";

const interestRate = numbers({
  allowed: "a number above −1 and up to 1",
  holds: (x) => x > -1 && x <= 1,
  isRate: true,
});
const yearsLeft = numbers({
  allowed: `a number of years from 0 to ${MAX_YEARS}`,
  holds: (x) => x >= 0 && x <= MAX_YEARS,
});

/**
 * Expected credit loss (IFRS 9) of one loan over 12 months or its lifetime, from yearly exposures and PDs.
 * @customfunction ECL_LOAN ECL.LOAN
 * @param exposures What is owed in each year: a column, a row, or one value for all years.
 * @param pd Each year's probability of default, given survival to its start.
 * @param lgd Loss given default in each year.
 * @param rate Effective interest rate, compounded yearly.
 * @param years The horizon: 1 for the 12-month figure. All the years given, if omitted or 0.
 * @remarks A loss is discounted from its year's end. If years is not whole, the last part has its year's hazard and is
 * discounted from the horizon. Where every argument is one value, the loan lasts as long as years says.
 * @example ECL.LOAN({1000;500}, {2%;3%}, 40%, 5%) gives 12.9524
 */
export function eclLoan(
  exposures: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rate: unknown[][],
  years?: unknown[][],
): unknown[][] {
  const args = { exposures: nonNegative(exposures), pd: fraction(pd), lgd: fraction(lgd), rate: interestRate(rate) };
  const isFlat = Object.values(args).every(isSingle);
  const { columns, positions } = sideBySide(args, (cell) => isFlat || !isBlank(cell("exposures")));
  const gap = positions.findIndex((position, i) => position !== positions[0] + i);
  if (gap >= 0 || positions.length === 0) {
    throw new InputError(
      `exposures is blank for year ${Math.max(gap, 0) + 1}, but only the years after the last may be.`,
    );
  }
  const yearly = (values: Float64Array) => (year: number) => values[isFlat ? 0 : year];
  const schedule = {
    exposure: yearly(columns.exposures),
    pd: yearly(columns.pd),
    lgd: yearly(columns.lgd),
    rate: yearly(columns.rate),
  };
  const life = isFlat ? Infinity : positions.length;
  return elementwise({ years: yearsLeft(years, 0) }, (cut) =>
    expectedCreditLoss(schedule, Math.min(life, cut.years || positions.length)),
  );
}

/**
 * Expected credit loss (IFRS 9 provision) of each loan of a book, by stage, from lifetime PD curves by rating.
 * @customfunction ECL_BOOK ECL.BOOK
 * @param exposure What is owed today.
 * @param rating The loan's row of curves: its name, or its number if curves has no names.
 * @param lgd Loss given default.
 * @param rate Effective interest rate, compounded yearly.
 * @param maturity Remaining years.
 * @param stage 1 for the 12-month loss, 2 for the lifetime loss, or 3 for a loan in default.
 * @param curves Cumulative PDs as PD.CURVE gives them: ratings down the side, and years across the top.
 * @param repayment bullet (if omitted), linear or annuity.
 * @remarks ECL.LOAN of each loan, with the balance at the start of each year as that year's exposure. Between the years of
 * curves the hazard is constant, and after the last it stays as it was. Stage 3 gives exposure × lgd, and reads neither
 * rating nor maturity. For several scenarios, weight the results, not the curves' factors.
 * @example ECL.BOOK(1000, "B", 40%, 5%, 2, 2, {"B",2%,4.94%}, "linear") gives 12.9524
 */
export function eclBook(
  exposure: unknown[][],
  rating: unknown[][],
  lgd: unknown[][],
  rate: unknown[][],
  maturity: unknown[][],
  stage: unknown[][],
  curves: unknown[][],
  repayment?: unknown[][],
): unknown[][] {
  const onCurves = ratingOn(curves);
  // The rating is looked up only for a loan that needs it, since curves has no row for default.
  const anyCell = { allowed: "", read: (cell: unknown) => ({ cell }), hint: () => "" };
  const args = {
    exposure: nonNegative(exposure),
    rating: { cells: rating, kind: anyCell, fallback: undefined },
    lgd: fraction(lgd),
    rate: interestRate(rate),
    maturity: yearsLeft(maturity, 0),
    stage: spelled(STAGE_NAMES, stage),
    repayment: spelled(REPAYMENT_NAMES, repayment, REPAYMENTS[0]),
  };
  return elementwise(args, ({ exposure, rating: { cell }, lgd, rate, maturity, stage, repayment }) => {
    if (stage === "3") return exposure * lgd;
    if (maturity === 0)
      throw new InputError("maturity is 0 or blank, but a performing loan needs its remaining years.");
    const pds =
      onCurves.read(cell) ?? readCell("rating", { cells: [[cell]], kind: onCurves, fallback: undefined }, 0, 0);
    return performingLoss({ exposure, pds, lgd, rate, maturity, repayment }, stage === "1" ? 1 : maturity);
  });
}
