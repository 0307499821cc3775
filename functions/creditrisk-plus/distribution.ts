// Worksheet functions for the loss distribution of CreditRisk+, and its contributions.
import { capitalContributions, standardDeviation } from "../../src/models/creditrisk-plus/capital";
import { CreditRiskPlus } from "../../src/models/creditrisk-plus/distribution";
import { leaveOneOutCapital } from "../../src/models/creditrisk-plus/leave-one-out";
import { openFraction, real } from "../cells/argument";
import type { Cells } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { spillPerConfidence } from "../cells/per-confidence";
import { type PortfolioCells, readCapitalOptions, readSectorPortfolio } from "./arguments";

function readLaw(cells: PortfolioCells, options: Cells): CreditRiskPlus {
  return new CreditRiskPlus(readSectorPortfolio(cells).portfolio, readCapitalOptions(options));
}

/**
 * Loss of a loan book that is not exceeded with the given confidence (CreditRisk+).
 * @customfunction CRPLUS_VAR CRPLUS.VAR
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each loan.
 * @param pd Probability of default; 1 for a loan that has already defaulted.
 * @param lgd Loss given default.
 * @param sectors A column of weights for each sector, one weight for all loans, or a column of sector names.
 * @param sectorSd Standard deviation of each sector's factor, or one for all. With names: two columns, name and value.
 * @param sectorCorr Correlations between the sectors, as a matrix or one value; independent if omitted.
 * @param options Two columns of keys and values: loss_unit, lgd_factor_sd, lgd_min, lgd_max, variance, allocation.
 * @param pdSd Standard deviation of each loan's PD, from which the sectors' follow. Give 0 for sector_sd then.
 * @remarks Expected loss is not subtracted. What a loan's weights leave of 1 is idiosyncratic. With sector_corr, all
 * sectors are replaced by a single one that keeps the variance but not the shape, so an identity matrix gives a
 * slightly different result from none; the matrix follows the order of sector_sd, and a blank or 0 means none. With
 * pd_sd, a sector's volatility is the weighted sum of its loans' pd_sd over that of their PDs. Exposure
 * times LGD is rounded to the nearest loss_unit, at least one, and the PD is rescaled to keep the expected loss;
 * without that option the unit is fine enough for 0.1%. lgd_factor_sd puts a common factor of mean 1 on every LGD:
 * lognormal, or beta between lgd_min and lgd_max. lgd_sd is another name for it; give only one of the two. A loan can
 * default more than once in this model, so a small book's VaR can exceed its exposure. Desktop Excel sends a blank cell
 * as 0. Sources: CSFB (1997); Bürgisser and others (1999); Weißbach and von Lieres und Wilkau (2005), Theorem 2.1.
 * @example CRPLUS.VAR(0.999, {100;200;400}, {5%;2%;1%}, 50%, 1, 0.8) gives 250
 */
export function crplusVar(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  sectors: unknown[][],
  sectorSd: unknown[][],
  sectorCorr?: unknown[][],
  options?: unknown[][],
  pdSd?: unknown[][],
): unknown[][] {
  const law = readLaw({ exposure, pd, lgd, sectors, sectorSd, sectorCorr, pdSd }, options);
  return elementwise({ confidence: openFraction(confidence) }, ({ confidence }) => law.tail(confidence).var);
}

/**
 * Expected shortfall of a loan book: its mean loss in the worst cases (CreditRisk+).
 * @customfunction CRPLUS_ES CRPLUS.ES
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each loan.
 * @param pd Probability of default; 1 for a loan that has already defaulted.
 * @param lgd Loss given default.
 * @param sectors A column of weights for each sector, one weight for all loans, or a column of sector names.
 * @param sectorSd Standard deviation of each sector's factor, or one for all. With names: two columns, name and value.
 * @param sectorCorr Correlations between the sectors, as a matrix or one value; independent if omitted.
 * @param options Two columns of keys and values: loss_unit, lgd_factor_sd, lgd_min, lgd_max, variance, allocation.
 * @param pdSd Standard deviation of each loan's PD, from which the sectors' follow. Give 0 for sector_sd then.
 * @remarks This is VaR + E[(loss − VaR)⁺]/(1 − confidence). CRPLUS.VAR describes the book and the options. Source:
 * Weißbach and von Lieres und Wilkau (2005), Theorem 2.1.
 * @example CRPLUS.ES(0.999, {100;200;400}, {5%;2%;1%}, 50%, 1, 0.8) gives 283.656
 */
