import fc from "fast-check";
import { capitalContributions, standardDeviation } from "../../../src/models/creditrisk-plus/capital";
import { CreditRiskPlus } from "../../../src/models/creditrisk-plus/distribution";
import { commonFactor, matchingLgdSd, varianceContributions } from "../../../src/models/creditrisk-plus/variance";
import { normalCdf } from "../../../src/numerics/normal";
import { findRoot } from "../../../src/numerics/roots";
import { sum, sumOf } from "../../../src/numerics/sums";
import { expectClose } from "../../support/close";
import { seeded } from "../../support/random";
import { byRecursion, draws, sectorPortfolio } from "./portfolios";

const SDS = [0.6, 0.4];
const PERFORMING = draws(12, (u) => [Math.ceil(20 * u()), 0.02 + 0.08 * u(), 0.6 * u(), 0.4 * u()]);
const DEFAULTED = [
  [6.5, 1],
  [3, 1],
];
const LOANS = [...PERFORMING, ...DEFAULTED];
const BOOK = sectorPortfolio(LOANS, SDS);
const SCENARIOS = 200_000;
const BETA = { sd: 0.56, min: 0.05, max: 2.4 };

const meanOne = (random, sd) => random.gamma(1 / sd ** 2) * sd ** 2;

function poisson({ uniform }, mean) {
  let count = 0;
  for (let time = -Math.log(uniform()); time < mean; time -= Math.log(uniform())) count++;
  return count;
}

/** Each loan's loss in one scenario, before any LGD factor. */
function scenario(random, defaults) {
  const [x, y] = SDS.map((sd) => meanOne(random, sd));
  return LOANS.map(([size, pd, a, b]) => size * (pd === 1 ? 1 : defaults(pd * (1 - a - b + a * x + b * y))));
}

function betaFactor(random) {
  const { sd, min, max } = BETA;
  const perWidth = (((1 - min) * (max - 1)) / sd ** 2 - 1) / (max - min);
  const [a, b] = [random.gamma(perWidth * (1 - min)), random.gamma(perWidth * (max - 1))];
  return min + ((max - min) * a) / (a + b);
}

test.each([
  ["lognormal", { sd: 0.3 }, (random) => Math.exp(Math.sqrt(Math.log(1.09)) * random.normal()) / Math.sqrt(1.09)],
  ["beta", BETA, betaFactor],
])("a %s LGD factor agrees with brute force", (_, lgdFactor, factor) => {
  const random = seeded(5);
  const losses = Float64Array.from(
    { length: SCENARIOS },
    () => factor(random) * sum(scenario(random, (mean) => poisson(random, mean))),
  );
  const law = new CreditRiskPlus(BOOK, { lgdFactor });
  for (const confidence of [0.5, 0.99]) {
    const { var: loss, es } = law.tail(confidence);
    const tail = 1 - confidence;
    expectClose(losses.filter((drawn) => drawn > loss).length / SCENARIOS, tail, 0, 4 * Math.sqrt(tail / SCENARIOS));
    expectClose(es, loss + sumOf(SCENARIOS, (i) => Math.max(0, losses[i] - loss)) / SCENARIOS / tail, 0.02);
  }
  const sd = Math.sqrt(sumOf(SCENARIOS, (i) => (losses[i] - law.mean) ** 2) / SCENARIOS);
  expectClose(standardDeviation(BOOK, { lgdFactor, variance: "poisson" }), sd, 0.01);
});

test("with several LGD factors, each loan's covariance with the book agrees with brute force", () => {
  const first = Float64Array.from(LOANS, (_, row) => (row % 3) / 2);
  const factors = {
    weights: [first, first.map((weight) => 1 - weight)],
    covariance: [
      [0.09, 0.06],
      [0.06, 0.2],
    ],
    ownSd: new Float64Array(LOANS.length).fill(0.25),
  };
  const random = seeded(6);
  const mean = sum(LOANS.map(([size, pd]) => size * pd));
  const covariances = LOANS.map(() => 0);
  for (let i = 0; i < SCENARIOS; i++) {
    const [z1, z2] = [random.normal(), random.normal()];
    const [a, b] = [1 + 0.3 * z1, 1 + 0.2 * z1 + 0.4 * z2];
    const losses = scenario(random, (pd) => (random.uniform() < pd ? 1 : 0)).map(
      (loss, row) => loss && loss * (first[row] * a + (1 - first[row]) * b) * meanOne(random, 0.25),
    );
    const surprise = sum(losses) - mean;
    losses.forEach(
      (loss, row) => (covariances[row] += ((loss - LOANS[row][0] * LOANS[row][1]) * surprise) / SCENARIOS),
    );
  }
  varianceContributions(BOOK, factors, "bernoulli").forEach((value, row) =>
    expectClose(value, covariances[row], 0.05, 0.1),
  );
  const matched = commonFactor(BOOK, matchingLgdSd(BOOK, factors));
  expectClose(sum(varianceContributions(BOOK, matched, "bernoulli")), sum(covariances), 0.015);
});

test.each([0.001, 0.3, 2])(
  "a lognormal factor with sd %d gives the plain sum over the lattice, far into the tail",
  (sd) => {
    const probabilities = byRecursion(PERFORMING, SDS, 900);
    const spread = Math.sqrt(Math.log1p(sd * sd));
    const above = (loss) =>
      sumOf(901, (n) => probabilities[n] * normalCdf(Math.log((9.5 + n) / loss) / spread - spread / 2));
    for (const confidence of [0.9, 0.9999, 1 - 1e-12]) {
      const expected = findRoot((loss) => above(loss) - (1 - confidence), 1, 1e9);
      expectClose(new CreditRiskPlus(BOOK, { lgdFactor: { sd } }).tail(confidence).var, expected, 1e-10);
    }
  },
);

test("ES stays within the bound of a beta factor that is piled against it", () => {
  const law = new CreditRiskPlus(sectorPortfolio([[10, 1]], []), { lgdFactor: { sd: 0.9, min: 0, max: 2 } });
  expectClose(law.tail(1 - 1e-12).es, 20, 1e-12);
});

test("contributions sum to the capital under either allocation", () => {
  const options = fc.record({
    allocation: fc.constantFrom("joint", "two-stage"),
    variance: fc.constantFrom("poisson", "bernoulli"),
    lgdFactor: fc.constantFrom({ sd: 0 }, { sd: 0.3 }, BETA),
  });
  fc.assert(
    fc.property(fc.subarray(LOANS, { minLength: 1 }), options, fc.constantFrom(0.9, 0.9997), (loans, chosen, level) => {
      const law = new CreditRiskPlus(sectorPortfolio(loans, SDS), chosen);
      expectClose(
        sum(capitalContributions(sectorPortfolio(loans, SDS), chosen, level)),
        law.tail(level).var - law.mean,
        1e-12,
      );
    }),
    { numRuns: 50 },
  );
});

test("in two stages, defaulted rows leave the contributions of performing rows as they were", () => {
  const performing = PERFORMING.map(([size, ...rest]) => [size + Math.sin(size), ...rest]);
  const of = (loans, allocation) =>
    capitalContributions(
      sectorPortfolio(loans, SDS),
      { lgdFactor: BETA, variance: "poisson", allocation },
      0.999,
    ).slice(0, 12);
  expect(of([...performing, ...DEFAULTED], "two-stage")).toEqual(of(performing, "two-stage"));
  expect(of([...performing, ...DEFAULTED], "joint")).not.toEqual(of(performing, "joint"));
});
