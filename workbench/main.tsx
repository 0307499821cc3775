// Starts the workbench: the grid, the top bar and the pane.
import "@univerjs/preset-sheets-core/lib/index.css";
import "@univerjs/preset-sheets-data-validation/lib/index.css";
import "@univerjs/preset-sheets-filter/lib/index.css";
import "@univerjs/preset-sheets-sort/lib/index.css";
import { createRoot } from "react-dom/client";
import { BehaviorSubject, combineLatest } from "rxjs";
import { createDispatcher } from "../functions/dispatch";
import { messageOf } from "../src/core/input-error";
import { mountPane } from "../taskpane/mount";
import { browserWorkers } from "../workers/spawn.browser";
import { floatCharts } from "./charts/chart-layer";
import { downloadSheet, saveWorkbook } from "./files/download";
import { openFile } from "./files/open";
import { createSpreadsheet } from "./grid/create-spreadsheet";
import { readArea, usedArea } from "./grid/read-cells";
import { toggleFilter } from "./grid/sorting";
import type { Spreadsheet } from "./grid/spreadsheet";
import { OPENING_CELL, openingWorkbook } from "./opening-workbook";
import { Autosave, reloadUnasked, type SaveState } from "./storage/autosave";
import { restore } from "./storage/restore";
import { Store } from "./storage/store";
import { TopBar } from "./top-bar";
import { UniverWorkbook } from "./univer-workbook";
import "./workbench.css";

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function systemDark(): BehaviorSubject<boolean> {
  const query = matchMedia("(prefers-color-scheme: dark)");
  const dark = new BehaviorSubject(query.matches);
  query.addEventListener("change", ({ matches }) => dark.next(matches));
  return dark;
}

/** A reload comes back to the same sheet. That is a matter of this tab, and so is kept in its history. */
function keepActiveSheet({ api, book }: Spreadsheet): void {
  const last = book.getSheetBySheetId(history.state);
  if (last) book.setActiveSheet(last);
  api.addEvent(api.Event.ActiveSheetChanged, ({ activeSheet }) => history.replaceState(activeSheet.getSheetId(), ""));
}

async function main(): Promise<void> {
  const dark = systemDark();
  const store = new Store();
  const dispatch = createDispatcher(browserWorkers("function-worker.js"));
  const {
    opened: spreadsheet,
    saved,
    refusal,
  } = await restore(store, (found) => createSpreadsheet(element("grid"), found?.book ?? openingWorkbook(), dispatch));
  dark.subscribe((isDark) => spreadsheet.api.toggleDarkMode(isDark));

  const workbook = new UniverWorkbook(spreadsheet, saved?.settings);
  const saveState = new BehaviorSubject<SaveState>(refusal ?? "saved");
  if (!refusal) new Autosave(spreadsheet, workbook, store, saveState).start(saved);

  const actions = {
    open: (file: File) => openFile(file, { spreadsheet, workbook, reload: () => reloadUnasked(saveState) }),
    save: () => saveWorkbook(spreadsheet, workbook),
    download: () => downloadSheet(spreadsheet),
    toggleFilter: () => toggleFilter(spreadsheet),
    startAfresh: () => store.clear().then(() => reloadUnasked(saveState)),
  };
  const topBar = createRoot(element("top-bar"));
  combineLatest({ dark, saveState, calculating: spreadsheet.calculation.running }).subscribe((state) =>
    topBar.render(<TopBar {...state} {...actions} />),
  );

  await floatCharts(spreadsheet, dark);
  keepActiveSheet(spreadsheet);
  if (!saved) spreadsheet.book.getActiveSheet().getRange(OPENING_CELL).activate();
  mountPane(element("pane"), { workbook, spawn: browserWorkers("job-worker.js") });
  // For browser tests, which cannot read a canvas.
  Object.assign(window, { workbench: { spreadsheet, workbook, readArea, usedArea } });
}

main().catch((error) => {
  element("top-bar").textContent = `The workbench could not start. ${messageOf(error)}`;
  throw error;
});
