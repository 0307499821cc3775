// The table of settings as flags, and the settings that a command line gives.
import { readFileSync } from "node:fs";
import { splitReference, withFile } from "../../library/files";
import { BY_KEY, readSettingsFile } from "../../src/runs/settings/file";
import { defaultText, flagOf } from "../../src/runs/settings/reference";
import { idleWarnings, type Naming, resolveSettings, whyIdle } from "../../src/runs/settings/resolve";
import { GROUPS } from "../../src/runs/settings/setting";
import {
  type GivenSettings,
  type RunSettings,
  SETTING_NAMES,
  type SettingName,
  SETTINGS,
} from "../../src/runs/settings/table";
import { asUsage, type Flag, type Flags, type FlagTable, UsageError } from "../flags";
import type { Terminal } from "../terminal";
import { checkTableAnswers, flaggedTable, TABLE_FLAGS } from "./table-flags";

const BY_FLAG: Naming = (name) =>
  name === "contributions" ? "--contributions, --group-by or --segments" : `--${flagOf(name)}`;

const FLAGGED = SETTING_NAMES.flatMap((name) => {
  const flag = flagOf(name);
  return flag === undefined ? [] : [{ name, flag, setting: SETTINGS[name] }];
});

function flagFor(name: SettingName): Flag {
  const setting = SETTINGS[name];
  const { label, help, kind } = setting;
  const repeats = kind.control !== "table" && kind.parseEach !== undefined;
  const usual = defaultText(setting, BY_FLAG);
  return {
    value: kind.placeholder || undefined,
    repeats,
    help: [`${label}.`, help, repeats && "Repeats.", usual && `Default ${usual}.`].filter(Boolean).join(" "),
  };
}

/** The flags of the settings that a command takes, under the titles of their groups. */
export function settingFlags(takes: (name: SettingName) => boolean = () => true): Record<string, FlagTable<string>> {
  const sections = GROUPS.map((group) => {
    const rows = FLAGGED.filter(({ name, setting }) => setting.group === group && takes(name));
    return [group, Object.fromEntries(rows.map(({ name, flag }) => [flag, flagFor(name)]))] as const;
  });
  const filled = sections.filter(([, table]) => Object.keys(table).length > 0);
  return {
    ...Object.fromEntries(filled),
    "Reading a side table, named by its flag (as in --table-column rating-pds=1Y)": TABLE_FLAGS,
  };
}

/** The files that the settings are read from. */
export function settingPaths(flags: Flags<string>): string[] {
  const tables = FLAGGED.filter(({ setting }) => setting.kind.control === "table").flatMap(({ flag }) =>
    flags.texts(flag),
  );
  return [...tables.map((reference) => splitReference(reference).path), ...flags.texts("settings")];
}

function valueOf(name: SettingName, flag: string, flags: Flags<string>): unknown {
  const { kind } = SETTINGS[name];
  const texts = flags.texts(flag);
  if (kind.control === "table") return flaggedTable(flags, flag, kind.read);
  if (kind.control === "check") return true;
  return asUsage(() => kind.parseEach?.(texts, BY_FLAG(name)) ?? kind.parse(texts[0], BY_FLAG(name)));
}

/** A flag is meant for this run, so it overrides the file, a table there that would take its place, and a column. */
function overridden(saved: GivenSettings, flagged: GivenSettings): GivenSettings {
  const replaced = Object.keys(flagged).flatMap((name) => SETTINGS[name as SettingName].replacedBy ?? []);
  const kept = Object.fromEntries(Object.entries(saved).filter(([name]) => !replaced.includes(name)));
  const columns = {
    ...saved.columns,
    ...(flagged.lgd !== undefined && { lgd: null, recovery: null }),
    ...(flagged.rho !== undefined && { rho: null }),
    ...flagged.columns,
  };
  const unlessEmpty = <T extends object>(values: T): T | undefined =>
    Object.keys(values).length > 0 ? values : undefined;
  return {
    ...kept,
    ...flagged,
    columns: unlessEmpty(columns),
    units: unlessEmpty({ ...saved.units, ...flagged.units }),
  };
}

/** The settings of --settings and of the flags. `implied` gives those that the command and its other flags stand for. */
export function readSettings(
  flags: Flags<string>,
  implied: (given: GivenSettings) => GivenSettings,
  terminal: Terminal,
): RunSettings {
  const path = flags.text("settings");
  const saved = path === undefined ? {} : withFile(path, () => readSettingsFile(readFileSync(path, "utf8")));
  const present = FLAGGED.filter(({ flag }) => flags.has(flag));
  checkTableAnswers(flags);
  const flagged: GivenSettings = Object.fromEntries(
    present.map(({ name, flag }) => [name, valueOf(name, flag, flags)]),
  );
  const merged = overridden(saved, flagged);
  const given = { ...merged, ...implied(merged) };
  const cleared: Partial<Record<SettingName, undefined>> = {};
  for (const { name, flag, setting } of present) {
    const why = whyIdle(name, (other) => given[other], BY_FLAG);
    if (!why) continue;
    // A script may give every engine a seed, and no figure is the worse for that.
    if (setting.group !== "Sampling") throw new UsageError(`--${flag} ${why}.`);
    terminal.tell(`Note: --${flag} ${why}.`);
    cleared[name] = undefined;
  }
  for (const warning of idleWarnings({ ...given, ...cleared }, BY_KEY)) terminal.tell(`Warning: ${path}: ${warning}`);
  return asUsage(() => resolveSettings(given, BY_FLAG));
}
