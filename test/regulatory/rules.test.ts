// Each figure here is in per cent, and was typed from the rule texts' tables, not from the product's own.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { call } from "../../functions/call";
import { riskWeight } from "../../src/regulatory/irb";
import { allowsOwnLgd } from "../../src/regulatory/lgd";
import { CURRENT_REGIMES, RULEBOOKS, withReliance } from "../../src/regulatory/regimes";
import { supportingFactor } from "../../src/regulatory/supporting-factors";
import { asGrid, expectCellError, expectClose } from "../support/close";
import { ROOT } from "../support/folders";
import { testReference } from "../support/reference";

testReference("capital");

/** The results of a call along one row, in per cent. */
const percents = async (...args) =>
  asGrid(await call(...args))[0].map((value) => (typeof value === "number" ? +(100 * value).toFixed(9) : value));
const ALL = [[...CURRENT_REGIMES]];

describe.each(CURRENT_REGIMES)("under %s", (regime) => {
  const STEP_EDGES = [["AAA", "AA-", "A+", "A-", "BBB+", "BBB-", "BB+", "BB-", "B+", "B-", "CCC+", "C"]];
  const MOODYS_EDGES = [["Aaa", "Aa3", "A1", "A3", "Baa1", "Baa3", "Ba1", "Ba3", "B1", "B3", "Caa1", "Ca"]];
  test.each([
    ["sovereign", false, [0, 20, 50, 100, 100, 150]],
    ["public_body_by_sovereign", false, [20, 50, 100, 100, 100, 150]],
    ["public_body", false, [20, 50, 50, 100, 100, 150]],
    ["development_bank", false, [20, 30, 50, 100, 100, 150]],
    ["bank", false, [20, 30, 50, 100, 100, 150]],
    ["bank", true, [20, 20, 20, 50, 50, 150]],
    ["corporate", false, [20, 50, 75, 100, 150, 150]],
    ["sme", false, [20, 50, 75, 100, 150, 150]],
    ["project_building", false, [20, 50, 75, 100, 150, 150]],
    ["covered_bond", false, [10, 20, 20, 50, 50, 100]],
  ])("%s, short-term %s, at both ends of each step", async (assetClass, shortTerm, weights) => {
    const twice = weights.flatMap((weight) => [weight, weight]);
    expect(await percents("SA.RW", assetClass, STEP_EDGES, regime, shortTerm)).toEqual(twice);
    expect(await percents("SA.RW", assetClass, MOODYS_EDGES, regime, shortTerm)).toEqual(twice);
    expect(await percents("SA.RW", assetClass, [[1, 2, 3, 4, "5", "CQS 6"]], regime, shortTerm)).toEqual(weights);
  });

  test("classes with no rating", async () => {
    const weights = {
      ...{ sovereign: 100, own_government: 0, public_body_by_sovereign: 100, development_bank: 50, corporate: 100 },
      ...{ object_finance: 100, commodity_finance: 100, project_building: 130, project_operating: 100 },
      ...{ project_high_quality: 80, transactor: 45, retail: 75, other_retail: 100, subordinated: 150, equity: 250 },
      ...{ speculative_equity: 400, land_development: 150, presold_development: 100, defaulted_mortgage: 100 },
      sme: regime === "eu" ? 100 : 85,
    };
    expect(await percents("SA.RW", [Object.keys(weights)], null, regime)).toEqual(Object.values(weights));
    const grades = [["grade A strong", "Grade A", "SCRA B", "grade C"]];
    expect(await percents("SA.RW", "bank", grades, regime)).toEqual([30, 40, 75, 150]);
    expect(await percents("SA.RW", "bank", grades, regime, true)).toEqual([20, 20, 50, 150]);
    expect(await percents("SA.RW", "defaulted", null, regime, false, [[0, 0.1999, 0.2, 1]])).toEqual([
      150, 150, 100, 100,
    ]);
    const retail = [["transactor", "retail", "other_retail", "corporate"]];
    expect(await percents("SA.RW", retail, null, regime, false, 0, true)).toEqual([67.5, 112.5, 150, 100]);
  });

  test("slotting", async () => {
    const slots = [["Strong", "good", 3, "Category 4", "default"]];
    expect(await percents("IRB.SLOTTING", slots, false, false, regime)).toEqual([70, 90, 115, 250, 0]);
    expect(await percents("IRB.SLOTTING", slots, true, false, regime)).toEqual([50, 70, 115, 250, 0]);
    expect(await percents("IRB.SLOTTING", slots, false, false, regime, "el")).toEqual([0.4, 0.8, 2.8, 8, 50]);
    expect(await percents("IRB.SLOTTING", slots, true, false, regime, "el")).toEqual([0, 0.4, 2.8, 8, 50]);
    if (regime === "eu")
      return expectCellError(await call("IRB.SLOTTING", "good", false, true, regime), /no slotting table/);
    expect(await percents("IRB.SLOTTING", slots, false, true, regime)).toEqual([95, 120, 140, 250, 0]);
    expect(await percents("IRB.SLOTTING", slots, true, true, regime)).toEqual([70, 95, 140, 250, 0]);
    expect(await percents("IRB.SLOTTING", slots, true, true, regime, "el")).toEqual([0.4, 0.4, 2.8, 8, 50]);
  });

  test("foundation LGD, and the floors on an own one", async () => {
    const lgd = (assetClass, seniority, ...collateral) =>
      percents(
        "IRB.FOUNDATIONLGD",
        100,
        assetClass,
        seniority,
        ...[0, 0, 0, 0, 0, false].map((none, i) => collateral[i] ?? none),
        regime,
      );
    expect(await lgd([["corporate", "bank", "financial"]], "senior")).toEqual([40, 45, 45]);
    expect(await lgd("corporate", "subordinated")).toEqual([75]);
    expect(await lgd("corporate", "senior", [[50, 100, 500]])).toEqual([20, 0, 0]);
    expect(await lgd("corporate", "senior", 0, [[100, 500]])).toEqual([28, 20]);
    expect(await lgd("corporate", "senior", 0, 0, [[100, 500]])).toEqual([28, 20]);
    expect(await lgd("corporate", "senior", 0, 0, 0, [[100, 500]])).toEqual([31, 25]);
    // Cash covers 20 and the property 60, which leaves 20 for the machines.
    expect(await lgd("corporate", "senior", 20, 0, 100, 100)).toEqual([17]);
    expectClose((await lgd("corporate", "senior", 100, 0, 0, 0, 0.2, true))[0], 0.4 * (28.284 + 11.314), 1e-4);
    const kinds = [["none", "financial", "receivables", "real_estate", "physical"]];
    expect(await percents("IRB.LGDFLOOR", "corporate", kinds, null, regime)).toEqual([25, 0, 10, 10, 15]);
    expect(await percents("IRB.LGDFLOOR", [["mortgage", "qrre", "retail"]], null, null, regime)).toEqual([5, 50, 30]);
    const limit = regime === "uk" ? 440 : 500;
    expect([limit, limit + 1].map((sales) => allowsOwnLgd("corporate", sales, regime))).toEqual([true, false]);
  });

  test("a property's weight never falls as the loan grows", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.double({ min: 0, max: 1.5, noNaN: true }), { minLength: 2, maxLength: 6 }),
        fc.constantFrom("residential", "commercial"),
        fc.boolean(),
        fc.constantFrom(0.75, 0.85, 1, 1.5),
        fc.constantFrom(0, 0.2, 0.7),
        async (ltvs, kind, income, counterparty, prior) => {
          const weights = await percents(
            "SA.PROPERTY",
            [ltvs.toSorted((a, b) => a - b)],
            kind,
            income,
            counterparty,
            regime,
            prior,
          );
          expect(weights).toEqual(weights.toSorted((a, b) => a - b));
        },
      ),
    ));
});

