import { call } from "../../functions/call";
import { normalCdf, normalQuantile } from "../../src/numerics/normal";
import { column, expectCellError, expectClose } from "../support/close";
import { seeded } from "../support/random";

const DEFAULTS = column([12, 20, 31, 15, 0, 11, 24, 17]);
const GROWTH = [2.1, 0.8, -1.2, 1.5, 3, 2.4, 0.1, 1.1];
const TWO_FACTORS = GROWTH.map((growth, i) => [growth, 5 + (i % 3)]);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const sd = (values, centre = mean(values)) => Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));

/** The macro factor of Wehrspohn (2002), I.B.6 and 7. */
function factorPath(random, years) {
  const path = [0, 0];
  while (path.length < years + 50) path.push(0.4 * path.at(-1) + 0.4 * path.at(-2) + 0.1 * random.normal());
  return path.slice(50);
}

test.each([
  [0, 0.00072, 0.00527],
  [0.2, 0.00211, 0.01656],
])("at rho %p the coefficients are unbiased and scatter as in Wehrspohn (2002), Table 5", async (rho, ...printed) => {
  const random = seeded(5);
  const fits = [];
  for (let run = 0; run < 1000; run++) {
    const factor = factorPath(random, 30);
    const defaults = factor.map((x) => {
      const threshold = normalQuantile(0.0051 + 0.0025 * x);
      return random.binomial(500, normalCdf((threshold - Math.sqrt(rho) * random.normal()) / Math.sqrt(1 - rho)));
    });
    fits.push(await call("PD.MACROFIT", column(defaults), 500, column(factor)));
  }
  [0.0051, 0.0025].forEach((truth, j) => {
    const estimates = fits.map((fit) => fit[j][0]);
    expectClose(mean(estimates), truth, 0, (3 * printed[j]) / Math.sqrt(fits.length));
    expectClose(sd(estimates), printed[j], 0.15);
  });
});

test("a logit fit with a year of no defaults expects as many defaults as were seen", async () => {
  const fitted = await call("PD.MACRO", TWO_FACTORS, DEFAULTS, 1000, TWO_FACTORS, " Logit ");
  expectClose(8000 * mean(fitted.flat()), 130, 1e-12);
});

test("years may run across, under labels, with blanks behind", async () => {
  const across = await call(
    "PD.MACROFIT",
    [["Defaults", ...DEFAULTS.flat(), 0]],
    [["Obligors", ...GROWTH.map(() => 1000), 0]],
    [0, 1].map((j) => ["Factor", ...TWO_FACTORS.map((row) => row[j]), 0]),
    "probit",
  );
  expect(across).toEqual(await call("PD.MACROFIT", DEFAULTS, 1000, TWO_FACTORS, "probit"));
});

test("a linear forecast is held to 0 to 1, and a bad scenario spoils its own cell only", async () => {
  const [low, high, bad] = await call(
    "PD.MACRO",
    [
      [50, 5],
      [-500, 5],
      [1, "x"],
    ],
    DEFAULTS,
    1000,
    TWO_FACTORS,
  );
  expect([low, high]).toEqual([[0], [1]]);
  expectCellError(bad[0], /scenario \(column 2\) in row 3/);
});

test("a floor and a cap bound the forecast, and leave the rest alone", async () => {
  const forecast = (...bounds) =>
    call("PD.MACRO", column([50, 1, -50]), DEFAULTS, 1000, column(GROWTH), null, ...bounds);
  expect(await forecast(0.0003, 0.2)).toEqual([[0.0003], (await forecast())[1], [0.2]]);
  expectCellError(await forecast(0.0003, 0), /cap is 0, but must be above floor/);
});

describe.each(["linear", "logit", "probit"])("the %s fit refuses", (link) => {
  test.each([
    ["a factor that follows from another", GROWTH.map((x) => [x, 0.1 + 3 * x])],
    ["a constant factor", GROWTH.map((x) => [x, 0.1])],
  ])("%s", async (_, factors) => {
    expectCellError(await call("PD.MACROFIT", DEFAULTS, 1000, factors, link), /collinear/);
  });

  test("too few years", async () => {
    expectCellError(
      await call("PD.MACROFIT", DEFAULTS.slice(0, 3), 1000, TWO_FACTORS.slice(0, 3), link),
      /too few years/,
    );
  });
});

