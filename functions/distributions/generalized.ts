// Worksheet functions for a large pool whose risk index need not be normal.
import { fitNig } from "../../src/estimation/fit-nig";
import { generalized, normalCrossing } from "../../src/models/asymptotic/generalized";
import { fraction, openFraction, real } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { readRiskIndex } from "../cells/family";
import { readObservations } from "../cells/observations";
import { inMoney, pool } from "./arguments";

/**
 * Loss of a large uniform pool that is not exceeded with the given confidence, for a heavy-tailed risk index.
 * @customfunction GCM_QUANTILE GCM.QUANTILE
 * @param confidence Confidence level, such as 99.9%.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param family Law of the risk index: normal, t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks This is the value at risk in the generalized correlation model, with expected loss not subtracted. The PD
 * is the same in every family; heavier tails make defaults cluster more. Source: Wehrspohn (2003), Generalized asset
 * value credit risk models, Theorems 2 and 3.
 * @example GCM.QUANTILE(0.999, 1%, 20%, "t", 5) gives 0.397396
 */
export function gcmQuantile(
  confidence: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  family: unknown[][],
  parameters?: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters);
  return elementwise({ confidence: openFraction(confidence), ...pool(pd, rho, lgd, exposure) }, (values) =>
    inMoney(generalized(values, index), values).quantile(values.confidence),
  );
}

/**
 * Expected shortfall of a large uniform pool, for a heavy-tailed risk index.
 * @customfunction GCM_ES GCM.ES
 * @param confidence Confidence level, such as 99.9%.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param family Law of the risk index: normal, t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks Expected shortfall is VaR + E[(L − VaR)⁺]/(1 − confidence), with expected loss not subtracted. Source:
 * Wehrspohn (2003), Generalized asset value credit risk models, Theorems 2 and 3.
 * @example GCM.ES(0.999, 1%, 20%, "t", 5) gives 0.485218
 */
export function gcmEs(
  confidence: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  family: unknown[][],
  parameters?: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters);
  return elementwise({ confidence: openFraction(confidence), ...pool(pd, rho, lgd, exposure) }, (values) =>
    inMoney(generalized(values, index), values).shortfall(values.confidence),
  );
}

/**
 * Probability that a large uniform pool loses no more than the given amount, for a heavy-tailed risk index.
 * @customfunction GCM_CDF GCM.CDF
 * @param loss Loss, in the unit of exposure.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param family Law of the risk index: normal, t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks With rho 0 a risk index that is not normal still gives a spread of losses, and a mixture gives steps.
 * Losses under nig depend on α × δ alone. Source: Wehrspohn (2003), Generalized asset value credit risk models,
 * Theorems 2 and 3.
 * @example GCM.CDF(5%, 1%, 20%, "nig", {3,3}) gives 0.9589
 */
export function gcmCdf(
  loss: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  family: unknown[][],
  parameters?: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters);
  return elementwise({ loss: real(loss), ...pool(pd, rho, lgd, exposure) }, (values) =>
    inMoney(generalized(values, index), values).cdf(values.loss),
  );
}

/**
 * Density of the loss of a large uniform pool, for a heavy-tailed risk index.
 * @customfunction GCM_PDF GCM.PDF
 * @param loss Loss, in the unit of exposure.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param family Law of the risk index: normal, t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks A mixture may give as many peaks as it has variances. The density is 0 at and beyond both ends of the range
 * of losses. A loss that has a probability of its own gives an error. Source: Wehrspohn (2003), Generalized asset
 * value credit risk models, Theorem 4.
 * @example GCM.PDF(5%, 1%, 20%, "mixture", {0.35,0.9;6.85,0.1}) gives 0.7071
 */
export function gcmPdf(
  loss: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  family: unknown[][],
  parameters?: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters);
  return elementwise({ loss: real(loss), ...pool(pd, rho, lgd, exposure) }, (values) =>
    inMoney(generalized(values, index), values).pdf(values.loss),
  );
}

/**
 * Default threshold: the value below which the risk index falls with probability pd.
 * @customfunction GCM_THRESHOLD GCM.THRESHOLD
 * @param pd Probability of default.
 * @param family Law of the risk index: normal, t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks This is the quantile of the law as given, which is not rescaled to variance 1: for t it equals T.INV. It is
 * infinite at PD 0 and 1, which give an error. Source: Wehrspohn (2003), Generalized asset value credit risk models.
 * @example GCM.THRESHOLD(1%, "t", 5) gives -3.36493
 */
export function gcmThreshold(pd: unknown[][], family: unknown[][], parameters?: unknown[][]): unknown[][] {
  const index = readRiskIndex(family, parameters);
  return elementwise({ pd: openFraction(pd) }, (values) => index.threshold(values.pd));
}

/**
 * Confidence above which the normal model reports a lower loss than the given risk index.
 * @customfunction GCM_CROSSING GCM.CROSSING
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param family Law of the risk index: normal, t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks The two quantile curves cross once. With the family normal, or with PD 50%, they are the same curve, and
 * the result is an error. Source: Wehrspohn (2003), Generalized asset value credit risk models, Theorem 6.
 * @example GCM.CROSSING(0.5%, 20%, "mixture", {0.35,0.9;6.85,0.1}) gives 0.92635
 */
export function gcmCrossing(
  pd: unknown[][],
  rho: unknown[][],
  family: unknown[][],
  parameters?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters);
  return elementwise({ pd: fraction(pd), rho: fraction(rho) }, (values) => normalCrossing(values, index));
}

/**
 * Fits the symmetric NIG law to one or more series of returns. A row: α, δ, log-likelihood.
 * @customfunction GCM_FITNIG GCM.FITNIG
 * @param returns Returns, with one column for each series and one row for each period.
 * @remarks The first two cells serve as the parameters of the family nig. The mean and the correlations are taken from
 * the sample, and α and δ by maximum likelihood. A header and rows of empty text are passed over, but blank cells may
 * arrive as returns of 0, so select the data only. A large α × δ means nearly normal tails, and is then
 * poorly determined. Tails no heavier than normal give an error, as the likelihood has no maximum. Source: Wehrspohn (2002), II.A.2.b.
 * @example GCM.FITNIG({1;-2;0;3;-1;2;-14;1;0;-3;19;2;-1;1;-2;0}) gives 0.027803
 */
export function gcmFitNig(returns: unknown[][]): unknown[][] {
  const { alpha, delta, logLikelihood } = fitNig(readObservations("returns", returns));
  return [[alpha, delta, logLikelihood]];
}
