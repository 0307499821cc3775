import { call } from "../../functions/call";
import { column, expectCellError, expectClose } from "../support/close";

test.each([
  [0, 0.0006],
  [0.2, 0.0023],
  [0.4, 0.0045],
  [0.6, 0.0071],
  [0.8, 0.0109],
  [0.9, 0.0127],
])("the error of the mean at rho %p is near the simulated one of Wehrspohn (2002), Table 1", async (rho, printed) => {
  expectClose(await call("PD.MEANSE", 0.005, rho, 1000, 15), printed, 0.06);
});

test("with rho 1 the number of obligors does not help", async () => {
  expectClose(await call("PD.MEANSE", 0.1, 1, 1000, 9), 0.1, 1e-14);
});

test.each([0, null, ""])("a header and trailing years of %p change no estimate", async (blank) => {
  const padded = [column(["Defaults", 4, 12, 0, blank]), column(["Obligors", 500, 600, 400, blank])];
  expectClose(await call("PD.MEAN", ...padded), 0.028 / 3, 1e-14);
  expect(await call("PD.VOLATILITY", ...padded)).toBe(await call("PD.VOLATILITY", [[4, 12, 0]], [[500, 600, 400]]));
});

test("one number of obligors stands for every year, and a 0 is then a year without defaults", async () => {
  expectClose(await call("PD.MEAN", column([3, 0, ""]), 100), 0.015, 1e-15);
});

test("a history without defaults has no volatility", async () => {
  expect(await call("PD.VOLATILITY", column([0, 0, 0]), 100)).toBe(0);
});

test.each([
  [[4, 700], [500, 600], /defaults in row 2 is 700, but must be at most obligors/],
  [[4, 2], [500, 0], /defaults in row 2 is 2/],
  [[4, ""], [500, 600], /defaults in row 2 is blank/],
  [[0.01, 0.02], [500, 600], /whole number/],
  [[4], [500], /too few/],
  [[0, 0], [0, 0], /at least one year/],
])("the history %p of %p is refused", async (defaults, obligors, message) => {
  expectCellError(await call("PD.VOLATILITY", column(defaults), column(obligors)), message);
});

test("the PD over a horizon has its limits", async () => {
  expect(await call("PD.HORIZON", [[0], [1]], [[0, 2.5]])).toEqual([
    [0, 0],
    [0, 1],
  ]);
});
