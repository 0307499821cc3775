import { readRatingPds } from "../../src/import/read-ratings";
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

test("a master scale goes before a transition matrix on the same sheet, and comes in the scale's order", () => {
  const lines = ["From,AA,B,D", "AA,95,4.9,0.1", "B,8,90,2", "", "Rating,PD", "B,3%", "AA,0.02%"];
  expect(readRatingPds(csvGrid(...lines))).toMatchObject({ names: ["AA", "B"], values: [0.0002, 0.03] });
});

test("a master scale with equivalent ratings is no list of transitions", () => {
  const lines = ["Rating,S&P,PD", "A,AA,0.1%", "B,A,0.2%", "C,B,5%"];
  expect(readRatingPds(csvGrid(...lines)).values).toEqual([0.001, 0.002, 0.05]);
  expect(readRatingPds(csvGrid(...lines), { names: "S&P" }).names).toEqual(["AA", "A", "B"]);
});

test("the PDs of a matrix need no answer on the order of its ratings", () => {
  const lines = [",X,Y,Z,D,NR", "X,45,2.5,0,2.5,50", "Y,4,91.9,4,0.1,0", "Z,0,4,76,20,0"];
  const { names, values, notes } = readRatingPds(csvGrid(...lines));
  expect(names).toEqual(["Y", "X", "Z", "D"]);
  expect(values).toEqual([0.001, 0.05, 0.2, 1]);
  expect(notes).toEqual([expect.stringMatching(/Withdrawn/)]);
});
