import fc from "fast-check";
import { call } from "../../functions/call";
import { closedFormAllocation } from "../../src/analysis/closed-form-allocation";
import { cockpit } from "../../src/analysis/cockpit";
import { concentration, nameConcentration } from "../../src/analysis/concentration";
import { simulate } from "../../src/models/monte-carlo/simulate";
import { sum } from "../../src/numerics/sums";
import { allocationsOf } from "../../src/runs/run";
import { jobContext } from "../../workers/context";
import { expectClose } from "../support/close";
import { PAPER_LIMITS, PAPER_RATES, paperExample, portfolioOf, SETTINGS } from "../support/decisions";

const PAPER = { grouping: "segment", limits: PAPER_LIMITS, rates: PAPER_RATES, capitalBasis: "whole" };
const ZONES = [...Array(7).fill("above target"), "above stop-loss", "above destruction", "below destruction"];

const closedForm = (portfolio, settings = {}, measure = "var") =>
  cockpit(portfolio, closedFormAllocation(portfolio, measure, 0.99), { ...PAPER, ...settings });
const numbersWhere = (segments, holds) => segments.flatMap((segment, k) => (holds(segment) ? [k + 1] : []));

describe("the example of Wehrspohn (2002), Tables 11 and 12", () => {
  const { segments, total } = closedForm(paperExample());

  test("has the printed shares of exposure and risk", () => {
    expectClose(segments[0].exposureShare, 0.1644, 0, 5e-5);
    expectClose(segments[0].riskShare, 0.006, 0, 5e-5);
    expectClose(segments[7].exposureShare, 0.1301, 0, 5e-5);
    expectClose(segments[7].riskShare, 0.3562, 0, 5e-5);
  });

  test.each(["whole", "unexpected"])("has the paper's zones with %s capital", (capitalBasis) => {
    expect(closedForm(paperExample(), { capitalBasis }).segments.map(({ zone }) => zone)).toEqual(ZONES);
  });

  test("has the paper's breaches and quadrants", () => {
    const over = (kind) => numbersWhere(segments, ({ breaches }) => breaches.includes(kind));
    expect([over("exposure"), over("riskShare"), over("riskPerUnit")]).toEqual([[1, 5], [8], [10]]);
    const within = (name) => numbersWhere(segments, ({ quadrant }) => quadrant === name);
    expect(within("large, high risk")).toEqual([8]);
    expect(within("large, low risk")).toEqual([1, 4, 5, 6]);
    expect(within("small, high risk")).toEqual([7, 9, 10]);
  });

  test("agrees with SciPy on VaR, ES, RAROC and the fair rate", () => {
    expectClose(total.risk, 15.0747643514091, 1e-12);
    expectClose(closedForm(paperExample(), {}, "es").total.risk, 19.15815857037965, 1e-9);
    const raroc = [
      0.58232092, 0.50109039, 0.40596169, 0.29671408, 0.24957506, 0.20467608, 0.17700467, 0.01995106, -0.02573212,
      -0.09623382,
    ];
    const fair = [
      0.04843383, 0.04900444, 0.05009378, 0.0553082, 0.05989743, 0.07472796, 0.11130346, 0.16396816, 0.19088715,
      0.23607033,
    ];
    segments.forEach((segment, k) => {
      expectClose(segment.raroc, raroc[k], 0, 1e-8);
      expectClose(segment.fairRate, fair[k], 0, 1e-8);
    });
    expectClose(closedForm(paperExample(), { capitalBasis: "unexpected" }).segments[6].raroc, 0.21435828, 0, 1e-8);
  });

  test("reads alike from a simulation", async () => {
    const settings = { ...SETTINGS, confidence: [0.99], contributions: { confidence: 0.99, groupBy: [] } };
    const result = await simulate(paperExample(), settings, jobContext());
    const [es, valueAtRisk] = allocationsOf({ engine: "simulation", result, settings: { capital: "es" } }).map((one) =>
      cockpit(paperExample(), one, PAPER),
    );
    expectClose(es.total.risk, result.tail[0].es.value, 1e-12);
    expectClose(valueAtRisk.total.risk, result.tail[0].var.value, 1e-12);
    valueAtRisk.segments.forEach(({ riskShare }, k) => expectClose(riskShare, segments[k].riskShare, 0, 0.003));
    expect(valueAtRisk.segments.map(({ zone }) => zone)).toEqual(ZONES);
  });

  test("reaches a limit, and no more, when a segment grows by its room", () => {
    for (const limits of [{ exposure: 20 }, { risk: 4 }, { riskShare: 0.25 }]) {
      const [[kind, limit]] = Object.entries(limits);
      const { room } = closedForm(paperExample(), { limits }).segments[5];
      const grown = paperExample();
      grown.exposure[5] += room;
      const after = closedForm(grown, { limits }).segments[5];
      expectClose(after[kind], limit, 1e-12);
      expect(after.breaches).toEqual([]);
    }
  });
});

