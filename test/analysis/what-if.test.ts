import { call } from "../../functions/call";
import { proposed, whatIf } from "../../src/analysis/what-if";
import { conditionalPd } from "../../src/models/asymptotic/vasicek";
import { normalPdf } from "../../src/numerics/normal";
import { integrate } from "../../src/numerics/quadrature";
import { jobContext } from "../../workers/context";
import { column, expectClose } from "../support/close";
import { PAPER_RATES, portfolioOf, SETTINGS } from "../support/decisions";

const HEADERS = ["id", "exposure", "pd", "lgd", "rho", "loans"];
/** Pools so large that the closed form holds. */
const POOLS = [
  ["A", 600, 0.004, 0.4, 0.2, 100_000],
  ["B", 300, 0.02, 0.5, 0.15, 100_000],
  ["C", 100, 0.06, 0.6, 0.1, 100_000],
];
const NO_STRESS = { kind: "stress", pd: 1, lgd: 1, rho: 1 };
const LOAN = { kind: "loan", exposure: 0.5, pd: 0.03, lgd: 0.45, rho: 0.2 };

function run(proposal, { portfolio = portfolioOf(HEADERS, ...POOLS), model = {}, ...terms } = {}) {
  const request = {
    proposal,
    confidence: 0.99,
    measure: "es",
    capitalBasis: "unexpected",
    rates: PAPER_RATES,
    ...terms,
  };
  return whatIf(portfolio, { ...SETTINGS, model: { ...SETTINGS.model, ...model } }, request, jobContext());
}

const closedForm = (name, rows) => call(name, 0.99, ...[1, 2, 3, 4].map((i) => column(rows.map((row) => row[i]))));
const expectedLoss = (rows) => rows.reduce((total, [, exposure, pd, lgd]) => total + exposure * pd * lgd, 0);
const times = (place, factor, id?) =>
  POOLS.map((row) => row.map((value, i) => (i === place && (id ?? row[0]) === row[0] ? value * factor : value)));

test.each([
  ["a segment grown by half", { kind: "resize", scope: { segment: "B" }, factor: 1.5 }, times(1, 1.5, "B")],
  ["a segment removed", { kind: "resize", scope: { segment: "c" }, factor: 0 }, POOLS.slice(0, 2)],
  ["doubled PDs", { ...NO_STRESS, pd: 2 }, times(2, 2)],
  ["a higher LGD in one segment", { ...NO_STRESS, lgd: 1.25, scope: { segment: "A" } }, times(3, 1.25, "A")],
  ["higher correlations", { ...NO_STRESS, rho: 1.5 }, times(4, 1.5)],
])("%s changes the risk as the closed form says", async (_, proposal, rows) => {
  const result = await run(proposal);
  const es = (await closedForm("HETERO.ES", rows)) - (await closedForm("HETERO.ES", POOLS));
  const valueAtRisk = (await closedForm("HETERO.VAR", rows)) - (await closedForm("HETERO.VAR", POOLS));
  const el = expectedLoss(rows) - expectedLoss(POOLS);
  expectClose(result.el.change.value, el, 1e-12, 1e-12);
  expectClose(result.es.change.value, es, 0.005);
  expectClose(result.var.change.value, valueAtRisk, 0.015);
  expectClose(result.capital.change.value, es - el, 0.007);
});

test("a change of nothing changes nothing, since the random numbers are the same", async () => {
  const { es, var: valueAtRisk } = await run({ kind: "resize", scope: { segment: "B" }, factor: 1 });
  expect([es.change, valueAtRisk.change]).toEqual(Array(2).fill({ value: 0, low: 0, high: 0 }));
});

