import { expectClose } from "../support/close";
import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";

const RUN = "Run simulation";

/** Each loan has an exposure of 1,000 and an expected loss of 10. */
const tape = (count) => [
  ["id", "exposure", "pd", "lgd", "rho"],
  ...Array.from({ length: count }, (_, i) => [`Loan ${i}`, 1000, 0.02, 0.5, 0.2]),
];

/** Waits until the pane has picked and read the sheet in view. */
async function openPane(count = 40, options = {}) {
  const { page, book } = await openExcel({ sheets: { Loans: tape(count), Notes: [] }, width: 320, ...options });
  const pane = drivePane(page);
  await pane.figures("Tally");
  await pane.fill({ Engine: "simulation" });
  return { page, book, pane };
}

function expectReportOn(count, sheet) {
  expect(sheet.rowWith("Rows used")[1]).toBe(count);
  expectClose(sheet.rowWith("EL")[1], 10 * count, 0.05);
}

/** Calls `act` once, when the run has finished and is about to add its sheet. */
function beforeWriting(book, act) {
  book.faults.beforeBatch = (members) => {
    if (!members.includes("Protection")) return;
    book.faults.beforeBatch = undefined;
    act();
  };
}

/** Collects, in `window.progress`, the values that each progress bar shows, by the words under it. */
function recordProgress() {
  window.progress = {};
  new MutationObserver(() => {
    for (const bar of document.querySelectorAll("[role=progressbar][aria-valuenow]")) {
      (window.progress[bar.parentElement.textContent] ??= new Set()).add(bar.getAttribute("aria-valuenow"));
    }
  }).observe(document.body, { subtree: true, attributeFilter: ["aria-valuenow"] });
}

test("200,000 rows are read and written within the payload limit, with progress", async () => {
  const { page, book } = await openExcel({ sheets: { Notes: [], Tape: tape(200_000) } });
  const pane = drivePane(page);
  await page.evaluate(recordProgress);
  await pane.fill({ "Loan table": "sheet:Tape", Engine: "simulation", Scenarios: "2000" });
  expect(await pane.figures("Tally")).toMatchObject({ "Rows used": ["200,000"], "Total exposure": ["200,000,000"] });

  const report = book.sheet(await pane.run(RUN));
  expectReportOn(200_000, report);
  expect(report.rows.filter((row) => /^Loan \d/.test(row[0])).length).toBeGreaterThanOrEqual(200_000);
  for (const stage of ["Reading the table…", "Writing the sheet…"]) {
    expect(await page.evaluate((stage) => window.progress[stage].size, stage)).toBeGreaterThan(5);
  }
}, 300_000);

test("values that come back null are asked for in smaller pieces", async () => {
  const { book, pane } = await openPane(400, { faults: { nullAbove: 500 } });
  expectReportOn(400, book.sheet(await pane.run(RUN)));
});

test("whole columns can be selected", async () => {
  const { book, pane } = await openPane();
  book.sheet("Loans").set("H900", "a note beside the table");
  book.select("Loans", "A:E");
  await pane.fill({ "Loan table": "selection" });
  expectReportOn(40, book.sheet(await pane.run(RUN)));
});

test("the pane says whether hidden rows were counted", async () => {
  const { book, pane } = await openPane();
  for (const row of [3, 4, 5]) book.sheet("Loans").hiddenRows.add(row);
  expectReportOn(40, book.sheet(await pane.run(RUN)));
  expect(await pane.text(/hidden/).innerText()).toMatch(/^3 .*counted/);
  await pane.unfold("Columns and rows");
  await pane.fill({ "Hidden and filtered rows": "leave-out" });
  expectReportOn(37, book.sheet(await pane.run(RUN)));
});

test("a run while a cell is being edited asks for Enter, and then works", async () => {
  const { book, pane } = await openPane();
  book.faults.editing = true;
  await expect(pane.run(RUN)).rejects.toThrow(/Press Enter or Esc/);
  book.faults.editing = false;
  expectReportOn(40, book.sheet(await pane.run(RUN)));
});

test("a pane that opens while a cell is being edited fills its list afterwards", async () => {
  const { page, book } = await openExcel({ sheets: { Loans: tape(40) }, faults: { editing: true } });
  const pane = drivePane(page);
  await pane.fill({ Engine: "simulation" });
  book.faults.editing = false;
  await pane.fill({ "Loan table": "sheet:Loans" });
  expectReportOn(40, book.sheet(await pane.run(RUN)));
});

test.each([
  ["a cell is being edited", { editing: true }, /Press Enter or Esc/],
  ["the workbook is protected", { protectedWorkbook: true }, /Turn off Protect Workbook/],
  ["Excel fails half-way", { refuse: /Range.NumberFormat/ }, /Excel refused/],
])("if %s when a run ends, its results are kept and can be written again", async (_, faults, message) => {
  const { page, book, pane } = await openPane();
  beforeWriting(book, () => Object.assign(book.faults, faults));
  await expect(pane.run(RUN)).rejects.toThrow(message);
  expect(book.sheetNames).toEqual(["Loans", "Notes"]);
  expect(await pane.figures("Loss")).toHaveProperty("EL");
  await screenshot(page, "pane-write-failed");

  book.faults = {};
  book.deleteSheet("Loans"); // so that the run cannot be repeated
  await pane.button("Write again").click();
  await pane.text(/^Written to the sheet/).waitFor();
  expectReportOn(40, book.sheets[1]);
});

test("a sheet that has the report's name is left alone", async () => {
  const { book, pane } = await openPane();
  const name = await pane.run(RUN);
  book.deleteSheet(name);
  const mine = book.addSheet(name.toUpperCase(), [["mine"]]);
  expect(await pane.run(RUN)).toBe(`${name} 2`);
  expect(mine.rows).toEqual([["mine"]]);
});

test("a source deleted during a run costs neither its report nor a clear word at the next", async () => {
  const { book, pane } = await openPane();
  beforeWriting(book, () => book.deleteSheet("Loans"));
  const report = await pane.run(RUN);
  expectReportOn(40, book.sheet(report));
  await expect(pane.run(RUN)).rejects.toThrow(/"Loans" is no longer in the workbook/);
  expect(book.sheetNames).toEqual(["Notes", report]);
});

test("chart styling that throws leaves the figures, the charts and a warning", async () => {
  const { book, pane } = await openPane(40, { faults: { refuse: /ScaleType|SetSolidColor/ } });
  const report = book.sheet(await pane.run(RUN));
  expectReportOn(40, report);
  expect(report.charts).toHaveLength(2);
  expect(await pane.text(/^Written/).innerText()).toMatch(/would not set the logarithmic scale/);
});

describe("with no Worker", () => {
  test("a run gives the same figures", async () => {
    const figures = [];
    for (const workers of [true, false]) {
      const { book, pane } = await openPane(40, { workers });
      const report = book.sheet(await pane.run(RUN));
      figures.push(["EL", "VaR 99.9%", "ES 99.9%"].map((name) => report.rowWith(name)));
    }
    expect(figures[1]).toEqual(figures[0]);
  });

  test("a long run can still be cancelled", async () => {
    const { book, pane } = await openPane(5000, { workers: false });
    await pane.fill({ Scenarios: "5,000,000" });
    await pane.button(RUN).click();
    await pane.text(/^Drawing scenarios/).waitFor();
    await pane.button("Cancel").click();
    await pane.text(/^Cancelled/).waitFor();
    expect(book.sheetNames).toEqual(["Loans", "Notes"]);
  });
});
