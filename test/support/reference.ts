import { readFileSync } from "node:fs";
import { join } from "node:path";
import { call } from "../../functions/call";
import { asGrid, expectCellError, expectClose } from "./close";

export function referenceCases(file) {
  return JSON.parse(readFileSync(join(__dirname, "../reference", `${file}.json`), "utf8"));
}

/** Declares a test for each case of a file in test/reference, whose README gives the format and the methods. */
export function testReference(file) {
  test.each(referenceCases(file))(`${file} $#: $fn`, async ({ fn, args, expect: wanted, error, rel = 0, abs = 0 }) => {
    const result = asGrid(await call(fn, ...args));
    if (error) return expectCellError(result[0][0], new RegExp(error, "i"));
    const grid = asGrid(wanted);
    expect(result.map((row) => row.length)).toEqual(grid.map((row) => row.length));
    grid.forEach((row, i) => row.forEach((value, j) => expectClose(result[i][j], value, rel, abs)));
  });
}
