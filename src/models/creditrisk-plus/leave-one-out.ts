// Each row's capital as the book's less that of the book without it (Weißbach and von Lieres und Wilkau 2005, Remark 1).
import { InputError } from "../../core/input-error";
import { checkpoint } from "../../core/time-limit";
import { countText } from "../../core/wording";
import { CreditRiskPlus, type DistributionOptions } from "./distribution";
import type { SectorPortfolio } from "./sector-portfolio";

/** Each row takes a distribution of its own. */
const MAX_ROWS = 1000;

/** VaR less expected loss. The parts do not add up to the book's. The sectors keep their volatilities. */
export function leaveOneOutCapital(
  portfolio: SectorPortfolio,
  options: DistributionOptions,
  confidence: number,
): Float64Array {
  const { severity, pd } = portfolio;
  if (pd.length > MAX_ROWS) {
    throw new InputError(
      `exposure has ${countText(pd.length)} rows, but the limit for leave-one-out is ${countText(MAX_ROWS)}.`,
    );
  }
  const whole = new CreditRiskPlus(portfolio, options);
  const { var: valueAtRisk, unit } = whole.tail(confidence);
  // All books are banded alike, so that the error of banding cancels in the differences.
  const alike = { ...options, sharedUnit: options.lossUnit === undefined && unit > 0 ? unit : undefined };
  return severity.map((size, row) => {
    checkpoint();
    if (size * pd[row] === 0) return 0;
    const rest = new CreditRiskPlus({ ...portfolio, severity: severity.with(row, 0) }, alike);
    return valueAtRisk - whole.mean - (rest.tail(confidence).var - rest.mean);
  });
}
