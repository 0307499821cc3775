// PD curves, part years, persistent factors and migration over several years, against exact laws and matrix powers.
import { simulateTogether } from "../../../src/models/monte-carlo/simulate-together";
import { normalCdf, normalQuantile } from "../../../src/numerics/normal";
import { jobContext } from "../../../workers/context";
import { book, expectLaw, expectNear, granular, lookup, mixedRows, run, settingsWith, times, withIndex } from "./books";
import { convolve, given, lawOf, oneFactor, overFactor } from "./exact";

const over = (years, kind = "renewing") => ({ horizon: { years, book: kind } });
const CURVES = {
  rowNames: ["A", "B"],
  columnNames: ["0.5", "1", "3"],
  values: [
    [0.002, 0.01, 0.08],
    [0.04, 0.06, 0.12],
  ],
};
const RATED = mixedRows(16).map(({ exposure, rho }, i) => ({
  exposure,
  rho,
  rating: "AB"[i % 2],
  pd: [0.01, 0.06][i % 2],
}));
const curveOf = (row) => CURVES.values["AB".indexOf(row.rating)];
const withPds = (pdOf) => RATED.map((row) => ({ ...row, pd: pdOf(row) }));
const total = (values) => values.reduce((a, b) => a + b, 0);

describe("PD curves", () => {
  test("each year of a renewing book has the law of its forward PDs", async () => {
    const first = oneFactor(RATED);
    const later = oneFactor(withPds((row) => 1 - Math.sqrt((1 - curveOf(row)[2]) / (1 - curveOf(row)[1]))));
    const result = await run(RATED, { model: { ...over(3), pdCurves: CURVES } });
    expectLaw(result, lawOf(convolve(convolve(first, later), later)));
    expectLaw(result.byYear[0].cumulative, lawOf(first), 0.2);
    expectLaw(result.byYear[1].cumulative, lawOf(convolve(first, later)), 0.2);
    expectLaw(result.byYear[2].inYear, lawOf(later), 0.2);
    expect(result.byYear[2].cumulative.tail).toEqual(result.tail);
    expect(result.warnings).toEqual([]);
  });

  test("in run-off each row defaults as its curve says at its maturity, and a curve by id goes first", async () => {
    const pdCurves = { ...CURVES, rowNames: ["A", "B", "L3"], values: [...CURVES.values, [0.01, 0.01, 0.5]] };
    const rows = [
      granular({ rating: "A", pd: 0.01, maturity: 3 }),
      granular({ rating: "B", pd: 0.06, maturity: 0.5 }),
      granular({ rating: "A", pd: 0.01, maturity: 9 }),
      granular({ rating: "D", pd: 1, maturity: 2 }),
    ];
    const model = { ...over(3, "run-off"), pdCurves };
    const result = await run(rows, { model, contributions: { confidence: 0.99, groupBy: [] } });
    expect([...result.contributions.rows.el]).toEqual([0.08, 0.04, 0.5, 1].map((pd) => expect.closeTo(pd, 12)));
    expectNear(result.el, 1.62, 0.01);
  });

  test("a stressed PD moves the whole curve, on common random numbers", async () => {
    const model = settingsWith({ model: { ...over(3, "run-off"), pdCurves: CURVES } }).model;
    const cases = [0.01, 1 - 0.99 ** 2].map((pd) => ({ portfolio: book([granular({ rating: "A", pd })]), model }));
    const { results } = await simulateTogether(cases, settingsWith({ scenarios: 4000 }), jobContext({}));
    expectNear(results[1].el, 1 - 0.92 ** 2, 0.05);
    expect(results[1].warnings.join()).toMatch(/scaled to fit, by 2 times/);
  });

  test.each([
    [[{ rating: "C", pd: 0.1 }], CURVES, /neither the id nor the rating of "L1"/],
    [
      RATED,
      {
        ...CURVES,
        values: [
          [0.1, 0.05, 0.2],
          [0, 0, 0],
        ],
      },
      /0.05 for "A" at 1 years/,
    ],
    [
      [
        { id: "A", rating: "B", pd: 0.1 },
        { id: "B", rating: "A", pd: 0.1 },
      ],
      CURVES,
      /both an id and a rating/,
    ],
  ])("what fits no row is refused (%#)", (rows, pdCurves, message) =>
    expect(run(rows, { model: { ...over(2), pdCurves } })).rejects.toThrow(message),
  );
});

test("a horizon under a year takes its PD from the hazard, or from the curve", async () => {
  const quarter = oneFactor(withPds(({ pd }) => 1 - (1 - pd) ** 0.25));
  expectLaw(await run(RATED, { model: over(0.25) }), lawOf(quarter));
  const half = oneFactor(withPds((row) => curveOf(row)[0]));
  expectLaw(await run(RATED, { model: { ...over(0.5), pdCurves: CURVES } }), lawOf(half));
  const longer = await run(RATED, { model: over(1.25) });
  expectLaw(longer, lawOf(convolve(oneFactor(RATED), quarter)));
  expect(longer.byYear.map(({ year }) => year)).toEqual([1, 1.25]);
});

test("persistent factors give the law of two correlated years", async () => {
  const second = (first) => overFactor((shock) => given(RATED, 0.8 * first + 0.6 * shock), 0.4);
  const law = lawOf(overFactor((first) => convolve(given(RATED, first), second(first)), 0.4));
  expectLaw(await run(RATED, { model: { ...over(2), persistence: 0.8 } }), law);
});

