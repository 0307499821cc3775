// Sorts the rows and columns of a transition matrix into ratings, default, withdrawn ratings and mere statistics.
import { InputError } from "../../core/input-error";
import { listed } from "../../portfolio/names";
import { labelKey, spanOf } from "../../portfolio/rating-scale";
import { quoted } from "../cells/cell-text";
import { type TableChoices, TableQuestion } from "./choices";
import type { Line } from "./matrix-labels";
import { isGroupOfRatings, isSummary, mentions, phrases } from "./words";

export const isDefault = phrases(
  "(?:[sr]?d ?)+|def|dflt|(?:in |to )?default(?:ed|s)?(?: rate| d| \\d+)?|d default|npl|non ?performing|ausfall|ausfaelle|" +
    "ausgefallen|defauts?|incumplimiento|impago|insolvenza|wanbetaling",
);
const isWithdrawalCode = phrases("blank|leer|n ?r|w ?r|w ?d|w|rw|pif|nr wr|wr nr|nr wd");
const mentionsWithdrawal = mentions(
  "withdraw\\w*|(?:not|un|non) ?rated|no rating|(?:re|pre)? ?pa(?:id|yments?)|paid off|matured|redeemed|redemptions?|" +
    "exit(?:s|ed)?|closed|sold|terminated|discontinued|ohne rating|zurueckgezogen|getilgt|abgang|abgaenge|" +
    "non notee?s?|retire(?:e|s|es)?|rembourses?|retirad[oa]s?|sin calificacion|ritirat[oi]|ingetrokken|afgelost",
);
export const isWithdrawn = (name: string): boolean => isWithdrawalCode(name) || mentionsWithdrawal(name);
const isPd = phrases("(?:1 y )?pd(?: 1 y)?");
const isSize = mentions(
  "n|no|number|count|obs|observations|issuers|obligors|anzahl|nombre|totals?|exposure|ead|balance|volume|cohort|new|entries|neu\\w*",
);
const isStatistic = (name: string): boolean =>
  isSummary(name) ||
  isGroupOfRatings(name) ||
  (isSize(name) && !/\d/.test(name)) ||
  /(?:up|down)grade|^stable$|^unchanged$/i.test(name);

/** A rating or default. A rating that nobody held may lack its row. */
export interface State {
  readonly name: string;
  readonly from?: Line;
  /** Default may have several columns, such as SD and D. */
  readonly to: readonly Line[];
}

export interface States {
  /** As they stand across the top. */
  readonly ratings: readonly State[];
  readonly inDefault: State;
  readonly withdrawn: readonly Line[];
}

/** The number in a row and a column. */
export type Entries = (from: Line, to: Line) => number;

/** Whether the labels show that the matrix runs from its columns to its rows; undefined if they do not tell. */
export function isTransposedByLabels(rows: readonly Line[], columns: readonly Line[]): boolean | undefined {
  const ends = (lines: readonly Line[]): number =>
    lines.filter(({ name }) => isDefault(name) || isWithdrawn(name)).length;
  const hasLabels = [rows, columns].every((lines) => lines.some(({ name }) => name));
  return !hasLabels || ends(rows) === ends(columns) ? undefined : ends(rows) > ends(columns);
}

/** The lines that can be states or withdrawals. */
export function withoutStatistics(lines: readonly Line[], others: readonly Line[]): Line[] {
  const hasPartner = (name: string): boolean => others.some((other) => labelKey(other.name) === labelKey(name));
  const hasDefault = lines.some(({ name }) => isDefault(name));
  const isNamed = lines.some(({ name }) => name !== "");
  return lines.filter(({ name }) => {
    if (name === "") return !isNamed;
    return (
      !isSummary(name) && (hasPartner(name) || isWithdrawn(name) || !(isStatistic(name) || (hasDefault && isPd(name))))
    );
  });
}

/** Gives each column its row: by their labels, or by their places where the labels differ or are missing. */
function paired(rows: readonly Line[], columns: readonly Line[], notes: string[]): State[] {
  const byLabel = (line: Line, lines: readonly Line[]): Line | undefined =>
    line.name === "" ? undefined : lines.find(({ name }) => labelKey(name) === labelKey(line.name));
  const states = columns.map((column, i): State => {
    const atPlace = rows[i] && !byLabel(rows[i], columns) && !isDefault(rows[i].name) ? rows[i] : undefined;
    const spare = isDefault(column.name)
      ? rows.find((row) => isDefault(row.name) && !byLabel(row, columns))
      : undefined;
    const from = byLabel(column, rows) ?? spare ?? (column.name || !rows[i] ? atPlace : rows[i]);
    const isRenamed = from?.name && column.name && labelKey(from.name) !== labelKey(column.name);
    if (isRenamed && from === atPlace) {
      if (isDefault(column.name) && spanOf(from.name)) return { name: column.name, to: [column] };
      notes.push(`The column ${quoted(column.name)} is taken for the rating ${quoted(from.name)}.`);
    }
    return { name: (isDefault(column.name) ? column.name : from?.name) || column.name, from, to: [column] };
  });
  const left = rows.filter((row) => !states.some(({ from }) => from === row));
  if (left.length === 0) return states;
  if (left[0].name)
    throw new InputError(`The transition matrix has no column for ${listed(left.map(({ name }) => name))}.`);
  throw wrongSize(rows.length, columns.length);
}

