import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Book } from "../../excel-host/book";
import { installExternal } from "../../excel-host/external";
import { Host } from "../../excel-host/host";
import { OFFICE_JS } from "../../excel-host/office-js";
import { openPage, WEB } from "./browser";

export const builtFunctions = () => JSON.parse(readFileSync(join(WEB, "functions.json"), "utf8")).functions;

/**
 * The built add-in under Microsoft's office.js and the simulated host.
 *
 *     const { page, book, call } = await openExcel({ sheets: { Loans: rows }, tables: { Tape: "Loans!A1:E9" } });
 *     book.faults.protectedWorkbook = true;
 *     book.sheet("Report").rowWith("Expected loss");
 *     await call("VASICEK.QUANTILE", 0.999, 0.01, 0.2); // always rows of cells
 *
 * Further options: `faults`, `background` (of Office's theme, as "#262626"), `workers: false`, `width`, `height`.
 * The pane's settings outlast `page.reload()`. A request that Excel would not accept fails the test.
 */
export async function openExcel({ width = 350, height = 800, workers = true, background, ...contents } = {}) {
  const { page, url, faults } = await openPage({ viewport: { width, height } });
  const book = new Book(contents);
  book.violations = faults;
  const host = new Host(book, (messages) =>
    page
      .evaluate((list) => window.tellAddin(list), messages)
      .catch((error) => page.isClosed() || faults.push(error.message)),
  );

  await page.route(`${OFFICE_JS.address}**`, (route) =>
    route.fulfill({ path: join(OFFICE_JS.folder, route.request().url().slice(OFFICE_JS.address.length)) }),
  );
  await page.exposeFunction("askHost", (text, flags) => host.execute(text, flags));
  await page.addInitScript(installExternal, { background });
  if (!workers) await page.addInitScript(() => delete window.Worker);
  await page.goto(`${url}taskpane.html`);
  await page.evaluate(() => window.enforceRequirementSets());

  const functions = new Map(builtFunctions().map((metadata) => [metadata.name, metadata]));
  /** Gives `result` and `cancel`. */
  const start = (name, ...args) => host.calculation.invoke(functions.get(name), args);
  return { page, book, start, call: (name, ...args) => start(name, ...args).result };
}
