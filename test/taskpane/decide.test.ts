import { cockpitReport, inShownOrder } from "../../reports/analysis/cockpit-report";
import { findings } from "../../reports/analysis/findings";
import { capitalFinding, verdict } from "../../reports/analysis/optimiser-findings";
import { optimiserReport } from "../../reports/analysis/optimiser-report";
import { contentsOf } from "../../reports/report";
import { closedFormAllocation } from "../../src/analysis/closed-form-allocation";
import { cockpit } from "../../src/analysis/cockpit";
import { optimise } from "../../src/analysis/optimise";
import { optimisedCapital } from "../../src/analysis/optimised-capital";
import { sum } from "../../src/numerics/sums";
import { resolveSettings } from "../../src/runs/settings/resolve";
import { nameSetting, storedName } from "../../taskpane/decide/decide-form";
import { jobContext } from "../../workers/context";
import { startExcel } from "../excel-host/in-node";
import { expectClose } from "../support/close";
import { expectSoundLayout, headlineOf } from "../support/reports";
import { PAPER_LIMITS, PAPER_RATES, paperExample, portfolioOf, SETTINGS } from "../support/decisions";

const inputFor = (portfolio, given = { engine: "simulation", scenarios: 2048 }) => ({
  name: "Loans",
  portfolio,
  reading: { columns: [] },
  settings: resolveSettings({ ...given, confidence: [0.99] }),
});

function cockpitRun(portfolio, given = {}) {
  const settings = { grouping: "segment", limits: PAPER_LIMITS, rates: PAPER_RATES, capitalBasis: "whole", ...given };
  const allocation = closedFormAllocation(portfolio, "var", 0.99);
  return {
    cockpit: inShownOrder(cockpit(portfolio, allocation, settings)),
    allocation,
    settings,
    source: inputFor(portfolio),
  };
}

const findingsOf = (...args) => findings(cockpitRun(...args).cockpit, PAPER_RATES).map(({ text }) => text);
const titles = ({ charts }) => charts.map(({ title }) => title);
const fortyRows = () =>
  portfolioOf(
    ["id", "exposure", "pd", "lgd", "rho"],
    ...Array.from({ length: 40 }, (_, i) => [`L${i + 1}`, i + 1, 0.02, 0.5, 0.2]),
  );

async function expectWritable(report) {
  const { book, workbook } = await startExcel({ sheets: { Sheet1: [] } });
  const { sheet, warnings } = await workbook.writeReport(report);
  expect(warnings).toEqual([]);
  expect(book.sheet(sheet).charts).toHaveLength(report.charts.length);
  expect(
    report.blocks.flatMap(({ cells }) => cells.flat()).filter((cell) => /NaN|Infinity|∞|undefined/.test(cell)),
  ).toEqual([]);
}

describe("the cockpit", () => {
  test("advises growth in the segments that the paper names, by what is left of their limits", () => {
    expect(findingsOf(paperExample()).at(-1)).toBe(
      "Room to grow, above the hurdle and within the limits: Segment 2 (by 15.00), Segment 3 (by 8.00), Segment 4 (by 3.00), Segment 6 (by 2.00), Segment 7 (by 9.00).",
    );
  });

  test("tells no limits from limits that are kept, and from limits that leave no room", () => {
    expect(findingsOf(paperExample(), { limits: {} })[0]).toBe("No limits are set.");
    expect(findingsOf(paperExample(), { limits: { exposure: 28 } })[0]).toBe("No segment is over a limit.");
    const tight = findingsOf(paperExample(), { limits: { exposure: 0 } });
    expect([tight[0], tight.at(-1)]).toEqual([
      expect.stringMatching(/ and 5 more\.$/),
      expect.stringMatching(/^No room/),
    ]);
  });

  test("marks what is over a limit or below the hurdle, and nothing else", () => {
    const report = cockpitReport(cockpitRun(paperExample()), []);
    const red = (title) => {
      const { series, y } = report.charts.find((chart) => chart.title === title);
      return [y.title, series.at(-1).pointColors.flatMap((color, k) => (color === "limit" ? [k + 1] : []))];
    };
    expect(red("Exposure")).toEqual(["Red: over the limit of 20.0", [1, 5]]);
    expect(red("RAROC")).toEqual(["Red: below the hurdle of 16.5% (25% less 8.5%)", [8, 9, 10]]);
    const marked = report.blocks.filter(({ style, column }) => style === "breach" && column === 0);
    expect(new Set(marked.flatMap(({ cells }) => cells.map(([text]) => text.split(":")[0])))).toEqual(
      new Set([
        ...[1, 5, 8, 10].map((k) => `Segment ${k}`),
        ...["exposure", "concentration", "risk", "risk per unit"].map((kind) => `Over the limit on ${kind}`),
      ]),
    );
    expect(report.blocks.filter(({ style }) => style === "warning")).toEqual([]);
  });

  test("explains why a target of 12% is a hurdle of 9%", () => {
    const rates = { fundingRate: 0.03, equityYield: 0.03, targetRoe: 0.12 };
    expect(findings(cockpitRun(paperExample(), { rates }).cockpit, rates).map(({ text }) => text)).toContain(
      "The hurdle for RAROC is 9%: the target return on equity of 12%, less the 3% that equity earns free of risk.",
    );
  });

  test("charts the figures that its titles name", async () => {
    const report = cockpitReport(cockpitRun(paperExample()), []);
    const eighth = (area) => Number(contentsOf(report, area)[7].toFixed(4));
    const drawn = report.charts.map(({ title, series }) => [title, series.map(({ y }) => eighth(y))]);
    expect(Object.fromEntries(drawn)).toEqual({
      "Shares of exposure and risk": [0.1301, 0.3562],
      "Quadrants of exposure and risk": [0.2826],
      Exposure: [19],
      "Contribution to VaR 99%": [5.3695],
      RAROC: [0.02],
      "Return against risk": [0.0056],
    });
    await expectWritable(report);
  });

  test("of many rows without rates or limits charts the largest risks and lists all", async () => {
    const report = cockpitReport(cockpitRun(fortyRows(), { grouping: undefined, limits: {} }), []);
    expect(titles(report)).toEqual(Array(4).fill(expect.stringMatching(/the 12 largest risks/)));
    const { x } = report.charts[0].series[0];
    expect(contentsOf(report, x)).toEqual(Array.from({ length: 12 }, (_, i) => `L${40 - i}`));
    expect(contentsOf(report, { ...x, rows: 41 }).slice(-2)).toEqual(["L1", "Portfolio"]);
    await expectWritable(report);
  });
});

