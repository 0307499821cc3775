import { call } from "../../functions/call";
import { stressReport } from "../../reports/analysis/stress-report";
import { readRecord } from "../../reports/run/record";
import { stressJson } from "../../src/analysis/json";
import { readScenarios } from "../../src/analysis/stress/read-tables";
import { searchSeverity } from "../../src/analysis/stress/reverse";
import { stressTest } from "../../src/analysis/stress/stress-test";
import { sum } from "../../src/numerics/sums";
import { runJson } from "../../src/runs/json";
import { jobContext } from "../../workers/context";
import { bookOf, BY_ENGINE, loansOf, POOLS } from "../support/books";
import { column, expectClose } from "../support/close";
import { gridOf, runOf } from "../support/runs";

const scenario = (name, change, value, scope = {}) => ({ name, changes: [{ change, value, ...scope }] });
const stress = (input, scenarios, more = {}) => stressTest(input, { scenarios, ...more }, jobContext());
const LOANS = loansOf();
const SCENARIOS = [
  scenario("Nothing", "pd times", 1),
  scenario("=Larger", "exposure times", 1.1),
  scenario("Oil", "pd times", 3, { segment: "Oil" }),
  scenario("No north", "exposure times", 0, { column: "desk", segment: "North" }),
  scenario("All gone", "exposure times", 0),
];

