// The reading of a portfolio as a run's settings direct it.
import { InputError } from "../core/input-error";
import type { Choices } from "../import/choices";
import type { Grid } from "../import/grid";
import { readPortfolio } from "../import/read-portfolio";
import { defaultColumn } from "../import/read-ratings";
import type { ImportedPortfolio, Reading } from "../import/reading";
import { spreadsOnScale } from "../import/steps/ratings";
import { oneYearPds } from "../models/monte-carlo/model/pd-curves";
import type { Portfolio } from "../portfolio/portfolio";
import type { Noted } from "../portfolio/side-tables";
import { groupingHeader } from "./grouping";
import { ANSWER_SETTINGS } from "./settings/reading";
import { applies, type Lookup, settingsInUse } from "./settings/resolve";
import type { RunSettings } from "./settings/table";

export type AnswerName = keyof typeof ANSWER_SETTINGS;
export const ANSWER_NAMES = Object.keys(ANSWER_SETTINGS) as AnswerName[];

/** All that a run starts from. */
export interface RunInput extends ImportedPortfolio {
  readonly settings: RunSettings;
}

/** Whether the model takes an asset correlation for each row. */
export const needsRho = (given: Lookup): boolean => applies("rho", given);

export function choicesOf(settings: RunSettings): Choices {
  const answers = ANSWER_NAMES.filter((name) => settings[name] !== undefined).map((name) => [name, settings[name]]);
  const ratingScale = settings.transitions?.columnNames;
  return { ...Object.fromEntries(answers), needsRho: needsRho((name) => settings[name]), ratingScale };
}

/** What was assumed in reading the side tables, each sentence under its table's name. */
function sideTableNotes(settings: RunSettings): string[] {
  return settingsInUse(settings).flatMap(({ label, kind, value }) => {
    const { notes } = kind.control === "table" ? (value as Noted) : ({} as Noted);
    // A settings file may hold anything there.
    return Array.isArray(notes) ? notes.map((note) => `${label}: ${note}`) : [];
  });
}

/** A book with ratings and no PDs takes them from the transition matrix or the PD curves, and the settings then hold them as PDs by rating. */
export function readForRun(
  grid: Grid,
  settings: RunSettings,
  more: Pick<Choices, "needsRho"> = {},
): { reading: Reading; settings: RunSettings } {
  const reading = readPortfolio(grid, { ...choicesOf(settings), ...more });
  const lacksPds = !settings.ratingPds && reading.questions.some(({ table }) => table === "ratingPds");
  const { transitions, spreads, pdCurves } = settings;
  const ratingPds = lacksPds && (transitions ? defaultColumn(transitions) : pdCurves && oneYearPds(pdCurves));
  if (ratingPds) return readForRun(grid, { ...settings, ratingPds }, more);
  const matched = transitions && spreads && spreadsOnScale(spreads, transitions.columnNames, choicesOf(settings));
  const used = matched ? { ...settings, spreads: matched.spreads } : settings;
  const open =
    reading.portfolio && matched?.questions.length ? { portfolio: undefined, questions: matched.questions } : {};
  return { reading: { ...reading, ...open, notes: [...reading.notes, ...sideTableNotes(used)] }, settings: used };
}

/** The headers that `groupBy` means, as the portfolio spells them. "sector" is the sector's column, whatever its header. */
function groupingHeaders(portfolio: Portfolio, wanted: readonly string[] | undefined): string[] {
  const headers = Object.keys(portfolio.groupings);
  const found = wanted?.map((name) => {
    const header = groupingHeader(portfolio, name);
    if (header !== undefined) return header;
    const known =
      headers.length > 0
        ? `can be grouped by ${headers.map((one) => `"${one}"`).join(", ")}`
        : "has no column to group by";
    throw new InputError(`Contributions cannot be given by "${name}". The portfolio ${known}.`);
  });
  return [
    ...new Set(found ?? headers.filter((header) => portfolio.groupings[header].index === portfolio.sector?.index)),
  ];
}

export function runInput(imported: ImportedPortfolio, settings: RunSettings): RunInput {
  if (!settings.contributions) return { ...imported, settings };
  return { ...imported, settings: { ...settings, groupBy: groupingHeaders(imported.portfolio, settings.groupBy) } };
}
