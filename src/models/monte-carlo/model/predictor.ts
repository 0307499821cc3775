// Every model writes a row's conditional PD as a link function of a score that is linear in the factors. This file
// gives the coefficients of that linear predictor for the latent variable, logit, gamma and frailty models (Wehrspohn 2002,
// II.A.1 to II.A.3).
import { InputError } from "../../../core/input-error";
import { clamp } from "../../../numerics/sums";
import type { Portfolio } from "../../../portfolio/portfolio";
import { riskIndex } from "../../asymptotic/risk-index";
import { type Dependence, isFrailty } from "../settings";
import type { FactorState } from "./factor-state";
import { type Factors, sdOfMix } from "./factors";
import { frailtyIntercept } from "./frailty";
import type { Loadings } from "./loadings";
import { logitFitter } from "./logit-fit";

/** For each row its intercept, then its slope on each of its factors. */
export type LinearPredictor = Float64Array;

/** One year of a model whose PDs change. */
export interface Period {
  /** Each row's mean PD over the part of the year for which it stays in the portfolio. */
  readonly pd: Float64Array;
  readonly predictor: LinearPredictor;
}

/** What a portfolio's predictors are made from. */
export interface PredictorInputs {
  readonly portfolio: Portfolio;
  readonly dependence: Dependence;
  readonly factors: Factors;
  readonly loadings: Loadings;
  /**
   * The factor value at which intercepts are taken. It lies where most defaults are drawn, so that the bands are
   * tightest there.
   */
  readonly centre: number;
}

/** Takes the place of the infinite threshold of PD 0 or 1, and leaves room to multiply and add without overflow. */
const LARGEST_THRESHOLD = 1e150;
/** The cap that applies at rho 1: the idiosyncratic part is then 1e-9 of the latent variable. */
const LARGEST_INVERSE_SD = 1e9;
const ROUNDING = 1e-9;

export const finite = (threshold: number): number => clamp(threshold, -LARGEST_THRESHOLD, LARGEST_THRESHOLD);

/** 1/√(1 − rho), the inverse of the standard deviation of the latent variable's idiosyncratic part. */
export const inverseIdiosyncraticSd = (rho: number): number => Math.min(LARGEST_INVERSE_SD, 1 / Math.sqrt(1 - rho));

/** The value of a row's linear predictor in this state of the factors. */
export function scoreOf(
  predictor: LinearPredictor,
  { terms, factor }: Pick<Loadings, "terms" | "factor">,
  row: number,
  { scale, values }: FactorState,
): number {
  let at = row * (terms + 1);
  let score = predictor[at] * scale;
  for (let term = row * terms, end = term + terms; term < end; term++) score += predictor[++at] * values[factor[term]];
  return score;
}

/** The standard deviation of the row's weighted sum of factors. */
function weightedSd({ portfolio, factors, loadings: { terms, factor, weight } }: PredictorInputs, row: number): number {
  const sd = sdOfMix(factors, factor, row * terms, weight, row * terms, terms);
  let squares = 0;
  for (let i = row * terms; i < (row + 1) * terms; i++) squares += weight[i] * weight[i];
  if (sd * sd > ROUNDING * squares) return sd;
  throw new InputError(
    `The factor weights of "${portfolio.id[row]}" are all 0 or cancel out, but its rho is above 0. Give it a weight, or rho 0.`,
  );
}

/** Spreads a slope on one standard normal factor over the row's own factors. */
export function setRow(
  predictor: LinearPredictor,
  inputs: PredictorInputs,
  row: number,
  intercept: number,
  slope: number,
): void {
  const { terms, weight } = inputs.loadings;
  const perWeight = slope === 0 || !inputs.portfolio.factorWeights ? slope : slope / weightedSd(inputs, row);
  const at = row * (terms + 1);
  predictor[at] = intercept;
  for (let term = 0; term < terms; term++) {
    predictor[at + 1 + term] = perWeight * weight[row * terms + term];
    predictor[at] += inputs.centre * predictor[at + 1 + term];
  }
}

/** PD · (1 − Σ weights + Σ weight · factor), as in CreditRisk+. What has defaulted does not move with the factors. */
function setGammaRow(
  predictor: LinearPredictor,
  { portfolio, loadings }: PredictorInputs,
  row: number,
  pd: number,
): void {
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
export function predictorOf(inputs: PredictorInputs, pd: Float64Array): LinearPredictor {
  const { dependence, loadings } = inputs;
  const predictor = new Float64Array(pd.length * (loadings.terms + 1));
  if (dependence.kind === "gamma") {
    for (let row = 0; row < pd.length; row++) setGammaRow(predictor, inputs, row, pd[row]);
    return predictor;
  }
  if (isFrailty(dependence)) {
    pd.forEach((own, row) => setRow(predictor, inputs, row, finite(frailtyIntercept(dependence, own)), 1));
    return predictor;
  }
  if (dependence.kind === "macro") throw new Error("Macro factors have a predictor for each year, from macroPeriods.");
  const rho = correlationsOf(inputs.portfolio);
  if (dependence.kind === "logit") {
    const fit = logitFitter();
    for (let row = 0; row < pd.length; row++) {
      const { intercept, slope } = fit({ pd: pd[row], rho: rho[row] });
      setRow(predictor, inputs, row, finite(intercept), slope);
    }
    return predictor;
  }
  const thresholds = riskIndex(dependence.index).thresholds(pd);
  for (let row = 0; row < pd.length; row++) {
    const inverseSd = inverseIdiosyncraticSd(rho[row]);
    setRow(predictor, inputs, row, finite(thresholds[row]) * inverseSd, Math.sqrt(rho[row]) * inverseSd);
  }
  return predictor;
}
