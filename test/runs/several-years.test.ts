// PD curves and CreditPortfolioView as a user gives them: from the cells that the worksheet functions spill.
import { cpvForecast, pdMacroFit } from "../../functions/client/macro";
import { pdCurve } from "../../functions/parameters/migration";
import { run } from "../../library";
import { stressedBook } from "../../src/analysis/stress/stressed-book";
import { readNumberTable, readYearlyTable } from "../../src/import/side/number-table";
import { readPdCurves } from "../../src/import/side/pd-curves";
import { expectNear } from "../models/monte-carlo/books";
import { seeded } from "../support/random";
import { inputOf } from "../support/runs";
import { MODEL_EXAMPLES } from "./examples/model";
import { YEARS_EXAMPLES } from "./examples/years";

const grid = (cells) => ({
  top: 0,
  left: 0,
  cells: cells.map((row) => row.map((cell) => (cell === "" ? null : cell))),
});
const lines = (text) => grid(text.split("\n").map((line) => line.split(",")));
const cellsOf = (rows) => rows.map((row) => row.split(","));
const column = (values) => values.map((value) => [value]);
const INLINE = { workers: 1 };
const POOL = cellsOf(["id,ead,pd,lgd,loans,maturity", "P,1,0.02,1,1000000000,5"]);

describe("PD curves", () => {
  test("the spill of PD.CURVE gives a book its PDs, and its loss in run-off", async () => {
    const matrix = [
      ["", "A", "B", "D"],
      ["A", 0.9, 0.08, 0.02],
      ["B", 0.1, 0.8, 0.1],
    ];
    const pdCurves = readPdCurves(grid(pdCurve(matrix, [[2]])));
    const rows = cellsOf(["id,ead,rating,lgd,rho", "X,100,A,1,0.2", "Y,10,B,1,0.2"]);
    const result = await run(rows, { pdCurves, years: 2, book: "run-off", scenarios: 4000 }, INLINE);
    expect(result.exactEl).toBeCloseTo(100 * (0.02 + 0.018 + 0.008) + 10 * (0.1 + 0.002 + 0.08), 10);
    expect(result.byYear.map(({ year }) => year)).toEqual([1, 2]);
  });

  test.each([
    "Rating,1,2\nBBB,0.002,0.005\nB,0.04,0.09",
    "Cumulative default rates 1981-2020 (%),,\n,,\nRating,1Y,2Y\nBBB,0.2,0.5\nB,4,9\nSource: our own,,",
    ",12M,24M\nBBB,0.2%,0.5%\nB,4%,9%",
    "Months,12,24\nBBB,0.2%,0.5%\nB,4%,9%",
    "Year,BBB,B\n1,0.2%,4%\n2,0.5%,9%",
  ])("reads %j", (text) => {
    const near = (pds) => pds.map((pd) => expect.closeTo(pd, 14));
    expect(readPdCurves(lines(text))).toMatchObject({
      rowNames: ["BBB", "B"],
      columnNames: ["1", "2"],
      values: [near([0.002, 0.005]), near([0.04, 0.09])],
    });
  });

  test.each([
    ["Rating,1,2\nB,4%,3%", /C2: The PD is below/],
    ["Rating,1,2\nB,4%,\nC,5%,6%", /C2: PD is blank/],
    ["Rating,1,2\nB,4,9", /unit is in doubt/],
    ["Rating,1,2\nAAA,0.1,0.2", /unit is in doubt/],
    ["Rating,6,12\nB,4%,9%", /months or years/],
    ["PD by quarter,,\nRating,1,2\nB,4%,5%", /may not be years/],
    ["Rating,1,2\nB,4%,5%\nHorizons in months,,", /may not be years/],
    ["Rating,1Y,2Y\nB,0.4,0.9\nAll figures in per cent,,", /unit is in doubt/],
    ["Marginal PDs,,\nRating,1,2\nB,4%,5%", /must have cumulative PDs/],
    ["0.01,0.02\n0.04,0.09", /a name for each rating/],
    ["BBB,0.01,0.02\nB,0.04,0.09", /a name for each rating/],
  ])("refuses %j", (text, message) => expect(() => readPdCurves(lines(text))).toThrow(message));
});

