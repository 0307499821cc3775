import fc from "fast-check";
import { call } from "../../functions/call";
import { gordyDelta } from "../../src/regulatory/granularity-adjustment";
import { expectCellError, expectClose } from "../support/close";
import { testReference } from "../support/reference";

testReference("concentration");

const column = (values) => values.map((value) => [value]);
const INDICES = [["hhi", "gini", "theil", "hall-tideman"]];

test("equal names are as little concentrated as can be", async () => {
  const [indices] = await call("CONCENTRATION", column([7, 7, 7, 7]), INDICES);
  [0.25, 0, 0, 0.25].forEach((wanted, i) => expectClose(indices[i], wanted, 1e-15, 1e-15));
});

test("rows of one name are added first, and a blank or 0 names nobody", async () => {
  const exposure = column(["EAD", 10, 20, 30, 15, 25, 0]);
  const names = column(["Borrower", "Acme", " acme ", "", 0, 0, "Gone"]);
  expect(await call("CONCENTRATION", exposure, INDICES, names)).toEqual(
    await call("CONCENTRATION", column([30, 30, 15, 25]), INDICES),
  );
});

test("no index falls when exposure moves from a smaller name to a larger one", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: 2, max: 1000 }), { minLength: 2, maxLength: 20 }), async (amounts) => {
      const [small, large, ...rest] = amounts.toSorted((a, b) => a - b);
      const [before] = await call("CONCENTRATION", column([small, large, ...rest]), INDICES);
      const [after] = await call("CONCENTRATION", column([small - 1, large + 1, ...rest]), INDICES);
      after.forEach((index, i) => expect(index).toBeGreaterThan(before[i]));
    }),
  ));

test("δ is the 4.83 of Gordy and Lütkebohmert (2013)", () => expect(gordyDelta(0.25)).toBeCloseTo(4.83, 2));

test("the adjustment of equal names does not grow with their number, and leaves out a defaulted one", async () => {
  const equal = (count) => call("IRB.GA", column(new Array(count).fill(100)), 0.01, 0.45, 0.07);
  expectClose(await equal(500), await equal(5), 1e-12);
  expectClose(await call("IRB.GA", column([100, 900]), column([0.01, 1]), 0.45, 0.07), await equal(1), 1e-12);
});

test("bad input is named", async () => {
  expectCellError(await call("CONCENTRATION", column([0, 0])), /exposure is 0 in every row/);
  expectCellError(await call("CONCENTRATION", column([1, 2]), "entropy"), /index is "entropy".*hall-tideman/);
  expectCellError(await call("IRB.GA", column([1, 2]), 0.01, 0.45, 0), /k is 0 in every row/);
  expectCellError(await call("IRB.GA", column([1, 2]), 0.01, 0.45, 7), /k is 7/);
});
