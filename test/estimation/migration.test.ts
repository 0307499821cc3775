import { Matrix } from "ml-matrix";
import { call } from "../../functions/call";
import { generatedTransitions, generatorOf } from "../../src/estimation/generator";
import { column, expectCellError, expectClose, expectGrid } from "../support/close";
import { seeded } from "../support/random";

const numbers = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/ +/).map(Number));
const labelled = (rows, names) => [["", ...names], ...rows.map((row, i) => [names[i], ...row])];
const total = (values) => values.reduce((a, b) => a + b, 0);
const AGENCY = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC", "D"];

// Jarrow, Lando and Turnbull (1997), Table 3.
const JLT = numbers(`
  .8910 .0963 .0078 .0019 .0030 0     0     0
  .0086 .9010 .0747 .0099 .0029 .0029 0     0
  .0009 .0291 .8894 .0649 .0101 .0045 0     .0009
  .0006 .0043 .0656 .8427 .0644 .0160 .0018 .0045
  .0004 .0022 .0079 .0719 .7764 .1043 .0127 .0241
  0     .0019 .0031 .0066 .0517 .8246 .0435 .0685
  0     0     .0116 .0116 .0203 .0754 .6493 .2319
  0     0     0     0     0     0     0     1`);

// Belkin, Suchower and Forest (1998), Tables 1 to 3, in per cent.
const AVERAGE = numbers(`
  91.13  8.00  0.70  0.10  0.05  0.01  0.01  0.01
   0.70 91.03  7.47  0.60  0.10  0.07  0.02  0.01
   0.10  2.34 91.54  5.08  0.61  0.26  0.01  0.05
   0.02  0.30  5.65 87.98  4.75  1.05  0.10  0.15
   0.01  0.11  0.55  7.77 81.77  7.95  0.85  1.00
   0.00  0.05  0.25  0.45  7.00 83.50  3.75  5.00
   0.00  0.01  0.10  0.30  2.59 12.00 65.00 20.00`);
const BAD_YEAR = numbers(`
  89.09  9.75  0.92  0.14  0.07  0.01  0.01  0.01
   0.46 89.34  9.13  0.79  0.14  0.10  0.03  0.01
   0.06  1.66 90.75  6.28  0.80  0.35  0.01  0.07
   0.01  0.19  4.27 87.96  5.85  1.37  0.14  0.21
   0.00  0.07  0.37  6.03 81.53  9.58  1.09  1.33
   0.00  0.03  0.16  0.31  5.42 83.32  4.47  6.30
   0.00  0.00  0.06  0.20  1.88  9.88 64.39 23.58`);
const IN_1982 = numbers(`
   85 92.94  4.71  2.35  0     0     0     0     0
  220  0.46 92.52  6.08  0.47  0.47  0     0     0
  480  0     4.45 84.95  9.54  0.64  0     0     0.42
  298  0.37  0.37  3.26 85.52  9.78  0.37  0     0.34
  168  0     0.68  0     2.68 82.42 10.05  0     4.17
  161  0     0     0.72  0.72  2.89 87.50  5.06  3.11
   16  0     0     0     0     0     7.39 73.86 18.75`).map(([firms, ...row]) =>
  row.map((share) => (firms * share) / 100),
);

describe("the generator", () => {
  // The paper leaves the rows as rounded. Its two figures are printed; the third is from SciPy.
  test.each([
    ["diagonal", 0.002736],
    ["weighted", 0.002686],
    ["nearest", 0.002717],
  ])("repaired by %s misses the matrix as in Israel, Rosenthal and Wei (2001)", (repair, misfit) => {
    const generator = new Matrix(generatorOf(JLT, repair));
    let exponential = Matrix.eye(8);
    for (let k = 25; k >= 1; k--) exponential = generator.mmul(exponential).div(k).add(Matrix.eye(8));
    const fitted = exponential.to1DArray();
    expectClose(total(JLT.flat().map((p, k) => Math.abs(p - fitted[k]))), misfit, 0, 5e-7);
  });

  test("is recovered from its exponential, however fast or sparse the chain", async () => {
    const { uniform } = seeded(1);
    for (let states = 2; states < 24; states += 3) {
      const generator = Array.from({ length: states }, (_, i) => {
        const row = Array.from({ length: states }, (_, j) =>
          i !== j && i < states - 1 && (j === i + 1 || uniform() < 0.3) ? (2 * uniform()) / states : 0,
        );
        return row.with(i, -total(row));
      });
      for (const method of ["nearest", "diagonal", "weighted"])
        expectGrid(await call("MIGRATION.GENERATOR", generatedTransitions(generator, 1), method), generator, 1e-12);
    }
  });

  test("gives a published matrix a quarter, four of which are nearly the year", async () => {
    const quarter = await call("MIGRATION.POWER", JLT, 0.25);
    expect(Math.min(...quarter.flat())).toBe(0);
    expectGrid(await call("MIGRATION.POWER", quarter, 4), JLT, 5e-4);
  });
});

