import { call } from "../../../functions/call";
import { compareModels } from "../../../src/analysis/compare-models";
import { findRoot } from "../../../src/numerics/roots";
import { sum } from "../../../src/numerics/sums";
import { toLabels } from "../../../src/portfolio/portfolio";
import { jobContext } from "../../../workers/context";
import { column, expectClose } from "../../support/close";

function portfolioOf(rows, more = {}) {
  const [exposure, pd, lgd, rho] = [0, 1, 2, 3].map((k) => Float64Array.from(rows, (row) => row[k] ?? 0));
  return { id: rows.map((_, i) => `L${i}`), exposure, pd, lgd, rho, groupings: {}, ...more };
}

const LOANS = [
  [100, 0.05, 0.5],
  [230, 0.02, 0.4],
  [410, 0.01, 0.6],
  [90, 1, 0.7],
];
const SECTORS = ["Steel", "Banks", "Steel", "Banks"];
const SETTINGS = {
  confidence: [0.99, 0.999],
  sectorSd: 0.8,
  systematicShare: 1,
  lgd: 0,
  variance: "poisson",
  allocation: "joint",
};
const run = (portfolio, settings = {}) =>
  jobContext().calculate("creditRiskPlus", portfolio, { ...SETTINGS, ...settings });
const cells = [0, 1, 2].map((k) => column(LOANS.map((loan) => loan[k])));
const named = (names, values) => ({ rowNames: names, columnNames: names, values });
const weights = (names, ...columns) => ({ names, columns: columns.map((values) => Float64Array.from(values)) });

test("the engine gives what the worksheet functions give, and keeps defaulted capital apart", async () => {
  const result = await run(portfolioOf(LOANS, { sector: toLabels(SECTORS) }), {
    sectorSd: { names: ["banks", "Steel"], values: [1.2, 0.8] },
    sectorCorrelation: 0.3,
    lgd: 0.3,
    allocation: "two-stage",
  });
  const options = [
    ["lgd_sd", 0.3],
    ["allocation", "two-stage"],
  ];
  const rows = (
    await call(
      "CRPLUS.CONTRIB",
      0.999,
      ...cells,
      column(SECTORS),
      [
        ["Steel", 0.8],
        ["Banks", 1.2],
      ],
      0.3,
      options,
    )
  ).flat();
  rows.forEach((capital, row) => expectClose(result.allocations.var.capital[row], capital, 1e-9));
  expectClose(result.tail[1].capital.defaulted, rows[3], 1e-9);
  expectClose(result.tail[1].capital.performing, sum(rows.slice(0, 3)), 1e-9);
  expectClose(sum(result.allocations.es.capital) + sum(result.allocations.es.el), result.tail[1].es, 1e-12);
});

test("several LGD factors and the rows' own are matched as CRPLUS.LGDSD does, and two stages keep the performing rows", async () => {
  const [a, b] = [
    [1, 0.5, 0, 0.2],
    [0, 0.5, 1, 0.8],
  ];
  const first = (count) =>
    portfolioOf(LOANS.slice(0, count), {
      lgdWeights: weights(["A", "B"], a.slice(0, count), b.slice(0, count)),
      lgdSd: Float64Array.from(LOANS.slice(0, count), ([, , lgd]) => 0.2 * lgd),
    });
  const settings = {
    lgd: named(
      ["B", "A"],
      [
        [0.16, 0.03],
        [0.03, 0.09],
      ],
    ),
    allocation: "two-stage",
  };
  const [all, performing] = [await run(first(4), settings), await run(first(3), settings)];
  const matched = await call(
    "CRPLUS.LGDSD",
    ...cells,
    1,
    0.8,
    null,
    a.map((weight, row) => [weight, b[row]]),
    [
      [0.09, 0.03],
      [0.03, 0.16],
    ],
    0.2,
  );
  expectClose(all.matchedLgdSd, matched, 1e-12);
  expect(all.allocations.var.capital.slice(0, 3)).toEqual(performing.allocations.var.capital);
});

test.each(["poisson", "bernoulli"])("a client's rows are one loan, and a pool is many (%s)", async (variance) => {
  const rows = [
    [60, 0.05, 1],
    [40, 0.05, 1],
    [30, 0.02, 1],
  ];
  const joined = await run(portfolioOf(rows, { client: toLabels(["X", "X", ""]), loans: Float64Array.of(1, 1, 3) }), {
    variance,
  });
  const plain = await run(portfolioOf([[100, 0.05, 1], ...new Array(3).fill([10, 0.02, 1])]), { variance });
  expectClose(joined.sd, plain.sd, 1e-12);
  expectClose(joined.tail[1].es, plain.tail[1].es, 1e-10);
  expectClose(joined.allocations.var.capital[0], 0.6 * plain.allocations.var.capital[0], 1e-10);
});

