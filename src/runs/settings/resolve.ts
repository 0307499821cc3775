// From settings as they were given to those of a run: which apply, with which defaults, and whether they fit together.
import { InputError, messageOf } from "../../core/input-error";
import { checkedFamily, FAMILY_NAMES } from "../../models/asymptotic/risk-index-family";
import type { Condition, EngineChoice, Setting } from "./setting";
import { type GivenSettings, type RunSettings, SETTING_NAMES, type SettingName, SETTINGS } from "./table";

/** Gives what a setting was set to, or undefined. The pane answers from its texts, before any side table is read. */
export type Lookup = (name: SettingName) => unknown;

/** What messages call a setting: its flag, its label or its key in a file. */
export type Naming = (name: SettingName) => string;

const BY_LABEL: Naming = (name) => SETTINGS[name].label;

const lookupIn =
  (settings: GivenSettings): Lookup =>
  (name) =>
    settings[name];

const partsOf = (condition: Condition): [SettingName, Condition[string]][] =>
  Object.entries(condition) as [SettingName, Condition[string]][];

function holds(condition: Condition, given: Lookup): boolean {
  return partsOf(condition).some(([name, wanted]) => {
    const value = applies(name, given) ? (given(name) ?? SETTINGS[name].default) : undefined;
    return wanted === true ? value !== undefined && value !== false : wanted.includes(value as string);
  });
}

export function conditionText(condition: Condition, nameOf: Naming): string {
  return partsOf(condition)
    .map(([name, wanted]) => (wanted === true ? nameOf(name) : `${nameOf(name)} ${wanted.join("|")}`))
    .join(" or ");
}

/** Why a setting has no effect, as the end of a sentence that starts with its name; undefined if it applies. */
export function whyIdle(name: SettingName, given: Lookup, nameOf: Naming = BY_LABEL): string | undefined {
  const { engines, needs, replacedBy } = SETTINGS[name];
  const engine = engines && ((given("engine") ?? SETTINGS.engine.default) as EngineChoice);
  if (engine && !engines.includes(engine)) return `has no effect with ${nameOf("engine")} ${engine}`;
  if (needs && !holds(needs, given)) return `has no effect without ${conditionText(needs, nameOf)}`;
  if (replacedBy && holds({ [replacedBy]: true }, given)) {
    return `has no effect beside ${nameOf(replacedBy as SettingName)}, which takes its place`;
  }
  return undefined;
}

export function applies(name: SettingName, given: Lookup): boolean {
  return whyIdle(name, given) === undefined;
}

/** A setting's row, with the label and default of the variant that holds, and that variant's name. */
export function settingFor(name: SettingName, given: Lookup): Setting & { readonly name?: string } {
  const setting = SETTINGS[name];
  return { ...setting, ...setting.variants?.find(({ when }) => holds(when, given)) };
}

/** A sentence for each setting that was changed from its default, but has no effect. */
export function idleWarnings(settings: GivenSettings, nameOf: Naming): string[] {
  return SETTING_NAMES.flatMap((name) => {
    const why =
      settings[name] !== undefined &&
      settings[name] !== SETTINGS[name].default &&
      whyIdle(name, lookupIn(settings), nameOf);
    return why ? [`The setting ${nameOf(name)} ${why}.`] : [];
  });
}

function checkTogether({ family, parameters = [], confidence, contributionsAt }: RunSettings, nameOf: Naming): void {
  if (contributionsAt !== undefined && !confidence.includes(contributionsAt)) {
    throw new InputError(
      `${nameOf("contributionsAt")} is ${contributionsAt}, but must be one of the confidence levels: ${confidence.join(", ")}.`,
    );
  }
  const index = FAMILY_NAMES.find((name) => name === family);
  try {
    if (index) checkedFamily(index, parameters);
  } catch (error) {
    throw new InputError(messageOf(error).replace("parameters", nameOf("parameters")));
  }
}

/** Fills in the defaults, and drops what does not apply. */
export function resolveSettings(given: GivenSettings, nameOf: Naming = BY_LABEL): RunSettings {
  const lookup = lookupIn(given);
  const entries = SETTING_NAMES.map((name) => [
    name,
    applies(name, lookup) ? (given[name] ?? settingFor(name, lookup).default) : SETTINGS[name].default,
  ]);
  const settings = Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as RunSettings;
  checkTogether(settings, nameOf);
  return settings;
}

export interface SettingInUse extends Setting {
  readonly key: SettingName;
  readonly value: unknown;
}

/** The settings that shape a run, in the table's order. */
export function settingsInUse(settings: RunSettings): SettingInUse[] {
  const lookup = lookupIn(settings);
  return SETTING_NAMES.filter((name) => settings[name] !== undefined && applies(name, lookup)).map((key) => ({
    ...settingFor(key, lookup),
    key,
    value: settings[key],
  }));
}
