import { integrate } from "../../src/numerics/quadrature";
import { expectClose } from "../support/close";

test("one panel is exact up to degree 31", () => {
  expectClose(
    integrate((x) => x ** 30, [-1, 1], { relative: 1 }),
    2 / 31,
    1e-14,
  );
});

test("copes with a singular end", () => {
  expectClose(
    integrate((x) => Math.log(x), [0, 1]),
    -1,
    1e-11,
  );
});

test("throws rather than return an integral that has not converged", () => {
  expect(() => integrate((x) => Math.sin(1e9 * x) + 1e-3, [0, 1])).toThrow(/did not converge/);
});
