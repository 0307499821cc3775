// Reads the grades, or single loans, on which PDs are tested.
import { InputError } from "../../src/core/input-error";
import { type Argument, count, fraction, isSingle } from "../cells/argument";
import { type Cells, isBlank } from "../cells/cell";
import { checkDefaults, cohortSize, isBlankOrZero } from "../cells/history";
import { type Rows, sideBySide } from "../cells/rows";

export type GradeRows = Rows<Record<"pd" | "defaults" | "obligors" | "rho", Argument<number>>>;

/** With one value for obligors, the blanks below a table would arrive from desktop Excel as survivors with a PD of 0. */
function refuseTrailingZeros({ columns: { pd, defaults }, positions }: GradeRows): void {
  const first = pd.findLastIndex((value, i) => value > 0 || defaults[i] > 0) + 1;
  if (first === 0 || pd.length - first < 2) return;
  throw new InputError(
    `pd and defaults are both 0 from row ${positions[first] + 1} on, which is how blank cells arrive. End the ranges above it, or give obligors as a range.`,
  );
}

/** A row with no obligors is passed over. */
export function readGrades(pd: Cells, defaults: Cells, obligors: Cells, rho?: Cells): GradeRows {
  const args = { pd: fraction(pd), defaults: count(defaults), obligors: cohortSize(obligors), rho: fraction(rho, 0) };
  const sameInEveryRow = isSingle(args.obligors);
  const rows = sideBySide(args, (cell) =>
    sameInEveryRow
      ? !(isBlank(cell("pd")) && isBlank(cell("defaults")))
      : !(isBlankOrZero(cell("obligors")) && isBlankOrZero(cell("defaults"))),
  );
  checkDefaults(rows);
  if (!(rows.columns.obligors[0] > 0)) throw new InputError("pd, defaults and obligors hold no row with an obligor.");
  if (sameInEveryRow) refuseTrailingZeros(rows);
  return rows;
}
