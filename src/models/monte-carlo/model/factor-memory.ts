// What earlier years add to a year's factors: an autoregression of the factors themselves, or the lagged effects of
// macro shocks.
import type { Factors } from "./factors";
import type { MacroLaw } from "./macro-law";

/** Turns a year's correlated shocks into its factors, in place. The years of a scenario must come in their order. */
export type FactorMemory = (year: number, values: Float64Array) => void;

/** The first year is drawn from the stationary law, so the factors are standard normal in every year. */
function autoregressive(persistence: number, count: number): FactorMemory {
  const before = new Float64Array(count);
  const fresh = Math.sqrt(1 - persistence * persistence);
  return (year, values) => {
    for (let k = 0; k < count; k++)
      before[k] = values[k] = year > 0 ? persistence * before[k] + fresh * values[k] : values[k];
  };
}

function laggedShocks({ segments, macroFactors }: MacroLaw): FactorMemory {
  const shocks = new Float64Array(segments[0].responses.length);
  return (year, values) => {
    for (let k = 0; k < macroFactors; k++) shocks[year * macroFactors + k] = values[segments.length + k];
    for (let s = 0; s < segments.length; s++) {
      const { responses } = segments[s];
      for (let lag = 1; lag <= year; lag++) {
        for (let k = 0; k < macroFactors; k++)
          values[s] += responses[lag * macroFactors + k] * shocks[(year - lag) * macroFactors + k];
      }
    }
  };
}

/** None where the years are independent. */
export function factorMemory({ macro, persistence, count }: Factors): FactorMemory | undefined {
  if (macro) return laggedShocks(macro);
  return persistence ? autoregressive(persistence, count) : undefined;
}
