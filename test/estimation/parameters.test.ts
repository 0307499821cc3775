import { call } from "../../functions/call";
import { column, expectCellError, expectClose, expectGrid } from "../support/close";
import { seeded } from "../support/random";

describe("PD.LOWDEFAULT", () => {
  const LEVELS = [[0.5, 0.75, 0.9, 0.95, 0.99, 0.999]];

  test.each([
    [0, [0.09, 0.17, 0.29, 0.37, 0.57, 0.86], [0.1, 0.2, 0.33, 0.43, 0.66, 0.98], [0.23, 0.46, 0.76, 0.99, 1.52, 2.28]],
    [
      0.12,
      [0.15, 0.4, 0.86, 1.31, 2.65, 5.29],
      [0.17, 0.45, 0.96, 1.45, 2.92, 5.77],
      [0.37, 0.92, 1.89, 2.78, 5.3, 9.84],
    ],
  ])("gives the tables of Pluto and Tasche (2011) at a rho of %p", async (rho, ...percent) => {
    const bounds = await call("PD.LOWDEFAULT", LEVELS, 0, column([100, 400, 300]), rho);
    expectGrid(
      bounds,
      percent.map((row) => row.map((value) => value / 100)),
      1e-4,
    );
  });

  test("bounds an empty grade that has a worse one, and gives the limits", async () => {
    const bounds = await call("PD.LOWDEFAULT", 0.9, column(["Defaults", 0, 0, 0]), column(["Obligors", 0, 10, 0]));
    expectGrid(bounds, column(["", 1 - 0.1 ** 0.1, 1 - 0.1 ** 0.1, ""]));
    expect(await call("PD.LOWDEFAULT", 0.9, 5, 5, 0.2)).toBe(1);
    expectClose(await call("PD.LOWDEFAULT", 0.9, 1, 50, 1), 0.9, 1e-11);
  });
});

describe("PD.RESCALE", () => {
  test("reaches the target, keeps odds ratios, and leaves a PD of 0 or 1", async () => {
    const [pds] = await call("PD.RESCALE", [[0, 1e-9, 0.2, 0.5, 1]], [[1, 1, 0, 1, 1]], 0.45);
    const odds = (pd) => pd / (1 - pd);
    expectClose((pds[0] + pds[1] + pds[3] + pds[4]) / 4, 0.45, 1e-14);
    expectClose(odds(pds[3]) / odds(pds[2]), 4, 1e-13);
    expect([pds[0], pds[4]]).toEqual([0, 1]);
  });

  test("says which targets can be reached", async () => {
    expectCellError(await call("PD.RESCALE", [[0.1, 1]], 1, 0.2), /must be from 0.5 to 1/);
  });
});

describe("FACTOR.FIT", () => {
  // The factors correlate at 0.6, so weights of 0.5 on each give a mix of variance 0.8.
  const { normal } = seeded(1);
  const scores = Array.from({ length: 5000 }, normal).map((first) => [first, 0.6 * first + 0.8 * normal()]);
  const FACTORS = [["North", "South"], ...scores.map(([a, b]) => [0.01 + 0.02 * a, 0.3 * b])];
  const RETURNS = [
    ["Ash", "Elm"],
    ...scores.map(([a, b]) => [0.5 * a + 0.5 * b + Math.sqrt(1.2) * normal(), b + 2 * normal()]),
  ];

  test("recovers seeded weights, whatever the units of the factors", async () => {
    const even = 0.5 / Math.sqrt(0.8);
    expectGrid(
      await call("FACTOR.FIT", RETURNS, FACTORS),
      [
        [0.4, even, even],
        [0.2, 0, 1],
      ],
      0.08,
    );
  });

  test("gives a table and correlations under which each firm's mix has variance 1", async () => {
    const [header, ...rows] = await call("FACTOR.FIT", RETURNS, FACTORS, "table");
    const [, [, , correlation]] = await call("FACTOR.FIT", RETURNS, FACTORS, "correlations");
    expect(header).toEqual(["id", "rho", "weight_North", "weight_South"]);
    expect(rows.map(([id]) => id)).toEqual(["Ash", "Elm"]);
    for (const [, , a, b] of rows) expectClose(a * a + b * b + 2 * a * b * correlation, 1, 1e-12);
  });

  test("a constant firm spoils its own row only, and periods must match", async () => {
    const [good, bad] = await call(
      "FACTOR.FIT",
      [
        [2, 7],
        [4, 7],
        [10, 7],
      ],
      column([1, 2, 5]),
    );
    expectGrid([good], [[1, 1]]);
    expectCellError(bad[0], /^returns in column 2 is the same/);
    expectCellError(
      await call("FACTOR.FIT", column([1, 2, 4, 3]), column([1, 2, 5])),
      /4 periods and factor_returns 3/,
    );
    expectCellError(
      await call("FACTOR.FIT", column([1, "", 4, 3]), column([1, 2, "", 5])),
      /^Period 2 is blank in only one/,
    );
  });
});

describe("CORR.NEAREST", () => {
  test("gives the example of Higham (2002), also from a labelled triangle in per cent", async () => {
    const wanted = [
      [1, 0.7607, 0.1573],
      [0.7607, 1, 0.7607],
      [0.1573, 0.7607, 1],
    ];
    expectGrid(
      await call("CORR.NEAREST", [
        [1, 1, 0],
        [1, 1, 1],
        [0, 1, 1],
      ]),
      wanted,
      5e-5,
    );
    const triangle = [
      [0, "X", "Y", "Z"],
      ["X", 100, "", 0],
      ["Y", 100, 100, 0],
      ["Z", 0, 100, 100],
    ];
    expectGrid(
      await call("CORR.NEAREST", triangle),
      [["", "X", "Y", "Z"], ...wanted.map((row, i) => ["XYZ"[i], ...row])],
      5e-5,
    );
  });

  test("leaves a valid matrix as it is", async () => {
    const valid = [
      [1, -0.3],
      [-0.3, 1],
    ];
    expect(await call("CORR.NEAREST", valid)).toEqual(valid);
  });

  test.each([
    [
      [
        [1, 0.2],
        [0.3, 1],
      ],
      /row 1, column 2 is 0.2, but must equal the 0.3/,
    ],
    [
      [
        [1, 0.2],
        [0.2, 4],
      ],
      /diagonal must be 1/,
    ],
    [
      [
        [1, 20],
        [20, 1],
      ],
      /from −1 to 1/,
    ],
    [
      [
        ["", "X", "Y"],
        ["Y", 1, 0.2],
        ["X", 0.2, 1],
      ],
      /one order/,
    ],
    [
      [
        [1, 0.2, 0.1],
        [0.2, 1, 0.1],
      ],
      /must be square/,
    ],
  ])("refuses %j", async (matrix, message) => expectCellError(await call("CORR.NEAREST", matrix), message));
});