describe("the optimiser's report", () => {
  async function optimised(portfolio, mandate, grouping?) {
    const request = {
      grouping,
      confidence: 0.99,
      rates: PAPER_RATES,
      mandate: { least: 0, most: 3, limits: {}, ...mandate },
    };
    const result = await optimise(portfolio, { ...SETTINGS, scenarios: 2048 }, request, jobContext());
    return { result, request, capital: await optimisedCapital(inputFor(portfolio), grouping, result, jobContext()) };
  }

  test("says so when the constraints force ES up", async () => {
    const { result, request, capital } = await optimised(paperExample(), { minReturn: 0.025, most: 20 }, "segment");
    expect(verdict(result, request)).toEqual([
      expect.stringMatching(/ES 99% rises by/),
      expect.stringMatching(/does not meet the constraints/),
      expect.stringMatching(/goes from 0.742% to 2.500%/),
    ]);
    await expectWritable(optimiserReport({ result, request, capital }, []));
  });

  test("marks the present and the optimised portfolio on the frontier, and gives the capital of each", async () => {
    const run = await optimised(paperExample(), {}, "segment");
    const report = optimiserReport(run, []);
    const { before, after } = run.result;
    const marks = report.charts[0].series
      .slice(1)
      .map(({ labels, x }) => [labels, x].flatMap((area) => contentsOf(report, area)));
    expect(marks).toEqual([
      ["Present", before.es],
      ["Optimised", after.es],
    ]);
    // Pools of a thousand loans come close to the closed form.
    const closedForm = (exposure) => sum(closedFormAllocation({ ...paperExample(), exposure }, "es", 0.99).capital);
    expectClose(headlineOf(report)["Economic capital"][0], closedForm(before.exposure), 0.03);
    expectClose(headlineOf(report)["When optimised"][0], closedForm(after.exposure), 0.03);
    expect(run.capital.after.capital).toBeLessThan(0.9 * run.capital.before.capital);
    expectSoundLayout(report);

    // The optimum drops some segments, whose rows then reach the engine with no exposure.
    expect(after.exposure).toContain(0);
    const exact = await optimisedCapital(
      inputFor(paperExample(), { engine: "exact" }),
      "segment",
      run.result,
      jobContext(),
    );
    expectClose(exact.after.capital, closedForm(after.exposure), 0.03);
  });

  test("claims no gain where nothing may move, and has no frontier without rates", async () => {
    const { result, request, capital } = await optimised(fortyRows(), { least: 1, most: 1 });
    expect(verdict(result, request)).toEqual(["On fresh scenarios ES 99% shows no clear change."]);
    expect(capitalFinding(capital)).toEqual(["Economic capital stays as it is."]);
    const report = optimiserReport({ result, request, capital }, []);
    expect(titles(report)).not.toContain("Efficient frontier");
    await expectWritable(report);
  });
});

test("a name that has left the portfolio reads as the option that the list then shows", () => {
  const { read, options } = nameSetting("Segment", ["7", "none", "3"], { label: "All", first: false });
  expect(Object.values(options)).toEqual(["7", "none", "3", "All"]);
  expect([storedName("none"), "none", storedName("gone")].map(read)).toEqual(["none", undefined, "7"]);
});
