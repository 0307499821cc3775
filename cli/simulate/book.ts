import { publicName } from "../../functions/cells/argument";
import { InputError } from "../../src/core/input-error";
import { amountText, counted } from "../../src/import/cells/cell-text";
import { readHeading } from "../../src/import/cells/headings";
import type { Choices } from "../../src/import/choices";
import type { Grid } from "../../src/import/grid";
import { readPortfolio } from "../../src/import/read-portfolio";
import { defaultColumn } from "../../src/import/read-ratings";
import type { ColumnReading, Reading, Tally } from "../../src/import/reading";
import type { Model } from "../../src/models/monte-carlo/settings";
import type { Portfolio } from "../../src/portfolio/portfolio";
import { loadGrids, sheetNamed, sheetNames, splitSheet, withFile } from "../files";
import { UsageError } from "../flags";
import { aligned, type Terminal } from "../terminal";
import { readChoices, waysToAnswer } from "./choices";
import type { SimulateFlags } from "./flag-table";

/** A portfolio, and how it came out of its file. */
export interface Book {
  readonly portfolio: Portfolio;
  readonly tally: Tally;
  readonly columns: readonly ColumnReading[];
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

function portfolioSheet(grids: readonly Grid[], choices: Choices, terminal: Terminal): Grid {
  const filled = grids.filter(({ cells }) => cells.length > 0);
  if (filled.length <= 1) return filled[0] ?? grids[0];
  const books = filled.filter((grid) => holdsPortfolio(grid, choices));
  if (books.length !== 1)
    throw new InputError(
      `The portfolio could be on any of the sheets ${sheetNames(books.length > 1 ? books : filled)}. Name one with --sheet.`,
    );
  terminal.tell(`Note: The portfolio is read from the sheet ${sheetNames(books)}.`);
  return books[0];
}

function problemLines({ problems, problemCount }: Reading): string[] {
  const shown = problems
    .slice(0, MAX_SHOWN_PROBLEMS)
    .map(({ address, cause }) => `  ${address ? `${address}: ` : ""}${cause}`);
  return problemCount > shown.length
    ? [...shown, `  And ${counted(problemCount - shown.length, "more problem")}.`]
    : shown;
}

function whatStandsOpen(reading: Reading): string {
  const { questions, columns, headerRow } = reading;
  const headers = `The headers in row ${headerRow} are: ${columns.map(({ header }) => header).join(", ")}. If they are elsewhere, give --header-row.`;
  return [
    ["The portfolio cannot be used as it stands.", ...problemLines(reading)].join("\n"),
    ...questions.map((question) => `${question.text}\n${aligned(waysToAnswer(question).map((way) => ["", ...way]))}`),
    ...(questions.some(({ column }) => column) ? [headers] : []),
  ].join("\n\n");
}

function remarksOn(reading: Reading, tally: Tally, flags: SimulateFlags): string[] {
  const overridden = reading.columns.flatMap(({ header, field }) => {
    const meant = readHeading(header).field;
    const flag = meant === "recovery" ? "lgd" : meant;
    return !field && (flag === "lgd" || flag === "rho") && flags.has(flag)
      ? [`Note: --${flag} takes the place of the column "${header}".`]
      : [];
  });
  const leftOut = tally.leftOut.map(({ reason, text, exposure }) => {
    const amount = reason === "bad" || reason === "hidden" ? `, with an exposure of ${amountText(exposure)}` : "";
    return `Left out: ${text}${amount}.`;
  });
  return [...overridden, ...leftOut, ...problemLines(reading)];
}

/** Tells what was assumed and left out. What stands open is refused, with the flags that settle it. */
export function readBook(reference: string, flags: SimulateFlags, model: Model, terminal: Terminal): Book {
  const choices = readChoices(flags, model);
  const { path, sheet = flags.text("sheet") } = splitSheet(reference);
  return withFile(path, () => {
    const grids = loadGrids(path);
    const grid = sheet === undefined ? portfolioSheet(grids, choices, terminal) : sheetNamed(grids, sheet);
    const first = readPortfolio(grid, choices);
    const lacksPds = first.questions.some(({ table }) => table === "ratingPds");
    const reading =
      lacksPds && model.migration
        ? readPortfolio(grid, { ...choices, ratingPds: defaultColumn(model.migration.transitions) })
        : first;
    const { portfolio, tally, columns } = reading;
    for (const note of reading.notes) terminal.tell(`Note: ${note}`);
    if (!portfolio || !tally) throw new InputError(whatStandsOpen(reading));
    const idle = Object.keys(choices.units ?? {}).find((unit) => !columns.some(({ field }) => field === unit));
    if (idle)
      throw new UsageError(
        `--unit ${publicName(idle)} has no effect, as the portfolio has no such column. A side table takes its unit from its header or from % signs.`,
      );
    remarksOn(reading, tally, flags).forEach(terminal.tell);
    if (flags.has("sector-correlation") && !portfolio.sector && !portfolio.factorWeights)
      terminal.tell(
        "Warning: --sector-correlation has no effect, as the portfolio has no sectors. See --column sector=HEADER.",
      );
    return { portfolio, tally, columns };
  });
}
