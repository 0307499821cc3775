// What a report asks of its sheet beyond cells and charts: lists to choose from, gridlines and the printed page.
import { areaOf, type Page, type Report } from "../../reports/report";
import { MARGIN_INCHES } from "../../reports/style";
import { changeSheet, rangeOf, succeeds } from "./batch";

interface Part {
  /** Completes "Excel would not set the …". */
  readonly what: string;
  apply(sheet: Excel.Worksheet): void;
}

/** A height of 0 pages leaves the length free, as a blank does in Excel's Page Setup. */
const ONE_PAGE_WIDE = { horizontalFitToPages: 1, verticalFitToPages: 0 };
/** In Excel's codes: the sheet's name, and the page's number among all. */
const FOOTER = { leftFooter: "&A", rightFooter: "Page &P of &N" };

function* pageParts({ orientation, area, breaks, repeat }: Page): Generator<Part> {
  yield {
    what: "print area",
    apply(sheet) {
      sheet.pageLayout.orientation = orientation === "portrait" ? "Portrait" : "Landscape";
      sheet.pageLayout.setPrintArea(rangeOf(sheet, area));
      if (repeat) sheet.pageLayout.setPrintTitleRows(`$${repeat.row + 1}:$${repeat.row + repeat.rows}`);
    },
  };
  yield { what: "margins", apply: ({ pageLayout }) => pageLayout.setPrintMargins("Inches", MARGIN_INCHES) };
  yield {
    what: "footer",
    apply: ({ pageLayout }) => Object.assign(pageLayout.headersFooters.defaultForAllPages, FOOTER),
  };
  yield { what: "paper size", apply: ({ pageLayout }) => (pageLayout.paperSize = "A4") };
  yield { what: "scale of the printed page", apply: ({ pageLayout }) => (pageLayout.zoom = ONE_PAGE_WIDE) };
  for (const row of breaks) {
    yield { what: "page breaks", apply: (sheet) => sheet.horizontalPageBreaks.add(`A${row + 1}`) };
  }
}

function* partsOf({ blocks, gridlines, page }: Report): Generator<Part> {
  for (const block of blocks) {
    if (!block.choices) continue;
    const list = { inCellDropDown: true, source: block.choices.join(",") };
    yield { what: "lists in cells", apply: (sheet) => (rangeOf(sheet, areaOf(block)).dataValidation.rule = { list }) };
  }
  if (gridlines === false) yield { what: "gridlines", apply: (sheet) => (sheet.showGridlines = false) };
  if (page) yield* pageParts(page);
}

/** Gives warnings and never fails: the figures stand without all this, and page set-up may need a printer. */
export async function writeLayout(sheetId: string, report: Report): Promise<string[]> {
  const parts = [...partsOf(report)];
  const refused: string[] = [];
  for (const what of new Set(parts.map((part) => part.what))) {
    const some = parts.filter((part) => part.what === what);
    if (!(await succeeds(changeSheet(sheetId, (sheet) => some.forEach((part) => part.apply(sheet))))))
      refused.push(what);
  }
  return refused.length > 0 ? [`Excel would not set the ${refused.join(", ")}.`] : [];
}
