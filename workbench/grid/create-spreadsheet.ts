// Sets up the Univer grid, with our functions and our corrections to it.
import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDataValidationPreset } from "@univerjs/preset-sheets-data-validation";
import listWords from "@univerjs/preset-sheets-data-validation/locales/en-US";
import { UniverSheetsFilterPreset } from "@univerjs/preset-sheets-filter";
import filterWords from "@univerjs/preset-sheets-filter/locales/en-US";
import { UniverSheetsSortPreset } from "@univerjs/preset-sheets-sort";
import sortWords from "@univerjs/preset-sheets-sort/locales/en-US";
import { createUniver, type IWorkbookData, LocaleType, mergeLocales } from "@univerjs/presets";
import type { Dispatcher } from "../../functions/dispatch";
import { speedUpArrays } from "./array-speed";
import { watchCalculation } from "./calculation";
import { explainErrors } from "./error-messages";
import { registerFunctions } from "./functions";
import { roundGeneralNumbers } from "./general-format";
import { mendInterpreter } from "./interpreter";
import { offerLists } from "./lists";
import { enterPercentages } from "./percent-entry";
import { NEW_SHEET } from "./sheet-data";
import { sortWholeRows } from "./sorting";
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
  // Sorting always takes the whole table, so these would repeat the plain commands.
  "sheet.command.sort-range-asc-ext",
  "sheet.command.sort-range-desc-ext",
  "sheet.command.sort-range-asc-ext-ctx",
  "sheet.command.sort-range-desc-ext-ctx",
  // Lists come with reports and worksheets. Other rules would not reach a saved file.
  "sheet.menu.data-validation",
  "sheet.menu.quick-dropdown",
  "sheet.menu.quick-date",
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
    locales: { [LocaleType.EN_US]: mergeLocales(english, sortWords, filterWords, listWords) },
    presets: [
      preset(container),
      UniverSheetsSortPreset(),
      UniverSheetsFilterPreset(),
      UniverSheetsDataValidationPreset({ showEditOnDropdown: false }),
    ],
  });
  try {
    const book = api.createWorkbook(data);
    const services = univer.__getInjector();
    const spreadsheet = { api, book, services, calculation: watchCalculation(services) };
    registerFunctions(spreadsheet, dispatch);
    mendInterpreter(spreadsheet);
    speedUpArrays(spreadsheet);
    maintainSpills(spreadsheet);
    explainErrors(spreadsheet);
    enterPercentages(spreadsheet);
    offerLists(spreadsheet);
    sortWholeRows(spreadsheet);
    roundGeneralNumbers();
    return spreadsheet;
  } catch (error) {
    univer.dispose();
    throw error;
  }
}