describe("CreditPortfolioView", () => {
  const GDP = [2.1, 0.8, -1.2, -0.5, 1.5, 3, 2.4, 0.1, 1.1, 1.9, 2.2, -2];
  const JOBLESS = [5, 5.5, 7, 7.9, 7.1, 6, 5.2, 5.9, 6.3, 5.8, 5.1, 7.5];
  const DEFAULTS = [100, 210, 290, 380, 150, 90, 140, 200, 190, 110, 120, 420];
  const factors = GDP.map((growth, year) => [growth, JOBLESS[year]]);
  const cells = factors.map((row, year) => [2010 + year, ...row, DEFAULTS[year], 10_000]);
  const macroHistory = readYearlyTable(grid([["Year", "GDP", "Jobless", "Defaults", "Obligors"], ...cells.reverse()]));
  const CPV = { family: "cpv", macroPds: "segment", years: 3, confidence: [0.99], scenarios: 20_000 };

  test("a fitted pool has the yearly and the cumulative PDs of CPV.FORECAST", async () => {
    const forecast = (cumulative) =>
      cpvForecast(column(DEFAULTS), [[10_000]], factors, [[3]], [[0.99]], [[2]], [[cumulative]]);
    const renewing = await run(POOL, { ...CPV, macroHistory }, INLINE);
    forecast(false).forEach(([mean, quantile], year) => {
      expectNear(renewing.byYear[year].inYear.el, mean);
      expectNear(renewing.byYear[year].inYear.tail[0].var, quantile);
    });
    expect(renewing.exactEl).toBeCloseTo(
      forecast(false).reduce((total, [mean]) => total + mean, 0),
      9,
    );
    const runOff = await run(POOL, { ...CPV, macroHistory, book: "run-off" }, INLINE);
    const [mean, quantile] = forecast(true)[2];
    expect(runOff.el.value / mean).toBeCloseTo(1, 2);
    expect(Math.abs(runOff.tail[0].var.value / quantile - 1)).toBeLessThan(0.015);
    expect([...renewing.warnings, ...runOff.warnings]).toEqual([]);
  });

  test("the spill of PD.MACROFIT goes straight in", async () => {
    const fit = pdMacroFit(column(DEFAULTS), [[10_000]], factors, [["logit"]]);
    const macroProcesses = readNumberTable(lines("-3,0\n8,0"));
    const settings = {
      ...CPV,
      years: 1,
      scenarios: 500,
      macroCoefficients: readNumberTable(grid(fit)),
      macroProcesses,
    };
    const result = await run(POOL, settings, INLINE);
    expect(result.exactEl).toBeCloseTo(1 / (1 + Math.exp(-fit[0][0] + 3 * fit[1][0] - 8 * fit[2][0])), 9);
    expect(result.warnings.join()).toMatch(/no row Error SD/);
  });

  const GIVEN = {
    ...CPV,
    sectorCorrelation: 0.6,
    macroCoefficients: readNumberTable(lines(",Y,X\nIntercept,-4,-5\nJobless,0.1,0.3\nGDP,-0.3,0\nError SD,0.2,0.3")),
    macroProcesses: readNumberTable(lines(",Constant,Lag 1,Lag 2,Shock SD\nGDP,1,0.6,-0.2,1.5\nJobless,1.2,0.8,0,0.7")),
    macroCorrelation: readNumberTable(lines(",GDP,Jobless\nGDP,1,-0.5\nJobless,-0.5,1")),
  };
  const CRISIS = readYearlyTable(lines("Jobless,GDP\n7,0\n9,-4"));
  const SECTORS = cellsOf(["id,sector,ead,pd,lgd,loans", "P,X,1,0.02,1,1000000000", "Q,Y,2,0.01,1,1000000000"]);

  test("two sectors that start in a crisis agree with a direct simulation of the equations", async () => {
    const { normal } = seeded(3);
    const logistic = (x) => 1 / (1 + Math.exp(-x));
    const losses = Float64Array.from({ length: 200_000 }, () => {
      let [before, gdp, jobless, loss] = [0, -4, 9, 0];
      for (let year = 0; year < 3; year++) {
        const [shock, error] = [normal(), normal()];
        [before, gdp] = [gdp, 1 + 0.6 * gdp - 0.2 * before + 1.5 * shock];
        jobless = 1.2 + 0.8 * jobless + 0.7 * (-0.5 * shock + Math.sqrt(0.75) * normal());
        loss += logistic(-5 + 0.3 * jobless + 0.3 * error);
        loss += 2 * logistic(-4 + 0.1 * jobless - 0.3 * gdp + 0.2 * (0.6 * error + 0.8 * normal()));
      }
      return loss;
    }).sort();
    const result = await run(SECTORS, { ...GIVEN, macroStart: CRISIS, contributions: true }, INLINE);
    expect(result.exactEl / (losses.reduce((a, b) => a + b) / losses.length)).toBeCloseTo(1, 2);
    expect(Math.abs(result.tail[0].var.value / losses[198_000] - 1)).toBeLessThan(0.012);
    expect(result.warnings).toEqual([]);
  });

  test("a row's own PD is its mean once the crisis has passed", async () => {
    const settings = { ...GIVEN, macroPds: "own", macroStart: CRISIS, scenarios: 500 };
    const el = async (years) => (await run(SECTORS, { ...settings, years }, INLINE)).exactEl;
    expect(await el(1)).toBeGreaterThan(0.08);
    expect((await el(50)) - (await el(49))).toBeCloseTo(0.04, 5);
  });

  test.each([
    [{ macroProcesses: undefined }, /needs a macro history, or a table/],
    [{ macroCoefficients: undefined }, /needs macro coefficients/],
    [{ macroStart: readYearlyTable(lines("GDP,Jobless\n1,5")) }, /last 2 years/],
    [{ macroStart: readYearlyTable(lines("GDP,Oil\n1,5\n1,5")) }, /no entry for "Jobless"/],
    [{ macroProcesses: readNumberTable(lines("GDP,0,1,1\nJobless,0,0.5,1")) }, /never returns to a mean/],
    [{ persistence: 0.5 }, /their own lags/],
    [{ macroCoefficients: readNumberTable(lines("0.02\n-0.004\n0.001")) }, /logit link/],
  ])("refuses %j", (change, message) => expect(run(SECTORS, { ...GIVEN, ...change }, INLINE)).rejects.toThrow(message));

  test("sectors may have numbers for names", () => {
    expect(readNumberTable(lines(",10,20\nIntercept,-4,-5\nGDP,1,2")).columnNames).toEqual(["10", "20"]);
  });

  test("a history with a gap or a hole is refused", () => {
    expect(() => readYearlyTable(lines("Year,GDP\n2001,1\n2003,2"))).toThrow(/2003 comes after 2001/);
    expect(() => readYearlyTable(lines("Year,GDP\n2001,1\n2002,n/a"))).toThrow(/B3/);
    expect(() => readYearlyTable(lines("Date,GDP\n2001 Q1,1\n2001 Q2,2"))).toThrow(/2001 comes after 2001/);
  });
});

