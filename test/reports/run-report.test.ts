import { cockpitReport } from "../../reports/analysis/cockpit-report";
import { comparisonReport } from "../../reports/analysis/comparison-report";
import { contentsOf } from "../../reports/report";
import { runReport } from "../../reports/run/run-report";
import { cockpit, runAllocation } from "../../src/analysis/cockpit";
import { compareModels } from "../../src/analysis/compare-models";
import { sum } from "../../src/numerics/sums";
import { runJson } from "../../src/runs/json";
import { ENGINES } from "../../src/runs/run";
import { jobContext } from "../../workers/context";
import { expectClose } from "../support/close";
import { PAPER_RATES } from "../support/decisions";
import { expectSoundLayout, headlineOf, tableOf } from "../support/reports";
import { gridOf, inputOf, runOf } from "../support/runs";

const unit = (i) => `Unit ${i % 15} of the corporate and institutional bank, northern region`;
/** Acme's six facilities are each smaller than any other loan, and together larger than all. */
const LOANS = [
  ...Array.from({ length: 150 }, (_, i) => [`L${i}`, null, 1000 + i, 0.02, 0.5, 0.2, "XY"[i % 2], unit(i)]),
  ...Array.from({ length: 6 }, (_, i) => [`A${i}`, "Acme", 900, 0.02, 0.5, 0.2, "X", unit(i)]),
];
const CELLS = [["id", "client", "ead", "pd", "lgd", "rho", "sector", "unit"], ...LOANS];
const EXPOSURE = sum(LOANS.map((loan) => loan[2]));

const run = (given, cells = CELLS) =>
  runOf(
    inputOf(
      {
        engine: "simulation",
        ...(!given.engine && { scenarios: 2048 }),
        contributions: true,
        groupBy: ["unit"],
        ...given,
      },
      { cells },
    ),
  );
const textsOf = (report) =>
  report.blocks.flatMap(({ cells }) => cells.flat()).filter((cell) => typeof cell === "string");

describe.each(Object.keys(ENGINES))("the report of the engine %s", (engine) => {
  const quick = engine === "simulation" ? {} : { engine };
  let result, report;
  beforeAll(async () => {
    result = await run({ ...quick, capital: "var", asOf: "Q3 2026", amountsIn: "EUR" });
    report = runReport(result);
  });

  test("opens with portfolio, date, unit and the figures of the command line", () => {
    const { tail, capital } = runJson(result);
    expect(report.name).toBe("Loans capital");
    expect(gridOf(report).cells[1][0]).toMatch(/^Loans .*As of Q3 2026.*Amounts in EUR$/);
    expect(headlineOf(report)).toEqual({
      Exposure: [EXPOSURE, null],
      "Expected loss": [expect.closeTo(0.01 * EXPOSURE, 8), "EL in one year"],
      "Value at risk": [tail.at(-1).var.value, "VaR at 99.9%"],
      "Expected shortfall": [tail.at(-1).es.value, "ES at 99.9%"],
      "Economic capital": [capital.value, "VaR 99.9% less EL"],
    });
    expectClose(tableOf(report, /^Loss($|,)/)[0].Value, 0.01 * EXPOSURE, 1e-12);
  });

  test("splits all of the capital over the segments, the small ones in one line", () => {
    const lines = tableOf(report, /^Capital by unit$/);
    const total = lines.pop();
    expect([lines.length, lines.at(-1).unit]).toEqual([12, "The other 4"]);
    for (const key of ["Exposure", "Expected loss", "Capital", "Share"])
      expectClose(sum(lines.map((line) => line[key])), total[key], 1e-6);
  });

  test("counts a client's facilities as one borrower", () => {
    const [largest] = tableOf(report, /^The largest borrowers/);
    expect(largest).toMatchObject({ Borrower: "Acme", Exposure: 5400, Loans: 6 });
  });

  test("marks EL, VaR and ES where the headline has them", () => {
    const figures = Object.values(headlineOf(report)).map(([value]) => value);
    const marked = report.charts[0].series.slice(1, 4).map(({ color, x }) => [color, contentsOf(report, x)[0]]);
    expect(marked).toEqual(["el", "var", "es"].map((color, i) => [color, figures[i + 1]]));
  });

  test("has its summary on one page, and does not print the loans", () => {
    expectSoundLayout(report);
    expect(report.page.breaks.length).toBeLessThan(3);
    expect(gridOf(report).cells.findLastIndex(([id]) => id === "A0")).toBeGreaterThan(report.page.area.rows);
  });

  test("has the same capital with and without contributions", async () => {
    const bare = await run({ ...quick, capital: "var", contributions: false, groupBy: undefined });
    expect(headlineOf(runReport(bare))).toEqual(headlineOf(report));
  });

  test("shares its capital with the cockpit, to the digit", () => {
    const settings = { grouping: "unit", limits: {}, rates: PAPER_RATES, capitalBasis: "unexpected" };
    const allocation = runAllocation(result);
    const shown = cockpit(result.portfolio, allocation, settings);
    const other = cockpitReport({ cockpit: shown, allocation, settings, source: result }, []);
    expect(headlineOf(other)["Economic capital"]).toEqual(headlineOf(report)["Economic capital"]);
    expectClose(sum(shown.segments.map(({ capital }) => capital)), shown.total.capital, 1e-6);
    expectSoundLayout(other);
  });
});

