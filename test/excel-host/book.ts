// The workbook behind the simulated host: what tests seed, spoil and inspect.
import { cellAddress } from "../../src/import/grid";

export const SHEET = { rows: 1_048_576, columns: 16_384 };

/** An error as Excel would report it. */
export class Refusal extends Error {
  constructor(readonly code: string) {
    super(`A localised message for ${code}.`);
  }
}

/** A request that is our mistake, or that the simulator does not know. It fails the test, even if it is caught. */
export class Violation extends Error {}

export function demand(holds, message) {
  if (!holds) throw new Violation(message);
}

/** "B2", "B2:C7" or "A:C", as a zero-based area. */
export function areaAt(address) {
  const [first, last = first] = address.split(":").map((cell) => /^([A-Z]+)(\d*)$/.exec(cell));
  demand(first && last, `${address} is no address`);
  const columnOf = ([, letters]) => [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  const row = (Number(first[2]) || 1) - 1;
  const column = columnOf(first);
  return { row, column, rows: (Number(last[2]) || SHEET.rows) - row, columns: columnOf(last) + 1 - column };
}

export const covers = (area, row, column) =>
  row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;

let lastId = 0;
export const newId = () => `{${++lastId}}`;

export class Sheet {
  id = newId();
  /** A cell is a value, `{ formula }` or `{ error }`. Blanks are holes or null. */
  readonly rows: unknown[][];
  /** What formulas have given or spilled, if the book can call functions. */
  readonly results: unknown[][] = [];
  /** The formula of each name that holds on this sheet only. */
  readonly names = {};
  /** Each has `type`, `at`, `series` (`name` and the addresses `x`, `y`, `size`) and the properties set in `style`. */
  readonly charts = [];
  /** Zero-based. */
  readonly hiddenRows = new Set<number>();
  readonly columnWidths: number[] = [];
  visible = true;
  gridlines = true;
  /** What was set of the page layout, by property, and the rows that start a page, counted from 0. */
  readonly page = { breaks: [] };
  readonly merged: string[] = [];
  private readonly styles = [];

  constructor(
    public name: string,
    rows = [],
  ) {
    this.rows = rows.map((row) => [...row]);
  }

  cell(address) {
    const { row, column } = areaAt(address);
    return this.rows[row]?.[column] ?? null;
  }

  shownAt(row, column) {
    return this.results[row]?.[column] ?? this.rows[row]?.[column];
  }

  /** The cells of "B2:C7", with null for a blank. */
  cells(address) {
    return this.map(areaAt(address), (row, column) => this.rows[row]?.[column] ?? null);
  }

  set(address, content) {
    const { row, column } = areaAt(address);
    (this.rows[row] ??= [])[column] = content;
  }

  /** The address of the first cell that is this text or matches this pattern. */
  find(text) {
    const matches = (cell) => (text instanceof RegExp ? typeof cell === "string" && text.test(cell) : cell === text);
    const row = this.rows.findIndex((cells) => cells?.some(matches));
    return row < 0 ? undefined : cellAddress(row, this.rows[row].findIndex(matches));
  }

  /** The first row that holds this text or pattern. */
  rowWith(text) {
    const address = this.find(text);
    if (!address) throw new Error(`No cell of ${this.name} holds ${text}.`);
    return Array.from(this.rows[areaAt(address).row], (cell) => cell ?? null);
  }

  /** Sets properties such as `{ NumberFormat: "0.0%" }` on an address or area. */
  format(where, style) {
    this.styles.push({ area: typeof where === "string" ? areaAt(where) : where, style });
  }

  /** The properties of a cell, such as `NumberFormat` and `Font.Bold`. */
  styleOf(address) {
    const { row, column } = areaAt(address);
    return this.styleAt(row, column);
  }

  styleAt(row, column) {
    const applied = this.styles.filter(({ area }) => covers(area, row, column));
    return Object.assign({ NumberFormat: "General" }, ...applied.map(({ style }) => style));
  }

  map({ row, column, rows, columns }, read) {
    return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => read(row + i, column + j)));
  }
}

