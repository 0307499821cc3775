// The entry point of the pane in Excel.
import { browserWorkers } from "../../workers/spawn.browser";
import { mountPane } from "../mount";
import { excelWorkbook } from "./excel-workbook";
import { checkExcel } from "./self-check/check-excel";
import { officeIsDark } from "./theme";

function show(id: string): void {
  document.getElementById("starting")?.remove();
  document.getElementById(id)?.removeAttribute("hidden");
}

function start({ host }: { host: Office.HostType | null }): void {
  if (host !== Office.HostType.Excel) return show("outside-excel");
  const [workbook, spawn] = [excelWorkbook(), browserWorkers("job-worker.js")];
  mountPane(document.getElementById("pane") as HTMLElement, {
    workbook,
    spawn,
    checkHost: (onProgress) => checkExcel(workbook, { spawn, onProgress }),
    dark: officeIsDark(),
  });
}

if (typeof Office === "undefined") show("no-office");
else void Office.onReady().then(start);
