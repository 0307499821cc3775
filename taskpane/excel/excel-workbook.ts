import type { Source, Workbook } from "../workbook";
import { explain, patiently, succeeds } from "./batch";
import { readTable } from "./read-table";
import { writeReport } from "./write-report";

const SETTINGS_KEY = "obligor";

function listSources(): Promise<Source[]> {
  return patiently(async (context) => {
    const tables = context.workbook.tables.load("items/name");
    const sheets = context.workbook.worksheets.load("items/name, items/visibility");
    await context.sync();
    const visible = sheets.items.filter(({ visibility }) => visibility === "Visible");
    return [
      ...tables.items.map(({ name }): Source => ({ kind: "table", name })),
      ...visible.map(({ name }): Source => ({ kind: "sheet", name })),
      { kind: "selection" },
    ];
  });
}

function activeSheet(): Promise<string> {
  return patiently(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
    await context.sync();
    return sheet.name;
  });
}

/** Few builds report a new name, so the list is also taken to have changed when the user comes back to the pane. */
function watchSources(): NonNullable<Workbook["onSourcesChanged"]> {
  const listeners = new Set<() => void>();
  const notify = async (): Promise<void> => listeners.forEach((listener) => listener());
  addEventListener("focus", notify);
  void succeeds(
    patiently(async (context) => {
      const { worksheets, tables } = context.workbook;
      for (const event of [worksheets.onAdded, worksheets.onDeleted, tables.onAdded, tables.onDeleted])
        event.add(notify);
      await context.sync();
    }),
  );
  return (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
}

async function loadSettings(): Promise<string | undefined> {
  const text: unknown = Office.context.document.settings.get(SETTINGS_KEY);
  return typeof text === "string" ? text : undefined;
}

function saveSettings(text: string): Promise<void> {
  const { settings } = Office.context.document;
  settings.set(SETTINGS_KEY, text);
  return new Promise((resolve, reject) =>
    settings.saveAsync(({ status, error }) => {
      if (status === Office.AsyncResultStatus.Succeeded) resolve();
      else
        reject(new Error(`The settings could not be stored in the workbook, which may be read-only. ${error.message}`));
    }),
  );
}

function explained<Args extends unknown[], T>(task: (...args: Args) => Promise<T>): typeof task {
  return (...args) => task(...args).catch((cause) => Promise.reject(new Error(explain(cause), { cause })));
}

/** The open workbook, through Office.js. Needs ExcelApi 1.9, as the manifest says. */
export function excelWorkbook(): Workbook {
  return {
    listSources: explained(listSources),
    activeSheet: explained(activeSheet),
    onSourcesChanged: watchSources(),
    readTable: explained(readTable),
    writeReport: explained(writeReport),
    loadSettings,
    saveSettings,
  };
}
