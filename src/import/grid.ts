// The grid of cells that every file and sheet becomes before it is read, and the addresses of its cells.

export type GridCell = string | number | boolean | null | { readonly error: string };

/** A rectangle within a grid, from the indices of its first cell. */
export interface Area {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** A rectangle of cells as it stands in a sheet or a file. A blank is null. */
export interface Grid {
  readonly sheet?: string;
  /** Zero-based position of the first cell, for the addresses in messages. */
  readonly top: number;
  readonly left: number;
  readonly cells: readonly (readonly GridCell[])[];
  /** Indices into `cells` of the rows that are hidden or filtered out. */
  readonly hiddenRows?: readonly number[];
  /** Indices of the columns whose numbers are shown as percentages, so that 0.015 stands under "PD (%)" as 1.5%. */
  readonly percentColumns?: readonly number[];
  /** Merged cells. Only the first of each has the value. */
  readonly merged?: readonly Area[];
  /** The number format of a cell, in a grid that was read as it is stored. */
  formatAt?(row: number, column: number): string;
  /** What stood between the cells of a text file. Its cells are text, and each row keeps the length that it had. */
  readonly separator?: string;
  /** Whole sentences on doubts that arose in reading a file. */
  readonly notes?: readonly string[];
}

/** The size of a sheet in Excel. */
export const MAX_SHEET = { rows: 1_048_576, columns: 16_384 };

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** "C7" for the zero-based row 6 and column 2. */
export function cellAddress(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** The address of `grid.cells[row][column]`. */
export function addressIn({ top, left }: Grid, row: number, column: number): string {
  return cellAddress(top + row, left + column);
}

/** "rows 7, 19", as the sheet numbers these rows of the grid. A long list is cut short. */
export function rowList({ top }: Grid, rows: readonly number[]): string {
  const numbers = rows.slice(0, 5).map((row) => top + row + 1);
  return `${rows.length === 1 ? "row" : "rows"} ${numbers.join(", ")}${rows.length > numbers.length ? ", …" : ""}`;
}

/** What stands before an address on that sheet, such as `'Loan book'!`. */
export function sheetPrefix(sheet: string): string {
  return `'${sheet.replaceAll("'", "''")}'!`;
}
