import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, type IWorkbookData, LocaleType } from "@univerjs/presets";
import type { Dispatcher } from "../../functions/dispatch";
import { watchCalculation } from "./calculation";
import { explainErrors } from "./error-messages";
import { registerFunctions } from "./functions";
import { roundGeneralNumbers } from "./general-format";
import { mendInterpreter } from "./interpreter";
import { NEW_SHEET } from "./sheet-data";
import { maintainSpills } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

const HIDDEN_MENUS = [
  // These make room for the number formats.
  "sheet.command.set-range-font-family",
  "sheet.command.set-range-font-increase",
  "sheet.command.set-range-font-decrease",
  "sheet.command.set-range-stroke",
  "sheet.command.set-range-underline",
  "sheet.command.set-text-rotation",
  "sheet.command.set-vertical-text-align",
  // Protection needs a server with user accounts.
  "sheet.contextMenu.permission",
  "sheet.command.add-range-protection-from-toolbar",
  "sheet.command.add-range-protection-from-sheet-bar",
  "sheet.command.change-sheet-protection-from-sheet-bar",
  "sheet.command.delete-worksheet-protection-from-sheet-bar",
  "sheet.command.view-sheet-permission-from-sheet-bar",
];

function preset(container: HTMLElement): ReturnType<typeof UniverSheetsCorePreset> {
  return UniverSheetsCorePreset({
    container,
    ribbonType: "simple",
    menu: Object.fromEntries(HIDDEN_MENUS.map((id) => [id, { hidden: true }])),
    footer: { addSheetButtonConfig: { defaultRowCount: NEW_SHEET.rows, defaultColumnCount: NEW_SHEET.columns } },
    formula: { initialFormulaComputing: CalculationMode.FORCED }, // spills are not stored
    sheets: { disableForceStringAlert: true },
  });
}

/** Leaves nothing behind if Univer will not take the data. */
export function createSpreadsheet(
  container: HTMLElement,
  data: Partial<IWorkbookData>,
  dispatch: Dispatcher,
): Spreadsheet {
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    presets: [preset(container)],
  });
  try {
    const book = api.createWorkbook(data);
    const services = univer.__getInjector();
    const spreadsheet = { api, book, services, calculation: watchCalculation(services) };
    registerFunctions(spreadsheet, dispatch);
    mendInterpreter(spreadsheet);
    maintainSpills(spreadsheet);
    explainErrors(spreadsheet);
    roundGeneralNumbers();
    return spreadsheet;
  } catch (error) {
    univer.dispose();
    throw error;
  }
}
