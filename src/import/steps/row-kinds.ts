import { amountText } from "../cells/cell-text";
import { rowList } from "../grid";
import type { Context } from "./layout";
import { RowClues, type RowKind, type Suspect } from "./row-clues";

/** The exposure of some loans, and their number. */
interface Run {
  readonly sum: number;
  readonly count: number;
}

const NO_LOANS: Run = { sum: 0, count: 0 };
/** A subtotal is tried against the loans since the top, and since each of this many breaks above it. */
const BREAKS = 200;

const extended = ({ sum, count }: Run, amount: number): Run => ({ sum: sum + (amount || 0), count: count + 1 });

/** Equal but for the rounding of each amount as it was shown. */
function tiesTo(amount: number, { sum, count }: Run): boolean {
  const size = Math.abs(sum);
  return count > 0 && Math.abs(amount - sum) <= size * 1e-9 + Math.min(count / 2, size * 1e-4);
}

type Verdict = "loan" | "total" | "doubtful";

/** For a row with all the figures of a loan. A total that is counted doubles the book, and a lost loan goes unseen. */
function verdictOnComplete({ word, id, hasLabels, isRound }: Suspect, tied: number): Verdict {
  const standsOut = id === "odd" || id === "blank";
  if (word === "statistic") return hasLabels ? "loan" : standsOut ? "total" : "doubtful";
  if (word === "none") {
    if (id === "blank") return tied > 1 ? "total" : "loan";
    const isUnnamed = id === "none" && !hasLabels && tied > 2;
    return tied > 1 && ((!isRound && (standsOut || tied > 2)) || hasLabels === false || isUnnamed)
      ? "doubtful"
      : "loan";
  }
  if (tied > 0) return tied > 1 || standsOut ? "total" : "doubtful";
  if (word === "total") return standsOut && !hasLabels ? "total" : "doubtful";
  return standsOut && !hasLabels ? "doubtful" : "loan";
}

/** For a row that lacks figures, and so is a problem unless it is a total. */
function verdictOnIncomplete({ word, id, figures, hasLabels }: Suspect, tied: number): Verdict {
  if (word === "total" || (word === "statistic" && !hasLabels)) return "total";
  if (tied === 0) return word === "within" && id === "odd" && figures === "exposure" ? "total" : "loan";
  if (word === "within" || id === "blank") return "total";
  if (figures === "some") return tied > 1 && !hasLabels ? "doubtful" : "loan";
  return id !== "name" || tied > 2 ? "total" : tied > 1 ? "doubtful" : "loan";
}

/** `tied` is the number of loans that add up to the row's exposure, or 0. One or two may do so by chance. */
function verdict(suspect: Suspect, tied: number): Verdict {
  const { word, id, figures, hasLabels } = suspect;
  if (word === "part" && id !== "serial") return "total";
  if (id !== "serial") return figures === "all" ? verdictOnComplete(suspect, tied) : verdictOnIncomplete(suspect, tied);
  // A running number may run on into the totals row.
  const isBareSum = figures === "exposure" && !hasLabels && tied > 2;
  return isBareSum || (word === "total" && tied > 1) ? "total" : "loan";
}

/** For a total above its rows: the loans below each suspect, up to the next one and up to the end. */
function runsBelow(kinds: RowKind[], suspects: Map<number, Suspect>, exposure: Float64Array): Map<number, Run[]> {
  const runs = new Map<number, Run[]>();
  let [near, all] = [NO_LOANS, NO_LOANS];
  for (let row = kinds.length - 1; row >= 0; row--) {
    if (suspects.has(row)) {
      runs.set(row, [near, all]);
      near = NO_LOANS;
    } else if (kinds[row] === "loan") [near, all] = [extended(near, exposure[row]), extended(all, exposure[row])];
  }
  return runs;
}

function askAboutTotals({ table, choices, findings }: Context, rows: readonly number[]): void {
  if (rows.length === 0 || choices.doubtfulTotals) return;
  findings.questions.push({
    key: "doubtfulTotals",
    text: `Is there a total in ${rowList(table.grid, rows)}, or a loan?`,
    options: [
      { label: "A total: leave it out", answer: { doubtfulTotals: "leave-out" } },
      { label: "A loan: count it", answer: { doubtfulTotals: "count" } },
    ],
  });
}

/** Turns those suspects into totals that their label or their sum shows to be. Gives the rows that stay in doubt. */
function markTotals(
  context: Context,
  kinds: RowKind[],
  suspects: Map<number, Suspect>,
  exposure: Float64Array,
): number[] {
  const below = runsBelow(kinds, suspects, exposure);
  const doubtful: number[] = [];
  const untied: number[] = [];
  const breaks = [NO_LOANS];
  let run = NO_LOANS;
  const since = ({ sum, count }: Run): Run => ({ sum: run.sum - sum, count: run.count - count });
  for (let row = 0; row < kinds.length; row++) {
    const suspect = suspects.get(row);
    if (suspect) {
      const runs = [run, ...breaks.slice(-BREAKS).map(since), ...(below.get(row) ?? [])];
      const tied = runs.find((loans) => tiesTo(exposure[row], loans))?.count ?? 0;
      const kind = verdict(suspect, tied);
      if (kind === "doubtful") doubtful.push(row);
      if (kind === "total" || (kind === "doubtful" && context.choices.doubtfulTotals !== "count")) kinds[row] = "total";
      if (kind === "total" && tied === 0 && suspect.word === "total" && exposure[row]) untied.push(row);
    }
    if (kinds[row] === "loan") run = extended(run, exposure[row]);
    else if (run !== breaks[breaks.length - 1]) breaks.push(run);
  }
  if (untied.length > 0) {
    const [total, place] = [amountText(exposure[untied[0]]), rowList(context.table.grid, [untied[0]])];
    context.findings.notes.push(`The total of ${total} in ${place} is not the sum of the loans' exposures.`);
  }
  return doubtful;
}

/** A summary by rating, or last year's figure, follows a total or a heading and has no ids of the loans' series. */
function summaryRows(kinds: readonly RowKind[], clues: RowClues): number[] {
  const lastLoan = kinds.findLastIndex((kind, row) => kind === "loan" && !clues.isOutOfSeries(row));
  if (lastLoan < 0) return [];
  const end = kinds.findIndex((kind, row) => row > lastLoan && (kind === "total" || kind === "heading"));
  return end < 0 ? [] : [...kinds.keys()].slice(end).filter((row) => kinds[row] === "loan" && clues.hasFigures(row));
}

/** Tells loans from what stands between them. `figures` are as `RowClues` takes them. */
export function rowKinds(context: Context, figures: readonly Float64Array[]): RowKind[] {
  const { grid, firstRow } = context.table;
  const clues = new RowClues(context, figures);
  const suspects = new Map<number, Suspect>();
  const kinds = grid.cells.map((_, row): RowKind => {
    if (row < firstRow) return "blank";
    if (!clues.hasFigures(row)) return clues.kindWithoutFigures(row);
    const suspect = clues.suspect(row);
    if (suspect) suspects.set(row, suspect);
    return "loan";
  });
  const doubtful = suspects.size > 0 ? markTotals(context, kinds, suspects, figures[0]) : [];
  const summary = summaryRows(kinds, clues);
  if (context.choices.doubtfulTotals !== "count") for (const row of summary) kinds[row] = "total";
  askAboutTotals(context, [...doubtful, ...summary]);
  return kinds;
}
