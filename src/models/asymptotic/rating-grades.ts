// The PDs that a rating scale of a few grades gives to a book whose true PDs differ (Wehrspohn 2002, I.B.4, Figure 2).
import { clamp } from "../../numerics/sums";

export const SPACINGS = ["equal", "log"] as const;

export interface GradeScale {
  readonly grades: number;
  /** Whether the grades are equally wide in the PD or in its logarithm. */
  readonly spacing: (typeof SPACINGS)[number];
  /** Half of the grades, rounded up, go to the PDs up to this. 0 for no such split. */
  readonly split: number;
}

/** Spreads the grades from the lowest to the highest PD of these rows, and gives each row the mean PD of its grade. */
function assignMeans(
  graded: Float64Array,
  rows: readonly number[],
  grades: number,
  spacing: GradeScale["spacing"],
): void {
  const places = rows.map((row) => (spacing === "log" ? Math.log(graded[row]) : graded[row]));
  const low = places.reduce((least, place) => (place > -Infinity ? Math.min(least, place) : least), Infinity);
  const width = places.reduce((most, place) => Math.max(most, place), low) - low;
  const gradeOf = places.map((place) =>
    width > 0 ? clamp(Math.floor((grades * (place - low)) / width), 0, grades - 1) : 0,
  );
  const [totals, counts] = [new Float64Array(grades), new Float64Array(grades)];
  rows.forEach((row, i) => {
    totals[gradeOf[i]] += graded[row];
    counts[gradeOf[i]]++;
  });
  rows.forEach((row, i) => (graded[row] = totals[gradeOf[i]] / counts[gradeOf[i]]));
}

/** A grade's PD is the plain mean over its rows, which is what its default rate estimates. Defaulted rows keep a PD of 1. */
export function gradedPds(pd: Float64Array, { grades, spacing, split }: GradeScale): Float64Array {
  const graded = pd.slice();
  const performing = [...pd.keys()].filter((row) => pd[row] < 1);
  const better = performing.filter((row) => pd[row] <= split);
  const worse = performing.filter((row) => pd[row] > split);
  if (split === 0 || grades === 1 || better.length === 0 || worse.length === 0) {
    assignMeans(graded, performing, grades, spacing);
  } else {
    assignMeans(graded, better, Math.ceil(grades / 2), spacing);
    assignMeans(graded, worse, Math.floor(grades / 2), spacing);
  }
  return graded;
}