describe.each(Object.entries(BY_ENGINE))("by %s", (engine, chosen) => {
  const settings = { ...chosen, contributions: true, groupBy: ["desk"] };
  let result;
  beforeAll(async () => (result = await stress(bookOf(LOANS, settings), SCENARIOS)));

  test("the base is the run's own, to the digit, and a change of nothing changes nothing", async () => {
    const own = runJson(await runOf(bookOf(LOANS, settings)));
    const { base, scenarios } = stressJson(result);
    expect(base).toMatchObject({ ...own, seconds: expect.any(Number) });
    expect(runJson(await runOf(bookOf(LOANS, chosen))).capital).toEqual(base.capital);
    expect([scenarios[0].capital.value, scenarios[0].fromBase.capital.value]).toEqual([own.capital.value, 0]);
    expect(scenarios.map((one) => one.engine)).toEqual(SCENARIOS.map(() => engine));
  });

  test("every figure grows with the exposures, in total and by segment, with no sampling error", () => {
    const { base, scenarios } = result;
    const tolerance = engine === "creditrisk-plus" ? 2e-3 : engine === "simulation" ? 1e-9 : 1e-4;
    for (const [figure, value] of Object.entries(base.total)) {
      expectClose(scenarios[1].total[figure], 1.1 * value, tolerance);
      expectClose(scenarios[1].segments[0][figure][0], 1.1 * base.segments[0][figure][0], 10 * tolerance);
    }
  });

  test("a scenario is the run of a tape that was stressed by hand", async () => {
    const tapes = [
      LOANS.map((loan) => (loan.sector === "Oil" ? { ...loan, pd: 3 * loan.pd } : loan)),
      LOANS.filter(({ desk }) => desk !== "North"),
    ];
    for (const [i, loans] of tapes.entries()) {
      const [own, stressed] = [runJson(await runOf(bookOf(loans, chosen))), stressJson(result).scenarios[2 + i]];
      expect(stressed.exposure).toBe(own.exposure);
      expectClose(stressed.exactEl, own.exactEl, 1e-12);
      expectClose(stressed.capital.value, own.capital.value, engine === "simulation" ? 0.05 : 1e-9);
    }
    expect(Object.values(result.scenarios[4].total)).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test("the segments add up", () => {
    for (const { total, segments } of [result.base, ...result.scenarios]) {
      for (const figure of Object.keys(total)) expectClose(sum(segments[0][figure]), total[figure], 1e-7, 1e-9);
    }
    expect(result.scenarios[3].segments[0].capital[0]).toBe(0);
  });

  test("the report holds the scenarios and the settings that repeat it", () => {
    const grid = gridOf(stressReport(result));
    expect(readScenarios(grid)).toEqual(SCENARIOS);
    expect(readRecord(grid).settings).toMatchObject(chosen);
  });
});

test("if the exact engine cannot take one scenario, Automatic simulates the whole job and says so", async () => {
  const scenarios = [SCENARIOS[2], scenario("As one", "rho times", 4, { segment: "Homes" })];
  const { base, scenarios: results } = stressJson(await stress(bookOf(LOANS, { scenarios: 1024 }), scenarios));
  expect([base, ...results].map(({ engine }) => engine)).toEqual(Array(3).fill("simulation"));
  expect(base.warnings[0]).toMatch(/^Every figure here is simulated/);
});

test("a multiple that lowers the PDs gets a warning, as +20% in a cell would", async () => {
  const given = [scenario("Typed", "pd times", 0.2), scenario("Meant", "pd times", 1.2)];
  const { scenarios } = await stress(bookOf(LOANS.slice(0, 3), BY_ENGINE.exact), given);
  expect(scenarios.map(({ warnings }) => warnings)).toEqual([[expect.stringMatching(/lowers the risk/)], []]);
});

test("RWA is that of the worksheet function, by each loan's class, maturity and sales", async () => {
  const loans = [
    { id: "a", exposure: 100, pd: 0.01, lgd: 0.4, "asset class": "Residential", maturity: 20, sales: null },
    { id: "b", exposure: 300, pd: 0.02, lgd: 0.5, "asset class": "Corporate", maturity: 4, sales: 20 },
  ];
  const { scenarios } = await stress(bookOf(loans, BY_ENGINE["creditrisk-plus"]), [scenario("S", "pd times", 2)]);
  const weights = [await call("IRB.RW", 0.02, 0.4, "mortgage"), await call("IRB.RW", 0.04, 0.5, "corporate", 4, 20)];
  expectClose(scenarios[0].total.rwa, 100 * weights[0] + 300 * weights[1], 1e-12);
});

const closedForm = (name, pools) =>
  call(name, 0.99, ...["exposure", "pd", "lgd", "rho"].map((field) => column(pools.map((pool) => pool[field]))));

describe.each(Object.entries(BY_ENGINE).filter(([engine]) => engine !== "creditrisk-plus"))(
  "pools by %s",
  (_, chosen) => {
    const input = () => bookOf(POOLS, { ...chosen, confidence: [0.99], contributions: true });

    test("the one factor's mean in the tail is that of the normal law's worst 1%", async () => {
      const { base } = await stress(input(), [SCENARIOS[0]]);
      expectClose(base.tailFactors[0].mean, -2.665214, 0.005);
    });

    test("a reverse stress finds the severity at which the closed form has the target", async () => {
      const amount = await closedForm(
        "HETERO.ES",
        POOLS.map((pool) => ({ ...pool, pd: pool.pd * 1.5 ** 2.6 })),
      );
      const { reverse } = await stress(input(), [scenario("S", "pd times", 1.5)], {
        reverse: { figure: "es", amount },
      });
      expect(reverse[0].reached).toBe(true);
      expectClose(reverse[0].severity, 2.6, 0.01);
      expectClose(reverse[0].total.es, amount, 0.003);
    });
  },
);

describe("the search for a severity", () => {
  const search = (figureAt, amount) => searchSeverity(async (severity) => figureAt(severity), amount, 0);
  const hump = (severity) => 10 + 90 * Math.exp(-((severity - 6) ** 2));

  test("finds the first crossing, also of a peak that the doubling steps over", async () => {
    expectClose((await search((severity) => 5 + severity, 5.25)).severity, 0.25, 1e-3);
    expectClose((await search(hump, 55)).severity, 6 - Math.sqrt(Math.LN2), 1e-4);
  });

  test("says when the target is out of reach, or reached already", async () => {
    expect(await search(hump, 101)).toEqual({ severity: 6, reached: false });
    expect(await search((severity) => 1 / (1 + severity), 2)).toEqual({ severity: 0, reached: false });
    expect(await search(hump, 9)).toEqual({ severity: 0, reached: true });
  });

  test("ends above a jump", async () => {
    const { severity } = await search((at) => (at < 1.3 ? 1 : 3), 2);
    expect(severity).toBeGreaterThanOrEqual(1.3);
    expect(severity).toBeLessThan(1.301);
  });
});