export function crplusEs(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  sectors: unknown[][],
  sectorSd: unknown[][],
  sectorCorr?: unknown[][],
  options?: unknown[][],
  pdSd?: unknown[][],
): unknown[][] {
  const law = readLaw({ exposure, pd, lgd, sectors, sectorSd, sectorCorr, pdSd }, options);
  return elementwise({ confidence: openFraction(confidence) }, ({ confidence }) => law.tail(confidence).es);
}

/**
 * Economic capital of a loan book: value at risk less expected loss (CreditRisk+).
 * @customfunction CRPLUS_EC CRPLUS.EC
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each loan.
 * @param pd Probability of default; 1 for a loan that has already defaulted.
 * @param lgd Loss given default.
 * @param sectors A column of weights for each sector, one weight for all loans, or a column of sector names.
 * @param sectorSd Standard deviation of each sector's factor, or one for all. With names: two columns, name and value.
 * @param sectorCorr Correlations between the sectors, as a matrix or one value; independent if omitted.
 * @param options Two columns of keys and values: loss_unit, lgd_factor_sd, lgd_min, lgd_max, variance, allocation.
 * @param pdSd Standard deviation of each loan's PD, from which the sectors' follow. Give 0 for sector_sd then.
 * @remarks The expected loss includes that of defaulted loans, which need capital only where lgd_factor_sd is given.
 * CRPLUS.VAR describes the book and the options. Source: Weißbach and von Lieres und Wilkau (2005), Corollary 2.1.
 * @example CRPLUS.EC(0.999, {100;200;400}, {5%;2%;1%}, 50%, 1, 0.8) gives 243.5
 */
export function crplusEc(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  sectors: unknown[][],
  sectorSd: unknown[][],
  sectorCorr?: unknown[][],
  options?: unknown[][],
  pdSd?: unknown[][],
): unknown[][] {
  const law = readLaw({ exposure, pd, lgd, sectors, sectorSd, sectorCorr, pdSd }, options);
  return elementwise({ confidence: openFraction(confidence) }, ({ confidence }) => law.tail(confidence).var - law.mean);
}

/**
 * Probability that the loss of a loan book is at most the given amount (CreditRisk+).
 * @customfunction CRPLUS_CDF CRPLUS.CDF
 * @param loss An amount, in the unit of the exposures.
 * @param exposure Exposure of each loan.
 * @param pd Probability of default; 1 for a loan that has already defaulted.
 * @param lgd Loss given default.
 * @param sectors A column of weights for each sector, one weight for all loans, or a column of sector names.
 * @param sectorSd Standard deviation of each sector's factor, or one for all. With names: two columns, name and value.
 * @param sectorCorr Correlations between the sectors, as a matrix or one value; independent if omitted.
 * @param options Two columns of keys and values: loss_unit, lgd_factor_sd, lgd_min, lgd_max, variance, allocation.
 * @param pdSd Standard deviation of each loan's PD, from which the sectors' follow. Give 0 for sector_sd then.
 * @remarks Without lgd_factor_sd the CDF rises in steps, so give a loss_unit if it matters on which side of a step the
 * loss falls. CRPLUS.VAR describes the book and the options. Source: Weißbach and von Lieres und Wilkau (2005),
 * equation 6.
 * @example CRPLUS.CDF(100, {100;200;400}, {5%;2%;1%}, 50%, 1, 0.8) gives 0.988255
 */
export function crplusCdf(
  loss: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  sectors: unknown[][],
  sectorSd: unknown[][],
  sectorCorr?: unknown[][],
  options?: unknown[][],
  pdSd?: unknown[][],
): unknown[][] {
  const law = readLaw({ exposure, pd, lgd, sectors, sectorSd, sectorCorr, pdSd }, options);
  return elementwise({ loss: real(loss) }, ({ loss }) => law.cdf(loss));
}

