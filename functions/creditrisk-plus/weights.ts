// Reads each loan's weights on the sectors or on the LGD factors.
import { InputError } from "../../src/core/input-error";
import { checkpoint } from "../../src/core/time-limit";
import { rounded } from "../../src/core/wording";
import { WEIGHT_ROUNDING } from "../../src/models/creditrisk-plus/sector-portfolio";
import { sum } from "../../src/numerics/sums";
import { type Argument, fraction, publicName, readCell, real } from "../cells/argument";
import { type Cells, numberIn } from "../cells/cell";

/** An argument that has one or several cells for each loan, or the same ones for all. */
export interface PerLoan {
  readonly name: string;
  readonly cells: unknown[][];
  /** Which way the loans run. */
  readonly loans: "down" | "across" | "all";
  /** The number of cells for each loan. */
  readonly width: number;
}

export function perLoan(name: string, given: Cells, loans: PerLoan["loans"]): PerLoan {
  const cells = given ?? [[null]];
  return { name, cells, loans, width: loans === "across" ? cells.length : cells[0].length };
}

/** One row of weights with a cell for each loan may as well have a cell for each factor. */
function isAlongLoans(name: string, row: unknown[], bookRunsAcross: boolean, factors: number | undefined): boolean {
  if (factors !== undefined) return row.length !== factors;
  if (bookRunsAcross || !(sum(row.map(numberIn)) <= 1 + WEIGHT_ROUNDING)) return true;
  throw new InputError(
    `${publicName(name)} is one row of ${row.length} cells, which may be a weight for each loan or for each sector. Make it a column, or give a sector_sd for each sector.`,
  );
}

/**
 * Weights have a row for each loan, or one row for all. Beside a book that runs across they may have a column for each
 * loan instead. `factors` is their number, where another argument tells it.
 */
export function weightsPerLoan(name: string, given: Cells, portfolio: readonly Cells[], factors?: number): PerLoan {
  const cells = given ?? [[null]];
  const range = portfolio.find((line) => line && line.length * line[0].length > 1);
  const length = range ? range.length * range[0].length : 1;
  const [bookRunsAcross, fitsAcross] = [range?.length === 1, length > 1 && cells[0].length === length];
  if (cells.length === 1) {
    return perLoan(name, cells, fitsAcross && isAlongLoans(name, cells[0], bookRunsAcross, factors) ? "across" : "all");
  }
  return perLoan(name, cells, bookRunsAcross && fitsAcross && cells.length !== length ? "across" : "down");
}

/** The first cell of each loan, unread, so that it takes part in the checks of lengths and headers. */
export function firstLine({ cells, loans, width }: PerLoan): Argument<number> {
  const line =
    loans === "all" ? [[null]] : loans === "across" ? [cells[0]] : width > 1 ? cells.map(([cell]) => [cell]) : cells;
  return { cells: line, kind: { ...real(null).kind, read: () => 0 }, fallback: 0 };
}

/** Row and column of a loan's cell. */
export function placeOf({ loans }: PerLoan, position: number, factor: number): [number, number] {
  return loans === "across" ? [factor, position] : [loans === "down" ? position : 0, factor];
}

/** A column for each factor. `isNeeded` says whether a loan's weights are read at all. */
export function readWeights(
  weights: PerLoan,
  positions: Int32Array,
  isNeeded: (row: number) => boolean,
): Float64Array[] {
  const { name, cells, loans, width } = weights;
  const argument = fraction(cells);
  const columns = Array.from({ length: width }, () => new Float64Array(positions.length));
  positions.forEach((position, row) => {
    if (row % 1024 === 0) checkpoint();
    if (!isNeeded(row)) return;
    let total = 0;
    for (let factor = 0; factor < width; factor++) {
      const [i, j] = placeOf(weights, position, factor);
      total += columns[factor][row] = readCell(name, argument, i, j);
    }
    if (total <= 1 + WEIGHT_ROUNDING) return;
    const place = loans === "all" ? "" : ` in ${loans === "down" ? "row" : "column"} ${position + 1}`;
    throw new InputError(
      `${publicName(name)}${place} has weights that sum to ${rounded(total, 10)}, but they must sum to at most 1.`,
    );
  });
  return columns;
}
