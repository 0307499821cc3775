// Tells loans from totals, subtotals, headings and blank rows. `RowClues` picks the candidates for a total from each
// row's own cells, and `markTotals` tests whether their exposure is the sum of the loans around them. A total counted
// as a loan doubles the exposure, and a loan dropped as a total goes unnoticed, so the user is asked in doubtful cases.
import { rounded } from "../../core/wording";
import { amountText, type Cell, filledIn, isBlank, isError, isMissing, textOf } from "../cells/cell-text";
import { readHeading } from "../cells/headings";
import { type Grid, rowList } from "../grid";
import type { Context } from "./layout";

/** What a row of the grid is. A loan may yet turn out to be bad. */
export type RowKind = "loan" | "blank" | "heading" | "total";

/** A row that may be a total, and how it differs from the loans around it. */
interface TotalCandidate {
  /**
   * The keyword in its label: "Total", "Average" (statistic) or "Thereof" (part). "Total Energy" has the word within a
   * longer text, and may be a subtotal or a company.
   */
  readonly word: "total" | "statistic" | "part" | "within" | "none";
  /** "serial" is an id such as the other rows have; "odd" is a word among such ids; "none" is a table without ids. */
  readonly id: "serial" | "odd" | "name" | "blank" | "none";
  /** Which of a loan's figures it has: all, some, or nothing but an exposure. */
  readonly figures: "all" | "some" | "exposure";
  /** Whether it has a sector or a rating, which a grand total lacks; undefined in a table with neither column. */
  readonly hasLabels: boolean | undefined;
  /** Whether its exposure has at most two significant digits, and so may be a sum by chance. */
  readonly isRound: boolean;
}

const TOTAL =
  "(?:grand |sub[ -]?)?totals?|totale|totaal|subtotaal|sous[ -]total|totale? g[eé]n[eé]rale?|somme|suma|sum|(?:gesamt|zwischen|end|teil)?(?:summe|ergebnis)|(?:ins)?gesamt|Σ";
const STATISTIC =
  "(?:weighted )?(?:average|avg)|mean|median|min(?:imum)?|maximum|(?:\\w+ )?count|number of \\w+|records|rows|mittelwert|durchschnitt|anzahl(?: \\S+)?";
const label = (words: string): RegExp =>
  new RegExp(`^[\\s*=-]*(?:portfolio )?(?:${words})(?: ?portfolio)?[\\s*=:.-]*$`, "iu");
const WORDS = [
  ["total", label(`${TOTAL}|portfolio|overall|alle?`)],
  ["statistic", label(STATISTIC)],
  ["part", /^[\s*–-]*(?:davon|darunter|thereof|of which)(?!\p{L})/iu],
  ["within", new RegExp(`(?<!\\p{L})(?:${TOTAL})(?!\\p{L})`, "iu")],
] as const;

const RULED_LINE = /^[-–=_*\s]*$/;
/** The shapes of ids are learnt from this many rows. */
const SAMPLE_ROWS = 200;
/** A page heading may repeat one of this many rows above the first loan. */
const TITLE_ROWS = 20;

function wordIn(cells: readonly Cell[]): TotalCandidate["word"] {
  const texts = cells.map(textOf);
  return WORDS.find(([, pattern]) => texts.some((text) => pattern.test(text)))?.[0] ?? "none";
}

/** "L9" for both L7 and L1200: ids of one series have one shape. */
const shapeOf = (id: string): string => id.replace(/\d+/g, "9");

/** What can be told of a row from its own cells. */
class RowClues {
  private readonly cells: Grid["cells"];
  private readonly idColumn: number | undefined;
  private readonly idShapes = new Set<string>();
  private readonly lastRow: number;

  /** `figures` are the exposure and then those of PD, LGD and rho that the table has, with NaN for no number. */
  constructor(
    private readonly context: Context,
    private readonly figures: readonly Float64Array[],
  ) {
    const { table, layout } = context;
    this.cells = table.grid.cells;
    this.idColumn = (layout.fields.id ?? layout.fields.client)?.index;
    this.lastRow = figures[0].findLastIndex((amount) => !Number.isNaN(amount));
    const sample = this.cells.slice(table.firstRow, table.firstRow + SAMPLE_ROWS).map((_, i) => table.firstRow + i);
    const complete = sample.filter((row) => this.isComplete(row));
    const serial = complete.filter((row) => /\d/.test(this.idIn(row)) && wordIn([this.idIn(row)]) === "none");
    if (serial.length <= complete.length / 2) return;
    // A label such as "Portfolio 31.12.2026" has digits too, but words before them and a shape of its own.
    const shapes = serial.map((row) => shapeOf(this.idIn(row)));
    const isLabel = (shape: string): boolean =>
      shapes.length > 2 && /\p{L}{4} /u.test(shape) && shapes.indexOf(shape) === shapes.lastIndexOf(shape);
    for (const shape of shapes) if (!isLabel(shape)) this.idShapes.add(shape);
  }

