// Turns the rows of a transition matrix into probabilities, from fractions, per cent or counts.
import { InputError } from "../../core/input-error";
import { rounded } from "../../core/wording";
import { sum } from "../../numerics/sums";
import { shifted } from "../cells/written-number";
import { type TableChoices, TableQuestion } from "./choices";

export type TransitionUnit = NonNullable<TableChoices["unit"]>;

const PLACES = { fraction: 0, percent: 2, bp: 4 } as const;
type Scale = keyof typeof PLACES;
/** Any row may miss 1 by this much. */
const TOLERANCE = 1.000001e-3;
/** A matrix in per cent with one decimal may miss by half of that decimal in each entry. */
const ROUNDING = 0.0005;
/** Rows of whole numbers that mostly sum to this near 100 may be in per cent, with a slip or a column missing. */
const NEAR_HUNDRED = [70, 110];

function sumsToOne(row: readonly number[], scale: Scale): boolean {
  const thousandths = row.map((value) => shifted(value, 3 - PLACES[scale]));
  const isRounded = thousandths.every((value) => Math.abs(value - Math.round(value)) < 1e-9);
  const allowed = Math.max(TOLERANCE, isRounded ? ROUNDING * row.length * 1.000001 : 0);
  return Math.abs(sum(thousandths) / 1000 - 1) <= allowed;
}

/** The unit in which every row sums to 1, but for rounding. */
export function scaleOf(rows: readonly (readonly number[])[]): Scale | undefined {
  return (["fraction", "percent", "bp"] as const).find((scale) => rows.every((row) => sumsToOne(row, scale)));
}

/** `rows` are whole, withdrawn ratings included. `rowName` words a row for a message. */
export function unitOf(
  rows: readonly (readonly number[])[],
  rowName: (row: number) => string,
  { unit }: Pick<TableChoices, "unit">,
): TransitionUnit {
  if (unit === "counts") return unit;
  const scale = unit ? rows.every((row) => sumsToOne(row, unit)) && unit : scaleOf(rows);
  if (scale) return scale;
  const totals = rows.map((row) => sum(row));
  const most = (test: (total: number) => boolean): boolean => totals.filter(test).length >= totals.length / 2;
  const isWhole = rows.every((row) => row.every(Number.isInteger));
  const isNearHundred =
    totals.filter((total) => total >= NEAR_HUNDRED[0] && total <= NEAR_HUNDRED[1]).length > totals.length / 2;
  const mayBePercent = isNearHundred || most((total) => total === 100);
  if (!unit && isWhole && !mayBePercent) return "counts";
  const likely = unit ?? (most((total) => total < 2) ? "fraction" : "percent");
  const at = rows.findIndex((row) => !sumsToOne(row, likely));
  const fault = `${rowName(at)} sums to ${rounded(totals[at], 6)}, but must sum to ${10 ** PLACES[likely]}.`;
  throw new TableQuestion(
    `${fault} Correct it, unless the rows hold counts or amounts, or leave out withdrawn ratings.`,
    [{ label: "Divide each row by its sum", answer: { unit: "counts" } }],
  );
}

/**
 * One row's probabilities. Withdrawn ratings are spread over the others in proportion, default included. Otherwise
 * what rounding left over goes to the largest entry, so that the PD stays as stated.
 */
export function probabilities(row: readonly number[], withdrawn: number, unit: TransitionUnit, name: string): number[] {
  const total = sum(row);
  if (total === 0) throw new InputError(`${name} has nothing but withdrawn ratings.`);
  if (unit === "counts" || withdrawn > 0) return row.map((value) => value / total);
  const fractions = row.map((value) => shifted(value, -PLACES[unit]));
  const gap = 1 - sum(fractions);
  const largest = Math.abs(gap) < 1e-14 ? -1 : fractions.indexOf(Math.max(...fractions));
  return fractions.map((value, j) => (j === largest ? value + gap : value));
}
