// The questions that a side table can raise, and the user's answers to them.
import { InputError } from "../../core/input-error";

/** What the user has settled about one side table. Plain JSON, which the pane stores in the workbook. */
export interface TableChoices {
  /** The cells that hold the table, such as "A3:F12". */
  readonly range?: string;
  /** The header or the letters of the column of names. */
  readonly names?: string;
  /** The same for the column of values, or for a transition matrix's column of defaults. */
  readonly column?: string;
  /** What the bare numbers are in. Counts are divided by the sum of their row. */
  readonly unit?: "fraction" | "percent" | "bp" | "counts";
  readonly decimal?: "point" | "comma";
  /** The years over which PDs or transitions run. */
  readonly horizon?: number;
  /** Of the ratings in a transition matrix. */
  readonly order?: "best-first" | "worst-first" | "by-pd";
  /** The header of a transition matrix's column of withdrawn ratings, where that header is not known. */
  readonly withdrawn?: string;
}

export interface TableOption {
  readonly label: string;
  readonly answer: TableChoices;
}

/** Something about a side table that only the user can decide. The message is the question. */
export class TableQuestion extends InputError {
  constructor(
    text: string,
    readonly options: readonly TableOption[],
  ) {
    super(text);
  }
}
