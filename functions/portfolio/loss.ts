// Worksheet functions for the loss of a finite book, by the exact engine.
import { openFraction, real, singles, words } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { spillPerConfidence } from "../cells/per-confidence";
import { exactLoss } from "./arguments";

const measureName = words(["es", "var", "sd", "marginal"] as const);

/**
 * Value at risk of a finite loan book with sectors, computed exactly with no sampling.
 * @customfunction PORTFOLIO_VAR PORTFOLIO.VAR
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row. 1 means already in default.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param sector Sector of each row. If omitted, all rows share one factor.
 * @param sectorCorr Correlation between the sectors' factors: one number, or a matrix with names across the top and down the side.
 * @param lgdSd Standard deviation of each row's beta-distributed LGD; 0 if omitted.
 * @param loans Number of equal loans that each row stands for; 1 if omitted, blank or 0.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param client Client of each row. Rows of one client default together. Blank or 0 means a client of its own.
 * @remarks The smallest loss whose probability of not being exceeded reaches the confidence, with expected loss not
 * subtracted. The model is the multi-factor Gaussian copula of the pane, or that of another risk index, and the
 * figure includes name and sector concentration. Calls on one book share one computation. Where the accuracy cannot
 * be reached, the result is an error that says so.
 * @example PORTFOLIO.VAR(0.999, {100;60;40}, {1%;2%;5%}, 50%, 20%) gives 70
 */
export function portfolioVar(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  sector?: unknown[][],
  sectorCorr?: unknown[][],
  lgdSd?: unknown[][],
  loans?: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
  client?: unknown[][],
): unknown[][] {
  const { law } = exactLoss(exposure, pd, lgd, rho, sector, sectorCorr, lgdSd, loans, family, parameters, client);
  return elementwise({ confidence: openFraction(confidence) }, (values) => law.quantile(values.confidence));
}

/**
 * Expected shortfall of a finite loan book with sectors, computed exactly with no sampling.
 * @customfunction PORTFOLIO_ES PORTFOLIO.ES
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row. 1 means already in default.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param sector Sector of each row. If omitted, all rows share one factor.
 * @param sectorCorr Correlation between the sectors' factors: one number, or a matrix with names across the top and down the side.
 * @param lgdSd Standard deviation of each row's beta-distributed LGD; 0 if omitted.
 * @param loans Number of equal loans that each row stands for; 1 if omitted, blank or 0.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param client Client of each row. Rows of one client default together. Blank or 0 means a client of its own.
 * @remarks Expected shortfall is VaR + E[(L − VaR)⁺]/(1 − confidence), with expected loss not subtracted. The model
 * is that of PORTFOLIO.VAR.
 * @example PORTFOLIO.ES(0.999, {100;60;40}, {1%;2%;5%}, 50%, 20%) gives 78.6257
 */
export function portfolioEs(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  sector?: unknown[][],
  sectorCorr?: unknown[][],
  lgdSd?: unknown[][],
  loans?: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
  client?: unknown[][],
): unknown[][] {
  const { law } = exactLoss(exposure, pd, lgd, rho, sector, sectorCorr, lgdSd, loans, family, parameters, client);
  return elementwise({ confidence: openFraction(confidence) }, (values) => law.shortfall(values.confidence));
}

/**
 * Economic capital of a finite loan book with sectors: its exact VaR less its expected loss.
 * @customfunction PORTFOLIO_EC PORTFOLIO.EC
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row. 1 means already in default.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param sector Sector of each row. If omitted, all rows share one factor.
 * @param sectorCorr Correlation between the sectors' factors: one number, or a matrix with names across the top and down the side.
 * @param lgdSd Standard deviation of each row's beta-distributed LGD; 0 if omitted.
 * @param loans Number of equal loans that each row stands for; 1 if omitted, blank or 0.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param client Client of each row. Rows of one client default together. Blank or 0 means a client of its own.
 * @remarks The unexpected loss at this confidence, in the model of PORTFOLIO.VAR. The pane's capital is ES less
 * expected loss, unless its setting “Capital from” is VaR.
 * @example PORTFOLIO.EC(0.999, {100;60;40}, {1%;2%;5%}, 50%, 20%) gives 67.9
 */
export function portfolioEc(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  sector?: unknown[][],
  sectorCorr?: unknown[][],
  lgdSd?: unknown[][],
  loans?: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
  client?: unknown[][],
): unknown[][] {
  const { law } = exactLoss(exposure, pd, lgd, rho, sector, sectorCorr, lgdSd, loans, family, parameters, client);
  return elementwise({ confidence: openFraction(confidence) }, (values) => law.quantile(values.confidence) - law.mean);
}

