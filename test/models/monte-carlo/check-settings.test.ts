import { lookup, matrix, run, times, withIndex } from "./books";

const SECTORS = ["A", "B", "C"].map((sector) => ({ pd: 0.01, sector }));
const RATED = [{ pd: 0.1, rating: "A", maturity: 2 }];
const transitions = { rowNames: ["A"], columnNames: ["A", "D"], values: [[0.9, 0.1]] };
const migration = { transitions, spreads: lookup({ A: 0.01 }) };
const WORST_FIRST = {
  transitions: {
    rowNames: ["A", "B"],
    columnNames: ["B", "A", "D"],
    values: [
      [0.1, 0.8, 0.1],
      [0.5, 0.1, 0.4],
    ],
  },
  spreads: lookup({ A: 0.01, B: 0.05 }),
};
const gamma = (sectorSd) => ({ dependence: { kind: "gamma", sectorSd } });
const linked = (...links) => ({
  contagion: { links: links.map(([from, to, probability = 0.5]) => ({ from, to, probability })) },
});
const identity = (names) =>
  matrix(
    names,
    names.map((_, i) => names.map((_, j) => Number(i === j))),
  );

test.each([
  [{ scenarios: 99 }, /scenarios is 99, but must be a whole number from 100/],
  [{ scenarios: 1e9 }, /to 20,000,000/],
  [{ confidence: [] }, /number of confidence levels is 0/],
  [{ confidence: [99.9] }, /Did you mean 99.9%/],
  [{ confidence: [NaN] }, /confidence level is NaN/],
  [{ seed: 1.5 }, /seed is 1.5/],
  [{ precision: 0 }, /precision is 0/],
  [{ firstLoss: -1 }, /first loss is -1/],
  [{ contributions: { confidence: 0.95, groupBy: [] } }, /asked at 0.95, which must be one of/],
  [{ contributions: { confidence: 0.99, groupBy: ["constructor"] } }, /grouped by "constructor".*are: sector/],
])("refuses the settings %j", async (settings, message) => {
  await expect(run(SECTORS, settings)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test.each([
  [/3 factors cannot all have less than -0.5/, SECTORS, { sectorCorrelation: -0.6 }],
  [
    /not positive semi-definite/,
    SECTORS,
    {
      sectorCorrelation: matrix(
        ["A", "B", "C"],
        [
          [1, 0.9, 0.9],
          [0.9, 1, 0],
          [0.9, 0, 1],
        ],
      ),
    },
  ],
  [/no entry for "C"/, SECTORS, { sectorCorrelation: identity(["A", "B"]) }],
  [/neither a sector column nor factor weights/, RATED, { sectorCorrelation: identity(["A"]) }],
  [/weights of "L1" are all 0/, [{ pd: 0.1, factorWeights: { X: 0 } }], {}],
  [/ν.* is -1/, SECTORS, withIndex({ family: "t", nu: -1 })],
  [/no entry for "B", "C"/, SECTORS, gamma(lookup({ A: 1 }))],
  [/sum to at most 1/, [{ pd: 0.1, factorWeights: { X: 0.7, Y: 0.7 } }], gamma(1)],
  [/lgd_min and lgd_max go together/, SECTORS, { lgdFactor: { sd: 0.2, min: 0 } }],
  [/LGD of "L1".*at most 0.3/, [{ pd: 0.1, lgd: 0.1, lgdSd: 0.4 }], {}],
  [/no country column/, SECTORS, { countries: { pd: lookup({ X: 0.1 }) } }],
  [/no entry for "Y"/, [{ pd: 0.1, country: "Y" }], { countries: { pd: lookup({ X: 0.1 }) } }],
  [/names "X" twice/, [{ pd: 0.1, country: "X" }], { countries: { pd: lookup({ X: 0.1, x: 0.2 }) } }],
  [/leaves no link/, SECTORS, linked(["L1", "Nobody"])],
  [/from "L1" to itself/, SECTORS, linked(["L1", "l1"])],
  [/from "L1" to "L2" is 50/, SECTORS, linked(["L1", "L2", 50])],
  [/"L2", which is a pool/, [1, 5].map((loans) => ({ pd: 0.1, loans })), linked(["L1", "L2"])],
  [/same sector/, SECTORS.map((row) => ({ ...row, client: "K" })), {}],
  [/one of them is a pool/, times(2, { pd: 0.1, loans: 4, client: "K" }), {}],
  [/needs each row's rating/, SECTORS, { migration }],
  [/but has neither/, RATED, { migration: { transitions } }],
  [/needs each row's maturity/, [{ pd: 0.1, rating: "A" }], { migration }],
  [/no entry for "Z"/, [{ ...RATED[0], rating: "Z" }], { migration }],
  [/sums to 0.95/, RATED, { migration: { ...migration, transitions: { ...transitions, values: [[0.85, 0.1]] } } }],
  [/which the logit model lacks/, RATED, { migration, dependence: { kind: "logit" } }],
  [/moves in whole years/, RATED, { migration, horizon: { years: 2.5, book: "renewing" } }],
  [/horizon in years is 0,/, SECTORS, { horizon: { years: 0, book: "renewing" } }],
])("refuses a model with %s", async (message, rows, model) => {
  await expect(run(rows, { model })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test.each([
  [/pass-through/, [{ pd: 0.1, country: "X", passThrough: 0.5 }], {}],
  [/values by rating/, [{ pd: 0.1, ratingValues: { A: 1 } }], {}],
  [/LGD weights/, [{ pd: 0.1, lgdWeights: { A: 1 } }], {}],
  [/matrix has "D", which no row/, SECTORS, { sectorCorrelation: identity(["A", "B", "C", "D"]) }],
  [/country PDs has "Y"/, [{ pd: 0.1, country: "X" }], { countries: { pd: lookup({ X: 0.1, Y: 0.1 }) } }],
  [/home country has "Germny"/, [{ pd: 0.1, country: "X" }], { countries: { pd: lookup({ X: 0.1 }), home: "Germny" } }],
  [/name "Nobody".*left out for this reason: 1/, SECTORS, linked(["L1", "L2"], ["L1", "Nobody"])],
  [/PD of "L1" is not that of its rating/, [{ ...RATED[0], pd: 0.2 }], { migration }],
  [/"B" before "A", whose PD is far lower/, RATED, { migration: WORST_FIRST }],
  [
    /not prices per 100/,
    [{ pd: 0.1, exposure: 1e6, rating: "A", ratingValues: { A: 99 } }],
    { migration: { transitions } },
  ],
  [/no loan matures/, SECTORS, { horizon: { years: 3, book: "run-off" } }],
  [/gamma factors are joined/, SECTORS, gamma(1)],
  [/PDs above 1/, [{ pd: 0.3 }], gamma(1)],
])("warns with %s", async (message, rows, model) => {
  expect((await run(rows, { model, scenarios: 100, sampling: "plain" })).warnings).toContainEqual(
    expect.stringMatching(message),
  );
});
