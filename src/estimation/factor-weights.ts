// A firm's asset correlation and its weights on the factors, by regressing its returns on theirs (Wehrspohn 2002, II.A.1).
import { InputError } from "../core/input-error";
import { dot, sum } from "../numerics/sums";
import { fittedValues, regress } from "../statistics/regression";

/** Below this R² the direction of the weights is rounding noise. */
const LEAST_RHO = 1e-20;

export interface FactorWeights {
  /** The R² of the regression. */
  readonly rho: number;
  /** On the standardised factors, scaled so that their mix has variance 1. */
  readonly weights: readonly number[];
}

/** With mean 0 and length 1, so that a dot product is a correlation; undefined for a constant series. */
function standardised(series: Float64Array): Float64Array | undefined {
  if (series.every((value) => value === series[0])) return undefined;
  const mean = sum(series) / series.length;
  const centred = series.map((value) => value - mean);
  const length = Math.sqrt(dot(centred, centred));
  return centred.map((value) => value / length);
}

export interface FactorModel {
  readonly correlations: number[][];
  /** `name` words the firm's series for a message. */
  fit(returns: Float64Array, name: string): FactorWeights;
}

/** From each factor's series of returns. */
export function factorModel(factorReturns: readonly Float64Array[]): FactorModel {
  const periods = factorReturns[0].length;
  if (periods < factorReturns.length + 2) {
    throw new InputError(
      `factor_returns has ${periods} periods, but ${factorReturns.length} factors need at least ${factorReturns.length + 2}.`,
    );
  }
  const factors = factorReturns.map((series, k) => {
    const factor = standardised(series);
    if (factor) return factor;
    throw new InputError(`factor_returns in column ${k + 1} is the same in every period, but must vary.`);
  });
  return {
    correlations: factors.map((first) => factors.map((second) => (first === second ? 1 : dot(first, second)))),
    fit(returns, name) {
      const target = standardised(returns);
      if (!target) throw new InputError(`${name} is the same in every period, but must vary.`);
      const regression = regress(factors, target);
      if (!regression) throw new InputError("factor_returns has a series that is a combination of the others.");
      const explained = fittedValues(regression.coefficients, factors);
      const rho = Math.min(1, dot(explained, explained));
      if (rho < LEAST_RHO) throw new InputError(`${name} is uncorrelated with every factor, so it has no weights.`);
      return { rho, weights: regression.coefficients.slice(1).map((slope) => slope / Math.sqrt(rho)) };
    },
  };
}
