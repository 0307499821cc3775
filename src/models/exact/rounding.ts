// A book of few names has large atoms, at which a filter rings. If its severities lie on no lattice that can be afforded,
// they are rounded to one. The rounded book is solved exactly, and the rounding bounds how far its figures are off.
import { sumOf } from "../../numerics/sums";
import { type Book, loansOf, withSeverities } from "./book";

/** A book with more rows than this has too many defaults for their rounding errors to stay small. */
const MOST_ROWS = 3000;
/** So many units are tried, for the one that rounds least. */
const CANDIDATES = 200;

export interface Rounded {
  readonly book: Book;
  readonly unit: number;
  /** The most by which the true loss can differ from the rounded one, where either is near or below the loss in question. */
  readonly shift: number;
}

const roundedTo = (amount: number, unit: number): number => unit * Math.max(1, Math.round(amount / unit));

/** The most that the rounding errors of one sign can add up to, over defaults that lose `loss`: a fractional knapsack. */
function largestShift(book: Book, unit: number, loss: number): number {
  const items = Array.from(book.obligors.members, (row) => {
    const size = Math.min(book.severity[row], roundedTo(book.severity[row], unit));
    return {
      size,
      total: size * loansOf(book, row),
      rate: (book.severity[row] - roundedTo(book.severity[row], unit)) / size,
    };
  })
    .filter(({ size }) => size <= loss)
    .sort((a, b) => b.rate - a.rate);
  const filled = (sign: number): number => {
    let [shift, room] = [0, loss];
    for (const { total, rate } of sign > 0 ? items : items.reverse()) {
      shift += Math.max(0, sign * rate) * Math.min(total, room);
      room = Math.max(0, room - total);
    }
    return shift;
  };
  return Math.max(filled(1), filled(-1));
}

/**
 * The book on a lattice whose unit is at least `finest`, for the obligors' losses up to `loss`. The candidates divide the
 * severity that defaults most often, so a book that is nearly on a lattice finds it.
 */
export function roundedBook(book: Book, loss: number, finest: number): Rounded | undefined {
  const { obligors, severity, betaLgd, portfolio } = book;
  const rows = obligors.members;
  if (book.lgdFactor || rows.length > MOST_ROWS || rows.some((row) => betaLgd[row])) return undefined;
  const defaults = new Map<number, number>();
  for (const row of rows) {
    defaults.set(severity[row], (defaults.get(severity[row]) ?? 0) + portfolio.pd[row] * loansOf(book, row));
  }
  const [commonest] = [...defaults].reduce((a, b) => (b[1] > a[1] ? b : a));
  const parts = Math.floor(commonest / finest);
  const units = Array.from({ length: Math.min(parts, CANDIDATES) }, (_, i) => commonest / (parts - i));
  const meanError = (unit: number): number =>
    sumOf(rows.length, (i) => {
      const amount = severity[rows[i]];
      return amount > loss
        ? 0
        : Math.abs(amount - roundedTo(amount, unit)) * Math.min(loansOf(book, rows[i]), loss / amount);
    });
  const [unit] = [...units, finest].map((each) => [each, meanError(each)]).reduce((a, b) => (b[1] < a[1] ? b : a));
  const rounded = severity.slice();
  for (const row of rows) rounded[row] = roundedTo(severity[row], unit);
  return { book: withSeverities(book, rounded), unit, shift: largestShift(book, unit, loss) };
}
