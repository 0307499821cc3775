// A settings file: JSON with a format version and a key for each setting, side tables included.
import { InputError, messageOf } from "../../core/input-error";
import { suggestion } from "../../core/suggestion";
import { isObject } from "./kinds";
import { type Naming, settingsInUse } from "./resolve";
import { type GivenSettings, type RunSettings, SETTING_NAMES, SETTINGS } from "./table";

/** Raise it with any change that an older release would misread, and migrate in `readSettingsFile`. */
const FORMAT = 1;

export type SettingsFile = GivenSettings & { readonly format?: number };

export const BY_KEY: Naming = (name) => `"${name}"`;

/** Defaults are written out too, so that the file keeps its meaning if a later release changes one. */
export function settingsFile(settings: RunSettings): SettingsFile {
  return { format: FORMAT, ...Object.fromEntries(settingsInUse(settings).map(({ key, value }) => [key, value])) };
}

/** With a line for each setting. */
export function settingsFileText(settings: RunSettings): string {
  const lines = Object.entries(settingsFile(settings)).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw new InputError(`The settings are not valid JSON: ${messageOf(error)}`);
  }
}

/** Takes the file's text, or what it parses to. A key that is not known is refused: it may be a slip for one that matters. */
export function readSettingsFile(contents: unknown): GivenSettings {
  const json = typeof contents === "string" ? parsed(contents) : contents;
  if (!isObject(json)) throw new InputError('The settings must be a JSON object, such as {"format": 1, "seed": 7}.');
  const { format = FORMAT, ...values } = json;
  if (format !== FORMAT) {
    const cause =
      typeof format === "number" && format > FORMAT
        ? "They were saved by a newer version of Obligor"
        : "That is not a known format";
    throw new InputError(
      `The settings have the format ${JSON.stringify(format)}. ${cause}; this one reads format ${FORMAT}.`,
    );
  }
  const entries = Object.entries(values).flatMap(([key, value]) => {
    const name = SETTING_NAMES.find((known) => known === key);
    if (!name) throw new InputError(`There is no setting "${key}".${suggestion(key, SETTING_NAMES)}`);
    return value === undefined || value === null ? [] : [[name, SETTINGS[name].kind.check(value, BY_KEY(name))]];
  });
  return Object.fromEntries(entries) as GivenSettings;
}
