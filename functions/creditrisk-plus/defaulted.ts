// Worksheet functions for the risk in loans that have already defaulted.
import { SIGNED_FRACTION } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { fitProvisionChanges, type ProvisionChanges, provisionVar } from "../../src/models/creditrisk-plus/provisions";
import { sum } from "../../src/numerics/sums";
import { fraction, nonNegative, numbers, openFraction, singles } from "../cells/argument";
import { type Cells, isOmitted } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { readObservations } from "../cells/observations";
import { spillPerConfidence } from "../cells/per-confidence";
import { portfolioRows } from "../cells/rows";

const change = numbers(SIGNED_FRACTION);

function readChanges(mean: Cells, sd: Cells, rho: Cells): ProvisionChanges {
  return singles({ mean: change(mean), sd: fraction(sd), rho: fraction(rho) });
}

/**
 * Rise in the provisions on defaulted loans that is not exceeded in a year with the given confidence.
 * @customfunction NPL_VAR NPL.VAR
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each defaulted loan.
 * @param mean Mean yearly change in a provision, as a share of the exposure.
 * @param sd Standard deviation of that change.
 * @param rho Correlation between the changes of any two loans.
 * @remarks The changes are normal, and the expected change is not subtracted. NPL.FIT estimates the three parameters.
 * Source: Weißbach and von Lieres und Wilkau (2005), equations 26 and 27.
 * @example NPL.VAR(0.999, {100;200;400}, 1%, 13%, 25%) gives 219.576
 */
export function nplVar(
  confidence: unknown[][],
  exposure: unknown[][],
  mean: unknown[][],
  sd: unknown[][],
  rho: unknown[][],
): unknown[][] {
  const { columns } = portfolioRows({ exposure: nonNegative(exposure) });
  const changes = readChanges(mean, sd, rho);
  return elementwise({ confidence: openFraction(confidence) }, ({ confidence }) =>
    provisionVar(columns.exposure, changes, confidence),
  );
}

/**
 * Each defaulted loan's part of NPL.VAR, in proportion to its exposure, or to exposure times LGD.
 * @customfunction NPL_CONTRIB NPL.CONTRIB
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each defaulted loan.
 * @param mean Mean yearly change in a provision, as a share of the exposure.
 * @param sd Standard deviation of that change.
 * @param rho Correlation between the changes of any two loans.
 * @param lgd Loss given default of each loan, to share by expected loss; by exposure alone if omitted.
 * @remarks The result sums to NPL.VAR, with a column for each confidence level. Source: Weißbach and von Lieres und
 * Wilkau (2005), equation 28 and the sentence after it.
 * @example NPL.CONTRIB(0.999, {100;200;400}, 1%, 13%, 25%) gives 31.368
 */
export function nplContrib(
  confidence: unknown[][],
  exposure: unknown[][],
  mean: unknown[][],
  sd: unknown[][],
  rho: unknown[][],
  lgd?: unknown[][],
): unknown[][] {
  const rows = portfolioRows({ exposure: nonNegative(exposure), lgd: fraction(isOmitted(lgd) ? [[1]] : lgd) });
  const changes = readChanges(mean, sd, rho);
  const amounts = rows.columns.exposure;
  const weights = amounts.map((amount, row) => amount * rows.columns.lgd[row]);
  if (weights.length > 0 && sum(weights) === 0) throw new InputError("lgd is 0 throughout, which gives no shares.");
  return spillPerConfidence(confidence, rows, (level) => {
    const perUnit = provisionVar(amounts, changes, level) / sum(weights);
    return weights.map((weight) => weight * perUnit);
  });
}

/**
 * Mean, standard deviation and correlation of the yearly changes in provisions, in a row.
 * @customfunction NPL_FIT NPL.FIT
 * @param changes Change in each provision as a share of the exposure, with a row for each year and a column for each loan.
 * @remarks Leave a year blank in which a loan was not held, and pass the range as IF(x="","",x): desktop Excel sends a
 * blank cell as 0, which is a year with no change. A provision that never changed counts in the mean and the standard
 * deviation, but has no correlation. With n loans a year the estimate of the variance is too low by about 1/n. The correlation can come out below 0; give NPL.VAR 0 then.
 * Source: Weißbach and von Lieres und Wilkau (2005), equations 23 to 25.
 * @example NPL.FIT({2%,5%,-1%;-4%,1%,-3%;6%,3%,8%;1%,-2%,2%}) gives 0.015
 */
export function nplFit(changes: unknown[][]): unknown[][] {
  const { mean, sd, rho } = fitProvisionChanges(readObservations("changes", changes, NaN));
  return [[mean, sd, rho]];
}
