// The asymptotic single risk factor model for rows that differ in exposure, PD, LGD and correlation (Wehrspohn 2003).
import { checkpoint } from "../../core/time-limit";
import { sum } from "../../numerics/sums";
import { ContinuousMixture } from "./continuous-mixture";
import { FactorModel } from "./factor-model";
import { finiteMixture } from "./finite-mixture";
import type { LossDistribution } from "./loss-distribution";
import { expectedLoss, type OneFactorPortfolio } from "./one-factor-portfolio";
import { NORMAL_INDEX, type RiskIndex } from "./risk-index";
import { FiniteVariance } from "./variance-law";
import { levelOf, rateQuantile, rateShortfall } from "./vasicek";

export const MEASURES = ["var", "es"] as const;

/** Under a normal risk index every row's loss falls with the one factor, so VaR and ES are the sums of the rows' own. */
export function contributions(
  portfolio: OneFactorPortfolio,
  confidence: number,
  measure: (typeof MEASURES)[number],
): Float64Array {
  const { exposure, pd, lgd, rho } = portfolio;
  const level = levelOf(confidence);
  const rate = measure === "var" ? rateQuantile : rateShortfall;
  const amounts = new Float64Array(exposure.length);
  for (let i = 0; i < amounts.length; i++) {
    if (i % 4096 === 0) checkpoint();
    amounts[i] = exposure[i] * lgd[i] * rate({ pd: pd[i], rho: rho[i] }, level);
  }
  return amounts;
}

function normalIndexLoss(portfolio: OneFactorPortfolio): LossDistribution {
  let inverse: LossDistribution | undefined;
  const inverted = (): LossDistribution =>
    (inverse ??= finiteMixture([{ probability: 1, model: new FactorModel(portfolio, NORMAL_INDEX), scale: 1 }]));
  return {
    cdf: (loss) => inverted().cdf(loss),
    pdf: (loss) => inverted().pdf(loss),
    quantile: (confidence) => sum(contributions(portfolio, confidence, "var")),
    shortfall: (confidence) => sum(contributions(portfolio, confidence, "es")),
    mean: () => expectedLoss(portfolio),
  };
}

/** The loss law of an infinitely granular book on one factor (Wehrspohn 2003; 2002, Theorem 10). */
export function heterogeneous(portfolio: OneFactorPortfolio, index: RiskIndex = NORMAL_INDEX): LossDistribution {
  if (index.isNormal) return normalIndexLoss(portfolio);
  const model = new FactorModel(portfolio, index);
  // With rho 1 only the order of the PDs counts, and a threshold of 0 is the same at every scale.
  const isUnaffected = model.comonotonic.length === model.grades.length || model.grades.every(({ pd }) => pd === 0.5);
  if (isUnaffected) return normalIndexLoss(portfolio);
  const { variance } = index;
  if (!(variance instanceof FiniteVariance)) return new ContinuousMixture(model, variance);
  return finiteMixture(variance.scales.map((scale, i) => ({ probability: variance.probabilities[i], model, scale })));
}
