import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { CellValueType, InterceptorEffectEnum, isDefaultFormat } from "@univerjs/presets";
import type { Spreadsheet } from "./spreadsheet";

/** After spills are filled in, and before numbers are turned into text. */
const PRIORITY = 12;

const DIGIT_PIXELS = 8;

/** A number that does not fit keeps six significant digits, more in a wide column, and all those before the point. */
function rounded(value: number, pixels: number): number {
  const room = Math.floor(pixels / DIGIT_PIXELS) - 2;
  if (String(value).length <= room) return value;
  const digits = Math.min(15, Math.max(6, room - 3));
  return Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
}

/** Where a number has no format and too many digits for its column, Univer would show 1.455E-01 for 0.145525. */
export function roundGeneralNumbers({ services }: Spreadsheet): void {
  services.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: PRIORITY,
    displayOnly: true,
    effect: InterceptorEffectEnum.Value,
    handler(cell, { worksheet, row, col }, next) {
      if (cell?.t !== CellValueType.NUMBER || typeof cell.v !== "number") return next(cell);
      if (!isDefaultFormat(worksheet.getComposedCellStyleByCellData(row, col, cell).n?.pattern)) return next(cell);
      return next({ ...cell, v: rounded(cell.v, worksheet.getColumnWidth(col)) });
    },
  });
}
