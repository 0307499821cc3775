import { call } from "../../functions/call";
import { column, expectCellError, expectClose } from "../support/close";
import { seeded } from "../support/random";

/** Trades are [kind, factor, quantity, strike, years, period]. */
function simulate(trades, market, { confidence = 0.95, correlation = 0, buckets, result, options } = {}) {
  const [kind, factor, quantity, strike, years, period] = [0, 1, 2, 3, 4, 5].map((j) =>
    column(trades.map((trade) => trade[j] ?? "")),
  );
  const terms = [confidence, kind, factor, quantity, strike, years, 0.06, market, correlation, period];
  return call("EXPOSURE.SIMULATE", ...terms, buckets ?? null, result ?? null, options ? Object.entries(options) : null);
}

const MARKET = [
  ["A", 80, 0.4],
  ["B", 50, 0.3],
  ["C", 20, 0.6],
  ["Rate", 0.085, 0.05],
];
const BOOK = [
  ["call", "A", 10, 85, 0.25],
  ["put", "A", 10, 80, 1],
  ["call", "B", 30, 50, 0.5],
  ["put", "C", 40, 22, 0.75],
  ["put", "B", -100, 50, 1],
  ["fra", "Rate", 1e5, 0.082, 1, 0.25],
];
const FEW = { scenarios: 1000 };

test("an option or an FRA alone has the peak exposure of Wehrspohn (2002), I.C (6)", async () => {
  const trades = [["call", "A", 1, 100, 1], BOOK[5]];
  const market = [["A", 80, 1], MARKET[3]];
  const [option, fra] = await simulate(trades, market, { result: "trades" });
  [26.67, 26.67].forEach((printed, j) => expectClose(option[j], printed, 0, 0.005));
  [-70.61, 0].forEach((printed, j) => expectClose(fra[j], printed, 0, 0.005));
  const [, ...buckets] = await simulate(trades, market, { result: "buckets" });
  [157.18, 89.71].forEach((peak, k) => {
    const [, , , quantile, low, high] = buckets[k];
    expectClose(quantile, peak, 0, high - low);
    expect(high - low).toBeLessThan(0.05 * peak);
  });
  expectClose(option[2], buckets[0][3], 1e-12);
  expectClose(fra[2], buckets[1][3] - 70.61, 0, 0.005);

  const legal = await simulate(trades, market, { options: { basis: "current" } });
  legal.forEach(([exposure], k) => expectClose(exposure, buckets[k][3], 1e-12));
});

// The book prints 73.3%, 58.8% and 31.4% from a small simulation. These are from 200,000 scenarios in NumPy.
test.each([
  [0, 0.729],
  [0.1, 0.594],
  [0.4, 0.346],
])("100 options with a correlation of %p have %p less potential exposure together", async (correlation, reduction) => {
  const market = Array.from({ length: 100 }, (_, i) => [`S${i}`, 80, 1]);
  const trades = market.map(([name]) => ["call", name, 1, 100, 1]);
  const terms = { correlation, result: "buckets", options: { scenarios: 30_000 } };
  const [, [, , , quantile, low, high]] = await simulate(trades, market, terms);
  expectClose(quantile, 100 * 157.18 * (1 - reduction), 0, high - low);
  expect(high - low).toBeLessThan(0.05 * quantile);
});

describe("trades with different expiries agree with a walk through the quarters", () => {
  function byQuarters(rho) {
    const random = seeded(4);
    const sums = new Float64Array(100_000).map(() => {
      const prices = { A: 80, B: 50, C: 20 };
      let total = 0;
      for (let time = 0.25; time <= 1; time += 0.25) {
        const [a, b] = [random.normal(), random.normal()];
        const shocks = [a, rho * a + Math.sqrt(1 - rho * rho) * b];
        const weight = rho * Math.sqrt((1 - rho) / (1 + rho));
        shocks.push(rho * a + weight * b + Math.sqrt(1 - rho * rho - weight * weight) * random.normal());
        MARKET.slice(0, 3).forEach(
          ([name, , vol], k) => (prices[name] *= Math.exp((0.06 - (vol * vol) / 2) / 4 + (vol * shocks[k]) / 2)),
        );
        for (const [kind, name, quantity, strike, years] of BOOK.slice(0, 4)) {
          if (years === time)
            total +=
              quantity * Math.exp(-0.06 * time) * Math.max(0, (kind === "call" ? 1 : -1) * (prices[name] - strike));
        }
      }
      return total;
    });
    return sums.sort()[94_999];
  }

  test.each([0.8, -0.4])("at a correlation of %p, as one value and as a matrix", async (rho) => {
    const expected = byQuarters(rho);
    const matrix = [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i === j ? 1 : rho)));
    for (const correlation of [rho, matrix]) {
      const [, bucket] = await simulate(BOOK.slice(0, 5), MARKET.slice(0, 3), { correlation, result: "buckets" });
      expectClose(bucket[3], expected, 0.015);
    }
  });
});

