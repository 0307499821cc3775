import fc from "fast-check";
import { call } from "../../functions/call";
import { column, expectCellError, expectClose } from "../support/close";

const REPAYMENTS = [200, 200, 200, 200, 200];
const PDS = [0.01, 0.015, 0.012, 0.018, 0.01];
const FUNDING = [0.04, 0.045, 0.05, 0.052, 0.055];
const upTo = (most) => fc.integer({ min: 0, max: 10_000 }).map((n) => (most * n) / 10_000);

describe("FAIRRATE", () => {
  test("spills Table 8 of Wehrspohn (2002) from one formula", async () => {
    const grid = await call(
      "FAIRRATE",
      [REPAYMENTS],
      column(PDS),
      [[0.9, 0.6, 0.3, 0]],
      column(FUNDING),
      column([0.03, 0.05, 0.08, 0.11]),
      0.15,
      0.08,
    );
    expect(grid.map((row) => row.map((rate) => Math.round(1e4 * rate)))).toEqual([
      [540, 581, 621, 662],
      [554, 595, 635, 677],
      [575, 616, 657, 698],
      [596, 637, 678, 719],
    ]);
  });

  test.each([0, null, ""])("a header and trailing years of %p change nothing", async (blank) => {
    const padded = (values) => column(["Header", ...values, blank, blank]);
    expect(
      await call("FAIRRATE", padded(REPAYMENTS), padded(PDS), 0.6, padded(FUNDING), blank, blank, blank, [[""], [""]]),
    ).toBe(await call("FAIRRATE", [REPAYMENTS], [PDS], 0.6, [FUNDING]));
  });

  test("rises with the PD, and for one year is the rate at which RAROC is the hurdle", () =>
    fc.assert(
      fc.asyncProperty(upTo(0.5), upTo(0.99), upTo(0.1), async (pd, recovery, funding) => {
        const rate = await call("FAIRRATE", 1, pd / 2, recovery, funding);
        expectClose(await call("RAROC", rate + 0.008, pd / 2, recovery, funding, 0.08), 0.1, 1e-12);
        const [lower, higher] = await Promise.all(
          [pd, pd + 0.01].map((p) => call("FAIRRATE", [REPAYMENTS], p, recovery, funding)),
        );
        expect(higher).toBeGreaterThan(lower);
      }),
    ));

  test.each([
    [[[[-200, -200]], 0.01, 0.4, 0.03], /balance owed cannot be negative/],
    [[[[0, 0]], 0.01, 0.4, 0.03], /at least one amount/],
    [[column([200, "", 200]), 0.01, 0.4, 0.03], /repayments in row 2 is blank/],
    [[[REPAYMENTS], [[0.01, 0.02]], 0.4, 0.03], /pd has 2 cells/],
    [[100, 1, 0, 0.03], /nothing is ever paid/],
    [[100, 0.01, 45, 0.03], /recovery is 45.*45%/],
    [[100, 0.01, 0.4, 3], /funding_rates is 3.*3%/],
  ])("refuses %j", async (args, message) => expectCellError(await call("FAIRRATE", ...args), message));
});

test("FAIRMARGIN gives a row of Tables 9 and 10 for each recovery", async () => {
  const rows = await call("FAIRMARGIN", 0.065, [REPAYMENTS], [PDS], [[0.9, 0.6, 0.3, 0]], [FUNDING], 0.08, 0.15, 0.08);
  // The tables subtract rates that were rounded first.
  const printed = [
    [143, 68, 75],
    [143, 109, 34],
    [143, 150, -7],
    [143, 191, -48],
  ];
  printed.forEach((row, i) => row.forEach((points, j) => expectClose(1e4 * rows[i][j], points, 0, 1)));
});

test("RAROC needs capital", async () => {
  expectCellError(await call("RAROC", 0.06, 0.01, 0.5, 0.04, 0), /capital is 0/);
});

describe("spreads", () => {
  test("PD.FROMSPREADS undoes LOAN.SPREADS", () =>
    fc.assert(
      fc.asyncProperty(fc.array(upTo(0.3), { minLength: 2, maxLength: 20 }), upTo(0.95), async (pds, recovery) => {
        const [implied] = await call("PD.FROMSPREADS", await call("LOAN.SPREADS", [pds], recovery), recovery);
        pds.forEach((pd, i) => expectClose(implied[i], pd, 1e-10, 1e-11));
      }),
    ));

  test("a header and trailing blanks give empty text", async () => {
    const [header, first, blank] = await call("PD.FROMSPREADS", column(["Spread", 0.01, 0]), 0);
    expect([header, blank]).toEqual([[""], [""]]);
    expectClose(first[0], 1 - Math.exp(-0.01), 1e-13);
  });

  test.each([
    [[0.02, 0.005], 0.4, /year 2, which implies a negative PD/],
    [[0.02, 0.6], 0.4, /year 2, which is more than certain default/],
    [[120, 150], 0, /spreads in row 1 is 120/],
    [[0.02, 0.02], 1, /recovery is 1/],
  ])("the spreads %p at a recovery of %p are refused", async (spreads, recovery, message) => {
    expectCellError(await call("PD.FROMSPREADS", column(spreads), recovery), message);
  });

  test("certain default with no recovery has no spread and no value", async () => {
    expectCellError((await call("LOAN.SPREADS", column([0.5, 1]), 0))[1][0], /infinite/);
    expectClose(await call("LOAN.VALUE", column([10, 110]), 0, column([0.5, 1]), 0), 5, 1e-15);
  });
});

test("a payout typed as for IRR is refused, and so is an impossible sd of a recovery", async () => {
  expectCellError(await call("FAIRRATE", column([-100, 50, 50]), 0.01, 0.4, 0.03), /^repayments add up to 0/);
  expectCellError(await call("BETA.POOL", column([100, 200]), 0.5, column([0.5, 0.9])), /^sd in row 2 is 0.9/);
});
