/** Passes when |actual − expected| ≤ relative · |expected| + absolute. Anything but a number fails. */
export function expectClose(actual, expected, relative, absolute = 0) {
  const tolerance = relative * Math.abs(expected) + absolute;
  if (typeof actual === "number" && Math.abs(actual - expected) <= tolerance) return;
  const error = new Error(`Expected ${expected} ± ${tolerance}, received ${JSON.stringify(actual)}`);
  Error.captureStackTrace(error, expectClose);
  throw error;
}

/** A cell error whose message matches. */
export function expectCellError(cell, pattern) {
  expect(cell).toEqual({ code: "#VALUE!", message: expect.stringMatching(pattern) });
}

export const column = (values) => Array.from(values, (value) => [value]);
export const asGrid = (result) => (Array.isArray(result) ? result : [[result]]);

/** Numbers within an absolute tolerance, and any other cell exactly. */
export function expectGrid(actual, expected, tolerance = 1e-13) {
  expect(actual.map((row) => row.length)).toEqual(expected.map((row) => row.length));
  expected.forEach((row, i) =>
    row.forEach((cell, j) =>
      typeof cell === "number" ? expectClose(actual[i][j], cell, 0, tolerance) : expect(actual[i][j]).toBe(cell),
    ),
  );
}
