import { screenshot } from "../support/browser";
import { openWorkbench } from "../support/workbench";

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
});

const write = (name, ...blocks) => workbench.writeReport({ name, widths: [], blocks, charts: [] });

test("a number typed into a per cent cell is so many per cent, whether the cell is empty or not", async () => {
  const entries = { 4: 0.04, "-3": -0.03, ".5": 0.005, "+1.1": 0.011, "7%": 0.07, "=0.5": 0.5, "'2": "2" };
  const cells = Object.keys(entries).map(() => [0.2, null, 0.2]);
  await write("Rates", { row: 0, column: 0, cells, style: "body", formats: ["0.00%", "0.0%", '0.0"%"'] });
  for (const [i, text] of Object.keys(entries).entries()) {
    for (const column of "AB") await workbench.type(`${column}${i + 1}`, text);
  }
  expect(await workbench.values("A1:B7")).toEqual(Object.values(entries).map((value) => [value, value]));
  // A sign in quotes is mere text.
  await workbench.type("C1", "-3");
  expect(await workbench.value("C1")).toBe(-3);
});

const LOANS = [["Loans"], ["id", "exposure", "pd"], ["a", 30, 0.01], ["b", 10, 0.03], ["c", 20, 0.02]];

test.each(["B4", "B:B"])("sorting at %s moves whole loans, and leaves title and header in place", async (selection) => {
  await workbench.addSheet(
    "Sorted",
    LOANS.map((row) => [0, 1, 2].map((j) => row[j] ?? null)),
  );
  await workbench.select(selection);
  await workbench.page.evaluate(() => window.workbench.spreadsheet.api.executeCommand("sheet.command.sort-range-asc"));
  await workbench.page.waitForFunction(() => window.rangeAt("B3").getValue() === 10);
  expect(await workbench.values("A2:C5")).toEqual([LOANS[1], LOANS[3], LOANS[4], LOANS[2]]);
});

test("the pane is told of rows that a filter hides, also after a reload", async () => {
  await workbench.addSheet("Filtered", LOANS.slice(1));
  await workbench.select("A2");
  await workbench.page.getByText("Sort and filter").click();
  await workbench.page.waitForFunction(() => window.rangeAt("A1:C4").getFilter());
  await workbench.page.evaluate(() => {
    window
      .rangeAt("A1:C4")
      .getFilter()
      .setColumnFilterCriteria(0, { colId: 0, filters: { filters: ["a", "c"] } });
  });
  expect((await workbench.table("Filtered")).hiddenRows).toEqual([2]);
  await workbench.saved();
  await workbench.reload();
  expect((await workbench.table("Filtered")).hiddenRows).toEqual([2]);
  await screenshot(workbench.page, "workbench-filter");
});

test("a cell offers its list, and formulas follow the choice", async () => {
  await write(
    "Lists",
    { row: 0, column: 0, cells: [["basel3"]], style: "input", choices: ["basel3", "basel2"] },
    { row: 0, column: 1, cells: [[{ formula: "=RIGHT(A1)" }]], style: "body" },
  );
  await workbench.click("A1");
  await workbench.page.keyboard.press("F2");
  await workbench.page.getByText("basel2").waitFor();
  await screenshot(workbench.page, "workbench-list");
  await workbench.page.getByText("basel2").click();
  await workbench.page.waitForFunction(() => window.rangeAt("B1").getValue() == 2);
  expect(await workbench.value("A1")).toBe("basel2");
});
