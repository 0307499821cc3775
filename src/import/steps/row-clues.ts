import { rounded } from "../../core/wording";
import { type Cell, filledIn, isBlank, isError, isMissing, textOf } from "../cells/cell-text";
import { readHeading } from "../cells/headings";
import type { Grid } from "../grid";
import type { Context } from "./layout";

/** What a row of the grid is. A loan may yet turn out to be bad. */
export type RowKind = "loan" | "blank" | "heading" | "total";

/** A row that may be a total, and how it differs from the loans around it. */
export interface Suspect {
  /** "Total", "Average" and "Thereof" are labels. "Total Energy" has the word within, and may be a subtotal or a company. */
  readonly word: "total" | "statistic" | "part" | "within" | "none";
  /** "serial" is an id such as the other rows have; "odd" is a word among such ids; "none" is a table without ids. */
  readonly id: "serial" | "odd" | "name" | "blank" | "none";
  /** Which of a loan's figures it has: all, some, or nothing but an exposure. */
  readonly figures: "all" | "some" | "exposure";
  /** Whether it has a sector or a rating, as a grand total has not; undefined in a table with neither. */
  readonly hasLabels: boolean | undefined;
  /** Whether its exposure has at most two significant digits, and so may be a sum by chance. */
  readonly isRound: boolean;
}

const TOTAL = "(?:grand |sub[ -]?)?totals?|totale|sum|(?:gesamt|zwischen|end|teil)?(?:summe|ergebnis)|(?:ins)?gesamt|Σ";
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

const RULE = /^[-–=_*\s]*$/;
/** The shapes of ids are learnt from this many rows. */
const SAMPLE_ROWS = 200;
/** A page heading may repeat one of this many rows above the first loan. */
const TITLE_ROWS = 20;

function wordIn(cells: readonly Cell[]): Suspect["word"] {
  const texts = cells.map(textOf);
  return WORDS.find(([, pattern]) => texts.some((text) => pattern.test(text)))?.[0] ?? "none";
}

/** "L9" for both L7 and L1200: ids of one series have one shape. */
const shapeOf = (id: string): string => id.replace(/\d+/g, "9");

/** What can be told of a row from its own cells. */
export class RowClues {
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
    if (texts.every((text) => RULE.test(text))) return "blank";
    if (this.idKind(row) === "serial") return "loan";
    const filled = filledIn(texts);
    const titles = this.cells.slice(Math.max(0, table.firstRow - TITLE_ROWS), table.firstRow).map(inTable);
    if (titles.some((title) => filled.every((i) => shapeOf(texts[i]) === shapeOf(title[i])))) return "heading";
    if (this.restatesHeader(row)) return "heading";
    if (wordIn([texts[filled[0]]]) === "total") return "total";
    const most = row > this.lastRow ? Math.max(2, texts.length / 2) : 1;
    return filled.length <= most && !texts.some(isError) ? "heading" : "loan";
  }

  suspect(row: number): Suspect | undefined {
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

  private idKind(row: number): Suspect["id"] {
    if (this.idColumn === undefined) return "none";
    const id = this.idIn(row);
    if (id === "") return "blank";
    if (this.idShapes.has(shapeOf(id))) return "serial";
    return this.idShapes.size > 0 && !/\d/.test(id) ? "odd" : "name";
  }
}
