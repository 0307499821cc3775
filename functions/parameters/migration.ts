// Worksheet functions that estimate a transition matrix, move it with the credit cycle, and give PDs over several years.
import { wholeNumbers } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { cumulativePds, impliedFactor, shiftedMatrix } from "../../src/estimation/credit-cycle";
import { generatorOf, REPAIR_NAMES } from "../../src/estimation/generator";
import { cohortMatrix, durationMatrix } from "../../src/estimation/rating-history";
import { fraction, logical, numbers, openFraction, singles, words } from "../cells/argument";
import { blockPerCase } from "../cells/block-per-case";
import { isBlank, isOmitted } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { readTransitionMatrix } from "../cells/transition-matrix";
import { schedule } from "../client/arguments";
import { yearLength, yearlySnapshots } from "./calendar";
import { readEvents, readScale, readWindow } from "./rating-events";
import { readCounts } from "./transition-counts";

const fitMethod = words(["duration", "cohort"]);
const repairMethod = words(REPAIR_NAMES);
const curveYears = numbers(wholeNumbers(1, 200));
/** The bound catches a column of calendar years. */
const factorValue = numbers({ allowed: "a standard normal value, from −40 to 40", holds: (x) => Math.abs(x) <= 40 });

/**
 * One-year transition matrix from a history of rating events.
 * @customfunction MIGRATION_FIT MIGRATION.FIT
 * @param ids The firm of each event. Events may stand in any order.
 * @param times The time of each event: in years, or a date if above 3,000.
 * @param ratings The firm's rating from then on, or NR for a withdrawal.
 * @param scale The ratings from best to worst, with default last.
 * @param method duration (if omitted) or cohort.
 * @param start Start of the observation; the first event if omitted.
 * @param end End of the observation; the last event if omitted.
 * @param labels TRUE puts the scale across the top and down the side, as a run needs it.
 * @remarks duration is the exponential of the moves over the years at risk, and gives a PD above 0 even to a rating
 * from which no firm defaulted directly. cohort pools the moves between yearly snapshots from start. A firm keeps its
 * last rating until end, so record one that leaves as NR. A withdrawal ends the time at risk, and takes the firm out
 * of that year's cohort. A firm that is rated again after a default enters anew. Source: Lando and Skødeberg (2002).
 * @example MIGRATION.FIT({1;1;2;3;3}, {0;0.5;0;0;0.75}, {"A";"B";"A";"B";"D"}, {"A";"B";"D"}, "duration", 0, 1) gives 0.513417
 */
export function migrationFit(
  ids: unknown[][],
  times: unknown[][],
  ratings: unknown[][],
  scale: unknown[][],
  method?: unknown[][],
  start?: unknown[][],
  end?: unknown[][],
  labels?: unknown[][],
): unknown[][] {
  const chosen = singles({ method: fitMethod(method, "duration"), labels: logical(labels, false) });
  const states = readScale(scale);
  const history = readEvents(
    ids,
    times,
    ratings,
    states.map((cell) => String(cell).trim()),
  );
  const span = readWindow(history, start, end);
  const snapshots = yearlySnapshots(span.start, span.end);
  if (chosen.method === "cohort" && snapshots.length < 2)
    throw new InputError("end is less than a year after start, but the cohort method needs a whole year.");
  const matrix =
    chosen.method === "cohort"
      ? cohortMatrix(history, snapshots)
      : durationMatrix(history, span.start, span.end, yearLength(span.start));
  return chosen.labels ? [["", ...states], ...matrix.map((row, i) => [states[i], ...row])] : matrix;
}

/**
 * A transition matrix as Obligor reads it: in fractions, best rating first, default last, withdrawals spread.
 * @customfunction MIGRATION_CLEAN MIGRATION.CLEAN
 * @param matrix Transitions in fractions, per cent or counts, either way round, with or without labels and the default row.
 * @remarks The other functions and the pane read a matrix in the same way. A column labelled NR, WR or the like is
 * spread over the others in proportion, default included. Otherwise what rounding leaves of a row goes to its largest
 * entry, so that the PD stays as stated. Totals and titles are left out.
 * @example MIGRATION.CLEAN({90,8,2;10,80,10}) gives 0.9
 */
export function migrationClean(matrix: unknown[][]): unknown[][] {
  const { rows, spillInOrder } = readTransitionMatrix(matrix, "ordered");
  return spillInOrder(rows);
}

