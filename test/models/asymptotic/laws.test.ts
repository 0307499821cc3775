import fc from "fast-check";
import { isInputError } from "../../../src/core/input-error";
import { cascades } from "../../../src/models/asymptotic/cascade";
import { withCountryRisk } from "../../../src/models/asymptotic/country";
import { generalized } from "../../../src/models/asymptotic/generalized";
import { heterogeneous } from "../../../src/models/asymptotic/heterogeneous";
import { expectedLoss } from "../../../src/models/asymptotic/one-factor-portfolio";
import { vasicek } from "../../../src/models/asymptotic/vasicek";
import { integrate } from "../../../src/numerics/quadrature";
import { expectClose } from "../../support/close";
import { anyConfidence, anyIndex, anyPd, anyRho, between, oneFactorPortfolios, usualPd, usualRho } from "./arbitraries";

const share = fc.oneof(between(0, 1), fc.constantFrom(0, 1));
const contagion = fc.record({ contamination: share, linkedShare: share, rounds: fc.constantFrom(1, 4, Infinity) });

/** Each model's laws over the given PDs and correlations, with the mean where a formula gives it. */
const MODELS = {
  Vasicek: (pd, rho) => fc.record({ pd, rho }).map((pool) => [vasicek(pool), pool.pd]),
  generalized: (pd, rho) =>
    fc.tuple(fc.record({ pd, rho }), anyIndex).map(([pool, index]) => [generalized(pool, index), pool.pd]),
  heterogeneous: (pd, rho) =>
    fc
      .tuple(oneFactorPortfolios(pd, rho), anyIndex)
      .map(([book, index]) => [heterogeneous(book, index), expectedLoss(book)]),
  country: (pd, rho, foreignShare = share) =>
    fc
      .record({ pd, rho, foreignShare, countryPd: pd })
      .map((pool) => [withCountryRisk(pool), pool.pd + pool.countryPd * pool.foreignShare * (1 - pool.pd)]),
  cascade: (pd, rho) =>
    fc.tuple(oneFactorPortfolios(pd, rho), contagion).map(([book, terms]) => {
      const law = cascades(book)(terms);
      return [law, law.mean()];
    }),
};

describe.each(Object.entries(MODELS))("the %s law", (_, laws) => {
  const everywhere = laws(anyPd, anyRho);
  const smooth = laws(usualPd, usualRho, between(0.05, 0.5));

  test("has quantiles that rise and reach their confidence, and a shortfall above them, on the whole domain", () => {
    const property = fc.property(everywhere, anyConfidence, anyConfidence, ([law, mean], a, b) => {
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      const [lesser, greater] = [law.quantile(low), law.quantile(high)];
      expect(lesser).toBeGreaterThanOrEqual(0);
      expect(greater * (1 + 1e-11)).toBeGreaterThanOrEqual(lesser);
      expect(law.shortfall(high) * (1 + 1e-9)).toBeGreaterThanOrEqual(Math.max(greater, mean));
      const reached = law.cdf(greater * (1 + 1e-11) + 1e-280);
      expect(reached).toBeGreaterThanOrEqual(high * (1 - 1e-9));
      expect(reached).toBeLessThanOrEqual(1);
      if (lesser > 1e-280) expect(law.cdf(lesser * (1 - 1e-11))).toBeLessThanOrEqual(low * (1 + 1e-9));
    });
    fc.assert(property, { numRuns: 50 });
  });

  test("has a density or says that there is an atom, on the whole domain", () => {
    const property = fc.property(everywhere, between(0.01, 0.99), ([law], confidence) => {
      const loss = law.quantile(confidence);
      try {
        return law.pdf(loss > 1e-280 ? loss : 0) >= 0;
      } catch (error) {
        return isInputError(error) && error.message.includes("atom");
      }
    });
    fc.assert(property, { numRuns: 40 });
  });

  test("has a CDF that inverts the quantile where the law is continuous", () => {
    const property = fc.property(smooth, between(0.5, 0.9999), ([law], confidence) => {
      const loss = law.quantile(confidence);
      fc.pre(loss > 1e-280);
      expectClose(1 - law.cdf(loss), 1 - confidence, 1e-8);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("has a density that integrates to the CDF", () => {
    const property = fc.property(smooth, between(0.6, 0.95), ([law], confidence) => {
      const ends = [law.quantile(confidence), law.quantile(confidence + 0.01)];
      fc.pre(ends[0] > 1e-30 && ends[1] < 1.5 * ends[0]);
      expectClose(
        integrate((loss) => law.pdf(loss), ends, { relative: 1e-7 }),
        0.01,
        1e-6,
      );
    });
    fc.assert(property, { numRuns: 8 });
  });

  test("has a shortfall that tends to the mean as the confidence tends to 0", () => {
    const property = fc.property(smooth, ([law, mean]) => {
      expectClose(law.shortfall(1e-12), mean, 1e-9);
      expectClose(law.mean(), mean, 1e-13);
    });
    fc.assert(property, { numRuns: 15 });
  });
});