describe.each(["logit", "probit"])("the %s likelihood has no maximum", (link) => {
  test.each([[[0, 0, 0, 0, 0]], [[0, 0, 0, 0, 7]], [[0, 0, 0, 100, 100]], [[0, 0, 50, 100, 100]]])(
    "for %p",
    async (defaults) => {
      expectCellError(await call("PD.MACROFIT", column(defaults), 100, column([1, 2, 3, 4, 5]), link), /no maximum/);
    },
  );
});

describe("CPV.FORECAST", () => {
  test("recovers the long-run mean of 0.71% that a regression on logits misses (Wehrspohn 2002, Table 2)", async () => {
    const random = seeded(2);
    const factor = factorPath(random, 20_000);
    const defaults = factor.map((x) => random.binomial(500, 1 / (1 + Math.exp(5 + x + 0.3 * random.normal()))));
    const forecast = await call("CPV.FORECAST", column(defaults), 500, column(factor), 40);
    expectClose(forecast[39][0], 0.0071, 0.02);
  });

  test("agrees with a simulation of the true process, with two correlated factors", async () => {
    const random = seeded(3);
    const next = ([x, y]) => {
      const shock = random.normal();
      return [0.2 + 0.7 * x + 0.3 * shock, -0.3 * y + 0.4 * (0.8 * shock + 0.6 * random.normal())];
    };
    const pdAt = ([x, y]) => 1 / (1 + Math.exp(4 - x + 0.5 * y + 0.25 * random.normal()));
    const factors = [[0, 0]];
    while (factors.length < 10_000) factors.push(next(factors.at(-1)));
    factors.push([1.6, 0.5]);
    const defaults = factors.map((values) => random.binomial(1000, pdAt(values)));

    let states = Array.from({ length: 50_000 }, () => factors.at(-1));
    let defaulted = new Float64Array(states.length);
    const forecast = (cumulative) => call("CPV.FORECAST", column(defaults), 1000, factors, 4, 0.95, 1, cumulative);
    const [yearly, cumulative] = [await forecast(false), await forecast(true)];
    for (let year = 0; year < 4; year++) {
      states = states.map(next);
      const pds = Float64Array.from(states, pdAt);
      defaulted = defaulted.map((share, path) => 1 - (1 - share) * (1 - pds[path]));
      for (const [[expected, quantile], values] of [
        [yearly[year], pds],
        [cumulative[year], defaulted],
      ]) {
        expectClose(expected, mean(values), 0.03);
        expectClose(quantile, values.toSorted()[47_499], 0.03);
      }
    }
  });

  test("with order 0 every year is alike", async () => {
    const [first, second] = await call("CPV.FORECAST", DEFAULTS, 1000, column(GROWTH), 2, 0.99, 0);
    expect(second).toEqual(first);
  });

  test("independent years compound their mean PD", async () => {
    const forecast = (...terms) => call("CPV.FORECAST", DEFAULTS, 1000, column(GROWTH), 20, ...terms);
    const [[first], cumulative] = [await forecast(0.99, 0), await forecast(0.99, 0, true)];
    expect(cumulative[0]).toEqual(first);
    cumulative.forEach(([expected], year) => expectClose(expected, 1 - (1 - first[0]) ** (year + 1), 2e-4));
    expectCellError(await forecast(0.9999, 0, true), /confidence is 0.9999/);
  });

  test("refuses a gap, too few years and a pure trend", async () => {
    const obligors = column(GROWTH.map((_, i) => (i === 4 ? 0 : 1000)));
    expectCellError(await call("CPV.FORECAST", DEFAULTS, obligors, column(GROWTH), 3), /row 5.*gap/);
    expectCellError(await call("CPV.FORECAST", DEFAULTS, 1000, column(GROWTH), 3, null, 4), /too few years/);
    expectCellError(await call("CPV.FORECAST", DEFAULTS, 1000, column(GROWTH.keys()), 3), /collinear/);
  });
});

test("a forecast from a factor whose fit explodes is refused", async () => {
  const [defaults, growth] = [column([11, 9, 9, 2, 14, 8, 18, 43]), column([2.2, 3.7, 3.7, 3.3, 3.1, 3.7, 0.1, -1.6])];
  expectCellError(
    await call("CPV.FORECAST", defaults, 1000, growth, 5),
    /^order is 2, at which the fit of a factor grows/,
  );
});
