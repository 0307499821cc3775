// Worksheet functions that test PDs against the defaults that followed.
import { InputError } from "../../src/core/input-error";
import { checkpoint } from "../../src/core/time-limit";
import {
  areaUnderRoc,
  binomialPValue,
  hosmerLemeshow,
  jeffreysPValue,
  rocCurve,
  spiegelhalter,
  stabilityIndex,
} from "../../src/estimation/backtests";
import { nonNegative, singles, words } from "../cells/argument";
import { type CellError, isOmitted } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { abreast, sideBySide } from "../cells/rows";
import { readGrades } from "./grades";

const aucResult = words(["area", "curve"]);

const undefinedAs = (message: string): CellError => ({ code: "#VALUE!", message });

/**
 * Two p-values for each grade, binomial and Jeffreys. A small one says that the PD is too low.
 * @customfunction PD_BACKTEST PD.BACKTEST
 * @param pd The PD of each grade at the start of the year.
 * @param defaults Number of defaults in each grade during the year.
 * @param obligors Number of obligors in each grade at the start of the year; 1 for rows that are single loans.
 * @param rho Asset correlation, for all grades or for each; 0 if omitted.
 * @remarks The first is the probability of at least so many defaults under rho, with no approximation. The second
 * takes defaults to be independent, whatever rho is. A grade with no obligors is passed over. Source: ECB (2019),
 * 2.5.3.1.
 * @example PD.BACKTEST({3.07%;11.61%}, {3;20}, {47;95}) gives 0.174783
 */
export function pdBacktest(
  pd: unknown[][],
  defaults: unknown[][],
  obligors: unknown[][],
  rho?: unknown[][],
): unknown[][] {
  const { columns, spill } = readGrades(pd, defaults, obligors, rho);
  const pValues = [binomialPValue, jeffreysPValue].map((test) =>
    columns.pd.map((pd, i) => {
      checkpoint();
      return test({ pd, rho: columns.rho[i], obligors: columns.obligors[i] }, columns.defaults[i]);
    }),
  );
  return abreast(pValues.map(spill));
}

/**
 * Tests all PDs together. A row: Hosmer-Lemeshow statistic, its p-value, Spiegelhalter's z, its two-sided p-value.
 * @customfunction PD_CALIBRATION PD.CALIBRATION
 * @param pd The PD of each grade at the start of the year.
 * @param defaults Number of defaults in each grade during the year.
 * @param obligors Number of obligors in each grade at the start of the year; 1 for rows that are single loans.
 * @remarks Both tests take defaults to be independent, so they reject too often where defaults cluster.
 * Hosmer-Lemeshow has as many degrees of freedom as grades with obligors, as is right for PDs that were not fitted to
 * these defaults. Its p-value needs about five expected defaults in a row, so it does not hold for single loans;
 * Spiegelhalter's does. Source: Hosmer and Lemeshow (1980); Spiegelhalter (1986).
 * @example PD.CALIBRATION({1%;5%;20%}, {8;17;25}, {500;400;100}) gives 3.8544
 */
export function pdCalibration(pd: unknown[][], defaults: unknown[][], obligors: unknown[][]): unknown[][] {
  const { columns, positions } = readGrades(pd, defaults, obligors);
  const i = columns.pd.findIndex((pd, i) => (pd === 0 || pd === 1) && columns.defaults[i] !== pd * columns.obligors[i]);
  if (i >= 0) {
    throw new InputError(
      `pd in row ${positions[i] + 1} is ${columns.pd[i]}, which rules out the ${columns.defaults[i]} defaults observed there, so the statistic is infinite.`,
    );
  }
  const { statistic, pValue } = hosmerLemeshow(columns);
  const brier = spiegelhalter(columns);
  const noZ = undefinedAs("pd is 0, 50% or 1 in every row, so Spiegelhalter's z does not exist.");
  return [[statistic, pValue, brier?.statistic ?? noZ, brier?.pValue ?? noZ]];
}

/**
 * How well PDs rank the defaulters. A row: area under the ROC curve, its standard error, accuracy ratio.
 * @customfunction PD_AUC PD.AUC
 * @param pd The PD of each grade or loan, in any order.
 * @param defaults Number of defaults in each grade, or 1 for a loan that defaulted and 0 for one that did not.
 * @param obligors Number of obligors in each grade; 1 if omitted.
 * @param result area (if omitted), or curve for the points of the ROC curve: false alarm rate and hit rate.
 * @remarks The area is the probability that a defaulter has a higher PD than a survivor, with ties counted half. The
 * accuracy ratio, or Gini coefficient, is twice that less 1. Source: DeLong, DeLong and Clarke-Pearson (1988); ECB
 * (2019), 2.5.4.1.
 * @example PD.AUC({1%;2%;3%;4%}, {0;1;0;1}) gives 0.75
 */
export function pdAuc(
  pd: unknown[][],
  defaults: unknown[][],
  obligors?: unknown[][],
  result?: unknown[][],
): unknown[][] {
  const { columns } = readGrades(pd, defaults, isOmitted(obligors) ? [[1]] : obligors);
  if (singles({ result: aucResult(result, "area") }).result === "curve") return rocCurve(columns);
  const { auc, standardError } = areaUnderRoc(columns);
  const noError = undefinedAs("The standard error needs at least two defaults and two survivors.");
  return [[auc, standardError ?? noError, 2 * auc - 1]];
}

/**
 * Population stability index: how far the spread of obligors over the grades has moved.
 * @customfunction PD_PSI PD.PSI
 * @param before Number or share of obligors in each grade at the earlier date.
 * @param after The same at the later date.
 * @remarks The sum of (later share − earlier share) × ln(later share / earlier share). By custom, a value below 0.1 is
 * stable and one above 0.25 is not. A grade that is empty at both dates is passed over. One that is empty at only one
 * gives an error, as the index is then infinite. Source: ECB (2019), 2.6.4.2.
 * @example PD.PSI({50;30;20}, {40;30;30}) gives 0.062861
 */
export function pdPsi(before: unknown[][], after: unknown[][]): unknown[][] {
  const { columns, positions } = sideBySide(
    { before: nonNegative(before), after: nonNegative(after) },
    (cell) => !(isBlankOrZero(cell("before")) && isBlankOrZero(cell("after"))),
  );
  if (positions.length === 0) throw new InputError("before and after are blank, but must hold counts or shares.");
  for (const [name, values] of Object.entries(columns)) {
    const empty = values.indexOf(0);
    if (empty < 0) continue;
    throw new InputError(
      `${name} in row ${positions[empty] + 1} is 0, so the index is infinite. Merge that grade with a neighbour.`,
    );
  }
  return [[stabilityIndex(columns.before, columns.after)]];
}
