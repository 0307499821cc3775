import { call } from "../../functions/call";
import { fraction, nonNegative } from "../../functions/cells/argument";
import { numberIn } from "../../functions/cells/cell";
import { portfolioRows } from "../../functions/cells/rows";
import { column, expectCellError, expectClose } from "../support/close";

const BASEL_POOL = 0.1455252661310713; // 99.9%, PD 1%, rho 20%, from test/reference

describe("element-wise arguments", () => {
  test("a bad element spoils its own cell only, and the message says where and why", async () => {
    const result = await call("VASICEK.QUANTILE", 0.999, 0.01, 0.2, column([1, 45, ""]));
    expectClose(result[0][0], BASEL_POOL, 1e-13);
    expect(result[1][0].message).toBe("lgd in row 2 is 45, but must be a number from 0 to 1. Did you mean 45%?");
    expectClose(result[2][0], BASEL_POOL, 1e-13);
  });

  test("a bad single value spoils every cell", async () => {
    const result = await call("VASICEK.QUANTILE", column([0.9, 0.99]), 0.01, "high");
    for (const [cell] of result) expectCellError(cell, /^rho is "high"/);
  });

  test("ranges of unequal length give #N/A past the shorter, as Excel's operators do", async () => {
    const result = await call("VASICEK.QUANTILE", 0.999, column([0.01, 0.01, 0.01]), column([0.2, 0.2]));
    expectClose(result[1][0], BASEL_POOL, 1e-13);
    expect(result[2][0]).toEqual({ code: "#N/A", message: expect.stringMatching(/^rho has 2 × 1 cells/) });
  });

  test.each([
    [null, "blank"],
    ["", "blank"],
    [true, "TRUE"],
    [NaN, "NaN"],
    ["0x1", '"0x1"'],
    ["0,01", '"0,01"'],
    [{ type: "Error", basicValue: "#DIV/0!" }, "the error #DIV/0!"],
    [{ code: "#N/A" }, "the error #N/A"],
  ])("a required argument refuses %p", async (cell, shown) => {
    expectCellError(await call("VASICEK.QUANTILE", 0.999, [[cell]], 0.2), `^pd is ${shown},`);
  });

  test("a formatted number counts as its value", async () => {
    const pd = { type: "FormattedNumber", basicValue: 0.01 };
    expectClose(await call("VASICEK.QUANTILE", 0.999, [[pd]], 0.2), BASEL_POOL, 1e-13);
  });

  test("a spill past the limit is refused", async () => {
    const many = new Array(2000).fill(0.1);
    expectCellError(await call("VASICEK.QUANTILE", 0.999, column(many), [many]), /^pd and rho would spill/);
  });
});

test("a percentage stored as text is the double nearest to its decimal", () => {
  expect(["1.1%", " 99.9 % ", "-1e-2", ".5"].map(numberIn)).toEqual([0.011, 0.999, -0.01, 0.5]);
});

describe("portfolio arguments", () => {
  const read = (exposure, pd) => portfolioRows({ exposure: nonNegative(exposure), pd: fraction(pd) });

  test("the header and rows with no exposure are passed over, and spill as empty text", () => {
    const rows = read(column(["EAD", 5, 0, null, "", "7"]), column(["PD", 0.1, "x", null, "", "2%"]));
    expect([...rows.columns.pd]).toEqual([0.1, 0.02]);
    expect(rows.spill([1, 2])).toEqual(column(["", 1, "", "", "", 2]));
  });

  test("a result follows the input's orientation", () => {
    expect(read([[5, 7]], [[0.1]]).spill([1, 2])).toEqual([[1, 2]]);
  });

  test("text in the first row of only some ranges is no header", () => {
    expect(() => read(column([5, 7]), column(["PD", 0.1]))).toThrow(/^pd in row 1 is "PD"/);
  });

  test("a blank exposure is an error, not an empty book", () => {
    expect(() => read(null, [[0.1]])).toThrow(/^exposure is blank/);
  });
});

describe("call", () => {
  test("rejects an unknown name", () => expect(call("VASICEK.NOPE")).rejects.toThrow(/no function called/));

  test.each([[[]], [[[]]], [[0.1, 0.2]], [[[0.1], [0.1, 0.2]]]])("refuses %j, which is no rectangle", async (pd) => {
    expectCellError(await call("VASICEK.QUANTILE", 0.999, pd, 0.2), /^pd must be a value or rows/);
  });

  test("refuses arguments too many", async () => {
    expectCellError(await call("VASICEK.QUANTILE", 0.999, 0.01, 0.2, 1, 1, 1), /at most 5/);
  });
});
