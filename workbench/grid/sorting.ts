// Makes sorting move whole rows of a table and leave its header in place. Univer would sort the selected cells alone,
// which parts loans from their PDs, or else sort the header in among the loans.
import { expandToContinuousRange } from "@univerjs/preset-sheets-core";
import { SmartToggleSheetsFilterCommand } from "@univerjs/preset-sheets-filter";
import { ICommandService, type IRange } from "@univerjs/presets";
import { InputError } from "../../src/core/input-error";
import { cellReader } from "./read-cells";
import type { Spreadsheet } from "./spreadsheet";

/** The commands of the menus, which sort the selection. A filter's buttons know their table already. */
const SORTS_SELECTION = /^sheet\.command\.sort-range-(asc|desc|custom)(-ctx)?$/;

/** The rows of the table at a cell. Those above its first number are titles and headers. */
function tableRows(spreadsheet: Spreadsheet, selection: IRange, column: number): IRange {
  const sheet = spreadsheet.book.getActiveSheet();
  const cellAt = cellReader(spreadsheet, sheet.getSheetId());
  // A click on a column's letter selects the blank cells and titles above the table too.
  const isFilled = (row: number): boolean => cellAt(row, column) !== null && cellAt(row + 1, column) !== null;
  let row = selection.startRow;
  while (row < selection.endRow && !(isFilled(row) && isFilled(row + 1))) row++;

  const start = { startRow: row, endRow: row, startColumn: column, endColumn: column };
  const range = expandToContinuousRange(start, { up: true, down: true, left: true, right: true }, sheet.getSheet());
  const columns = Array.from({ length: range.endColumn - range.startColumn + 1 }, (_, j) => range.startColumn + j);
  let { startRow } = range;
  while (startRow <= range.endRow && columns.every((j) => typeof cellAt(startRow, j) !== "number")) startRow++;
  return { ...range, startRow: startRow > range.endRow ? Math.min(range.endRow, range.startRow + 1) : startRow };
}

/** Gives the header of the table at the selection its buttons for sorting and filtering, or takes them away. */
export function toggleFilter(spreadsheet: Spreadsheet): void {
  const sheet = spreadsheet.book.getActiveSheet();
  const selection = sheet.getActiveRange()?.getRange();
  if (selection && !sheet.getFilter()) {
    const rows = tableRows(spreadsheet, selection, selection.startColumn);
    if (rows.startRow === rows.endRow && rows.startColumn === rows.endColumn) {
      throw new InputError("Select a cell of the table first.");
    }
    sheet.getRange({ ...rows, startRow: Math.max(0, rows.startRow - 1) }).activate();
  }
  void spreadsheet.api.executeCommand(SmartToggleSheetsFilterCommand.id);
}

export function sortWholeRows(spreadsheet: Spreadsheet): void {
  spreadsheet.services.get(ICommandService).beforeCommandExecuted(({ id }) => {
    if (!SORTS_SELECTION.test(id)) return;
    const sheet = spreadsheet.book.getActiveSheet();
    const [selection, cell] = [sheet.getActiveRange(), sheet.getSelection()?.getCurrentCell()];
    if (!selection || !cell) return;
    const rows = tableRows(spreadsheet, selection.getRange(), cell.actualColumn);
    sheet.getRange(rows).activate();
    sheet.getRange(rows.startRow, cell.actualColumn).activateAsCurrentCell();
  });
}