/**
 * Probability that a finite loan book with sectors loses no more than the given amount.
 * @customfunction PORTFOLIO_CDF PORTFOLIO.CDF
 * @param loss Loss, in the unit of exposure.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row. 1 means already in default.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param sector Sector of each row. If omitted, all rows share one factor.
 * @param sectorCorr Correlation between the sectors' factors: one number, or a matrix with names across the top and down the side.
 * @param lgdSd Standard deviation of each row's beta-distributed LGD; 0 if omitted.
 * @param loans Number of equal loans that each row stands for; 1 if omitted, blank or 0.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param client Client of each row. Rows of one client default together. Blank or 0 means a client of its own.
 * @remarks The model is that of PORTFOLIO.VAR.
 * @example PORTFOLIO.CDF(25, {100;60;40}, {1%;2%;5%}, 50%, 20%) gives 0.970607
 */
export function portfolioCdf(
  loss: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  sector?: unknown[][],
  sectorCorr?: unknown[][],
  lgdSd?: unknown[][],
  loans?: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
  client?: unknown[][],
): unknown[][] {
  const { law } = exactLoss(exposure, pd, lgd, rho, sector, sectorCorr, lgdSd, loans, family, parameters, client);
  return elementwise({ loss: real(loss) }, (values) => law.cdf(values.loss));
}

/**
 * Standard deviation of the loss of a finite loan book with sectors.
 * @customfunction PORTFOLIO_SD PORTFOLIO.SD
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row. 1 means already in default.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param sector Sector of each row. If omitted, all rows share one factor.
 * @param sectorCorr Correlation between the sectors' factors: one number, or a matrix with names across the top and down the side.
 * @param lgdSd Standard deviation of each row's beta-distributed LGD; 0 if omitted.
 * @param loans Number of equal loans that each row stands for; 1 if omitted, blank or 0.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param client Client of each row. Rows of one client default together. Blank or 0 means a client of its own.
 * @remarks Also called unexpected loss, or loss volatility. The model is that of PORTFOLIO.VAR.
 * @example PORTFOLIO.SD({100;60;40}, {1%;2%;5%}, 50%, 20%) gives 8.11375
 */
export function portfolioSd(
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  sector?: unknown[][],
  sectorCorr?: unknown[][],
  lgdSd?: unknown[][],
  loans?: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
  client?: unknown[][],
): unknown[][] {
  const { law } = exactLoss(exposure, pd, lgd, rho, sector, sectorCorr, lgdSd, loans, family, parameters, client);
  return [[law.sd]];
}

/**
 * Each row's exact Euler contribution to the ES, VaR or standard deviation of a finite loan book.
 * @customfunction PORTFOLIO_CONTRIB PORTFOLIO.CONTRIB
 * @param confidence Confidence level, such as 99.9%.
 * @param measure es, var, sd or marginal.
 * @param exposure Exposure of each row: a column, a row, or one value for all.
 * @param pd Probability of default of each row. 1 means already in default.
 * @param lgd Loss given default of each row.
 * @param rho Asset correlation of each row.
 * @param sector Sector of each row. If omitted, all rows share one factor.
 * @param sectorCorr Correlation between the sectors' factors: one number, or a matrix with names across the top and down the side.
 * @param lgdSd Standard deviation of each row's beta-distributed LGD; 0 if omitted.
 * @param loans Number of equal loans that each row stands for; 1 if omitted, blank or 0.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param client Client of each row. Rows of one client default together. Blank or 0 means a client of its own.
 * @remarks The contributions sum to the portfolio's figure, and include each row's expected loss. Those to VaR are
 * mean losses given that the portfolio loses exactly VaR, so in a small book they jump with the confidence; those to
 * ES are steady. marginal is VaR less VaR without the row, scaled to sum to VaR. Source: Tasche (2008); Wehrspohn
 * (2002), I.E.3.
 * @example PORTFOLIO.CONTRIB(0.999, "es", {100;60;40}, {1%;2%;5%}, 50%, 20%) gives 50.0000
 */
export function portfolioContrib(
  confidence: unknown[][],
  measure: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  rho: unknown[][],
  sector?: unknown[][],
  sectorCorr?: unknown[][],
  lgdSd?: unknown[][],
  loans?: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
  client?: unknown[][],
): unknown[][] {
  const chosen = singles({ measure: measureName(measure) }).measure;
  const { law, rows } = exactLoss(exposure, pd, lgd, rho, sector, sectorCorr, lgdSd, loans, family, parameters, client);
  return spillPerConfidence(confidence, rows, (level) => law.contributions(level, chosen));
}
