// A movement by segment and by borrower. A loan's part of a step is the change in its Euler contribution, so it
// includes what other loans' changes did to it.
import { labelAt, nameKey, type Portfolio } from "../portfolio/portfolio";
import { type Amounts, type Movement, type Stage, stepsOf } from "./movement";

/** `before`, `transfer` and the steps add up to `after`. */
export interface Bridge {
  readonly before: number;
  /** What loans brought with them from other segments, less what they took away. It sums to 0 over the segments. */
  readonly transfer: number;
  /** In the order of the causes. */
  readonly steps: readonly number[];
  readonly after: number;
}

export interface PartMovement extends Amounts<Bridge> {
  readonly name: string;
}

type NameOf = (portfolio: Portfolio) => (row: number) => string;

/** A loan's steps count where the later tape has it, or else where the earlier one did. */
function movementBy({ before, after, ends, stages }: Movement, nameOf: NameOf): PartMovement[] {
  if (ends.some(({ rows }) => !rows)) return [];
  const names: string[] = [];
  const positions = new Map<string, number>();
  const [later, earlier] = [after, before].map(({ portfolio }) => {
    const nameIn = nameOf(portfolio);
    const partOf = (row: number): number => {
      const key = nameKey(nameIn(row));
      if (!positions.has(key)) positions.set(key, names.push(nameIn(row)) - 1);
      return positions.get(key) ?? 0;
    };
    return new Map(portfolio.id.map((id, row) => [id, partOf(row)]));
  });
  function bridges(figure: keyof Amounts): Bridge[] {
    const totals = ({ id, rows }: Stage, first = later): Float64Array => {
      const amounts = new Float64Array(names.length);
      rows?.[figure].forEach((value, row) => (amounts[first.get(id[row]) ?? earlier.get(id[row]) ?? 0] += value));
      return amounts;
    };
    const [opening, regrouped, closing] = [totals(ends[0], earlier), totals(ends[0]), totals(ends[1])];
    const levels = stages.map((stage) => totals(stage));
    return names.map((_, k) => ({
      before: opening[k],
      transfer: regrouped[k] - opening[k],
      steps: stepsOf(
        [regrouped[k], closing[k]],
        levels.map((level) => level[k]),
      ),
      after: closing[k],
    }));
  }
  const [el, capital] = [bridges("el"), bridges("capital")];
  return names.map((name, k) => ({ name, el: el[k], capital: capital[k] }));
}

/** One for each grouping of the runs. Empty if they have no contributions. */
export function movementBySegment(movement: Movement): { grouping: string; segments: PartMovement[] }[] {
  const [earlier = [], later = []] = [movement.before, movement.after].map(({ settings }) => settings.groupBy);
  return later.slice(0, earlier.length).map((grouping, i) => ({
    grouping,
    segments: movementBy(movement, (portfolio) => {
      const labels = portfolio.groupings[portfolio === movement.after.portfolio ? grouping : earlier[i]];
      return (row) => labelAt(labels, row);
    }),
  }));
}

/** The borrowers whose capital changed most, up or down. A client's facilities count as one. */
export function largestMovers(movement: Movement, count: number): PartMovement[] {
  const hasClients = movement.before.portfolio.client && movement.after.portfolio.client;
  const borrowers = movementBy(
    movement,
    ({ id, client }) =>
      (row) =>
        (hasClients && labelAt(client, row)) || id[row],
  );
  const size = ({ capital }: PartMovement): number => Math.abs(capital.after - capital.before);
  return borrowers
    .filter((borrower) => size(borrower) > 0)
    .sort((a, b) => size(b) - size(a))
    .slice(0, count);
}
