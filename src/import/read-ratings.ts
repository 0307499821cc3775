// Reads the side tables on ratings: a transition matrix, or a PD for each rating.
import { FRACTION } from "../core/domain";
import { InputError } from "../core/input-error";
import { nameKey } from "../portfolio/portfolio";
import type { LabelledMatrix, Lookup } from "../portfolio/side-tables";
import { transitionRow } from "../single-name/migration";
import { quoted } from "./cells/cell-text";
import type { Grid } from "./grid";
import { hasNamesBothWays, readLookup, readMatrix } from "./read-side-tables";

const IN_DEFAULT = /^(?:d|def|(?:in )?default(?:ed|s)?|ausfall|ausgefallen)$/;
/** Headers for withdrawn ratings, which the agencies print after the default column. */
const WITHDRAWN = /^(?:n\.? ?r\.?|wr|wd|(?:not |un)rated|withdrawn|ohne rating)$/;

/** The last column will be taken for default, so one that is plainly something else is refused. */
export function readTransitions(grid: Grid): LabelledMatrix {
  const matrix = readMatrix(grid);
  const last = matrix.columnNames[matrix.columnNames.length - 1];
  if (IN_DEFAULT.test(nameKey(last))) return matrix;
  const fault = `The last column of the transition matrix must be default, but is ${quoted(last)}`;
  if (WITHDRAWN.test(nameKey(last))) {
    throw new InputError(`${fault}. Spread the withdrawn ratings over the others, and remove that column.`);
  }
  const row = matrix.values[matrix.rowNames.findIndex((name) => nameKey(name) === nameKey(last))];
  if (row?.slice(0, -1).some((probability) => probability > 0)) {
    throw new InputError(`${fault}, which its own row leaves again. Put the best rating first and head the last "D".`);
  }
  return matrix;
}

/** The last column of a transition matrix, and 1 for a loan in default. */
export function defaultColumn({ rowNames, columnNames, values }: LabelledMatrix): Lookup {
  const last = columnNames.length - 1;
  const pds = values.map((row, i) => transitionRow(row, `Row ${quoted(rowNames[i])} of the transition matrix`)[last]);
  return { names: [...rowNames, columnNames[last]], values: [...pds, 1] };
}

/** A PD for each rating, from two columns or from a transition matrix. */
export function readRatingPds(grid: Grid): Lookup {
  return hasNamesBothWays(grid)
    ? defaultColumn(readTransitions(grid))
    : readLookup(grid, { name: "PD", domain: FRACTION });
}