describe("a book of several loans to a segment", () => {
  const HEADERS = ["id", "desk", "exposure", "pd", "lgd", "rho", "rate"];
  const LOANS = [
    ["a", "North", 100, 0.01, 0.4, 0.2, 0.06],
    ["b", "North", 300, 0.04, 0.6, 0.1, 0.09],
    ["c", "South", 50, 0.002, 0.5, 0.15, 0.05],
  ];
  const byDesk = (rows, settings = {}) =>
    closedForm(portfolioOf(HEADERS, ...rows), { grouping: "desk", limits: {}, ...settings });

  test("has the fair rate and RAROC of the worksheet functions, weighted by exposure and by capital", async () => {
    let [fair, earned, held] = [0, 0, 0];
    for (const [, , exposure, pd, lgd, rho, rate] of LOANS.slice(0, 2)) {
      const capital = lgd * (await call("VASICEK.QUANTILE", 0.99, pd, rho));
      fair += exposure * (await call("FAIRRATE", 1, pd, 1 - lgd, 0.0475, capital, 0.25, 0.085));
      earned += exposure * capital * (await call("RAROC", rate, pd, 1 - lgd, 0.0475, capital));
      held += exposure * capital;
    }
    const [north] = byDesk(LOANS).segments;
    expectClose(north.fairRate, fair / 400, 1e-12);
    expectClose(north.raroc, earned / held, 1e-12);
  });

  test("leaves a defaulted loan out of the returns, and says so", () => {
    const { segments, notes } = byDesk([
      ...LOANS,
      ["d", "North", 70, 1, 1, 0.2, 0.1],
      ["e", "Workout", 9, 1, 0.5, 0.2, 0],
    ]);
    const [north] = byDesk(LOANS).segments;
    expectClose(segments[0].risk, north.risk + 70, 1e-12);
    expect([segments[0].raroc, segments[0].fairRate]).toEqual([north.raroc, north.fairRate]);
    expect([segments[2].zone, segments[2].fairRate]).toEqual([undefined, undefined]);
    expect(notes).toEqual([expect.stringMatching(/Rows in default/)]);
  });

  test("judges a segment that needs no capital by its return alone", () => {
    const { segments } = byDesk([...LOANS, ["d", "Safe", 1, 0, 1, 0.2, 0.05], ["e", "Cheap", 1, 0, 1, 0.2, 0.04]]);
    expect(segments.slice(2).map(({ raroc, zone }) => [raroc, zone])).toEqual([
      [undefined, "above target"],
      [undefined, "below destruction"],
    ]);
  });

  test("takes a segment's own limit before the common one, and tells of names that match nothing", () => {
    const exposureBySegment = { names: [" north", "East"], values: [400, 1] };
    const { segments, warnings } = byDesk(LOANS, { limits: { exposure: 40, exposureBySegment } });
    expect(segments.map(({ breaches }) => breaches)).toEqual([[], ["exposure"]]);
    expect(warnings).toEqual([expect.stringMatching(/"East", which no segment matches/)]);
  });

  test("has no one-year figures for a longer horizon", () => {
    const portfolio = portfolioOf(HEADERS, ...LOANS);
    const allocation = { ...closedFormAllocation(portfolio, "var", 0.99), years: 3 };
    const { total, warnings } = cockpit(portfolio, allocation, { ...PAPER, grouping: undefined });
    expect([total.fairRate, total.raroc]).toEqual([undefined, undefined]);
    expect(warnings).toEqual([expect.stringMatching(/for one year/)]);
  });

  test("is refused if it has no risk, or no such column", () => {
    expect(() => byDesk([["a", "North", 1, 0, 1, 0.2, 0.05]])).toThrow(/no risk to share out/);
    expect(() => byDesk(LOANS, { grouping: "constructor" })).toThrow(/no column "constructor"/);
  });

  test("is refused with more segments than a sheet should hold", () => {
    const [exposure, pd, lgd, rho] = [1, 0.01, 0.5, 0.2].map((value) => new Float64Array(100_001).fill(value));
    const portfolio = { id: Array.from(exposure, (_, i) => `L${i}`), exposure, pd, lgd, rho, groupings: {} };
    const allocation = { el: pd, capital: lgd };
    expect(() => cockpit(portfolio, allocation, { ...PAPER, grouping: undefined })).toThrow(/up to 100,000 segments/);
  });

  test("adds up to the same portfolio under any grouping", () => {
    const share = (least, most) => fc.integer({ min: least, max: most }).map((n) => n / 1000);
    const loan = fc.tuple(
      fc.constantFrom("x", "y", "z"),
      fc.integer({ min: 1, max: 1e6 }),
      share(1, 300),
      share(100, 1000),
      share(50, 500),
      share(0, 200),
    );
    fc.assert(
      fc.property(fc.array(loan, { minLength: 1, maxLength: 12 }), (loans) => {
        const { segments, total } = byDesk(loans.map((row, i) => [`L${i}`, ...row]));
        const over = (figure) => sum(segments.map(figure));
        expectClose(
          over(({ riskShare }) => riskShare),
          1,
          1e-12,
        );
        expectClose(
          over(({ capital }) => capital),
          total.capital,
          1e-12,
        );
        expectClose(
          over(({ raroc, capital }) => raroc * capital),
          total.raroc * total.capital,
          1e-12,
          1e-8,
        );
      }),
      { numRuns: 40 },
    );
  });
});

