export type GridCell = string | number | boolean | null | { readonly error: string };

/** A rectangle of cells as it stands in a sheet or a file. A blank is null. */
export interface Grid {
  readonly sheet?: string;
  /** Zero-based position of the first cell, for the addresses in messages. */
  readonly top: number;
  readonly left: number;
  readonly cells: readonly (readonly GridCell[])[];
  /** Indices into `cells` of the rows that are hidden or filtered out. */
  readonly hiddenRows?: readonly number[];
}

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** "C7" for the zero-based row 6 and column 2. */
export function cellAddress(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** What stands before an address on that sheet, such as `'Loan book'!`. */
export function sheetPrefix(sheet: string): string {
  return `'${sheet.replaceAll("'", "''")}'!`;
}
