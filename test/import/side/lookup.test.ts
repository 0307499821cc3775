import { FRACTION, NON_NEGATIVE, SIGNED_FRACTION } from "../../../src/core/domain";
import { readLookup } from "../../../src/import/side/lookup";
import { csvGrid, sheetGrid } from "../../support/tables";

const PD = { name: "PD", domain: FRACTION };

describe("a lookup", () => {
  test.each([
    [["A,0.001", "BB,0.015"]],
    [["Master scale", "As of,December", "", "Rating,PD", "A,0.1%", "BB,1.5%", "", "Source: validation"]],
    [["Master scale,2026", "Rating,PD", "A,0.1%", "BB,1.5%"]],
    [[";Rating;PD in %", ";A;0,1", ";;", ";BB;1,5"]],
    [["Rating,Meaning,Lower bound,PD (bp)", "A,Strong,5,10", "BB,Fair,100,150"]],
  ])("is found in %j", (lines) => {
    expect(readLookup(csvGrid(...lines), PD)).toMatchObject({ names: ["A", "BB"], values: [0.001, 0.015] });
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

const SPREAD = { name: "spread", domain: SIGNED_FRACTION };
const VOLATILITY = { name: "volatility", domain: FRACTION };
const near = (values) => values.map((value) => expect.closeTo(value, 12));
const SCALE = { names: ["A", "BB"], values: near([0.001, 0.02]) };

// Over two years the PDs 0.1% and 2% are 1 − 0.999² = 0.1999% and 1 − 0.98² = 3.96%.
test.each([
  [
    "years as numbers",
    [
      "Average cumulative default rates, 1981-2025 (%)",
      ",Time horizon (years)",
      "Rating,1,2,3",
      "A,0.1,0.2,0.4",
      "BB,2,3.9,6",
      "Investment grade,0.1,0.3,0.4",
      "All rated,1,3,4",
      "Sources: us",
    ],
    /"1Y".*"Investment grade", "All rated".*per cent/,
  ],
  ["Year 1, Year 2", ["Rating,Year 1,Year 2", "A,0.10%,0.2%", "BB,2.00%,4%"], /"Year 1"/],
  ["months", ["Grade,PD 6M,PD 12M,Lifetime PD", "A,0.0005,0.001,0.01", "BB,0.01,0.02,0.1"], /"PD 12M"/],
  [
    "two rows of headers",
    [",Lifetime,,12-month,", "Grade,PD,LGD,PD,LGD", "A,0.01,0.4,0.001,0.4", "BB,0.1,0.4,0.02,0.4"],
    /"12-month PD"/,
  ],
  ["a row of units", ["Grade,PD,Spread", ",bp,%", "A,10,1.2", "BB,200,3"], /"PD bp"/],
  [
    "bounds and a midpoint",
    ["No.,Grade,Meaning,Lower PD,Mid PD,Upper PD,Risk weight", "1,A,Good,0%,0.1%,0.5%,30%", "2,BB,Fair,0.5%,2%,3%,90%"],
    /names are taken from "Grade"/,
  ],
  [
    "observed rates beside",
    ["Rating,Obligors,Observed default rate,PD", "A,120,0%,0.1%", "BB,80,2.5%,2%", "Total,200,1%,0.9%"],
    /"Total"/,
  ],
  ["survival", ["Rating,1Y survival probability", "A,99.9%", "BB,98%"], /survival/],
  ["two years", ["Rating,2-year cumulative PD", "A,0.1999%", "BB,3.96%"], /constant hazard/],
  ["the names across", ["Rating,A,BB", "PD,0.1%,2%", "Spread,1%,3%"], /"PD"/],
  ["horizons down the side", ["Default rates", "Year,A,BB", "1,0.1%,2%", "2,0.2%,4%"], /"1Y"/],
  ["no side", ["A,BB", "0.001,0.02"], /^$/],
  ["the names last", ["PD,Meaning,Rating", "0.001,Good,A", "0.02,Fair,BB"], /"Rating"/],
  ["Year One", ["(%),Year One,Year Two", "A,0.1,0.2", "BB,2,4"], /"Year One"/],
  ["regions", ["Region,Country,PD", "North,A,0.1%", "North,BB,2%"], /"Country"/],
  ["a table beside", ["Sector,SD,,Rating,PD", "X,0.5,,A,0.1%", "Y,0.6,,BB,2%", "Z,0.7,,,"], /D1:E3/],
  [
    "a table above",
    ["Spreads", "Rating,Spread", "A,1%", "BB,3%", "", "Master scale", "Rating,PD", "A,0.1%", "BB,2%"],
    /A6:B9/,
  ],
  ["a spacer column", ["Rating,,PD", "A,,0.1%", "BB*,,2%", "* provisional"], /^$/],
  ["French", ["Notation;Probabilité de défaut à 1 an (en %)", "A;0,1", "BB;2"], /^$/],
  ["German", ["Ratingklasse;Mittlere Ausfallwahrscheinlichkeit p.a.", "A;0,1 %", "BB;2 %"], /^$/],
])("a master scale is read with %s", (_, lines, note) => {
  const { notes = [], ...scale } = readLookup(csvGrid(...lines), PD);
  expect(scale).toEqual(SCALE);
  expect(notes.join(" ")).toMatch(note);
});

test.each([
  [/headed "Stressed PD"/, ["Rating,Stressed PD", "A,0.1%", "BB,2%"], { column: "Stressed PD" }],
  [/"PD TTC", "PD PIT"/, ["Rating,PD TTC,PD PIT", "A,0.1%,0.2%", "BB,2%,3%"], { column: "PD TTC" }],
  [/says "Lifetime PD"/, ["Rating,Lifetime PD", "A,0.1%", "BB,2%"], { horizon: 1 }],
  [/says "Cumulative default rate"/, ["Rating,Cumulative default rate", "A,0.1%", "BB,2%"], { horizon: 1 }],
  [/says "Two-year rates"/, ["Two-year rates", "Rating,PD", "A,0.1999%", "BB,3.96%"], { horizon: 2 }],
  [/numbers such as 2/, ["Rating,PD", "A,0.1", "BB,2"], { unit: "percent" }],
  [/numbers such as 200/, ["Rating,PD", "A,10", "BB,200"], { unit: "bp" }],
  [
    /2 tables/,
    ["2025", "Rating,PD", "A,0.2%", "BB,3%", "", "2026", "Rating,PD", "A,0.1%", "BB,2%"],
    { range: "A6:B9" },
  ],
])("the question %s has an answer that settles it, and that is noted", (text, lines, answer) => {
  const read = (choices) => readLookup(csvGrid(...lines), PD, choices);
  expect(read).toThrow(text);
  expect(read).toThrow(
    expect.objectContaining({ options: expect.arrayContaining([expect.objectContaining({ answer })]) }),
  );
  expect(read(answer)).toEqual({ ...SCALE, notes: [expect.stringMatching(/as chosen|converted/)] });
});

test.each([
  [PD, ["Rating,Risk weight", "A,50%"], /headed "Risk weight"/],
  [PD, ["Risk weights", "Rating,%", "A,50", "B,100"], /headed "%"/],
  [PD, ["Rating,PD", "AA,0.02", "BBB,0.18", "BB,0.7"], /0.18, which is high/],
  [PD, ["Rating,PD min,PD max", "A,0%,1%"], /"PD min", "PD max"/],
  [PD, ["Country,Default spread,Equity risk premium", "Brazil,2.5%,7%"], /"Default spread"/],
  [PD, ["Rating,PD", "A,about 0.1%", "BB,2%"], /B2: PD is "about/],
  [PD, ["Default and survival rates", "Rating,1Y", "BB,2%"], /headed "1Y"/],
  [PD, ["Rating,%,Stressed PD", "BB,40%,2%"], /"%", "Stressed PD"/],
  [VOLATILITY, ["Sector,Mean,SD", "X,2%,1%"], /factor of mean 1/],
  [VOLATILITY, ["Sector,Default rate volatility", "X,1.5%", "Y,0.8%"], /factor of mean 1/],
  [SPREAD, ["Forward zero curves", "Rating,Year 1", "A,3.7%", "BBB,4.1%"], /headed "Year 1"/],
  [SPREAD, ["Rating,Yield", "A,4%"], /headed "Yield"/],
  [SPREAD, ["Rating,1Y,5Y", "A,0.4%,0.8%"], /"1Y", "5Y"/],
  [SPREAD, ["Rating,Spread", "AA,0.45", "A,0.8"], /0.45, which is high/],
  [VOLATILITY, ["Sector,Mean default rate,Standard deviation", "X,2%,1%"], /factor of mean 1/],
])("%j is not taken from %j", (quantity, lines, message) => {
  expect(() => readLookup(csvGrid(...lines), quantity)).toThrow(message);
});

test("variances become standard deviations", () => {
  expect(readLookup(csvGrid("Sector,Variance", "X,0.25"), VOLATILITY)).toMatchObject({
    values: [0.5],
    notes: [expect.stringMatching(/square roots/)],
  });
  expect(readLookup(csvGrid("Sector,Mean,Std. dev.", "X,1,0.6"), VOLATILITY).values).toEqual([0.6]);
  expect(readLookup(csvGrid("Sector,PD sd", "X,0.6"), VOLATILITY).values).toEqual([0.6]);
  expect(readLookup(csvGrid("Sector,σ²,σ", "X,0.25,0.6"), VOLATILITY).values).toEqual([0.6]);
});

test("a dash or a blank is a PD of 0 among the best ratings, and no PD elsewhere", () => {
  const { names, values } = readLookup(csvGrid("Rating,PD", "AAA,", "AA,-", "A,0.1%", "BBB,", "B,5%", "D,-"), PD);
  expect([names, values]).toEqual([
    ["AAA", "AA", "A", "B"],
    [0, 0, 0.001, 0.05],
  ]);
  expect(readLookup(csvGrid("Country,PD", "BR,-", "SG,0.1%"), PD).names).toEqual(["SG"]);
});

test("a range is given in the sheet's own addresses", () => {
  const grid = sheetGrid(
    [
      ["X", 5, "A", 0.001],
      ["Y", 6, "BB", 0.02],
      ["Z", 7, "B", 9],
    ],
    { top: 2, left: 1 },
  );
  expect(readLookup(grid, PD, { range: "$D$3:$E$4" })).toMatchObject(SCALE);
  expect(() => readLookup(grid, PD, { range: "K1:L9" })).toThrow("The range K1:L9 is empty.");
});

test.each([
  [["Sector 1,1500", "Sector 2,2000"]],
  [["Energy,2000", "Retail,1500"]],
  [["Segment,Exposure,Limit (EUR m)", "Investment grade,900,2000", "High yield,1200,1500", "Total,2100,3500"]],
])("limits are read from %j", (lines) => {
  expect(readLookup(csvGrid(...lines), { name: "limit", domain: NON_NEGATIVE }).values.toSorted()).toEqual([
    1500, 2000,
  ]);
});