describe("concentration", () => {
  test("of pools is that of their loans one by one, by the definitions", () => {
    const pool = fc.tuple(fc.integer({ min: 1, max: 1000 }), fc.integer({ min: 1, max: 8 }));
    fc.assert(
      fc.property(fc.array(pool, { minLength: 1, maxLength: 10 }), (pools) => {
        const loans = pools.flatMap(([amount, count]) => Array(count).fill(amount / count)).sort((a, b) => b - a);
        const shares = loans.map((loan) => loan / sum(loans));
        const differences = sum(shares.flatMap((a) => shares.map((b) => Math.abs(a - b))));
        const found = concentration(...[0, 1].map((i) => Float64Array.from(pools, (one) => one[i])));
        expectClose(found.herfindahl, sum(shares.map((share) => share ** 2)), 1e-12);
        expectClose(found.gini, differences / (2 * loans.length), 0, 1e-12);
        expect(found.largest.map(({ names }) => names)).toEqual([1, 5, 10, 20].filter((top) => top < loans.length));
        for (const { names, share } of found.largest) expectClose(share, sum(shares.slice(0, names)), 1e-12);
      }),
    );
  });

  test("counts a client's facilities as one name, and each row without a client as its own", () => {
    const rows = [
      ["Acme", 30],
      ["Acme", 30],
      [null, 25],
      [null, 15],
    ].map((row, i) => [`L${i}`, ...row, 0.01, 0.5, 0.2]);
    const found = nameConcentration(portfolioOf(["id", "client", "exposure", "pd", "lgd", "rho"], ...rows));
    expect(found.count).toBe(3);
    expectClose(found.herfindahl, 0.6 ** 2 + 0.25 ** 2 + 0.15 ** 2, 1e-12);
  });
});
