// Default rates explained by macroeconomic factors (Wehrspohn 2002, I.B.7).
import { InputError } from "../core/input-error";
import { logistic, logOdds } from "../models/asymptotic/logit";
import { LOG_SQRT_2PI, logNormalCdf, normalCdf, normalQuantile } from "../numerics/normal";
import { clamp, sum, sumOf } from "../numerics/sums";
import { fittedValues, predicted, regress, type Regression } from "../statistics/regression";
import { type DefaultHistory, defaultRates } from "./default-history";

export const LINKS = ["linear", "logit", "probit"] as const;
export type Link = (typeof LINKS)[number];

export interface MacroHistory extends DefaultHistory {
  readonly factors: readonly Float64Array[];
}

export interface MacroModel {
  /** The intercept, then one for each factor. A higher score means a higher PD. */
  readonly coefficients: readonly number[];
  readonly errors: readonly number[];
  /** Pearson's χ² per degree of freedom: about 1 if defaults are independent given the factors. 1 for a linear fit. */
  readonly dispersion: number;
  pd(scenario: readonly number[]): number;
}

/** A symmetric law F that turns a score into a PD. */
interface Curve {
  cdf(score: number): number;
  quantile(pd: number): number;
  logCdf(score: number): number;
  /** The first derivative of ln F. */
  slope(score: number): number;
  /** Minus the second. */
  bend(score: number): number;
}

const millsRatio = (score: number): number => Math.exp(-0.5 * score * score - LOG_SQRT_2PI - logNormalCdf(score));

const CURVES: Record<Exclude<Link, "linear">, Curve> = {
  logit: {
    cdf: logistic,
    quantile: logOdds,
    logCdf: (score) => Math.min(0, score) - Math.log1p(Math.exp(-Math.abs(score))),
    slope: (score) => logistic(-score),
    bend: (score) => logistic(score) * logistic(-score),
  },
  probit: {
    cdf: normalCdf,
    quantile: normalQuantile,
    logCdf: logNormalCdf,
    slope: millsRatio,
    bend: (score) => millsRatio(score) * (score + millsRatio(score)),
  },
};

const MAX_STEPS = 60;
/** Newton's method doubles its digits, so a step that moves no score further than this leaves only rounding. */
const SCORE_TOLERANCE = 1e-7;

function noMaximum(): InputError {
  return new InputError(
    "The likelihood has no maximum: factors separate the years with defaults from those without, or defaults has none. Use fewer factors, more years or the linear link.",
  );
}

const degreesOfFreedom = ({ defaults, factors }: MacroHistory): number => defaults.length - factors.length - 1;

/** The likelihood is concave, so Newton's method with halved steps finds its maximum if there is one. */
function mostLikely({ defaults, obligors, factors }: MacroHistory, curve: Curve): number[] {
  const overOutcomes = (scores: Float64Array, f: (score: number) => number, survivorSign = 1): Float64Array =>
    scores.map((score, i) => defaults[i] * f(score) + survivorSign * (obligors[i] - defaults[i]) * f(-score));
  const likelihood = (trial: number[]): number => sum(overOutcomes(fittedValues(trial, factors), curve.logCdf));

  let coefficients = [curve.quantile(sum(defaults) / sum(obligors)), ...factors.map(() => 0)];
  for (let count = 0; count < MAX_STEPS && Number.isFinite(coefficients[0]); count++) {
    const scores = fittedValues(coefficients, factors);
    const weights = overOutcomes(scores, curve.bend);
    const working = overOutcomes(scores, curve.slope, -1).map((slope, i) => slope / (weights[i] || 1));
    const step = regress(factors, working, weights)?.coefficients;
    if (!step) break;
    const from = coefficients;
    const moved = (length: number): number[] => from.map((value, j) => value + length * step[j]);
    if (fittedValues(step, factors).every((change) => Math.abs(change) < SCORE_TOLERANCE)) return moved(1);
    const leastAccepted = likelihood(from) * (1 + 1e-9);
    let length = 1;
    while (likelihood(moved(length)) < leastAccepted) length /= 2;
    coefficients = moved(length);
  }
  throw noMaximum();
}

function binomialModel(history: MacroHistory, curve: Curve): MacroModel {
  const { defaults, obligors, factors } = history;
  const coefficients = mostLikely(history, curve);
  const scores = fittedValues(coefficients, factors);
  const information = scores.map((score, i) => obligors[i] * curve.slope(score) * curve.slope(-score));
  const variances = regress(factors, scores, information)?.variances;
  if (!variances) throw noMaximum();
  const pearson = sumOf(scores.length, (i) => {
    const expected = obligors[i] * curve.cdf(scores[i]);
    return defaults[i] === expected ? 0 : (defaults[i] - expected) ** 2 / (expected * curve.cdf(-scores[i]));
  });
  return {
    coefficients,
    errors: variances.map(Math.sqrt),
    dispersion: pearson / degreesOfFreedom(history),
    pd: (scenario) => curve.cdf(predicted(coefficients, scenario)),
  };
}

function linearModel(history: MacroHistory, { coefficients, variances }: Regression): MacroModel {
  const rates = defaultRates(history);
  const fitted = fittedValues(coefficients, history.factors);
  const variance = sumOf(rates.length, (i) => (rates[i] - fitted[i]) ** 2) / degreesOfFreedom(history);
  return {
    coefficients,
    errors: variances.map((unit) => Math.sqrt(unit * variance)),
    dispersion: 1,
    pd: (scenario) => clamp(predicted(coefficients, scenario), 0, 1),
  };
}

/** Least squares on the default rates, or binomial maximum likelihood on the counts. */
export function fitMacroModel(history: MacroHistory, link: Link): MacroModel {
  const { defaults, factors } = history;
  if (degreesOfFreedom(history) < 1) {
    throw new InputError(
      `defaults has too few years: ${defaults.length}, where the intercept, the factors and an error take ${factors.length + 2}.`,
    );
  }
  const leastSquares = regress(factors, defaultRates(history));
  if (!leastSquares) {
    throw new InputError("factors are collinear: one is constant or follows from the others. Leave it out.");
  }
  return link === "linear" ? linearModel(history, leastSquares) : binomialModel(history, CURVES[link]);
}
