import { InputError } from "../../src/core/input-error";
import { type Argument, count, isSingle } from "./argument";
import { type Cells, isBlank, numberIn } from "./cell";
import { type Rows, sideBySide } from "./rows";

type Columns = Record<string, Argument<number>>;
type Counts = Record<"defaults" | "obligors", Argument<number>>;

/** True for a blank cell however it arrives. */
export function isBlankOrZero(cell: unknown): boolean {
  return isBlank(cell) || numberIn(cell) === 0;
}

/**
 * Defaults and obligors by year, with any further columns beside them. A year with neither is passed over, which
 * covers the blanks that Excel sends as 0.
 */
export function readHistory<C extends Columns>(defaults: Cells, obligors: Cells, further?: C): Rows<Counts & C> {
  const args = { defaults: count(defaults), obligors: count(obligors), ...further } as Counts & C;
  const sameEveryYear = isSingle(args.obligors);
  const rows = sideBySide(args, (cell) =>
    sameEveryYear ? !isBlank(cell("defaults")) : !(isBlankOrZero(cell("defaults")) && isBlankOrZero(cell("obligors"))),
  );
  const { columns, positions, length } = rows;
  if (positions.length === 0) throw new InputError("defaults and obligors are blank, but must hold at least one year.");
  positions.forEach((position, i) => {
    const [failed, all] = [columns.defaults[i], columns.obligors[i]];
    const place = length > 1 ? ` in row ${position + 1}` : "";
    if (failed > all)
      throw new InputError(`defaults${place} is ${failed}, but must be at most obligors, which is ${all}.`);
    if (all === 0) throw new InputError("obligors is 0, but must be a whole number from 1 up.");
  });
  return rows;
}
