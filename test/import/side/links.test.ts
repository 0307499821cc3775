import { readLinks } from "../../../src/import/side/links";
import { csvGrid } from "../../support/tables";

describe("links", () => {
  test.each([
    [["007,B,0.3"]],
    [["Supply chain", "from,to,probability", "007,B,30%"]],
    [["from,to,Sales,Probability (%)", "007,B,1200,30", "Total,,1200,"]],
    [["Sector,SD", "X,0.5", "", "Supplier links", "From,To,Probability", "007,B,0.3"]],
    [["Probability,Note,To,From", "0.3,x,B,007"]],
  ])("are found in %j", (lines) =>
    expect(readLinks(csvGrid(...lines))).toEqual([{ from: "007", to: "B", probability: 0.3 }]),
  );

  test("are never dropped for a missing probability", () => {
    expect(() => readLinks(csvGrid("from,to,p", "A,B,", "B,C,0.2", "C,D,"))).toThrow(/C2: .*C4: /s);
    expect(() => readLinks(csvGrid("from,to,p", "A,B,high", "B,C,0.2"))).toThrow(/C2: /);
    expect(readLinks(csvGrid("from,to,p", "Source 1,B,0.1", "Notes,C,0.2"))).toHaveLength(2);
    expect(() => readLinks(csvGrid("A,B,", "B,C,0.2"))).toThrow(/C1: /);
  });
});

test("one known header settles the direction of links, and a link may come only once", () => {
  expect(readLinks(csvGrid("Dependent,Parent,probability", "B,A,0.5"))).toEqual([
    { from: "A", to: "B", probability: 0.5 },
  ]);
  expect(() => readLinks(csvGrid("A,B,0.5", "a,B,0.5"))).toThrow(/A2: The link from "a" to "B" comes twice/);
});

test("numbers under a header that is not understood are asked about", () => {
  const grid = csvGrid("from,to,Share of sales", "A,B,0.5");
  expect(() => readLinks(grid)).toThrow(/"Share of sales". Which are the probabilities/);
  expect(readLinks(grid, { column: "C" })).toHaveLength(1);
});

test("ids that are numbers are no header", () => {
  expect(readLinks(csvGrid("1,2,1", "2,3,1", "3,1,0.5"))).toHaveLength(3);
});
