// The sampling distribution of the PD estimators, from histories simulated under a known model (Wehrspohn 2002, I.B.4
// to 7).
import { InputError, isInputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { rounded } from "../core/wording";
import { logistic, logOdds } from "../models/asymptotic/logit";
import { conditionalPd, type Pool } from "../models/asymptotic/vasicek";
import { PURPOSE, Stream } from "../numerics/random/stream";
import { beta, binomial } from "../numerics/random/variates";
import { clamp, sum, sumOf } from "../numerics/sums";
import { regress } from "../statistics/regression";
import { meanDefaultRate, pdVolatility } from "./default-history";
import { fitMacroModel, type MacroHistory } from "./macro-model";
import { fitLogitIndex, meanPd } from "./portfolio-view";

/** A true model and an estimator of it. */
export interface Experiment {
  /** The true value of each quantity that is estimated, under its label. */
  readonly truth: Readonly<Record<string, number>>;
  /** The true PD of each period, and the factors that the estimator gets to see. */
  draw(stream: Stream, periods: number): { pds: Float64Array; factors: Float64Array[] };
  /** In the order of `truth`. It throws an InputError where the history gives no estimate. */
  estimate(history: MacroHistory): readonly number[];
}

/** A macroeconomic factor of mean 0 that follows x = lag1 · x₋₁ + lag2 · x₋₂ + shockSd · ε. */
export interface FactorProcess {
  readonly lag1: number;
  readonly lag2: number;
  readonly shockSd: number;
}

export interface HistoryTerms {
  readonly obligors: number;
  readonly periods: number;
  readonly histories: number;
  readonly seed: number;
}

const series = (periods: number, draw: () => number): Float64Array => new Float64Array(periods).map(draw);

function stationarySd({ lag1, lag2, shockSd }: FactorProcess): number {
  if (!(lag2 > -1 && Math.abs(lag1) < 1 - lag2)) {
    throw new InputError(`lag1 is ${lag1} and lag2 is ${lag2}, at which the factor grows without bound.`);
  }
  return shockSd * Math.sqrt((1 - lag2) / ((1 + lag2) * ((1 - lag2) ** 2 - lag1 ** 2)));
}

/** It starts from the stationary law of two successive years. */
function factorPath(stream: Stream, process: FactorProcess, periods: number): Float64Array {
  const { lag1, lag2, shockSd } = process;
  const [sd, correlation] = [stationarySd(process), lag1 / (1 - lag2)];
  let earlier = sd * stream.normal();
  let latest = correlation * earlier + sd * Math.sqrt(1 - correlation ** 2) * stream.normal();
  return series(periods, () => {
    [earlier, latest] = [latest, lag1 * latest + lag2 * earlier + shockSd * stream.normal()];
    return latest;
  });
}

/** I.B.4: the mean default rate, where defaults are correlated within each period. */
export function meanExperiment(pool: Pool): Experiment {
  return {
    truth: { PD: pool.pd },
    draw: (stream, periods) => ({ pds: series(periods, () => conditionalPd(pool, stream.normal())), factors: [] }),
    estimate: (history) => [meanDefaultRate(history)],
  };
}

/** I.B.5: Gordy's estimator. The PDs are beta, which is the book's gamma law for small PDs but cannot exceed 1. */
export function volatilityExperiment(pd: number, pdSd: number): Experiment {
  const concentration = (pd * (1 - pd)) / pdSd ** 2 - 1;
  if (!(concentration > 0)) {
    const most = rounded(Math.sqrt(pd * (1 - pd)), 4);
    throw new InputError(`pd_sd is ${pdSd}, but must be below ${most} for a PD of ${pd}.`);
  }
  const drawPd = (stream: Stream): number =>
    concentration === Infinity ? pd : beta(stream, pd * concentration, (1 - pd) * concentration);
  return {
    truth: { "PD volatility": pdSd },
    draw: (stream, periods) => ({ pds: series(periods, () => drawPd(stream)), factors: [] }),
    estimate: (history) => [pdVolatility(history)],
  };
}

/** I.B.7: least squares on the default rates, where defaults are correlated beyond what the factor explains. */
export function linearExperiment({ pd, rho, slope, ...process }: Pool & FactorProcess & { slope: number }): Experiment {
  return {
    truth: { Intercept: pd, Slope: slope },
    draw(stream, periods) {
      const factor = factorPath(stream, process, periods);
      const pds = factor.map((x) => conditionalPd({ pd: clamp(pd + slope * x, 0, 1), rho }, stream.normal()));
      return { pds, factors: [factor] };
    },
    estimate: (history) => fitMacroModel(history, "linear").coefficients,
  };
}

/** Wilson's least squares on the logits of the rates. A period in which none or all default is moved by half a default. */
function regressLogits({ defaults, obligors, factors }: MacroHistory): number[] {
  const logits = defaults.map((count, i) => logOdds(clamp(count, 0.5, obligors[i] - 0.5) / obligors[i]));
  const fit = regress(factors, logits);
  if (!fit) throw new InputError("The factor does not vary.");
  return fit.coefficients;
}

/**
 * I.B.6: CreditPortfolioView, whose PD is `pd` where the factor and the error are 0. As in the book, the long-run PD
 * takes the factor's process as known, and Wilson's fit the error's variance too.
 */
export function logitExperiment(
  method: "cpv" | "wilson",
  { pd, slope, errorSd, ...process }: FactorProcess & Record<"pd" | "slope" | "errorSd", number>,
): Experiment {
  const factorSd = stationarySd(process);
  const longRunPd = ([intercept, weight]: readonly number[], errorVariance: number): number =>
    meanPd(intercept, Math.sqrt((weight * factorSd) ** 2 + errorVariance));
  const intercept = logOdds(pd);
  return {
    truth: { Intercept: intercept, Slope: slope, "Long-run PD": longRunPd([intercept, slope], errorSd ** 2) },
    draw(stream, periods) {
      const factor = factorPath(stream, process, periods);
      return { pds: factor.map((x) => logistic(intercept + slope * x + errorSd * stream.normal())), factors: [factor] };
    },
    estimate(history) {
      const { coefficients, errorVariance } =
        method === "cpv"
          ? fitLogitIndex(history)
          : { coefficients: regressLogits(history), errorVariance: errorSd ** 2 };
      return [...coefficients, longRunPd(coefficients, errorVariance)];
    },
  };
}

/** The sorted estimates of each quantity, from the histories that give one. */
export function simulateEstimates(experiment: Experiment, terms: HistoryTerms): Float64Array[] {
  const obligors = new Float64Array(terms.periods).fill(terms.obligors);
  const stream = new Stream();
  const estimates: (readonly number[])[] = [];
  let failure = "";
  for (let history = 0; history < terms.histories; history++) {
    checkpoint();
    const { pds, factors } = experiment.draw(stream.restart(terms.seed, history, PURPOSE.scenario, 0), terms.periods);
    const defaults = pds.map((pd) => binomial(stream, terms.obligors, pd));
    try {
      estimates.push(experiment.estimate({ defaults, obligors, factors }));
    } catch (error) {
      if (!isInputError(error)) throw error;
      failure = error.message;
    }
  }
  if (estimates.length < 2) throw new InputError(`Fewer than two of the histories give an estimate. ${failure}`);
  return estimates[0].map((_, j) => Float64Array.from(estimates, (row) => row[j]).sort());
}

export interface EstimatorSummary {
  readonly truth: number;
  readonly mean: number;
  readonly bias: number;
  /** The standard error of the bias, from the finite number of histories. */
  readonly biasError: number;
  readonly sd: number;
  /** The share of the estimates that lie below the true value. */
  readonly shareBelow: number;
  /** The share of the histories that gave no estimate. */
  readonly shareMissing: number;
}

export function summaryOf(estimates: Float64Array, truth: number, histories: number): EstimatorSummary {
  const count = estimates.length;
  const mean = sum(estimates) / count;
  const sd = Math.sqrt(sumOf(count, (i) => (estimates[i] - mean) ** 2) / (count - 1));
  // A mean of rates often equals the true PD but for rounding.
  const below = estimates.filter((estimate) => estimate < truth - 1e-12 * Math.abs(truth)).length;
  return {
    truth,
    mean,
    bias: mean - truth,
    biasError: sd / Math.sqrt(count),
    sd,
    shareBelow: below / count,
    shareMissing: 1 - count / histories,
  };
}