describe("a small new loan", () => {
  test("needs its own Vasicek capital, and has the fair rate and RAROC of the worksheet functions", async () => {
    const { price } = await run({ ...LOAN, rate: 0.08 });
    const capital = 0.45 * ((await call("VASICEK.ES", 0.99, 0.03, 0.2)) - 0.03);
    const fairRate = await call("FAIRRATE", 1, 0.03, 0.55, 0.0475, capital, 0.25, 0.085);
    const { value, low, high } = price.fairRate;
    expect(high - low).toBeLessThan(0.004);
    expectClose(value, fairRate, 0, high - low);
    expectClose(price.raroc, await call("RAROC", 0.08, 0.03, 0.55, 0.0475, capital), 0.1);
  });

  test("needs more capital with a large client than on its own", async () => {
    const rows = Array.from({ length: 40 }, (_, i) => [`L${i}`, `Client ${i}`, i === 0 ? 30 : 1, 0.03, 0.45, 0.2]);
    const portfolio = portfolioOf(["id", "client", "exposure", "pd", "lgd", "rho"], ...rows);
    // The large client is in default all through the tail, so its new loan is lost there in full.
    const joined = await run({ ...LOAN, client: "client 0" }, { portfolio, capitalBasis: "whole" });
    expectClose(joined.capital.change.value, 0.5 * 0.45, 1e-3);
    const alone = await run(LOAN, { portfolio, capitalBasis: "whole" });
    expect(alone.capital.change.high).toBeLessThan(0.1);
    await expect(run({ ...LOAN, client: "Nobody" }, { portfolio })).rejects.toThrow('no client "Nobody"');
  });

  test("pays for its country's risk", async () => {
    const portfolio = portfolioOf([...HEADERS, "country"], ...POOLS.map((row) => [...row, "Home"]));
    const model = { countries: { pd: { names: ["Abroad"], values: [0.1] }, home: "Home" } };
    const { el } = await run({ ...LOAN, country: "Abroad" }, { portfolio, model });
    expectClose(el.change.value, 0.5 * 0.45 * (1 - 0.97 * 0.9), 1e-9);
  });

  test.each([
    [LOAN, { horizon: { years: 2, book: "renewing" } }, /horizon is longer/],
    [{ ...LOAN, pd: 1, lgd: 1 }, {}, /expected to be lost/],
  ])("has no fair rate where none makes sense", async (loan, model, reason) => {
    const { price, warnings } = await run(loan, { model });
    expect(price).toBeUndefined();
    expect(warnings).toContainEqual(expect.stringMatching(reason));
  });
});

describe("a stress", () => {
  const apply = (portfolio, stress, model = {}) =>
    proposed({ portfolio, model: { ...SETTINGS.model, ...model } }, { ...NO_STRESS, ...stress });
  const meanPd = (pool, fall) =>
    integrate((factor) => conditionalPd(pool, factor) * normalPdf(factor + fall), [-14, 0, 10]);
  const SECTORS = portfolioOf(
    ["id", "exposure", "pd", "lgd", "rho", "sector"],
    ["a", 1, 0.01, 0.5, 0.2, "Oil"],
    ["b", 1, 0.02, 0.9, 0.3, "Trade"],
    ["c", 1, 1, 0.5, 0.2, "Oil"],
  );

  test("of one sector's factor reaches the others through their correlation", () => {
    const [{ portfolio }] = apply(SECTORS, { downturn: { factor: "Oil", size: 2 } }, { sectorCorrelation: 0.4 });
    expectClose(portfolio.pd[0], meanPd({ pd: 0.01, rho: 0.2 }, 2), 1e-9);
    expectClose(portfolio.pd[1], meanPd({ pd: 0.02, rho: 0.3 }, 0.8), 1e-9);
    expect(portfolio.pd[2]).toBe(1);
  });

  test("of a factor reaches a row through its weights", () => {
    const weighted = portfolioOf(
      ["id", "exposure", "pd", "lgd", "rho", "weight_x", "weight_y"],
      ["a", 1, 0.01, 0.5, 0.2, 0.3, 0.4],
    );
    const [{ portfolio }] = apply(weighted, { downturn: { factor: "y", size: 1.5 } }, { sectorCorrelation: 0 });
    expectClose(portfolio.pd[0], meanPd({ pd: 0.01, rho: 0.2 }, 1.5 * 0.8), 1e-9);
  });

  test("holds a rate at 100% and says so, and cures no default", () => {
    const [{ portfolio }, warnings] = apply(SECTORS, { pd: 0.5, lgd: 1.5 });
    expect([[...portfolio.pd], [...portfolio.lgd]]).toEqual([
      [0.005, 0.01, 1],
      [0.75, 1, 0.75],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/LGD would pass 100% in 1 of the rows/)]);
  });

  test("of the sector correlation to 1 gives the one-factor model", async () => {
    const portfolio = portfolioOf([...HEADERS, "sector"], ...POOLS.map((row) => [...row, row[0]]));
    const { es } = await run({ ...NO_STRESS, sectorCorrelation: 1 }, { portfolio });
    expectClose(es.after.value, await closedForm("HETERO.ES", POOLS), 0.01);
    expect(es.change.low).toBeGreaterThan(0);
  });

  test("that the model cannot feel is refused", () => {
    expect(() => apply(SECTORS, { rho: 2 }, { dependence: { kind: "gamma", sectorSd: 1 } })).toThrow(
      /no asset correlation/,
    );
    expect(() => apply(portfolioOf(HEADERS, ...POOLS), { sectorCorrelation: 0.9 })).toThrow(/only one factor/);
  });
});
