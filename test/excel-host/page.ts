// How a sheet prints.
import { addressOf } from "../../reports/report";
import { areaAt, demand, type Sheet } from "./book";
import { oneOf, text, whole, withProperties } from "./properties";

const pages = whole(0, 32_767);

const LAYOUT = {
  Orientation: oneOf("Portrait", "Landscape"),
  PaperSize: oneOf("A4", "Letter"),
  Zoom: ({ horizontalFitToPages, verticalFitToPages }) => pages(horizontalFitToPages) && pages(verticalFitToPages),
  HeadersFooters: { DefaultForAllPages: { LeftFooter: text, RightFooter: text } },
  SetPrintTitleRows: (rows) => /^\$\d+:\$\d+$/.test(rows),
};

export function pageLayout({ page }: Sheet) {
  const members = {
    kind: "PageLayout",
    SetPrintArea: ({ area }) => void (page.PrintArea = addressOf(area)),
    SetPrintMargins: (unit, margins) => void (page.Margins = { unit, ...margins }),
  };
  return withProperties(members, LAYOUT, (name, value) => (page[name] = value));
}

export function pageBreaks({ page }: Sheet) {
  return {
    kind: "PageBreaks",
    Add(address) {
      const { row } = areaAt(address);
      demand(row > 0, "No page can end above the first row");
      page.breaks.push(row);
      return { kind: "PageBreak" };
    },
  };
}