export interface Faults {
  /** Batches fail, or wait until this is cleared if they asked to. */
  editing?: boolean;
  protectedWorkbook?: boolean;
  /** Another workbook is in front, so that there is no selection here. */
  unfocused?: boolean;
  /** A range of more cells than this gives null for its values. */
  nullAbove?: number;
  /** Members that throw, by a pattern on names such as "Range.Values" or "Chart.Axes.ValueAxis.ScaleType". */
  refuse?: RegExp;
  /** The other outcome of what is undocumented: a leading apostrophe stays in the cell. */
  keepsApostrophe?: boolean;
  /** Names that are taken, though no worksheet has them. */
  chartSheets?: string[];
  /** Runs before each batch, with the names of the members that it uses. */
  beforeBatch?: (members: string[]) => void;
}

export class Book {
  readonly sheets: Sheet[] = [];
  readonly tables = [];
  /** The formula of each defined name. */
  readonly names = {};
  /** Gives a promise of rows of cells. Without it no formula is calculated. */
  callFunction?: (name: string, ...args: unknown[]) => Promise<unknown[][]>;
  /** The sheets that the add-in has written to in the batch under way. */
  readonly written = new Set<Sheet>();
  active: Sheet;
  /** On the active sheet. Several blocks are separated by commas. */
  selection = "A1";
  faults: Faults = {};
  violations: string[] = [];
  /** The add-in's subscriptions, and the way to reach it. */
  readonly events: { wanted: Set<string>; raise(event: string, details?: object): unknown } = {
    wanted: new Set(),
    raise: () => undefined,
  };

  /** `sheets` gives the rows under each name, and `tables` an address such as "Loans!A1:E9". */
  constructor({ sheets = { Sheet1: [] }, tables = {}, faults = {} } = {}) {
    for (const [name, rows] of Object.entries(sheets)) this.addSheet(name, rows);
    for (const [name, address] of Object.entries(tables)) this.addTable(name, address);
    this.active = this.sheets[0];
    this.faults = faults;
  }

  get sheetNames() {
    return this.sheets.map(({ name }) => name);
  }

  sheet(name): Sheet {
    const sheet = this.sheets.find((candidate) => candidate.name === name);
    if (!sheet) throw new Error(`There is no sheet ${name}, only ${this.sheetNames.join(", ")}.`);
    return sheet;
  }

  addSheet(name, rows = []) {
    this.sheets.push(new Sheet(name, rows));
    this.announce("Worksheets.Added");
    return this.sheet(name);
  }

  addTable(name, address, { totals = false } = {}) {
    const [sheet, cells] = address.split("!");
    this.tables.push({ id: newId(), name, sheet: this.sheet(sheet), area: areaAt(cells), totals });
    this.announce("Tables.Added");
  }

  deleteSheet(name) {
    const sheet = this.sheet(name);
    this.sheets.splice(this.sheets.indexOf(sheet), 1);
    this.tables.splice(0, Infinity, ...this.tables.filter((table) => table.sheet !== sheet));
    if (this.active === sheet) this.active = this.sheets[0];
    this.announce("Worksheets.Deleted");
  }

  /** As the user would. Excel reports no new name before ExcelApi 1.17. */
  renameSheet(name, newName) {
    this.sheet(name).name = newName;
  }

  /** Changes a cell as the user would, with the event that Excel then raises. */
  edit(name, address, content) {
    this.sheet(name).set(address, content);
    this.announce("Worksheets.Changed", { worksheetId: this.sheet(name).id, address, changeType: "RangeEdited" });
  }

  select(sheet, address) {
    this.active = this.sheet(sheet);
    this.selection = address;
  }

  announce(event, details = {}) {
    if (this.events.wanted.has(event)) this.events.raise(event, details);
  }
}