describe("migration over several years", () => {
  const STATES = ["A", "B", "C", "D"];
  const MATRIX = [
    [0.88, 0.1, 0.015, 0.005],
    [0.06, 0.8, 0.11, 0.03],
    [0.01, 0.14, 0.7, 0.15],
    [0, 0, 0, 1],
  ];
  const transitions = { rowNames: STATES, columnNames: STATES, values: MATRIX };
  const VALUES = { A: 10, B: 9, C: 7, D: 4 };
  const loan = (state) => ({
    exposure: 10,
    lgd: 0.6,
    rating: STATES[state],
    pd: MATRIX[state][3],
    ratingValues: VALUES,
  });
  const step = (shares, matrix = MATRIX) => STATES.map((_, to) => total(shares.map((p, from) => p * matrix[from][to])));
  const after = (state, years) =>
    years === 0 ? STATES.map((_, to) => +(to === state)) : step(after(state, years - 1));
  const meanLoss = (state, years) =>
    total(after(state, years).map((p, to) => p * (VALUES[STATES[state]] - VALUES[STATES[to]])));
  const RUN_OFF = { ...over(4, "run-off"), migration: { transitions } };

  test.each([
    ["a loan", {}, {}],
    ["a pool under a t index", { loans: 50 }, withIndex({ family: "t", nu: 5 })],
  ])("%s ends each year as the powers of the matrix say", async (_, row, model) => {
    for (const state of [0, 2]) {
      const result = await run([{ ...loan(state), ...row }], { model: { ...RUN_OFF, ...model } });
      expect(result.exactEl).toBeCloseTo(meanLoss(state, 4), 12);
      result.byYear.forEach(({ year, cumulative }) => expectNear(cumulative.el, meanLoss(state, year), 0.3));
      const square = total(after(state, 4).map((p, to) => p * (VALUES[STATES[state]] - VALUES[STATES[to]]) ** 2));
      if (!row.loans) expectNear(result.sd, Math.sqrt(square - meanLoss(state, 4) ** 2));
    }
  });

  test.each([0, 0.6])("twenty loans have the law of two conditional matrices (persistence %d)", async (persistence) => {
    const conditional = (factor) =>
      MATRIX.map((row) => {
        const below = (to) =>
          to === 0
            ? 1
            : normalCdf((normalQuantile(Math.min(1, total(row.slice(to)))) - Math.sqrt(0.2) * factor) / Math.sqrt(0.8));
        return row.map((_, to) => below(to) - below(to + 1));
      });
    const givenBoth = (first, second) => {
      const [a, b, c, d] = step(conditional(first)[0], conditional(second));
      return times(20, () => [a, b, 0, c, 0, 0, d]).reduce(convolve);
    };
    const law = lawOf(
      overFactor(
        (first) =>
          overFactor((second) => givenBoth(first, persistence * first + Math.sqrt(1 - persistence ** 2) * second), 0.6),
        0.6,
      ),
    );
    const model = { ...RUN_OFF, ...over(2, "run-off"), persistence };
    const result = await run(times(20, { ...loan(0), maturity: 9 }), { model });
    expectLaw(result, law);
    expect(result.warnings).toEqual(persistence ? [expect.stringMatching(/With independent years EL would be/)] : []);
    expectLaw(
      await run([{ ...loan(0), exposure: 200, loans: 20, ratingValues: { A: 200, B: 180, C: 140, D: 80 } }], { model }),
      law,
    );
  });

  test("a renewing book puts a new loan in the place of one in default", async () => {
    const renewed = MATRIX.map(([a, b, c, d]) => [a, b + d, c, 0]);
    const first = renewed[1];
    const second = step(first, renewed);
    const defaults = MATRIX[1][3] + step(first)[3];
    const truth = 5 * defaults - second[0] + 2 * second[2];
    for (const loans of [1, 30]) {
      const result = await run([{ ...loan(1), loans }], { model: { ...RUN_OFF, ...over(2) } });
      expect(result.exactEl).toBeCloseTo(truth, 12);
      expectNear(result.el, truth);
    }
  });

  test("with spreads a loan returns to par as it matures, and its last months risk default alone", async () => {
    const migration = { transitions, spreads: lookup({ A: 0.01, B: 0.03, C: 0.08 }) };
    const rows = [1, 40].flatMap((loans) =>
      [1.5, 5].map((maturity) => ({ rating: "B", pd: 0.03, lgd: 0.5, maturity, loans })),
    );
    const short = 0.5 * total(MATRIX[1].map((p, to) => p * (1 - Math.sqrt(1 - MATRIX[to][3]))));
    const [a, , c, d] = after(1, 2);
    const long = a * (1 - Math.exp(0.02 * 3)) + c * (1 - Math.exp(-0.05 * 3)) + 0.5 * d;
    const contributions = { confidence: 0.99, groupBy: [] };
    const result = await run(rows, { model: { ...over(2, "run-off"), migration }, contributions });
    expect([...result.contributions.rows.el]).toEqual([short, long, short, long].map((el) => expect.closeTo(el, 12)));
    expectNear(result.el, 2 * (short + long));
    expect(total(result.contributions.rows.es.value)).toBeCloseTo(result.tail[0].es.value, 9);
  });

  test.each(["renewing", "run-off"])(
    "with countries, clients and rows in default, EL meets its formula (%s)",
    async (kind) => {
      const rows = times(24, (i) => ({
        ...loan(i % 4),
        client: i < 8 ? `C${i % 4}` : "",
        country: i % 2 ? "BR" : "DE",
        loans: i > 16 ? 7 : 1,
        passThrough: i > 16 ? 1 : 0.5,
        maturity: 0.4 + i / 5,
      }));
      const countries = { pd: lookup({ BR: 0.1 }), home: "DE" };
      const result = await run(rows, { model: { ...RUN_OFF, ...over(3, kind), countries } });
      expectNear(result.el, result.exactEl, 0.03);
    },
  );
});
