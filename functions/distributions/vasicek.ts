// Worksheet functions of the Vasicek distribution.
import { fitVasicek } from "../../src/estimation/fit-vasicek";
import { defaultCorrelation } from "../../src/models/asymptotic/default-correlation";
import {
  conditionalPd,
  levelOf,
  quantileCrossing,
  rateQuantile,
  rateVolatility,
  trancheLoss,
  vasicek,
  vasicekRho as rhoForVolatility,
} from "../../src/models/asymptotic/vasicek";
import { fraction, nonNegative, openFraction, real } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { readRiskIndex } from "../cells/family";
import { readHistory } from "../cells/history";
import { inMoney, pool } from "./arguments";

/**
 * Loss of a large uniform pool that is not exceeded with the given confidence (Vasicek).
 * @customfunction VASICEK_QUANTILE VASICEK.QUANTILE
 * @param confidence Confidence level, such as 99.9%.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks This is the value at risk, with expected loss not subtracted. Source: Vasicek (1991).
 * @example VASICEK.QUANTILE(0.999, 1%, 20%) gives 0.145525
 */
export function vasicekQuantile(
  confidence: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  let level = levelOf(0.5);
  return elementwise({ confidence: openFraction(confidence), ...pool(pd, rho, lgd, exposure) }, (values) => {
    if (values.confidence !== level.confidence) level = levelOf(values.confidence);
    return values.lgd * values.exposure * rateQuantile(values, level);
  });
}

/**
 * Expected shortfall of a large uniform pool: its mean loss beyond the given confidence (Vasicek).
 * @customfunction VASICEK_ES VASICEK.ES
 * @param confidence Confidence level, such as 99.9%.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks Expected shortfall is VaR + E[(L − VaR)⁺]/(1 − confidence), with expected loss not subtracted. Source:
 * Wehrspohn (2002), Theorem 2.
 * @example VASICEK.ES(0.999, 1%, 20%) gives 0.181436
 */
export function vasicekEs(
  confidence: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  return elementwise({ confidence: openFraction(confidence), ...pool(pd, rho, lgd, exposure) }, (values) =>
    inMoney(vasicek(values), values).shortfall(values.confidence),
  );
}

/**
 * Probability that a large uniform pool loses no more than the given amount (Vasicek).
 * @customfunction VASICEK_CDF VASICEK.CDF
 * @param loss Loss, in the unit of exposure.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks Losses lie between 0 and lgd × exposure. With rho 0 the loss is certain, and with rho 1 it is all or
 * nothing. Source: Vasicek (1991).
 * @example VASICEK.CDF(5%, 1%, 20%) gives 0.972072
 */
export function vasicekCdf(
  loss: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  return elementwise({ loss: real(loss), ...pool(pd, rho, lgd, exposure) }, (values) =>
    inMoney(vasicek(values), values).cdf(values.loss),
  );
}

/**
 * Density of the loss of a large uniform pool (Vasicek).
 * @customfunction VASICEK_PDF VASICEK.PDF
 * @param loss Loss, in the unit of exposure.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks The density is 0 at and beyond both ends of the range of losses, though with rho above 50% it grows without
 * bound towards them. A loss that has a probability of its own, as with rho 0 or 1, gives an error. Source: Wehrspohn
 * (2003), Generalized asset value credit risk models, Theorem 4.
 * @example VASICEK.PDF(5%, 1%, 20%) gives 1.24325
 */
export function vasicekPdf(
  loss: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  return elementwise({ loss: real(loss), ...pool(pd, rho, lgd, exposure) }, (values) =>
    inMoney(vasicek(values), values).pdf(values.loss),
  );
}

/**
 * Standard deviation of the loss of a large uniform pool (Vasicek).
 * @customfunction VASICEK_SD VASICEK.SD
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks The pool is infinitely granular; HETERO.SD takes a number of obligors. Source: Bluhm, Overbeck and Wagner
 * (2001).
 * @example VASICEK.SD(1%, 20%) gives 0.0154569
 */
export function vasicekSd(pd: unknown[][], rho: unknown[][], lgd?: unknown[][], exposure?: unknown[][]): unknown[][] {
  return elementwise(pool(pd, rho, lgd, exposure), (values) => values.lgd * values.exposure * rateVolatility(values));
}

/**
 * Asset correlation that gives the default rate of a large pool the given standard deviation.
 * @customfunction VASICEK_RHO VASICEK.RHO
 * @param pd Probability of default.
 * @param sd Standard deviation of the default rate.
 * @remarks The inverse of VASICEK.SD. sd can be at most √(pd × (1 − pd)). The observed volatility of a small pool
 * includes binomial noise, which overstates rho; VASICEK.FIT allows for it. Source: Bluhm, Overbeck and Wagner
 * (2001).
 * @example VASICEK.RHO(1%, 1.5%) gives 0.192087
 */
