// Reads PD term structures: a name for each rating or id, and its cumulative PD at each horizon. The horizons run across
// the top, as PD.CURVE and the agencies give them, or down the side under ratings.
import { FRACTION } from "../../core/domain";
import { InputError } from "../../core/input-error";
import { isInvestmentGrade, spanOf } from "../../portfolio/rating-scale";
import type { LabelledMatrix } from "../../portfolio/side-tables";
import { quoted, textOf } from "../cells/cell-text";
import { writtenNumber } from "../cells/written-number";
import type { Grid } from "../grid";
import { isWord } from "./blocks";
import type { TableChoices } from "./choices";
import { nameAt, namesAt } from "./entries";
import { withinRange } from "./range";
import { valuesIn } from "./rates";
import { type Place, TableReport } from "./report";
import { horizonsIn, mentions, unitIn } from "./words";

const EXPECTED =
  "The table must have a name for each rating or id, and horizons such as 1, 2, 3 or 6M, 1Y above its cumulative PDs.";
/** As a fraction, more than this for each year is too high for an investment grade. */
const HIGH_YEARLY_PD = 0.03;
const MAX_LINES_BEFORE_HEADER = 30;

const mentionsMonths = mentions("months?|monate?|mois");
const mentionsYears = mentions("years?|jahre?");
const mentionsOtherPeriods = mentions("quarters?|quartale?|trimestres?|weeks?|days?");
const isOtherQuantity = mentions("marginal|forward|conditional|survival|hazard|annuali[sz]ed");

/** A line of the table: a row, or a column if the horizons run down the side. */
type Line = readonly Place[];

function linesOf({ cells }: Grid, isAcross: boolean): Line[] {
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  const [rows, columns] = [[...cells.keys()], [...new Array(width).keys()]];
  return isAcross
    ? rows.map((row) => columns.map((column): Place => [row, column]))
    : columns.map((column) => rows.map((row): Place => [row, column]));
}

/** The years that a header gives, or NaN. A bare number is in the unit given. */
function yearsIn(header: string, unit: number): number {
  const number = writtenNumber(header);
  return number && !header.includes("%") ? number.value * unit : (horizonsIn(header)[0] ?? NaN);
}

interface Layout {
  readonly header: Line;
  /** The place of the names within a line, and those of the horizons. */
  readonly side: number;
  readonly horizons: readonly number[];
  readonly lines: readonly Line[];
}

/** The first line with rising horizons, above lines that each start with a name. */
function layoutOf(grid: Grid, isAcross: boolean): Layout | undefined {
  const textAt = ([row, column]: Place): string => textOf(grid.cells[row][column] ?? null);
  const all = linesOf(grid, isAcross);
  const hasNumber = (place: Place): boolean => writtenNumber(textAt(place)) !== undefined;
  for (const [at, header] of all.slice(0, MAX_LINES_BEFORE_HEADER).entries()) {
    const horizons = [...header.keys()].filter((i) => i > 0 && yearsIn(textAt(header[i]), 1) > 0);
    const years = horizons.map((i) => yearsIn(textAt(header[i]), 1));
    const lines = all.slice(at + 1).filter((line) => horizons.some((i) => hasNumber(line[i])));
    if (lines.length === 0 || years.some((value, i) => value <= years[i - 1])) continue;
    const side = lines[0].findLastIndex((place, i) => i < horizons[0] && textAt(place) !== "");
    // A line of figures has a name in its corner and no whole years, and a title leaves figures with no horizon.
    const hasWhole = horizons.some((i) => isWord(textAt(header[i])) || Number.isInteger(Number(textAt(header[i]))));
    const coversAll = lines[0].every((place, i) => i < horizons[0] || horizons.includes(i) || !hasNumber(place));
    if (side >= 0 && hasWhole && coversAll && !spanOf(textAt(header[side])) && !hasNumber(header[side]))
      return { header, side, horizons, lines };
  }
  return undefined;
}

export function readPdCurves(whole: Grid, choices: TableChoices = {}): LabelledMatrix {
  const grid = withinRange(whole, choices.range);
  const report = new TableReport(grid);
  const layout = layoutOf(grid, true) ?? layoutOf(grid, false);
  if (!layout) throw new InputError(EXPECTED);
  const { header, side, horizons, lines } = layout;
  const headers = horizons.map((i) => nameAt(grid, header[i]));
  const [firstRow] = lines[0][horizons[0]];
  const words = [...grid.cells.slice(0, firstRow).flat().filter(isWord).map(textOf), ...headers];
  const other = words.find(isOtherQuantity);
  if (other) throw new InputError(`The table is headed ${quoted(other)}, but must have cumulative PDs.`);

  const context = words.filter((text) => horizonsIn(text).length === 0).join(" ");
  const [lastRow] = lines[lines.length - 1][horizons[horizons.length - 1]];
  const footnotes = grid.cells
    .slice(lastRow + 1)
    .flat()
    .filter(isWord)
    .map(textOf);
  const bare = headers.map(Number);
  const isUnstated = bare.some(Number.isFinite) && !mentionsMonths(context) && !mentionsYears(context);
  const period = [...words, ...footnotes].find(
    (text) => horizonsIn(text).length === 0 && (mentionsOtherPeriods(text) || mentionsMonths(text)),
  );
  if (isUnstated && period)
    throw new InputError(`The table says ${quoted(period)}, so its horizons may not be years. Write them as 3M or 1Y.`);
  if (bare.includes(12) && !bare.includes(10) && isUnstated)
    throw new InputError("The horizons may be months or years. Write them as 12M or 12Y.");
  const years = headers.map((text) => yearsIn(text, mentionsMonths(context) ? 1 / 12 : 1));
  if (years.some((value, i) => value <= years[i - 1])) throw new InputError(EXPECTED);

  const rowNames = namesAt(
    grid,
    lines.map((line) => line[side]),
    report,
  );
  const places = lines.flatMap((line) => horizons.map((i) => line[i]));
  const isImplausible = (value: number, i: number): boolean => {
    const name = rowNames[Math.floor(i / years.length)];
    const span = name.length > 1 ? spanOf(name) : undefined;
    return (
      span !== undefined && isInvestmentGrade(span) && value > HIGH_YEARLY_PD * Math.max(1, years[i % years.length])
    );
  };
  const column = { header: "", places, titleUnit: [...words, ...footnotes].map(unitIn).find(Boolean), isImplausible };
  const pds = valuesIn({ grid, report }, column, { name: "PD", domain: FRACTION }, choices);
  pds.forEach((pd, i) => {
    if (i % years.length > 0 && pd < pds[i - 1])
      report.fault(places[i], "The PD is below that of the horizon before, but a cumulative PD cannot fall.");
  });
  const values = lines.map((_, row) => pds.slice(row * years.length, (row + 1) * years.length));
  return report.finish({ rowNames, columnNames: years.map(String), values });
}
