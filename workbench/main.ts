import "@univerjs/preset-sheets-core/lib/index.css";
import { BehaviorSubject } from "rxjs";
import { createDispatcher } from "../functions/dispatch";
import { mountPane } from "../taskpane/mount";
import { browserWorkers } from "../workers/spawn.browser";
import { floatCharts } from "./charts/chart-layer";
import { createSpreadsheet } from "./grid/spreadsheet";
import { openingWorkbook } from "./opening-workbook";
import { UniverWorkbook } from "./univer-workbook";
import "./workbench.css";

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function systemDark(): BehaviorSubject<boolean> {
  const query = matchMedia("(prefers-color-scheme: dark)");
  const dark = new BehaviorSubject(query.matches);
  query.addEventListener("change", ({ matches }) => dark.next(matches));
  return dark;
}

async function main(): Promise<void> {
  const dark = systemDark();
  const dispatch = createDispatcher(browserWorkers("function-worker.js"));
  const spreadsheet = createSpreadsheet(element("grid"), openingWorkbook(), dispatch);
  const workbook = new UniverWorkbook(spreadsheet, undefined);
  dark.subscribe((isDark) => spreadsheet.api.toggleDarkMode(isDark));
  mountPane(element("pane"), { workbook, spawn: browserWorkers("job-worker.js") });
  await floatCharts(spreadsheet, dark);
  // For browser tests, which cannot read a canvas.
  Object.assign(window, { workbench: { spreadsheet, workbook } });
}

void main();
