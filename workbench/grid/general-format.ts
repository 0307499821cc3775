// Rounds the display of numbers that have no format, to fit their column.
import { type IFontCacheItem, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import { CellValueType, isDefaultFormat, type IStyleData } from "@univerjs/presets";

const DIGIT_PIXELS = 8;

/** The step, private to Univer, that settles the text to be painted for a number. */
interface NumberPainter {
  _applyNumberDisplay(
    this: SpreadsheetSkeleton,
    row: number,
    column: number,
    font: IFontCacheItem,
    style: IStyleData,
  ): void;
}

/** Six significant digits, more in a wide column, and all those before the point. */
function rounded(value: number, room: number): string {
  const digits = Math.min(15, Math.max(6, room - 3));
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))).toUpperCase();
}

/**
 * Where a number has no format and too many digits for its column, Univer would paint 1.455E-01 for 0.145525.
 * Its public hook will not do: what that returns also reaches the cell editor, and the digits would be lost.
 */
export function roundGeneralNumbers(): void {
  const painter = SpreadsheetSkeleton.prototype as unknown as NumberPainter;
  const fit = painter._applyNumberDisplay;
  painter._applyNumberDisplay = function (row, column, font, style) {
    const { t, v } = font.cellData ?? {};
    if (t === CellValueType.NUMBER && isDefaultFormat(style.n?.pattern) && Number.isFinite(Number(v))) {
      const room = Math.floor(this.worksheet.getColumnWidth(column) / DIGIT_PIXELS) - 2;
      if (String(v).length > room) font.displayText = rounded(Number(v), room);
    }
    fit.call(this, row, column, font, style);
  };
}
