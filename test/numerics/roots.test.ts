import fc from "fast-check";
import { findIncreasingRoot, findRoot } from "../../src/numerics/roots";
import { expectClose } from "../support/close";

test("finds a cube root to the last digits", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-9, max: 1e9, noNaN: true }), (y) =>
      expectClose(
        findIncreasingRoot((x) => x ** 3 - y, 0, 1),
        Math.cbrt(y),
        2e-15,
      ),
    ),
  );
});

test("finds the jump of a step function", () => {
  expectClose(
    findRoot((x) => (x < 0.3 ? -1 : 1), 0, 1),
    0.3,
    1e-15,
  );
});

test("refuses an interval with no change of sign", () => {
  expect(() => findRoot((x) => x * x + 1, -1, 1)).toThrow(/No change of sign/);
});

test("gives an infinity where an increasing function never reaches 0", () => {
  expect(findIncreasingRoot((x) => Math.atan(x) - 2, 0, 1)).toBe(Infinity);
});
