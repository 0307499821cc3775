import { FRACTION, NON_NEGATIVE } from "../../src/core/domain";
import { readLinks, readLookup, readMatrix } from "../../src/import/read-side-tables";
import { csvGrid, sheetGrid } from "../support/tables";

const PD = { name: "PD", domain: FRACTION };

describe("a lookup", () => {
  test.each([
    [["A,0.001", "BB,0.015"]],
    [["Master scale", "As of,December", "", "Rating,PD", "A,0.1%", "BB,1.5%", "", "Source: validation"]],
    [["Master scale,2026", "Rating,PD", "A,0.1%", "BB,1.5%"]],
    [[";Rating;PD in %", ";A;0,1", ";;", ";BB;1,5"]],
    [["Rating,Meaning,Lower bound,PD (bp)", "A,Strong,5,10", "BB,Fair,100,150"]],
  ])("is found in %j", (lines) => {
    expect(readLookup(csvGrid(...lines), PD)).toEqual({ names: ["A", "BB"], values: [0.001, 0.015] });
  });

  test("may have numbers for names", () => {
    expect(
      readLookup(
        sheetGrid([
          [1, 0.001],
          [2, 0.01],
        ]),
        PD,
      ).names,
    ).toEqual(["1", "2"]);
  });

  test("lists its faults by address, a bad first row among them", () => {
    const grid = sheetGrid([
      ["Rating", "PD"],
      ["AA", "n/a"],
      ["A", 0.001],
      ["a", 0.002],
      ["B", 5],
      ["C", null],
    ]);
    expect(() => readLookup(grid, PD)).toThrow(/'Book'!A4: "a" comes twice.*B2: PD is "n\/a".*B5: .*Did you mean 5%/s);
  });

  test.each([
    ["PD", "CDS spread"],
    ["PD", "Recovery rate"],
    ["spread", "PD"],
    ["volatility", "Asset correlation"],
  ])("of each %s is refused under the header %s", (name, header) => {
    const grid = csvGrid(`Name,${header}`, "A,0.02");
    expect(() => readLookup(grid, { name, domain: FRACTION })).toThrow(`its numbers are headed "${header}"`);
  });

  test.each([
    ["PD", "Spread-implied PD"],
    ["PD", "Mid 2026"],
    ["spread", "CDS"],
    ["volatility", "PD sd"],
  ])("of each %s is read under the header %s", (name, header) => {
    const grid = csvGrid(`Name,${header}`, "A,0.02");
    expect(readLookup(grid, { name, domain: FRACTION }).values).toEqual([0.02]);
  });

  test("does not guess at a unit or a decimal mark", () => {
    expect(() => readLookup(csvGrid("Country,PD (%)", "BR,0.8"), PD)).toThrow(/unit is in doubt/);
    const limit = { name: "limit", domain: NON_NEGATIVE };
    expect(() => readLookup(csvGrid("Energy\t1.500"), limit)).toThrow(/may be 1.5 or 1500/);
    expect(readLookup(csvGrid("Energy\t1.500", "Retail\t2.000.000"), limit).values).toEqual([1500, 2e6]);
  });
});

describe("a matrix", () => {
  const CORRELATION = {
    rowNames: ["A", "B"],
    columnNames: ["A", "B"],
    values: [
      [1, 0.3],
      [0.3, 1],
    ],
  };

  test.each([
    [["Sector correlations", "", ",A,B", "A,1,0.3", "B,0.3,1"]],
    [["Sector;A;B", "A;100%;30%", "B;30%;100%"]],
    [[",A,B", "A,1,", "B,0.3,1"]],
    [[",A,B", "A,100,30", "B,,100"]],
  ])("is found in %j", (lines) => expect(readMatrix(csvGrid(...lines))).toEqual(CORRELATION));

  test("of transitions is in per cent if its rows sum to 100", () => {
    const { values } = readMatrix(csvGrid("From,A,B,D", "A,91.5,8.49,-", "B,5,90,5"));
    expect(values).toEqual([
      [0.915, 0.0849, 0],
      [0.05, 0.9, 0.05],
    ]);
  });

  test("needs its names and all of its entries", () => {
    expect(() => readMatrix(csvGrid("1,0.3", "0.3,1"))).toThrow(/names across the top/);
    expect(() => readMatrix(csvGrid("1,0,0", "0,1,0", "0,0,1"))).toThrow(/comes twice/);
    expect(() => readMatrix(csvGrid(",A,B,D", "A,0.9,,0.1", "B,0,0.9,0.1"))).toThrow(/C2: The entry is blank/);
  });
});

describe("links", () => {
  test.each([
    [["007,B,0.3"]],
    [["Supply chain", "from,to,probability", "007,B,30%"]],
    [["Probability,Note,To,From", "0.3,x,B,007"]],
  ])("are found in %j", (lines) =>
    expect(readLinks(csvGrid(...lines))).toEqual([{ from: "007", to: "B", probability: 0.3 }]),
  );

  test("are never dropped for a missing probability", () => {
    expect(() => readLinks(csvGrid("from,to,p", "A,B,", "B,C,0.2", "C,D,"))).toThrow(/C2: .*C4: /s);
    expect(() => readLinks(csvGrid("A,B,", "B,C,0.2"))).toThrow(/C1: /);
  });
});

test("one known header settles the direction of links, and a link may come only once", () => {
  expect(readLinks(csvGrid("Dependent,Parent,probability", "B,A,0.5"))).toEqual([
    { from: "A", to: "B", probability: 0.5 },
  ]);
  expect(() => readLinks(csvGrid("A,B,0.5", "a,B,0.5"))).toThrow(/A2: The link from "a" to "B" comes twice/);
});
