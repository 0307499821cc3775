// The rules by which a book's loans got their figures, for the loans that a stress changes and for new ones: its master
// scale of ratings, and its asset correlations.
import { InputError } from "../core/input-error";
import { defaultColumn } from "../import/read-ratings";
import { firstIndex } from "../numerics/roots";
import { nameKey, type Portfolio } from "../portfolio/portfolio";
import type { Lookup } from "../portfolio/side-tables";
import { baselCorrelation } from "../regulatory/irb";
import type { RunInput } from "../runs/input";
import { allRows } from "./rows";

/** The performing ratings, by rising PD. */
export interface MasterScale extends Lookup {
  /** No table gave it, so it has the ratings that the book holds, each with the median of their PDs. */
  readonly fromBook: boolean;
}

/** The lower of two middle values, so that it is one that the book has. */
function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

function heldRatings({ rating, pd }: Portfolio): Lookup {
  if (!rating) throw new InputError("The portfolio has no column of ratings, and no table gives PDs by rating.");
  const pds = rating.names.map((): number[] => []);
  rating.index.forEach((label, row) => pd[row] < 1 && pds[label].push(pd[row]));
  const held = [...rating.names.keys()].filter((label) => rating.names[label] !== "" && pds[label].length > 0);
  return { names: held.map((label) => rating.names[label]), values: held.map((label) => median(pds[label])) };
}

export function masterScale({ portfolio, settings }: Pick<RunInput, "portfolio" | "settings">): MasterScale {
  const table = settings.ratingPds ?? (settings.transitions && defaultColumn(settings.transitions));
  const { names, values } = table ?? heldRatings(portfolio);
  const order = [...names.keys()].filter((i) => values[i] < 1).sort((a, b) => values[a] - values[b]);
  return { names: order.map((i) => names[i]), values: order.map((i) => values[i]), fromBook: !table };
}

/** Where a rating stands on the scale, or −1. */
export function gradeOf({ names }: MasterScale, rating: string): number {
  return names.findIndex((name) => nameKey(name) === nameKey(rating));
}

/** The rating whose PD is nearest by ratio. */
export function nearestGrade({ values }: MasterScale, pd: number): number {
  return firstIndex(values.length - 1, (grade) => pd * pd <= values[grade] * values[grade + 1]);
}

export const corporateCorrelation = (pd: number): number =>
  baselCorrelation({ pd, assetClass: "corporate", regime: "bare" });

/** Whether the book's asset correlations come from its PDs, by Basel's formula, and so change with them. */
export function rhoFollowsPd({ portfolio, settings, reading }: RunInput): boolean {
  return !!portfolio.rho && settings.rho === "basel" && !reading.columns.some(({ field }) => field === "rho");
}

/** A column that was filled by Basel's formula has been rounded, but seldom to fewer than three decimals. */
const ROUNDED = 6e-4;

/** A new loan's asset correlation, and the rule in words. `peers` are groups of rows like it, the closest first. */
export function bookCorrelation(
  input: RunInput,
  pd: number,
  peers: readonly { readonly name: string; readonly has: (row: number) => boolean }[],
): { value: number; rule: string } | undefined {
  const { portfolio } = input;
  const { rho } = portfolio;
  if (!rho) return undefined;
  const isConstant = rho.every((value) => value === rho[0]);
  const fitsFormula = rho.every((value, row) => Math.abs(value - corporateCorrelation(portfolio.pd[row])) < ROUNDED);
  if (rhoFollowsPd(input) || (fitsFormula && !isConstant)) {
    return { value: corporateCorrelation(pd), rule: "Basel's corporate formula, as in the book" };
  }
  if (isConstant) return { value: rho[0], rule: "that of every loan in the book" };
  for (const { name, has } of peers) {
    const rows = allRows(portfolio).filter(has);
    if (rows.length > 0) return { value: median(rows.map((row) => rho[row])), rule: `the median of ${name}` };
  }
  return { value: median(Array.from(rho)), rule: "the median of the book" };
}
