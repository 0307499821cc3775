// The exact engine's figures beside those of a simulation. The two share the model and no numerical method.
import { percentText } from "../core/wording";
import type { RiskResult } from "../models/result";
import { normalQuantile } from "../numerics/normal";
import type { Estimate } from "../statistics/sample";

export interface CheckedFigure {
  readonly name: string;
  readonly exact: number;
  /** With its 95% interval. */
  readonly simulated: Estimate;
  readonly agrees: boolean;
}

export interface CrossCheck {
  readonly scenarios: number;
  readonly figures: readonly CheckedFigure[];
  /** What the check found, as a sentence. */
  readonly verdict: string;
  readonly agrees: boolean;
}

/**
 * One figure in twenty lies outside its 95% interval by chance, and a run has six or more. So the check widens each
 * interval to 99.9%.
 */
const WIDENING = normalQuantile(0.9995) / normalQuantile(0.975);
const ROUNDING = 1e-9;

function checked(name: string, exact: Estimate, { value, low, high }: Estimate): CheckedFigure {
  const margin = WIDENING * Math.max(value - low, high - value) + ROUNDING * Math.abs(value);
  const agrees = exact.low <= value + margin && value - margin <= exact.high;
  return { name, exact: exact.value, simulated: { value, low, high }, agrees };
}

export function crossCheck(exact: RiskResult, simulated: RiskResult): CrossCheck {
  const figures = [
    checked("EL", exact.el, simulated.el),
    checked("SD", exact.sd, simulated.sd),
    ...exact.tail.flatMap((risk, level) => [
      checked(`VaR ${percentText(risk.confidence)}`, risk.var, simulated.tail[level].var),
      checked(`ES ${percentText(risk.confidence)}`, risk.es, simulated.tail[level].es),
    ]),
  ];
  const missed = figures.filter(({ agrees }) => !agrees).map(({ name }) => name);
  const verdict =
    missed.length === 0
      ? "The simulation agrees with the exact engine: every difference is within its sampling error."
      : `The simulation differs from the exact engine by more than its sampling error in ${missed.join(", ")}. Simulate with more scenarios before you rely on either.`;
  return { scenarios: simulated.scenarios ?? 0, figures, verdict, agrees: missed.length === 0 };
}
