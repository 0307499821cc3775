// Finds a table's merged cells, of which Excel gives the value in the first cell only.
import type { Area } from "../../reports/report";
import type { Grid } from "../../src/import/grid";
import { mergedWithin } from "../merged-cells";
import { patiently, rangeOf } from "./batch";

/** Excel fails on a range with more than 512 merged areas. */
const UNKNOWN =
  "Excel would not tell which cells are merged. A cell merged down several rows counts for the first only.";

function mergedAreas(sheet: string, area: Area): Promise<Area[]> {
  return patiently(async (context) => {
    const merged = rangeOf(context.workbook.worksheets.getItem(sheet), area).getMergedAreasOrNullObject();
    await context.sync();
    if (merged.isNullObject) return [];
    const areas = merged.areas.load("items/rowIndex, items/columnIndex, items/rowCount, items/columnCount");
    await context.sync();
    return areas.items.map((one) => ({
      row: one.rowIndex,
      column: one.columnIndex,
      rows: one.rowCount,
      columns: one.columnCount,
    }));
  });
}

/** Gives nothing before ExcelApi 1.13, which cannot tell. */
export async function readMerged(sheet: string, area: Area): Promise<Pick<Grid, "merged" | "notes">> {
  if (!Office.context.requirements.isSetSupported("ExcelApi", "1.13")) return {};
  return mergedAreas(sheet, area).then(
    (areas) => ({ merged: mergedWithin(area, areas) }),
    () => ({ notes: [UNKNOWN] }),
  );
}