describe("the credit cycle", () => {
  test("a factor of −1 gives Table 3 of Belkin, Suchower and Forest (1998)", async () => {
    const wanted = BAD_YEAR.map((row) => row.map((percent) => percent / 100));
    expectGrid(await call("MIGRATION.SHIFT", AVERAGE, 0.0163, -1), wanted, 1.5e-4);
  });

  test("the factor of 1982 is SciPy's −0.827, where the paper prints −0.89", async () => {
    expectClose(await call("MIGRATION.FACTOR", AVERAGE, IN_1982, 0.0163), -0.827366, 0, 1e-6);
  });

  test("counts meet the matrix by their labels, and their withdrawals are left out", async () => {
    const counts = [["", "NR", ...AGENCY], ...IN_1982.map((row, i) => [AGENCY[i], 7 * i, ...row]).toReversed()];
    const bare = await call("MIGRATION.FACTOR", AVERAGE, IN_1982, 0.0163);
    expectClose(await call("MIGRATION.FACTOR", labelled(AVERAGE, AGENCY), counts, 0.0163), bare, 1e-6);
  });

  test("the shifted matrices average to the long-run one", async () => {
    const factors = Array.from({ length: 81 }, (_, k) => k / 4 - 10);
    const stacked = await call("MIGRATION.SHIFT", AVERAGE, 0.3, column(factors));
    const weights = factors.map((z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / 4);
    const mean = AVERAGE.map((row, i) => row.map((_, j) => total(weights.map((w, k) => w * stacked[7 * k + i][j]))));
    expectGrid(mean, await call("MIGRATION.CLEAN", AVERAGE), 1e-12);
  });

  test("a rho of 0 changes nothing, and under a rho of 1 the factor decides alone", async () => {
    expectGrid(await call("MIGRATION.SHIFT", [[0.9, 0.1]], [[0, 1]], column([-2, 0])), [
      [0.9, 0.1, 0, 1],
      [0.9, 0.1, 1, 0],
    ]);
  });

  test("PD curves keep the labels, and count a default that cures", async () => {
    const curing = labelled(
      [
        [90, 8, 2],
        [10, 80, 10],
        [0, 50, 50],
      ],
      ["A", "B", "D"],
    );
    expectGrid(await call("PD.CURVE", curing, 2), [
      ["", 1, 2],
      ["A", 0.02, 0.046],
      ["B", 0.1, 0.182],
    ]);
  });

  test.each([
    ["MIGRATION.FACTOR", [AVERAGE, IN_1982, 0.999], /too far/],
    ["PD.CURVE", [AVERAGE, 5, null, -1], /^rho is blank/],
    ["PD.CURVE", [AVERAGE, 5, 0.1, column([2024, 2025])], /^factors in row 1 is 2024/],
    ["MIGRATION.FACTOR", [[[0.9, 0.1]], [[100, 0]], 0.01], /too far/],
    ["MIGRATION.FACTOR", [[[0.9, 0.1]], [[0, 0]], 0.1], /no firm/],
    [
      "MIGRATION.FACTOR",
      [
        AVERAGE,
        [
          [90, 8, 2],
          [10, 80, 10],
        ],
        0.1,
      ],
      /3 states and matrix 8/,
    ],
  ])("%s refuses case %#", async (name, args, message) => expectCellError(await call(name, ...args), message));
});

test("MIGRATION.CLEAN puts a published matrix in order and spreads its withdrawals", async () => {
  const published = [
    ["One-year transitions (%)", "", "", "", ""],
    ["From", "BB", "AA", "D", "NR"],
    ["BB", 64, 8, 8, 20],
    ["AA", 9, 81, "-", 10],
  ];
  expectGrid(await call("MIGRATION.CLEAN", published), [
    ["From", "AA", "BB", "D"],
    ["AA", 0.9, 0.1, 0],
    ["BB", 0.1, 0.8, 0.1],
  ]);
});
