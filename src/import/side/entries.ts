// Reads the names and the numbers in given cells of a side table.
import { nameKey } from "../../portfolio/portfolio";
import { described, isBlank, isError, quoted, textOf } from "../cells/cell-text";
import { hasAmbiguous, likelyMark, provenMark, readNumberCells, valuesUnder } from "../cells/number-cells";
import { addressIn, type Grid } from "../grid";
import { type TableChoices, TableQuestion } from "./choices";
import type { Place, TableReport } from "./report";

export interface Entry {
  readonly place: Place;
  /** NaN where the cell holds no number. A dash is 0, as agencies and accounting formats print it. */
  readonly value: number;
  /** False where a % sign or a format makes the value a fraction, whatever unit the others are in. */
  readonly isBare: boolean;
  readonly isBlank: boolean;
}

const DASH = /^[-–—]+\s?%?$/;

/** The numbers of these cells under their decimal mark. `isSmall` says that 1.234 cannot be above a thousand. */
export function entriesAt(
  grid: Grid,
  places: readonly Place[],
  isSmall: boolean,
  { decimal }: Pick<TableChoices, "decimal">,
): Entry[] {
  const line = { ...grid, cells: places.map(([row, column]) => [grid.cells[row][column] ?? null]) };
  const cells = readNumberCells(line, 0, 0);
  const isOpen = hasAmbiguous(cells) && !isSmall;
  const mark = isOpen ? (provenMark([cells]) ?? decimal ?? likelyMark(line, cells, [cells])) : undefined;
  if (isOpen && !mark) {
    const at = cells.ambiguous.point[0] ?? cells.ambiguous.comma[0];
    const [point, comma] = [valuesUnder("point", cells)[at], valuesUnder("comma", cells)[at]];
    throw new TableQuestion(
      `${quoted(textOf(line.cells[at][0]))} in ${addressIn(grid, ...places[at])} may be ${point} or ${comma}. Which is it?`,
      [
        { label: `${point}, with a decimal point`, answer: { decimal: "point" } },
        { label: `${comma}, with a decimal comma`, answer: { decimal: "comma" } },
      ],
    );
  }
  const values = mark ? valuesUnder(mark, cells) : cells.values;
  return places.map((place, i) => {
    const [cell] = line.cells[i];
    const isFormatted = typeof cell === "number" && grid.percentColumns?.includes(place[1]);
    const value = DASH.test(textOf(cell)) ? 0 : values[i];
    return { place, value, isBare: !cells.hasUnit[i] && !isFormatted, isBlank: isBlank(cell) };
  });
}

/** A name without the mark of a footnote. */
export function nameAt({ cells }: Grid, [row, column]: Place): string {
  return textOf(cells[row][column])
    .replace(/\s+/g, " ")
    .replace(/(?<=\S) ?[*†‡§]+$/, "");
}

/** Reports the names that are blank or errors, and those that come twice. */
export function namesAt(grid: Grid, places: readonly Place[], report: TableReport, mayRepeat = false): string[] {
  const seen = new Set<string>();
  return places.map((place) => {
    const cell = grid.cells[place[0]][place[1]];
    const name = nameAt(grid, place);
    if (isBlank(cell) || isError(cell)) report.fault(place, `The name is ${described(cell)}.`);
    else if (seen.has(nameKey(name)) && !mayRepeat) report.fault(place, `${quoted(name)} comes twice.`);
    seen.add(nameKey(name));
    return name;
  });
}