function wrongSize(rows: number, columns: number): InputError {
  return new InputError(
    `The transition matrix has ${rows} × ${columns} probabilities, but must have a column for each rating and for default, and a row for each rating.`,
  );
}

/** The states that stand for default: by the user's choice, by name, by having no row, or by never being left. */
function defaultsAmong(
  states: readonly State[],
  entry: Entries,
  { column }: TableChoices,
  needsDefault: boolean,
): State[] {
  const isAbsorbing = ({ from }: State): boolean =>
    !from || states.every((other) => other.from === from || entry(from, other.to[0]) === 0);
  if (column !== undefined) {
    const chosen = states.filter(({ to }) => labelKey(to[0].name) === labelKey(column));
    if (chosen.length > 0) return chosen;
    throw new InputError(`The transition matrix has no column ${quoted(column)}.`);
  }
  const named = states.filter(({ name }) => isDefault(name) || isPd(name));
  // In a scale from A to G, D is a rating.
  const isLetter = (state: State): boolean =>
    /^d$/i.test(state.name) &&
    !isAbsorbing(state) &&
    (named.length > 1 || states.some(({ name }) => /^e$/i.test(name)));
  if (named.some((state) => !isLetter(state))) return named.filter((state) => !isLetter(state));
  const rowless = states.filter(({ from, name }) => !from && !spanOf(name));
  if (rowless.length > 1) {
    const options = rowless.map(({ name }) => ({ label: `Take ${quoted(name)}`, answer: { column: name } }));
    throw new TableQuestion(
      `Default could be in any of the columns ${listed(rowless.map(({ name }) => name))}. Which is it?`,
      options,
    );
  }
  const last = states[states.length - 1];
  const found =
    rowless[0] ??
    [last, ...states].find(
      (state) => isAbsorbing(state) && !(needsDefault && spanOf(state.name) && state.name.length > 1),
    );
  if (found && (needsDefault || found === last || found === states[0] || found === rowless[0])) return [found];
  if (!needsDefault) return [last];
  throw new TableQuestion(
    `No column of the transition matrix is default. The last is ${quoted(last.name)}. Add a column "D".`,
    spanOf(last.name) ? [] : [{ label: `Take ${quoted(last.name)} for default`, answer: { column: last.name } }],
  );
}

/** `from` and `to` are without statistics. */
export function findStates(
  from: readonly Line[],
  to: readonly Line[],
  entry: Entries,
  choices: TableChoices,
  needsDefault: boolean,
  notes: string[],
): States {
  const leaves = ({ name }: Line): boolean =>
    isWithdrawn(name) || (name !== "" && labelKey(name) === labelKey(choices.withdrawn ?? ""));
  const [rows, columns] = [from, to].map((lines) => lines.filter((line) => !leaves(line)));
  const isUnnamed = columns.every(({ name }) => name === "");
  if (columns.length < 2 || (isUnnamed && columns.length > rows.length + 1))
    throw wrongSize(rows.length, columns.length);
  // With no labels, a default column that comes first shows in that each rating stays one column further on.
  const isDefaultFirst =
    needsDefault &&
    isUnnamed &&
    rows.length > 1 &&
    columns.length > rows.length &&
    rows.every(
      (row, i) => 2 * entry(row, columns[i + 1]) > columns.reduce((total, column) => total + entry(row, column), 0),
    );
  const states = paired(rows, isDefaultFirst ? [...columns.slice(1), columns[0]] : columns, notes);
  const defaults = defaultsAmong(states, entry, choices, needsDefault);
  const ratings = states.filter((state) => !defaults.includes(state));
  const unknown = ratings.find(({ from, name }) => !from && !spanOf(name) && !/\d/.test(name) && name.length > 1);
  if (unknown)
    throw new TableQuestion(
      `The column ${quoted(unknown.name)} of the transition matrix is not understood. If it is a rating, give it a row.`,
      [{ label: "It holds withdrawn ratings: spread it over the others", answer: { withdrawn: unknown.name } }],
    );
  if (ratings.length === 0) throw wrongSize(rows.length, columns.length);
  const main = defaults.find(({ name }) => /^d$/i.test(name)) ?? defaults[defaults.length - 1];
  if (defaults.length > 1)
    notes.push(`The columns ${listed(defaults.map(({ name }) => name))} are added up as default.`);
  else if (main.name && !isDefault(main.name)) notes.push(`${quoted(main.name)} is taken for default.`);
  return { ratings, inDefault: { ...main, to: defaults.flatMap((state) => state.to) }, withdrawn: to.filter(leaves) };
}
