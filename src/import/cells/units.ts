// Infers a column's unit from its header and the size of its numbers: fractions, per cent or basis points for a rate,
// and years or months for a maturity. Where two units are plausible, the user is asked.
import { type Field, type Unit, UNIT_LABELS } from "../fields";
import type { Grid } from "../grid";
import type { NumberCells } from "./number-cells";
import { shifted } from "./written-number";

/** The absolute values of a column's numbers. Zeros are left out, since they look the same in any unit. */
interface Sizes {
  /** Of the bare numbers: those that carry no unit of their own. */
  readonly bare: Float64Array;
  readonly smallest: number;
  readonly largest: number;
  /** How many numbers carry a unit, as "1.5%" does, and the largest of those as a fraction. */
  readonly withUnit: number;
  readonly largestWithUnit: number;
}

export interface UnitClues {
  readonly field?: Field;
  readonly header?: Unit;
  /** Whether another column of the table has bare numbers in per cent, and whether its header says so. */
  readonly besidePercent?: "headed" | "unsaid";
}

/** The likeliest unit; with `doubt`, one that the user has to confirm from among `units`. */
export interface UnitGuess {
  readonly unit: Unit;
  /** `why` completes `The column "PD" …`. */
  readonly doubt?: { readonly why: string; readonly units: readonly Unit[] };
}

/** Up to this share of a column may lie above 1 as typing errors, without putting the unit of the rest in doubt. */
const MAX_TYPO_SHARE = 0.02;
/** PDs that are mostly above this are as likely to be small percentages. */
const HIGH_PD = 0.1;
/** The PD of the best grade of a rating scale, in per cent. */
const LEAST_PERCENT_PD = 0.005;
const HIGH_INTEREST = 0.25;
const LONGEST_YEARS = 50;

/** A number of a column in that unit, as a fraction or in years. */
export function inUnit(value: number, unit: Unit | undefined): number {
  return unit === "months" ? value / 12 : shifted(value, unit === "percent" ? -2 : unit === "bp" ? -4 : 0);
}

/** Whether a row's number is a fraction whatever the column is in, by its % sign or by its format. */
export function hasOwnUnit(grid: Grid, { column, hasUnit }: NumberCells): (row: number) => boolean {
  const isFormatted = grid.percentColumns?.includes(column) ?? false;
  return (row) => hasUnit[row] === 1 || (isFormatted && typeof grid.cells[row][column] === "number");
}

export function sizesOf(values: Float64Array, rows: readonly number[], hasUnit: (row: number) => boolean): Sizes {
  const bare = new Float64Array(rows.length);
  let [count, smallest, largest, withUnit, largestWithUnit] = [0, Infinity, 0, 0, 0];
  for (const row of rows) {
    const size = Math.abs(values[row]);
    if (!(size > 0)) continue;
    if (hasUnit(row)) {
      withUnit++;
      largestWithUnit = Math.max(largestWithUnit, size);
    } else {
      bare[count++] = size;
      smallest = Math.min(smallest, size);
      largest = Math.max(largest, size);
    }
  }
  return { bare: bare.subarray(0, count), smallest, largest, withUnit, largestWithUnit };
}

function countAbove(bound: number, sizes: Float64Array): number {
  return sizes.reduce((count, size) => count + Number(size > bound), 0);
}

const mostlyAbove = (bound: number, sizes: Float64Array): boolean => countAbove(bound, sizes) > sizes.length / 2;

function doubt(unit: Unit, why: string, ...others: Unit[]): UnitGuess {
  return { unit, doubt: { why, units: [unit, ...others] } };
}

function withinOne(
  { bare, smallest, largest, withUnit, largestWithUnit }: Sizes,
  { field, besidePercent }: UnitClues,
): UnitGuess {
  if (withUnit > bare.length && largest > 2 * largestWithUnit)
    return doubt("fraction", `has numbers such as ${largest} among others with a % sign`, "percent");
  const mayBePercent = mostlyAbove(HIGH_PD / 2, bare) || (besidePercent === "unsaid" && smallest >= LEAST_PERCENT_PD);
  if (field === "pd" && besidePercent && mayBePercent)
    return doubt("fraction", "has no number above 1, but another column is in per cent", "percent");
  return { unit: field === "rate" && mostlyAbove(HIGH_INTEREST, bare) ? "percent" : "fraction" };
}

/**
 * The unit of PDs of which some exceed 1. A PD of 25 is plausible in per cent and in basis points, and a column in per
 * cent may have so few values above 1 that they look like typing errors.
 */
function pdAboveOne({ bare, largest }: Sizes, { besidePercent }: UnitClues): UnitGuess {
  const within = bare.filter((size) => size <= 1);
  const isTypo = within.length > 0 && bare.length - within.length <= Math.max(1, MAX_TYPO_SHARE * bare.length);
  if (isTypo && !besidePercent && !mostlyAbove(HIGH_PD, within)) return { unit: "fraction" };
  if (besidePercent && largest <= 100 && !mostlyAbove(10, bare) && !bare.every(Number.isInteger))
    return { unit: "percent" };
  const why = `has numbers above 1, such as ${largest}`;
  if (isTypo) return doubt("fraction", why, "percent", "bp");
  return largest > 100 ? doubt("bp", why, "percent", "fraction") : doubt("percent", why, "bp", "fraction");
}

/** The unit of the bare numbers in a column of rates. */
export function rateUnit(sizes: Sizes, clues: UnitClues): UnitGuess {
  const { bare, smallest, largest } = sizes;
  const { field, header } = clues;
  if (bare.length === 0 || header === "fraction") return { unit: "fraction" };
  // A loan may exceed its property's value, but most loans are not three times it, nor under 3% of it.
  if (field === "ltv") return { unit: mostlyAbove(3, bare) ? "percent" : "fraction" };
  if (header === "percent" || header === "bp")
    return largest > 1
      ? { unit: header }
      : doubt(header, `is headed as ${UNIT_LABELS[header]}, but has no number above 1`, "fraction");
  if (largest <= 1) return withinOne(sizes, clues);
  if (field === "pd") return pdAboveOne(sizes, clues);
  // A few values above 1, or many just above it, are errors in a column of fractions and no sign of per cent.
  if (field !== "rate" && !mostlyAbove(1.5, bare)) return { unit: "fraction" };
  if (largest > 100) return doubt("bp", `has numbers such as ${largest}`, "percent");
  if (smallest > (field === "rate" ? HIGH_INTEREST : 1)) return { unit: "percent" };
  return doubt("percent", `has numbers both above and below 1, such as ${smallest} and ${largest}`, "fraction");
}

export function maturityUnit({ bare, largest }: Sizes, header?: Unit): UnitGuess {
  if (header === "years" || header === "months") return { unit: header };
  const looksMonthly = largest > LONGEST_YEARS || (largest >= 12 && bare.every((size) => size % 6 === 0));
  return looksMonthly ? doubt("months", `has numbers such as ${largest}`, "years") : { unit: "years" };
}
