// Groups a portfolio's rows into segments, for reports and limits.
import { InputError } from "../core/input-error";
import { type Labels, nameKey, type Portfolio } from "./portfolio";
import { agencyOrder, spanOf } from "./rating-scale";

const BY_NAME = new Intl.Collator("en", { numeric: true });

/** The same labels with their names in this order. */
export function reordered({ names, index }: Labels, order: readonly number[]): Labels {
  const places = new Int32Array(order.length);
  order.forEach((segment, place) => (places[segment] = place));
  return { names: order.map((segment) => names[segment]), index: index.map((segment) => places[segment]) };
}

/**
 * Ratings go from the best to the worst. Other segments keep the table's order where each one's rows stand together,
 * and are otherwise sorted by name.
 */
function inReadingOrder(labels: Labels): Labels {
  const { names, index } = labels;
  if (labels.isOrdered) return labels;
  const ratings = spanOf(names[0] ?? "") && names.some(({ length }) => length > 1) && agencyOrder(names);
  if (ratings) return reordered(labels, ratings);
  if (index.every((segment, row) => row === 0 || segment >= index[row - 1])) return labels;
  return reordered(
    labels,
    [...names.keys()].sort((a, b) => BY_NAME.compare(names[a], names[b])),
  );
}

/** The segments that a column makes. Without a column, each row is a segment. */
export function segmentsOf(portfolio: Portfolio, grouping: string | undefined): Labels {
  if (grouping === undefined) return { names: portfolio.id, index: Int32Array.from(portfolio.id.keys()) };
  if (!Object.hasOwn(portfolio.groupings, grouping)) {
    throw new InputError(`The portfolio has no column "${grouping}" to group by.`);
  }
  return inReadingOrder(portfolio.groupings[grouping]);
}

/** Adds up an amount over the rows of each segment. */
export function totalsBy({ names, index }: Labels, amountOf: (row: number) => number): Float64Array {
  const totals = new Float64Array(names.length);
  index.forEach((segment, row) => (totals[segment] += amountOf(row)));
  return totals;
}

/** Where a name stands among the portfolio's segments, sectors or clients. */
export function positionOf(names: readonly string[], name: string, kind: string): number {
  const exact = names.indexOf(name);
  const position = exact >= 0 ? exact : names.findIndex((other) => nameKey(other) === nameKey(name));
  if (position < 0) throw new InputError(`The portfolio has no ${kind} "${name}".`);
  return position;
}
