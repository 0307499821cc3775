// A portfolio from a file or from rows, read as a run's settings direct.
import { basename } from "node:path";
import { InputError } from "../src/core/input-error";
import { counted } from "../src/import/cells/cell-text";
import type { Choices } from "../src/import/choices";
import type { Grid, GridCell } from "../src/import/grid";
import { readPortfolio } from "../src/import/read-portfolio";
import type { Question, Reading } from "../src/import/reading";
import { choicesOf, readForRun, type RunInput, runInput } from "../src/runs/input";
import { isObject } from "../src/runs/settings/kinds";
import type { RunSettings } from "../src/runs/settings/table";
import { loadGrids, sheetNamed, sheetNames, splitSheet, withFile } from "./files";

type Cell = string | number | boolean | null | undefined;

/** The path of a CSV or xlsx file; rows of cells, headers included; or an object for each row. */
export type PortfolioSource = string | readonly (readonly Cell[])[] | readonly Readonly<Record<string, Cell>>[];

export interface SourceReading {
  /** The file's name, with its sheet. */
  readonly name: string;
  readonly reading: Reading;
  readonly settings: RunSettings;
}

const MAX_SHOWN_PROBLEMS = 50;
/** Enough to see a sheet's header. */
const GLANCE_ROWS = 300;

function holdsPortfolio(grid: Grid, choices: Choices): boolean {
  const fields = readPortfolio({ ...grid, cells: grid.cells.slice(0, GLANCE_ROWS) }, choices).columns.map(
    ({ field }) => field,
  );
  return fields.includes("exposure") && (fields.includes("pd") || fields.includes("rating"));
}

function portfolioSheet(grids: readonly Grid[], choices: Choices): Grid {
  const filled = grids.filter(({ cells }) => cells.length > 0);
  if (filled.length <= 1) return filled[0] ?? grids[0];
  const found = filled.filter((grid) => holdsPortfolio(grid, choices));
  if (found.length !== 1) {
    throw new InputError(
      `The portfolio could be on any of the sheets ${sheetNames(found.length > 1 ? found : filled)}. Name one with --sheet, or as FILE#SHEET.`,
    );
  }
  return {
    ...found[0],
    notes: [`The portfolio is read from the sheet ${sheetNames(found)}.`, ...(found[0].notes ?? [])],
  };
}

function linesOf(rows: unknown): unknown[][] {
  if (Array.isArray(rows) && rows.every(Array.isArray)) return rows;
  if (!Array.isArray(rows) || !rows.every(isObject)) {
    throw new InputError("The portfolio must be the path of a file, a list of rows of cells, or a list of objects.");
  }
  const headers = [...new Set(rows.flatMap(Object.keys))];
  return [headers, ...rows.map((row) => headers.map((header) => row[header]))];
}

export function gridOf(rows: unknown): Grid {
  const lines = linesOf(rows);
  const width = lines.reduce((widest, { length }) => Math.max(widest, length), 0);
  const cellOf = (value: unknown): GridCell => {
    if (typeof value === "number") return Number.isFinite(value) ? value : { error: "#NUM!" };
    return value === undefined || value === null ? null : typeof value === "boolean" ? value : String(value);
  };
  return { top: 0, left: 0, cells: lines.map((line) => Array.from({ length: width }, (_, i) => cellOf(line[i]))) };
}

/** Faults in the data come back as the reading's problems and questions. */
export function readSource(
  source: PortfolioSource,
  settings: RunSettings,
  more?: Pick<Choices, "needsRho">,
): SourceReading {
  if (typeof source !== "string") return { name: "Portfolio", ...readForRun(gridOf(source), settings, more) };
  const { path, sheet = settings.sheet } = splitSheet(source);
  return withFile(path, () => {
    const grids = loadGrids(path);
    const grid = sheet === undefined ? portfolioSheet(grids, choicesOf(settings)) : sheetNamed(grids, sheet);
    const name = basename(path) + (grids.length > 1 ? `#${grid.sheet}` : "");
    return { name, ...readForRun(grid, { ...settings, sheet }, more) };
  });
}

export function problemLines({ problems, problemCount }: Reading): string[] {
  const shown = problems
    .slice(0, MAX_SHOWN_PROBLEMS)
    .map(({ address, cause }) => `  ${address ? `${address}: ` : ""}${cause}`);
  return problemCount > shown.length
    ? [...shown, `  And ${counted(problemCount - shown.length, "more problem")}.`]
    : shown;
}

/** Refuses a reading that has a problem or a question open. `waysToAnswer` gives the lines that stand under a question. */
export function inputOf(
  source: PortfolioSource,
  { name, reading, settings }: SourceReading,
  waysToAnswer: (question: Question) => string,
): RunInput {
  const { portfolio, questions, columns, headerRow } = reading;
  if (portfolio) return runInput({ name, portfolio, reading }, settings);
  const file = typeof source === "string" ? `${splitSheet(source).path}: ` : "";
  const headers =
    headerRow === undefined
      ? "The table has no row of headers, so name its columns by their letters, as in --column exposure=B."
      : `The headers in row ${headerRow} are: ${columns.map(({ header }) => header).join(", ")}. If they are elsewhere, give --header-row, or "headerRow" in the settings.`;
  const parts = [
    [`${file}The portfolio cannot be used as it stands.`, ...problemLines(reading)].join("\n"),
    ...questions.map((question) => `${question.text}\n${waysToAnswer(question)}`),
    ...(questions.some(({ column }) => column) ? [headers] : []),
  ];
  throw new InputError(parts.join("\n\n"));
}