test.each([
  ["basel3", "residential", false, 0, [20, 25, 30, 30, 40, 50, 70]],
  ["basel3", "residential", true, 0, [30, 35, 45, 45, 60, 75, 105]],
  ["eu", "residential", true, 0, [30, 35, 45, 45, 60, 75, 105]],
  ["uk", "residential", true, 0, [30, 35, 40, 50, 60, 75, 105]],
  ["basel3", "commercial", false, 0, [60, 60, 100, 100, 100, 100, 100]],
  ["basel3", "commercial", true, 0, [70, 70, 90, 90, 110, 110, 110]],
  ["eu", "commercial", true, 0, [70, 70, 90, 90, 110, 110, 110]],
  ["uk", "commercial", true, 0, [100, 100, 100, 100, 110, 110, 110]],
  ["uk", "commercial", true, 0.1, [100, 100, 125, 125, 137.5, 137.5, 137.5]],
  ["basel3", "residential", false, 0.1, [20, 31.25, 37.5, 37.5, 50, 62.5, 75]],
  ["eu", "residential", true, 0.1, [30, 43.75, 56.25, 56.25, 75, 93.75, 131.25]],
])(
  "%s, %s, income %s, behind %s: on each band's edge and just above it",
  async (regime, kind, income, prior, weights) => {
    const at = (step) => [[0.5, 0.6, 0.7, 0.8, 0.9, 1].map((edge) => edge - prior + step)];
    expect(await percents("SA.PROPERTY", at(0), kind, income, null, regime, prior)).toEqual(weights.slice(0, -1));
    expect(await percents("SA.PROPERTY", at(1e-6), kind, income, null, regime, prior)).toEqual(weights.slice(1));
  },
);

