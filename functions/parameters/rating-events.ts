// Reads rating events, their scale and the window in which they are observed.
import { InputError } from "../../src/core/input-error";
import { checkpoint } from "../../src/core/time-limit";
import { type RatingEvent, type RatingHistory, WITHDRAWN } from "../../src/estimation/rating-history";
import { isDefault, isWithdrawn } from "../../src/import/side/transition-states";
import { listed, positionsIn } from "../../src/portfolio/names";
import { nameKey } from "../../src/portfolio/portfolio";
import { spanOf } from "../../src/portfolio/rating-scale";
import { MAX_RATINGS } from "../../src/single-name/migration";
import { type Argument, singles } from "../cells/argument";
import { type Cells, describe, isBlank, isLabel, numberIn, unwrap } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { isDate, TIME_ALLOWED, timeIn } from "./calendar";

/** A blank among calendar years arrives as the year 0, and would add two thousand years without a default. */
const MAX_SPAN = 1000;

type NumberedEvent = RatingEvent & { readonly row: number };

export interface ReadEvents extends RatingHistory {
  /** The times of the first event and the last. */
  readonly first: number;
  readonly last: number;
}

function lineOf(name: string, range: Cells): unknown[] {
  const cells = range ?? [[null]];
  if (cells.length === 1) return cells[0];
  if (cells[0].length === 1) return cells.map((row) => row[0]);
  throw new InputError(`${name} is ${cells.length} × ${cells[0].length} cells, but must be one column or one row.`);
}

function wrong(name: string, row: number, cell: unknown, allowed: string): InputError {
  return new InputError(`${name} in row ${row + 1} is ${describe(cell)}, but must be ${allowed}.`);
}

/** Text or a number, as text; undefined for a blank, an error or anything else. */
function nameIn(cell: unknown): string | undefined {
  const plain = unwrap(cell);
  return typeof plain === "number" || (typeof plain === "string" && !isBlank(plain)) ? String(plain).trim() : undefined;
}

/** The cells of the scale, without the blanks at its end. A 0 after a 1 is no blank, but ends grades that count down. */
export function readScale(range: Cells): unknown[] {
  const line = lineOf("scale", range);
  const used = line.findLastIndex((cell) => !isBlankOrZero(cell));
  const cells = line.slice(0, used + (numberIn(line[used]) === 1 && numberIn(line[used + 1]) === 0 ? 2 : 1));
  if (cells.length < 2 || cells.length > MAX_RATINGS) {
    throw new InputError(`scale must hold 2 to ${MAX_RATINGS} ratings, default included, not ${cells.length}.`);
  }
  const names = cells.map((cell, row) => {
    const name = nameIn(cell);
    if (name === undefined) throw wrong("scale", row, cell, "the name of a rating");
    // A lone W may be a grade, such as the watch list.
    if (name.length > 1 && isWithdrawn(name))
      throw wrong("scale", row, cell, "a rating. Leave withdrawals out of the scale");
    return name;
  });
  positionsIn("scale", names, []);
  if (isDefault(names[0])) throw wrong("scale", 0, cells[0], "the best rating, with default last");
  // The last state is taken for default, whatever its name. Single letters may be a bank's own grades.
  const last = names.length - 1;
  if (names.every((name) => spanOf(name)) && names.some((name) => name.length > 1) && !isDefault(names[last]))
    throw wrong("scale", last, cells[last], "default. Add D below it, even if no firm defaulted");
  return cells.map(unwrap);
}

/** Sorts a firm's events. A row that only repeats another does no harm. */
function inOrder(events: NumberedEvent[], ids: readonly unknown[], ratings: readonly unknown[]): NumberedEvent[] {
  events.sort((a, b) => a.time - b.time);
  const second = events.findIndex(
    ({ time, state }, i) => i > 0 && time === events[i - 1].time && state !== events[i - 1].state,
  );
  if (second < 0) return events;
  const [earlier, later] = [events[second - 1].row, events[second].row];
  throw new InputError(
    `ratings in row ${later + 1} gives ${describe(ids[later])} a second rating on one date: ${describe(ratings[later])}, where row ${earlier + 1} has ${describe(ratings[earlier])}.`,
  );
}

