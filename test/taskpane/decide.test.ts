import { cockpitReport, inShownOrder } from "../../reports/analysis/cockpit-report";
import { findings } from "../../reports/analysis/findings";
import { optimiserReport, verdict } from "../../reports/analysis/optimiser-report";
import { describeProposal } from "../../reports/analysis/what-if-report";
import { contentsOf } from "../../reports/report";
import { closedFormAllocation } from "../../src/analysis/closed-form-allocation";
import { cockpit } from "../../src/analysis/cockpit";
import { optimise } from "../../src/analysis/optimise";
import { nameSetting, storedName } from "../../taskpane/decide/decide-form";
import { jobContext } from "../../workers/context";
import { startExcel } from "../excel-host/in-node";
import { PAPER_LIMITS, PAPER_RATES, paperExample, portfolioOf, SETTINGS } from "../support/decisions";

function cockpitRun(portfolio, given = {}) {
  const settings = { grouping: "segment", limits: PAPER_LIMITS, rates: PAPER_RATES, capitalBasis: "whole", ...given };
  const allocation = closedFormAllocation(portfolio, "var", 0.99);
  return { cockpit: inShownOrder(cockpit(portfolio, allocation, settings)), allocation, settings };
}

const findingsOf = (...args) => findings(cockpitRun(...args).cockpit, PAPER_RATES);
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
      "Room to grow, on target and within the limits: Segment 2 (by 15.00), Segment 3 (by 8.00), Segment 4 (by 3.00), Segment 6 (by 2.00), Segment 7 (by 9.00).",
    );
  });

  test("tells no limits from limits that are kept, and from limits that leave no room", () => {
    expect(findingsOf(paperExample(), { limits: {} })[0]).toBe("No limits are set.");
    expect(findingsOf(paperExample(), { limits: { exposure: 28 } })[0]).toBe("No segment is over a limit.");
    const tight = findingsOf(paperExample(), { limits: { exposure: 0 } });
    expect([tight[0], tight.at(-1)]).toEqual([
      expect.stringMatching(/ and 2 more\.$/),
      expect.stringMatching(/^No room/),
    ]);
  });

  test("charts the figures that its titles name", async () => {
    const report = cockpitReport(cockpitRun(paperExample()), []);
    const eighth = (area) => Number(contentsOf(report, area)[7].toFixed(4));
    const drawn = report.charts.map(({ title, series }) => [title, series.map(({ y }) => eighth(y))]);
    expect(Object.fromEntries(drawn)).toEqual({
      "Shares of exposure and risk": [0.1301, 0.3562, 0.25],
      "Quadrants of exposure and risk": [0.2826],
      Exposure: [19, 20],
      "Absolute risk": [5.3695, 4],
      "RAROC and its zones": [0.02, 0.165, 0, -0.085],
      "Return against risk": [0.0056],
    });
    await expectWritable(report);
  });

  test("of many rows without rates or limits charts the largest risks and lists all", async () => {
    const report = cockpitReport(cockpitRun(fortyRows(), { grouping: undefined, limits: {} }), []);
    expect(titles(report)).toEqual(Array(4).fill(expect.stringMatching(/the 25 largest risks/)));
    const { x } = report.charts[0].series[0];
    expect(contentsOf(report, x)).toEqual(Array.from({ length: 25 }, (_, i) => `L${40 - i}`));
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
    return [await optimise(portfolio, { ...SETTINGS, scenarios: 2048 }, request, jobContext()), request];
  }

  test("says so when the constraints force ES up", async () => {
    const [result, request] = await optimised(paperExample(), { minReturn: 0.025, most: 20 }, "segment");
    expect(verdict(result, request)).toEqual([
      expect.stringMatching(/ES 99% rises by/),
      expect.stringMatching(/does not meet the constraints/),
      expect.stringMatching(/goes from 0.742% to 2.500%/),
    ]);
    await expectWritable(optimiserReport(result, request, []));
  });

  test("claims no gain where nothing may move, and has no frontier without rates", async () => {
    const [result, request] = await optimised(fortyRows(), { least: 1, most: 1 });
    expect(verdict(result, request)).toEqual(["On fresh scenarios ES 99% shows no clear change."]);
    const report = optimiserReport(result, request, []);
    expect(titles(report)).not.toContain("Efficient frontier");
    await expectWritable(report);
  });
});

test("a stress is described by the parts that change something", () => {
  const stress = { pd: 1.5, lgd: 1, rho: 1, scope: { grouping: "desk", segment: "North" }, downturn: { size: 2 } };
  expect(describeProposal({ kind: "stress", ...stress })).toBe(
    "Stress: PD × 1.5 in North (by desk); a fall of 2 SD in all factors.",
  );
});

test("a name that has left the portfolio reads as the option that the list then shows", () => {
  const { read, options } = nameSetting("Segment", ["7", "none", "3"], { label: "All", first: false });
  expect(Object.values(options)).toEqual(["7", "none", "3", "All"]);
  expect([storedName("none"), "none", storedName("gone")].map(read)).toEqual(["none", undefined, "7"]);
});