  hasFigures(row: number): boolean {
    return this.figures.some((values) => !Number.isNaN(values[row]));
  }

  /** A repeated header, a note, or a loan with all of its figures missing. */
  kindWithoutFigures(row: number): RowKind {
    const { table, layout } = this.context;
    const inTable = (cells: readonly Cell[]): string[] => layout.columns.map(({ index }) => textOf(cells[index]));
    const texts = inTable(this.cells[row]);
    if (texts.every((text) => RULED_LINE.test(text))) return "blank";
    if (this.idKind(row) === "serial") return "loan";
    const filled = filledIn(texts);
    const titles = this.cells.slice(Math.max(0, table.firstRow - TITLE_ROWS), table.firstRow).map(inTable);
    if (titles.some((title) => filled.every((i) => shapeOf(texts[i]) === shapeOf(title[i])))) return "heading";
    if (this.restatesHeader(row)) return "heading";
    if (wordIn([texts[filled[0]]]) === "total") return "total";
    const most = row > this.lastRow ? Math.max(2, texts.length / 2) : 1;
    return filled.length <= most && !texts.some(isError) ? "heading" : "loan";
  }

  candidate(row: number): TotalCandidate | undefined {
    const isComplete = this.isComplete(row);
    const isOrdinary = isComplete && row !== this.lastRow;
    const id = this.idKind(row);
    if (isOrdinary && id === "serial") return undefined;
    const word = wordIn(id === "name" || id === "odd" ? [this.idIn(row)] : this.cells[row]);
    const hasLabels = this.hasLabels(row);
    const standsOut = !isOrdinary || id === "odd" || id === "blank" || hasLabels === false;
    if (word === "none" && !(id === "serial" ? !isComplete && row === this.lastRow : standsOut)) return undefined;
    const [exposure, ...rates] = this.figures.map((values) => values[row]);
    const figures = isComplete ? "all" : rates.every(Number.isNaN) ? "exposure" : "some";
    return { word, id, figures, hasLabels, isRound: exposure === rounded(exposure, 2) };
  }

  /** Whether the table has ids of a series, and this row has none. */
  isOutOfSeries(row: number): boolean {
    return this.idShapes.size > 0 && this.idKind(row) !== "serial";
  }

  private hasLabels(row: number): boolean | undefined {
    const { sector, rating } = this.context.layout.fields;
    const has = (cell: Cell): boolean => !isMissing(cell) && wordIn([cell]) === "none";
    return (sector ?? rating) && [sector, rating].some((column) => column && has(this.cells[row][column.index]));
  }

  /** The headers again in other words, as in a table that has them in two languages. */
  private restatesHeader(row: number): boolean {
    const { exposure, pd, lgd, recovery, rho } = this.context.layout.fields;
    return [exposure, pd, lgd, recovery, rho].every((column) => {
      const heading = column && readHeading(textOf(this.cells[row][column.index]));
      return (
        !heading || (heading.field !== undefined && heading.field === column.field && heading.unit === column.unit)
      );
    });
  }

  private isComplete(row: number): boolean {
    const { pd, rating } = this.context.layout.fields;
    if (!pd && rating && isBlank(this.cells[row][rating.index])) return false;
    return this.figures.every((values) => !Number.isNaN(values[row]));
  }

  private idIn(row: number): string {
    return this.idColumn === undefined ? "" : textOf(this.cells[row][this.idColumn]);
  }

  private idKind(row: number): TotalCandidate["id"] {
    if (this.idColumn === undefined) return "none";
    const id = this.idIn(row);
    if (id === "") return "blank";
    if (this.idShapes.has(shapeOf(id))) return "serial";
    return this.idShapes.size > 0 && !/\d/.test(id) ? "odd" : "name";
  }
}

/** The exposure of some loans, and their number. */
interface RunningTotal {
  readonly sum: number;
  readonly count: number;
}

const NO_LOANS: RunningTotal = { sum: 0, count: 0 };
/**
 * A subtotal is compared with the sum of the loans since the top, and since each of this many non-loan rows above it.
 */
const BREAKS = 200;

const extended = ({ sum, count }: RunningTotal, amount: number): RunningTotal => ({
  sum: sum + (amount || 0),
  count: count + 1,
});

/** Whether an amount equals the sum of some loans, allowing for the rounding of each amount as it was shown. */
function reconciles(amount: number, { sum, count }: RunningTotal): boolean {
  const size = Math.abs(sum);
  return count > 0 && Math.abs(amount - sum) <= size * 1e-9 + Math.min(count / 2, size * 1e-4);
}

type Verdict = "loan" | "total" | "doubtful";

