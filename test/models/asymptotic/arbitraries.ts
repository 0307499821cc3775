import fc from "fast-check";
import { riskIndex } from "../../../src/models/asymptotic/risk-index";

export const between = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((i) => low + ((high - low) * i) / 1e6);
export const powerOfTen = (low, high) => between(low, high).map((exponent) => 10 ** exponent);
const nearOne = (low, high) => powerOfTen(low, high).map((gap) => 1 - gap);

export const usualPd = powerOfTen(-4, -0.5);
export const usualRho = between(0.02, 0.6);
export const anyPd = fc.oneof(usualPd, powerOfTen(-15, -4), nearOne(-9, -0.3), fc.constantFrom(0, 0.5, 1));
export const anyRho = fc.oneof(usualRho, powerOfTen(-20, -1), nearOne(-12, -1), fc.constantFrom(0, 1));
export const anyConfidence = fc.oneof(between(0.01, 0.99), nearOne(-12, -2), powerOfTen(-12, -2));

export const heavyIndex = fc
  .oneof(
    fc.record({ family: fc.constant("t"), nu: fc.oneof(between(1, 10), powerOfTen(1, 7)) }),
    fc.record({ family: fc.constant("nig"), alpha: powerOfTen(-1, 3), delta: powerOfTen(-1, 3) }),
    fc.record({
      family: fc.constant("gh"),
      lambda: between(-4, 4),
      alpha: powerOfTen(-1, 1),
      delta: powerOfTen(-1, 1),
    }),
    fc
      .tuple(between(0.05, 0.95), powerOfTen(0.1, 1.5))
      .map(([p, variance]) => ({ family: "mixture", variances: [1, variance], probabilities: [p, 1 - p] })),
  )
  .map(riskIndex);
export const anyIndex = fc.oneof(fc.constant(riskIndex({ family: "normal" })), heavyIndex, heavyIndex);

export const oneFactorPortfolios = (pd, rho) =>
  fc.array(fc.tuple(powerOfTen(0, 2), pd, between(0.1, 1), rho), { minLength: 2, maxLength: 4 }).map((rows) => {
    const [exposure, pd, lgd, rho] = [0, 1, 2, 3].map((field) => rows.map((row) => row[field]));
    return { exposure, pd, lgd, rho };
  });
