// Expected values are worked by hand from the rule tables. The IRB weights are those of Basel II, Annex 5, at a PD of 1%,
// an LGD of 45% and 2.5 years.
import { call } from "../../functions/call";
import { blankLoan } from "../../src/regulatory/book/loan";
import { totalsByRegime, totalsBySegment, totalsByYear } from "../../src/regulatory/book/totals";
import { weigherOf, weighLoans } from "../../src/regulatory/book/weigh";
import { asGrid, expectClose } from "../support/close";

const [CORPORATE, SME, MORTGAGE, RETAIL] = [92.32, 72.4, 56.4, 45.77];
/** 1/(1 − 1.5b), with b = (0.11852 − 0.05478 ln 1%)². */
const ADJUSTMENT = 1.25981;
const CHOICES = {
  regime: "basel3",
  year: 2027,
  approach: "advanced",
  usualClass: "corporate",
  salesUnit: 1e6,
  amountUnit: 1,
};
const loan = (more = {}) => ({
  ...blankLoan(),
  assetClass: "corporate",
  exposure: 100,
  pd: 0.01,
  lgd: 0.45,
  maturity: 2.5,
  ...more,
});
const weigh = (more, choices = {}) => weighLoans([loan(more)], { ...CHOICES, ...choices })[0];
const [EU, UK, FOUNDATION] = [{ regime: "eu" }, { regime: "uk" }, { approach: "foundation" }];
const onHome = { assetClass: "Residential mortgages", ltv: 0.7 };

test.each([
  ["a plain corporate", {}, {}, CORPORATE, 100],
  ["a rated one", { externalRating: "Baa2" }, {}, CORPORATE, 75],
  ["a commitment", { undrawn: 50 }, {}, 1.2 * CORPORATE, 120],
  [
    "a cancellable one in the EU's phase-in",
    { undrawn: 100, item: "UCC" },
    { ...EU, year: 2031 },
    1.05 * CORPORATE,
    105,
  ],
  ["provisions", { provisions: 10 }, {}, CORPORATE, 90],
  ["provisions above the balance", { exposure: 10, undrawn: 100, provisions: 30 }, {}, CORPORATE / 2, 32],
  ["an LGD below its floor", { lgd: 0.1 }, {}, (CORPORATE * 25) / 45, 100],
  [
    "a floor with collateral",
    { lgd: 0.1, collateral: 100, collateralType: "receivables" },
    {},
    (CORPORATE * 16) / 45,
    100,
  ],
  ["foundation, which sets the maturity aside", { maturity: 1 }, FOUNDATION, (CORPORATE * 40) / 45, 100],
  [
    "foundation in the UK, which does not",
    { maturity: 1 },
    { ...FOUNDATION, ...UK },
    (CORPORATE * 40) / 45 / ADJUSTMENT,
    100,
  ],
  ["a maturity of 0", { maturity: 0 }, {}, CORPORATE / ADJUSTMENT, 100],
  ["foundation on property", { collateral: 100, collateralType: "CRE" }, FOUNDATION, (CORPORATE * 28) / 45, 100],
  ["cash", { collateral: 50, collateralType: "Cash" }, FOUNDATION, (CORPORATE * 20) / 45, 100],
  [
    "securities with no haircut",
    { collateral: 50, collateralType: "financial" },
    FOUNDATION,
    (CORPORATE * 40) / 45,
    100,
  ],
  ["subordinated debt", { seniority: "Junior", approach: "F-IRB" }, {}, (CORPORATE * 75) / 45, 150],
  [
    "a bank, whose own LGD does not count",
    { assetClass: "Institutions", lgd: 0.2, externalRating: "A" },
    {},
    CORPORATE,
    30,
  ],
  ["a large corporate", { sales: 501 }, {}, (CORPORATE * 40) / 45, 100],
  ["an SME", { sales: 5 }, {}, SME, 85],
  ["an SME in the EU", { sales: 5 }, EU, 0.7619 * SME, 76.19],
  ["one that owes 5 million", { sales: 5 }, { ...EU, amountUnit: 5e4 }, 0.80595 * SME, 80.595],
  ["infrastructure", { infrastructure: "Y" }, EU, 0.75 * CORPORATE, 75],
  ["infrastructure in the UK", { infrastructure: "Y" }, UK, CORPORATE, 100],
  ["a mortgage", onHome, {}, MORTGAGE, 30],
  ["a split one", onHome, EU, MORTGAGE, 22_250 / 700],
  ["a let one", { ...onHome, incomeProducing: "TRUE" }, UK, MORTGAGE, 40],
  ["other retail", { assetClass: "Other retail" }, {}, RETAIL, 75],
  ["at the retail limit", { assetClass: "Other retail" }, { amountUnit: 1e4 }, RETAIL, 75],
  ["above the UK's", { assetClass: "Other retail" }, { ...UK, amountUnit: 1e4 }, RETAIL, 100],
  ["a pool of retail", { assetClass: "retail", loans: 1000 }, { amountUnit: 1e6 }, RETAIL, 75],
  ["slotting", { slot: "Good", standardisedClass: "project_building" }, {}, 90, 130],
  ["short slotting", { slot: "2", maturity: 2, assetClass: "Object finance" }, {}, 70, 100],
  ["a default", { pd: 1, elBest: 0.35, provisions: 20, sales: 5 }, EU, 125, 80],
  ["a thinly provided default", { pd: 1, provisions: 19 }, {}, 0, 121.5],
  ["a sovereign in the UK", { assetClass: "sovereign", externalRating: "A" }, UK, 20, 20],
  ["income property in the UK", { incomeProducing: "yes", ltv: 0.9 }, UK, 110, 110],
  ["equity", { assetClass: "Equity" }, {}, 250, 250],
  ["the standardised approach", { externalRating: "AA" }, { approach: "standardised" }, 20, 20],
])("%s", (_, more, choices, rwa, standardised) => {
  const row = weigh(more, choices);
  expect(row.faults).toEqual([]);
  expectClose(row.rwa, rwa, 1e-4);
  expectClose(row.standardisedRwa, standardised, 1e-12);
});

