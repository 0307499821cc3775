// The settings of a simulation, with their defaults, limits and domains. docs/methods/simulation.md describes the
// model.
import { type Domain, FRACTION, SIGNED_FRACTION, wholeNumbers } from "../../core/domain";
import type { LabelledMatrix, Link, Lookup } from "../../portfolio/side-tables";
import type { RiskIndexFamily } from "../asymptotic/risk-index-family";
import type { LgdFactor } from "../creditrisk-plus/lgd-factor";

/** The Clayton copula, or the survival Gumbel copula. Both make defaults cluster, through one factor for all rows. */
export interface Frailty {
  readonly kind: "clayton" | "gumbel";
  readonly theta: number;
}

/** CreditPortfolioView. docs/methods/several-years.md gives the layout of its tables. */
export interface MacroModel {
  readonly kind: "macro";
  /** Whether a row's own PD is its mean over the cycle, or the row takes the PD of its segment. */
  readonly level: "own" | "segment";
  readonly history?: LabelledMatrix;
  /** The number of lags that are fitted to the history. */
  readonly order: number;
  readonly coefficients?: LabelledMatrix;
  readonly processes?: LabelledMatrix;
  readonly correlation?: LabelledMatrix;
  readonly start?: LabelledMatrix;
}

/** What makes defaults move together. */
export type Dependence =
  | { readonly kind: "asset-value"; readonly index: RiskIndexFamily }
  /** CreditRisk+ with Bernoulli defaults: PDs scale with gamma factors of mean 1. */
  | { readonly kind: "gamma"; readonly sectorSd: number | Lookup }
  /** Each row keeps the mean and the standard deviation that its default rate has in the normal model. */
  | { readonly kind: "logit" }
  | Frailty
  | MacroModel;

export function isFrailty(dependence: Dependence): dependence is Frailty {
  return dependence.kind === "clayton" || dependence.kind === "gumbel";
}

export interface CountryRisk {
  readonly pd: Lookup;
  /** One country, or several with semicolons or commas between them. They are free of risk, as are rows that name none. */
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
  /** How the random LGDs of one client's rows depend on each other: together (comonotonic), if omitted. */
  readonly recoveries?: "together" | "independent";
  readonly lgdFactor?: LgdFactor;
  readonly countries?: CountryRisk;
  readonly contagion?: Contagion;
  readonly migration?: Migration;
  readonly horizon?: Horizon;
  /** Cumulative PDs, with a row for each rating or id and a column for each horizon in years. */
  readonly pdCurves?: LabelledMatrix;
  /** The correlation of each factor with itself a year before. */
  readonly persistence?: number;
}

/** The number of years that a scenario draws. The last may count in part. */
export const yearsDrawn = ({ horizon }: Model): number => Math.ceil(horizon?.years ?? 1);

export interface SimulationSettings {
  readonly model: Model;
  readonly confidence: readonly number[];
  /** The number to run; with `precision`, the most. */
  readonly scenarios: number;
  /** Stop once the 95% interval of ES at the highest confidence is within ± this share of it. */
  readonly precision?: number;
  readonly seed: number;
  readonly sampling: "tail" | "plain";
  /** Makes the band of the loss curve hold for all its points at once. */
  readonly band?: "uniform";
  /** Asks for the expected loss above this amount. */
  readonly firstLoss?: number;
  /** Asks for contributions by row and by these groupings of the portfolio, at this one of the confidence levels. */
  readonly contributions?: { readonly confidence: number; readonly groupBy: readonly string[] };
}

export const DEFAULT_SETTINGS: SimulationSettings = {
  model: { dependence: { kind: "asset-value", index: { family: "normal" } }, sectorCorrelation: 0.5 },
  confidence: [0.99, 0.999],
  scenarios: 100_000,
  seed: 1,
  sampling: "tail",
};

export const MAX_SCENARIOS = 20_000_000;
export const MAX_CONFIDENCE_LEVELS = 10;
/** Sectors or columns of weights. A matrix of correlations may have fewer. */
export const MAX_FACTORS = 10_000;
export const MAX_MATRIX_FACTORS = 500;
export const MAX_RATINGS = 50;
export const MAX_MACRO_FACTORS = 20;
/** Rows times years times one more than the factors of a row, where PDs change from year to year: 160 MB. */
export const MAX_YEARLY_COEFFICIENTS = 20_000_000;
/** The figures of each year come from a run's first scenarios, as many as have this many years in all: 80 MB. */
export const MAX_YEARLY_LOSSES = 10_000_000;
/** Groupings with more segments get contributions, but no marginal risk. */
export const MAX_MARGINAL_SEGMENTS = 200;
/** Segments times scenarios, where each loss is kept for the optimiser: 400 MB. */
export const MAX_SEGMENT_LOSSES = 50_000_000;

/** What each number in the settings may be. */
export const SETTING_DOMAINS = {
  scenarios: wholeNumbers(100, MAX_SCENARIOS),
  seed: wholeNumbers(0, 2 ** 32 - 1),
  confidence: { allowed: "a number above 0 and at most 0.999999", holds: (x) => x > 0 && x <= 0.999999, isRate: true },
  precision: { allowed: "a number above 0 and at most 0.5", holds: (x) => x > 0 && x <= 0.5, isRate: true },
  sectorCorrelation: SIGNED_FRACTION,
  sectorSd: { allowed: "a number from 0 to 10", holds: (x) => x >= 0 && x <= 10, isRate: true },
  lgdFactorSd: { allowed: "a number from 0 to 2", holds: (x) => x >= 0 && x <= 2, isRate: true },
  rounds: wholeNumbers(1),
  years: { allowed: "a number above 0 and at most 50", holds: (x) => x > 0 && x <= 50 },
  persistence: FRACTION,
  macroOrder: wholeNumbers(0, 10),
  clayton: { allowed: "a number from 0.001 to 10", holds: (x) => x >= 0.001 && x <= 10 },
  gumbel: { allowed: "a number from 1.001 to 10", holds: (x) => x >= 1.001 && x <= 10 },
} as const satisfies Record<string, Domain>;

/** The user's model and scenarios, without what they asked an ordinary run to report. */
export function atOneLevel(
  { model, scenarios, seed, sampling }: SimulationSettings,
  confidence: number,
): SimulationSettings {
  return { model, scenarios, seed, sampling, confidence: [confidence] };
}
