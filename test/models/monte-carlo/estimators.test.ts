import fc from "fast-check";
import { call } from "../../../functions/call";
import { WeightedQuantiles } from "../../../src/statistics/weighted-quantiles";
import { column, expectCellError, expectClose } from "../../support/close";
import { times } from "./books";

const stats = async (...args) =>
  Object.fromEntries((await call("LOSSES.STATS", ...args)).map(([name, ...figures]) => [name, figures]));

test("quantiles are those of a sort, whatever the ties and the spread", () => {
  const loss = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.double({ min: -1e12, max: 1e12, noNaN: true }));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(loss, fc.integer({ min: 1, max: 9 })), { minLength: 1, maxLength: 60 }),
      fc.nat(200),
      (pairs, allowed) => {
        const quantiles = new WeightedQuantiles(...[0, 1].map((i) => Float64Array.from(pairs, (pair) => pair[i])));
        const above = (x) => pairs.reduce((total, [value, weight]) => total + (value > x ? weight : 0), 0);
        const expected = Math.min(...pairs.map(([value]) => value).filter((value) => above(value) <= allowed));
        expectClose(quantiles.exceededWith(allowed), expected, 0);
      },
    ),
  );
});

describe("LOSSES.STATS", () => {
  test("gives two rows for each of several levels", async () => {
    const rows = await call("LOSSES.STATS", [[0, 1, 2, 3, 4]], [[0.5, 0.75]]);
    expect(rows.slice(3).map(([name]) => name)).toEqual(["VaR 50%", "ES 50%", "VaR 75%", "ES 75%"]);
    [2, 3.2, 3, 3.8].forEach((expected, i) => expectClose(rows[3 + i][1], expected, 1e-14));
  });

  test("losses 0, 1, 2, 3, 4 at 75% give ES 3.8, and no upper limit in the tail", async () => {
    const { EL, SD, VaR, ES } = await stats(column([0, 1, 2, 3, 4]), 0.75);
    expectClose(ES[0], 3.8, 1e-15);
    expectClose(SD[0], Math.sqrt(2.5), 1e-15);
    // Student's interval, with t = 2.776445.
    [2, 0.036757, 3.963243].forEach((expected, i) => expectClose(EL[i], expected, 0, 1e-6));
    expect([VaR, ES[2]]).toEqual([[3, 1, "too few losses"], "too few losses"]);
  });

  test("the limits of VaR are the order statistics of the binomial law", async () => {
    // SciPy's binom.ppf for 1,000 trials at 0.99 gives 983 at 2.5% and 996 at 97.5%, and 985 and 995 at 5% and 95%.
    const losses = column(times(1000, (i) => ((i * 7) % 1000) + 1));
    expect((await stats(losses, 0.99)).VaR).toEqual([990, 983, 997]);
    expect((await stats(losses, 0.99, 0.9)).VaR).toEqual([990, 985, 996]);
  });

  test("takes any shape, and passes over a header and blanks", async () => {
    expectClose(
      (
        await stats(
          [
            ["Run 1", "Run 2"],
            [1, ""],
            [-2, "7"],
          ],
          0.5,
        )
      ).EL[0],
      2,
      1e-15,
    );
    expectClose((await stats([["Loss", 1, 3]], 0.5)).EL[0], 2, 1e-15);
  });

  test("equal losses have no spread", async () => {
    const { EL, SD, ES } = await stats(column(times(70, 0.1)), 0.5);
    expect([EL, SD, ES]).toEqual([times(3, 0.1), times(3, 0), times(3, 0.1)]);
  });

  test.each([
    [[column([1, "x", 3]), 0.9], /losses in row 2 is "x"/],
    [[5, 0.9], /at least 2 numbers/],
    [[column([1, 2]), 99], /Did you mean 99%/],
  ])("refuses %j", async (args, message) => {
    expectCellError(await call("LOSSES.STATS", ...args), message);
  });
});
