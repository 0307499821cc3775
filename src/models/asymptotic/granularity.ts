// What a finite number of obligors adds to the asymptotic one-factor model: the standard deviation of the loss with its
// idiosyncratic part, and the granularity adjustment to VaR.
import erfcx from "@stdlib/math-base-special-erfcx";
import { InputError } from "../../core/input-error";
import { checkpoint } from "../../core/time-limit";
import { LOG_SQRT_2PI, normalCdf, normalPdf, normalQuantile } from "../../numerics/normal";
import { sumOf } from "../../numerics/sums";
import { defaultCovariance } from "./default-correlation";
import { factorIntegral } from "./factor-integral";
import { FactorModel, type Grade } from "./factor-model";
import type { OneFactorPortfolio } from "./one-factor-portfolio";
import { NORMAL_INDEX } from "./risk-index";

/** The series for the variance needs some 350 terms at this correlation, and soon many more. */
const MOST_RHO_FOR_SERIES = 0.9;

/**
 * The sum of all covariances, by Mehler's expansion: Σₖ (Σᵢ severity · φ(c) · ρ^(k/2) · Heₖ₋₁(c)/√k!)². Each term takes
 * one pass over the book. By Cauchy and Schwarz, the terms after the k-th add up to less than ρᵏ⁺¹ · (Σ severity · √pq)².
 */
function seriesVariance(grades: readonly Grade[], unit: number, mostRho: number): number {
  const current = Float64Array.from(
    grades,
    (grade) => (grade.severity / unit) * normalPdf(grade.threshold) * grade.loading,
  );
  const previous = new Float64Array(grades.length);
  const bound =
    sumOf(grades.length, (i) => (grades[i].severity / unit) * Math.sqrt(grades[i].pd * (1 - grades[i].pd))) ** 2;
  let variance = 0;
  for (let k = 1; bound * mostRho ** k > 1e-15 * variance; k++) {
    checkpoint();
    const [rootK, rootBefore] = [Math.sqrt(k), Math.sqrt(k - 1)];
    let coefficient = 0;
    for (let i = 0; i < grades.length; i++) {
      const { threshold, loading } = grades[i];
      const term = current[i];
      coefficient += term;
      current[i] = (loading * (threshold * term - rootBefore * loading * previous[i])) / rootK;
      previous[i] = term;
    }
    variance += (coefficient * coefficient) / k;
  }
  return variance;
}

/** The variance of the infinitely granular loss, in squares of the greatest loss. */
function systematicVariance(model: FactorModel): number {
  const { grades, mean, ceiling } = model;
  const mostRho = grades.reduce((most, { loading }) => Math.max(most, loading ** 2), 0);
  if (mostRho <= MOST_RHO_FOR_SERIES) return seriesVariance(grades, ceiling, mostRho);
  const atLeast = sumOf(grades.length, (i) => {
    const { severity, threshold, loading } = grades[i];
    return (severity / ceiling) * normalPdf(threshold) * loading;
  });
  return factorIntegral(model, (loss) => ((loss - mean) / ceiling) ** 2, 1e-14 * atLeast ** 2);
}

/** The standard deviation of the loss, with so many equal obligors in each row (Wehrspohn 2002, footnote 273). */
export function lossVolatility(portfolio: OneFactorPortfolio, obligors: ArrayLike<number>): number {
  const { exposure, pd, lgd, rho } = portfolio;
  const model = new FactorModel(portfolio, NORMAL_INDEX);
  const unit = model.ceiling;
  if (unit === 0) return 0;
  const idiosyncratic = sumOf(exposure.length, (i) => {
    if (obligors[i] === Infinity) return 0;
    const unexplained = Math.max(0, pd[i] * (1 - pd[i]) - defaultCovariance(pd[i], pd[i], rho[i]));
    return unexplained > 0 ? (((exposure[i] * lgd[i]) / unit) ** 2 * unexplained) / obligors[i] : 0;
  });
  return unit * Math.sqrt(systematicVariance(model) + idiosyncratic);
}

/**
 * What single names add to the VaR of the granular book, to first order:
 * −(φ · σ²/μ′)′/(2φ), where μ and σ² are the mean and the variance of the loss given the factor.
 */
export function granularityAddOn({ exposure, pd, lgd, rho }: OneFactorPortfolio, confidence: number): number {
  const factor = -normalQuantile(confidence);
  const scores = Float64Array.from(exposure, (amount, i) => {
    if (i % 4096 === 0) checkpoint();
    const isRandom = amount * lgd[i] > 0 && rho[i] < 1;
    return isRandom ? (normalQuantile(pd[i]) - Math.sqrt(rho[i]) * factor) / Math.sqrt(1 - rho[i]) : Infinity;
  });
  // Every sum is taken relative to the largest density, which may underflow where rho is near 1.
  const nearest = scores.reduce((least, score) => Math.min(least, Math.abs(score)), Infinity);
  if (nearest === Infinity) return 0;

  let [variance, varianceSlope, meanSlope, meanCurvature] = [0, 0, 0, 0];
  scores.forEach((score, i) => {
    if (i % 4096 === 0) checkpoint();
    const depth = Math.abs(score);
    if (depth === Infinity) return;
    const severity = exposure[i] * lgd[i];
    const steepness = Math.sqrt(rho[i] / (1 - rho[i]));
    const height = Math.exp(((nearest - depth) * (nearest + depth)) / 2);
    const slope = -severity * steepness * height * Math.exp(-LOG_SQRT_2PI);
    const larger = normalCdf(depth);
    variance += severity ** 2 * larger * height * 0.5 * erfcx(depth * Math.SQRT1_2);
    varianceSlope += severity * slope * Math.sign(score) * (1 - 2 * larger);
    meanSlope += slope;
    meanCurvature += slope * score * steepness;
  });
  if (meanSlope === 0) {
    throw new InputError("rho is 0 in every row that can still default here, so the add-on has no finite value.");
  }
  return (variance * (factor + meanCurvature / meanSlope) - varianceSlope) / (2 * meanSlope);
}
