// The library's stress tests and its comparison of two tapes.
import { type MovementJson, movementJson, type StressJson, stressJson } from "../src/analysis/json";
import { earlierSettings, movement } from "../src/analysis/movement";
import { readScenarios, readSensitivities } from "../src/analysis/stress/read-tables";
import { type Target, TARGET_LABELS } from "../src/analysis/stress/reverse";
import { type StressRequest, stressTest } from "../src/analysis/stress/stress-test";
import { POSITIVE } from "../src/core/domain";
import { InputError } from "../src/core/input-error";
import type { Grid } from "../src/import/grid";
import { BY_KEY, readSettingsFile, settingsFile, type SettingsFile } from "../src/runs/settings/file";
import { choice, isObject, number, text } from "../src/runs/settings/kinds";
import { resolveSettings } from "../src/runs/settings/resolve";
import { nodeContext } from "./context";
import { loadTable } from "./files";
import type { RunOptions } from "./options";
import { libraryInput } from "./run";
import { gridOf, type PortfolioSource } from "./source";

/** As a portfolio is given: the path of a file, rows of cells with their headers, or an object for each row. */
export type TableSource = PortfolioSource;

export interface Stresses {
  /** With the columns scenario, change, value, column and segment. */
  readonly scenarios: TableSource;
  /** For macro changes, with the columns variable, link, coefficient, column and segment. */
  readonly sensitivities?: TableSource;
  /** Asks how severe the scenario, or each one, must be for the figure to reach the amount. */
  readonly reverse?: Target & { readonly scenario?: string };
}

/** A tape with the settings under which it was run. */
export interface EarlierRun {
  readonly portfolio: PortfolioSource;
  readonly settings: SettingsFile | string;
}

function readTable<T>(name: string, source: unknown, read: (grid: Grid) => T): T {
  if (typeof source === "string") return loadTable(source, read);
  if (Array.isArray(source) && (source.every(Array.isArray) || source.every(isObject))) return read(gridOf(source));
  throw new InputError(`The ${name} must be the path of a file, a list of rows of cells, or a list of objects.`);
}

function requestOf(stresses: TableSource | Stresses): StressRequest {
  const { scenarios, sensitivities, reverse, ...others } = (
    isObject(stresses) ? stresses : { scenarios: stresses }
  ) as Stresses;
  const [unknown] = Object.keys(others);
  if (unknown) throw new InputError(`The stresses have "${unknown}", but take scenarios, sensitivities and reverse.`);
  return {
    scenarios: readTable("scenarios", scenarios, readScenarios),
    sensitivities:
      sensitivities === undefined ? undefined : readTable("sensitivities", sensitivities, readSensitivities),
    reverse: reverse && {
      figure: choice(TARGET_LABELS).check(reverse.figure, "reverse.figure"),
      amount: number(POSITIVE).check(reverse.amount, "reverse.amount"),
      scenario: reverse.scenario === undefined ? undefined : text("").check(reverse.scenario, "reverse.scenario"),
    },
  };
}

/** Resolves to what `obligor stress --json` prints. The setting `contributions` adds the segments. */
export async function stress(
  source: PortfolioSource,
  stresses: TableSource | Stresses,
  settings: SettingsFile | string = {},
  options: RunOptions = {},
): Promise<StressJson> {
  const request = requestOf(stresses);
  const { input, warnings } = libraryInput(source, settings);
  const test = await stressTest(input, request, nodeContext(options));
  return stressJson({ ...test, warnings: [...warnings, ...test.warnings] });
}

/** Resolves to what `obligor compare --json` prints. The settings hold for both tapes, unless the earlier has its own. */
export async function compare(
  before: PortfolioSource | EarlierRun,
  after: PortfolioSource,
  settings: SettingsFile | string = {},
  options: RunOptions = {},
): Promise<MovementJson> {
  const own = isObject(before) ? (before as unknown as EarlierRun) : undefined;
  const shared = resolveSettings(readSettingsFile(settings), BY_KEY);
  const ofEarlier = earlierSettings(shared, own && readSettingsFile(own.settings));
  const earlier = libraryInput(own?.portfolio ?? (before as PortfolioSource), settingsFile(ofEarlier));
  const { input, warnings } = libraryInput(after, settings);
  const result = await movement(earlier.input, input, nodeContext(options));
  return movementJson({ ...result, warnings: [...warnings, ...result.warnings] });
}
