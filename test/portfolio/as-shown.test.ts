import { asShown } from "../../src/portfolio/as-shown";

test.each([
  ["General", 0.5, 0.5, []],
  ["0.00%;[Red]-0.00%", 0.5, 0.5, [0]],
  ['0.0" %"', 0.5, "0.5%", []],
  ["0.0\\%", 0.5, "0.5%", []],
  ["0.00_%", 0.5, 0.5, []],
  ['#,##0 "days";[Red]-#,##0', 30, 30, []],
  ["000", 7, "007", []],
  ["000", 7.5, 7.5, []],
  ["[$-407]dd.mm.yyyy", 46477.75, "2027-03-31", []],
])("the format %s makes %d the cell %j", (code, value, cell, percentColumns) => {
  const cells = [[value]];
  expect([asShown(cells, () => code), cells]).toEqual([percentColumns, [[cell]]]);
});
