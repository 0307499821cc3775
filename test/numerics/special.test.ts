import fc from "fast-check";
import { logScaledBesselK } from "../../src/numerics/bessel";
import { orthantCovariance } from "../../src/numerics/bivariate-normal";
import { interpolant } from "../../src/numerics/interpolant";
import { STANDARD_NORMAL } from "../../src/numerics/log-concave-weight";
import { findMaximum } from "../../src/numerics/maximum";
import { normalCdf, normalPdf } from "../../src/numerics/normal";
import { between, powerOfTen } from "../models/asymptotic/arbitraries";
import { expectClose } from "../support/close";

test("the bivariate normal has Sheppard's value at the origin", () => {
  for (const r of [-1, -0.9, 0, 0.5, 1 - 1e-12, 1])
    expectClose(orthantCovariance(0, 0, r), Math.asin(r) / (2 * Math.PI), 1e-13, 1e-16);
});

test("the covariance of two far events keeps its digits at a tiny correlation", () => {
  expectClose(orthantCovariance(-8, -7, 1e-20), 1e-20 * normalPdf(8) * normalPdf(7), 1e-13);
});

test("a tail score leads the quadrature to a step of any width, however far out", () => {
  const property = fc.property(between(-30, 30), powerOfTen(-12, 0), (edge, width) => {
    const tailScore = (x) => (x - edge) / width;
    expectClose(
      STANDARD_NORMAL.integral((x) => normalCdf(tailScore(x)), { tailScore }),
      normalCdf(-edge / Math.hypot(1, width)),
      1e-11,
    );
  });
  fc.assert(property);
});

test("Bessel K of order 3/2 has its closed form", () => {
  for (const x of [1e-12, 0.3, 40, 1e9])
    expectClose(logScaledBesselK(1.5, x), Math.log(Math.sqrt(Math.PI / (2 * x)) * (1 + 1 / x)), 1e-13);
});

test("an interpolant splits its pieces until a sharp bend is met", () => {
  const bend = (x) => Math.tanh(40 * (x - 0.3));
  const fast = interpolant(bend, 1e-12);
  fc.assert(fc.property(between(-1, 1), (x) => expectClose(fast(x), bend(x), 0, 1e-11)));
});

test("a maximum is found inside the bounds or on them", () => {
  const search = { start: 1, step: 0.1, low: 0.5, high: 20, tolerance: 1e-8 };
  const property = fc.property(between(0.1, 30), (mode) => {
    const { x } = findMaximum((x) => mode * Math.log(x) - x, search);
    expectClose(x, Math.min(20, Math.max(0.5, mode)), 1e-6);
  });
  fc.assert(property);
});