test("contributions at a lower level are not passed off as capital", async () => {
  const result = await run({ contributionsAt: 0.99 });
  const report = runReport(result);
  const total = tableOf(report, /^ES 99% less EL by unit$/).at(-1);
  expectClose(total["ES 99% less EL"], result.result.tail[0].es.value - 0.01 * EXPOSURE, 1e-9);
  expect(textsOf(report)).toContainEqual(expect.stringMatching(/which is not the economic capital/));
  expect(() => runAllocation(result)).toThrow(/no contributions at its highest level/);
});

test("a run without contributions still has its capital, and says why its engine ran", async () => {
  const report = runReport({
    ...(await run({ contributions: false, groupBy: undefined })),
    reason: "Contagion needs it.",
  });
  expect(headlineOf(report)["Economic capital"][0]).toBeGreaterThan(0);
  expect(textsOf(report)).toContainEqual(expect.stringMatching(/^Engine: simulation.* Contagion needs it\.$/));
  expect(report.charts).toHaveLength(1);
  expectSoundLayout(report);
});

test("ratings keep the order of their scale", async () => {
  const loans = [
    ["B", 0.05],
    ["AA", 0.001],
    ["BBB", 0.01],
  ].map(([rating, pd], i) => [`L${i}`, 100, pd, 0.5, 0.2, rating]);
  const report = runReport(await run({ groupBy: ["rating"] }, [["id", "ead", "pd", "lgd", "rho", "rating"], ...loans]));
  expect(tableOf(report, /^Capital by rating$/).map(({ rating }) => rating)).toEqual(["AA", "BBB", "B", "Portfolio"]);
});

test("a pool is no borrower", async () => {
  const header = ["id", "ead", "pd", "lgd", "rho", "loans"];
  const [pool, single] = [
    ["Cards", 9000, 0.05, 0.8, 0.1, 500],
    ["Mill", 100, 0.05, 0.5, 0.2, 1],
  ];
  const mixed = runReport(await run({ groupBy: undefined }, [header, pool, single]));
  expect(tableOf(mixed, /^The largest borrowers/).map(({ Borrower }) => Borrower)).toEqual(["Mill", "Together"]);
  expect(runReport(await run({ groupBy: undefined }, [header, pool])).charts).toHaveLength(1);
});

test("the comparison of models gives each model's capital by the run's definition", async () => {
  const input = inputOf({ engine: "simulation", capital: "var", confidence: [0.99] }, { cells: CELLS });
  const settings = { confidence: [0.99], scenarios: 4096, seed: 1, sectorCorrelation: 0.5, sectors: "independent" };
  const comparison = await compareModels(input.portfolio, settings, jobContext());
  const report = comparisonReport(input, comparison, []);
  const less = (valueAtRisk) => [expect.closeTo(valueAtRisk - 0.01 * EXPOSURE, 8), "VaR 99% less EL"];
  expect(headlineOf(report)).toMatchObject({
    "Capital, asset value": less(comparison.simulated.tail[0].var.value),
    "Capital, CreditRisk+": less(comparison.fit.result.tail[0].var),
  });
  expectSoundLayout(report);
});
