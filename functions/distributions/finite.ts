// Worksheet functions for the number of defaults in a finite pool.
import {
  finiteCdf as cdf,
  finitePmf as pmf,
  finiteQuantile as quantile,
} from "../../src/models/asymptotic/finite-pool";
import { openFraction, real } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { readRiskIndex } from "../cells/family";
import { finitePool, integer } from "./arguments";

/**
 * Probability of at most the given number of defaults among equal, correlated obligors.
 * @customfunction FINITE_CDF FINITE.CDF
 * @param defaults Number of defaults.
 * @param obligors Number of obligors in the pool, up to a billion.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks Exact for any size of pool. With rho 0 and a normal risk index this is the binomial law. Source: Wehrspohn
 * (2002), Theorem 11.
 * @example FINITE.CDF(5, 100, 1%, 20%) gives 0.96903
 */
export function finiteCdf(
  defaults: unknown[][],
  obligors: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters, "normal");
  return elementwise({ defaults: real(defaults), ...finitePool(obligors, pd, rho) }, (values) =>
    cdf(values, index, values.defaults),
  );
}

/**
 * Probability of exactly the given number of defaults among equal, correlated obligors.
 * @customfunction FINITE_PMF FINITE.PMF
 * @param defaults Number of defaults.
 * @param obligors Number of obligors in the pool, up to a billion.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks The number of defaults must be whole; below 0 or above obligors its probability is 0. Source: Wehrspohn
 * (2002), Theorem 11.
 * @example FINITE.PMF(5, 100, 1%, 20%) gives 0.0161679
 */
export function finitePmf(
  defaults: unknown[][],
  obligors: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters, "normal");
  return elementwise({ defaults: integer(defaults), ...finitePool(obligors, pd, rho) }, (values) =>
    pmf(values, index, values.defaults),
  );
}

/**
 * Number of defaults among equal, correlated obligors that is not exceeded with the given confidence.
 * @customfunction FINITE_QUANTILE FINITE.QUANTILE
 * @param confidence Confidence level, such as 99.9%.
 * @param obligors Number of obligors in the pool, up to a billion.
 * @param pd Probability of default.
 * @param rho Asset correlation.
 * @param family Law of the risk index: normal (if omitted), t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks The smallest number whose FINITE.CDF reaches the confidence. Divided by obligors, it tends to GCM.QUANTILE
 * as the pool grows. Source: Wehrspohn (2002), Theorem 11.
 * @example FINITE.QUANTILE(0.999, 100, 1%, 20%) gives 16
 */
export function finiteQuantile(
  confidence: unknown[][],
  obligors: unknown[][],
  pd: unknown[][],
  rho: unknown[][],
  family?: unknown[][],
  parameters?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters, "normal");
  return elementwise({ confidence: openFraction(confidence), ...finitePool(obligors, pd, rho) }, (values) =>
    quantile(values, index, values.confidence),
  );
}
