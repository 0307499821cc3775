// The pane's port to the grid, and the way between the two by keyboard.
import { drivePane } from "../support/pane";
import { openWorkbench } from "../support/workbench";

let workbench;
let pane;

beforeAll(async () => {
  workbench = await openWorkbench();
  pane = drivePane(workbench.pane);
});

test("results follow a renamed sheet, and go out of date when it is edited", async () => {
  await pane.fill({ Engine: "simulation", Scenarios: "2000" });
  await pane.run("Run simulation");
  await workbench.page.evaluate(() => {
    window.workbench.spreadsheet.book.getSheetByName("Sample portfolio").setName("Loans");
  });
  await pane.text("Of Loans (sheet).").waitFor();
  await workbench.set("Loans!A20", "Another name");
  await pane.text(/out of date. Loans \(sheet\) has changed/).waitFor();
});

test("formulas are checked for blanks", async () => {
  const formula = { formula: "=HETERO.EL(A1:A2,B1:B2,0.45)" };
  await workbench.addSheet("Sums", [
    [100, 0.01, formula],
    [200, null, null],
  ]);
  await pane.button("Check my formulas").click();
  expect(await pane.text(/is blank in/).innerText()).toBe("'Sums'!C1, HETERO.EL: pd is blank in B2.");
  expect(await pane.button("Check this Excel").count()).toBe(0);
});

test("merged cells are handed to the reader", async () => {
  await workbench.page.evaluate(() => void window.rangeAt("Sums!B1:B2").merge());
  expect((await workbench.table("Sums")).merged).toEqual([{ row: 0, column: 1, rows: 2, columns: 1 }]);
});

test("Tab reaches no button of a closed menu, which still opens", async () => {
  const { page } = workbench;
  await pane.button("Check my formulas").focus();
  const reached = [];
  for (let presses = 0; presses < 30; presses++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.closest(".univer-popup")?.textContent));
  }
  expect(reached.filter(Boolean)).toEqual([]);
  await page.locator("#grid").getByText("Sums", { exact: true }).click({ button: "right" });
  await page.getByRole("button", { name: "Delete", exact: true }).waitFor();
});