test.each(["eu", "uk"])("%s splits a loan at 55%% of the value", async (regime) => {
  // The example of CRE20.83: 70,000 on a home worth 100,000.
  expectClose(70_000 * (await call("SA.PROPERTY", 0.7, "residential", false, 0.75, regime)), 22_250, 1e-12);
  expect(await percents("SA.PROPERTY", [[0, 0.55, 1.1]], "residential", false, 0.75, regime)).toEqual([20, 20, 47.5]);
  expect(await percents("SA.PROPERTY", [[0.55, 1.1]], "commercial", false, 0.85, regime)).toEqual([60, 72.5]);
  expect(await percents("SA.PROPERTY", 0.5, "residential", false, 0.75, regime, [[0.3, 0.55]])).toEqual([47.5, 75]);
});

test("loans on property that are special cases", async () => {
  const weights = [[0.2, 0.75, 1, 1.5]];
  expect(await percents("SA.PROPERTY", 0.5, "commercial", false, weights, "basel3")).toEqual([20, 60, 60, 60]);
  expect(await percents("SA.PROPERTY", 0.9, "commercial", false, weights, "uk", 0, false)).toEqual([60, 75, 100, 110]);
  expect(await percents("SA.PROPERTY", 0.5, "commercial", false, 0.5, ALL, 0, false, true)).toEqual([50, 50, 60]);
  expect(await percents("SA.PROPERTY", 0.5, "residential", true, null, ALL, 0, null, true)).toEqual([150, 150, 150]);
  expect(await percents("SA.PROPERTY", [[0.5, 1.2]], "residential", true, null, "eu", 0, null, false, true)).toEqual([
    45, 150,
  ]);
});

test.each([
  ["credit_substitute", [100, 100, 100]],
  ["note_issuance", [50, 50, 50]],
  ["performance_bond", [50, 50, 20]],
  ["trade_bond", [50, 20, 20]],
  ["commitment", [40, 40, 40]],
  ["mortgage_offer", [40, 40, 50]],
  ["trade_letter", [20, 20, 20]],
  ["cancellable", [10, 10, 10]],
])("the conversion factor of %s", async (item, factors) =>
  expect(await percents("SA.CCF", item, ALL)).toEqual(factors),
);

test("the EU phases in the factor of cancellable commitments", async () =>
  expect(await percents("SA.CCF", "cancellable", "eu", [[2029, 2030, 2031, 2032, 2033]])).toEqual([
    0, 2.5, 5, 7.5, 10,
  ]));

test.each([
  ["basel3", [0, 50, 55, 60, 65, 70, 72.5, 72.5, 72.5, 72.5]],
  ["eu", [0, 0, 0, 50, 55, 60, 65, 70, 72.5, 72.5]],
  ["uk", [0, 0, 0, 0, 0, 60, 65, 70, 72.5, 72.5]],
])("the output floor of %s from 2022 to 2031", async (regime, shares) => {
  expect(await percents("OUTPUTFLOOR", 0, 1, [shares.map((_, i) => 2022 + i)], regime)).toEqual(shares);
});

