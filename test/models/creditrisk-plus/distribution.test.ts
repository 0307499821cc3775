import fc from "fast-check";
import { OutOfTime, withinTime } from "../../../src/core/time-limit";
import { CreditRiskPlus } from "../../../src/models/creditrisk-plus/distribution";
import { sum } from "../../../src/numerics/sums";
import { expectClose } from "../../support/close";
import { byRecursion, draws, sectorPortfolio, tailOf } from "./portfolios";

const whole = (uniform, most) => Math.ceil(most * uniform());
const inSector = (k) => [...new Array(k).fill(0), 1];
const exactly = (loans, sds) => new CreditRiskPlus(sectorPortfolio(loans, sds), { lossUnit: 1 });

test("one sector with equal exposures is the negative binomial", () => {
  const [shape, mean] = [1 / 0.7 ** 2, 30];
  const law = new CreditRiskPlus(sectorPortfolio(new Array(1000).fill([1234.567, 0.03, 1]), [0.7]), {});
  let probability = (shape / (shape + mean)) ** shape;
  for (let defaults = 0, cdf = probability; defaults < 250; defaults++) {
    expectClose(law.cdf(1234.567 * defaults), cdf, 1e-12);
    expectClose(law.tail(cdf - probability / 2).var, 1234.567 * defaults, 1e-14);
    cdf += probability *= ((shape + defaults) / (defaults + 1)) * (mean / (shape + mean));
  }
});

describe.each([
  ["P(loss = 0) below the range of a double", draws(4000, (u) => [whole(u, 3), 0.3, 0.5]), [0.02], 4000],
  ["sector variances near 0", draws(600, (u, i) => [whole(u, 9), 0.1, ...inSector(i % 3)]), [1e-7, 1e-4, 0], 1400],
  [
    "65 sectors",
    draws(400, (u) => [whole(u, 9), 0.05 * u(), ...Array.from({ length: 65 }, () => u() / 65)]),
    draws(65, (u) => 1.5 * u()),
    900,
  ],
  ["100,000 obligors", draws(100_000, (u, i) => [whole(u, 4), 0.005 * u(), ...inSector(i % 2)]), [0.2, 0.3], 4500],
  ["a sector sd of 5", draws(30, (u) => [whole(u, 4), 0.01, 1]), [5], 1600],
  ["PDs of 1e-7", draws(30, (u) => [whole(u, 40), 1e-7, 1]), [1], 400],
])("with %s", (_, loans, sds, last) => {
  const probabilities = byRecursion(loans, sds, last);
  const law = exactly(loans, sds);

  test.each([0.5, 0.999, 0.99999, 1 - 1e-8, 1 - 1e-14])("VaR and ES at %d are those of the recursion", (confidence) => {
    const expected = tailOf(probabilities, confidence);
    expect(law.tail(confidence).var).toBe(expected.var);
    expectClose(law.tail(confidence).es, expected.es, 2e-8);
  });

  test("the CDF and the quantile keep their accuracy far into the lower tail", () => {
    for (const share of [0, 0.1, 0.3, 0.5, 0.7, 0.9]) {
      const loss = Math.floor(share * law.mean);
      const cdf = sum(probabilities.subarray(0, loss + 1));
      expectClose(law.cdf(loss), cdf, 1e-9, 1e-250);
      if (cdf < 1e-250) continue;
      const { var: quantile, es } = law.tail(cdf - probabilities[loss] / 2);
      expect(quantile).toBe(loss);
      expect(es / law.mean).toBeGreaterThan(1 - 1e-12);
    }
  });
});

test.each([1e6, 1e10])("a loan of %d units does not lengthen the table for a VaR far below it", (giant) => {
  const loans = [...draws(300, (u) => [whole(u, 9), 0.02, 0.8]), [giant, 1e-5, 0.8]];
  const probabilities = byRecursion(loans, [1], 400);
  const law = exactly(loans, [1]);
  const { var: loss, es } = law.tail(0.999);
  expect(sum(probabilities.subarray(0, loss))).toBeLessThan(0.999);
  expect(sum(probabilities.subarray(0, loss + 1))).toBeGreaterThan(0.999);
  const shortOf = sum(probabilities.map((probability, n) => probability * Math.max(0, loss - n)));
  expectClose(es, loss + (law.mean - loss + shortOf) / 0.001, 1e-10);
  expectClose(law.cdf(100), sum(probabilities.subarray(0, 101)), 1e-12);
});

