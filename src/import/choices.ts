// The user's answers on how to read a table, for whatever the importer cannot decide by itself.
import type { Lookup } from "../portfolio/side-tables";
import type { Field, Unit } from "./fields";

/** What the user has settled about a table. Plain JSON, which the pane stores in the workbook. */
export interface Choices {
  /** The header's row number on the sheet, from 1, where it is not found by itself; 0 for a table with none. */
  readonly headerRow?: number;
  /** The header of the column to take for a field, or null to take none. */
  readonly columns?: Readonly<Partial<Record<Field, string | null>>>;
  readonly units?: Readonly<Partial<Record<Field, Unit>>>;
  /** The decimal mark of numbers that are stored as text. */
  readonly decimal?: "point" | "comma";
  /** For every row, where no column gives LGD or recovery. */
  readonly lgd?: number;
  /** For every row, where no column gives it: one value, or Basel's corporate formula of the PD. */
  readonly rho?: number | "basel";
  /** False for a model that needs no asset correlation. A column is then read only if all of it is sound. */
  readonly needsRho?: boolean;
  /** What gives the factors, in a table that has both a sector and columns of weights. */
  readonly factors?: "sectors" | "weights";
  /** The headers of the columns of factor weights, where they are not known by their form. Empty for none. */
  readonly weights?: readonly string[];
  /** The states of the transition matrix, for a model with rating migration. */
  readonly ratingScale?: readonly string[];
  /** For ratings that a scale has only as part of a grade, as with BBB+ or CC: that grade, or an interpolated PD too. */
  readonly notches?: "grade" | "interpolate";
  /** For rows in different countries that name the same borrower. */
  readonly namesakes?: "one-client" | "by-country";
  /** The PD of each rating, for rows that have none of their own. */
  readonly ratingPds?: Lookup;
  /** Rows with a problem stop the reading, unless this says otherwise. */
  readonly badRows?: "stop" | "leave-out";
  /** Hidden and filtered rows are counted, unless this says otherwise. */
  readonly hiddenRows?: "count" | "leave-out";
  /** For rows that look like totals but cannot be proved to be. */
  readonly doubtfulTotals?: "count" | "leave-out";
  /** Rows with the same id are a problem, unless they are the facilities of one client. */
  readonly repeatedIds?: "problem" | "one-client";
}

/** The choices once an answer has been given. */
export function withAnswer(choices: Choices, answer: Choices): Choices {
  return {
    ...choices,
    ...answer,
    columns: { ...choices.columns, ...answer.columns },
    units: { ...choices.units, ...answer.units },
  };
}
