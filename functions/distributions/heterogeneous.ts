// Worksheet functions for a granular portfolio whose rows differ.
import { granularityAddOn, lossVolatility } from "../../src/models/asymptotic/granularity";
import { contributions, heterogeneous, MEASURES } from "../../src/models/asymptotic/heterogeneous";
import { expectedLoss } from "../../src/models/asymptotic/one-factor-portfolio";
import { fraction, nonNegative, openFraction, real, singles, words } from "../cells/argument";
import { isOmitted } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { readRiskIndex } from "../cells/family";
import { spillPerConfidence } from "../cells/per-confidence";
import { portfolioRows } from "../cells/rows";
import { atLeastOne, portfolioColumns, readOneFactorPortfolio } from "./arguments";

/**
 * Value at risk of a granular portfolio whose rows differ in exposure, PD, LGD and correlation.
 * @customfunction HETERO_VAR HETERO.VAR
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks Each row is a pool of many small loans, and all share one factor. Expected loss is not subtracted.
 * HETERO.GA adds the risk of single names. Source: Wehrspohn (2003), Analytic loss distributions of heterogeneous
 * portfolios, Theorem 1.
 * @example HETERO.VAR(0.999, {100;50}, {1%;3%}, 45%, 20%) gives 13.0406
 */
export function heteroVar(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
): unknown[][] {
  const law = heterogeneous(
    readOneFactorPortfolio(exposure, pd, lgd, rho),
    readRiskIndex(family, parameters, "normal"),
  );
  return elementwise({ confidence: openFraction(confidence) }, (values) => law.quantile(values.confidence));
}

/**
 * Expected shortfall of a granular portfolio whose rows differ in exposure, PD, LGD and correlation.
 * @customfunction HETERO_ES HETERO.ES
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks Each row is a pool of many small loans, and all share one factor. Expected shortfall is VaR + E[(L −
 * VaR)⁺]/(1 − confidence), with expected loss not subtracted. Source: Wehrspohn (2003), Analytic loss distributions of
 * heterogeneous portfolios, Theorem 1.
 * @example HETERO.ES(0.999, {100;50}, {1%;3%}, 45%, 20%) gives 15.7831
 */
export function heteroEs(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
): unknown[][] {
  const law = heterogeneous(
    readOneFactorPortfolio(exposure, pd, lgd, rho),
    readRiskIndex(family, parameters, "normal"),
  );
  return elementwise({ confidence: openFraction(confidence) }, (values) => law.shortfall(values.confidence));
}

/**
 * Probability that a granular portfolio loses no more than the given amount.
 * @customfunction HETERO_CDF HETERO.CDF
 * @param loss Loss, in the unit of exposure.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks Each row is a pool of many small loans, and all share one factor. This is the inverse of HETERO.VAR.
 * Source: Wehrspohn (2003), Analytic loss distributions of heterogeneous portfolios, Theorem 2.
 * @example HETERO.CDF(5, {100;50}, {1%;3%}, 45%, 20%) gives 0.970952
 */
export function heteroCdf(
  loss: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
): unknown[][] {
  const law = heterogeneous(
    readOneFactorPortfolio(exposure, pd, lgd, rho),
    readRiskIndex(family, parameters, "normal"),
  );
  return elementwise({ loss: real(loss) }, (values) => law.cdf(values.loss));
}

/**
 * Density of the loss of a granular portfolio.
 * @customfunction HETERO_PDF HETERO.PDF
 * @param loss Loss, in the unit of exposure.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks Each row is a pool of many small loans, and all share one factor. High correlations give several peaks. A
 * loss that has a probability of its own gives an error. Source: Wehrspohn (2003), Analytic loss distributions of
 * heterogeneous portfolios, Theorem 2.
 * @example HETERO.PDF(5, {100;50}, {1%;3%}, 45%, 20%) gives 0.0144307
 */
export function heteroPdf(
  loss: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
): unknown[][] {
  const law = heterogeneous(
    readOneFactorPortfolio(exposure, pd, lgd, rho),
    readRiskIndex(family, parameters, "normal"),
  );
  return elementwise({ loss: real(loss) }, (values) => law.pdf(values.loss));
}

/**
 * Expected loss of a portfolio: the sum of exposure × PD × LGD.
 * @customfunction HETERO_EL HETERO.EL
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @remarks Expected loss depends on neither the correlation nor the family. HETERO.VAR less this is the economic
 * capital.
 * @example HETERO.EL({100;50}, {1%;3%}, 45%) gives 1.125
 */
export function heteroEl(exposure: unknown[][], pd: unknown[][], lgd: unknown[][]): unknown[][] {
  const { columns } = portfolioRows({ exposure: nonNegative(exposure), pd: fraction(pd), lgd: fraction(lgd) });
  return [[expectedLoss(columns)]];
}

/**
 * Standard deviation of the loss of a portfolio on one normal factor.
 * @customfunction HETERO_SD HETERO.SD
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param obligors Number of obligors in each row; infinitely many if omitted.
 * @remarks A row's exposure is split equally among its obligors: give 1 if each row is one loan. LGDs are taken as
 * fixed. Source: Wehrspohn (2002), footnote 273.
 * @example HETERO.SD({100;50}, {1%;3%}, 45%, 20%) gives 1.50035
 */
export function heteroSd(
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  obligors?: unknown[][],
): unknown[][] {
  const { columns } = portfolioRows({
    ...portfolioColumns(exposure, pd, lgd, rho),
    obligors: atLeastOne(isOmitted(obligors) ? null : obligors, Infinity),
  });
  return [[lossVolatility(columns, columns.obligors)]];
}

/**
 * Each row's contribution to the value at risk or the expected shortfall of a granular portfolio.
 * @customfunction HETERO_CONTRIB HETERO.CONTRIB
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param measure var (if omitted) or es.
 * @remarks The contributions sum to HETERO.VAR or HETERO.ES under a normal risk index, and include expected loss. The
 * result is laid out like the input, with empty text for a header and for rows with no exposure. Several confidences
 * give a column each. Source: Wehrspohn (2003), Analytic loss distributions of heterogeneous portfolios, Theorem 1.
 * @example HETERO.CONTRIB(0.999, {100;50}, {1%;3%}, 45%, 20%) gives 6.54864
 */
export function heteroContrib(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  measure?: unknown[][],
): unknown[][] {
  const rows = portfolioRows(portfolioColumns(exposure, pd, lgd, rho));
  const chosen = singles({ measure: words(MEASURES)(measure, "var") }).measure;
  return spillPerConfidence(confidence, rows, (level) => contributions(rows.columns, level, chosen));
}

/**
 * Granularity add-on: what single names add to HETERO.VAR, when each row is one obligor.
 * @customfunction HETERO_GA HETERO.GA
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @remarks A first-order approximation under a normal risk index, with fixed LGDs. It is good for a few hundred names
 * or more, and too high where a few loans dominate or rho is near 0: simulate such a book. It can be negative at a low
 * confidence.
 * @example HETERO.GA(0.999, {100;50}, {1%;3%}, 45%, 20%) gives 58.37
 */
export function heteroGa(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
): unknown[][] {
  const portfolio = readOneFactorPortfolio(exposure, pd, lgd, rho);
  return elementwise({ confidence: openFraction(confidence) }, (values) =>
    granularityAddOn(portfolio, values.confidence),
  );
}
