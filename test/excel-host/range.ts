import { addressOf } from "../../reports/report";
import { areaAt, type Book, covers, demand, Refusal, SHEET, type Sheet } from "./book";
import { calculate } from "./formulas";
import { between, color, flag, oneOf, withProperties } from "./properties";
import { Worksheet } from "./workbook";

const MAX_CELLS_READ = 5_000_000;
const MAX_MERGED_AREAS = 512;
const MAX_TEXT = 32_767;
const MAX_FORMULA = 8192;

const FORMAT = {
  ColumnWidth: between(0, 1340),
  RowHeight: between(0, 409),
  WrapText: flag,
  VerticalAlignment: oneOf("Top", "Center", "Bottom"),
  HorizontalAlignment: oneOf("Left", "Center", "Right"),
  Fill: { Color: color },
  Font: { Bold: flag, Italic: flag, Size: between(1, 409), Color: color },
};

function checkFormula(formula) {
  const bare = formula.replace(/"[^"]*"|'[^']*'/g, "");
  const count = (character) => bare.split(character).length;
  const balanced = count("(") === count(")") && count("{") === count("}") && !/["']/.test(bare);
  demand(balanced && formula.length <= MAX_FORMULA, `Excel would not take the formula ${formula.slice(0, 200)}`);
}

/** What Excel makes of text, as if it were typed. */
function interpret(text) {
  const number = Number(text.replace(/%$/, "e-2"));
  if (text.trim() !== "" && Number.isFinite(number)) return number;
  if (/^[=+@-]./.test(text)) {
    checkFormula(text);
    return { formula: text };
  }
  if (/^\d+[-/]\d+([-/]\d+)?$/.test(text)) return 46_024; // some date
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return /^#(N\/A|[A-Z/0]+[!?])$/.test(text) ? { error: text } : text;
}

const valueOf = (cell) => (typeof cell === "object" ? (cell.error ?? "#BUSY!") : cell);
const TYPES = { string: "String", number: "Double", boolean: "Boolean", object: "Error" };

export class Range {
  readonly kind = "Range";

  constructor(
    private readonly book: Book,
    readonly sheet: Sheet,
    readonly area,
  ) {
    const { row, column, rows, columns } = area;
    const inside = row + rows <= SHEET.rows && column + columns <= SHEET.columns;
    const sound = Object.values(area).every(Number.isInteger) && Math.min(row, column, rows - 1, columns - 1) >= 0;
    demand(sound && inside, `${JSON.stringify(area)} is no range`);
  }

  get RowIndex() {
    return this.area.row;
  }
  get ColumnIndex() {
    return this.area.column;
  }
  get RowCount() {
    return this.area.rows;
  }
  get ColumnCount() {
    return this.area.columns;
  }
  get Address() {
    return `${this.sheet.name}!${addressOf(this.area)}`;
  }
  get Worksheet() {
    return new Worksheet(this.book, this.sheet);
  }

  get Format() {
    return withProperties({ kind: "Range.Format" }, FORMAT, (name, value) => {
      if (name === "ColumnWidth") this.sheet.columnWidths[this.area.column] = value;
      else this.sheet.format(this.area, { [name]: value });
    });
  }

  get DataValidation() {
    const Rule = ({ list }) => list?.inCellDropDown === true && /^[^=].{0,254}$/s.test(list.source);
    return withProperties({ kind: "Range.DataValidation" }, { Rule }, (_, { list }) =>
      this.sheet.format(this.area, { List: list.source.split(",") }),
    );
  }

  get Values() {
    return this.read((row, column) => valueOf(this.sheet.shownAt(row, column) ?? ""));
  }

  set Values(rows) {
    this.book.written.add(this.sheet);
    this.write(rows, (value, row, column) => ((this.sheet.rows[row] ??= [])[column] = this.enter(value, row, column)));
  }

  get Formulas() {
    return this.read((row, column) => {
      const cell = this.sheet.rows[row]?.[column] ?? "";
      return cell.formula ?? valueOf(cell);
    });
  }

  set Formulas(rows) {
    this.Values = rows;
    this.write(rows, (formula, row, column) => calculate(this.book, this.sheet, formula, row, column));
  }

  get ValueTypes() {
    return this.read((row, column) => TYPES[typeof (this.sheet.shownAt(row, column) ?? undefined)] ?? "Empty");
  }

  get NumberFormat() {
    return this.read((row, column) => this.sheet.styleAt(row, column).NumberFormat);
  }

  set NumberFormat(formats) {
    if (typeof formats === "string") this.sheet.format(this.area, { NumberFormat: formats });
    else
      this.write(formats, (NumberFormat, row, column) =>
        this.sheet.format({ row, column, rows: 1, columns: 1 }, { NumberFormat }),
      );
  }

  get RowHidden() {
    const states = new Set(this.GetRowProperties({ rowHidden: true }).map(({ rowHidden }) => rowHidden));
    return states.size === 1 ? states.has(true) : null;
  }

  set RowHidden(hidden) {
    for (let i = 0; i < this.area.rows; i++) this.sheet.hiddenRows[hidden ? "add" : "delete"](this.area.row + i);
  }

  GetRowProperties(wanted) {
    demand(JSON.stringify(wanted) === '{"rowHidden":true}', "Only rowHidden is simulated");
    return Array.from({ length: this.area.rows }, (_, i) => ({
      rowHidden: this.sheet.hiddenRows.has(this.area.row + i),
    }));
  }

  GetCell(row, column) {
    return this.moved({ row: this.area.row + row, column: this.area.column + column, rows: 1, columns: 1 });
  }

  GetLastCell() {
    return this.GetCell(this.area.rows - 1, this.area.columns - 1);
  }

  GetRow(row) {
    return this.moved({ row: this.area.row + row, rows: 1 });
  }

  GetResizedRange(rows, columns) {
    return this.moved({ rows: this.area.rows + rows, columns: this.area.columns + columns });
  }

  GetBoundingRect({ area: other }) {
    const row = Math.min(this.area.row, other.row);
    const column = Math.min(this.area.column, other.column);
    const rows = Math.max(this.area.row + this.area.rows, other.row + other.rows) - row;
    const columns = Math.max(this.area.column + this.area.columns, other.column + other.columns) - column;
    return this.moved({ row, column, rows, columns });
  }

  GetUsedRangeOrNullObject(valuesOnly) {
    demand(valuesOnly, "A used range that counts formatted cells is not simulated");
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    this.sheet.rows.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        if (cell === null || !covers(this.area, row, column)) return;
        if (row < top) top = row;
        if (column < left) left = column;
        if (column > right) right = column;
        bottom = row;
      }),
    );
    return bottom < 0
      ? null
      : this.moved({ row: top, column: left, rows: bottom + 1 - top, columns: right + 1 - left });
  }

  GetMergedAreasOrNullObject() {
    const found = this.sheet.merged.map(areaAt).filter(({ row, column }) => covers(this.area, row, column));
    if (found.length > MAX_MERGED_AREAS) throw new Refusal("GeneralException");
    const Areas = { kind: "Ranges", items: () => found.map((area) => this.moved(area)) };
    return found.length > 0 ? { kind: "RangeAreas", Areas } : null;
  }

  Merge() {
    this.sheet.merged.push(addressOf(this.area));
  }

  Clear() {
    this.Values = this.sheet.map(this.area, () => "");
  }

  _ValidateArraySize(rows, columns) {
    demand(rows === this.area.rows && columns === this.area.columns, `The array does not fit ${this.Address}`);
  }

  private moved(change) {
    return new Range(this.book, this.sheet, { ...this.area, ...change });
  }

  private read(cellAt) {
    const { rows, columns } = this.area;
    const unbounded = rows === SHEET.rows || columns === SHEET.columns;
    const tooMany = rows * columns > (this.book.faults.nullAbove ?? MAX_CELLS_READ);
    return unbounded || tooMany ? null : this.sheet.map(this.area, cellAt);
  }

  private write(rows, put) {
    rows.forEach((cells, i) => {
      this._ValidateArraySize(rows.length, cells.length);
      cells.forEach((value, j) => value === null || put(value, this.area.row + i, this.area.column + j));
    });
  }

  private enter(value, row, column) {
    demand(typeof value !== "object" && String(value).length <= MAX_TEXT, `A cell cannot hold ${value}`);
    if (typeof value !== "string") return value;
    if (value.startsWith("'") && !this.book.faults.keepsApostrophe) return value.slice(1);
    if (value === "") return null;
    return this.sheet.styleAt(row, column).NumberFormat === "@" ? value : interpret(value);
  }
}
