// Makes room for spills, and sees that their readers are up to date.
import {
  FormulaDataModel,
  SetFormulaCalculationResultMutation,
  SetTriggerFormulaCalculationStartMutation,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
} from "@univerjs/preset-sheets-core";
import { type IRange, type IUnitRange, ObjectMatrix } from "@univerjs/presets";
import { MAX_SHEET } from "../../src/import/grid";
import { cellReader } from "./read-cells";
import { spareSecondPass } from "./spill-order";
import type { Spreadsheet } from "./spreadsheet";

function spillsOf({ book, services }: Spreadsheet): IUnitRange[] {
  const unitId = book.getId();
  const ranges = services.get(FormulaDataModel).getArrayFormulaRange()[unitId];
  return book.getSheets().flatMap((sheet) => {
    const sheetId = sheet.getSheetId();
    return new ObjectMatrix(ranges?.[sheetId]).toNativeArray().map((range) => ({ unitId, sheetId, range }));
  });
}

/** Univer's sheets end where they were told to, and a spill past the end gives #SPILL!. */
function makeRoom({ api, book }: Spreadsheet, { unitId, sheetId, range }: IUnitRange): boolean {
  const sheet = book.getSheetBySheetId(sheetId);
  if (!sheet || range.endRow >= MAX_SHEET.rows || range.endColumn >= MAX_SHEET.columns) return false;
  if (range.endRow < sheet.getMaxRows() && range.endColumn < sheet.getMaxColumns()) return false;
  const target = { unitId, subUnitId: sheetId };
  const rowCount = Math.max(sheet.getMaxRows(), range.endRow + 1);
  const columnCount = Math.max(sheet.getMaxColumns(), range.endColumn + 1);
  api.syncExecuteCommand(SetWorksheetRowCountMutation.id, { ...target, rowCount });
  api.syncExecuteCommand(SetWorksheetColumnCountMutation.id, { ...target, columnCount });
  return true;
}

function contentsOf(spreadsheet: Spreadsheet, { sheetId, range }: IUnitRange): string {
  const cellAt = cellReader(spreadsheet, sheetId);
  const cells = [];
  for (let row = range.startRow; row <= range.endRow; row++) {
    for (let column = range.startColumn; column <= range.endColumn; column++) cells.push(cellAt(row, column));
  }
  return JSON.stringify([range.endColumn, cells]);
}

/** Marking the first cell as changed would repeat the formula itself. */
function allButFirstCell({ range, ...sheet }: IUnitRange): IUnitRange[] {
  const parts: IRange[] = [
    { ...range, endRow: range.startRow, startColumn: range.startColumn + 1 },
    { ...range, startRow: range.startRow + 1 },
  ];
  return parts
    .filter(({ startRow, endRow, startColumn, endColumn }) => startRow <= endRow && startColumn <= endColumn)
    .map((part) => ({ ...sheet, range: part }));
}

/**
 * Univer updates the readers of a spill once and stops there, so a formula that reads a spill of a spill would keep a
 * stale value. This calculates again until the spills stand still.
 */
export function maintainSpills(spreadsheet: Spreadsheet): void {
  const { api } = spreadsheet;
  const recalculate = (dirtyRanges: IUnitRange[]): void =>
    void api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  const readEarly = spareSecondPass(spreadsheet);
  let known = new Map<string, { spill: IUnitRange; contents: string }>();
  let rounds = 0;

  api.addEvent(api.Event.CommandExecuted, ({ id }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const spills = spillsOf(spreadsheet);
    const cramped = spills.filter((spill) => makeRoom(spreadsheet, spill));
    if (cramped.length > 0) recalculate(cramped);

    const before = known;
    const keyOf = ({ sheetId, range }: IUnitRange): string => `${sheetId} ${range.startRow} ${range.startColumn}`;
    known = new Map(
      readEarly(spills).map((spill) => [keyOf(spill), { spill, contents: contentsOf(spreadsheet, spill) }]),
    );
    const changed = [...new Set([...before.keys(), ...known.keys()])].filter(
      (key) => before.get(key)?.contents !== known.get(key)?.contents,
    );
    // No chain is longer than the number of spills; random numbers would never stand still.
    rounds = changed.length > 1 && rounds < spills.length ? rounds + 1 : 0;
    if (rounds === 0) return;
    const places = changed.flatMap((key) => [before.get(key)?.spill ?? [], known.get(key)?.spill ?? []].flat());
    recalculate(places.flatMap(allButFirstCell));
  });
}
