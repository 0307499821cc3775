import fc from "fast-check";
import { call } from "../../../functions/call";
import { incompleteBeta, inverseIncompleteBeta } from "../../../src/numerics/incomplete-beta";
import { column, expectCellError, expectClose } from "../../support/close";

const powerOfTen = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => 10 ** (n / 100));

describe("the incomplete beta function", () => {
  test("matches the closed forms for a shape of 1, however small or large the other is", () => {
    fc.assert(
      fc.property(powerOfTen(-18, 12), powerOfTen(-14, -0.01), (shape, x) => {
        expectClose(incompleteBeta(x, 1, shape), -Math.expm1(shape * Math.log1p(-x)), 1e-11);
        expectClose(incompleteBeta(x, shape, 1), x ** shape, 1e-11, 1e-300);
      }),
      { numRuns: 500 },
    );
  });

  // By quadrature of the density in mpmath.
  test.each([
    [0.42990439455, 10451311532, 13859469341, 0.5000015066538],
    [0.000053545281032, 8253873.5942, 154217087410, 0.9264516043454],
    [0.500001, 2e9, 2e9, 0.5503284057177],
  ])("keeps its digits at %p for the huge shapes %p and %p", (x, a, b, expected) => {
    expectClose(incompleteBeta(x, a, b), expected, 1e-9);
  });

  test("is inverted for any shapes, in both tails", () => {
    const probability = fc.oneof(
      powerOfTen(-200, -0.3),
      powerOfTen(-12, -0.3).map((tail) => 1 - tail),
    );
    fc.assert(
      fc.property(probability, powerOfTen(-15, 20), powerOfTen(-15, 20), (p, a, b) => {
        const x = inverseIncompleteBeta(p, a, b);
        expect(incompleteBeta(x * (1 - 1e-9), a, b)).toBeLessThanOrEqual(p * (1 + 1e-12));
        expect(incompleteBeta(x * (1 + 1e-9) + 1e-300, a, b)).toBeGreaterThanOrEqual(p * (1 - 1e-12));
      }),
      { numRuns: 500 },
    );
  });
});

describe("BETA functions", () => {
  test("the ends of the probability give the bounds", async () => {
    expect(await call("BETA.LGD", [[0, 1]], 1, 0.56, 0.05, 2.4)).toEqual([[0.05, 2.4]]);
    expect(await call("BETA.CDF", [[-1, 0.05, 2.4, 3]], 1, 0.56, 0.05, 2.4)).toEqual([[0, 0, 1, 1]]);
  });

  test("no sd leaves the mean, and the largest leaves the two bounds", async () => {
    expect(await call("BETA.CDF", [[0.44, 0.45]], 0.45, 0)).toEqual([[0, 1]]);
    expect(await call("BETA.LGD", 0.3, [[0, 1]], 0)).toEqual([[0, 1]]);
    expect(await call("BETA.LGD", [[0.79, 0.81]], 0.2, 0.4)).toEqual([[0, 1]]);
    expectClose(await call("BETA.CDF", 0.5, 0.2, 0.4), 0.8, 1e-15);
    expectCellError(await call("BETA.FIT", 0.45, 0), /sd is 0.*no shape/);
  });

  test.each([1e-7, 1e-12, 1e-200])("an sd of %p gives the normal quantile", async (sd) => {
    expectClose(await call("BETA.LGD", 0.975, 0.45, sd), 0.45 + 1.959963984540054 * sd, 1e-13);
  });

  test("percentages typed as whole numbers get a hint", async () => {
    expectCellError(await call("BETA.LGD", 0.5, 45, 0.2), /mean is 45.*Did you mean 45%/);
    expectCellError(await call("BETA.LGD", 0.5, 0.45, 25), /sd is 25.*at most 0.497494.*Did you mean 25%/);
    expectCellError(await call("BETA.LGD", 0.5, 0.45, 0.2, 0, 0), /max is 0/);
  });

  test("a range gives a row of shapes each, and a bad element spoils its own row only", async () => {
    const [uniform, bad] = await call("BETA.FIT", 0.5, [[Math.sqrt(1 / 12), 0.7]]);
    uniform.forEach((shape) => expectClose(shape, 1, 1e-14));
    bad.forEach((cell) => expectCellError(cell, /sd is 0.7/));
  });

  test("pooling weights both moments by exposure", async () => {
    const [[mean, sd]] = await call(
      "BETA.POOL",
      column(["EAD", 600, 400, 0]),
      column(["LGD", 0.3, 0.6, ""]),
      column(["SD", 0.2, 0.25, ""]),
    );
    expectClose(mean, 0.42, 1e-15);
    expectClose(sd, 0.22, 1e-15);
    expectCellError(await call("BETA.POOL", 0, 0.3, 0.2), /exposure is 0/);
  });
});
