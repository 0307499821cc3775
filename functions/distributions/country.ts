// Worksheet functions for a large pool with country risk.
import { withCountryRisk } from "../../src/models/asymptotic/country";
import { openFraction, real } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { country, inMoney, pool } from "./arguments";

/**
 * Loss of a large pool with country risk that is not exceeded with the given confidence.
 * @customfunction COUNTRY_QUANTILE COUNTRY.QUANTILE
 * @param confidence Confidence level, such as 99.9%.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param foreignShare Share of the pool that lives in the foreign country.
 * @param countryPd Probability that the country stops all payments.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks When the country stops payments, which is independent of the factor, all obligors there default together.
 * The quantile leaps to about the foreign share as the confidence passes 1 − country_pd; COUNTRY.ES is steadier there.
 * Source: Wehrspohn (2003), Analytic loss distributions of heterogeneous portfolios, Theorem 3.
 * @example COUNTRY.QUANTILE(0.999, 1%, 20%, 10%, 0.5%) gives 0.149427
 */
export function countryQuantile(
  confidence: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  foreignShare: unknown[][],
  countryPd: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  return elementwise(
    { confidence: openFraction(confidence), ...pool(pd, rho, lgd, exposure), ...country(foreignShare, countryPd) },
    (values) => inMoney(withCountryRisk(values), values).quantile(values.confidence),
  );
}

/**
 * Expected shortfall of a large pool with country risk.
 * @customfunction COUNTRY_ES COUNTRY.ES
 * @param confidence Confidence level, such as 99.9%.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param foreignShare Share of the pool that lives in the foreign country.
 * @param countryPd Probability that the country stops all payments.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks When the country stops payments, which is independent of the factor, all obligors there default together.
 * Expected shortfall is VaR + E[(L − VaR)⁺]/(1 − confidence), with expected loss not subtracted. Source: Wehrspohn
 * (2003), Analytic loss distributions of heterogeneous portfolios, Theorem 3.
 * @example COUNTRY.ES(0.999, 1%, 20%, 10%, 0.5%) gives 0.184234
 */
export function countryEs(
  confidence: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  foreignShare: unknown[][],
  countryPd: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  return elementwise(
    { confidence: openFraction(confidence), ...pool(pd, rho, lgd, exposure), ...country(foreignShare, countryPd) },
    (values) => inMoney(withCountryRisk(values), values).shortfall(values.confidence),
  );
}

/**
 * Probability that a large pool with country risk loses no more than the given amount.
 * @customfunction COUNTRY_CDF COUNTRY.CDF
 * @param loss Loss, in the unit of exposure.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param foreignShare Share of the pool that lives in the foreign country.
 * @param countryPd Probability that the country stops all payments.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks When the country stops payments, which is independent of the factor, all obligors there default together.
 * pd is an obligor's own, without the country's risk. Source: Wehrspohn (2003), Analytic loss distributions of
 * heterogeneous portfolios, Theorem 3.
 * @example COUNTRY.CDF(12%, 1%, 20%, 10%, 0.5%) gives 0.997245
 */
export function countryCdf(
  loss: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  foreignShare: unknown[][],
  countryPd: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  return elementwise(
    { loss: real(loss), ...pool(pd, rho, lgd, exposure), ...country(foreignShare, countryPd) },
    (values) => inMoney(withCountryRisk(values), values).cdf(values.loss),
  );
}

/**
 * Density of the loss of a large pool with country risk.
 * @customfunction COUNTRY_PDF COUNTRY.PDF
 * @param loss Loss, in the unit of exposure.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param foreignShare Share of the pool that lives in the foreign country.
 * @param countryPd Probability that the country stops all payments.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks When the country stops payments, which is independent of the factor, all obligors there default together.
 * That gives a second peak just above the foreign share. A loss that has a probability of its own gives an error.
 * Source: Wehrspohn (2003), Analytic loss distributions of heterogeneous portfolios, Theorem 4.
 * @example COUNTRY.PDF(12%, 1%, 20%, 10%, 0.5%) gives 0.10964
 */
export function countryPdf(
  loss: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  foreignShare: unknown[][],
  countryPd: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  return elementwise(
    { loss: real(loss), ...pool(pd, rho, lgd, exposure), ...country(foreignShare, countryPd) },
    (values) => inMoney(withCountryRisk(values), values).pdf(values.loss),
  );
}
