import loadHighs from "highs";
import { call } from "../../functions/call";
import { optimise } from "../../src/analysis/optimise";
import { LossStatistics } from "../../src/models/monte-carlo/estimators/loss-statistics";
import { segmentScenarios } from "../../src/models/monte-carlo/simulate-segments";
import { BLOCKS } from "../../src/numerics/random/halton";
import { dot, sum } from "../../src/numerics/sums";
import { segmentsOf } from "../../src/portfolio/segments";
import { jobContext } from "../../workers/context";
import { column, expectClose } from "../support/close";
import { PAPER_RATES, paperExample, portfolioOf, SETTINGS } from "../support/decisions";
import { solveFullProgramme } from "../support/full-programme";

const MANDATE = { least: 0.5, most: 1.5, limits: {} };
const SMALL = { ...SETTINGS, scenarios: 2048, confidence: [0.99] };

const run = (mandate = {}, { portfolio = paperExample(), settings = SMALL, context = {}, grouping = "segment" } = {}) =>
  optimise(
    portfolio,
    settings,
    { grouping, confidence: 0.99, rates: PAPER_RATES, mandate: { ...MANDATE, ...mandate } },
    jobContext(context),
  );

describe("the paper's ten segments", () => {
  const portfolio = paperExample();
  const { exposure, pd, lgd, rho, rate } = portfolio;
  const returns = rate.map((earned, k) => earned - (1.0475 / (1 - pd[k]) - 1));
  const drawn = (seed) =>
    segmentScenarios(portfolio, { ...SMALL, seed }, segmentsOf(portfolio, "segment"), jobContext());
  const progress = [];
  let result;
  beforeAll(async () => (result = await run({}, { context: { onProgress: (done) => progress.push(done) } })));

  function riskOn(scenarios, held) {
    const growth = held.map((amount, k) => amount / exposure[k]);
    const losses = scenarios.weights.map((_, s) => dot(growth, scenarios.losses.subarray(10 * s, 10 * s + 10)));
    return new LossStatistics({ ...scenarios, losses, blocks: BLOCKS }).tailRisk(0.99);
  }

  test("keep their total, their return and their bounds", () => {
    const held = result.after.exposure;
    expectClose(sum(held), 146, 1e-12);
    expectClose(dot(returns, held), dot(returns, exposure), 1e-9);
    held.forEach((amount, k) => expectClose(amount / exposure[k], 1, 0, 0.5 + 1e-12));
  });

  test("get the ES of the full programme, which is also the estimator's for the exposures returned", async () => {
    const search = await drawn(1);
    const scenarios = { ...search, losses: search.losses.map((loss, at) => loss / exposure[at % 10]) };
    const [lower, upper] = [0.5, 1.5].map((multiple) => exposure.map((amount) => (multiple * amount) / 146));
    const constraints = { lower, upper, returns, minReturn: dot(returns, exposure) / 146 };
    const full = solveFullProgramme(
      await loadHighs(),
      { scenarios, constraints, confidence: 0.99 },
      { dual_feasibility_tolerance: 1e-10 },
    );
    expectClose(result.after.searchEs, 146 * full.es, 1e-7);
    expectClose(result.after.searchEs, riskOn(search, result.after.exposure).es.value, 1e-12);
  });

  test("have their gain and marginal risks from fresh scenarios", async () => {
    const [fresh, held] = [await drawn(result.freshSeed), result.after.exposure];
    const risk = riskOn(fresh, held);
    expect(result.freshSeed).not.toBe(SMALL.seed);
    expectClose(result.changes.es.after.value, risk.es.value, 1e-12);
    expectClose(result.changes.var.after.value, risk.var.value, 1e-12);
    const without = riskOn(fresh, held.with(7, 0));
    expectClose(result.after.marginal.es[7], risk.es.value - without.es.value, 1e-10);
    expectClose(result.after.marginal.var[7], risk.var.value - without.var.value, 1e-10);
    expectClose(risk.es.value, await call("HETERO.ES", 0.99, ...[held, pd, lgd, rho].map(column)), 0.02);
  });

  test("have a convex frontier that ends at the best return", () => {
    const points = result.frontier.map(({ riskAdjustedReturn, searchEs }) => [riskAdjustedReturn, searchEs]);
    const slopes = points.slice(1).map(([r, es], i) => (es - points[i][1]) / (r - points[i][0]));
    expect(slopes).toHaveLength(8);
    slopes.forEach((slope, i) => expect(slope).toBeGreaterThan((slopes[i - 1] ?? 0) * (1 - 1e-6)));
    // Segments 5 to 7 earn most and grow by half. Segment 4 comes next, and takes what is left once all others halve.
    const best = [12, 2.5, 6, 24.5, 42, 27, 16.5, 9.5, 3.5, 2.5];
    expectClose(points.at(-1)[0], dot(returns, best) / 146, 1e-9);
  });

  test("report progress that never falls", () => {
    expect(progress.length).toBeGreaterThan(3);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  });
});

