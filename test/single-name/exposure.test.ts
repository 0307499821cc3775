import { call } from "../../functions/call";
import { column, expectCellError, expectClose } from "../support/close";
import { seeded } from "../support/random";

test("the option of Wehrspohn (2002), I.C (9), has a mean exposure of 15.64", async () => {
  const times = Array.from({ length: 1001 }, (_, i) => i / 1000);
  const rows = await call("EXPOSURE.OPTION", 0.95, "call", 80, 100, 0.06, 1, column(times.map((time) => 1 - time)));
  expectClose(await call("EXPOSURE.MEAN", column(times), column(rows.map(([value]) => value))), 15.64, 0, 0.005);
});

test.each([0, null, ""])(
  "the step-up bond has a mean exposure of 750,000, with trailing cells of %p",
  async (blank) => {
    const profile = [column(["Time", 0, 0.5, 0.5, 1, blank]), column(["Value", 5e5, 5e5, 1e6, 1e6, blank])];
    expect(await call("EXPOSURE.MEAN", ...profile)).toBe(750_000);
    expect(await call("EXPOSURE.MAX", ...profile)).toBe(1_000_000);
  },
);

test("only the part of a profile above 0 counts", async () => {
  expectClose(await call("EXPOSURE.MEAN", [[0, 4]], [[30, -10]]), 45 / 4, 1e-15);
  expect(await call("EXPOSURE.MAX", [[0, 4]], [[-30, -10]])).toBe(0);
});

test("times must rise", async () => {
  expectCellError(await call("EXPOSURE.MEAN", column([0, 2, 1]), column([1, 2, 3])), /times in row 3 is 1/);
  expectCellError(await call("EXPOSURE.MEAN", 1, column([1, 2, 3])), /two different times/);
});

// The paper prints 73.3%, 58.8% and 31.4% from a small simulation. These are from 200,000 scenarios.
test.each([
  [0, 0.729],
  [0.1, 0.594],
  [0.4, 0.346],
])(
  "100 options with a correlation of %p have %p less potential exposure together (I.C (8))",
  async (rho, reduction) => {
    const random = seeded(8);
    const scenarios = Array.from({ length: 20_000 }, () => {
      const common = Math.sqrt(rho) * random.normal();
      const price = () => 80 * Math.exp(common + Math.sqrt(1 - rho) * random.normal() - 0.5);
      return Array.from({ length: 100 }, () => Math.max(0, price() - 100 * Math.exp(-0.06)));
    });
    const [potential] = await call("EXPOSURE.POTENTIAL", 0.95, [new Array(100).fill(26.67)], 80, scenarios);
    expectClose(1 - potential[0] / 157.18, reduction, 0, 0.015);
  },
);

test("a header over the values needs none beside the scenarios", async () => {
  const scenarios = [
    [9, 0, 3],
    [4, -6, 1],
  ];
  const result = await call("EXPOSURE.POTENTIAL", 0.75, column(["V", 5, -2]), column(["P", 100, 300]), scenarios);
  expect(result).toEqual(column(["", 7, 4]));
});

test("the add-on goes by principal, whichever way the scenarios lie", async () => {
  const [values, principals] = [column(["Value", 5, -2, -9, 0]), column(["Principal", 100, 200, 100, 0])];
  const byTrade = [
    ["S1", "S2", "S3", "S4"],
    [9, 0, 3, 20],
    [4, -6, 1, 5],
    [-1, -1, -1, -1],
    [0, 0, 0, 0],
  ];
  const byScenario = byTrade[0].map((_, s) => byTrade.map((row) => row[s]));
  for (const scenarios of [byTrade, byScenario]) {
    expect(await call("EXPOSURE.POTENTIAL", 0.75, values, principals, scenarios)).toEqual(column(["", 7, 2, 0, ""]));
  }
});

test("the quantile is the smallest exposure whose share reaches the confidence", async () => {
  const scenarios = column(Array.from({ length: 100 }, (_, i) => i + 1));
  expect(await call("EXPOSURE.POTENTIAL", 0.07, 0, 1, scenarios)).toBe(7);
});

test("an option with no volatility or no time is worth its payoff", async () => {
  expect(await call("EXPOSURE.OPTION", 0.95, [["Put", "call"]], 80, 100, 0, [[0, 0.3]], [[1, 0]])).toEqual([
    [20, 20, 20],
    [0, 0, 0],
  ]);
});

test("an FRA needs a period and a forward rate that can be lognormal", async () => {
  expectCellError(await call("EXPOSURE.FRA", 0.95, 1e5, 0.08, 1, 1, 0.06, 0.065, 0.05), /end is 1/);
  expectCellError(await call("EXPOSURE.FRA", 0.95, 1e5, 0.08, 1, 1.25, 0.06, 0.04, 0.05), /forward rate -0.04/);
});
