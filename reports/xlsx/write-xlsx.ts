// Writes a workbook as an xlsx file. We write the XML ourselves, as the libraries for Node and the browser lack
// logarithmic axes, bubble charts, page breaks or lists in cells.
import { InputError } from "../../src/core/input-error";
import { amountText } from "../../src/import/cells/cell-text";
import { MAX_SHEET, sheetPrefix } from "../../src/import/grid";
import { archiveOf, type Part, xmlContent } from "./archive";
import type { XlsxBook, XlsxSheet } from "./book";
import { chartXml, drawingXml } from "./chart";
import { StyleTable } from "./styles";
import { worksheetXml } from "./worksheet";
import { escaped, reference, RELATIONSHIPS, SPREADSHEET, tag } from "./xml";

const WORKBOOK = "xl/workbook.xml";
/** That of current Excel, which would calculate a workbook with an older one afresh, add-in or no add-in. */
const CALCULATION_ID = 191029;

/** The record to which `cm="1"` refers, in the cells of dynamic array formulas. */
const METADATA = `<metadata xmlns="${SPREADSHEET}" xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">\
<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" \
merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>\
<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">\
<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>\
<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>`;

/** Each kind of part by the name of its relationship, with the end of its content type. */
const KINDS = {
  officeDocument: "spreadsheetml.sheet.main",
  worksheet: "spreadsheetml.worksheet",
  styles: "spreadsheetml.styles",
  sheetMetadata: "spreadsheetml.sheetMetadata",
  drawing: "drawing",
  chart: "drawingml.chart",
};

function part(kind: keyof typeof KINDS, path: string, owner: string, xml: () => string | Iterable<string>): Part {
  const contentType = `application/vnd.openxmlformats-officedocument.${KINDS[kind]}+xml`;
  return { path, owner, contentType, relationship: `${RELATIONSHIPS}/${kind}`, content: xmlContent(xml) };
}

/** Excel keeps a sheet's print area, repeated rows and filter as names. */
function builtInNames({ name, page, filter }: XlsxSheet, localSheetId: number): string[] {
  const { area, repeat } = page ?? {};
  const formulas = {
    _FilterDatabase: filter && reference(name, filter),
    Print_Area: area && area.rows * area.columns > 0 && reference(name, area),
    Print_Titles: repeat && repeat.rows > 0 && `${sheetPrefix(name)}$${repeat.row + 1}:$${repeat.row + repeat.rows}`,
  };
  return Object.entries(formulas).flatMap(([key, formula]) => {
    const hidden = key === "_FilterDatabase" || undefined;
    return formula ? tag("definedName", { name: `_xlnm.${key}`, localSheetId, hidden }, escaped(formula)) : [];
  });
}

function workbookXml({ sheets, active = 0, names = [] }: XlsxBook): string {
  const list = sheets.map(({ name, hidden }, i) =>
    tag("sheet", { name, sheetId: i + 1, state: hidden ? "hidden" : undefined, "r:id": `rId${i + 1}` }),
  );
  const defined = [
    ...sheets.flatMap(builtInNames),
    ...names.map(({ name, formula, sheet }) => tag("definedName", { name, localSheetId: sheet }, escaped(formula))),
  ];
  return tag(
    "workbook",
    { xmlns: SPREADSHEET, "xmlns:r": RELATIONSHIPS },
    tag("bookViews", {}, tag("workbookView", { activeTab: active })),
    tag("sheets", {}, list),
    defined.length > 0 && tag("definedNames", {}, defined),
    tag("calcPr", { calcId: CALCULATION_ID }),
  );
}

function checkSize({ name, rows }: XlsxSheet): void {
  if (rows <= MAX_SHEET.rows) return;
  throw new InputError(
    `The sheet "${name}" would have ${amountText(rows)} rows, and Excel holds ${amountText(MAX_SHEET.rows)}.`,
  );
}

/** In the order in which they must be written: the styles are known only after the sheets. */
export function xlsxParts(book: XlsxBook): Part[] {
  book.sheets.forEach(checkSize);
  const styles = new StyleTable();
  const sheets = book.sheets.flatMap((sheet, i) => {
    const { charts = [] } = sheet;
    const [path, drawing] = [`xl/worksheets/sheet${i + 1}.xml`, `xl/drawings/drawing${i + 1}.xml`];
    return [
      part("worksheet", path, WORKBOOK, () => worksheetXml(sheet, styles, i === (book.active ?? 0))),
      ...(charts.length > 0 ? [part("drawing", drawing, path, () => drawingXml(charts))] : []),
      ...charts.map((chart, k) =>
        part("chart", `xl/charts/chart${i + 1}-${k + 1}.xml`, drawing, () => chartXml(sheet, chart)),
      ),
    ];
  });
  return [
    part("officeDocument", WORKBOOK, "", () => workbookXml(book)),
    ...sheets,
    part("styles", "xl/styles.xml", WORKBOOK, () => styles.xml()),
    part("sheetMetadata", "xl/metadata.xml", WORKBOOK, () => METADATA),
  ];
}

export function writeXlsx(book: XlsxBook): Uint8Array<ArrayBuffer> {
  return archiveOf(xlsxParts(book));
}
