// The times of rating events, which are years or Excel's dates, and the yearly snapshots among them.
import { numberIn, unwrap } from "../cells/cell";

const DAY_MS = 86_400_000;
/** Excel's number for 1 January 1970. */
const UNIX_EPOCH = 25_569;
/** Times up to here are years, and those above are dates. */
const LAST_YEAR = 3000;
/** The end of 2199. A later "date" is something else, such as 202403 for a month. */
const LAST_DATE = 109_574;
const WRITTEN_DATE = /^(\d{4})(-?)(\d\d)\2(\d\d)$/;

export const TIME_ALLOWED = "a number of years from 0 to 3,000, a date, or text such as 2024-03-31";

export const isDate = (time: number): boolean => time > LAST_YEAR;

const dayNumber = (year: number, month: number, day: number): number =>
  Date.UTC(year, month, day) / DAY_MS + UNIX_EPOCH;

/** Years or a date; undefined for anything else. A date may be written 2024-03-31 or 20240331. */
export function timeIn(cell: unknown): number | undefined {
  const value = numberIn(cell);
  if (value >= 0 && value <= LAST_DATE) return value;
  const written = WRITTEN_DATE.exec(String(unwrap(cell)).trim());
  if (!written) return undefined;
  const [year, month, day] = [written[1], written[3], written[4]].map(Number);
  const date = dayNumber(year, month - 1, day);
  const exists = month >= 1 && month <= 12 && day >= 1 && date < dayNumber(year, month, 1);
  return exists && isDate(date) && date <= LAST_DATE ? date : undefined;
}

/** The length of a year in the unit of this time. */
export const yearLength = (time: number): number => (isDate(time) ? 365.25 : 1);

/** The same day so many years on. The last day of February stays its last day. */
function anniversary(date: number, years: number): number {
  const day = new Date((Math.floor(date) - UNIX_EPOCH) * DAY_MS);
  const [year, month] = [day.getUTCFullYear(), day.getUTCMonth()];
  const endsMonth = Math.floor(date) + 1 === dayNumber(year, month + 1, 1);
  return (
    (endsMonth ? dayNumber(year + years, month + 1, 0) : dayNumber(year + years, month, day.getUTCDate())) + (date % 1)
  );
}

/** `start` and its anniversaries up to `end`. A year that lacks one day counts, as from 1 January to 31 December. */
export function yearlySnapshots(start: number, end: number): number[] {
  // In years the slack is for rounding: 0.1 + 4 must not fall short of an event at 4.1.
  const slack = isDate(start) ? 1 : 1e-9;
  const snapshots = [start];
  for (let years = 1; ; years++) {
    const next = isDate(start) ? anniversary(start, years) : start + years;
    if (next > end + slack) return snapshots;
    snapshots.push(isDate(start) ? Math.min(next, end) : next + slack);
  }
}