/** The verdict on a candidate that has all the figures of a loan. */
function verdictOnComplete({ word, id, hasLabels, isRound }: TotalCandidate, loansSummed: number): Verdict {
  const standsOut = id === "odd" || id === "blank";
  if (word === "statistic") return hasLabels ? "loan" : standsOut ? "total" : "doubtful";
  if (word === "none") {
    if (id === "blank") return loansSummed > 1 ? "total" : "loan";
    const isUnnamed = id === "none" && !hasLabels && loansSummed > 2;
    return loansSummed > 1 && ((!isRound && (standsOut || loansSummed > 2)) || hasLabels === false || isUnnamed)
      ? "doubtful"
      : "loan";
  }
  if (loansSummed > 0) return loansSummed > 1 || standsOut ? "total" : "doubtful";
  if (word === "total") return standsOut && !hasLabels ? "total" : "doubtful";
  return standsOut && !hasLabels ? "doubtful" : "loan";
}

/** The verdict on a candidate that lacks some figures, and so is a faulty loan unless it is a total. */
function verdictOnIncomplete({ word, id, figures, hasLabels }: TotalCandidate, loansSummed: number): Verdict {
  if (word === "total" || (word === "statistic" && !hasLabels)) return "total";
  if (loansSummed === 0) return word === "within" && id === "odd" && figures === "exposure" ? "total" : "loan";
  if (word === "within" || id === "blank") return "total";
  if (figures === "some") return loansSummed > 1 && !hasLabels ? "doubtful" : "loan";
  return id !== "name" || loansSummed > 2 ? "total" : loansSummed > 1 ? "doubtful" : "loan";
}

/** `loansSummed` is the number of loans that add up to the row's exposure, or 0. One or two may do so by chance. */
function verdict(candidate: TotalCandidate, loansSummed: number): Verdict {
  const { word, id, figures, hasLabels } = candidate;
  if (word === "part" && id !== "serial") return "total";
  if (id !== "serial")
    return figures === "all" ? verdictOnComplete(candidate, loansSummed) : verdictOnIncomplete(candidate, loansSummed);
  // Serial numbers are sometimes filled down into the row of totals.
  const isBareSum = figures === "exposure" && !hasLabels && loansSummed > 2;
  return isBareSum || (word === "total" && loansSummed > 1) ? "total" : "loan";
}

/** For a total above its rows: the sums of the loans below each candidate, up to the next one and up to the end. */
function runsBelow(
  kinds: RowKind[],
  candidates: Map<number, TotalCandidate>,
  exposure: Float64Array,
): Map<number, RunningTotal[]> {
  const runs = new Map<number, RunningTotal[]>();
  let [near, all] = [NO_LOANS, NO_LOANS];
  for (let row = kinds.length - 1; row >= 0; row--) {
    if (candidates.has(row)) {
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

/** Marks the candidates whose label or sum shows them to be totals. Returns the rows that stay in doubt. */
function markTotals(
  context: Context,
  kinds: RowKind[],
  candidates: Map<number, TotalCandidate>,
  exposure: Float64Array,
): number[] {
  const below = runsBelow(kinds, candidates, exposure);
  const doubtful: number[] = [];
  const unreconciled: number[] = [];
  const breaks = [NO_LOANS];
  let run = NO_LOANS;
  const since = ({ sum, count }: RunningTotal): RunningTotal => ({ sum: run.sum - sum, count: run.count - count });
  for (let row = 0; row < kinds.length; row++) {
    const candidate = candidates.get(row);
    if (candidate) {
      const runs = [run, ...breaks.slice(-BREAKS).map(since), ...(below.get(row) ?? [])];
      const loansSummed = runs.find((loans) => reconciles(exposure[row], loans))?.count ?? 0;
      const kind = verdict(candidate, loansSummed);
      if (kind === "doubtful") doubtful.push(row);
      if (kind === "total" || (kind === "doubtful" && context.choices.doubtfulTotals !== "count")) kinds[row] = "total";
      if (kind === "total" && loansSummed === 0 && candidate.word === "total" && exposure[row]) unreconciled.push(row);
    }
    if (kinds[row] === "loan") run = extended(run, exposure[row]);
    else if (run !== breaks[breaks.length - 1]) breaks.push(run);
  }
  if (unreconciled.length > 0) {
    const [total, place] = [amountText(exposure[unreconciled[0]]), rowList(context.table.grid, [unreconciled[0]])];
    context.findings.notes.push(`The total of ${total} in ${place} is not the sum of the loans' exposures.`);
  }
  return doubtful;
}

/**
 * The rows of a summary below the loans, such as exposure by rating. They follow a total or a heading, and their ids
 * are not of the loans' series.
 */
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
  const candidates = new Map<number, TotalCandidate>();
  const kinds = grid.cells.map((_, row): RowKind => {
    if (row < firstRow) return "blank";
    if (!clues.hasFigures(row)) return clues.kindWithoutFigures(row);
    const candidate = clues.candidate(row);
    if (candidate) candidates.set(row, candidate);
    return "loan";
  });
  const doubtful = candidates.size > 0 ? markTotals(context, kinds, candidates, figures[0]) : [];
  const summary = summaryRows(kinds, clues);
  if (context.choices.doubtfulTotals !== "count") for (const row of summary) kinds[row] = "total";
  askAboutTotals(context, [...doubtful, ...summary]);
  return kinds;
}
