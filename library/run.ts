// The library's `readPortfolio` and `run`.
import type { Choices } from "../src/import/choices";
import type { Question, Reading } from "../src/import/reading";
import type { RunInput } from "../src/runs/input";
import { type RunJson, runJson } from "../src/runs/json";
import { runEngine } from "../src/runs/run";
import { BY_KEY, readSettingsFile, type SettingsFile } from "../src/runs/settings/file";
import { idleWarnings, resolveSettings } from "../src/runs/settings/resolve";
import { nodeContext } from "./context";
import type { RunOptions } from "./options";
import { inputOf, type PortfolioSource, readSource } from "./source";

function settingsToAnswer({ options, column, value, table }: Question): string {
  const ways = [
    ...options.map(({ label, answer }) => `${JSON.stringify(answer)}: ${label}`),
    ...(column ? [`{"columns":{"${column}":HEADER}}: Name the column`] : []),
    ...(value ? [`{"${value}":X}: Give one value for all rows`] : []),
    ...(table ? [`{"${table}":TABLE}: Give the PD of each rating`] : []),
  ];
  return ways.map((way) => `  ${way}`).join("\n");
}

/** What a job of the library starts from, and a warning for each setting that will have no effect. */
export function libraryInput(
  source: PortfolioSource,
  settings: SettingsFile | string,
  more?: Pick<Choices, "needsRho">,
): { input: RunInput; warnings: string[] } {
  const given = readSettingsFile(settings);
  const input = inputOf(source, readSource(source, resolveSettings(given, BY_KEY), more), settingsToAnswer);
  return { input, warnings: idleWarnings(given, BY_KEY) };
}

/**
 * Reads a loan book as a run with these settings would. The result has the tally, what each column was taken for, and
 * either the checked `portfolio` or the `problems` and `questions` that stand in its way.
 */
export async function readPortfolio(source: PortfolioSource, settings: SettingsFile | string = {}): Promise<Reading> {
  return readSource(source, resolveSettings(readSettingsFile(settings), BY_KEY)).reading;
}

/** Takes the contents of a settings file, parsed or not, and resolves to what `obligor run --json` prints. */
export async function run(
  source: PortfolioSource,
  settings: SettingsFile | string = {},
  options: RunOptions = {},
): Promise<RunJson> {
  const { input, warnings } = libraryInput(source, settings);
  const json = runJson(await runEngine(input, nodeContext(options)));
  return { ...json, warnings: [...warnings, ...json.warnings] };
}
