// What a row of the table of settings says.
import type { Kind } from "./kinds";

/** Under the names that settings files and workbooks store. */
export const ENGINE_LABELS = {
  auto: "Automatic",
  exact: "Exact",
  simulation: "Simulation",
  "creditrisk-plus": "CreditRisk+",
} as const;
export type EngineChoice = keyof typeof ENGINE_LABELS;
export type EngineName = Exclude<EngineChoice, "auto">;

/**
 * The engines of the latent-variable model, and those of them that may draw scenarios. Every part of that model applies
 * to all three, so that the exact engine refuses what it cannot do and never runs without it.
 */
export const LATENT_VARIABLE: readonly EngineChoice[] = ["auto", "exact", "simulation"];
export const SIMULATING: readonly EngineChoice[] = ["auto", "simulation"];

/** The folds of the pane, and the sections of the help and of the reference page, in their order. */
export const GROUPS = [
  "The run",
  "Risk index and factors",
  "Macro factors",
  "Random LGD",
  "Countries and contagion",
  "Migration and horizon",
  "Sampling",
  "Allocation and loss unit",
  "Capital and contributions",
  "Heading of the report",
  "Reading the table",
] as const;
export type Group = (typeof GROUPS)[number];

/** Holds if any of these settings is in use and has one of the values listed; `true` stands for any value. */
export type Condition = Readonly<Record<string, true | readonly string[]>>;

interface Wording<T> {
  readonly label: string;
  /** Whole sentences. */
  readonly help?: string;
  readonly default?: T;
  /** What a new form in the pane starts with, where that is not the default. */
  readonly initial?: string;
}

/** Another label or default under a condition. The pane keeps a value of its own for it, under `name`. */
export interface Variant<T> extends Partial<Wording<T>> {
  readonly name: string;
  readonly when: Condition;
}

export interface Setting<T = unknown> extends Wording<T> {
  readonly kind: Kind<T>;
  readonly group: Group;
  /** The engines that it applies to; all, if omitted. */
  readonly engines?: readonly EngineChoice[];
  /** It has no effect unless this holds. */
  readonly needs?: Condition;
  /** The side table that takes its place, if given. */
  readonly replacedBy?: string;
  /** The first that holds counts. */
  readonly variants?: readonly Variant<T>[];
  /** The engines for which it stands on the pane's first screen. Elsewhere it is folded away under its group. */
  readonly inView?: readonly EngineChoice[];
  /** The flag, where that is not the name with hyphens. Null if other flags imply the setting. */
  readonly flag?: string | null;
}

export type Rows = Readonly<Record<string, Setting>>;