test.each([
  ["two sizes of loan", draws(260, (_, i) => [i < 200 ? 1237 : 3141, 0.02, 1]), 1],
  ["equal loans and an odd one", draws(1000, (_, i) => [i ? 1237 : 77, 0.03, 1]), 0.5],
  ["sizes over six orders", draws(999, (u) => 10 ** (6 * u())).map((s) => [Math.round(s), 0.3 / s ** 0.9, 0.8]), 1],
  ["retail loans and a giant", draws(20_000, (u, i) => (i ? [whole(u, 60), 0.1, 0.3] : [3e8, 1e-7, 0.3])), 0.05],
])("the default unit keeps VaR within 0.1%% for %s", (_, loans, sd) => {
  // The nudge hides the common divisor, which would otherwise be taken for the unit.
  const nudged = loans.map(([severity, ...rest], i) => [severity * (1 + 1e-9 * Math.sin(i)), ...rest]);
  const [law, exact] = [new CreditRiskPlus(sectorPortfolio(nudged, [sd]), {}), exactly(loans, [sd])];
  for (const level of [0.5, 0.95, 0.999, 0.9999]) expectClose(law.tail(level).var, exact.tail(level).var, 1e-3);
});

test("a giant loan does not coarsen the default unit under an LGD factor that reaches down to 0", () => {
  const loans = draws(300, (u) => [whole(u, 9), 0.02, 1]);
  const lgdFactor = { sd: 0.56, min: 0, max: 2.4 };
  const exact = new CreditRiskPlus(sectorPortfolio(loans, [1]), { lgdFactor, lossUnit: 1 });
  const law = new CreditRiskPlus(sectorPortfolio([...loans, [Math.PI * 1e8, 1e-4, 0]], [1]), { lgdFactor });
  // The giant is independent of the rest, and its default exceeds any loss asked about.
  expectClose(law.tail(0.99).var, exact.tail(0.99 / Math.exp(-1e-4)).var, 1e-3);
  expectClose(law.cdf(50), exact.cdf(50) * Math.exp(-1e-4), 1e-3);
});

test("for any small book, VaR and ES are those of the recursion, and the CDF inverts VaR", () => {
  const share = fc.integer({ min: 0, max: 50 }).map((percent) => percent / 100);
  const loans = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), share, share, share), { minLength: 1 });
  fc.assert(
    fc.property(loans, share, share, fc.constantFrom(0.61803, 0.99, 0.999999), (book, sd1, sd2, confidence) => {
      const expected = tailOf(byRecursion(book, [2 * sd1, sd2], 900), confidence);
      const law = exactly(book, [2 * sd1, sd2]);
      expect(law.tail(confidence).var).toBe(expected.var);
      expectClose(law.tail(confidence).es, expected.es, 1e-9);
      expect(law.tail(law.cdf(expected.var) * (1 - 1e-14)).var).toBe(expected.var);
    }),
    { numRuns: 60 },
  );
});

test("a pool is the same as its loans one by one", () => {
  const pooled = new CreditRiskPlus(sectorPortfolio([[3, 0.02, 0.6]], [1], { loans: Float64Array.of(50) }), {});
  expectClose(
    pooled.tail(0.999).es,
    tailOf(byRecursion(new Array(50).fill([3, 0.02, 0.6]), [1], 300), 0.999).es,
    1e-10,
  );
});

test("a second call on the same book does none of the work again, and an interrupted one leaves nothing behind", () => {
  const loans = draws(200, (u) => [whole(u, 9), 0.02, 1], 7);
  const law = exactly(loans, [0.9]);
  expect(() => withinTime(-1, () => law.tail(0.99))).toThrow(OutOfTime);
  expect(law.tail(0.99).var).toBe(tailOf(byRecursion(loans, [0.9], 900), 0.99).var);
  const again = exactly(loans, [0.9]);
  expect(() => withinTime(-1, () => again.tail(0.999))).not.toThrow();
});