/**
 * Standard deviation of the loss of a loan book (CreditRisk+).
 * @customfunction CRPLUS_SD CRPLUS.SD
 * @param exposure Exposure of each loan.
 * @param pd Probability of default; 1 for a loan that has already defaulted.
 * @param lgd Loss given default.
 * @param sectors A column of weights for each sector, one weight for all loans, or a column of sector names.
 * @param sectorSd Standard deviation of each sector's factor, or one for all. With names: two columns, name and value.
 * @param sectorCorr Correlations between the sectors, as a matrix or one value; independent if omitted.
 * @param options Two columns of keys and values: loss_unit, lgd_factor_sd, lgd_min, lgd_max, variance, allocation.
 * @param pdSd Standard deviation of each loan's PD, from which the sectors' follow. Give 0 for sector_sd then.
 * @remarks The option variance is poisson, which is that of the distribution, or bernoulli, under which a loan defaults
 * at most once. Nothing is rounded to the loss unit. CRPLUS.VAR describes the book and the other options. Source:
 * Weißbach and von Lieres und Wilkau (2005), equations 8 and 9.
 * @example CRPLUS.SD({100;200;400}, {5%;2%;1%}, 50%, 1, 0.8) gives 27.4233
 */
export function crplusSd(
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  sectors: unknown[][],
  sectorSd: unknown[][],
  sectorCorr?: unknown[][],
  options?: unknown[][],
  pdSd?: unknown[][],
): unknown[][] {
  const { portfolio } = readSectorPortfolio({ exposure, pd, lgd, sectors, sectorSd, sectorCorr, pdSd });
  return [[standardDeviation(portfolio, readCapitalOptions(options))]];
}

/**
 * Each loan's part of the economic capital, by its share of the variance (CreditRisk+).
 * @customfunction CRPLUS_CONTRIB CRPLUS.CONTRIB
 * @param confidence Confidence level, such as 99.9%.
 * @param exposure Exposure of each loan.
 * @param pd Probability of default; 1 for a loan that has already defaulted.
 * @param lgd Loss given default.
 * @param sectors A column of weights for each sector, one weight for all loans, or a column of sector names.
 * @param sectorSd Standard deviation of each sector's factor, or one for all. With names: two columns, name and value.
 * @param sectorCorr Correlations between the sectors, as a matrix or one value; independent if omitted.
 * @param options Two columns of keys and values: loss_unit, lgd_factor_sd, lgd_min, lgd_max, variance, allocation.
 * @param pdSd Standard deviation of each loan's PD, from which the sectors' follow. Give 0 for sector_sd then.
 * @remarks The result sums to CRPLUS.EC, with a column for each confidence level. The option allocation is joint,
 * two-stage or leave-one-out. The last gives the book's capital less that of the book without the loan, which does not
 * sum to CRPLUS.EC, for up to 1,000 rows. In two stages the performing loans share the capital that they would need alone, and the defaulted loans
 * share the rest by expected loss. CRPLUS.VAR describes the book and the other options. Source: Weißbach and von Lieres
 * und Wilkau (2005), equations 11 to 14 and Remark 1.
 * @example CRPLUS.CONTRIB(0.999, {100;200;400}, {5%;2%;1%}, 50%, 1, 0.8) gives 43.8406
 */
export function crplusContrib(
  confidence: unknown[][],
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  sectors: unknown[][],
  sectorSd: unknown[][],
  sectorCorr?: unknown[][],
  options?: unknown[][],
  pdSd?: unknown[][],
): unknown[][] {
  const { portfolio, rows } = readSectorPortfolio({ exposure, pd, lgd, sectors, sectorSd, sectorCorr, pdSd });
  const settings = readCapitalOptions(options);
  const allocate = settings.leavesOneOut ? leaveOneOutCapital : capitalContributions;
  return spillPerConfidence(confidence, rows, (level) => allocate(portfolio, settings, level));
}
