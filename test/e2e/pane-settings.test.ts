import { readFileSync } from "node:fs";
import { run } from "../../library";
import { expectClose } from "../support/close";
import formatOne from "../taskpane/settings-format-1.json";
import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";
import { openWorkbench } from "./support/workbench";

const TAPE = [["Loan", "Drawn", "PD (%)"], ...Array.from({ length: 20 }, (_, i) => [`L${i}`, 500, 0.8])];

test("questions are answered in the pane, and the answers and settings are kept in the workbook", async () => {
  const sheets = { Tape: TAPE.with(0, ["Loan", "Lent", "PD (%)"]) };
  const { page, book } = await openExcel({ sheets, width: 320 });
  const pane = drivePane(page);
  await pane.fill({ "Loan table": "sheet:Tape", "Exposure column": "Lent", "LGD for every row": "40%" });
  await pane.expectAccessible();
  await screenshot(page, "pane-questions");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: /Basel/ }).click();
  await page.getByRole("button", { name: /per cent/ }).click();
  await pane.fill({ Engine: "simulation", Seed: "7" });
  const before = book.sheet(await pane.run("Run simulation"));
  expect(before.rowWith("EL")[1]).toBeCloseTo(10_000 * 0.008 * 0.4, 9);

  await page.reload();
  expect(await pane.field("Seed").inputValue()).toBe("7");
  expect(book.sheet(await pane.run("Run simulation")).rows).toEqual(before.rows);
});

test("a settings file and a report each repeat a run to the bit, wherever they are loaded", async () => {
  const tape = [
    ["id", "ead", "rating", "lgd", "country"],
    ...Array.from({ length: 20 }, (_, i) => [`L${i}`, 500 + i, "AB"[i % 2], 0.4, "BR"]),
  ];
  const scale = [
    ["Rating", "PD"],
    ["A", 0.01],
    ["B", 0.05],
  ];
  const first = await openExcel({
    sheets: {
      Tape: tape,
      Scale: scale,
      Countries: [
        ["Country", "PD"],
        ["BR", 0.02],
      ],
    },
    width: 320,
  });
  const pane = drivePane(first.page);
  await pane.fill({
    "Loan table": "sheet:Tape",
    "Table of PDs by rating": "sheet:Scale",
    Engine: "simulation",
    Scenarios: "5000",
  });
  await first.page.getByRole("button", { name: /Basel/ }).click();
  await pane.unfold("Columns and rows", "More settings", "Countries", "Save or load");
  await pane.fill({ "Asset correlation for all rows": "30%", "Country PDs": "sheet:Countries" });
  const sheet = await pane.run("Run simulation");
  const figures = (report) => ["ES 99.9%", "Fingerprint of inputs"].map((label) => report.rowWith(label)[1]);
  const wanted = figures(first.book.sheet(sheet));
  expect(first.book.sheet(sheet).rowWith("Asset correlation for all rows")[1]).toBe("0.3");

  const [download] = await Promise.all([first.page.waitForEvent("download"), pane.button("Save to a file").click()]);
  const { tail, fingerprint } = await run(tape, readFileSync(await download.path(), "utf8"), { workers: 1 });
  // Node and Chromium may round a logarithm differently in its last bit.
  expectClose(tail[1].es.value, wanted[0], 1e-12);
  expect(fingerprint).toBe(wanted[1]);

  const second = await openExcel({ sheets: { Tape: tape } });
  const other = drivePane(second.page);
  await other.fill({ "Loan table": "sheet:Tape" });
  await other.unfold("Save or load");
  await second.page.getByLabel("Settings file").setInputFiles(await download.path());
  await other.text(/settings are loaded/).waitFor();
  expect(figures(second.book.sheet(await other.run("Run simulation")))).toEqual(wanted);

  await pane.fill({ Seed: "99", "Earlier report": `sheet:${sheet}` });
  first.book.sheet("Scale").set("B2", 0.2);
  await pane.button("Load its settings").click();
  await pane.text(/still match the report's fingerprint/).waitFor();
  await pane.expectAccessible();
  await screenshot(first.page, "pane-load-settings");
  expect(figures(first.book.sheet(await pane.run("Run simulation")))).toEqual(wanted);
  first.book.sheet("Tape").set("B2", 1);
  await pane.button("Load its settings").click();
  await pane.text(/do not match the report's fingerprint: Tape \(sheet\) has changed/).waitFor();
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
  expect(line("EL")).toBeCloseTo(32, 9);
  expect(line("VaR 99.5%")).toBeGreaterThan(line("VaR 95%"));
});

test("settings of a newer version are left untouched, with a message", async () => {
  const { workbench, pane } = await workbenchWith({ version: 3 });
  await pane.text(/newer version of Obligor/).waitFor();
  await pane.fill({ "Confidence levels": "95%" });
  expect(await workbench.page.evaluate(() => window.workbench.workbook.loadSettings())).toBe('{"version":3}');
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
