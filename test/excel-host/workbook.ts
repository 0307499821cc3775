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
  set ShowGridlines(shown) {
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

function table(book: Book, { id, name, sheet, area, totals }) {
  return { kind: "Table", Id: id, Name: name, ShowTotals: totals, GetRange: () => new Range(book, sheet, area) };
}

export function workbook(book: Book) {
  return {
    kind: "Workbook",
    Worksheets: worksheets(book),
    Tables: collection(book, "Tables", () => book.tables.map((one) => table(book, one))),
    Protection: { kind: "Protection", Protected: book.faults.protectedWorkbook ?? false },
    GetSelectedRange() {
      if (book.selection.includes(",") || book.faults.unfocused) throw new Refusal("InvalidSelection");
      return new Range(book, book.active, areaAt(book.selection));
    },
  };
}