test("expected loss goes by the floored PD and LGD, by the slot, or by the best estimate", () => {
  expectClose(weigh({ pd: 0.0001, lgd: 0.1 }).el, 100 * 0.0005 * 0.25, 1e-12);
  expectClose(weigh({ slot: "weak" }).el, 8, 1e-12);
  expectClose(weigh({ pd: 1, elBest: 0.3 }).el, 30, 1e-12);
});

test("the limits of retail and SMEs go by all that a client owes, apart from loans on homes", () => {
  const retail = (exposure, client) => loan({ assetClass: "retail", exposure, client });
  const loans = [
    retail(6e5, "A"),
    retail(6e5, " a"),
    retail(6e5, "B"),
    loan({ ...onHome, exposure: 6e5, client: "B" }),
  ];
  expect(weighLoans(loans, CHOICES).map((row) => row.standardisedRwa)).toEqual([6e5, 6e5, 4.5e5, 1.8e5]);
});

test.each([
  [{ assetClass: "Securitisations" }, /does not cover/, false],
  [{ assetClass: "Retail securitisation" }, /not known/, false],
  [{ assetClass: "Shipping" }, /"Shipping"/, false],
  [{ undrawn: 5, item: "Swap" }, /item is "Swap"/, false],
  [{ assetClass: "bank" }, /external rating/, true],
  [{ assetClass: "mortgage" }, /loan to value/, true],
  [{ assetClass: "Project finance", slot: "good" }, /standardised class/, true],
  [{ standardisedClass: "Commercial mortgages", ltv: 0.5 }, /standardised class is/, false],
  [{ externalRating: "7b" }, /"7b"/, true],
])("%j is given no neighbour's weight", (more, reason, hasIrb) => {
  const row = weigh(more);
  expect(row.faults.join()).toMatch(reason);
  expect([row.exposure, row.standardisedRwa, row.rwa !== undefined]).toEqual([100, undefined, hasIrb]);
});

test("a row names the unconfirmed rules that it used, and a barred class says so", () => {
  expect(weigh({}).unconfirmed).toEqual([]);
  expect(weigh({}, EU).unconfirmed).toEqual([expect.stringContaining("1.06")]);
  expect(weigh({ assetClass: "sovereign" }, UK)).toMatchObject({
    approach: "standardised (IRB barred)",
    unconfirmed: [expect.stringContaining("bars")],
  });
});

