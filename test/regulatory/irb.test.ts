import fc from "fast-check";
import { call } from "../../functions/call";
import { ASSET_CLASSES, riskWeight } from "../../src/regulatory/irb";
import { column, expectCellError, expectClose } from "../support/close";
import { referenceCases } from "../support/reference";

const sovereign = (pd, maturity) =>
  riskWeight({ pd, lgd: 0.45, assetClass: "sovereign", maturity, regime: "basel3", elBest: null });

test.each(referenceCases("published").filter(({ fn }) => fn === "IRB.RW"))(
  "the risk weights for $args.2 are those of Basel II, Annex 5",
  async ({ fn, args, expect: printed, abs }) => {
    const weights = await call(fn, ...args);
    printed.forEach(([weight], i) => expectClose(weights[i][0], weight, 0, abs));
  },
);

test("a risk weight is never negative or infinite", () => {
  const pds = fc.oneof(
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.integer({ min: 1, max: 2000 }).map((n) => n * 1e-8),
  );
  fc.assert(
    fc.property(pds, fc.constantFrom(...ASSET_CLASSES), fc.nat(8), (pd, assetClass, maturity) => {
      const weight = riskWeight({ pd, lgd: 1, assetClass, maturity, regime: "bare", elBest: null });
      expect(weight).toBeGreaterThanOrEqual(0);
      expect(weight).toBeLessThan(12.5);
    }),
    { numRuns: 2000 },
  );
});

test.each([1, 2.5, 5])("at a maturity of %p a sovereign's weight rises without a jump across the pole", (maturity) => {
  for (let pd = 1e-7; pd < 1e-5; pd *= 1.01) {
    const step = sovereign(Math.min(1e-5, pd * 1.01), maturity) / sovereign(pd, maturity);
    expect(step).toBeGreaterThan(1);
    expect(step).toBeLessThan(1.011);
  }
});

test("the asset class is element-wise, ignores case, and spoils its own cell only", async () => {
  const [corporate, typo, mortgage] = await call("IRB.RHO", 1, column([" Corporate", "corprate", "MORTGAGE"]));
  expect([corporate, mortgage]).toEqual([[0.12], [0.15]]);
  expectCellError(typo[0], /asset_class in row 2.*one of corporate/);
});

test("sales count for corporates only", async () => {
  const classes = [["bank", "financial", "hvcre", "retail"]];
  expect(await call("IRB.RHO", 0.01, classes, 10)).toEqual(await call("IRB.RHO", 0.01, classes));
});

test.each([0, null, ""])("maturity, sales and regime of %p are blank", async (blank) => {
  expectClose(await call("IRB.RW", 0.01, 0.45, "corporate", blank, blank, blank), 0.9232, 0, 5e-5);
});

test("Basel II scales the weight of a defaulted exposure too, and has no financial class", async () => {
  expectClose(await call("IRB.RW", 1, 0.5, "retail", null, null, "basel2", 0.4), 1.325, 1e-14);
  expect(await call("IRB.K", 1, 0.5, "retail", null, null, null, 0.6)).toBe(0);
  expectCellError(await call("IRB.K", 0.01, 0.45, "financial", null, null, "basel2"), /asset_class.*basel2/);
  expectCellError(await call("IRB.K", 0.01, 45, "bank"), /lgd is 45.*45%/);
});

test.each([
  [["corporate"], 0.25],
  [["corporate", 0, 0], 0.25],
  [["corporate", "financial"], 0],
  [["hvcre", "real_estate"], 0.1],
  [["corporate", "physical", 0.4], 0.21],
  [["retail", "receivables", 0.5], 0.2],
  [["mortgage", "financial"], 0.05],
  [["qrre"], 0.5],
  [["transactor"], 0.5],
  [["sovereign"], 0],
])("the LGD floor for %j is %p", async (args, floor) => expectClose(await call("IRB.LGDFLOOR", ...args), floor, 1e-15));

test("a floor needs own estimates, and a secured share needs collateral", async () => {
  expectCellError(await call("IRB.LGDFLOOR", "bank"), /own LGD estimates/);
  expectCellError(await call("IRB.LGDFLOOR", "corporate", null, 0.5), /secured_share/);
});

test("the SME factor blends its two rates above 2.5 million", async () => {
  const [factors] = await call("IRB.SMEFACTOR", [[0, 2.5e6, 1e7]]);
  [0.7619, 0.7619, (0.7619 * 2.5 + 0.85 * 7.5) / 10].forEach((factor, i) => expectClose(factors[i], factor, 1e-15));
});
