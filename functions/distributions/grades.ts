// What a coarse rating scale does to value at risk.
import { wholeNumbers } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { heterogeneous } from "../../src/models/asymptotic/heterogeneous";
import { gradedPds, SPACINGS } from "../../src/models/asymptotic/rating-grades";
import { fraction, numbers, openFraction, words } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { portfolioRows } from "../cells/rows";
import { portfolioColumns } from "./arguments";

const MAX_GRADES = 10_000;

/**
 * Relative error in the VaR of a granular book when each PD is replaced by the mean PD of its rating grade.
 * @customfunction HETERO_GRADEERROR HETERO.GRADEERROR
 * @param confidence Confidence level, such as 99.9%.
 * @param grades Number of rating grades; a range gives the error for each.
 * @param exposure Exposure of each row.
 * @param pd True probability of default.
 * @param lgd Loss given default.
 * @param rho Asset correlation.
 * @param split PD up to which half of the grades lie, as for an investment grade; none if omitted or 0.
 * @param spacing equal (if omitted) for grades of equal width in the PD, or log for equal ratios.
 * @remarks The result is HETERO.VAR at the grades' PDs over HETERO.VAR at the true ones, less 1. The grades run from the
 * lowest PD to the highest, and every row counts the same in its grade's mean. Defaulted rows keep their PD. Source:
 * Wehrspohn (2002), I.B.4, Figure 2.
 * @example HETERO.GRADEERROR(99%, 2, {600;200;50;10}, {0.1%;1%;4%;20%}, 45%, 20%) gives 1.6849
 */
export function heteroGradeError(
  confidence: unknown[][],
  grades: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  split?: unknown[][],
  spacing?: unknown[][],
): unknown[][] {
  const book = portfolioRows(portfolioColumns(exposure, pd, lgd, rho)).columns;
  return elementwise(
    {
      confidence: openFraction(confidence),
      grades: numbers(wholeNumbers(1, MAX_GRADES))(grades),
      split: fraction(split, 0),
      spacing: words(SPACINGS)(spacing, "equal"),
    },
    (scale) => {
      const exact = heterogeneous(book).quantile(scale.confidence);
      if (exact === 0) throw new InputError("exposure, pd and lgd give a VaR of 0, which has no relative error.");
      return heterogeneous({ ...book, pd: gradedPds(book.pd, scale) }).quantile(scale.confidence) / exact - 1;
    },
  );
}
