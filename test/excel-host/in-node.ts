// The Excel adapter under the real office.js, with no browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { excelWorkbook } from "../../taskpane/excel/excel-workbook";
import { Book } from "./book";
import { installExternal } from "./external";
import { Host } from "./host";
import { OFFICE_JS } from "./office-js";

const books: Book[] = [];

function storage() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

/** As much of a page as office.js needs in order to load. */
function emptyPage() {
  const ignore = () => {};
  const run = ({ src }) =>
    runInContext(readFileSync(join(OFFICE_JS.folder, src.slice(OFFICE_JS.address.length)), "utf8"), page);
  const script = { src: `${OFFICE_JS.address}office.js`, getAttribute: ignore };
  const head = {
    appendChild: (element) =>
      setTimeout(() => {
        run(element);
        element.onload();
      }),
  };
  const unref =
    (start) =>
    (...args) =>
      start(...args).unref();
  const page = createContext({
    setTimeout: unref(setTimeout),
    setInterval: unref(setInterval),
    clearTimeout,
    clearInterval,
    performance,
    location: new URL("https://localhost/taskpane.html"),
    navigator: { userAgent: "" },
    history: {},
    localStorage: storage(),
    sessionStorage: storage(),
    addEventListener: ignore,
    document: {
      readyState: "complete",
      addEventListener: ignore,
      createElement: () => ({ setAttribute: ignore }),
      getElementsByTagName: (tag) => (tag === "head" ? [head] : [script]),
    },
  });
  runInContext("var window = this, self = this, top = this, parent = this;", page);
  return { page, loadOfficeJs: () => run(script) };
}

/** Gives the `Workbook` port and the `Book` behind it. Options are those of `Book` and of `installExternal`. */
export async function startExcel(options = {}) {
  const book = new Book(options);
  const { page, loadOfficeJs } = emptyPage();
  const host = new Host(book, (messages) => page.tellAddin(messages));
  page.askHost = (text, flags) => host.execute(text, flags);
  installExternal(options, page);
  loadOfficeJs();
  await page.enforceRequirementSets();
  const { Office, OfficeExtension, Excel, addEventListener } = page;
  Object.assign(globalThis, { Office, OfficeExtension, Excel, addEventListener });
  books.push(book);
  const workbook = excelWorkbook();
  await new Promise(setImmediate); // for its subscriptions to reach the host
  return { book, workbook };
}

afterEach(() => {
  expect(books.splice(0).flatMap(({ violations }) => violations)).toEqual([]);
});
