// Writes a report to a new Excel sheet.
import type { Report } from "../../reports/report";
import { freeSheetName } from "../../reports/sheet-name";
import { InputError } from "../../src/core/input-error";
import { countText } from "../../src/core/wording";
import { MAX_SHEET } from "../../src/import/grid";
import type { OnProgress, Written } from "../workbook";
import { atOnce, changeSheet, codeOf, explain, succeeds } from "./batch";
import { writeCells } from "./write-cells";
import { writeChart } from "./write-chart";
import { writeLayout } from "./write-layout";

/** Of the progress bar; the charts have the rest. */
const CELLS_SHARE = 0.9;

interface NewSheet {
  readonly id: string;
  readonly name: string;
}

function checkSize({ blocks }: Report): void {
  const rows = blocks.reduce((most, { row, cells }) => Math.max(most, row + cells.length), 0);
  if (rows <= MAX_SHEET.rows) return;
  const [needed, limit] = [rows, MAX_SHEET.rows].map(countText);
  throw new InputError(`The report needs ${needed} rows, and a sheet has ${limit}.`);
}

function addSheet(wanted: string): Promise<NewSheet> {
  return atOnce(async (context) => {
    const { worksheets, protection } = context.workbook;
    worksheets.load("items/name");
    protection.load("protected");
    await context.sync();
    if (protection.protected) {
      throw new InputError(
        "The workbook is protected, so no sheet can be added. Turn off Protect Workbook on the Review tab, then try again.",
      );
    }
    const taken = worksheets.items.map(({ name }) => name);
    const sheet = await addUnderFreeName(worksheets, wanted, taken);
    return { id: sheet.id, name: sheet.name };
  });
}

/** A chart sheet has a name too, but is not among the worksheets. */
async function addUnderFreeName(
  worksheets: Excel.WorksheetCollection,
  wanted: string,
  taken: readonly string[],
): Promise<Excel.Worksheet> {
  const name = freeSheetName(wanted, taken);
  const sheet = worksheets.add(name).load(["id", "name"]);
  try {
    await worksheets.context.sync();
    return sheet;
  } catch (error) {
    if (codeOf(error) !== "ItemAlreadyExists") throw error;
    return addUnderFreeName(worksheets, wanted, [...taken, name]);
  }
}

async function discard({ id, name }: NewSheet, cause: unknown): Promise<never> {
  const gone = await changeSheet(id, (sheet) => sheet.delete()).then(
    () => true,
    (error) => codeOf(error) === "ItemNotFound",
  );
  const leftOver = gone ? "" : ` The sheet "${name}" is incomplete and could not be removed: delete it.`;
  throw new Error(explain(cause) + leftOver, { cause });
}

export async function writeReport(report: Report, onProgress?: OnProgress): Promise<Written> {
  checkSize(report);
  const sheet = await addSheet(report.name);
  await writeCells(sheet.id, report, (done) => onProgress?.(CELLS_SHARE * done)).catch((error) =>
    discard(sheet, error),
  );

  const warnings = await writeLayout(sheet.id, report);
  for (const chart of report.charts) warnings.push(...(await writeChart(sheet.id, report, chart)));
  const shown = changeSheet(sheet.id, (worksheet) => worksheet.activate());
  if (!(await succeeds(shown)))
    warnings.push(`Excel would not switch to the new sheet. Open "${sheet.name}" by its tab.`);
  onProgress?.(1);
  return { sheet: sheet.name, warnings };
}
