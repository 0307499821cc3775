// Risk split over a portfolio's rows, and the names of the risk measures.
import { percentText } from "../core/wording";

export type Measure = "var" | "es";

/** A portfolio's risk, split over its rows: what any engine hands to the cockpit. */
export interface Allocation {
  /** As a sentence names it, such as "simulation". */
  readonly engine: string;
  readonly measure: Measure;
  readonly confidence: number;
  /** The horizon, 1 if omitted. */
  readonly years?: number;
  /** An amount for each row of the portfolio, in its order. */
  readonly el: Float64Array;
  /** Each row's contribution to the measure, less its expected loss. May be negative. */
  readonly capital: Float64Array;
  /** Whole sentences that the user should read beside any figure drawn from these. */
  readonly warnings?: readonly string[];
}

export const MEASURE_LABELS: Readonly<Record<Measure, string>> = { es: "ES", var: "VaR" };

/** Such as "VaR 99%". */
export function measureName({ measure, confidence }: Pick<Allocation, "measure" | "confidence">): string {
  return `${MEASURE_LABELS[measure]} ${percentText(confidence)}`;
}