/** A header and blank rows are passed over. Ids and ratings ignore case and outer spaces. */
export function readEvents(idRange: Cells, timeRange: Cells, ratingRange: Cells, scale: readonly string[]): ReadEvents {
  const [ids, times, ratings] = [lineOf("ids", idRange), lineOf("times", timeRange), lineOf("ratings", ratingRange)];
  if (times.length !== ids.length || ratings.length !== ids.length) {
    throw new InputError(
      `ids, times and ratings have ${ids.length}, ${times.length} and ${ratings.length} cells, but must have as many.`,
    );
  }
  const keys = scale.map(nameKey);
  const states = new Map<unknown, number>();
  function stateIn(row: number): number {
    const name = nameIn(ratings[row]) ?? "";
    const state = keys.indexOf(nameKey(name));
    if (state < 0 && !isWithdrawn(name))
      throw wrong("ratings", row, ratings[row], `in scale (${listed(scale)}), or NR for a withdrawal`);
    states.set(ratings[row], state < 0 ? WITHDRAWN : state);
    return state < 0 ? WITHDRAWN : state;
  }

  const hasHeader =
    [ids, times, ratings].every(([cell]) => isLabel(cell)) &&
    timeIn(times[0]) === undefined &&
    !keys.includes(nameKey(String(ratings[0])));
  const firms = new Map<string, NumberedEvent[]>();
  let [first, last, firstRow] = [Infinity, -Infinity, -1];
  for (let row = hasHeader ? 1 : 0; row < ids.length; row++) {
    if (row % 4096 === 0) checkpoint();
    if (isBlankOrZero(ids[row]) && isBlankOrZero(times[row]) && isBlankOrZero(ratings[row])) continue;
    const [id, time] = [nameIn(ids[row]), timeIn(times[row])];
    if (id === undefined) throw wrong("ids", row, ids[row], "the name or number of a firm");
    if (time === undefined) throw wrong("times", row, times[row], TIME_ALLOWED);
    if (firstRow < 0) firstRow = row;
    else if (isDate(time) !== isDate(first))
      throw wrong("times", row, times[row], `${isDate(first) ? "a date" : "in years"}, like row ${firstRow + 1}`);
    [first, last] = [Math.min(first, time), Math.max(last, time)];
    const event = { time, state: states.get(ratings[row]) ?? stateIn(row), row };
    const key = nameKey(id);
    const events = firms.get(key);
    if (events) events.push(event);
    else firms.set(key, [event]);
  }
  if (firstRow < 0) throw new InputError("ids, times and ratings are blank, but must hold rating events.");
  if (!isDate(first) && last - first > MAX_SPAN) {
    const row = times.findIndex((cell, at) => timeIn(cell) === first && !isBlankOrZero(ids[at]));
    throw wrong("times", row, times[row], `within ${MAX_SPAN} years of the last event, at ${last}`);
  }
  return { scale, firms: Array.from(firms.values(), (events) => inOrder(events, ids, ratings)), first, last };
}

/** In the unit of the events, whose own span stands for a bound that is omitted. */
export function readWindow({ first, last }: ReadEvents, start: Cells, end: Cells): { start: number; end: number } {
  const bound = (cells: Cells, fallback: number): Argument<number> => ({
    cells: cells ?? [[null]],
    fallback,
    kind: {
      allowed: `${isDate(first) ? "a date" : "a number of years from 0 to 3,000"}, like times`,
      read(cell) {
        const time = timeIn(cell);
        // 0 is no date, but it is how a blank cell arrives.
        if (time === 0 && isDate(first)) return fallback;
        return time !== undefined && isDate(time) === isDate(first) ? time : undefined;
      },
      hint: () => "",
    },
  });
  const window = singles({ start: bound(start, first), end: bound(end, last) });
  if (window.end > window.start) return window;
  throw new InputError(`end is ${window.end}, but must be after start, which is ${window.start}.`);
}