test("a matrix with names may be in another order, and hold more factors", async () => {
  const run = (correlation) => simulate(BOOK.slice(0, 4), MARKET.slice(0, 3), { correlation, options: FEW });
  const named = [
    ["", "c", "Other", "A", "B"],
    ["c", 1, 0, 0.1, -0.3],
    ["Other", 0, 1, 0, 0],
    ["A", 0.1, 0, 1, 0.6],
    ["B", -0.3, 0, 0.6, 1],
  ];
  expect(await run(named)).toEqual(
    await run([
      [1, 0.6, 0.1],
      [0.6, 1, -0.3],
      [0.1, -0.3, 1],
    ]),
  );
});

test("buckets part the trades by type and maturity, and share the add-on out by principal", async () => {
  const terms = { buckets: 0.5, options: FEW };
  const [, ...buckets] = await simulate(BOOK, MARKET, { ...terms, result: "buckets" });
  expect(buckets.map((row) => row.slice(0, 2))).toEqual([
    ["Options, up to 0.5", 800 + 1500],
    ["Options, over 0.5", 800 + 800],
    ["FRAs, over 0.5", 1e5],
  ]);
  const trades = await simulate(BOOK, MARKET, { ...terms, result: "trades" });
  expectClose(trades[0][2] + trades[2][2], buckets[0][3], 1e-12);
  expectClose(trades[2][2] - trades[2][0], 1500 * buckets[0][6], 1e-12);
  const together = await simulate(BOOK, MARKET, { result: "buckets", options: { ...FEW, by_type: false } });
  expect(together.map(([label]) => label).slice(1)).toEqual(["All, up to 1"]);
});

test("a sold put is no claim on its buyer, but loses the share less a call if the issuer defaults", async () => {
  const [bought, , sameStrike, , sold, fra] = await simulate(BOOK.with(2, ["call", "B", 100, 50, 1]), MARKET, {
    result: "trades",
    options: { ...FEW, basis: "current" },
  });
  expect(sold.slice(1, 3)).toEqual([0, 0]);
  expectClose(sold[3], 100 * 50 - sameStrike[0], 1e-12);
  expect([bought[3], fra[3]]).toEqual([bought[0], 0]);
});

test("the seed decides the result, which can be a portfolio's exposure under its header", async () => {
  const trades = [["Kind", "Factor", "Quantity", "Strike", "Years", "Period"], ...BOOK, [0, 0, 0, 0, 0, 0]];
  const market = [["Name", "Level", "Volatility"], ...MARKET, [0, 0, 0]];
  const exposure = await simulate(trades, market, { options: FEW });
  expect(exposure).toEqual([[""], ...(await simulate(BOOK, MARKET, { options: FEW })), [""]]);
  expect(exposure).not.toEqual(await simulate(trades, market, { options: { ...FEW, seed: 2 } }));
  const total = exposure.flat().reduce((a, b) => a + Number(b), 0);
  expectClose(await call("HETERO.EL", exposure, 0.01, 0.5), 0.005 * total, 1e-12);
});

test("the first kind is no header where the kinds are the only range", async () => {
  const run = (kinds) => call("EXPOSURE.SIMULATE", 0.95, column(kinds), "A", 1, 80, 1, 0.06, [MARKET[0]]);
  expect(await run(["Kind", "call", "put"])).toEqual([[""], ...(await run(["call", "put"]))]);
  expectCellError(await run(["cal", "put"]), /kind in row 1/);
});

test.each([
  [[["swap", "A", 1, 1, 1], BOOK[0]], {}, /kind in row 1 is "swap"/],
  [[BOOK[0], ["call", "Z", 1, 1, 1]], {}, /factor in row 2 is "Z", but must be a name in the first column of market/],
  [[BOOK[0], ["call", "A", 1, 1, 46_000]], {}, /years in row 2 is 46000/],
  [[["fra", "A", 1, 0.05, 1, 1]], {}, /factor in row 1 is "A" at a level of 80/],
  [[["fra", "Rate", 1, 5, 1, 1]], {}, /strike in row 1 is 5/],
  [[["fra", "Rate", 1, 0.05, 1]], {}, /period in row 1 is blank/],
  [[BOOK[5], ["call", "Rate", 1, 0.05, 1]], {}, /factor in row 2.*an FRA takes/],
  [BOOK, { correlation: "" }, /correlation is blank/],
  [BOOK, { correlation: -0.5 }, /correlation is not positive semi-definite/],
  [
    BOOK,
    {
      correlation: [
        [1, 0.5],
        [0.5, 1],
      ],
    },
    /correlation has 2 rows/,
  ],
  [BOOK, { buckets: [[5, 1]] }, /buckets has 1/],
  [BOOK, { confidence: 0.99999 }, /fewer than 10 of the 100,000 scenarios/],
  [new Array(2000).fill(BOOK[0]), { options: { scenarios: 1e6 } }, /limit for so many trades/],
])("bad input $# is refused", async (trades, terms, message) => {
  expectCellError(await simulate(trades, MARKET, terms), message);
});

test("given scenarios may add to the current exposure too (footnote 185)", async () => {
  const scenarios = [
    [9, 0, 3, 20],
    [4, -6, 1, 5],
  ];
  // The third of the sums 0, 4, 13 and 25, less 5, is shared as 2 and 6.
  expect(await call("EXPOSURE.POTENTIAL", 0.75, column([5, -2]), column([100, 300]), scenarios, "current")).toEqual(
    column([7, 6]),
  );
});
