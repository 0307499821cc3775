import type { RiskIndexFamily } from "../distributions/risk-index-family";
import type { LabelledMatrix, Link, Lookup } from "../portfolio/side-tables";

/** What makes defaults move together. */
export type Dependence =
  | { readonly kind: "asset-value"; readonly index: RiskIndexFamily }
  /** CreditRisk+ with Bernoulli defaults: PDs scale with gamma factors of mean 1. */
  | { readonly kind: "gamma"; readonly sectorSd: number | Lookup }
  /** Each row keeps the mean and the standard deviation that its default rate has in the normal model. */
  | { readonly kind: "logit" };

/** A factor of mean 1 on every LGD: lognormal, or beta where both bounds are given. */
export interface LgdFactor {
  readonly sd: number;
  readonly min?: number;
  readonly max?: number;
}

export interface CountryRisk {
  readonly pd: Lookup;
  /** Free of risk, as are rows that name no country. */
  readonly home?: string;
}

export interface Contagion {
  readonly links: readonly Link[];
  /** Until nobody else defaults, if omitted. */
  readonly rounds?: number;
}

export interface Migration {
  /** Best rating first, default in the last column. */
  readonly transitions: LabelledMatrix;
  /** Credit spread by rating, for a book with maturities in place of values by rating. */
  readonly spreads?: Lookup;
}

export interface Horizon {
  readonly years: number;
  /** A renewing book replaces what defaults or matures; one in run-off does not. */
  readonly book: "renewing" | "run-off";
}

/** Every optional part costs nothing when left out. */
export interface Model {
  readonly dependence: Dependence;
  /** Between the factors of any two sectors. */
  readonly sectorCorrelation: number | LabelledMatrix;
  readonly lgdFactor?: LgdFactor;
  readonly countries?: CountryRisk;
  readonly contagion?: Contagion;
  readonly migration?: Migration;
  readonly horizon?: Horizon;
}

export interface SimulationSettings {
  readonly model: Model;
  readonly confidence: readonly number[];
  /** The number to run; with `precision`, the most. */
  readonly scenarios: number;
  /** Stop once the 95% interval of ES at the highest confidence is within ± this share of it. */
  readonly precision?: number;
  readonly seed: number;
  readonly sampling: "tail" | "plain";
  /** Asks for the expected loss above this amount. */
  readonly firstLoss?: number;
  /** Asks for contributions by row and by these groupings of the portfolio, at this one of the confidence levels. */
  readonly contributions?: { readonly confidence: number; readonly groupBy: readonly string[] };
}