/**
 * Generator of a transition matrix: the yearly rates of moving between ratings in continuous time.
 * @customfunction MIGRATION_GENERATOR MIGRATION.GENERATOR
 * @param matrix One-year transitions, in any form that MIGRATION.CLEAN reads.
 * @param method How negative rates are repaired: nearest (if omitted), diagonal or weighted.
 * @remarks The logarithm of the matrix, laid out like it. nearest takes the closest valid row in least squares. The
 * others set negative rates to 0, and take the difference from the diagonal or from the whole row by size. A repair
 * can change the smallest PDs by a large factor. Source: Kreinin and Sidelnikova (2001); Israel, Rosenthal and Wei (2001).
 * @example MIGRATION.GENERATOR({90%,8%,2%;10%,80%,10%}) gives -0.110728
 */
export function migrationGenerator(matrix: unknown[][], method?: unknown[][]): unknown[][] {
  const { whole, spill } = readTransitionMatrix(matrix, "chain");
  return spill(generatorOf(whole(), singles({ method: repairMethod(method, "nearest") }).method));
}

/**
 * Transition matrix in a year with the given systematic factor. A negative factor is a downturn.
 * @customfunction MIGRATION_SHIFT MIGRATION.SHIFT
 * @param matrix Long-run one-year transitions, in any form that MIGRATION.CLEAN reads.
 * @param rho Asset correlation.
 * @param factor The year's standard normal factor, such as −2.33 for the worst year in 100.
 * @remarks The result is laid out like the input, with a matrix for each element if rho or factor is a range. The
 * long-run matrix is the mean over all factors, so a factor of 0 gives a year that is better than average. Source:
 * Belkin, Suchower and Forest (1998).
 * @example MIGRATION.SHIFT({90%,8%,2%;10%,80%,10%}, 20%, -1) gives 0.82454
 */
export function migrationShift(matrix: unknown[][], rho: unknown[][], factor: unknown[][]): unknown[][] {
  const { rows, spill } = readTransitionMatrix(matrix, "ordered");
  return blockPerCase({ rho: fraction(rho), factor: factorValue(factor) }, ({ rho, factor }) =>
    spill(rows.map((row) => row && shiftedMatrix([row], rho, factor)[0])),
  );
}

/**
 * The systematic factor that best explains one year's transitions. A negative one is a downturn.
 * @customfunction MIGRATION_FACTOR MIGRATION.FACTOR
 * @param matrix Long-run one-year transitions, in any form that MIGRATION.CLEAN reads.
 * @param counts The number of firms that made each move in the year: under the same labels, or laid out like matrix.
 * @param rho Asset correlation.
 * @remarks It minimises the squared differences between the observed rates and MIGRATION.SHIFT, each over its binomial
 * variance. A move to which matrix gives no probability is left out. Source: Belkin, Suchower and Forest (1998).
 * @example MIGRATION.FACTOR({90%,8%,2%;10%,80%,10%}, {825,139,36;27,797,176}, 20%) gives -1.0
 */
export function migrationFactor(matrix: unknown[][], counts: unknown[][], rho: unknown[][]): unknown[][] {
  const read = readTransitionMatrix(matrix, "ordered");
  const [transitions, moves] = [read.whole(), readCounts(counts, read)];
  return elementwise({ rho: openFraction(rho) }, (values) => impliedFactor(transitions, moves, values.rho));
}

/**
 * Cumulative PDs from a transition matrix, with a row for each rating and a column for each year.
 * @customfunction PD_CURVE PD.CURVE
 * @param matrix Long-run one-year transitions, in any form that MIGRATION.CLEAN reads.
 * @param years The number of years.
 * @param rho Asset correlation; needed with factors.
 * @param factors The systematic factor of each of the first years, as for MIGRATION.SHIFT. Later years are average.
 * @remarks If matrix has labels, so has the result: ratings down the side and years across the top. A default counts
 * even if matrix lets it cure. A factor of 0 is a year better than average, and desktop Excel sends a blank cell as 0,
 * so end the range at the last factor. Source: Wehrspohn (2002), II.B; Belkin, Suchower and Forest (1998).
 * @example PD.CURVE({90%,8%,2%;10%,80%,10%}, 3) gives 0.02
 */
export function pdCurve(
  matrix: unknown[][],
  years: unknown[][],
  rho?: unknown[][],
  factors?: unknown[][],
): unknown[][] {
  const isAverage = isOmitted(factors);
  const given = singles({ years: curveYears(years), rho: fraction(rho, isAverage ? 0 : undefined) });
  const path = isAverage
    ? []
    : schedule({ factors: factorValue(factors) }, (cell) => isBlank(cell("factors"))).columns.factors;
  const { whole, spillByRating } = readTransitionMatrix(matrix, isAverage ? "default" : "ordered");
  const average = whole();
  const yearly = Array.from({ length: given.years }, (_, t) =>
    t < path.length ? shiftedMatrix(average, given.rho, path[t]) : average,
  );
  return spillByRating(
    cumulativePds(yearly),
    yearly.map((_, t) => t + 1),
  );
}
