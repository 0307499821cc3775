// Keeps the messages of our error cells, and shows them in the grid.
import {
  type BaseValueObject,
  CellAlertManagerService,
  type ErrorType,
  ErrorValueObject,
  type ISetFormulaCalculationResultMutation,
  SetFormulaCalculationResultMutation,
} from "@univerjs/preset-sheets-core";
import { ICommandService, ObjectMatrix } from "@univerjs/presets";
import type { CellError } from "../../functions/cells/cell";
import { calculatedCells, plainCell } from "./read-cells";
import type { Spreadsheet } from "./spreadsheet";

const NOTE_WIDTH = 320;

/** An error whose message goes with it into its cell. */
export function errorValue({ code, message }: CellError): BaseValueObject {
  return new ErrorValueObject(code as ErrorType).withCustomData({ message });
}

/** Univer merges a result into its cell, where the message of an earlier error would stay. */
function dropOldMessages({ services }: Spreadsheet): void {
  services.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const { unitData } = params as ISetFormulaCalculationResultMutation;
    for (const cells of Object.values(unitData).flatMap((sheets) => Object.values(sheets ?? {}))) {
      new ObjectMatrix(cells ?? {}).forValue((_row, _column, cell) => {
        if (cell) cell.custom ??= null;
      });
    }
  });
}

/** Puts a function's own message into the note that Univer shows beside a selected error. */
export function explainErrors(spreadsheet: Spreadsheet): void {
  dropOldMessages(spreadsheet);
  const alerts = spreadsheet.services.get(CellAlertManagerService);
  alerts.currentAlert$.subscribe((shown) => {
    for (const [, { alert }] of shown) {
      const { subUnitId, row, col } = alert.location;
      const cell = calculatedCells(spreadsheet, subUnitId)(row, col);
      const value = plainCell(cell);
      const message: unknown = cell?.custom?.message;
      if (typeof value === "object" && value && typeof message === "string" && alert.message !== message) {
        alerts.showAlert({ ...alert, title: value.error, message, width: NOTE_WIDTH });
      }
    }
  });
}
