import formatOne from "./format-1.json";
import { driveWorkbench, openWorkbench } from "../support/workbench";

const saved = ({ page }) => page.getByText("Saved in this browser").waitFor();
const alert = ({ page }, text) => page.locator("#top-bar").getByRole("alert").filter({ hasText: text }).waitFor();
const press = ({ page }, name) => page.getByRole("button", { name }).click();
const settings = ({ page }) => page.evaluate(() => window.workbench.workbook.loadSettings());

/** Gives the records in IndexedDB, after putting `replacement` in their place if there is one. */
const records = ({ page }, replacement?) =>
  page.evaluate(async (replacement) => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open("obligor-workbench"));
    const table = database.transaction("records", "readwrite").objectStore("records");
    if (replacement) table.clear();
    for (const [key, text] of Object.entries(replacement ?? {})) table.put(text, key);
    const [keys, texts] = [await answer(table.getAllKeys()), await answer(table.getAll())];
    return Object.fromEntries(keys.map((key, i) => [key, texts[i]]));
  }, replacement);

const asRecords = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, JSON.stringify(value)]));

async function openStored(stored) {
  const workbench = await openWorkbench();
  await saved(workbench);
  await records(workbench, stored);
  await workbench.reload();
  return workbench;
}

test("a reload keeps cells, formulas, charts, settings and the sheet in view, and forgets a deleted sheet", async () => {
  const workbench = await openWorkbench();
  await workbench.addSheet("Doomed", [["confidential"]]);
  await workbench.addSheet("Mine", [["007", { formula: "=VASICEK.QUANTILE(0.999,0.01,0.2,{1;0.5},A2)" }], [1]]);
  await saved(workbench);
  await workbench.page.evaluate(() => {
    const { spreadsheet, workbook } = window.workbench;
    spreadsheet.book.deleteSheet(spreadsheet.book.getSheetByName("Doomed"));
    return workbook.saveSettings('{"version":1000}');
  });
  await workbench.type("A2", "100");
  await saved(workbench);
  await workbench.reload();

  expect(await workbench.sheets()).toEqual(["Sample portfolio", "Mine"]);
  expect(await workbench.shown("A1:B2")).toEqual([
    ["007", "14.5525"],
    ["100", "7.27626"],
  ]);
  expect(await settings(workbench)).toBe('{"version":1000}');
  expect(JSON.stringify(await records(workbench))).not.toContain("confidential");
  await workbench.activate("Sample portfolio");
  await workbench.page.getByRole("img", { name: "Value at risk" }).waitFor();
});

test("a workbook stored in format 1 opens", async () => {
  const workbench = await openStored(asRecords(formatOne));
  expect(await workbench.sheets()).toEqual(["Curve", "Loans"]);
  expect(await workbench.shown("Curve!A6:B6")).toEqual([["99.9%", "14.55%"]]);
  await workbench.page.getByRole("img", { name: "Loss curve" }).waitFor();
  expect(await workbench.grid("Loans")).toMatchObject({
    cells: [
      ["id", "exposure", 300],
      ["007", 100, null],
      ["=A1", 200, null],
    ],
    hiddenRows: [2],
  });
  expect(await settings(workbench)).toBe(formatOne.workbook.settings);
});

test.each([
  ["of a newer format", { workbook: '{"format":2}', other: "kept" }, "newer version of Obligor"],
  ["that is cut short", { workbook: JSON.stringify(formatOne.workbook).slice(0, 99) }, "could not be opened"],
  ["that lacks its cells", asRecords({ workbook: formatOne.workbook }), "could not be opened"],
  [
    "that the grid refuses",
    asRecords({
      ...formatOne,
      workbook: { ...formatOne.workbook, book: { ...formatOne.workbook.book, sheetOrder: 1 } },
    }),
    "could not be opened",
  ],
])("a workbook %s is left untouched, with a message", async (_, stored, message) => {
  const workbench = await openStored(stored);
  await alert(workbench, message);
  await workbench.type("B5", "=1+1");
  expect(await workbench.value("Sample portfolio!B5")).toBe(2);
  await workbench.page.waitForTimeout(1500);
  expect(await records(workbench)).toEqual(stored);
});

test("a save that fails is told, spoils nothing, and can be tried again", async () => {
  const workbench = await openWorkbench();
  await workbench.addSheet("Mine", [[1]]);
  await saved(workbench);
  const before = await records(workbench);
  await workbench.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.full = true;
    IDBObjectStore.prototype.put = function (value, key) {
      if (window.full && key.startsWith("cells/")) throw new DOMException("", "QuotaExceededError");
      return put.call(this, value, key);
    };
  });
  await workbench.set("A1", 2);
  await alert(workbench, "not saved. The browser has no room");
  expect(await records(workbench)).toEqual(before);

  await workbench.page.evaluate(() => (window.full = false));
  await press(workbench, "Try again");
  await saved(workbench);
  await workbench.reload();
  expect(await workbench.value("Mine!A1")).toBe(2);
});

test("a second tab changes nothing by opening, and does not overwrite the first unasked", async () => {
  const first = await openWorkbench();
  await first.addSheet("Mine", [["start", { formula: "=SEQUENCE(2)" }]]);
  await saved(first);
  const second = await driveWorkbench(await first.page.context().newPage(), first.url);
  await second.page.waitForTimeout(1500);
  await first.set("Mine!A1", "first");
  await saved(first);

  await second.set("Mine!A1", "second");
  await alert(second, "Another tab has changed the workbook");
  expect(JSON.stringify(await records(first))).not.toContain("second");
  await press(second, "Keep this version");
  await saved(second);

  await first.set("Mine!A1", "late");
  await first.reload(() => press(first, "Load the other tab's version"));
  expect(await first.value("Mine!A1")).toBe("second");
});

test("starting afresh asks first", async () => {
  const workbench = await openWorkbench();
  await workbench.addSheet("Mine");
  await saved(workbench);
  await press(workbench, "Start afresh");
  await press(workbench, "Cancel");
  await workbench.reload();
  expect(await workbench.sheets()).toEqual(["Sample portfolio", "Mine"]);

  await press(workbench, "Start afresh");
  await workbench.reload(() => press(workbench, "Delete everything"));
  expect(await workbench.sheets()).toEqual(["Sample portfolio"]);
});
