import { readRatingPds, readTransitions } from "../../src/import/read-ratings";
import { csvGrid } from "../support/tables";

test("PDs by rating come from two columns, or from the last column of a transition matrix", () => {
  expect(readRatingPds(csvGrid("Rating,PD", "A,0.1%", "B,2%"))).toEqual({ names: ["A", "B"], values: [0.001, 0.02] });
  expect(readRatingPds(csvGrid("From,A,B,D", "A,95,4.9,0.1", "B,8,90,2"))).toEqual({
    names: ["A", "B", "D"],
    values: [0.001, 0.02, 1],
  });
});

test("a matrix whose rows do not add up gives no PDs, as its unit is unknown", () => {
  expect(() => readRatingPds(csvGrid("From,A,B,D", "A,90,4.9,0.1", "B,8,85,0.9"))).toThrow(/Row "A".* sums to 95/);
});

test.each([
  [/is "NR". Spread the withdrawn/, ["From,A,B,D,NR", "A,90,4.9,0.1,5", "B,8,84,2,6"]],
  [/is "A", which its own row leaves/, ["From,D,B,A", "B,2,90,8", "A,0.1,4.9,95"]],
  [/is "B", which its own row leaves/, ["From,A,B", "A,95,5", "B,10,90"]],
])("a transition matrix that does not end in default is refused: %s", (message, lines) => {
  expect(() => readTransitions(csvGrid(...lines))).toThrow(message);
});

test("default may go by any name", () => {
  const lines = ["From,1,2,9", "1,95,4.9,0.1", "2,8,90,2", "9,0,0,100"];
  expect(readTransitions(csvGrid(...lines)).columnNames).toEqual(["1", "2", "9"]);
});
