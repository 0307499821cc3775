import { FRACTION } from "../../../src/core/domain";
import { readLookup } from "../../../src/import/side/lookup";
import { readTransitions } from "../../../src/import/side/transitions";
import { csvGrid } from "../../support/tables";

const pdsOf = (lines, choices = {}) => readLookup(csvGrid(...lines), { name: "PD", domain: FRACTION }, choices).values;
const SCALE = ["Rating,PD", "BB,1%", "B,19%"];
const MATRIX = ["From,A,B,D", "A,90,8,2", "B,10,80,10"];

test.each([
  [[...SCALE, "Note: two-year cumulative default rates"]],
  [[...SCALE, "", "Over 24 months"]],
  [["Rating,Horizon,PD", "BB,2,1%", "B,2,19%"]],
  [["Rating,Tenor (months),PD", "BB,24,1%", "B,24,19%"]],
  [["Rating,Basis,PD", "BB,2Y,1%", "B,2Y,19%"]],
])("the horizon of %j raises a question", (lines) => {
  expect(() => pdsOf(lines)).toThrow(/Over how many years/);
  // 0.9² = 1 − 19%.
  expect(pdsOf(lines, { horizon: 2 })[1]).toBeCloseTo(0.1, 12);
});

test.each([
  [[...SCALE, "Note: one-year PDs"]],
  [[...SCALE, "Source: 20-year average"]],
  [[...SCALE, "Source: a 5 year study"]],
  [["One-year PDs", ...SCALE, "Note: for 5 years see overleaf"]],
  [["Rating,Year,PD", "BB,2026,1%", "B,2026,19%"]],
  [["Rating,Horizon,PD", "BB,1,1%", "B,1,19%"]],
  [[...SCALE, "", "Five-year spreads in bp", "Rating,Spread", "BB,300", "B,500"]],
  [["Rating,PD", "BB,100", "B,1900", "All figures in basis points"]],
])("%j gives one-year PDs", (lines) => expect(pdsOf(lines)).toEqual([0.01, 0.19]));

test.each([[["Rating,PD", "BB,0.1", "B,0.5", "All figures in per cent"]], [["Rating,PD,Unit", "BB,0.1,%", "B,0.5,%"]]])(
  "the numbers of %j are not taken for fractions",
  (lines) => expect(() => pdsOf(lines)).toThrow(/unit is in doubt/),
);

test("numbered quarters are not taken for years", () => {
  const lines = ["Cumulative PD by quarter", "Rating,1,2,3,4", "BB,1%,2%,3%,4%", "B,2%,4%,6%,8%"];
  expect(() => pdsOf(lines)).toThrow(/"1", "2", "3"/);
  expect(pdsOf(lines, { column: "4", horizon: 1 })).toEqual([0.04, 0.08]);
});

test.each([
  [[...MATRIX, "Note: three-year transition rates"]],
  [MATRIX.map((line, i) => `${i ? 3 : "Horizon"},${line}`)],
])("the matrix %j is not taken for one of a year", (lines) => {
  expect(() => readTransitions(csvGrid(...lines))).toThrow(/speaks of 3 years/);
});
