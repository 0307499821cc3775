// A table of names and numbers as a list of series: its columns, or its rows if the names stand across the top.
import { nameKey } from "../../portfolio/portfolio";
import { spanOf } from "../../portfolio/rating-scale";
import { isBlank, textOf } from "../cells/cell-text";
import { writtenNumber } from "../cells/written-number";
import { columnLetters, type Grid } from "../grid";
import { type Block, isWord, textsAcross } from "./blocks";
import type { Place } from "./report";
import { isCumulative, meaningOfTitle, readValueHeading, type Wanted } from "./value-headings";
import { headsNames, horizonsIn, isRemark, mentions } from "./words";

export interface Series {
  /** With its unit, and with the header above it where that adds to its meaning. */
  readonly header: string;
  /** Of its column; or the number of its row. */
  readonly letters: string;
  readonly places: readonly Place[];
  readonly hasNumbers: boolean;
}

const mentionsMonths = mentions("months?|monate?|mois");
const mentionsOtherPeriods = mentions("quarters?|quartale?|trimestres?|weeks?|days?");
const isScenario = mentions("stress\\w*|adverse|downturn|previous|prior|old|lower|upper|min|max|marginal|forward");

function seriesOf(grid: Grid, header: string, letters: string, places: readonly Place[]): Series {
  return {
    header,
    letters,
    places,
    hasNumbers: places.some(([row, column]) => writtenNumber(grid.cells[row][column])),
  };
}

/** Headers that are the bare numbers 1, 2, 3 are years, unless they may be months, as 1, 3, 6, 12 may, or quarters. */
function withHorizons(headers: readonly string[], context: string): string[] {
  const counts = headers.filter((header) => /^\d\d?\d?$/.test(header)).map(Number);
  const mayBeMonths = counts.includes(12) && !counts.includes(11);
  const isInDoubt = (mayBeMonths || mentionsOtherPeriods(context)) && !/year|jahr/i.test(context);
  const unit = mentionsMonths(context) ? "M" : isInDoubt ? "" : "Y";
  return headers.map((header) => (/^\d\d?\d?$/.test(header) ? header + unit : header));
}

export function columnsOf(grid: Grid, block: Block, wanted: Wanted): Series[] {
  const [own, units, groups] = [block.header, block.units, block.groups].map((row) => textsAcross(grid, block, row));
  const headers = withHorizons(own, [...block.titles, ...groups, own[0]].join(" "));
  // A name with no number is a row too: its blank may stand for a zero.
  const first = Math.min(block.rows[0], Math.max(block.header ?? Infinity, block.units ?? 0, block.top) + 1);
  const isRow = new Set(block.rows);
  const isNameAlone = (row: number): boolean =>
    wanted === "pd" && spanOf(textOf(grid.cells[row][block.columns[0]])) !== undefined;
  const rows = [...grid.cells.keys()]
    .slice(first, block.rows[block.rows.length - 1] + 1)
    .filter((row) => isRow.has(row) || isNameAlone(row));
  return block.columns.map((column, i) => {
    const group = i === 0 || isRemark(groups[0]) ? "" : (groups.slice(1, i + 1).findLast(Boolean) ?? "");
    const adds =
      meaningOfTitle(group, wanted) !== undefined ||
      horizonsIn(group).length > 0 ||
      isCumulative(group) ||
      isScenario(group);
    const parts = [adds || headers[i] === "" ? group : "", headers[i], i > 0 ? units[i] : ""];
    return seriesOf(
      grid,
      parts.filter(Boolean).join(" "),
      columnLetters(grid.left + column),
      rows.map((row) => [row, column]),
    );
  });
}

function rowsOf(grid: Grid, { rows, columns, titles }: Block, header: number): Series[] {
  const [first] = columns;
  const corner = textOf(grid.cells[header][first]);
  const hasSide =
    corner === "" || headsNames(corner) || (!spanOf(corner) && (rows.length > 1 || isWord(grid.cells[rows[0]][first])));
  const across = columns.slice(Number(hasSide)).filter((column) => !isBlank(grid.cells[header][column]));
  const sides = rows.map((row) => (hasSide ? textOf(grid.cells[row][first]) : ""));
  const headers = [hasSide ? corner : "", ...withHorizons(sides, [...titles, corner].join(" "))];
  return [header, ...rows].map((row, i) =>
    seriesOf(
      grid,
      headers[i],
      String(grid.top + row + 1),
      across.map((column) => [row, column]),
    ),
  );
}

/** Whether the names stand across the top: as rating symbols, or above rows that are headed by the quantity. */
function runsAcross(grid: Grid, block: Block, wanted: Wanted): boolean {
  const across = textsAcross(grid, block, block.header).slice(1).filter(Boolean);
  const down = block.rows.map((row) => textOf(grid.cells[row][block.columns[0]]));
  const fits = (text: string): boolean => !["unknown", "other"].includes(readValueHeading(text, wanted).meaning);
  const symbols = (texts: readonly string[]): number => texts.filter((text) => spanOf(text)).length / texts.length;
  if (across.length === 0 || symbols(down) > 0.5) return false;
  if (across.length > 1 && symbols(across) > 0.5) return true;
  const isQuantity = (text: string): boolean => text !== "" && fits(text) && meaningOfTitle(text, wanted) !== undefined;
  const isOneRowOfNumbers =
    down.length === 1 && writtenNumber(down[0]) !== undefined && !headsNames(textsAcross(grid, block, block.header)[0]);
  return !across.some(fits) && (down.some(isQuantity) || isOneRowOfNumbers);
}

export function seriesIn(grid: Grid, block: Block, wanted: Wanted): Series[] {
  const { header } = block;
  return header !== undefined && runsAcross(grid, block, wanted)
    ? rowsOf(grid, block, header)
    : columnsOf(grid, block, wanted);
}

/** What names a series in an answer: its header, or its letters where the header does not tell it from the others. */
export function keyOf(series: Series, all: readonly Series[]): string {
  const isUnique =
    series.header !== "" && all.filter(({ header }) => nameKey(header) === nameKey(series.header)).length === 1;
  return isUnique ? series.header : series.letters;
}

export function seriesNamed(key: string, all: readonly Series[]): Series | undefined {
  const named = (text: string): Series | undefined => all.find(({ header }) => nameKey(header) === nameKey(text));
  return named(key) ?? all.find(({ letters }) => nameKey(letters) === nameKey(key)) ?? named(`${key}Y`);
}
