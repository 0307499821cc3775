// The Excel adapter of the `Workbook` port.
import { sourceKey } from "../sources";
import { SETTINGS_KEY, type Source, type SourceIds, type Workbook } from "../workbook";
import { atOnce, explain, patiently, succeeds } from "./batch";
import { readFormulas } from "./read-formulas";
import { readTable } from "./read-table";
import { writeReport } from "./write-report";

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

function sourceIds(): Promise<SourceIds> {
  return atOnce(async (context) => {
    const tables = context.workbook.tables.load("items/id, items/name");
    const sheets = context.workbook.worksheets.load("items/id, items/name");
    await context.sync();
    return Object.fromEntries([
      ...tables.items.map(({ id, name }) => [sourceKey({ kind: "table", name }), `table ${id}`]),
      ...sheets.items.map(({ id, name }) => [sourceKey({ kind: "sheet", name }), id]),
    ]);
  });
}

function activeSheet(): Promise<string> {
  return patiently(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
    await context.sync();
    return sheet.name;
  });
}

/** One subscription to Excel's events, shared among the pane's listeners. */
function watch<T>(
  subscribe: (workbook: Excel.Workbook, notify: (value: T) => Promise<void>) => void,
): (listener: (value: T) => void) => () => void {
  const listeners = new Set<(value: T) => void>();
  void succeeds(
    patiently(async (context) => {
      subscribe(context.workbook, async (value) => listeners.forEach((listener) => listener(value)));
      await context.sync();
    }),
  );
  return (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
}

/**
 * The event for a new name needs ExcelApi 1.17, which Office 2021 lacks. So the list is taken to have changed whenever
 * the user comes back to the pane.
 */
function watchSources(): NonNullable<Workbook["onSourcesChanged"]> {
  return watch<undefined>(({ worksheets, tables }, notify) => {
    const changed = (): Promise<void> => notify(undefined);
    addEventListener("focus", changed);
    for (const event of [worksheets.onAdded, worksheets.onDeleted, tables.onAdded, tables.onDeleted])
      event.add(changed);
  });
}

function watchCells(): Workbook["onCellsChanged"] {
  return watch<string>(({ worksheets }, notify) => worksheets.onChanged.add(({ worksheetId }) => notify(worksheetId)));
}

async function loadSettings(): Promise<string | undefined> {
  const text: unknown = Office.context.document.settings.get(SETTINGS_KEY);
  return typeof text === "string" ? text : undefined;
}

/** Undefined removes the setting. */
export function saveSetting(key: string, text: string | undefined): Promise<void> {
  const { settings } = Office.context.document;
  if (text === undefined) settings.remove(key);
  else settings.set(key, text);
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
    sourceIds: explained(sourceIds),
    activeSheet: explained(activeSheet),
    onSourcesChanged: watchSources(),
    onCellsChanged: watchCells(),
    readTable: explained(readTable),
    readFormulas: explained(readFormulas),
    writeReport: explained(writeReport),
    loadSettings,
    saveSettings: (text) => saveSetting(SETTINGS_KEY, text),
  };
}
