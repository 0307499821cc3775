import { asShown } from "../../src/import/as-shown";

test.each([
  ["General", 0.5, 0.5, []],
  ["0.00%;[Red]-0.00%", 0.5, 0.5, [0]],
  ['0.0" %"', 0.5, "0.5%", []],
  ["0.0\\%", 0.5, "0.5%", []],
  ["0.00_%", 0.5, 0.5, []],
  ['#,##0 "days";[Red]-#,##0', 30, 30, []],
  ['0" bp"', 1, "1 bp", []],
  ["[$€-407]#,##0", 5, 5, []],
  ["000", 7, "007", []],
  ["000", 7.5, 7.5, []],
  ["[$-407]dd.mm.yyyy", 46477.75, "2027-03-31", []],
])("the format %s makes %d the cell %j", (code, value, cell, percentColumns) => {
  const cells = [[value]];
  expect([asShown(cells, () => code), cells]).toEqual([percentColumns, [[cell]]]);
});

test("amounts are spelt out where a column's formats show several currencies", () => {
  const codes = ["#,##0 [$€-407]", '"EUR" 0', "[$¥-411]0", "[$-407]0"];
  const cells = [[1.234], [2], [3], [4]];
  asShown(cells, (row) => codes[row]);
  expect(cells.flat()).toEqual(["EUR 1.2340", "EUR 2", "¥ 3", 4]);
});
