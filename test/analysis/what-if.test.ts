import { call } from "../../functions/call";
import { priceOf, settledLoan } from "../../src/analysis/new-loan";
import { whatIf } from "../../src/analysis/what-if";
import { exactly } from "../../src/models/result";
import { economicCapital } from "../../src/runs/run";
import { jobContext } from "../../workers/context";
import { bookOf, BY_ENGINE, loansOf, POOLS, SCALE } from "../support/books";
import { column, expectClose } from "../support/close";
import { PAPER_RATES } from "../support/decisions";
import { runOf } from "../support/runs";

const LOAN = { exposure: 0.5, pd: 0.03, lgd: 0.45, rho: 0.2 };
const EXACT = { engine: "exact", confidence: [0.99] };
const SIMULATED = { engine: "simulation", scenarios: 16_384, confidence: [0.99] };

const run = (proposal, loans = POOLS, settings = EXACT, more = {}) =>
  whatIf(bookOf(loans, settings), { proposal, rates: PAPER_RATES, ...more }, jobContext());

const closedForm = (name, pools) =>
  call(name, 0.99, ...["exposure", "pd", "lgd", "rho"].map((field) => column(pools.map((pool) => pool[field]))));
const expectedLoss = (pools) => pools.reduce((total, { exposure, pd, lgd }) => total + exposure * pd * lgd, 0);

test.each([
  ["exposure", 1.5, "B", EXACT],
  ["exposure", 0, "C", EXACT],
  ["pd", 2, undefined, EXACT],
  ["lgd", 1.25, "A", EXACT],
  ["rho", 1.5, undefined, EXACT],
  ["exposure", 1.5, "B", SIMULATED],
  ["pd", 2, undefined, SIMULATED],
])("%s times %d in %s changes the risk as the closed form says, with %j", async (field, value, segment, settings) => {
  const result = await run({ changes: [{ change: `${field} times`, value, column: "id", segment }] }, POOLS, settings);
  const pools = POOLS.map((pool) =>
    (segment ?? pool.id) === pool.id ? { ...pool, [field]: pool[field] * value } : pool,
  );
  const es = (await closedForm("HETERO.ES", pools)) - (await closedForm("HETERO.ES", POOLS));
  const valueAtRisk = (await closedForm("HETERO.VAR", pools)) - (await closedForm("HETERO.VAR", POOLS));
  const el = expectedLoss(pools) - expectedLoss(POOLS);
  expectClose(result.el.change.value, el, 1e-12, 1e-12);
  expectClose(result.es.change.value, es, 0.005);
  expectClose(result.var.change.value, valueAtRisk, 0.015);
  expectClose(result.capital.change.value, es - el, 0.007);
});

test("a sector correlation of 1 gives the one-factor model", async () => {
  const pools = POOLS.map((pool) => ({ ...pool, sector: pool.id }));
  const { es } = await run({ changes: [{ change: "sector correlation", value: 1 }] }, pools);
  expectClose(es.after.value, await closedForm("HETERO.ES", POOLS), 0.01);
  expect(es.change.low).toBeGreaterThan(0);
});

describe.each(Object.entries(BY_ENGINE))("by %s", (_, settings) => {
  const loans = loansOf();
  const loan = { exposure: 400, rating: "B", lgd: 0.5, factor: "Oil", segments: { desk: "North" } };

  test("a new loan starts from the run's own capital, and is checked against its segment's limits", async () => {
    const north = loans.filter(({ desk }) => desk === "North").reduce((total, { exposure }) => total + exposure, 0);
    const limits = { exposureBySegment: { names: ["north", "South"], values: [north + 399, 1] }, riskShare: 0.9 };
    const result = await run({ loan }, loans, settings, { grouping: "desk", limits });
    expect(result.capital.before).toEqual(economicCapital((await runOf(bookOf(loans, settings))).result, "es"));
    expect(result.limits).toMatchObject([
      { segment: "North", kind: "exposure", before: north, after: north + 400, wasOver: false, isOver: true },
      { segment: "North", kind: "riskShare", isOver: false },
    ]);
    expect(result.limits[1].after).toBeGreaterThan(result.limits[1].before);
    expectClose(result.el.change.value, 400 * 0.02 * 0.5, 1e-9);
    expectClose(result.rwa.change.value, 400 * (await call("IRB.RW", 0.02, 0.5, "corporate", 1)), 1e-9);
  });

  test("a tiny loan has the same capital per unit as a small one", async () => {
    const [tiny, small] = [
      await run({ loan: { ...loan, exposure: 1e-4 } }, loans, settings),
      await run({ loan: { ...loan, exposure: 2 } }, loans, settings),
    ];
    expectClose(tiny.capital.change.value / 1e-4, small.capital.change.value / 2, 0.06);
  });
});

