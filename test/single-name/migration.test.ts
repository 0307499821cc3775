import { call } from "../../functions/call";
import { column, expectCellError, expectGrid } from "../support/close";

const ONE_YEAR = [
  [0.9, 0.08, 0.02],
  [0.1, 0.8, 0.1],
];
const TWO_YEARS = [
  [0.818, 0.136, 0.046],
  [0.17, 0.648, 0.182],
];

describe("MIGRATION.POWER", () => {
  const named = (rows, names = ["A", "B", "D"]) => rows.map((row, i) => [names[i], ...row]);
  test.each([
    ["bare", (rows) => rows],
    ["with the default row", (rows) => [...rows, [0, 0, 1]]],
    ["with column labels", (rows) => [["A", "B", "D"], ...rows]],
    ["with row labels", named],
    ["with both", (rows) => [["From", "A", "B", "D"], ...named([...rows, [0, 0, 1]])]],
    ["with numbered grades", (rows) => [["", 1, 2, "D"], ...named(rows, [1, 2])]],
  ])("keeps the layout of a matrix %s", async (_, laidOut) => {
    expectGrid(await call("MIGRATION.POWER", laidOut(ONE_YEAR), 2), laidOut(TWO_YEARS));
  });

  test.each([
    ["transposed", (rows) => [["", "A", "B"], ...named(rows[0].map((_, j) => rows.map((row) => row[j])))]],
    [
      "worst first",
      (rows) => [
        ["", "D", "B", "A"],
        ...named(
          rows.toReversed().map((row) => row.toReversed()),
          "BA",
        ),
      ],
    ],
    ["with rows in another order", (rows) => [["", "A", "B", "D"], ...named(rows).toReversed()]],
  ])("keeps the order of a matrix that is %s", async (_, laidOut) => {
    expectGrid(await call("MIGRATION.POWER", laidOut(ONE_YEAR), 2), laidOut(TWO_YEARS));
  });

  test("gives a matrix for each horizon, and an error in the place of a bad one", async () => {
    expectGrid(await call("MIGRATION.POWER", ONE_YEAR, column([1, 2])), [...ONE_YEAR, ...TWO_YEARS]);
    const across = await call("MIGRATION.POWER", ONE_YEAR, [[-1, 2]]);
    expectGrid(
      across.map((row) => row.slice(3)),
      TWO_YEARS,
    );
    expectCellError(across[1][2], /^years in column 1 is -1/);
  });

  test("keeps a state such as Repaid that has a row of its own", async () => {
    const laidOut = (row) => [
      ["", "A", "D", "Repaid"],
      ["A", ...row],
      ["D", 0, 1, 0],
      ["Repaid", 0, 0, 1],
    ];
    expectGrid(await call("MIGRATION.POWER", laidOut([0.7, 0.1, 0.2]), 2), laidOut([0.49, 0.17, 0.34]));
  });

  test("keeps default last in a chain that mostly moves on", async () => {
    const result = await call(
      "MIGRATION.POWER",
      [
        [0.3, 0.7, 0],
        [0, 0.3, 0.7],
      ],
      2,
    );
    expectGrid(result, [
      [0.09, 0.42, 0.49],
      [0, 0.09, 0.91],
    ]);
  });

  test("takes a corner and trailing rows that arrive as 0 for blanks", async () => {
    const result = await call("MIGRATION.POWER", [[0, "A", "B", "D"], ...named(ONE_YEAR), [0, 0, 0, 0]], 2);
    expectGrid(result, [["", "A", "B", "D"], ...named(TWO_YEARS)]);
  });

  test("half of two years is one, and no years is the identity", async () => {
    expectGrid(await call("MIGRATION.POWER", TWO_YEARS, 0.5), ONE_YEAR);
    expectGrid(await call("MIGRATION.POWER", ONE_YEAR, 0), [
      [1, 0, 0],
      [0, 1, 0],
    ]);
    expectGrid(await call("MIGRATION.POWER", ONE_YEAR, 1e6), [
      [0, 0, 1],
      [0, 0, 1],
    ]);
  });

  test("takes the root of a matrix that has no basis of eigenvectors", async () => {
    const result = await call(
      "MIGRATION.POWER",
      [
        [0.25, 0.3, 0.45],
        [0, 0.25, 0.75],
      ],
      0.5,
    );
    expectGrid(result, [
      [0.5, 0.3, 0.2],
      [0, 0.5, 0.5],
    ]);
  });

  test("a rounded row keeps its PD", async () => {
    expectGrid(await call("MIGRATION.POWER", [[0.9799, 0.02]], 1), [[0.98, 0.02]]);
  });

  test.each([
    [
      [
        [0.3, 0.7, 0],
        [0, 0.3, 0.7],
        [0, 0, 1],
      ],
      0.5,
      /nearest generator gives the move from rating 1 to .* in place of/,
    ],
    [
      [
        [0.2, 0.7, 0.1],
        [0.7, 0.2, 0.1],
      ],
      0.5,
      /eigenvalue/,
    ],
    [
      [
        [0.45, 0.45, 0.1],
        [0.45, 0.45, 0.1],
      ],
      0.3,
      /eigenvalue/,
    ],
    [
      [
        [0.9, 0.08, 0.02],
        [0.1, 0.75, 0.1],
      ],
      2,
      /^Row 2 of matrix sums to 0.95/,
    ],
    [
      [
        [0.9, "n/a", 0.02],
        [0.1, 0.8, 0.1],
      ],
      2,
      /^matrix in row 1, column 2.* is "n\/a"/,
    ],
    [[[0.9, 0.08, 0.02]], 2, /1 × 3/],
    [
      [
        ["", "A", "B", "D"],
        ["A", 0.9, 0.08, 0.02],
      ],
      2,
      /no transitions from B/,
    ],
  ])("refuses %j over %p years", async (matrix, years, message) => {
    expectCellError(await call("MIGRATION.POWER", matrix, years), message);
  });
});

