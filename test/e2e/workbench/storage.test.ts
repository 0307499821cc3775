import { openPage } from "../support/browser";
import { driveWorkbench, openWorkbench } from "../support/workbench";
import formatOne from "./format-1.json";

const alert = ({ page }, text) => page.locator("#top-bar").getByRole("alert").filter({ hasText: text }).waitFor();
const press = ({ page }, name) => page.getByRole("button", { name }).click();
const settings = ({ page }) => page.evaluate(() => window.workbench.workbook.loadSettings());

/** Gives the records in IndexedDB, after putting those of `added` there. */
const records = ({ page }, added?) =>
  page.evaluate(async (added) => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const opening = indexedDB.open("obligor-workbench");
    opening.onupgradeneeded = () => opening.result.createObjectStore("records");
    const database = await answer(opening);
    const table = database.transaction("records", "readwrite").objectStore("records");
    for (const [key, text] of Object.entries(added ?? {})) table.put(text, key);
    const [keys, texts] = [await answer(table.getAllKeys()), await answer(table.getAll())];
    return Object.fromEntries(keys.map((key, i) => [key, texts[i]]));
  }, added);

const asRecords = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, JSON.stringify(value)]));

async function openStored(stored) {
  const { page, url } = await openPage();
  await page.goto(`${url}help/index.html`);
  await records({ page }, stored);
  return driveWorkbench(page, url);
}

test("a reload keeps cells, formulas, charts, settings and the sheet in view, and forgets a deleted sheet", async () => {
  const workbench = await openWorkbench();
  await workbench.addSheet("Doomed", [["confidential"]]);
  await workbench.addSheet("Mine", [["007", { formula: "=VASICEK.QUANTILE(0.999,0.01,0.2,{1;0.5},A2)" }], [1]]);
  await workbench.saved();
  await workbench.page.evaluate(() => {
    const { spreadsheet, workbook } = window.workbench;
    spreadsheet.book.deleteSheet(spreadsheet.book.getSheetByName("Doomed"));
    return workbook.saveSettings('{"version":1000}');
  });
  await workbench.type("A2", "100");
  await workbench.saved();
  await workbench.reload();

  expect(await workbench.sheets()).toEqual(["Sample portfolio", "Mine"]);
  expect(await workbench.values("A1:B2")).toEqual([
    ["007", expect.closeTo(14.552527, 5)],
    [100, expect.closeTo(7.276263, 5)],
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
  expect(await workbench.table("Loans")).toMatchObject({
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
  await workbench.page.evaluate(() => window.workbench.spreadsheet.book.deleteSheet("sample")); // no formula is left
  await workbench.saved();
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
  await workbench.saved();
  await workbench.reload();
  expect(await workbench.value("Mine!A1")).toBe(2);
});

test("a second tab changes nothing by opening, and does not overwrite the first unasked", async () => {
  const first = await openWorkbench();
  await first.addSheet("Mine", [["start", { formula: "=SEQUENCE(2)" }]]);
  await first.saved();
  const second = await driveWorkbench(await first.page.context().newPage(), first.url);
  await second.page.waitForTimeout(1500);
  await first.set("Mine!A1", "first");
  await first.saved();

  await second.set("Mine!A1", "second");
  await alert(second, "Another tab has changed the workbook");
  expect(JSON.stringify(await records(first))).not.toContain("second");
  await press(second, "Keep this version");
  await second.saved();

  await first.set("Mine!A1", "late");
  await first.reload(() => press(first, "Load the other tab's version"));
  expect(await first.value("Mine!A1")).toBe("second");
});

test("starting afresh asks first", async () => {
  const workbench = await openWorkbench();
  await workbench.addSheet("Mine");
  await workbench.saved();
  await press(workbench, "Start afresh");
  await press(workbench, "Cancel");
  expect((await records(workbench)).workbook).toContain("Mine");

  await press(workbench, "Start afresh");
  await workbench.reload(() => press(workbench, "Delete everything"));
  expect(await workbench.sheets()).toEqual(["Sample portfolio"]);
});
