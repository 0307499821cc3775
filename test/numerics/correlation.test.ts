import fc from "fast-check";
import { checkCorrelation, checkCovariance, matrixRoot, nearestCorrelation } from "../../src/numerics/correlation";
import { dot } from "../../src/numerics/sums";
import { expectClose } from "../support/close";

const ofThree = (a, b, c) => [
  [1, a, b],
  [a, 1, c],
  [b, c, 1],
];

test("a singular matrix is valid, and its root has as many columns as its rank", () => {
  const matrix = ofThree(1, 0.3, 0.3);
  checkCorrelation("corr", matrix);
  const root = matrixRoot(matrix);
  expect(root[0]).toHaveLength(2);
  matrix.forEach((row, i) => row.forEach((value, j) => expectClose(dot(root[i], root[j]), value, 1e-14)));
});

test.each([
  [ofThree(0.9, 0.9, -0.9), /corr is not positive semi-definite.*-0\.8,.*rows A, B, C/],
  [ofThree(30, 0, 0), /30 in row A, column B, but a correlation must be from −1 to 1/],
  [ofThree(0, 0, 0).with(0, [1, 0.2, 0]), /symmetric, but has 0.2 in row A, column B and 0 in row B, column A/],
  [ofThree(0, 0, 0).with(0, [0.5, 0, 0]), /diagonal must be 1/],
  [ofThree(0, 0, 0).slice(1), /2 × 3 cells, but must be square/],
])("an invalid matrix is refused with the reason: %#", (matrix, reason) => {
  expect(() => checkCorrelation("corr", matrix, ["A", "B", "C"])).toThrow(reason);
});

test("a covariance matrix is judged on its own scale", () => {
  const tiny = (matrix) => matrix.map((row) => row.map((value) => value * 1e-12));
  expect(() => checkCovariance("cov", tiny(ofThree(1, 1, 1)))).not.toThrow();
  expect(() => checkCovariance("cov", tiny(ofThree(1, 1, 0)))).toThrow(/semi-definite/);
});

test("the nearest correlation matrix is that of the example in Higham (2002)", () => {
  const expected = ofThree(0.7607, 0.1573, 0.7607);
  nearestCorrelation(ofThree(1, 0, 1)).forEach((row, i) =>
    row.forEach((value, j) => expectClose(value, expected[i][j], 0, 5e-5)),
  );
});

test("the nearest correlation matrix is valid, and is its own nearest", () => {
  const correlation = fc.integer({ min: -100, max: 100 }).map((percent) => percent / 100);
  fc.assert(
    fc.property(correlation, correlation, correlation, (a, b, c) => {
      const nearest = nearestCorrelation(ofThree(a, b, c));
      checkCorrelation("nearest", nearest);
      expectClose(nearestCorrelation(nearest)[0][1], nearest[0][1], 0, 1e-9);
    }),
  );
});
