import { call } from "../../functions/call";
import { column, expectClose } from "../support/close";
import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";
import { openWorkbench } from "./support/workbench";

const HEADER = ["id", "ead", "pd", "lgd", "sector"];
const LOANS = Array.from({ length: 40 }, (_, i) => [
  `L${i}`,
  1000 * (1 + (i % 4)),
  i < 37 ? 0.02 : 1,
  0.5,
  "ABC"[i % 3],
]);
const VOLATILITIES = [
  ["A", 0.5],
  ["B", 1],
  ["C", 1.5],
];

async function openEngine(engine, sheets) {
  const { page, book } = await openExcel({ sheets, width: 320 });
  const pane = drivePane(page);
  await pane.fill({ Engine: engine });
  return { page, book, pane };
}

test("in Excel, CreditRisk+ needs no rho and reports what the worksheet functions give", async () => {
  const { page, book, pane } = await openEngine("creditrisk-plus", {
    Loans: [HEADER, ...LOANS],
    Volatility: [["sector", "volatility"], ...VOLATILITIES],
  });
  await pane.unfold("More settings", "Risk index and factors", "Random LGD", "Allocation and loss unit");
  await pane.fill({
    "Volatility by sector": "sheet:Volatility",
    "Volatility of the LGD factor": "30%",
    Allocation: "two-stage",
  });
  await pane.expectAccessible();
  await screenshot(page, "creditrisk-plus-form");
  const report = book.sheet(await pane.run("Run CreditRisk+"));

  const cells = [1, 2, 3, 4].map((k) => column(LOANS.map((loan) => loan[k])));
  const options = [
    ["lgd_sd", 0.3],
    ["allocation", "two-stage"],
  ];
  const formula = (name) => call(name, 0.999, ...cells, VOLATILITIES, null, options);
  const contributions = (await formula("CRPLUS.CONTRIB")).flat();
  expectClose(report.rowWith("VaR 99.9%")[1], await formula("CRPLUS.VAR"), 1e-9);
  expectClose(report.rowWith("Defaulted")[4], contributions[37] + contributions[38] + contributions[39], 1e-9);
  const loan = report.rows.findLast((row) => row?.[0] === "L3");
  expectClose(loan[5] - loan[2], contributions[3], 1e-9);
  expect(report.charts).toHaveLength(2);
  expect(Object.keys(await pane.figures("Loss"))).toEqual([
    "EL",
    "SD",
    "VaR 99%",
    "ES 99%",
    "VaR 99.9%",
    "ES 99.9%",
    "Capital",
  ]);
  await pane.expectAccessible();
  await screenshot(page, "creditrisk-plus-results");
});

test("in Excel, a VaR above the exposure gets a warning, and too fine a loss unit a refusal", async () => {
  const { book, pane } = await openEngine("creditrisk-plus", {
    Loans: [HEADER, ["A", 100.001, 0.3, 1, "X"], ["B", 200, 0.3, 1, "X"]],
  });
  expect(book.sheet(await pane.run("Run CreditRisk+")).cell("A3")).toMatch(/VaR at 99% exceeds the total exposure/);
  await pane.unfold("More settings", "Allocation and loss unit");
  await pane.fill({ "Loss unit": "0.0001" });
  await expect(pane.run("Run CreditRisk+")).rejects.toThrow(/loss_unit is 0.0001, which would need more than/);
});

test("in Excel, the comparison fits the SD, or says that no volatility does", async () => {
  const withRho = (rho) => [[...HEADER, "rho"], ...LOANS.map((loan) => [...loan, rho])];
  const { page, book, pane } = await openEngine("comparison", { Loans: withRho(0.3), Unrelated: withRho(0) });
  const report = book.sheet(await pane.run("Compare models"));
  for (const name of ["EL", "SD"]) expectClose(report.rowWith(name)[4], report.rowWith(name)[1], 1e-9);
  expectClose(report.rowWith("Total")[3], report.rowWith("ES 99.9%")[1], 1e-9);
  expectClose(report.rowWith("Total")[5], report.rowWith("ES 99.9%")[4], 1e-9);
  expect(report.charts.map(({ series }) => series.length)).toEqual([2, 2]);
  await pane.expectAccessible();
  await screenshot(page, "comparison-results");

  await pane.fill({ "Loan table": "sheet:Unrelated" });
  await expect(pane.run("Compare models")).rejects.toThrow(/No sector volatility gives CreditRisk\+/);
});

test.each([
  ["creditrisk-plus", "Run CreditRisk+"],
  ["comparison", "Compare models"],
])("in the workbench, the engine %s writes a report on the sample with its charts", async (engine, action) => {
  const workbench = await openWorkbench();
  const pane = drivePane(workbench.pane);
  await pane.fill({ Engine: engine });
  const { cells } = await workbench.grid(await pane.run(action));
  await workbench.charts.nth(1).waitFor();
  const figure = (name) => cells.find(([first]) => first === name)[1];
  expect(figure("ES 99.9%")).toBeGreaterThan(figure("VaR 99.9%"));
  await screenshot(workbench.page, `workbench-${engine}`);
});
