// Worksheet functions that compare models of the default rate at the same mean and standard deviation.
import { RATE_MODELS, rateLaw, tailAgreement } from "../../src/models/asymptotic/compare";
import { matchPool, negativeBinomialQuantile } from "../../src/models/creditrisk-plus/negative-binomial";
import { fraction, nonNegative, openFraction, positiveCount, words } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { rowPerCase } from "../cells/row-per-case";

const rateModel = words(RATE_MODELS);

/**
 * CreditRisk+ matched to a Vasicek pool, in a row: sd, α, β and the quantile of the default rate.
 * @customfunction CRPLUS_MATCH CRPLUS.MATCH
 * @param confidence Confidence level, such as 99.98%.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param obligors Number of equal loans.
 * @remarks The number of defaults is negative binomial, with shape α and scale β chosen to give the default rate the
 * mean and the sd of the Vasicek law. Set the quantile beside VASICEK.QUANTILE. Several cases spill a row each.
 * Source: Bluhm, Overbeck and Wagner (2001), Table A.
 * @example CRPLUS.MATCH(0.9998, 1%, 20%, 20000) gives 0.015457
 */
export function crplusMatch(
  confidence: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  obligors: unknown[][],
): unknown[][] {
  return rowPerCase(
    { confidence: openFraction(confidence), pd: fraction(pd), rho: fraction(rho), obligors: positiveCount(obligors) },
    ({ confidence, obligors, ...pool }) => {
      const law = matchPool(pool, obligors);
      return [law.sd, law.alpha, law.beta, negativeBinomialQuantile(law, confidence) / obligors];
    },
  );
}

/**
 * Quantile of a large pool's default rate in one of three models, at a given mean and standard deviation.
 * @customfunction COMPARE_QUANTILE COMPARE.QUANTILE
 * @param confidence Confidence level, such as 99.9%.
 * @param pd Mean default rate.
 * @param sd Standard deviation of the default rate.
 * @param model vasicek (asset values), logit (CreditPortfolioView) or gamma (CreditRisk+).
 * @remarks A row of models against a column of confidence levels spills a table. The gamma law is not bounded by 1.
 * Source: Wehrspohn (2002), II.A.4.
 * @example COMPARE.QUANTILE(0.999, 1.16%, 0.9%, "logit") gives 0.074983
 */
export function compareQuantile(
  confidence: unknown[][],
  pd: unknown[][],
  sd: unknown[][],
  model: unknown[][],
): unknown[][] {
  return elementwise(
    { confidence: openFraction(confidence), pd: fraction(pd), sd: nonNegative(sd), model: rateModel(model) },
    (pool) => rateLaw(pool.model, pool).quantile(pool.confidence),
  );
}

/**
 * Expected shortfall of a large pool's default rate in one of three models, at a given mean and standard deviation.
 * @customfunction COMPARE_ES COMPARE.ES
 * @param confidence Confidence level, such as 99.9%.
 * @param pd Mean default rate.
 * @param sd Standard deviation of the default rate.
 * @param model vasicek (asset values), logit (CreditPortfolioView) or gamma (CreditRisk+).
 * @remarks This is the mean default rate beyond COMPARE.QUANTILE. Source: Wehrspohn (2002), II.A.4.
 * @example COMPARE.ES(0.999, 1.16%, 0.9%, "gamma") gives 0.066797
 */
export function compareEs(confidence: unknown[][], pd: unknown[][], sd: unknown[][], model: unknown[][]): unknown[][] {
  return elementwise(
    { confidence: openFraction(confidence), pd: fraction(pd), sd: nonNegative(sd), model: rateModel(model) },
    (pool) => rateLaw(pool.model, pool).shortfall(pool.confidence),
  );
}

/**
 * How far two models' densities of the default rate agree above pd + 2 sd, from 0 to 1.
 * @customfunction COMPARE_TAIL COMPARE.TAIL
 * @param pd Mean default rate.
 * @param sd Standard deviation of the default rate.
 * @param model1 vasicek, logit or gamma.
 * @param model2 vasicek, logit or gamma.
 * @remarks This is the statistic of Koyluoglu and Hickman (1998). It can be close to 1 where the 99.9% quantiles
 * differ by a quarter, so look at COMPARE.QUANTILE too. Source: Wehrspohn (2002), II.A.4.
 * @example COMPARE.TAIL(1.16%, 0.9%, "vasicek", "gamma") gives 0.93385
 */
export function compareTail(pd: unknown[][], sd: unknown[][], model1: unknown[][], model2: unknown[][]): unknown[][] {
  return elementwise(
    { pd: fraction(pd), sd: nonNegative(sd), model1: rateModel(model1), model2: rateModel(model2) },
    (pool) => tailAgreement(pool, pool.model1, pool.model2),
  );
}
