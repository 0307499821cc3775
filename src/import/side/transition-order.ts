// Puts the ratings of a transition matrix in order from the best to the worst. The order decides which moves come with
// a downturn, so a matrix that a pivot table has sorted by alphabet would give a wrong tail.
import { sumOf } from "../../numerics/sums";
import { agencyOrder } from "../../portfolio/rating-scale";
import { type TableChoices, TableQuestion } from "./choices";

/** Observed default rates are not quite monotone. They are out of order if one falls by both this factor and this gap. */
const DISORDER = { factor: 3, gap: 0.003 };
const BY_NUMBER = new Intl.Collator("en", { numeric: true });

/** `rows` has the probabilities of each rating, with default last; it has none for a rating that nobody held. */
export function ratingOrder(
  names: readonly string[],
  rows: readonly (readonly number[] | undefined)[],
  { order }: Pick<TableChoices, "order">,
): number[] {
  const given = [...names.keys()];
  const pd = (rating: number): number => rows[rating]?.[names.length] ?? NaN;
  const isComplete = rows.every(Boolean);
  const byPd = given.toSorted((a, b) => pd(a) - pd(b));
  if (order === "best-first") return given;
  if (order === "worst-first") return given.toReversed();
  if (order === "by-pd" && isComplete) return byPd;

  const rises = (ratings: readonly number[]): boolean => {
    const pds = ratings.map(pd).filter((value) => value >= 0);
    const falls = (early: number, late: number): boolean =>
      early > DISORDER.factor * late && early > late + DISORDER.gap;
    return !(pds[0] > pds[pds.length - 1]) && pds.every((early, i) => !pds.slice(i).some((late) => falls(early, late)));
  };
  // Single letters may be a bank's own scale, which can run either way.
  const agency = agencyOrder(names);
  if (agency && (names.some(({ length }) => length > 1) || rises(agency))) return agency;

  /** The mean number of steps in a move. Most moves are to a neighbour, so the true order has the least. */
  const steps = (ratings: readonly number[]): number =>
    sumOf(ratings.length, (i) => sumOf(ratings.length, (j) => Math.abs(i - j) * (rows[ratings[i]]?.[ratings[j]] ?? 0)));
  const numbered = names.some((name) => /\d/.test(name))
    ? [given.toSorted((a, b) => BY_NUMBER.compare(names[a], names[b]))]
    : [];
  const candidates = [given, ...numbered].flatMap((ratings) => [ratings, ratings.toReversed()]).filter(rises);
  const [plain] = candidates.sort((a, b) => Math.round(1e9 * (steps(a) - steps(b))));
  const isDistinct = isComplete && new Set(given.map(pd)).size === given.length;
  const isCloser = isDistinct && steps(byPd) < steps(plain ?? given) - 1e-9;
  if (isCloser && (!plain || numbered.length === 0)) return byPd;
  if (plain) return plain;
  throw new TableQuestion(
    "The order of the ratings is in doubt: their PDs neither rise nor fall through the transition matrix. How do they stand?",
    [
      { label: "The best is first", answer: { order: "best-first" } },
      { label: "The worst is first", answer: { order: "worst-first" } },
      ...(isComplete ? [{ label: "Sort them by their PDs", answer: { order: "by-pd" } } as const] : []),
    ],
  );
}
