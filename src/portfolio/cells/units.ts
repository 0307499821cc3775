import type { Field, Unit } from "../fields";
import type { Grid } from "../grid";
import type { NumberCells } from "./number-cells";
import { shifted } from "./written-number";

/** The sizes of a column's numbers, zeros aside: they look the same in any unit. */
export interface Sizes {
  /** Of the numbers that do not say what they are in, in rising order. */
  readonly bare: Float64Array;
  /** How many do say it, as "1.5%" does, and the largest of those as a fraction. */
  readonly signed: number;
  readonly largestSigned: number;
}

export interface UnitClues {
  readonly field?: Field;
  readonly header?: Unit;
  /** True if another column of the table has bare numbers in per cent. */
  readonly besidePercent?: boolean;
}

/** The likeliest unit; with `doubt`, one that the user has to confirm from among `units`. */
export interface UnitGuess {
  readonly unit: Unit;
  /** `why` completes `The column "PD" …`. */
  readonly doubt?: { readonly why: string; readonly units: readonly Unit[] };
}

/** Up to this share of a column may lie above 1 as slips, without calling the unit of the rest into doubt. */
const SLIPS = 0.02;
/** PDs that are mostly above this are as likely to be small percentages. */
const HIGH_PD = 0.1;
const HIGH_INTEREST = 0.25;
const LONGEST_YEARS = 50;

/** A number of a column in that unit, as a fraction or in years. */
export function inUnit(value: number, unit: Unit | undefined): number {
  return unit === "months" ? value / 12 : shifted(value, unit === "percent" ? -2 : unit === "bp" ? -4 : 0);
}

/** Whether a row's number is a fraction whatever the column is in, by its % sign or by its format. */
export function saysItsUnit(grid: Grid, { column, hasUnit }: NumberCells): (row: number) => boolean {
  const isFormatted = grid.percentColumns?.includes(column) ?? false;
  return (row) => hasUnit[row] === 1 || (isFormatted && typeof grid.cells[row][column] === "number");
}

export function sizesOf(values: Float64Array, rows: readonly number[], hasUnit: (row: number) => boolean): Sizes {
  const bare = new Float64Array(rows.length);
  let [count, signed, largestSigned] = [0, 0, 0];
  for (const row of rows) {
    const size = Math.abs(values[row]);
    if (!(size > 0)) continue;
    if (!hasUnit(row)) bare[count++] = size;
    else [signed, largestSigned] = [signed + 1, Math.max(largestSigned, size)];
  }
  return { bare: bare.subarray(0, count).sort(), signed, largestSigned };
}

const median = (sorted: Float64Array): number => sorted[(sorted.length - 1) >> 1];

function doubt(unit: Unit, why: string, ...others: Unit[]): UnitGuess {
  return { unit, doubt: { why, units: [unit, ...others] } };
}

function withinOne({ bare, signed, largestSigned }: Sizes, { field, besidePercent }: UnitClues): UnitGuess {
  const largest = bare[bare.length - 1];
  if (signed > bare.length && largest > 2 * largestSigned)
    return doubt("fraction", `has numbers such as ${largest} among others with a % sign`, "percent");
  if (field === "pd" && besidePercent && median(bare) > HIGH_PD / 2)
    return doubt("fraction", "has no number above 1, but another column is in per cent", "percent");
  return { unit: field === "rate" && median(bare) > HIGH_INTEREST ? "percent" : "fraction" };
}

/** 25 is a fair PD both in per cent and in basis points, and a book in per cent may have few PDs above 1. */
function pdAboveOne({ bare }: Sizes, { besidePercent }: UnitClues): UnitGuess {
  const within = bare.subarray(
    0,
    bare.findIndex((size) => size > 1),
  );
  const largest = bare[bare.length - 1];
  const isSlip = bare.length - within.length <= Math.max(1, SLIPS * bare.length);
  if (isSlip && !besidePercent && median(within) < HIGH_PD) return { unit: "fraction" };
  if (besidePercent && largest <= 100 && median(bare) < 10 && !bare.every(Number.isInteger)) return { unit: "percent" };
  const why = `has numbers above 1, such as ${largest}`;
  if (largest > 100) return doubt("bp", why, "percent", "fraction");
  return isSlip && within.length > 0
    ? doubt("fraction", why, "percent", "bp")
    : doubt("percent", why, "bp", "fraction");
}

/** The unit of the bare numbers in a column of rates. */
export function rateUnit(sizes: Sizes, clues: UnitClues): UnitGuess {
  const { bare } = sizes;
  const { field, header } = clues;
  if (bare.length === 0 || header === "fraction") return { unit: "fraction" };
  const isWithinOne = bare[bare.length - 1] <= 1;
  if (header === "percent" || header === "bp") {
    if (!isWithinOne) return { unit: header };
    return doubt(
      header,
      `is headed as ${header === "bp" ? "basis points" : "per cent"}, but has no number above 1`,
      "fraction",
    );
  }
  if (isWithinOne) return withinOne(sizes, clues);
  if (field === "pd") return pdAboveOne(sizes, clues);
  // A few LGDs above 1 are faults, and so are many just above it.
  if (field !== "rate" && median(bare) <= 1.5) return { unit: "fraction" };
  if (bare[0] > 1 || (field === "rate" && bare[0] > HIGH_INTEREST)) return { unit: "percent" };
  return doubt("percent", `has numbers both above and below 1, such as ${bare[0]} and ${median(bare)}`, "fraction");
}

export function maturityUnit({ bare }: Sizes, header?: Unit): UnitGuess {
  if (header === "years" || header === "months") return { unit: header };
  const largest = bare[bare.length - 1];
  const looksMonthly = largest > LONGEST_YEARS || (largest >= 12 && bare.every((size) => size % 6 === 0));
  return looksMonthly ? doubt("months", `has numbers such as ${largest}`, "years") : { unit: "years" };
}
