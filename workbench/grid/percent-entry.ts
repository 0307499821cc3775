// Takes a number that is typed into a per cent cell for so many per cent, as Excel does.
import { AFTER_CELL_EDIT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { CellValueType, numfmt } from "@univerjs/presets";
import { shifted } from "../../src/import/cells/written-number";
import { plainCell, styleAt } from "./read-cells";
import type { Spreadsheet } from "./spreadsheet";

const BARE_NUMBER = /^[+-]?((\d+|\d{1,3}(,\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Before Univer's own step, which turns the entry's text into a number. */
const PRIORITY = 100;

/** Univer does so only if the cell holds a number already, and the entry starts with a digit. */
export function enterPercentages({ services }: Spreadsheet): void {
  services.get(SheetInterceptorService).writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: PRIORITY,
    handler(cell, { worksheet, row, col }, next) {
      const entry = cell?.f || cell?.t === CellValueType.FORCE_STRING ? null : plainCell(cell);
      if (typeof entry !== "string" || !BARE_NUMBER.test(entry.trim())) return next(cell);
      if (!numfmt.isPercentFormat(styleAt(worksheet, row, col).n?.pattern ?? "")) return next(cell);
      return { ...cell, p: null, t: CellValueType.NUMBER, v: shifted(Number(entry.replaceAll(",", "")), -2) };
    },
  });
}
