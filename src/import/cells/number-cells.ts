// Parses a column of numbers and works out its decimal mark, on which it depends whether 1.234 is above a thousand.
import { addressIn, type Grid } from "../grid";
import { quoted, textOf } from "./cell-text";
import { type DecimalMark, shifted, writtenNumber } from "./written-number";

/** The numbers of one column, by the grid's row index, before its decimal mark and its unit are known. */
export interface NumberCells {
  readonly column: number;
  /** NaN where a cell holds no number. */
  readonly values: Float64Array;
  /** 1 where a cell carries its own unit, as "1.5%" does. */
  readonly hasUnit: Uint8Array;
  /** The decimal marks of the unambiguous cells, such as 1.5 or 1.234,56. */
  readonly marks: ReadonlySet<DecimalMark>;
  /** The rows of ambiguous numbers such as 1.234, by the mark that they contain. */
  readonly ambiguous: Readonly<Record<DecimalMark, readonly number[]>>;
  /** The rows that name a currency, by currency. */
  readonly currencies: ReadonlyMap<string, readonly number[]>;
}

export function readNumberCells({ cells }: Grid, column: number, firstRow: number): NumberCells {
  const values = new Float64Array(cells.length).fill(NaN);
  const hasUnit = new Uint8Array(cells.length);
  const marks = new Set<DecimalMark>();
  const ambiguous: Record<DecimalMark, number[]> = { point: [], comma: [] };
  const currencies = new Map<string, number[]>();
  for (let row = firstRow; row < cells.length; row++) {
    const written = writtenNumber(cells[row][column]);
    if (!written) continue;
    const { value, mark, currency } = written;
    values[row] = value;
    if (written.hasUnit) hasUnit[row] = 1;
    if (mark && written.ambiguous) ambiguous[mark].push(row);
    else if (mark) marks.add(mark);
    if (currency && !currencies.get(currency)?.push(row)) currencies.set(currency, [row]);
  }
  return { column, values, hasUnit, marks, ambiguous, currencies };
}

/** The decimal mark that these columns prove, if they agree. */
export function provenMark(columns: readonly NumberCells[]): DecimalMark | undefined {
  const marks = new Set(columns.flatMap(({ marks }) => [...marks]));
  return marks.size === 1 ? [...marks][0] : undefined;
}

export function hasAmbiguous({ ambiguous }: NumberCells): boolean {
  return ambiguous.point.length + ambiguous.comma.length > 0;
}

/** The column's values under a decimal mark. */
export function valuesUnder(mark: DecimalMark, { values, ambiguous }: NumberCells): Float64Array {
  const settled = values.slice();
  for (const row of ambiguous[mark === "point" ? "comma" : "point"]) settled[row] = shifted(values[row], 3);
  return settled;
}

/** The first ambiguous cell, as in `"1.234" in C7`, with its value under each mark. */
export function firstAmbiguous(
  grid: Grid,
  cells: NumberCells,
): { readonly cell: string } & Record<DecimalMark, number> {
  const row = Math.min(cells.ambiguous.point[0] ?? Infinity, cells.ambiguous.comma[0] ?? Infinity);
  return {
    cell: `${quoted(textOf(grid.cells[row][cells.column]))} in ${addressIn(grid, row, cells.column)}`,
    point: valuesUnder("point", cells)[row],
    comma: valuesUnder("comma", cells)[row],
  };
}

/**
 * Whether `mark` looks like a thousands separator in the ambiguous cells. It does in 12.500 beside 950, because a
 * format with three decimals would have written 950.000. It also does if they are all round, such as 250.000.
 */
function looksGrouped(grid: Grid, { column, values, ambiguous }: NumberCells, mark: DecimalMark): boolean {
  const rows = ambiguous[mark];
  const endsInZeros = (zeros: number) => (row: number) => Number.isInteger(shifted(values[row], 3 - zeros));
  if (!rows.some(endsInZeros(1))) return false;
  if (grid.separator !== "," && rows.every(endsInZeros(2))) return true;
  return values.some((value, row) => value > 0 && !/[.,]/.test(textOf(grid.cells[row][column])));
}

/** A file with commas between its cells has decimal points. One with semicolons may have either mark. */
function markBySeparator({ separator }: Grid, { ambiguous }: NumberCells): DecimalMark | undefined {
  if (separator === ",") return "point";
  return separator === ";" && ambiguous.comma.length === 0 ? "comma" : undefined;
}

/** The decimal mark of a column that proves none itself, by the table's other columns or else by the separator. */
export function likelyMark(grid: Grid, cells: NumberCells, table: readonly NumberCells[]): DecimalMark | undefined {
  const mark = table.some(({ marks }) => marks.size > 0) ? provenMark(table) : markBySeparator(grid, cells);
  return mark && !looksGrouped(grid, cells, mark) ? mark : undefined;
}
