// Reads counts of defaults and obligors.
import { InputError } from "../../src/core/input-error";
import { type Argument, count, isSingle, numbers } from "./argument";
import { type Cells, isBlank, numberIn } from "./cell";
import { type Rows, sideBySide } from "./rows";

type Columns = Record<string, Argument<number>>;
type Counts = Record<"defaults" | "obligors", Argument<number>>;

const COHORT_SIZES = "a number from 1 up";

/** A number of obligors, which is a fraction where withdrawals count half. 0 is for a row that is passed over. */
export const cohortSize = numbers({ allowed: COHORT_SIZES, holds: (x) => x === 0 || (x >= 1 && x < Infinity) });

/** Throws unless every row has at most as many defaults as obligors. */
export function checkDefaults({ columns, positions, length }: Rows<Counts>): void {
  const i = columns.defaults.findIndex((failed, row) => failed > columns.obligors[row]);
  if (i < 0) return;
  const place = length > 1 ? ` in row ${positions[i] + 1}` : "";
  throw new InputError(
    `defaults${place} is ${columns.defaults[i]}, but must be at most obligors, which is ${columns.obligors[i]}.`,
  );
}

/** True for a blank cell however it arrives. */
export function isBlankOrZero(cell: unknown): boolean {
  return isBlank(cell) || numberIn(cell) === 0;
}

/**
 * Defaults and obligors by year, with any further columns beside them. A year with neither is passed over, which
 * covers the blanks that Excel sends as 0.
 */
export function readHistory<C extends Columns>(defaults: Cells, obligors: Cells, further?: C): Rows<Counts & C> {
  const args = { defaults: count(defaults), obligors: cohortSize(obligors), ...further } as Counts & C;
  const sameEveryYear = isSingle(args.obligors);
  const rows = sideBySide(args, (cell) =>
    sameEveryYear ? !isBlank(cell("defaults")) : !(isBlankOrZero(cell("defaults")) && isBlankOrZero(cell("obligors"))),
  );
  if (rows.positions.length === 0)
    throw new InputError("defaults and obligors are blank, but must hold at least one year.");
  checkDefaults(rows);
  if (rows.columns.obligors.includes(0)) throw new InputError(`obligors is 0, but must be ${COHORT_SIZES}.`);
  return rows;
}
