// Worksheet functions for a granular portfolio with contagion.
import { cascades } from "../../src/models/asymptotic/cascade";
import { openFraction, real } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { contagion, readOneFactorPortfolio } from "./arguments";

/**
 * Value at risk of a granular portfolio in which defaults spread to business partners.
 * @customfunction CASCADE_VAR CASCADE.VAR
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param contamination Probability that an obligor follows its defaulted partner into default.
 * @param linkedShare Share of obligors that depend on a partner; 1 if omitted.
 * @param rounds Rounds of contagion, up to 10,000; until it dies out if omitted.
 * @remarks Each round, defaults spread to partners. This is exact for one round; after that it assumes partners drawn
 * afresh each round, and a fixed chain, as in the simulation, loses more. A blank cell for rounds or linked_share may
 * arrive as 0, which means no contagion. Source: Wehrspohn (2003), Analytic loss distributions of heterogeneous
 * portfolios, Theorem 5.
 * @example CASCADE.VAR(0.999, {100;50}, {1%;3%}, 45%, 20%, 30%) gives 17.1252
 */
export function cascadeVar(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  contamination: unknown[][],
  linkedShare?: unknown[][],
  rounds?: unknown[][],
): unknown[][] {
  const lawUnder = cascades(readOneFactorPortfolio(exposure, pd, lgd, rho));
  return elementwise(
    { confidence: openFraction(confidence), ...contagion(contamination, linkedShare, rounds) },
    (values) => lawUnder(values).quantile(values.confidence),
  );
}

/**
 * Expected shortfall of a granular portfolio in which defaults spread to business partners.
 * @customfunction CASCADE_ES CASCADE.ES
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param contamination Probability that an obligor follows its defaulted partner into default.
 * @param linkedShare Share of obligors that depend on a partner; 1 if omitted.
 * @param rounds Rounds of contagion, up to 10,000; until it dies out if omitted.
 * @remarks Each round, defaults spread to partners. This is exact for one round; after that it assumes partners drawn
 * afresh each round, and a fixed chain, as in the simulation, loses more. A blank cell for rounds or linked_share may
 * arrive as 0, which means no contagion. Source: Wehrspohn (2003), Analytic loss distributions of heterogeneous
 * portfolios, Theorem 5.
 * @example CASCADE.ES(0.999, {100;50}, {1%;3%}, 45%, 20%, 30%) gives 20.3429
 */
export function cascadeEs(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  contamination: unknown[][],
  linkedShare?: unknown[][],
  rounds?: unknown[][],
): unknown[][] {
  const lawUnder = cascades(readOneFactorPortfolio(exposure, pd, lgd, rho));
  return elementwise(
    { confidence: openFraction(confidence), ...contagion(contamination, linkedShare, rounds) },
    (values) => lawUnder(values).shortfall(values.confidence),
  );
}

/**
 * Probability that a granular portfolio with contagion loses no more than the given amount.
 * @customfunction CASCADE_CDF CASCADE.CDF
 * @param loss Loss, in the unit of exposure.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param contamination Probability that an obligor follows its defaulted partner into default.
 * @param linkedShare Share of obligors that depend on a partner; 1 if omitted.
 * @param rounds Rounds of contagion, up to 10,000; until it dies out if omitted.
 * @remarks Each round, defaults spread to partners. This is exact for one round; after that it assumes partners drawn
 * afresh each round, and a fixed chain, as in the simulation, loses more. A blank cell for rounds or linked_share may
 * arrive as 0, which means no contagion. Source: Wehrspohn (2003), Analytic loss distributions of heterogeneous
 * portfolios, Theorem 5.
 * @example CASCADE.CDF(5, {100;50}, {1%;3%}, 45%, 20%, 30%) gives 0.938989
 */
export function cascadeCdf(
  loss: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  contamination: unknown[][],
  linkedShare?: unknown[][],
  rounds?: unknown[][],
): unknown[][] {
  const lawUnder = cascades(readOneFactorPortfolio(exposure, pd, lgd, rho));
  return elementwise({ loss: real(loss), ...contagion(contamination, linkedShare, rounds) }, (values) =>
    lawUnder(values).cdf(values.loss),
  );
}

/**
 * Density of the loss of a granular portfolio with contagion.
 * @customfunction CASCADE_PDF CASCADE.PDF
 * @param loss Loss, in the unit of exposure.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param contamination Probability that an obligor follows its defaulted partner into default.
 * @param linkedShare Share of obligors that depend on a partner; 1 if omitted.
 * @param rounds Rounds of contagion, up to 10,000; until it dies out if omitted.
 * @remarks Each round, defaults spread to partners. This is exact for one round; after that it assumes partners drawn
 * afresh each round, and a fixed chain, as in the simulation, loses more. A blank cell for rounds or linked_share may
 * arrive as 0, which means no contagion. Source: Wehrspohn (2003), Analytic loss distributions of heterogeneous
 * portfolios, Theorem 6.
 * @example CASCADE.PDF(5, {100;50}, {1%;3%}, 45%, 20%, 30%) gives 0.0250313
 */
export function cascadePdf(
  loss: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  contamination: unknown[][],
  linkedShare?: unknown[][],
  rounds?: unknown[][],
): unknown[][] {
  const lawUnder = cascades(readOneFactorPortfolio(exposure, pd, lgd, rho));
  return elementwise({ loss: real(loss), ...contagion(contamination, linkedShare, rounds) }, (values) =>
    lawUnder(values).pdf(values.loss),
  );
}
