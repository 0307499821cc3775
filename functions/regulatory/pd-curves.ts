// The table of cumulative PDs that ECL.BOOK takes: a row for each rating and a column for each year.
import { wholeNumbers } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { listed } from "../../src/portfolio/names";
import { nameKey } from "../../src/portfolio/portfolio";
import { MAX_YEARS, yearlyPds } from "../../src/regulatory/expected-credit-loss";
import { fraction, type Kind, readCell } from "../cells/argument";
import { describe, isBlank, isLabel, numberIn, unwrap } from "../cells/cell";
import { remembering } from "./arguments";

/** What a published table's rounding may take off a cumulative PD. */
const ROUNDING = 1e-9;
const YEAR = wholeNumbers(1, MAX_YEARS);

/** 5, "5y" or "Year 5". */
function yearIn(cell: unknown): number {
  return isLabel(cell) ? Number(/^\s*(?:y|year)?\s*(\d+)\s*(?:y|yrs?|years?)?\s*$/i.exec(cell)?.[1]) : numberIn(cell);
}

/** A row of years has a word or a figure above 1 in it. The one year "1" differs from a PD of 1 by its empty corner. */
function hasYears([corner, ...cells]: readonly unknown[]): boolean {
  const isYearAlone =
    cells.length === 1 &&
    yearIn(cells[0]) === 1 &&
    (!unwrap(corner) || /^\s*(rating|grade|from)/i.test(String(corner)));
  return (
    isYearAlone ||
    cells.some(isLabel) ||
    (cells.every((cell) => YEAR.holds(yearIn(cell))) && cells.some((cell) => yearIn(cell) > 1))
  );
}

function readYears(cells: readonly unknown[]): number[] {
  const years = cells.map(yearIn);
  const bad = years.findIndex((year, i) => !YEAR.holds(year) || year <= (years[i - 1] ?? 0));
  if (bad < 0) return years;
  throw new InputError(
    `curves has ${describe(cells[bad])} in its first row, which must hold whole years in rising order.`,
  );
}

/** The kind of a cell that names a rating. It reads as that rating's PD in each year, given survival. */
export function ratingOn(curves: unknown[][]): Kind<Float64Array> {
  const hasHeader = hasYears(curves[0]);
  const top = hasHeader ? 1 : 0;
  const hasNames = hasHeader
    ? yearIn(curves[0][0]) !== 1
    : curves.some(([first]) => isLabel(first) || numberIn(first) > 1);
  const left = hasNames ? 1 : 0;
  const years = hasHeader ? readYears(curves[0].slice(left)) : curves[0].slice(left).map((_, i) => i + 1);
  if (years.length === 0) throw new InputError("curves has ratings, but no column of PDs beside them.");

  const [byName, names] = [new Map<string, Float64Array>(), new Array<string>()];
  for (let row = top; row < curves.length; row++) {
    if (hasNames && curves[row].every((cell) => isBlank(cell) || cell === 0)) continue;
    const name = hasNames ? String(unwrap(curves[row][0])) : String(row - top + 1);
    if (byName.has(nameKey(name))) throw new InputError(`curves names "${name}" twice.`);
    const cumulative = years.map((_, i) => readCell("curves", fraction(curves), row, left + i));
    const falls = cumulative.findIndex((pd, i) => pd < cumulative[i - 1] - ROUNDING);
    if (falls >= 0) {
      throw new InputError(
        `curves falls in year ${years[falls]} of "${name}", but must hold cumulative PDs, which never fall.`,
      );
    }
    byName.set(nameKey(name), yearlyPds(years, cumulative));
    names.push(name);
  }
  return {
    allowed: hasNames ? `a rating of curves: ${listed(names)}` : `a row of curves, from 1 to ${names.length}`,
    read: remembering((text) => byName.get(nameKey(text))),
    hint: () => "",
  };
}
