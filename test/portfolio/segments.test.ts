import { toLabels } from "../../src/portfolio/portfolio";
import { segmentsOf, totalsBy } from "../../src/portfolio/segments";

const segments = (...names) => segmentsOf({ groupings: { grade: toLabels(names) } }, "grade");

test("segments keep the order of a table that is sorted by them", () => {
  expect(segments("AAA", "AAA", "A", "BBB", "B").names).toEqual(["AAA", "A", "BBB", "B"]);
});

test("those of an unsorted table go by name, and keep their rows", () => {
  const sorted = segments("S10", "S2", "S1", "S2");
  expect(sorted.names).toEqual(["S1", "S2", "S10"]);
  expect([...totalsBy(sorted, (row) => 10 ** row)]).toEqual([100, 1010, 1]);
});
