// One-year transition matrices from dated rating events, by the cohort and duration methods (Lando and Skødeberg 2002).
import { InputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { firstIndex } from "../numerics/roots";
import { sum } from "../numerics/sums";
import { generatedTransitions } from "./generator";

/** The state of a firm whose rating is withdrawn. The others count from 0, best first, and the last is default. */
export const WITHDRAWN = -1;

/** A firm is in this state from this time on. */
export interface RatingEvent {
  readonly time: number;
  readonly state: number;
}

export interface RatingHistory {
  /** The names of the states. */
  readonly scale: readonly string[];
  /** Each firm's events in the order of time. A firm that is rated again after a default or a withdrawal enters anew. */
  readonly firms: readonly (readonly RatingEvent[])[];
}

const zeros = (states: number): number[][] => Array.from({ length: states }, () => new Array<number>(states).fill(0));

/** A rating with no observation would otherwise come out as one that never moves and never defaults. */
function requireObserved(scale: readonly string[], observed: readonly number[], when: string): void {
  const unseen = scale.slice(0, -1).find((_, state) => !(observed[state] > 0));
  if (unseen === undefined) return;
  throw new InputError(
    `scale has "${unseen}", but no firm has that rating ${when}, so its row cannot be estimated. Leave it out, or merge it with a neighbour.`,
  );
}

/**
 * The exponential of the maximum-likelihood generator: the moves from a rating over the years spent in it. An event at
 * `start` gives the opening rating, and one at `end` is a move. `year` is the length of a year in the unit of time.
 */
export function durationMatrix({ scale, firms }: RatingHistory, start: number, end: number, year: number): number[][] {
  const inDefault = scale.length - 1;
  const moves = zeros(scale.length);
  const atRisk = scale.map(() => 0);
  for (const events of firms) {
    checkpoint();
    events.forEach(({ time, state }, i) => {
      if (state === WITHDRAWN || state === inDefault) return;
      const next: RatingEvent | undefined = events[i + 1];
      atRisk[state] += Math.max(0, Math.min(next?.time ?? end, end) - Math.max(time, start)) / year;
      if (next && next.time > start && next.time <= end && next.state !== WITHDRAWN && next.state !== state)
        moves[state][next.state]++;
    });
  }
  requireObserved(scale, atRisk, "between start and end");
  const generator = moves.map((row, i) =>
    i === inDefault ? row : row.map((count, j) => (i === j ? -sum(row) : count) / atRisk[i]),
  );
  return generatedTransitions(generator, 1);
}

/**
 * The moves between consecutive snapshots, pooled. Whichever of a default and a withdrawal comes first in a year decides
 * it: the default counts, and the withdrawal takes the firm out of that year's cohort.
 */
export function cohortMatrix({ scale, firms }: RatingHistory, snapshots: readonly number[]): number[][] {
  const inDefault = scale.length - 1;
  const isRated = (state: number): boolean => state !== WITHDRAWN && state !== inDefault;
  const moves = zeros(scale.length);
  for (const events of firms) {
    checkpoint();
    let [next, state] = [0, WITHDRAWN];
    for (let k = firstIndex(snapshots.length, (k) => snapshots[k] >= events[0].time); k < snapshots.length; k++) {
      const from = state;
      let to = from;
      for (; next < events.length && events[next].time <= snapshots[k]; next++) {
        state = events[next].state;
        if (isRated(to)) to = state;
      }
      if (isRated(from) && to !== WITHDRAWN) moves[from][to]++;
    }
  }
  moves[inDefault][inDefault] = 1;
  const totals = moves.map((row) => sum(row));
  requireObserved(scale, totals, "at the start of a year that it completes");
  return moves.map((row, i) => row.map((count) => count / totals[i]));
}
