// Reads series that stand side by side, with a row for each period.
import { InputError } from "../../src/core/input-error";
import { readCell, real } from "./argument";
import { type Cells, isBlank, isLabel } from "./cell";

const FIRST_YEAR = 1900;

/** Years, or days as Excel counts them, in either order. */
function isCalendar(values: readonly number[]): boolean {
  const direction = Math.sign(values[1] - values[0]) || NaN;
  return values.every(
    (value, i) =>
      Number.isInteger(value) && value >= FIRST_YEAR && (i === 0 || Math.sign(value - values[i - 1]) === direction),
  );
}

/**
 * A row for each period, without a header and blank rows. A single row is taken as one series. Any other blank stands
 * for `gap`, and is an error without one.
 */
export function readObservations(name: string, cells: Cells, gap?: number): number[][] {
  const given = real(cells, gap);
  const argument =
    given.cells.length === 1
      ? real(
          given.cells[0].map((cell) => [cell]),
          gap,
        )
      : given;
  const rows = argument.cells.flatMap((line, row) =>
    line.every(isBlank) || (row === 0 && line.every(isLabel))
      ? []
      : [line.map((_, column) => readCell(name, argument, row, column))],
  );
  const dated = rows[1]?.findIndex((_, column) => isCalendar(rows.map((row) => row[column]))) ?? -1;
  if (dated < 0) return rows;
  throw new InputError(`${name} in column ${dated + 1} looks like years or dates. Leave that column out of the range.`);
}
