import { Sheet } from "../../../reports/sheet";
import { FORMAT } from "../../../reports/style";
import { screenshot } from "../support/browser";
import { openWorkbench } from "../support/workbench";

const NAMES = ["=A1", "-B", "007", "1-2", "5%", "TRUE", "#N/A", "1e3", "'quoted", "{1,2}"];

function curve() {
  const sheet = new Sheet("Curve").line("Curve", "title");
  const [x, y] = sheet.table(undefined, {
    columns: [
      { header: "Confidence", values: [0.9, 0.99, 0.999], format: FORMAT.share, input: true },
      { header: "Loss", values: [{ formula: "=VASICEK.QUANTILE(A4:A6,0.01,0.2)" }], format: FORMAT.percent },
    ],
  });
  const axes = { x: { title: "Confidence" }, y: { title: "Loss" } };
  return sheet.chart({ kind: "scatter", title: "Loss curve", ...axes, series: [{ name: "Loss", x, y }] }).finish();
}

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
});

const read = (source) => workbench.page.evaluate((source) => window.workbench.workbook.readTable(source), source);
const onSheet = (method, ...args) =>
  workbench.page.evaluate(
    ([method, args]) => void window.workbench.spreadsheet.book.getActiveSheet()[method](...args),
    [method, args],
  );
const drawing = () => workbench.page.evaluate(() => document.querySelector(".chart canvas")?.toDataURL());
const untilDrawing = (expected, same) =>
  workbench.page.waitForFunction(
    ([expected, same]) => (document.querySelector(".chart canvas")?.toDataURL() === expected) === same,
    [expected, same],
  );

test("names stay text in a report, through formulas, and when their cell is entered again", async () => {
  const rows = NAMES.map((name, i) => [
    name,
    i ? null : { formula: `=A1:A${NAMES.length}` },
    { formula: `=A${i + 1}` },
  ]);
  await workbench.addSheet("Names", rows);
  for (const row of [1, 3, 5]) {
    await workbench.click(`A${row}`);
    await workbench.page.keyboard.press("F2");
    await workbench.page.keyboard.press("Enter");
  }
  const expected = NAMES.map((name) => [name, name, name]);
  expect(await workbench.values(`A1:C${NAMES.length}`)).toEqual(expected);
  expect(await workbench.shown(`A1:C${NAMES.length}`)).toEqual(expected);
});

test("a report has its formats, spills included, and a name that is free", async () => {
  expect(await workbench.writeReport(curve())).toEqual({ sheet: "Curve", warnings: [] });
  expect(await workbench.writeReport(curve())).toEqual({ sheet: "Curve 2", warnings: [] });
  expect(await workbench.activeSheet()).toBe("Curve 2");
  expect(await workbench.shown("A6:B6")).toEqual([["99.9%", "14.55%"]]);
  expect((await workbench.table("Curve")).percentColumns).toEqual([0, 1]);
});

test("a chart follows its formulas, its rows and the scrolling, and stays with its sheet", async () => {
  const { page } = workbench;
  const { sheet } = await workbench.writeReport(curve());
  await workbench.settled();
  const box = () => page.evaluate(() => document.querySelector(".chart").getBoundingClientRect().top);
  const untilTop = (top) =>
    page.waitForFunction((top) => document.querySelector(".chart")?.getBoundingClientRect().top === top, top);
  await page.getByRole("img", { name: "Loss curve" }).waitFor();
  await page.waitForTimeout(500);
  const [first, top] = [await drawing(), await box()];

  await workbench.set("A6", 0.95);
  await untilDrawing(first, false);
  await onSheet("insertRowsBefore", 1, 2);
  await untilTop(top + 2 * 22);
  await workbench.set("A8", 0.999);
  await untilDrawing(first, true);

  await page.locator(".chart").hover();
  await page.mouse.wheel(0, 100);
  await page.waitForFunction((top) => document.querySelector(".chart").getBoundingClientRect().top < top, top);

  await workbench.addSheet("No chart");
  await workbench.charts.waitFor({ state: "detached" });
  await workbench.activate(sheet);
  await untilDrawing(first, true);
});

test("the pane reads the cells in use with their place, their errors and the hidden rows", async () => {
  const rows = [
    [null],
    [null, "id", "pd"],
    [null, "a", 0.1 + 0.2],
    [null, "b", { formula: "=1/0" }],
    [null, true, null],
  ];
  await workbench.addSheet("Tape", rows);
  await onSheet("hideRows", 2, 1);
  const whole = {
    sheet: "Tape",
    top: 1,
    left: 1,
    cells: [
      ["id", "pd"],
      ["a", 0.1 + 0.2],
      ["b", { error: "#DIV/0!" }],
      [true, null],
    ],
    hiddenRows: [1],
    percentColumns: [],
  };
  expect(await workbench.table("Tape")).toEqual(whole);
  await workbench.select("F9");
  expect(await read({ kind: "selection" })).toEqual(whole);
  await workbench.select("B:B");
  expect((await read({ kind: "selection" })).cells).toEqual([["id"], ["a"], ["b"], [true]]);
  const area = { row: 2, column: 2, rows: 1, columns: 5 };
  expect(await read({ kind: "range", sheet: "Tape", area })).toMatchObject({ top: 2, left: 2, cells: [[0.1 + 0.2]] });
});

test("the pane reads numbers as their formats show them", async () => {
  const block = (row, cells, formats) => ({ row, column: 0, cells, formats, style: "body" });
  const blocks = [block(0, [[7, 0.5, 0.015]], ["000", '0.0"%"', "0.0%"]), block(1, [[null, null, 2]], [])];
  await workbench.writeReport({ name: "Formats", widths: [], blocks, charts: [] });
  expect((await workbench.table("Formats")).cells).toEqual([
    ["007", "0.5%", "1.5%"],
    [null, null, 2],
  ]);
});

test("a hidden sheet is not offered, and one that is gone is named", async () => {
  await workbench.addSheet("Secret");
  await onSheet("hideSheet");
  const sources = await workbench.page.evaluate(() => window.workbench.workbook.listSources());
  expect(sources).toContainEqual({ kind: "sheet", name: "Sample portfolio" });
  expect(sources).not.toContainEqual({ kind: "sheet", name: "Secret" });
  await expect(workbench.table("Gone")).rejects.toThrow('The sheet "Gone" is no longer in the workbook.');
});

test("a report that arrives in the middle of an entry does not receive it", async () => {
  await workbench.addSheet("Entry");
  await workbench.click("A1");
  await workbench.page.keyboard.type("half");
  await workbench.addSheet("Arrival", [["kept"]]);
  expect(await workbench.value("Entry!A1")).toBe("half");
  expect(await workbench.value("Arrival!A1")).toBe("kept");
});

test("grid and charts follow the system's theme", async () => {
  const { page } = workbench;
  await workbench.activate("Sample portfolio");
  await page.getByRole("img", { name: "Value at risk" }).waitFor();
  const light = await drawing();
  await page.emulateMedia({ colorScheme: "dark" });
  await page.locator("html.univer-dark").waitFor();
  await untilDrawing(light, false);
  await screenshot(page, "workbench-dark");
  await page.emulateMedia({ colorScheme: "light" });
  await untilDrawing(light, true);
});
