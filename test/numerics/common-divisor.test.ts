import { commonDivisor } from "../../src/numerics/common-divisor";

test.each([
  [[12, 30, 42], 6],
  [[0.3, 0.1 * 7, 1.1], 0.1],
  [[0.45 * 1e6, 0.45 * 35e4], 22_500],
  [[1234.567], 1234.567],
  [[1, Math.PI, Math.SQRT2], 0],
  [[1, Infinity], 0],
])("the common divisor of %j is %d", (amounts, divisor) => {
  expect(commonDivisor(Float64Array.from(amounts))).toBe(divisor);
});