test("the regimes differ in the IRB formula where their rules do", async () => {
  const rho = (sales, regime) => call("IRB.RHO", 0.01, "corporate", sales, regime);
  const large = await rho(0, "uk");
  expectClose(
    await rho([[1, 4.4, 24.2, 44]], "uk").then(([cuts]) => cuts.reduce((a, b) => a + b)),
    4 * large - 0.1,
    1e-14,
  );
  expect(await rho(47, "eu")).toBeLessThan(await rho(47, "uk"));
  expect(await call("IRB.RW", 0.001, 0.1, "mortgage", null, null, "uk")).toBe(0.1);
  expect(await call("IRB.RW", 0.001, 0.1, "mortgage", null, null, "eu")).toBeLessThan(0.03);
  expect(await call("IRB.RW", 1, 0.1, "mortgage", null, null, "uk")).toBe(0);
  expect(await percents("IRB.FOUNDATIONLGD", 1, "bank", "covered bond", 0, 0, 0, 0, 0, false, [["eu", "uk"]])).toEqual([
    11.25, 11.25,
  ]);
  expect(CURRENT_REGIMES.map((regime) => supportingFactor(2_500_000, false, regime))).toEqual([1, 0.7619, 1]);
  expect(CURRENT_REGIMES.map((regime) => supportingFactor(null, true, regime))).toEqual([1, 0.75, 1]);
});

test("usual spellings count", async () => {
  const spelt = await call("IRB.RW", 0.01, 0.4, [["Corporates"], ["Institutions"], ["Other retail"]], 3, 20, [
    ["Basel III", "CRR3", "PRA"],
  ]);
  expect(spelt).toEqual(await call("IRB.RW", 0.01, 0.4, [["corporate"], ["bank"], ["retail"]], 3, 20, ALL));
  const classes = [["Exposures to institutions", "Corporates", "Regulatory retail", "Other retail", "Equities"]];
  expect(await percents("SA.RW", classes, [["A (high)", "bbb−", "NR", 0, ""]], "CRR3")).toEqual([30, 75, 75, 100, 250]);
});

test.each([
  [["SA.RW", "Securitisation"], /"Securitisation".*does not cover/],
  [["SA.RW", "mortgage"], /SA.PROPERTY/],
  [["SA.RW", "financial"], /bank or a corporate/],
  [["SA.RW", "bank"], /unrated bank.*grade A/],
  [["SA.RW", "covered_bond"], /issuer/],
  [["SA.RW", "public_body", null, "eu"], /public_body_by_sovereign/],
  [["SA.RW", "salary_loan"], /basel3 does not have/],
  [["SA.RW", "corporate", "A-1"], /rating is "A-1".*long-term/],
  [["SA.RW", "corporate", "BBB2"], /rating is "BBB2"/],
  [["SA.RW", "corporate", 7], /rating is 7/],
  [["SA.RW", "corporate", "grade A"], /only an unrated bank/],
  [["SA.RW", "corporate", "A", "basel2"], /only the IRB formula/],
  [["SA.PROPERTY", 80, "residential"], /ltv is 80.*80%/],
  [["OUTPUTFLOOR", 1, 2, 46388], /year is 46388/],
  [["IRB.RW", 0.01, 0.45, "sovereign", null, null, "uk"], /may not use IRB in the UK/],
  [["IRB.RW", 0.01, 0.45, "hvcre", null, null, "uk"], /slotting/],
  [["IRB.RW", 0.01, 0.45, "hvcre", null, null, "eu"], /no class of its own/],
  [["IRB.FOUNDATIONLGD", 1, "mortgage"], /no foundation approach/],
  [["IRB.FOUNDATIONLGD", 1, "bank", "covered_bond"], /no LGD of its own/],
])("%j is refused by name", async (args, message) => expectCellError(await call(...args), message));

test("a calculation tells which unconfirmed rules it used, and no others", () => {
  const loan = { pd: 0.01, lgd: 0.4, assetClass: "corporate", maturity: 3, regime: "uk", elBest: null };
  const relied = (changes) => withReliance(() => riskWeight({ ...loan, ...changes })).unconfirmed;
  expect(relied({})).toEqual([]);
  expect(relied({ sales: 10 })).toEqual([expect.stringMatching(/SME/)]);
  expect(relied({ assetClass: "mortgage", pd: 0.001, lgd: 0.1 })).toEqual([expect.stringMatching(/floor of 10%/)]);
  expect(relied({ regime: "eu" })).toEqual([expect.stringMatching(/1\.06/)]);
});

test("the manual lists every unconfirmed rule", () => {
  const manual = readFileSync(join(ROOT, "docs/methods/regulatory-capital.md"), "utf8");
  const sentences = Object.values(RULEBOOKS).flatMap((rules) =>
    Object.values(rules).flatMap(({ unconfirmed }) => unconfirmed ?? []),
  );
  expect(sentences.filter((sentence) => !manual.includes(sentence))).toEqual([]);
});