describe("MIGRATION.THRESHOLDS", () => {
  test("gives those of a BB obligor in Gupton, Finger and Bhatia (1997)", async () => {
    const row = [0.0003, 0.0014, 0.0067, 0.0773, 0.8053, 0.0884, 0.01, 0.0106];
    expectGrid(await call("MIGRATION.THRESHOLDS", [row]), [[3.43, 2.93, 2.39, 1.37, -1.23, -2.04, -2.3]], 0.006);
  });

  test("follows the family and the orientation", async () => {
    const cauchy = (p) => Math.tan(Math.PI * (p - 0.5));
    expectGrid(
      await call("MIGRATION.THRESHOLDS", column([0.1, 0.88, 0.02]), "t", 1),
      column([0.9, 0.02].map(cauchy)),
      1e-9,
    );
  });

  test("an impossible move has a threshold that no value passes", async () => {
    expect(await call("MIGRATION.THRESHOLDS", [[0, 0.5, 0.5, 0]])).toEqual([[1e99, 0, -1e99]]);
  });

  test("takes a whole matrix, and a row in per cent", async () => {
    const matrix = [
      ["", "A", "B", "D", "NR"],
      ["A", 45, 45, 0, 10],
      ["B", 10, 80, 10, 0],
      ["D", 0, 0, 100, 0],
    ];
    const z = 1.2815515655446004;
    expectGrid(await call("MIGRATION.THRESHOLDS", matrix), [
      ["", "A", "B"],
      ["A", 0, -1e99],
      ["B", z, -z],
    ]);
    expectGrid(await call("MIGRATION.THRESHOLDS", [[10, 80, 10]]), [[z, -z]]);
  });
});

describe("a row that follows the cycle", () => {
  const LONG_RUN = [0.08, 0.8, 0.1, 0.02];
  const WEIGHTS = [-0.04, -0.03, 0.05, 0.02];
  const PDS = [0.01, 0.035, 0.02, 0.015];
  const HISTORY = PDS.map((pd) => LONG_RUN.map((mean, j) => mean + WEIGHTS[j] * (pd / 0.02 - 1)));

  test("the weights are those that made the history", async () => {
    const history = [["Up", "Same", "Down", "Default"], ...HISTORY, [0, 0, 0, 0]];
    expectGrid(await call("MIGRATION.WEIGHTS", history, column(["PD", ...PDS, 0])), [WEIGHTS]);
  });

  test("a history may be in per cent, with withdrawals", async () => {
    const history = [["Up", "Same", "Down", "D", "NR"], ...HISTORY.map((row) => [...row.map((p) => 90 * p), 10])];
    expectGrid(await call("MIGRATION.WEIGHTS", history, column(["PD", ...PDS])), [WEIGHTS]);
  });

  test("they give back each year's row", async () => {
    expectGrid(await call("MIGRATION.CONDITIONAL", [LONG_RUN], column(PDS), [WEIGHTS]), HISTORY);
  });

  test("in a deep recession upgrades stop at 0 and the rest is scaled", async () => {
    const result = await call("MIGRATION.CONDITIONAL", column(LONG_RUN), 0.1, [WEIGHTS]);
    expectGrid(result, column([0, (0.68 / 0.98) * 0.9, (0.3 / 0.98) * 0.9, 0.1]));
  });

  test("there must be a cycle to follow", async () => {
    expectCellError(await call("MIGRATION.WEIGHTS", HISTORY, column(PDS.map(() => 0.02))), /must vary/);
    expectCellError(await call("MIGRATION.CONDITIONAL", [[0.5, 0.5, 0]], 0.1, [[0, 0, 0]]), /PD of 0/);
    expectCellError(await call("MIGRATION.CONDITIONAL", [LONG_RUN], 0.1, 0.02), /as many cells/);
  });
});
