// The charts and print set-up that a sheet carries.
import {
  type IInsertRowMutationParams,
  InsertColMutation,
  InsertRowMutation,
  RemoveColMutation,
  RemoveRowMutation,
} from "@univerjs/preset-sheets-core";
import type { Worksheet } from "@univerjs/presets";
import type { Chart, Page } from "../../reports/report";
import type { ValuesOf } from "../../taskpane/chart/chart-config";
import { readArea } from "../grid/read-cells";
import type { Spreadsheet } from "../grid/spreadsheet";
import { shiftChart, shiftPage } from "./shift";

const SHIFTS = new Map([
  [InsertRowMutation.id, { along: "row", sign: 1 } as const],
  [RemoveRowMutation.id, { along: "row", sign: -1 } as const],
  [InsertColMutation.id, { along: "column", sign: 1 } as const],
  [RemoveColMutation.id, { along: "column", sign: -1 } as const],
]);

/** Charts are kept in their sheet's own data, so that they are copied, deleted and stored with it. */
export function chartsOf(sheet: Worksheet): readonly Chart[] {
  return sheet.getCustomMetadata()?.charts ?? [];
}

export function pageOf(sheet: Worksheet): Page | undefined {
  return sheet.getCustomMetadata()?.page;
}

export function chartValues(spreadsheet: Spreadsheet, sheet: Worksheet): ValuesOf {
  return (area) => readArea(spreadsheet, sheet.getSheetId(), area).flat();
}

/** Keeps charts and page breaks on their cells when rows or columns are inserted or deleted. */
export function anchorCharts({ book }: Spreadsheet): void {
  book.onCommandExecuted(({ id, params }) => {
    const shift = SHIFTS.get(id);
    if (!shift) return;
    const { subUnitId, range } = params as IInsertRowMutationParams;
    const sheet = book.getWorkbook().getSheetBySheetId(subUnitId);
    const [from, to] = shift.along === "row" ? [range.startRow, range.endRow] : [range.startColumn, range.endColumn];
    const by = shift.sign * (to - from + 1);
    const page = sheet ? pageOf(sheet) : undefined;
    sheet?.setCustomMetadata({
      ...sheet.getCustomMetadata(),
      charts: chartsOf(sheet).map((chart) => shiftChart(chart, shift.along, from, by)),
      page: page && shiftPage(page, shift.along, from, by),
    });
  });
}
