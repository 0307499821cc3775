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
