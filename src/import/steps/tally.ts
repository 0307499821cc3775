// Separates the rows that are used from those left out, and counts both so that the user can reconcile the exposure.
import { sumOf } from "../../numerics/sums";
import { counted, textOf } from "../cells/cell-text";
import { rowList } from "../grid";
import type { LeftOut, Tally } from "../reading";
import type { Context } from "./layout";
import type { RowKind } from "./row-kinds";
import type { Table } from "./table";

/** The rows of a table by what became of them, as indices into the grid. */
export type RowPartition = Readonly<Record<"loans" | LeftOut["reason"], readonly number[]>> & {
  /** The number of loans that are hidden, counted or not. */
  readonly hiddenLoans: number;
};

/** A balance counts as zero if it is below half a cent and also below this share of the largest. */
const NEGLIGIBLE_SHARE = 1e-8;
const HALF_CENT = 0.005;
/** How an accounting format shows a zero. */
const DASH = /^\p{Sc}?\s*[-–—]\s*\p{Sc}?$/u;

const REASONS: Record<LeftOut["reason"], readonly [string, string]> = {
  total: ["row of totals", "rows of totals"],
  heading: ["heading or note", "headings or notes"],
  zero: ["row with no balance", "rows with no balance"],
  hidden: ["hidden row", "hidden rows"],
  bad: ["row with a problem", "rows with a problem"],
};

export function partitionRows(
  { table, layout, choices, findings }: Context,
  kinds: readonly RowKind[],
  exposure: Float64Array,
  /** Rows that count though they have no balance. */
  kept: ReadonlySet<number>,
): RowPartition {
  const { cells, hiddenRows } = table.grid;
  const column = layout.fields.exposure?.index ?? 0;
  const isHidden = new Set(hiddenRows);
  const largest = kinds.reduce(
    (most, kind, row) => (kind === "loan" && exposure[row] > most ? exposure[row] : most),
    0,
  );
  const negligible = Math.min(HALF_CENT, NEGLIGIBLE_SHARE * largest);
  const isZero = (row: number): boolean =>
    Number.isNaN(exposure[row]) ? DASH.test(textOf(cells[row][column])) : Math.abs(exposure[row]) <= negligible;
  const rows: Record<"loans" | LeftOut["reason"], number[]> = {
    loans: [],
    total: [],
    heading: [],
    zero: [],
    hidden: [],
    bad: [],
  };
  let hiddenLoans = 0;
  kinds.forEach((kind, row) => {
    if (kind === "blank") return;
    // A row that a comma has split may only seem to have no balance.
    const group =
      kind !== "loan" ? kind : isZero(row) && !kept.has(row) && !findings.badRows.has(row) ? "zero" : "loans";
    const hides = group === "loans" && isHidden.has(row);
    if (hides) hiddenLoans++;
    rows[hides && choices.hiddenRows === "leave-out" ? "hidden" : group].push(row);
  });
  return { ...rows, hiddenLoans };
}

export function tallyOf({ grid }: Table, rows: RowPartition, exposure: Float64Array): Tally {
  const total = (list: readonly number[]): number => sumOf(list.length, (i) => exposure[list[i]] || 0);
  const reasons = (Object.keys(REASONS) as LeftOut["reason"][]).filter((reason) => rows[reason].length > 0);
  const leftOut = reasons.map((reason) => ({
    reason,
    text: `${counted(rows[reason].length, ...REASONS[reason])} (${rowList(grid, rows[reason])})`,
    rows: rows[reason].length,
    exposure: reason === "zero" ? 0 : total(rows[reason]),
  }));
  return { used: rows.loans.length, exposure: total(rows.loans), leftOut, hidden: rows.hiddenLoans };
}
