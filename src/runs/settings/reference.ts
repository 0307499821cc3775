// The table of settings in words, for the command line's help and the reference page.
import { conditionText, type Naming } from "./resolve";
import { GROUPS, type Setting } from "./setting";
import { SETTING_NAMES, type SettingName, SETTINGS } from "./table";

/** The flag of a setting without its dashes, or undefined if it has none. */
export function flagOf(name: SettingName): string | undefined {
  const { flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`) } = SETTINGS[name];
  return flag ?? undefined;
}

/** Such as "100,000; with precision: 2,000,000". Empty if there is no default. */
export function defaultText({ kind, default: usual, variants = [] }: Setting, nameOf: Naming): string {
  const shown = (value: unknown): string =>
    kind.control === "text" || kind.control === "choice" ? kind.format(value) : String(value);
  const others = variants.flatMap(({ when, default: value }) =>
    value === undefined ? [] : [`${shown(value)} with ${conditionText(when, nameOf)}`],
  );
  return [...(usual === undefined ? [] : [shown(usual)]), ...others].join("; ");
}

function appliesText({ engines, needs }: Setting): string {
  return [engines?.join(", "), needs && `with ${conditionText(needs, String)}`].filter(Boolean).join("; ") || "always";
}

function referenceRow(name: SettingName): string {
  const setting = SETTINGS[name];
  const flag = flagOf(name);
  const cells = [
    setting.label,
    `\`${name}\``,
    flag ? `\`--${flag} ${setting.kind.placeholder}\`` : "",
    setting.help ?? "",
    defaultText(setting, String),
    appliesText(setting),
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

const INTRODUCTION = `# Settings

<!-- Written by \`npm run docs\` from src/runs/settings. -->

These are all that shapes a run. Each has a label in [the pane](pane.md), a flag on [the command line](command-line.md),
and a key in a settings file, which [the library](library.md) takes too.

## Settings files

A settings file is a JSON object with \`"format": 1\` and any of the keys below. What it leaves out takes its default, and
a key that is not known is refused. A saved file has every setting in use, defaults included, and repeats its run to the
bit from the pane, the command line and the library. It holds the figures of its side tables, not their addresses:

| Side table | In JSON |
| --- | --- |
| A number for each name | \`{"names": ["BR", "TR"], "values": [0.02, 0.05]}\` |
| A matrix | \`{"rowNames": […], "columnNames": […], "values": [[…], …]}\` |
| Contagion links | \`[{"from": "L1", "to": "L2", "probability": 0.3}]\` |

A flag that would have no effect is refused. A file may serve several engines, so there such a setting gets a warning.`;

/** The text of docs/settings.md. */
export function settingsReference(): string {
  const sections = GROUPS.map((group) => {
    const rows = SETTING_NAMES.filter((name) => SETTINGS[name].group === group).map(referenceRow);
    return [
      `## ${group}\n`,
      "| Label | Key | Flag | Meaning | Default | Applies |",
      "| --- | --- | --- | --- | --- | --- |",
      ...rows,
    ].join("\n");
  });
  return `${[INTRODUCTION, ...sections].join("\n\n")}\n`;
}
