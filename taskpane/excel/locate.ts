// Finds the sheet and the cells in use of a table, a sheet or a selection.
import type { Area } from "../../reports/report";
import { InputError } from "../../src/core/input-error";
import type { Source } from "../workbook";
import { atOnce, rangeOf } from "./batch";

export interface Place {
  readonly sheet: string;
  /** Absent if no cell holds a value. */
  readonly area?: Area;
}

async function existing<T extends OfficeExtension.ClientObject>(item: T, what: string): Promise<T> {
  await item.context.sync();
  if (item.isNullObject) throw new InputError(`${what} is no longer in the workbook. Choose another source.`);
  return item;
}

function sheetCalled({ worksheets }: Excel.Workbook, name: string): Promise<Excel.Worksheet> {
  return existing(worksheets.getItemOrNullObject(name), `The sheet "${name}"`);
}

/** Leaves out the totals row, whose label may be in any language or missing. */
async function tableRange({ tables, context }: Excel.Workbook, name: string): Promise<Excel.Range> {
  const table = await existing(tables.getItemOrNullObject(name), `The table "${name}"`);
  table.load("showTotals");
  await context.sync();
  return table.showTotals ? table.getRange().getResizedRange(-1, 0) : table.getRange();
}

async function selectedRange(workbook: Excel.Workbook): Promise<Excel.Range> {
  const range = workbook.getSelectedRange().load(["rowCount", "columnCount"]);
  await workbook.context.sync();
  return range.rowCount * range.columnCount === 1 ? range.worksheet.getRange() : range;
}

async function wholeRange(workbook: Excel.Workbook, source: Source): Promise<Excel.Range> {
  switch (source.kind) {
    case "table":
      return tableRange(workbook, source.name);
    case "sheet":
      return (await sheetCalled(workbook, source.name)).getRange();
    case "range":
      return rangeOf(await sheetCalled(workbook, source.sheet), source.area);
    case "selection":
      return selectedRange(workbook);
  }
}

/** Narrows a source to its cells in use: the values of whole columns would come back as null. */
export function locate(source: Source): Promise<Place> {
  return atOnce(async (context) => {
    const whole = await wholeRange(context.workbook, source);
    const sheet = whole.worksheet.load("name");
    const used = whole.getUsedRangeOrNullObject(true).load(["rowIndex", "columnIndex", "rowCount", "columnCount"]);
    await context.sync();
    if (used.isNullObject) return { sheet: sheet.name };
    const area = { row: used.rowIndex, column: used.columnIndex, rows: used.rowCount, columns: used.columnCount };
    return { sheet: sheet.name, area };
  });
}
