import { call } from "../../functions/call";
import { column, expectCellError, expectClose, expectGrid } from "../support/close";
import { seeded } from "../support/random";

// Djurovic, "Hosmer-Lemeshow vs Z-score test". He prints the p-value of 2.70%; the other figures are from SciPy.
const PD = [0.0307, 0.1161, 0.2907, 0.5514, 0.7648];
const DEFAULTS = [3, 20, 17, 24, 28];
const OBLIGORS = [47, 95, 68, 53, 37];
const GRADES = [PD, DEFAULTS, OBLIGORS].map(column);
const LOANS = PD.flatMap((pd, i) => Array.from({ length: OBLIGORS[i] }, (_, k) => [pd, Number(k < DEFAULTS[i])]));
const BY_LOAN = [0, 1].map((j) => LOANS.map((loan) => [loan[j]]));

describe("PD.BACKTEST", () => {
  const WANTED = [
    [0.174783, 0.00588, 0.807321, 0.942668, 0.632968],
    [0.101673, 0.00397, 0.767354, 0.925093, 0.559331],
  ];

  test("follows the orientation, and passes over a header and empty grades", async () => {
    const rows = [
      ["PD", ...PD, 0.9],
      ["Defaults", ...DEFAULTS, 0],
      ["Obligors", ...OBLIGORS, 0],
    ];
    expectGrid(
      await call("PD.BACKTEST", ...rows.map((row) => [row])),
      WANTED.map((row) => ["", ...row, ""]),
      5e-7,
    );
  });

  // Djurovic, "The binomial tests for PD model validation": the least count that rejects at 1%, of 1,000 obligors.
  test.each([
    [0.01, [19, 35, 49, 63, 77]],
    [0.05, [68, 128, 172, 212, 252]],
  ])("gives the published critical values at a PD of %p", async (pd, critical) => {
    const rejects = async (counts) =>
      (await call("PD.BACKTEST", pd, column(counts), 1000, column([0, 0.05, 0.1, 0.15, 0.2]))).map(([p]) => p <= 0.01);
    expect(await rejects(critical)).toEqual([true, true, true, true, true]);
    expect(await rejects(critical.map((k) => k - 1))).toEqual([false, false, false, false, false]);
  });

  test("keeps tiny p-values, and the limits", async () => {
    expectClose((await call("PD.BACKTEST", 0.001, 20, 20))[0][0], 1e-60, 1e-11);
    expectClose((await call("PD.BACKTEST", 0.03, 5, 20, 1))[0][0], 0.03, 1e-15);
    expect(await call("PD.BACKTEST", 0, 1, 20, 0.1)).toEqual([[0, 0]]);
  });
});

describe("PD.CALIBRATION", () => {
  test("gives Djurovic's example", async () => {
    expectGrid(await call("PD.CALIBRATION", ...GRADES), [[12.6291, 0.02711, 2.331154, 0.019745]], 5e-5);
  });

  test("Spiegelhalter's z is the same loan by loan", async () => {
    expectClose((await call("PD.CALIBRATION", ...BY_LOAN, 1))[0][2], 2.331154, 1e-6);
  });

  test("holds its p-value for 2,000 rows, as a Poisson sum shows", async () => {
    const [[statistic, p]] = await call(
      "PD.CALIBRATION",
      0.25,
      column(Array.from({ length: 2000 }, (_, i) => Number(i < 510))),
      1,
    );
    let [logTerm, wanted] = [-statistic / 2, 0];
    for (let k = 1; k <= 1000; k++)
      [wanted, logTerm] = [wanted + Math.exp(logTerm), logTerm + Math.log(statistic / 2 / k)];
    expectClose(p, wanted, 1e-9);
  });
});

describe("PD.AUC", () => {
  test("agrees with a count of all pairs, by grade and loan by loan", async () => {
    const [failed, survived] = [1, 0].map((flag) => LOANS.filter((loan) => loan[1] === flag).map(([pd]) => pd));
    const mean = (values) => values.reduce((a, b) => a + b) / values.length;
    const score = (a, b) => (Math.sign(a - b) + 1) / 2;
    const scores = [
      failed.map((a) => mean(survived.map((b) => score(a, b)))),
      survived.map((b) => mean(failed.map((a) => score(a, b)))),
    ];
    const auc = mean(scores[0]);
    const [first, second] = scores.map((values) => mean(values.map((x) => (x - auc) ** 2)) / (values.length - 1));
    const wanted = [[auc, Math.sqrt(first + second), 2 * auc - 1]];
    expectGrid(await call("PD.AUC", ...GRADES), wanted);
    expectGrid(await call("PD.AUC", ...BY_LOAN.map((cells) => cells.toReversed())), wanted);
  });

  test("is the area under its own curve", async () => {
    const { uniform } = seeded(1);
    const pds = Array.from({ length: 300 }, () => Math.ceil(20 * uniform()) / 25);
    const loans = [column(pds), column(pds.map((pd) => Number(uniform() < pd)))];
    const curve = await call("PD.AUC", ...loans, null, "curve");
    const area = curve.slice(1).reduce((total, [x, y], i) => total + ((x - curve[i][0]) * (y + curve[i][1])) / 2, 0);
    expectClose(area, (await call("PD.AUC", ...loans))[0][0], 1e-13);
    expect([curve[0], curve.at(-1)]).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });
});

test.each([
  [
    "PD.BACKTEST",
    [
      [0.1, 0.2],
      [1, 9],
      [5, 5],
    ],
    /^defaults in row 2 is 9, but must be at most obligors/,
  ],
  [
    "PD.BACKTEST",
    [
      [0.1, ""],
      [1, 1],
      [5, 5],
    ],
    /^pd in row 2 is blank/,
  ],
  [
    "PD.CALIBRATION",
    [
      [0.1, 0],
      [1, 1],
      [5, 5],
    ],
    /^pd in row 2 is 0, which rules out/,
  ],
  [
    "PD.AUC",
    [
      [0.1, 0.2],
      [0, 0],
    ],
    /no default/,
  ],
  [
    "PD.AUC",
    [
      [0.1, 0.2, 0.3],
      [1, "", 0],
    ],
    /^defaults in row 2 is blank/,
  ],
  [
    "PD.AUC",
    [
      [0.1, 0.2, 0, 0],
      [0, 1, 0, 0],
    ],
    /both 0 from row 3 on/,
  ],
  [
    "PD.PSI",
    [
      [5, 5, 0],
      [5, 0, 0],
    ],
    /^after in row 2 is 0/,
  ],
])("%s refuses %j", async (name, columns, message) => {
  expectCellError(await call(name, ...columns.map(column)), message);
});
