import fc from "fast-check";
import { spread } from "../../../src/models/asymptotic/contagion";
import { defaultCorrelation } from "../../../src/models/asymptotic/default-correlation";
import { finiteCdf, finitePmf, finiteQuantile } from "../../../src/models/asymptotic/finite-pool";
import { generalized, normalCrossing } from "../../../src/models/asymptotic/generalized";
import { lossVolatility } from "../../../src/models/asymptotic/granularity";
import { contributions, heterogeneous } from "../../../src/models/asymptotic/heterogeneous";
import { NORMAL_INDEX, riskIndex } from "../../../src/models/asymptotic/risk-index";
import {
  quantileCrossing,
  rateVolatility,
  trancheLoss,
  vasicek,
  vasicekRho,
} from "../../../src/models/asymptotic/vasicek";
import { normalCdf } from "../../../src/numerics/normal";
import { sum } from "../../../src/numerics/sums";
import { expectClose } from "../../support/close";
import {
  anyIndex,
  anyPd,
  anyRho,
  between,
  heavyIndex,
  oneFactorPortfolios,
  powerOfTen,
  usualPd,
  usualRho,
} from "./arbitraries";

const usualPool = fc.record({ pd: usualPd, rho: usualRho });
const check = (numRuns, ...property) => fc.assert(fc.property(...property), { numRuns });

describe("a Vasicek pool", () => {
  test("gives its correlation back from its volatility", () =>
    check(50, powerOfTen(-15, -0.1), powerOfTen(-20, -0.01), (pd, rho) =>
      expectClose(vasicekRho(pd, rateVolatility({ pd, rho })), rho, 1e-10),
    ));

  test("has tranches that add up to the expected loss", () =>
    check(100, anyPd, anyRho, powerOfTen(-6, 0.5), (pd, rho, cut) =>
      expectClose(trancheLoss({ pd, rho }, 2, 0, cut) + trancheLoss({ pd, rho }, 2, cut, 5), 2 * pd, 1e-10),
    ));

  test("has the same quantile under two correlations at their crossing", () =>
    check(50, usualPool, between(0.61, 0.99), ({ pd, rho }, higher) => {
      const confidence = quantileCrossing(pd, rho, higher);
      expectClose(vasicek({ pd, rho }).quantile(confidence), vasicek({ pd, rho: higher }).quantile(confidence), 1e-9);
    }));
});

describe("the risk index", () => {
  test("has the Cauchy thresholds with one degree of freedom", () => {
    const cauchy = riskIndex({ family: "t", nu: 1 });
    for (const pd of [1e-200, 1e-15, 0.01]) expectClose(cauchy.threshold(pd), -1 / Math.tan(Math.PI * pd), 1e-12);
    for (const pd of [0.3, 0.5 - 1e-12, 0.9]) expectClose(cauchy.threshold(pd), Math.tan(Math.PI * (pd - 0.5)), 1e-12);
  });

  test("tabulates the thresholds of many PDs", () => {
    const pds = Array.from({ length: 300 }, (_, i) => 0.99 * 0.9 ** i);
    const thresholds = riskIndex({ family: "t", nu: 2 }).thresholds([...pds, 0, 0.5, 1]);
    pds.forEach((pd, i) => expectClose(thresholds[i], (2 * pd - 1) / Math.sqrt(2 * pd * (1 - pd)), 1e-12));
    expect([...thresholds.slice(-3)].map((threshold) => threshold + 0)).toEqual([-Infinity, 0, Infinity]);
  });

  test("has the variance 1/Exp(1) with two degrees of freedom, out to scores of ±8", () =>
    check(60, between(-8, 8), (score) => {
      const logP = score < 0 ? Math.log(normalCdf(score)) : Math.log1p(-normalCdf(-score));
      expectClose(riskIndex({ family: "t", nu: 2 }).varianceAt(score), -1 / logP, 1e-11);
    }));

  test("of a mixture steps through its variances in ascending order", () => {
    const index = riskIndex({ family: "mixture", variances: [4, 1], probabilities: [0.1, 0.9] });
    expect([-9, 1.28, 1.29, 9].map((score) => index.varianceAt(score))).toEqual([1, 1, 4, 4]);
  });

  test("gives more than the normal quantile above the crossing, and less below", () =>
    check(30, usualPool, heavyIndex, between(0.01, 0.9), (pool, index, part) => {
      const tail = 1 - normalCrossing(pool, index);
      const lead = (confidence) => generalized(pool, index).quantile(confidence) - vasicek(pool).quantile(confidence);
      expect(lead(1 - tail * part)).toBeGreaterThan(0);
      expect(lead((1 - tail) * part)).toBeLessThan(0);
    }));

  test.each([
    { family: "t", nu: 1e9 },
    { family: "nig", alpha: 1e5, delta: 1e4 },
  ])("$family tends to the normal", (family) =>
    check(10, usualPool, (pool) => {
      const index = riskIndex(family);
      expectClose(generalized(pool, index).quantile(0.999), vasicek(pool).quantile(0.999), 1e-5);
      expectClose(generalized(pool, index).shortfall(0.999), vasicek(pool).shortfall(0.999), 1e-5);
    }),
  );
});