export function vasicekRho(pd: unknown[][], sd: unknown[][]): unknown[][] {
  return elementwise({ pd: fraction(pd), sd: fraction(sd) }, (values) => rhoForVolatility(values.pd, values.sd));
}

/**
 * Probability of default given the systematic factor; a negative factor is a downturn.
 * @customfunction VASICEK_STRESSPD VASICEK.STRESSPD
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param factor Systematic factor, in standard deviations from its mean.
 * @remarks A factor of NORM.S.INV(0.001), about −3.09, gives the downturn PD of the Basel formula. Factor 0 is the
 * median year, whose PD is below the average. Source: Wehrspohn (2002), Theorem 2.
 * @example VASICEK.STRESSPD(1%, 20%, -2) gives 0.0546955
 */
export function vasicekStressPd(pd: unknown[][], rho: unknown[][], factor: unknown[][]): unknown[][] {
  return elementwise({ pd: fraction(pd), rho: fraction(rho), factor: real(factor) }, (values) =>
    conditionalPd(values, values.factor),
  );
}

/**
 * Expected loss of the layer of a large pool's loss between two amounts.
 * @customfunction VASICEK_TRANCHE VASICEK.TRANCHE
 * @param attachment Loss at which the layer starts to lose, in the unit of exposure.
 * @param detachment Loss at which the layer is used up.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param lgd Loss given default; 1 if omitted.
 * @param exposure Total exposure; 1 if omitted.
 * @remarks The result is an amount; divide it by detachment − attachment for the tranche's loss rate. Source:
 * Wehrspohn (2002), II.B.2.
 * @example VASICEK.TRANCHE(3%, 7%, 2%, 20%, 60%) gives 0.00161928
 */
export function vasicekTranche(
  attachment: unknown[][],
  detachment: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  lgd?: unknown[][],
  exposure?: unknown[][],
): unknown[][] {
  return elementwise(
    { attachment: nonNegative(attachment), detachment: nonNegative(detachment), ...pool(pd, rho, lgd, exposure) },
    (values) => trancheLoss(values, values.lgd * values.exposure, values.attachment, values.detachment),
  );
}

/**
 * Confidence at which two asset correlations give the same loss quantile.
 * @customfunction VASICEK_CROSSING VASICEK.CROSSING
 * @param pd Probability of default.
 * @param rho1 One asset correlation.
 * @param rho2 The other asset correlation.
 * @remarks Above this confidence the higher correlation gives the higher loss, and below it the lower. Equal
 * correlations give an error. Source: Wehrspohn (2002), Theorem 3.
 * @example VASICEK.CROSSING(1%, 10%, 30%) gives 0.846567
 */
export function vasicekCrossing(pd: unknown[][], rho1: unknown[][], rho2: unknown[][]): unknown[][] {
  return elementwise({ pd: fraction(pd), rho1: fraction(rho1), rho2: fraction(rho2) }, (values) =>
    quantileCrossing(values.pd, values.rho1, values.rho2),
  );
}

/**
 * Maximum-likelihood fit to a default history. A row: PD, rho, and the low and high end of the 95% interval of rho.
 * @customfunction VASICEK_FIT VASICEK.FIT
 * @param defaults Number of defaults in each year.
 * @param obligors Number of obligors at the start of each year, or one value for all. It may be a fraction, as when withdrawals count half.
 * @remarks Each year is an independent draw of FINITE.PMF, so small pools and years without a default count as they
 * should. The interval comes from the profile likelihood, and is wide unless the history is long; short histories also
 * bias rho downwards. rho is 0 where defaults vary no more than chance explains. A history that cannot identify rho
 * gives an error that says why.
 * @example VASICEK.FIT({3;12;1;0;7;25;4;2}, 1000) gives 0.00682826
 */
export function vasicekFit(defaults: unknown[][], obligors: unknown[][]): unknown[][] {
  const { columns } = readHistory(defaults, obligors);
  const { pd, rho, rhoLow, rhoHigh } = fitVasicek(columns.defaults, columns.obligors);
  return [[pd, rho, rhoLow, rhoHigh]];
}

/**
 * Correlation between the defaults of two obligors with the given asset correlation.
 * @customfunction DEFAULTCORR DEFAULTCORR
 * @param pd1 One obligor's probability of default.
 * @param pd2 The other obligor's probability of default.
 * @param rho Asset correlation between the two.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks Default correlation is far below asset correlation. With a family other than normal it is not 0 at rho 0,
 * because the obligors share the variance of their risk index. Source: Wehrspohn (2002), footnote 273.
 * @example DEFAULTCORR(1%, 2%, 20%) gives 0.0292243
 */
export function defaultCorr(
  pd1: unknown[][],
  pd2: unknown[][],
  rho: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters, "normal");
  return elementwise({ pd1: fraction(pd1), pd2: fraction(pd2), rho: fraction(rho) }, (values) =>
    defaultCorrelation(values.pd1, values.pd2, values.rho, index),
  );
}
