// The library's regulatory capital.
import { bookCapital, type CapitalJson, capitalJson, type CapitalRequest } from "../src/analysis/capital/capital";
import { checkedRequest } from "../src/analysis/capital/request";
import type { LoanCapital } from "../src/regulatory/book/loan";
import { BY_KEY, readSettingsFile, settingsFile, type SettingsFile } from "../src/runs/settings/file";
import { resolveSettings } from "../src/runs/settings/resolve";
import { nodeContext } from "./context";
import type { RunOptions } from "./options";
import { libraryInput } from "./run";
import type { PortfolioSource } from "./source";

export interface CapitalResult extends CapitalJson {
  readonly loans: readonly (LoanCapital & { readonly id: string })[];
}

/**
 * Resolves to what `obligor capital --json` prints, with each loan's figures as well. The settings are those of the run
 * at which the bridge ends, and their `groupBy` gives the segments.
 */
export async function capital(
  source: PortfolioSource,
  choices: CapitalRequest = {},
  settings: SettingsFile | string = {},
  options: RunOptions = {},
): Promise<CapitalResult> {
  const request = checkedRequest(choices);
  const given = readSettingsFile(settings);
  // A run groups only its contributions.
  const grouped = given.groupBy?.length
    ? settingsFile(resolveSettings({ ...given, contributions: true }, BY_KEY))
    : settings;
  const { input, warnings } = libraryInput(source, grouped, { needsRho: false });
  const result = await bookCapital(input, request, nodeContext(options));
  const { id } = result.tape.portfolio;
  return {
    ...capitalJson({ ...result, warnings: [...warnings, ...result.warnings] }),
    loans: result.rows.map((row, i) => ({ id: id[i], ...row })),
  };
}