describe("a small new loan", () => {
  test("is priced on its whole Vasicek shortfall, where a stored form asks for that", async () => {
    const { price } = await run({ loan: LOAN }, POOLS, EXACT, { pricesWholeRisk: true });
    expectClose(price.capital.value, 0.5 * 0.45 * (await call("VASICEK.ES", 0.99, 0.03, 0.2)), 0.02);
  });

  test("needs its own Vasicek capital, and has the fair rate and RAROC of the worksheet functions", async () => {
    const { price } = await run({ loan: { ...LOAN, rate: 0.08 } });
    const capital = 0.45 * ((await call("VASICEK.ES", 0.99, 0.03, 0.2)) - 0.03);
    const fairRate = await call("FAIRRATE", 1, 0.03, 0.55, 0.0475, capital, 0.25, 0.085);
    expectClose(price.fairRate.value, fairRate, 0.003);
    expectClose(price.raroc, await call("RAROC", 0.08, 0.03, 0.55, 0.0475, capital), 0.02);
  });

  test("needs more capital with a large client than on its own", async () => {
    const loans = Array.from({ length: 40 }, (_, i) => ({
      ...LOAN,
      id: `L${i}`,
      client: `Client ${i}`,
      exposure: i ? 1 : 30,
    }));
    // The large client is in default all through the tail, so its new loan is lost there in full.
    expectClose((await run({ loan: { ...LOAN, client: "client 0" } }, loans)).es.change.value, 0.5 * 0.45, 0.01);
    expect((await run({ loan: LOAN }, loans)).es.change.high).toBeLessThan(0.1);
    await expect(run({ loan: { ...LOAN, client: "Nobody" } }, loans)).rejects.toThrow('no client "Nobody"');
  });

  test("pays for its country's risk", async () => {
    const settings = { ...SIMULATED, scenarios: 1024, countries: { names: ["Abroad"], values: [0.1] }, home: "Home" };
    const { el } = await run(
      { loan: { ...LOAN, country: "Abroad" } },
      POOLS.map((pool) => ({ ...pool, country: "Home" })),
      settings,
    );
    expectClose(el.change.value, 0.5 * 0.45 * (1 - 0.97 * 0.9), 1e-9);
  });

  test.each([
    [LOAN, { years: 2 }, /another horizon/],
    [{ ...LOAN, pd: 1, lgd: 1 }, {}, /expected to be lost/],
  ])("has no fair rate where none makes sense", async (loan, model, reason) => {
    const { price, warnings } = await run({ loan }, POOLS, { ...SIMULATED, scenarios: 1024, ...model });
    expect(price).toBeUndefined();
    expect(warnings).toContainEqual(expect.stringMatching(reason));
  });
});

test("at its fair rate, a five-year loan with a fee and costs has a present value of 0", () => {
  const [pd, lgd, capital, fee, costs] = [0.03, 0.45, 0.08, 0.02, 0.004];
  const { fairRate, parts } = priceOf(
    { exposure: 1, pd, maturity: 5, fee, costs },
    pd * lgd,
    exactly(capital),
    PAPER_RATES,
  );
  let value = fee - 1;
  for (let year = 1, alive = 1; year <= 5; year++, alive *= 1 - pd) {
    const paid = (1 - pd) * (fairRate.value + (year === 5 ? 1 : 0)) + pd * (1 - lgd) * (1 + fairRate.value);
    value += (alive * (paid - costs - capital * (0.25 - 0.085))) / 1.0475 ** year;
  }
  expectClose(value, 0, 0, 1e-14);
  expectClose(
    Object.values(parts).reduce((a, b) => a + b),
    fairRate.value,
    1e-14,
  );
});

describe("a new loan takes from the book", () => {
  const settle = (loans, settings, loan = {}) =>
    settledLoan(bookOf(loans, settings), { exposure: 1, lgd: 0.5, rating: "b", factor: "Trade", ...loan });
  const loans = loansOf(12);
  const bare = loans.map((loan) => Object.fromEntries(Object.entries(loan).filter(([field]) => field !== "rho")));
  const basel = (pd) => 0.24 - (0.12 * (1 - Math.exp(-50 * pd))) / (1 - Math.exp(-50));

  test("its rating's PD, from the master scale if there is one", () => {
    expect(settle(loans, {}).pd).toBe(0.02);
    expect(settle(loans, { ratingPds: { ...SCALE, values: [0.004, 0.025, 0.08, 1] } }).pd).toBe(0.025);
    expect(() => settle(loans, {}, { rating: "Z" })).toThrow(/no rating "Z"/);
  });

  test("its correlation, by the rule that the book's loans follow", () => {
    expect(settle(loans, {}).rho).toBe(0.2);
    expect(settle(bare, { rho: 0.17 }).rho).toBe(0.17);
    expectClose(settle(bare, { rho: "basel" }, { pd: 0.05 }).rho, basel(0.05), 1e-12);
    const filled = loans.map((loan) => ({ ...loan, rho: Number(basel(loan.pd).toFixed(3)) }));
    expectClose(settle(filled, {}, { pd: 0.05 }).rho, basel(0.05), 1e-12);
  });

  test("its client's sector and correlation", () => {
    const clients = loans.map((loan) => ({ ...loan, client: `Of ${loan.id}` }));
    expect(settle(clients, {}, { client: "Of L2" })).toMatchObject({ factor: "Homes", rho: 0.25 });
  });
});
