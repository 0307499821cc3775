// For each setting of the model, a change that must show in the result: [what it needs beside it, its value].
const lookup = (table) => ({ names: Object.keys(table), values: Object.values(table) });
const matrix = (rowNames, columnNames, values) => ({ rowNames, columnNames, values });

const CREDITRISK_PLUS = { engine: "creditrisk-plus" };
const BOUNDED = { lgdFactorSd: 0.1, lgdFactorMin: 0.5, lgdFactorMax: 1.5 };
const COUNTRIES = lookup({ DE: 0.05, BR: 0.1 });
const LINKS = [
  { from: "L1", to: "L2", probability: 0.9 },
  { from: "L2", to: "L3", probability: 0.9 },
];
const MIGRATION = {
  transitions: matrix(
    ["A", "B"],
    ["A", "B", "D"],
    [
      [0.9, 0.08, 0.02],
      [0.05, 0.9, 0.05],
    ],
  ),
  spreads: lookup({ A: 0.01, B: 0.03 }),
};

const FACILITIES = [
  ["id", "client", "ead", "pd", "lgd", "lgd_sd", "rho"],
  ["Loan", "X", 100, 0.05, 0.45, 0.25, 0.2],
  ["Overdraft", "X", 50, 0.05, 0.6, 0.2, 0.2],
];

export const MODEL_EXAMPLES = {
  sectorCorrelation: [{}, 0.1],
  family: [{}, "logit"],
  parameters: [{ family: "t", parameters: [4] }, [9]],
  sectorSd: [{ family: "gamma" }, 0.5],
  sectorSds: [CREDITRISK_PLUS, lookup({ X: 0.5, Y: 2 })],
  correlationMatrix: [
    {},
    matrix(
      ["X", "Y"],
      ["X", "Y"],
      [
        [1, -0.3],
        [-0.3, 1],
      ],
    ),
  ],
  recoveries: [{}, "independent", { cells: FACILITIES }],
  lgdFactorSd: [{}, 0.2],
  lgdFactorMin: [BOUNDED, 0.7],
  lgdFactorMax: [BOUNDED, 1.2],
  countries: [{}, COUNTRIES],
  home: [{ countries: COUNTRIES }, "DE"],
  links: [{}, LINKS],
  rounds: [{ links: LINKS }, 1],
  transitions: [
    MIGRATION,
    matrix(
      ["A", "B"],
      ["A", "B", "D"],
      [
        [0.7, 0.28, 0.02],
        [0.05, 0.9, 0.05],
      ],
    ),
  ],
  spreads: [MIGRATION, lookup({ A: -0.001, B: 0.05 })],
  years: [{}, 2],
  book: [{ years: 3 }, "run-off"],

  scenarios: [{}, 600],
  seed: [{}, 2],
  sampling: [{}, "plain"],
  precision: [{ scenarios: 10_000 }, 0.4],

  pdSdColumn: [
    CREDITRISK_PLUS,
    true,
    {
      cells: [
        ["id", "ead", "pd", "lgd", "pd_sd"],
        ["A", 100, 0.05, 0.5, 0.02],
        ["B", 70, 0.02, 0.5, 0.01],
      ],
    },
  ],
  systematicShare: [CREDITRISK_PLUS, 0.5],
  lgdCovariance: [CREDITRISK_PLUS, matrix(["all"], ["all"], [[0.04]])],
  allocation: [{ ...CREDITRISK_PLUS, lgdFactorSd: 0.3, contributions: true }, "two-stage"],
  variance: [CREDITRISK_PLUS, "bernoulli"],
  lossUnit: [CREDITRISK_PLUS, 7],
};