test.each([
  [{ years: 0.5 }, "a horizon under a year"],
  [{ pdCurves: YEARS_EXAMPLES.pdCurves[1] }, "PD curves"],
  [{ persistence: 0.5 }, "factors that persist"],
  [{ family: "clayton", parameters: [0.2] }, "the Clayton copula"],
  [{ family: "gumbel", parameters: [2] }, "the Gumbel copula"],
  [{ ...YEARS_EXAMPLES.macroOrder[0], years: 1 }, "macro factors"],
])("the exact engine refuses %j, and Automatic simulates", async (settings, part) => {
  const rows = cellsOf(["id,ead,pd,lgd,rho,rating", "X,100,0.02,1,0.2,A"]);
  await expect(run(rows, { ...settings, engine: "exact" }, INLINE)).rejects.toThrow(`does not cover ${part}`);
  expect((await run(rows, { ...settings, scenarios: 500 }, INLINE)).reason).toContain(part);
});

test.each([
  [{ ...MODEL_EXAMPLES.spreads[0], years: 2 }, "pd times", /stressed transition matrix/],
  [{ ...YEARS_EXAMPLES.macroPds[0], macroPds: "segment" }, "notches down", /starting state/],
  [{ years: 2, pdCurves: readPdCurves(lines(",1,2\nA,0,1%\nB,5%,9%")) }, "pd times", /cannot scale it/],
  [{ family: "clayton", parameters: [0.1] }, "sector correlation", /only one factor/],
])("a stress that the model would not carry through is refused (%#)", (settings, change, message) => {
  expect(() => stressedBook(inputOf(settings), [{ change, value: 1 }])).toThrow(message);
});
