// The result of reading a table: the portfolio, how each column was understood, and any questions, problems and notes.
import type { Labels, Portfolio } from "../portfolio/portfolio";
import type { Choices } from "./choices";
import type { Field, REGULATORY_LABELS, REGULATORY_NUMBERS, Unit } from "./fields";

export interface ColumnReading {
  /** Unique in its table: a blank or repeated header is given its column's letters. */
  readonly header: string;
  readonly letters: string;
  /** What the column was taken for, if anything. The last three come in sets, and are known by their headers alone. */
  readonly field?: Field | "factorWeights" | "lgdWeights" | "ratingValues";
  /** The same in words, with the unit: "PD, in per cent". */
  readonly takenFor?: string;
  readonly unit?: Unit;
}

export interface Option {
  readonly label: string;
  /** For `withAnswer`. */
  readonly answer: Choices;
}

/** Something that only the user can decide: by one of the options, or by giving a column, a value or a table. */
export interface Question {
  /** Unique within a reading. */
  readonly key: string;
  readonly text: string;
  readonly options: readonly Option[];
  /** Any header will answer it, as `{ columns: { [column]: header } }`. */
  readonly column?: Field;
  /** A fraction will answer it, as `{ [value]: 0.45 }`. */
  readonly value?: "lgd" | "rho";
  /** A table will answer it, as `{ [table]: readLookup(grid, …) }`. */
  readonly table?: "ratingPds";
}

export interface Problem {
  /** Such as "C7", on the grid's sheet. Absent where the fault is the whole table's. */
  readonly address?: string;
  /** A whole sentence, without the address. */
  readonly cause: string;
}

export interface LeftOut {
  readonly reason: "total" | "heading" | "zero" | "hidden" | "bad";
  /** Such as "2 rows with no balance (rows 7, 19)". */
  readonly text: string;
  readonly rows: number;
  /** The sum of those exposures that could be read. */
  readonly exposure: number;
}

/** The counts and sums with which the user reconciles the portfolio to its source. */
export interface Tally {
  readonly used: number;
  readonly exposure: number;
  readonly leftOut: readonly LeftOut[];
  /** Hidden or filtered rows of loans, whether they were counted or not. */
  readonly hidden: number;
}

/** What capital and provisions need beyond the portfolio, row for row. A blank number is NaN, and a blank name is "". */
export type RegulatoryColumns = Readonly<
  Partial<
    Record<(typeof REGULATORY_NUMBERS)[number], Float64Array> & Record<(typeof REGULATORY_LABELS)[number], Labels>
  >
>;

export interface Reading {
  /** The header's row number on the sheet, from 1. */
  readonly headerRow?: number;
  readonly columns: readonly ColumnReading[];
  readonly questions: readonly Question[];
  /** The first thousand, from the top down. They stay listed when their rows are left out. */
  readonly problems: readonly Problem[];
  readonly problemCount: number;
  /** Absent while the rows cannot be read at all. */
  readonly tally?: Tally;
  /** Whole sentences on what was assumed or passed over. */
  readonly notes: readonly string[];
  /** Both are present once no question or problem stops the reading. */
  readonly portfolio?: Portfolio;
  readonly regulatory?: RegulatoryColumns;
  /** Where rows with no balance have an undrawn amount: the reading that keeps them, for regulatory capital. */
  readonly withUndrawn?: Reading;
}

/** A portfolio with where it came from and how it was read. */
export interface ImportedPortfolio {
  /** Such as "Loans (sheet)". */
  readonly name: string;
  readonly portfolio: Portfolio;
  readonly reading: Reading;
}
