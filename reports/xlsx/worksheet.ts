// One worksheet of an xlsx file (ECMA-376 part 1, 18.3). Excel insists on the order of the elements.
import { cellAddress, columnLetters, type GridCell, MAX_SHEET } from "../../src/import/grid";
import { addressOf, type Page } from "../report";
import { MARGIN_INCHES, ROW_POINTS } from "../style";
import { type CellList, isAmbiguousText, type XlsxCell, type XlsxSheet } from "./book";
import type { StyleTable } from "./styles";
import { attributesOf, type Child, countedTag, escaped, escapedCell, RELATIONSHIPS, SPREADSHEET, tag } from "./xml";

const MAX_TEXT = 32_767;
const MAX_LIST_TEXT = 255;
const MAX_BREAKS = 1023;
const A4 = 9;
/** The sheet's name on the left, and "Page 1 of 3" on the right. */
const FOOTER = "&L&8&A&R&8Page &P of &N";
/** The only errors that a cell can store. */
const ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

/** A cell's type and stored value. A number that is not finite becomes an error: a sum would take a blank for 0. */
function stored(value: NonNullable<GridCell>): [type: string, text: string] {
  if (typeof value === "number") return Number.isFinite(value) ? ["", String(value)] : [' t="e"', "#N/A"];
  if (typeof value === "boolean") return [' t="b"', value ? "1" : "0"];
  if (typeof value === "string") return [' t="str"', escapedCell(value.slice(0, MAX_TEXT))];
  return [' t="e"', ERRORS.find((error) => value.error.startsWith(error)) ?? "#VALUE!"];
}

/** Written without `tag`, since this runs for every cell. */
function cellXml(
  address: string,
  { value, style, formula, spill }: XlsxCell,
  styles: StyleTable,
  isSpilled: boolean,
): string {
  const isText = typeof value === "string" && formula === undefined && !isSpilled;
  const start = `<c r="${address}" s="${styles.indexOf(style, isText && isAmbiguousText(value))}"`;
  const [type, text] = value === null ? ["", ""] : stored(value);
  if (isText) return `${start} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
  const result = value === null ? "" : `<v>${text}</v>`;
  if (formula === undefined) return `${start}${type}>${result}</c>`;
  // Cell metadata 1 makes an array formula a dynamic one.
  const [dynamic, array] = spill ? [' cm="1"', ` t="array" ref="${addressOf(spill)}"`] : ["", ""];
  return `${start}${type}${dynamic}><f${array}>${escaped(formula)}</f>${result}</c>`;
}

function viewXml({ frozen, gridlines = true }: XlsxSheet, isActive: boolean): string {
  const { rows = 0, columns = 0 } = frozen ?? {};
  const pane = tag("pane", {
    xSplit: columns || undefined,
    ySplit: rows || undefined,
    topLeftCell: cellAddress(rows, columns),
    activePane: `${rows ? "bottom" : "top"}${columns ? "Right" : "Left"}`,
    state: "frozen",
  });
  const view = { showGridLines: gridlines, tabSelected: isActive, workbookViewId: 0 };
  return tag("sheetViews", {}, tag("sheetView", view, rows + columns > 0 && pane));
}

/** A file holds a list as one short text with commas. Cells whose choices do not fit that take any entry. */
function listXml({ area, choices }: CellList): string[] {
  const text = choices.join(",");
  if (text.length > MAX_LIST_TEXT || choices.some((choice) => choice.includes(","))) return [];
  const rule = { type: "list", allowBlank: true, showErrorMessage: true, sqref: addressOf(area) };
  return [tag("dataValidation", rule, tag("formula1", {}, escaped(`"${text.replaceAll('"', '""')}"`)))];
}

function pageXml(page: Page | undefined): Child[] {
  const breaks = (page?.breaks ?? [])
    .filter((row) => page && row > page.area.row && row < page.area.row + page.area.rows)
    .slice(0, MAX_BREAKS)
    .map((id) => tag("brk", { id, max: MAX_SHEET.columns - 1, man: true }));
  return [
    tag("pageMargins", { ...MARGIN_INCHES, header: 0.3, footer: 0.3 }),
    tag("pageSetup", { paperSize: A4, fitToWidth: 1, fitToHeight: 0, orientation: page?.orientation ?? "landscape" }),
    tag("headerFooter", {}, tag("oddFooter", {}, escaped(FOOTER))),
    breaks.length > 0 && tag("rowBreaks", { count: breaks.length, manualBreakCount: breaks.length }, breaks),
  ];
}

/** The XML in pieces, a row at a time. Its drawing, if it has one, is its first relationship. */
export function* worksheetXml(sheet: XlsxSheet, styles: StyleTable, isActive: boolean): Generator<string> {
  const { columns, charts = [], merged = [], lists = [], filter } = sheet;
  const widths = columns.map(({ width, hidden }, i) =>
    tag("col", { min: i + 1, max: i + 1, width, hidden: hidden || undefined, customWidth: true }),
  );
  yield `<worksheet${attributesOf({ xmlns: SPREADSHEET, "xmlns:r": RELATIONSHIPS })}>`;
  yield tag("sheetPr", {}, tag("pageSetUpPr", { fitToPage: true })) + viewXml(sheet, isActive);
  yield tag("sheetFormatPr", { defaultRowHeight: ROW_POINTS, customHeight: true });
  if (widths.length > 0) yield tag("cols", {}, widths);

  yield "<sheetData>";
  const letters: string[] = [];
  /** By column, the first row below the latest spill. Text in a spill is stored as a result. */
  const spillEnds: number[] = [];
  for (let row = 0; row < sheet.rows; row++) {
    const { cells, height = ROW_POINTS, hidden } = sheet.rowAt(row);
    let xml = `<row r="${row + 1}" ht="${height}" customHeight="1"${hidden ? ' hidden="1"' : ""}>`;
    cells.forEach((cell, column) => {
      if (!cell) return;
      const { spill } = cell;
      if (spill) for (let j = 0; j < spill.columns; j++) spillEnds[column + j] = row + spill.rows;
      xml += cellXml((letters[column] ??= columnLetters(column)) + (row + 1), cell, styles, row < spillEnds[column]);
    });
    yield `${xml}</row>`;
  }
  const rest = [
    filter && tag("autoFilter", { ref: addressOf(filter) }),
    countedTag(
      "mergeCells",
      merged.map((area) => tag("mergeCell", { ref: addressOf(area) })),
    ),
    countedTag("dataValidations", lists.flatMap(listXml)),
    ...pageXml(sheet.page),
    charts.length > 0 && tag("drawing", { "r:id": "rId1" }),
  ];
  yield `</sheetData>${rest.filter(Boolean).join("")}</worksheet>`;
}
