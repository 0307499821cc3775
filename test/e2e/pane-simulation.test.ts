import { expectClose } from "../support/close";
import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";
import { openWorkbench } from "./support/workbench";

const HEADER = ["id", "ead", "pd", "lgd", "rho", "sector"];
const loans = (count) =>
  Array.from({ length: count }, (_, i) => [`L${i}`, 1000 * (1 + (i % 4)), 0.02, 0.5, 0.2, "ABC"[i % 3]]);
const EL_OF_40_LOANS = 100_000 * 0.02 * 0.5;

async function openPane(sheets, options = {}) {
  const { page, book } = await openExcel({ sheets, width: 320, ...options });
  return { page, book, pane: drivePane(page) };
}

const expectEl = ([, value], exact) => expectClose(value, exact, 1e-9);

test("a newcomer in Excel has a report with its charts after two clicks", async () => {
  const { page, book, pane } = await openPane({ Sheet1: [] });
  await pane.button("Insert sample portfolio").click({ trial: true });
  await pane.expectAccessible();
  await screenshot(page, "pane-start");
  await pane.button("Insert sample portfolio").click();
  expect((await pane.figures("Tally"))["Rows used"]).toEqual(["250"]);
  await screenshot(page, "pane-ready");

  const report = book.sheet(await pane.run("Run model"));
  const sample = book.sheet("Sample portfolio").cells("B5:D254");
  expectEl(
    report.rowWith("EL"),
    sample.reduce((total, [exposure, pd, lgd]) => total + exposure * pd * lgd, 0),
  );
  expect(report.rowWith("Total")[4]).toBeCloseTo(report.rowWith("ES 99.9%")[1], 2);
  expect(report.charts.map(({ series }) => series.length)).toEqual([5, 1]);
  expect(report.rowWith("Fingerprint of inputs")[1]).toMatch(/^[0-9a-f]+$/);
  expect(Object.keys(await pane.figures("Loss"))).toEqual([
    "EL",
    "SD",
    "VaR 99%",
    "ES 99%",
    "VaR 99.9%",
    "ES 99.9%",
    "Capital",
  ]);
  await pane.text(/Automatic chose the exact engine/).waitFor();
  await pane.button("Check against the simulation").click();
  await pane.text(/The simulation agrees with the exact engine/).waitFor();
  expect((await pane.figures("Check"))["ES 99.9%"][0]).toBe((await pane.figures("Loss"))["ES 99.9%"][0]);
  await pane.expectAccessible();
  await screenshot(page, "pane-results");
});

test("in the workbench a run on the sample ends in a report sheet with its charts", async () => {
  const workbench = await openWorkbench();
  const pane = drivePane(workbench.pane);
  const sheet = await pane.run("Run model");
  expect(await workbench.activeSheet()).toBe(sheet);
  await workbench.charts.nth(1).waitFor();
  const { cells } = await workbench.grid(sheet);
  const figure = (name) => cells.find(([first]) => first === name)[1];
  expect(figure("ES 99.9%")).toBeGreaterThan(figure("VaR 99.9%"));
  await pane.expectAccessible();
  await screenshot(workbench.page, "workbench-simulation");
});

test("a bad cell is named with its cause, and nothing is written until the user settles it", async () => {
  const rows = loans(41);
  rows[40][2] = "n/a";
  const { page, book, pane } = await openPane({ Loans: [HEADER, ...rows] });
  await expect(pane.run("Run model")).rejects.toThrow(/C42: .*"n\/a"/);
  expect(book.sheetNames).toEqual(["Loans"]);
  await pane.expectAccessible();
  await screenshot(page, "pane-bad-cell");

  await page.getByRole("button", { name: /^Leave/ }).click();
  await pane.text(/^Left out/).waitFor();
  const report = book.sheet(await pane.run("Run model"));
  expectEl(report.rowWith("EL"), EL_OF_40_LOANS);
  expect(report.rowWith("Rows left out")[1]).toBe(1);
});

test("names that look like formulas, numbers or dates reach the report as that text", async () => {
  const names = ["=A1", "-B", "007", "1-2"];
  const { book, pane } = await openPane({ Loans: [HEADER, ...names.map((name) => [name, 100, 0.1, 0.5, 0.2, name])] });
  const report = book.sheet(await pane.run("Run model"));
  // As a segment in three tables, as a borrower and as a loan.
  for (const name of names) expect(report.rows.filter((row) => row?.[0] === name)).toHaveLength(5);
});

