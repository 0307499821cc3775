// The one table of settings. A run's settings hold everything that shapes its numbers: the engine, the model, the side
// tables and the answers given while reading. Flags, pane fields, settings files, the record in each report and the
// reference page all come from these rows, so nothing can shape a result and be missing from its record.
import { NON_NEGATIVE } from "../../core/domain";
import { MEASURE_LABELS } from "../../models/allocation";
import { DEFAULT_SETTINGS as DEFAULT, SETTING_DOMAINS as DOMAIN } from "../../models/monte-carlo/settings";
import { CREDITRISK_PLUS_SETTINGS } from "./creditrisk-plus";
import { choice, HEADERS, number, numbers, text, YES_OR_NO } from "./kinds";
import { MODEL_SETTINGS } from "./model";
import { READING_SETTINGS } from "./reading";
import { SAMPLING_SETTINGS } from "./sampling";
import { ENGINE_LABELS, type EngineChoice, LATENT_VARIABLE, type Rows, type Setting } from "./setting";

const risingOnceEach = (levels: number[]): number[] => [...new Set(levels)].sort((a, b) => a - b);

const ROWS = {
  engine: {
    label: "Engine",
    help: "How the loss distribution is found. Automatic takes the exact engine wherever the model allows, and otherwise simulates.",
    kind: choice(ENGINE_LABELS),
    group: "The run",
    default: "auto",
  },
  confidence: {
    label: "Confidence levels",
    help: "VaR and ES are given at each. Their order does not matter.",
    kind: numbers(DOMAIN.confidence, "percent", risingOnceEach),
    group: "The run",
    inView: Object.keys(ENGINE_LABELS) as EngineChoice[],
    default: DEFAULT.confidence,
  },
  ...MODEL_SETTINGS,
  ...SAMPLING_SETTINGS,
  crossCheck: {
    label: "Check against the simulation",
    help: "Puts the figures of a simulation with its default settings beside those of the exact engine.",
    kind: YES_OR_NO,
    group: "Sampling",
    engines: ["auto", "exact"],
    default: false,
  },
  ...CREDITRISK_PLUS_SETTINGS,
  capital: {
    label: "Capital from",
    help: "Economic capital is this measure at the highest level, less the expected loss.",
    kind: choice(MEASURE_LABELS),
    group: "Capital and contributions",
    default: "es",
  },
  firstLoss: {
    label: "First-loss piece",
    help: "Also gives the expected loss above this amount.",
    kind: number(NON_NEGATIVE),
    group: "Capital and contributions",
    engines: LATENT_VARIABLE,
  },
  contributions: {
    label: "Contributions",
    help: "Allocates SD, VaR and ES to the rows and segments.",
    kind: YES_OR_NO,
    group: "Capital and contributions",
    default: false,
    initial: "yes",
    flag: null,
  },
  groupBy: {
    label: "Contributions by",
    help: "The headers of the columns that make segments, as in: sector; rating. Without any, by sector.",
    kind: HEADERS,
    group: "Capital and contributions",
    needs: { contributions: true },
  },
  contributionsAt: {
    label: "Contributions at",
    help: "One of the confidence levels. Without it, the highest.",
    kind: number(DOMAIN.confidence, "percent"),
    group: "Capital and contributions",
    engines: LATENT_VARIABLE,
    needs: { contributions: true },
  },
  asOf: {
    label: "Reporting date",
    help: "Shown at the head of the report, such as 2026-09-30 or Q3 2026.",
    kind: text("TEXT"),
    group: "Heading of the report",
  },
  amountsIn: {
    label: "Amounts in",
    help: "The unit of the exposures, such as EUR thousands. It converts nothing.",
    kind: text("TEXT"),
    group: "Heading of the report",
  },
  ...READING_SETTINGS,
} as const satisfies Rows;

export type SettingName = keyof typeof ROWS;

export const SETTINGS: Readonly<Record<SettingName, Setting>> = ROWS;
export const SETTING_NAMES = Object.keys(ROWS) as SettingName[];

type ValueOf<Name extends SettingName> = ReturnType<(typeof ROWS)[Name]["kind"]["check"]>;
type WithDefault = {
  [Name in SettingName]: (typeof ROWS)[Name] extends { default: unknown } ? Name : never;
}[SettingName];

/** Settings as a user gives them. What is left out takes its default. */
export type GivenSettings = { readonly [Name in SettingName]?: ValueOf<Name> };

/** The settings of a run. One that does not apply has its default, or is absent. */
export type RunSettings = GivenSettings & { readonly [Name in WithDefault]: ValueOf<Name> };
