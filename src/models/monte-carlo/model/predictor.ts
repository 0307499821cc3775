import { InputError } from "../../../core/input-error";
import { clamp } from "../../../numerics/sums";
import type { Portfolio } from "../../../portfolio/portfolio";
import { riskIndex } from "../../asymptotic/risk-index";
import type { Dependence } from "../settings";
import type { Economy } from "./economy";
import { correlationBetween, type Factors } from "./factors";
import type { Loadings } from "./loadings";
import { logitFitter } from "./logit-fit";

/** For each row its level, then its slope on each of its factors. */
export type Predictor = Float64Array;

/** What a book's predictors are made from. */
export interface Basis {
  readonly portfolio: Portfolio;
  readonly dependence: Dependence;
  readonly factors: Factors;
  readonly loadings: Loadings;
  /** The factor value from which slopes count. Rows that look alike there share a band, so it lies where runs dwell. */
  readonly centre: number;
}

/** Stands for the infinite threshold of PD 0 or 1, and leaves room to multiply and add. */
const FAR = 1e150;
/** Stands for rho 1: the row's own noise is then 1e-9 of its index. */
const STEEPEST = 1e9;
const ROUNDING = 1e-9;

export const finite = (threshold: number): number => clamp(threshold, -FAR, FAR);

/** The inverse of the standard deviation of a row's own noise. */
export const steepness = (rho: number): number => Math.min(STEEPEST, 1 / Math.sqrt(1 - rho));

export function scoreOf(
  predictor: Predictor,
  { terms, factor }: Pick<Loadings, "terms" | "factor">,
  row: number,
  { scale, values }: Economy,
): number {
  let at = row * (terms + 1);
  let score = predictor[at] * scale;
  for (let term = row * terms, end = term + terms; term < end; term++) score += predictor[++at] * values[factor[term]];
  return score;
}

/** The standard deviation of the row's weighted sum of factors. */
function weightedSd({ portfolio, factors, loadings: { terms, factor, weight } }: Basis, row: number): number {
  let [variance, squares] = [0, 0];
  for (let i = row * terms; i < (row + 1) * terms; i++) {
    squares += weight[i] * weight[i];
    for (let j = row * terms; j < (row + 1) * terms; j++) {
      variance += weight[i] * weight[j] * correlationBetween(factors, factor[i], factor[j]);
    }
  }
  if (variance > ROUNDING * squares) return Math.sqrt(variance);
  throw new InputError(
    `The factor weights of "${portfolio.id[row]}" are all 0 or cancel out, but its rho is above 0. Give it a weight, or rho 0.`,
  );
}

/** Spreads a slope on one standard normal factor over the row's own factors. */
function setRow(predictor: Predictor, basis: Basis, row: number, level: number, slope: number): void {
  const { terms, weight } = basis.loadings;
  const perWeight = slope === 0 || !basis.portfolio.factorWeights ? slope : slope / weightedSd(basis, row);
  const at = row * (terms + 1);
  predictor[at] = level;
  for (let term = 0; term < terms; term++) {
    predictor[at + 1 + term] = perWeight * weight[row * terms + term];
    predictor[at] += basis.centre * predictor[at + 1 + term];
  }
}

/** PD · (1 − Σ weights + Σ weight · factor), as in CreditRisk+. What has defaulted does not move with the factors. */
function setGammaRow(predictor: Predictor, { portfolio, loadings }: Basis, row: number, pd: number): void {
  const { terms, weight } = loadings;
  let own = 1;
  for (let term = 0; term < terms; term++) {
    const share = weight[row * terms + term];
    own -= share < 0 ? Infinity : share;
    predictor[row * (terms + 1) + 1 + term] = pd === 1 ? 0 : pd * share;
  }
  predictor[row * (terms + 1)] = pd === 1 ? 1 : pd * Math.max(0, own);
  if (own >= -ROUNDING) return;
  throw new InputError(
    `With gamma factors, weights must be from 0 up and sum to at most 1, but those of "${portfolio.id[row]}" are not.`,
  );
}

export function correlationsOf({ rho }: Portfolio): Float64Array {
  if (rho) return rho;
  throw new InputError("This model needs an asset correlation for each row, but the portfolio has no rho.");
}

/** The predictor under which each row defaults with the given PD on average. */
export function predictorOf(basis: Basis, pd: Float64Array): Predictor {
  const { dependence, loadings } = basis;
  const predictor = new Float64Array(pd.length * (loadings.terms + 1));
  if (dependence.kind === "gamma") {
    for (let row = 0; row < pd.length; row++) setGammaRow(predictor, basis, row, pd[row]);
    return predictor;
  }
  const rho = correlationsOf(basis.portfolio);
  if (dependence.kind === "logit") {
    const fit = logitFitter();
    for (let row = 0; row < pd.length; row++) {
      const { intercept, slope } = fit({ pd: pd[row], rho: rho[row] });
      setRow(predictor, basis, row, finite(intercept), slope);
    }
    return predictor;
  }
  const thresholds = riskIndex(dependence.index).thresholds(pd);
  for (let row = 0; row < pd.length; row++) {
    const steep = steepness(rho[row]);
    setRow(predictor, basis, row, finite(thresholds[row]) * steep, Math.sqrt(rho[row]) * steep);
  }
  return predictor;
}
