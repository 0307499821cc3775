// Hands the user one sheet's values, or the whole workbook, as an xlsx file.
import { freeSheetName } from "../../reports/sheet-name";
import { archiveOf } from "../../reports/xlsx/archive";
import { writeXlsx, xlsxParts } from "../../reports/xlsx/write-xlsx";
import { download } from "../../taskpane/download";
import type { Spreadsheet } from "../grid/spreadsheet";
import type { Notice } from "../notice";
import { snapshotOf } from "../storage/autosave";
import { toRecords } from "../storage/format";
import { addInParts } from "./add-in-parts";
import { withOwnCopy } from "./own-copy";
import { storedFormula } from "./stored-formula";
import { xlsxSheet } from "./xlsx-sheet";

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const WORKBOOK_FILE = "Obligor workbook.xlsx";

async function finishWork({ book, calculation }: Spreadsheet): Promise<void> {
  if (book.isCellEditing()) await book.endEditingAsync(true);
  await calculation.settled();
}

/** Values only: to an Excel without the add-in, our formulas would be #NAME?. */
export async function downloadSheet(spreadsheet: Spreadsheet): Promise<Notice> {
  const sheet = spreadsheet.book.getActiveSheet().getSheet();
  await finishWork(spreadsheet);
  const name = freeSheetName(sheet.getName(), []);
  download(writeXlsx({ sheets: [xlsxSheet(spreadsheet, sheet, name)] }), `${name}.xlsx`, XLSX_TYPE);
  return { intent: "success", text: `Downloaded ${name}.xlsx. In it, formulas are replaced by their values.` };
}

/** `pane` holds the pane's settings. */
export async function saveWorkbook(spreadsheet: Spreadsheet, pane: { readonly settings?: string }): Promise<Notice> {
  const { book } = spreadsheet;
  await finishWork(spreadsheet);
  const all = book.getSheets().map((sheet) => sheet.getSheet());
  const names: string[] = [];
  for (const sheet of all) names.push(freeSheetName(sheet.getName(), names));
  const renamed = new Map(
    all.flatMap((sheet, i) => (sheet.getName() === names[i] ? [] : [[sheet.getName(), names[i]]])),
  );
  const translate = (formula: string): string => storedFormula(formula, renamed);
  const indexOf = (sheetId?: string): number => all.findIndex((sheet) => sheet.getSheetId() === sheetId);

  const parts = xlsxParts({
    sheets: all.map((sheet, i) => ({
      ...xlsxSheet(spreadsheet, sheet, names[i], translate),
      hidden: Boolean(sheet.isSheetHidden()),
    })),
    active: indexOf(book.getActiveSheet().getSheetId()),
    names: book.getDefinedNames().map((name) => ({
      name: name.getName(),
      formula: translate(name.getFormulaOrRefString()),
      sheet: indexOf(name.getLocalSheetId()) < 0 ? undefined : indexOf(name.getLocalSheetId()),
    })),
  });
  const records = toRecords({ book: snapshotOf(spreadsheet), settings: pane.settings }, () => true);
  download(archiveOf(withOwnCopy([...parts, ...addInParts(pane.settings)], records)), WORKBOOK_FILE, XLSX_TYPE);
  return { intent: "success", text: `Downloaded ${WORKBOOK_FILE}, with every sheet, formula, chart and setting.` };
}
