// Cells that offer a list, which Univer keeps apart from the sheets as rules of data validation.
import {
  deserializeListOptions,
  type IInsertSheetCommandParams,
  InsertSheetCommand,
  serializeListOptions,
} from "@univerjs/preset-sheets-core";
import { AddDataValidationMutation, DataValidationModel } from "@univerjs/preset-sheets-data-validation";
import {
  DataValidationErrorStyle,
  DataValidationRenderMode,
  DataValidationType,
  generateRandomId,
  type IRange,
} from "@univerjs/presets";
import type { CellList } from "../../reports/xlsx/book";
import { areaOfRange, rangeOfArea } from "./sheet-data";
import type { Spreadsheet } from "./spreadsheet";

/** A new sheet brings its lists in its own data. From then on the rules alone count, as they follow edits. */
export function offerLists({ api, book }: Spreadsheet): void {
  api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
    if (id !== InsertSheetCommand.id) return;
    const sheet = book.getWorkbook().getSheetBySheetId((params as IInsertSheetCommandParams)?.sheet?.id ?? "");
    const { lists = [], ...rest } = sheet?.getCustomMetadata() ?? {};
    if (!sheet || lists.length === 0) return;
    sheet.setCustomMetadata(rest);
    const rule = (lists as CellList[]).map(({ area, choices }) => ({
      uid: generateRandomId(),
      type: DataValidationType.LIST,
      formula1: serializeListOptions([...choices]),
      ranges: [rangeOfArea(area)],
      allowBlank: true,
      renderMode: DataValidationRenderMode.ARROW,
      errorStyle: DataValidationErrorStyle.STOP,
    }));
    api.syncExecuteCommand(AddDataValidationMutation.id, { unitId: book.getId(), subUnitId: sheet.getSheetId(), rule });
  });
}

export function listsOf({ book, services }: Spreadsheet, sheetId: string): CellList[] {
  return services
    .get(DataValidationModel)
    .getRules(book.getId(), sheetId)
    .flatMap(({ ranges, formula1 = "" }) =>
      ranges.map((range: IRange) => ({ area: areaOfRange(range), choices: deserializeListOptions(formula1) })),
    );
}