test("the floor binds by year and regime", () => {
  const loans = [loan({ lgd: 0.25, pd: 0.001 })];
  const floored = (totals) => totals.map(({ flooredRwa }) => +flooredRwa.toFixed(2));
  // The unfloored weight is 29.65% times 25/45.
  expect(floored(totalsByYear(weigherOf(loans), { ...CHOICES, ...EU }))).toEqual([
    16.47, 16.47, 50, 55, 60, 65, 70, 72.5,
  ]);
  expect(floored(totalsByRegime(weigherOf(loans), CHOICES))).toEqual([70, 60, 60]);
});

test("segments beyond the most are added up, and rows with no RWA are counted", () => {
  const rows = weighLoans(
    [1, 4, 2, 3].map((exposure) => loan({ exposure, assetClass: exposure === 1 ? "?" : "" })),
    CHOICES,
  );
  expect(totalsBySegment(rows, (row) => "abcd"[row], 3)).toMatchObject([
    { name: "b", exposure: 4 },
    { name: "d", exposure: 3 },
    { name: "All 2 others", exposure: 3, standardisedRwa: 2, incomplete: 1 },
  ]);
});

describe("the CAPITAL functions", () => {
  const HEADERS = ["Asset class", "Exposure", "PD", "LGD", "Maturity", "Unit"];

  test.each([0, null, ""])("take a blank that arrives as %p alike", async (blank) => {
    const table = [
      HEADERS,
      [blank, 100, 0.01, blank, blank, blank],
      Array(6).fill(blank),
      ["corporate", 100, blank, 0.45, 2, "X"],
      ["sovereign", 100, "0", 0.45, 2, "X"],
      ["corporate", 100, 1.5, 0.45, 2, "X"],
    ];
    const [, foundation, empty, noPd, zeroPd, badPd] = asGrid(await call("CAPITAL.LOANS", table));
    expectClose(foundation[5], (CORPORATE * 40) / 45, 1e-4);
    expect(empty.join("")).toBe("");
    expect([noPd[5], noPd[6], zeroPd[5], badPd[5]]).toEqual(["none", 100, 0, "none"]);
    expect([noPd[8], badPd[8]]).toEqual([expect.stringMatching(/PD is blank/), expect.stringMatching(/PD is 1.5/)]);
    const totals = asGrid(await call("CAPITAL.TOTALS", table, "unit"));
    expect(totals.map((row) => [row[0], row[1], row[6]]).slice(1)).toEqual([
      ["Total", 400, 2],
      ["(blank)", 100, 0],
      ["X", 300, 2],
    ]);
  });

  test("follow a change to the table or to any choice, though they remember results", async () => {
    const table = [
      ["Exposure", "Undrawn amount", "Item", "Sales"],
      [100, 100, "cancellable", 5],
    ];
    const standardised = async (...choices) => asGrid(await call("CAPITAL.LOANS", table, ...choices))[1][6];
    expectClose(await standardised("eu", 2027), 76.19, 1e-12);
    expectClose(await standardised("eu", 2033), 1.1 * 76.19, 1e-12);
    expectClose(await standardised("eu", 2027, null, null, 1e8), 100, 1e-12);
    table[1][0] = 200;
    expectClose(await standardised("eu", 2027), 2 * 76.19, 1e-12);
  });

  test("a row's numbers are those of the notes", async () => {
    const table = [HEADERS, ["corporate", 100, 0.01, 0.45, 2, "X"]];
    expect(asGrid(await call("CAPITAL.LOANS", table, "CRR3"))[1][8]).toBe("Unconfirmed: 1. See 2.");
    expect(asGrid(await call("CAPITAL.NOTES", table, "CRR3")).join()).toMatch(
      /^1\. Unconfirmed rule, 1 row: .*1\.06.*2\. .*unrated/,
    );
  });

  test.each([
    [["CAPITAL.LOANS", [[100, 0.01]]], /headers in its first row/],
    [["CAPITAL.LOANS", [["exposure", "PD", "pd"]]], /two columns headed "PD"/],
    [["CAPITAL.LOANS", [HEADERS], "basel2"], /only the IRB formula/],
    [["CAPITAL.TOTALS", [HEADERS], "Desk"], /by is "Desk"/],
  ])("%j is refused", async ([name, ...args], message) => {
    expect(asGrid(await call(name, ...args))[0][0].message).toMatch(message);
  });
});
