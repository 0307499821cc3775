// The table of settings as fields of a form. A field holds a piece of text, and each variant of a setting has its own.
import type { SideTable } from "../../src/portfolio/side-tables";
import { applies, type Lookup, settingFor } from "../../src/runs/settings/resolve";
import { ENGINE_LABELS, type EngineChoice, type Setting } from "../../src/runs/settings/setting";
import { type RunSettings, SETTING_NAMES, type SettingName, SETTINGS } from "../../src/runs/settings/table";
import { choiceSetting, type FormInput, optional, tableSetting } from "../settings/field";
import { copyKey } from "../sources";

/** The engine has a form of its own, and the answers belong to the portfolio. */
export const FORM_SETTINGS = SETTING_NAMES.filter(
  (name) => name !== "engine" && SETTINGS[name].group !== "Reading the table",
);

export const ENGINE_FIELD = {
  ...choiceSetting("Engine", { ...ENGINE_LABELS, comparison: "Compare models" }),
  initial: SETTINGS.engine.default as string,
};

/** The id of the form that holds an engine's settings. The engines of the latent-variable model share one. */
export const formIdOf = (engine: EngineChoice): string => (engine === "creditrisk-plus" ? engine : "simulation");

export function textOf({ kind }: Setting, value: unknown): string {
  if (value === undefined) return "";
  return kind.control === "table" ? copyKey(value as SideTable) : kind.format(value);
}

function fieldOf(setting: Setting): FormInput<unknown> {
  const { label, help: hint, kind, initial = textOf(setting, setting.default) } = setting;
  if (kind.control === "table") return tableSetting(label, kind.read, hint);
  const { control, options } = kind;
  const field = { label, hint, control, options, initial, read: (text: string) => kind.parse(text, label) };
  return setting.default === undefined ? optional(field) : field;
}

/** Under the keys that workbooks store: a setting's name, or NAME.VARIANT. */
export const RUN_FIELDS: Readonly<Record<string, FormInput<unknown>>> = Object.fromEntries(
  FORM_SETTINGS.flatMap((name) => {
    const setting = SETTINGS[name];
    const variants = (setting.variants ?? []).map((variant) => [
      `${name}.${variant.name}`,
      fieldOf({ ...setting, ...variant }),
    ]);
    return [[name, fieldOf(setting)], ...variants];
  }),
);

export function keyOf(name: SettingName, given: Lookup): string {
  const variant = settingFor(name, given).name;
  return variant ? `${name}.${variant}` : name;
}

/** The texts of a form that has exactly these settings. */
export function textsOf(settings: RunSettings): Record<string, string> {
  const given: Lookup = (name) => settings[name];
  const initial = Object.entries(RUN_FIELDS).map(([key, field]) => [key, field.initial]);
  const inUse = FORM_SETTINGS.filter((name) => applies(name, given));
  return Object.fromEntries([
    ...initial,
    ...inUse.map((name) => [keyOf(name, given), textOf(SETTINGS[name], settings[name])]),
  ]);
}
