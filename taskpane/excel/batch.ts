// Runs batches of Office.js requests, and puts Excel's errors into words that tell what to do.
import type { Area } from "../../reports/report";
import { messageOf } from "../../src/core/input-error";

const EDITING = "Excel is editing a cell. Press Enter or Esc there, then try again.";

/** By code, since Excel's own messages are localised and rarely say what to do. */
const ADVICE: Readonly<Record<string, string>> = {
  InvalidOperationInCellEditMode: EDITING,
  InvalidOperation: "Excel cannot do this now. If a cell is being edited, press Enter or Esc there, then try again.",
  InvalidSelection:
    "The selection must be one block of cells in this workbook. Click in this workbook, select the table with its header, then try again.",
  ItemNotFound: "A sheet was deleted or renamed while it was in use. Try again.",
  AccessDenied: "The workbook is protected or read-only. Allow changes to it, then try again.",
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof OfficeExtension.Error ? error.code : undefined;
}

/** What went wrong and what to do, in words for the user. */
export function explain(error: unknown): string {
  const code = codeOf(error);
  if (code === undefined) return messageOf(error);
  return ADVICE[code] ?? `Excel refused (${code}): ${messageOf(error)} Click in this workbook, then try again.`;
}

/** For the first step of a task: fails while a cell is being edited, so that the user learns why nothing happens. */
export function atOnce<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  return Excel.run(batch);
}

/** For a task under way: waits until the user has finished typing. */
export function patiently<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  return Excel.run({ delayForCellEdit: true }, batch);
}

/** One batch of changes to the sheet with this id. */
export function changeSheet(id: string, change: (sheet: Excel.Worksheet) => void): Promise<void> {
  return patiently(async (context) => {
    change(context.workbook.worksheets.getItem(id));
    await context.sync();
  });
}

/** For a step that the figures can do without. */
export function succeeds(step: Promise<unknown>): Promise<boolean> {
  return step.then(
    () => true,
    () => false,
  );
}

export function rangeOf(sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}