test("tables of bounds, exposure limits and a new total all hold", async () => {
  const { after } = await run({
    total: 150,
    minReturn: -1,
    leastBySegment: { names: ["segment 10"], values: [6] },
    mostBySegment: { names: ["Segment 2"], values: [4] },
    limits: { exposure: 25 },
  });
  expectClose(sum(after.exposure), 150, 1e-12);
  [
    [0, 25],
    [1, 4],
    [9, 6],
  ].forEach(([k, amount]) => expectClose(after.exposure[k], amount, 1e-9));
});

test("a book without rates gets the least ES, and is told why there is no frontier", async () => {
  const portfolio = { ...paperExample(), rate: undefined };
  const { frontier, warnings, changes } = await run({}, { portfolio });
  expect([frontier, warnings]).toEqual([[], [expect.stringMatching(/no column of interest rates/)]]);
  expect(changes.es.change.high).toBeLessThan(0);
  await expect(run({ minReturn: 0.01 }, { portfolio })).rejects.toThrow(/no minimum return/);
});

test("returns allow for contagion, which has no formula", async () => {
  const portfolio = portfolioOf(
    ["id", "segment", "exposure", "pd", "lgd", "rho", "rate"],
    ["a", "A", 1, 0.1, 1, 0.2, 0.2],
    ["b", "B", 1, 0, 1, 0.2, 0.2],
  );
  const model = { ...SMALL.model, contagion: { links: [{ from: "a", to: "b", probability: 1 }] } };
  const { holdings } = await run({}, { portfolio, settings: { ...SETTINGS, model } });
  expectClose(holdings.returns[1], 0.2 - (1.0475 / 0.9 - 1), 0, 0.005);
});

test.each([
  [{ minReturn: 0.05 }, {}, /minimum return of 5% cannot be met. The best return within the bounds is 1.12\d+%/],
  [{ most: 0.9 }, {}, /upper bounds add up to only 90%/],
  [{ limits: { exposure: 13 } }, {}, /lower bound is above the upper bound for "Segment 5"/],
  [{ mostBySegment: { names: ["Segment 11"], values: [1] } }, {}, /"Segment 11", which no segment matches/],
  [{}, { settings: { ...SMALL, scenarios: 2_000_001 } }, /at most 2,000,000 scenarios/],
  [
    {},
    { portfolio: portfolioOf(["segment", "exposure", "pd", "lgd", "rho"], ["A", 1, 0.1, 1, 0.2]) },
    /from 2 to 200 segments/,
  ],
])("what cannot be done is refused with the reason: %j", (mandate, options, reason) =>
  expect(run(mandate, options)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(reason) }),
);

test("Cancel is heard while the solver is at work", async () => {
  const controller = new AbortController();
  const context = { signal: controller.signal, onProgress: (_, stage) => stage === "Optimising" && controller.abort() };
  await expect(run({}, { context, settings: SETTINGS })).rejects.toThrow("Cancelled");
});