test("a quantile above the total exposure gets a warning", async () => {
  const junk = portfolioOf(new Array(5).fill([100, 0.3, 1]));
  expect((await run(junk, { confidence: [0.9] })).warnings.join()).not.toMatch(/VaR/);
  expect((await run(junk)).warnings).toEqual([
    expect.stringMatching(/VaR at 99% exceeds the total exposure/),
    expect.stringMatching(/"L0", .* above what the loan can lose/),
  ]);
});

test("a contribution above exposure times LGD gets a warning, though it is below the exposure", async () => {
  const { warnings } = await run(portfolioOf([[1000, 0.05, 0.2], ...new Array(50).fill([10, 0.02, 0.5])]));
  expect(warnings).toEqual([
    expect.stringMatching(/gives "L0" a contribution to VaR or ES above what the loan can lose/),
  ]);
});

test.each([
  [{ factorWeights: weights(["A", "B"], [1, 1, 1, 1], [0, 0.5, 0, 0]) }, {}, /factor weights of "L1" are 1, 0.5/],
  [
    { sector: toLabels(SECTORS) },
    { sectorSd: { names: ["Steel"], values: [1] } },
    /volatilities has no entry for "Banks"/,
  ],
  [{ sector: toLabels(["A", "B", "C", "C"]) }, { sectorCorrelation: -0.9 }, /correlation matrix is not positive semi/],
  [{}, { lgd: named(["A"], [[0.1]]) }, /no columns lgd_weight_NAME/],
])("a portfolio and settings that do not fit are refused with the cause: %#", async (more, settings, message) => {
  await expect(run(portfolioOf(LOANS, more), settings)).rejects.toThrow(message);
});

describe("the book of Table C in Bluhm, Overbeck and Wagner (2001)", () => {
  const pds = [0.0001, 0.0003, 0.0007, 0.002, 0.0102, 0.0516, 0.1525, 0.2, 0.3];
  const exposures = [0.1183, 0.1564, 0.1127, 0.1927, 0.2563, 0.095, 0.0218, 0.0469, 0.0004];
  const counts = [4, 5, 3, 4, 10, 7, 6, 9, 2];
  // The table gives each grade's total only. Its loans grow as the power of their rank that gives the SD of Table D.
  const loansWith = (power, rho) =>
    counts.flatMap((count, grade) => {
      const sizes = Array.from({ length: count }, (_, i) => (i + 1) ** power);
      return sizes.map((size) => [(exposures[grade] * size) / sum(sizes), pds[grade], 1, rho]);
    });
  const power = findRoot((guess) => sum(loansWith(guess, 0).map(([size, pd]) => pd * size ** 2)) - 0.0202 ** 2, 0, 9);
  const compare = (rho) =>
    compareModels(
      portfolioOf(loansWith(power, rho)),
      { confidence: [0.99, 0.999], scenarios: 50_000, seed: 1, sectorCorrelation: 1, sectors: "independent" },
      jobContext(),
    );

  test.each([
    [0.1, 0.0224, 0.147, 0.164],
    [0.4, 0.0341, 0.255, 0.281],
  ])(
    "has at rho %d the pattern of Table E: equal EL, and a heavier asset-value tail at equal SD",
    async (rho, sd, actuarialVar, assetValueVar) => {
      const { simulated, fit } = await compare(rho);
      expectClose(fit.result.el, 0.0208, 0.01);
      expectClose(simulated.exactEl, fit.result.el, 1e-12);
      expectClose(fit.result.sd, simulated.sd.value, 1e-12);
      expectClose(fit.result.sd, sd, 0.03);
      expectClose(fit.result.tail[1].var, actuarialVar, 0.07);
      expectClose(simulated.tail[1].var.value, assetValueVar, 0.07);
      expect(simulated.tail[1].var.low).toBeGreaterThan(fit.result.tail[1].var);
    },
  );

  test("has no fit without correlation, where Table D shows the larger SD of Poisson defaults", async () => {
    await expect(compare(1e-5)).rejects.toThrow(
      /No sector volatility gives CreditRisk\+ the simulation's standard dev/,
    );
  });
});
