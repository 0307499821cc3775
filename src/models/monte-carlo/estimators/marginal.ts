// Marginal risk: the portfolio's SD, VaR and ES less those without one segment (Wehrspohn 2002, II.D.1.b).
import { dot, sumOf } from "../../../numerics/sums";
import type { SegmentScenarios } from "../../result";
import { tailOf } from "./loss-statistics";

interface Risk {
  readonly sd: number;
  readonly var: number;
  readonly es: number;
}

function riskOf(losses: Float64Array, weights: Float64Array, confidence: number): Risk {
  const mean = dot(losses, weights);
  const variance = sumOf(losses.length, (s) => weights[s] * (losses[s] - mean) * (losses[s] - mean));
  return { sd: Math.sqrt(variance), ...tailOf(losses, weights, confidence) };
}

/** Returns a function from a segment to its marginal risk. Both sides of the difference use the same scenarios. */
export function marginalRisk(
  totals: Float64Array,
  { names, weights, losses }: SegmentScenarios,
  confidence: number,
): (segment: number) => Risk {
  const whole = riskOf(totals, weights, confidence);
  return (segment) => {
    const rest = totals.map((total, s) => total - losses[s * names.length + segment]);
    const without = riskOf(rest, weights, confidence);
    return { sd: whole.sd - without.sd, var: whole.var - without.var, es: whole.es - without.es };
  };
}
