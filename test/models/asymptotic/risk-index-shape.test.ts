import { call } from "../../../functions/call";
import { expectCellError, expectClose } from "../../support/close";

// t from SciPy; nig and gh from the closed form in Bessel functions, in mpmath at 30 digits.
test.each([
  [1, "normal", null, Math.exp(-0.5) / Math.sqrt(2 * Math.PI)],
  [
    0,
    "mixture",
    [
      [0.25, 0.9],
      [4, 0.1],
    ],
    (0.9 * 2 + 0.1 / 2) / Math.sqrt(2 * Math.PI),
  ],
  [0, "t", 0.1, 0.14809212370941588],
  [1e6, "t", 3, 3.307973372510913e-24],
  [5, "t", 1e6, 1.4869328706530248e-6],
  [0, "nig", [[3, 3]], 0.4150365371374321],
  [-40, "nig", [[3, 3]], 3.630499363286872e-51],
  [2, "gh", [[1, 1.5, 0.5]], 0.04780647379747683],
  [0, "gh", [[0.2, 0.001, 0.001]], 1.1132177200913893],
  [0.001, "gh", [[0.3, 2, 0]], 12.624223014078614],
  [0, "gh", [[0.6, 2, 0]], 3.6042505263300897],
  [30, "gh", [[4, 1, 0]], 3.2035237382388786e-11],
])("the density at %p of %s %j", async (x, family, parameters, density) => {
  expectClose(await call("GCM.INDEXPDF", x, family, parameters), density, 1e-8);
});

test("an infinite density is an error", async () => {
  expectCellError(await call("GCM.INDEXPDF", 0, "gh", [[0.5, 1, 0]]), /infinite/);
});

// From SciPy: the t distribution function, and at a PD the integral of the conditional law.
test.each([
  [0.5, "t", 4, null, 0.2531699951003227],
  [0.2, "gh", [[-1.25, 0, 7]], null, 0.2112274823421051],
  [0.2, "t", 5, 0.01, 0.12892235099547902],
  [0.2, "normal", null, 0.01, 0.033891717907345006],
  [0.9, "nig", [[3, 3]], null, 0],
  [
    0.9,
    "mixture",
    [
      [1, 0.9],
      [9, 0.1],
    ],
    null,
    0,
  ],
  [1, "normal", null, null, 1],
])("the tail dependence at rho %p of %s %j at the PD %p", async (rho, family, parameters, pd, expected) => {
  expectClose(await call("GCM.TAILDEP", rho, family, parameters, pd), expected, 1e-9);
});

test("the chance at a PD approaches the limit", async () => {
  expectClose(await call("GCM.TAILDEP", 0.5, "t", 4, 1e-12), 0.2531699951003227, 1e-5);
});
