// PD term structures (Wehrspohn 2002, II.B.1): finds each row's curve of cumulative PDs, and gives its PD over any span
// of time. The hazard is constant between two horizons of a curve.
import { InputError } from "../../../core/input-error";
import { rounded } from "../../../core/wording";
import { listed, positionsIn } from "../../../portfolio/names";
import type { Portfolio } from "../../../portfolio/portfolio";
import { entryOf } from "../../../portfolio/rating-scale";
import type { LabelledMatrix, Lookup } from "../../../portfolio/side-tables";
import { MAX_RATINGS } from "../settings";

const CURVE_TABLE = "The table of PD curves";
/** A row's PD that is further than this share from its curve's is worth a warning. */
const PD_TOLERANCE = 0.01;

/** A row's PD between two times, in years from today, if it survives until the first. */
export type ForwardPd = (row: number, from: number, to: number) => number;

/** −ln(1 − cumulative PD), at any time. */
type CumulativeHazard = (years: number) => number;

const hazardOf = (pd: number): number => -Math.log1p(-pd);

function horizonsOf({ columnNames }: LabelledMatrix): number[] {
  const horizons = columnNames.map(Number);
  if (horizons.length > 0 && horizons.every((years, i) => years > (horizons[i - 1] ?? 0) && years < Infinity))
    return horizons;
  throw new InputError(`${CURVE_TABLE} must have rising horizons in years, but has ${listed(columnNames) || "none"}.`);
}

function cumulativeHazards(table: LabelledMatrix): CumulativeHazard[] {
  const times = [0, ...horizonsOf(table)];
  return table.values.map((pds, curve) => {
    const odd = pds.findIndex((pd, i) => !(pd >= (pds[i - 1] ?? 0) && pd <= 1));
    if (odd >= 0) {
      throw new InputError(
        `${CURVE_TABLE} has ${pds[odd]} for "${table.rowNames[curve]}" at ${times[odd + 1]} years, but cumulative PDs lie from 0 to 1 and never fall.`,
      );
    }
    const hazards = [0, ...pds.map(hazardOf)];
    return (years) => {
      let end = 1;
      while (end < pds.length && times[end] < years) end++;
      const part = (years - times[end - 1]) / (times[end] - times[end - 1]);
      if (part === 0 || hazards[end - 1] === Infinity) return hazards[end - 1];
      return hazards[end - 1] + part * (hazards[end] - hazards[end - 1]);
    };
  });
}

/** Each curve's PD over one year, for a book that has none of its own. */
export function oneYearPds(table: LabelledMatrix): Lookup {
  return { names: table.rowNames, values: cumulativeHazards(table).map((hazard) => -Math.expm1(-hazard(1))) };
}

/** Each row's curve: that under its id, or else that of its rating. A row in default needs none. */
function curveOfRows({ id, pd, rating }: Portfolio, { rowNames }: LabelledMatrix): number[] {
  const byId = positionsIn(CURVE_TABLE, rowNames, id);
  const ofRating = rating?.names.map((name) => entryOf(rowNames, name)) ?? [];
  const byRating = id.map((_, row) => (rating ? ofRating[rating.index[row]] : -1));
  const covers = (curves: readonly number[]): boolean => curves.every((curve, row) => curve >= 0 || pd[row] === 1);
  // Grades and ids may both be 1, 2, 3. Then the whole table is of one kind.
  const rated = new Set(ofRating);
  const shared = byId.filter((curve, row) => curve >= 0 && rated.has(curve) && curve !== byRating[row]);
  if (shared.length > 0 && covers(byId) && rowNames.length <= MAX_RATINGS) {
    throw new InputError(
      `${CURVE_TABLE} has "${rowNames[shared[0]]}", which is both an id and a rating. Rename the ids or the ratings.`,
    );
  }
  const isByRating = shared.length > 0 && rowNames.length <= MAX_RATINGS;
  const curves = isByRating
    ? byRating
    : byId.map((curve, row) => (curve < 0 && !shared.length ? byRating[row] : curve));
  if (covers(curves)) return curves;
  const missing = id.filter((_, row) => curves[row] < 0 && pd[row] < 1);
  throw new InputError(
    `${CURVE_TABLE} has neither the id nor the rating of ${listed(missing)}. It has ${listed(rowNames)}.`,
  );
}

/** Whether each row's curve has its risk in later years alone, so that no change in the row's PD can scale it. */
export function unscalableRows(portfolio: Portfolio, table: LabelledMatrix): boolean[] {
  const hazards = cumulativeHazards(table);
  const isUnscalable = table.values.map((pds, curve) => hazards[curve](1) === 0 && pds.some(Boolean));
  return curveOfRows(portfolio, table).map((curve, row) => portfolio.pd[row] < 1 && isUnscalable[curve]);
}

/**
 * A row keeps its own PD over one year, and its curve's hazards are scaled in proportion. So a stressed PD moves the
 * whole curve. A curve with no risk in the first year cannot be scaled, and the row's own hazard is then its floor.
 */
export function forwardPdsOf(
  portfolio: Portfolio,
  table: LabelledMatrix,
  longestLife: number,
): [ForwardPd, warnings: string[]] {
  const { id, pd } = portfolio;
  const hazards = cumulativeHazards(table);
  const curves = curveOfRows(portfolio, table);
  const multiples = pd.map((own, row) => {
    if (own === 1) return 1;
    const first = hazards[curves[row]](1);
    if (first < Infinity) return first > 0 ? hazardOf(own) / first : 1;
    throw new InputError(`The curve of "${id[row]}" reaches 100% within a year, so its PD must be 1.`);
  });
  const startsAtZero = (row: number): boolean => hazards[curves[row]](1) === 0;
  const forwardPd: ForwardPd = (row, from, to) => {
    if (pd[row] === 1) return 1;
    if (multiples[row] === 0) return 0;
    const [before, after] = [hazards[curves[row]](from), hazards[curves[row]](to)];
    const floor = startsAtZero(row) ? hazardOf(pd[row]) * (to - from) : 0;
    return after === Infinity ? 1 : -Math.expm1(-Math.max(floor, multiples[row] * (after - before)));
  };

  const warnings: string[] = [];
  const scaled = id.filter((_, row) => Math.abs(multiples[row] - 1) > PD_TOLERANCE);
  if (scaled.length > 0) {
    const [least, most] = [Math.min, Math.max].map((pick) =>
      rounded(
        multiples.reduce((a, b) => pick(a, b)),
        3,
      ),
    );
    warnings.push(
      `The PD of ${listed(scaled)} is not that of its curve at one year. The row's own PD was used, and the curve's hazards were scaled to fit, by ${least === most ? least : `${least} to ${most}`} times.`,
    );
  }
  const floored = id.filter((_, row) => pd[row] > 0 && pd[row] < 1 && startsAtZero(row));
  if (floored.length > 0) {
    warnings.push(
      `The curve of ${listed(floored)} is 0 at one year, so it cannot be scaled to the row's own PD. Each year takes the higher of the two.`,
    );
  }
  const last = Number(table.columnNames.at(-1));
  if (longestLife > last)
    warnings.push(`${CURVE_TABLE} ends at year ${rounded(last, 4)}. Beyond it, each curve keeps its last hazard.`);
  return [forwardPd, warnings];
}
