// Excel's object model, with its members named as on the wire. A collection has `items` and `item`.
import { areaAt, type Book, demand, Refusal, SHEET, type Sheet } from "./book";
import { chartCollection } from "./chart";
import { pageBreaks, pageLayout } from "./page";
import { Range } from "./range";

const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();
const isSheetName = (name) => /^[^[\]:*?/\\]{1,31}$/.test(name) && !/^'|'$|^history$/i.test(name);

export class Worksheet {
  readonly kind = "Worksheet";

  constructor(
    private readonly book: Book,
    private readonly sheet: Sheet,
  ) {}

  get Id() {
    return this.sheet.id;
  }
  get Name() {
    return this.sheet.name;
  }
  set Name(name) {
    demand(isSheetName(name), `${name} is no name for a sheet`);
    this.book.renameSheet(this.sheet.name, name);
  }
  get Names() {
    return names(this.sheet.names);
  }
  get Tables() {
    const Add = (address) => {
      this.book.addTable(`Table${this.book.tables.length + 1}`, `${this.sheet.name}!${address}`);
      return table(this.book, this.book.tables.at(-1));
    };
    return { kind: "Tables", Add };
  }
  get Visibility() {
    return this.sheet.visible ? "Visible" : "Hidden";
  }
  get Charts() {
    return chartCollection(this.sheet);
  }
  get PageLayout() {
    return pageLayout(this.sheet);
  }
  get HorizontalPageBreaks() {
    return pageBreaks(this.sheet);
  }
  set Gridlines(shown) {
    this.sheet.gridlines = shown;
  }

  GetRange(address) {
    return new Range(this.book, this.sheet, address ? areaAt(address) : { row: 0, column: 0, ...SHEET });
  }

  GetRangeByIndexes(row, column, rows, columns) {
    return new Range(this.book, this.sheet, { row, column, rows, columns });
  }

  GetUsedRange(valuesOnly) {
    return this.GetRange(null).GetUsedRangeOrNullObject(valuesOnly) ?? this.GetRange("A1");
  }

  Activate() {
    this.book.select(this.sheet.name, "A1");
  }

  Delete() {
    if (this.book.faults.protectedWorkbook) throw new Refusal("AccessDenied");
    this.book.deleteSheet(this.sheet.name);
  }
}

function collection(book: Book, kind, items) {
  const find = (key) => items().find(({ Id, Name }) => Id === key || sameName(Name, key)) ?? null;
  return {
    kind,
    items,
    GetItemOrNullObject: find,
    item(key) {
      if (!find(key)) throw new Refusal("ItemNotFound");
      return find(key);
    },
    _RegisterAddedEvent: () => void book.events.wanted.add(`${kind}.Added`),
    _RegisterDeletedEvent: () => void book.events.wanted.add(`${kind}.Deleted`),
  };
}

function worksheets(book: Book) {
  return {
    ...collection(book, "Worksheets", () => book.sheets.map((sheet) => new Worksheet(book, sheet))),
    _RegisterDataChangedEvent: () => void book.events.wanted.add("Worksheets.Changed"),
    GetActiveWorksheet: () => new Worksheet(book, book.active),
    Add(name) {
      demand(isSheetName(name), `${name} is no name for a sheet`);
      if (book.faults.protectedWorkbook) throw new Refusal("AccessDenied");
      const taken = [...book.sheetNames, ...(book.faults.chartSheets ?? [])];
      if (taken.some((other) => sameName(other, name))) throw new Refusal("ItemAlreadyExists");
      return new Worksheet(book, book.addSheet(name));
    },
  };
}

function names(formulas) {
  return {
    kind: "Names",
    items: () => Object.entries(formulas).map(([Name, Formula]) => ({ kind: "Name", Name, Formula })),
  };
}

function table(book: Book, stored) {
  const { id, name, sheet, area } = stored;
  const headers = () => sheet.map({ ...area, rows: 1 }, (row, column) => String(sheet.rows[row][column]))[0];
  return {
    kind: "Table",
    Id: id,
    Name: name,
    Worksheet: new Worksheet(book, sheet),
    Columns: { kind: "Columns", items: () => headers().map((Name, i) => ({ kind: "Column", Id: i + 1, Name })) },
    get ShowTotals() {
      return stored.totals;
    },
    set ShowTotals(shown) {
      demand(shown && !stored.totals, "Only adding a totals row is simulated");
      (sheet.rows[area.row + area.rows++] ??= [])[area.column] = "Total";
      stored.totals = true;
    },
    GetRange: () => new Range(book, sheet, area),
    GetDataBodyRange: () =>
      new Range(book, sheet, { ...area, row: area.row + 1, rows: area.rows - (stored.totals ? 2 : 1) }),
  };
}

export function workbook(book: Book) {
  return {
    kind: "Workbook",
    Worksheets: worksheets(book),
    Tables: collection(book, "Tables", () => book.tables.map((one) => table(book, one))),
    Names: names(book.names),
    Protection: { kind: "Protection", Protected: book.faults.protectedWorkbook ?? false },
    GetSelectedRange() {
      if (book.selection.includes(",") || book.faults.unfocused) throw new Refusal("InvalidSelection");
      return new Range(book, book.active, areaAt(book.selection));
    },
  };
}