test("each run reads the cells afresh, and a selection stays where it was made", async () => {
  const { book, pane } = await openPane({ Loans: [HEADER, ...loans(60)] });
  book.select("Loans", "A1:F41");
  await pane.fill({ "Loan table": "selection" });
  await pane.text("40").waitFor();
  expectEl(book.sheet(await pane.run("Run model")).rowWith("EL"), EL_OF_40_LOANS);
  book.sheet("Loans").set("B2", 51_000);
  expectEl(book.sheet(await pane.run("Run model")).rowWith("EL"), 1.5 * EL_OF_40_LOANS);
});

test("Cancel stops a long run and writes nothing, and the next run works", async () => {
  const { book, pane } = await openPane({ Loans: [HEADER, ...loans(20_000)] });
  await pane.fill({ Engine: "simulation", Scenarios: "5,000,000" });
  await pane.button("Run simulation").click();
  await pane.text(/^Drawing scenarios/).waitFor();
  await pane.button("Cancel").click();
  await pane.text(/^Cancelled/).waitFor();
  expect(book.sheetNames).toEqual(["Loans"]);
  await pane.fill({ Scenarios: "1000" });
  expect(await pane.run("Run simulation")).toBe("Loans capital");
});

test("a setting out of range is named", async () => {
  const { pane } = await openPane({ Loans: [HEADER, ...loans(40)] });
  await pane.fill({ "Confidence levels": "99.9" });
  await expect(pane.run("Run model")).rejects.toThrow(/Confidence levels is 99.9.*Did you mean 99.9%/);
});

test("an impossible correlation matrix is refused, and the nearest valid one is offered", async () => {
  const matrix = [
    [null, "A", "B", "C"],
    ["A", 1, 1, 0],
    ["B", 1, 1, 1],
    ["C", 0, 1, 1],
  ];
  const { book, pane } = await openPane({ Loans: [HEADER, ...loans(40)], Matrix: matrix });
  await pane.unfold("More settings", "Risk index and factors");
  await pane.fill({ "Correlation matrix": "sheet:Matrix" });
  await expect(pane.run("Run model")).rejects.toThrow(/not positive semi-definite/);
  await pane.button("Use the nearest valid matrix").click();
  await pane.text(/^The next run will use/).waitFor();

  // The example of Higham (2002), section 4.
  const [, , near, far] = book.sheet("Nearest correlations").rows.find((row) => row?.[0] === "A");
  expect([near, far].map((value) => value.toFixed(4))).toEqual(["0.7607", "0.1573"]);
  expectEl(book.sheet(await pane.run("Run model")).rowWith("EL"), EL_OF_40_LOANS);
});

test("countries, contagion, a t index, a random LGD and a horizon are all within reach", async () => {
  const { page, book, pane } = await openPane(
    {
      Loans: [[...HEADER, "country"], ...loans(40).map((row) => [...row, "Far"])],
      Countries: [
        ["country", "pd"],
        ["Far", 0.1],
      ],
      Links: [
        ["from", "to", "probability"],
        ["L0", "L1", 0],
      ],
    },
    { background: "#262626" },
  );
  await pane.unfold("More settings", "Risk index", "Random LGD", "Countries", "Migration", "Sampling", "Capital");
  await pane.fill({
    Dependence: "t",
    "Degrees of freedom": "5",
    "Volatility of the LGD factor": "10%",
    "Country PDs": "sheet:Countries",
    "Contagion links": "sheet:Links",
    "First-loss piece": "0",
    "Contributions by": "Country; sector",
  });
  await pane.expectAccessible();
  await screenshot(page, "pane-settings-dark");
  const report = book.sheet(await pane.run("Run model"));
  await pane.text(/Automatic chose the simulation/).waitFor();
  const el = 100_000 * 0.5 * (1 - 0.98 * 0.9);
  // With contagion there is no formula, so both come from the scenarios.
  for (const name of ["EL", "EL above first loss"]) {
    const [, value, low, high] = report.rows.find((row) => row?.[0] === name);
    expectClose(value, el, 0, high - low);
    expect(high - low).toBeLessThan(0.1 * el);
  }
  expect(report.rowWith("Degrees of freedom")[1]).toBe("5");
  expect(report.rowWith("Far")[1]).toBe(100_000);
});