describe("a finite pool", () => {
  test("has masses that add up to its CDF, with the mean and the variance that PD and default correlation imply", () =>
    check(8, usualPd, fc.oneof(usualRho, fc.constantFrom(0, 0.999)), anyIndex, (pd, rho, index) => {
      const pool = { obligors: 4, pd, rho };
      const masses = [0, 1, 2, 3, 4].map((k) => finitePmf(pool, index, k));
      expectClose(sum(masses), 1, 1e-10);
      expectClose(finiteCdf(pool, index, 1), masses[0] + masses[1], 1e-10);
      expectClose(sum(masses.map((mass, k) => mass * k)), 4 * pd, 1e-9);
      const variance = 4 * pd * (1 - pd) * (1 + 3 * defaultCorrelation(pd, pd, rho, index));
      expectClose(sum(masses.map((mass, k) => mass * (k - 4 * pd) ** 2)), variance, 1e-9);
    }));

  test("gives a number of defaults back from its CDF", () =>
    check(30, between(0.02, 0.2), usualRho, fc.integer({ min: 0, max: 12 }), (pd, rho, k) => {
      const pool = { obligors: 200, pd, rho };
      expect(finiteQuantile(pool, NORMAL_INDEX, finiteCdf(pool, NORMAL_INDEX, k))).toBe(k);
    }));

  test("of a million obligors is within a few dozen defaults of the asymptotic law", () =>
    check(6, usualPool, anyIndex, (pool, index) => {
      const defaults = finiteQuantile({ ...pool, obligors: 1e6 }, index, 0.999);
      expectClose(defaults, 1e6 * generalized(pool, index).quantile(0.999), 0, 40);
    }));
});

describe("a book", () => {
  test("has contributions that sum to the figure that inverting its CDF gives", () =>
    check(30, oneFactorPortfolios(usualPd, usualRho), between(0.5, 0.9999), (book, confidence) => {
      const nearlyNormal = riskIndex({ family: "mixture", variances: [1, 1 + 1e-9], probabilities: [0.5, 0.5] });
      const law = heterogeneous(book, nearlyNormal);
      expectClose(sum(contributions(book, confidence, "var")), law.quantile(confidence), 1e-10);
      expectClose(sum(contributions(book, confidence, "es")), law.shortfall(confidence), 1e-10);
    }));

  test("of nearly equal rows has the law of one pool, in every family", () =>
    check(10, usualPool, heavyIndex, ({ pd, rho }, index) => {
      const book = { exposure: [1, 2], pd: [pd, pd * (1 + 1e-12)], lgd: [1, 1], rho: [rho, rho] };
      expectClose(
        heterogeneous(book, index).quantile(0.999),
        3 * generalized({ pd, rho }, index).quantile(0.999),
        1e-10,
      );
    }));

  test("of one obligor has the volatility of a coin, whatever its correlation", () =>
    check(60, anyPd, anyRho, (pd, rho) =>
      expectClose(
        lossVolatility({ exposure: [3], pd: [pd], lgd: [1], rho: [rho] }, [1]),
        3 * Math.sqrt(pd * (1 - pd)),
        1e-9,
      ),
    ));
});

test("a slow cascade ends where its rounds, taken one by one, end", () =>
  check(20, powerOfTen(-9, -5.3), fc.oneof(fc.constant(0), powerOfTen(-8, -2.5)), (first, escape) => {
    const [limit, counted] = [Infinity, 1e7].map((rounds) => spread(first, 1 - escape, rounds));
    expectClose(limit.share, counted.share, 1e-10);
    expectClose(limit.slope, counted.slope, 1e-9);
  }));
