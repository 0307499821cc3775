import formatOne from "../taskpane/settings-format-1.json";
import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";
import { openWorkbench } from "./support/workbench";

const TAPE = [["Loan", "Drawn", "PD (%)"], ...Array.from({ length: 20 }, (_, i) => [`L${i}`, 500, 0.8])];

test("questions are answered in the pane, and the answers and settings are kept in the workbook", async () => {
  const { page, book } = await openExcel({ sheets: { Tape: TAPE }, width: 320 });
  const pane = drivePane(page);
  await pane.fill({ "Loan table": "sheet:Tape", "Exposure column": "Drawn", "LGD for every row": "40%" });
  await pane.expectAccessible();
  await screenshot(page, "pane-questions");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: /Basel/ }).click();
  await page.getByRole("button", { name: /per cent/ }).click();
  await pane.fill({ Seed: "7" });
  const before = book.sheet(await pane.run("Run simulation"));
  expect(before.rowWith("EL by formula")[1]).toBeCloseTo(10_000 * 0.008 * 0.4, 9);

  await page.reload();
  expect(await pane.field("Seed").inputValue()).toBe("7");
  expect(book.sheet(await pane.run("Run simulation")).rows).toEqual(before.rows);
});

test("a column is mapped by hand", async () => {
  const rows = [
    ["id", "ead", "x", "pd", "lgd", "rho"],
    ["A", 100, 700, 0.01, 0.5, 0.2],
  ];
  const { page } = await openExcel({ sheets: { Loans: rows } });
  const pane = drivePane(page);
  await pane.unfold("Columns and rows");
  await pane.fill({ "C: x": "exposure" });
  await pane.text("700.00").waitFor();
  await pane.button("Forget my answers").click();
  expect(await pane.text("100.00").innerText()).toBe("100.00");
});

async function workbenchWith(settings) {
  const workbench = await openWorkbench();
  await workbench.addSheet("Tape", TAPE);
  await workbench.page.evaluate((text) => window.workbench.workbook.saveSettings(text), JSON.stringify(settings));
  await workbench.saved();
  await workbench.reload();
  return { workbench, pane: drivePane(workbench.pane) };
}

test("settings of format 1 give the run that they describe", async () => {
  const { workbench, pane } = await workbenchWith(formatOne);
  const { cells } = await workbench.grid(await pane.run("Run simulation"));
  const line = (name) => cells.find(([first]) => first === name)?.[1];
  expect(["Seed", "Degrees of freedom", "Total exposure"].map(line)).toEqual(["7", "6", 10_000]);
  expect(line("EL by formula")).toBeCloseTo(32, 9);
  expect(line("VaR 99.5%")).toBeGreaterThan(line("VaR 95%"));
});

test("settings of a newer version are left untouched, with a message", async () => {
  const { workbench, pane } = await workbenchWith({ version: 2 });
  await pane.text(/newer version of Obligor/).waitFor();
  await pane.fill({ Seed: "9" });
  expect(await workbench.page.evaluate(() => window.workbench.workbook.loadSettings())).toBe('{"version":2}');
});

test("the function browser finds a function by keyboard and inserts a working example", async () => {
  const workbench = await openWorkbench();
  const { page } = workbench;
  const pane = drivePane(workbench.pane);
  await pane.tab("Functions");
  await page.keyboard.press("Tab");
  await page.keyboard.type("vasicek.quantile");
  await workbench.pane.locator("summary", { hasText: /^VASICEK\.QUANTILE/ }).press("Enter");
  const sheet = await pane.run("Insert example of VASICEK.QUANTILE");
  expect(await workbench.value(`'${sheet}'!B8`)).toBeCloseTo(0.145525, 6);
  await pane.expectAccessible();
  await screenshot(page, "pane-functions");
});
