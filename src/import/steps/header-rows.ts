// Reads the text of each column's header, from one row or from two, as with "PD" merged above "12 months" and "Lifetime".
import { nameKey } from "../../portfolio/portfolio";
import { type Cell, filledIn, isBlank, isMissing, textOf } from "../cells/cell-text";
import { isUnitOnly, readHeading } from "../cells/headings";
import { writtenNumber } from "../cells/written-number";
import type { Field } from "../fields";
import type { Grid } from "../grid";
import { horizonsIn, phrases } from "../side/words";

export interface Headers {
  /** The lower, where there are two rows. */
  readonly headerRow: number;
  readonly firstRow: number;
  readonly texts: readonly string[];
  /** Without what the upper row adds. An answer may name a column by this too. */
  readonly ownTexts: readonly string[];
}

/** Such a header changes the meaning of the one beside it. "Risk parameters" does not, nor does a title. */
const qualifies = phrases(
  "(?:life ?time|cumul\\w+|kumul\\w+|stress(?:ed)?|adverse|prior|previous|last|old|original|undrawn|limits?|proposed|vorjahr)" +
    "(?: year| quarter| month| period| scenario| case| stage 2)?",
);
const changesMeaning = (text: string): boolean =>
  qualifies(text) || (text.split(/\s+/).length <= 2 && horizonsIn(text).some((years) => years !== 1));

const FIGURES: readonly Field[] = ["exposure", "pd", "lgd", "recovery", "rho"];

const isYear = (cell: Cell): boolean => /^(?:19|20)\d\d$/.test(textOf(cell));
const hasNoFigures = (row: readonly Cell[]): boolean => row.every((cell) => !writtenNumber(cell) || isYear(cell));

/** The units in a row that holds only units, or in a row of words that includes one such as "in %". */
function unitsIn(row: readonly Cell[] = []): { units: string[]; isPure: boolean } | undefined {
  const texts = row.map((cell) => textOf(cell).replace(/^\[?[-–]\]?$/, ""));
  const units = texts.map((text) => (text && isUnitOnly(text) ? text : ""));
  const isPure = units.some(Boolean) && texts.every((text, i) => text === units[i]);
  const scales =
    units.some((text) => ["percent", "bp"].includes(readHeading(text).unit ?? "")) &&
    !texts.some((text) => writtenNumber(text));
  return isPure || scales ? { units, isPure } : undefined;
}

/** Whether the row below the header divides its columns further. */
function hasLowerRow({ cells }: Grid, row: number): boolean {
  const [upper, lower = []] = [cells[row], cells[row + 1]];
  const filled = filledIn(lower).filter((column) => column > 0 && !isMissing(lower[column]));
  if (!hasNoFigures(lower) || unitsIn(lower)?.isPure || filled.length === 0) return false;
  const figures = filled.filter((column) =>
    cells.slice(row + 2, row + 7).some((below) => writtenNumber(below[column])),
  );
  const isShared = (column: number): boolean =>
    isBlank(upper[column]) || textOf(upper[column]) === textOf(upper[column - 1]);
  if (lower.some(isYear)) return figures.some(isShared) && isBlank(lower[0]);
  return figures.some((column) => isShared(column) || changesMeaning(textOf(lower[column])));
}

/** What stands above each column: the upper cell itself, or one to its left that is merged or centred across it. */
function upperTexts({ cells, merged }: Grid, row: number, width: number): string[] {
  const [upper = [], lower] = [cells[row - 1], cells[row]];
  const texts = Array.from({ length: width }, (_, column) => textOf(upper[column]));
  const spans = merged?.filter((area) => area.row === row - 1 && area.columns > 1) ?? [];
  for (const { column, columns } of spans) if (column > 0) texts.fill(texts[column], column, column + columns);
  if (spans.length > 0) return texts;
  for (let column = 2; column < width; column++) {
    const hasFigures = cells.slice(row + 1, row + 7).some((below) => writtenNumber(below[column]));
    if (!texts[column] && hasFigures && !isBlank(lower[column - 1]) && !isBlank(lower[column]))
      texts[column] = texts[column - 1];
  }
  return texts;
}

export function readHeaders(grid: Grid, row: number, width: number): Headers {
  const { cells } = grid;
  const isDivided = hasLowerRow(grid, row);
  const headerRow = isDivided ? row + 1 : row;
  const [above, below] = [headerRow - 1, headerRow + 1].map((at) => unitsIn(cells[at])?.units);
  const uppers = upperTexts(grid, headerRow, width);
  const lowers = uppers.map((_, column) => textOf(cells[headerRow][column]));
  const isUpperHeader =
    isDivided || (headerRow > 0 && hasNoFigures(cells[headerRow - 1]) && filledIn(cells[headerRow - 1]).some(Boolean));
  const withUnit = (text: string, column: number): string => {
    const both = `${text} ${(below ?? (isDivided ? undefined : above))?.[column] ?? ""}`.replace(/\s+/g, " ").trim();
    // A title such as "in EUR" may stand above any column, so only the unit of a rate or a maturity is taken from above.
    return below || readHeading(both).unit ? both : text.replace(/\s+/g, " ");
  };
  // A header that is merged over two rows stands in the upper one.
  const own = lowers.map((lower, column) => {
    const upper = textOf(cells[headerRow - 1]?.[column]);
    return lower || (isDivided || readHeading(upper).field ? upper : "");
  });
  const texts = lowers.map((lower, column) => {
    const upper = uppers[column];
    if (!isUpperHeader || !lower || !upper || nameKey(upper) === nameKey(lower) || (column === 0 && !isDivided))
      return own[column];
    const [field, upperField] = [lower, upper].map((text) => readHeading(text).field);
    const isRepeated = lowers.some((other, at) => at !== column && nameKey(other) === nameKey(lower));
    const isFigure = field !== undefined && FIGURES.includes(field);
    const adds = field
      ? isFigure && (isRepeated || upperField === field || changesMeaning(upper))
      : upperField !== undefined && (isDivided || FIGURES.includes(upperField));
    return adds ? `${upper} ${lower}` : lower;
  });
  return { headerRow, firstRow: headerRow + (below ? 2 : 1), texts: texts.map(withUnit), ownTexts: own.map(withUnit) };
}
