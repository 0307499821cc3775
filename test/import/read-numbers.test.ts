import { bookOf, csvGrid, sheetGrid } from "../support/tables";
import { answered, BOOK, HEADER, keysOf, read, ROWS, withColumn } from "./readings";

describe("1.234 and 1,234", () => {
  const exposures = (lines) => bookOf(csvGrid(...lines)).exposure;

  test("the column settles them", () => {
    expect(exposures(withColumn("ead", "ead", ["1.234", "2.000.000"]))).toEqual([1234, 2e6]);
    expect(exposures(withColumn("ead", "ead", ["1.234", "0.5"]))).toEqual([1.234, 0.5]);
  });

  test("the other columns settle them, with a note", () => {
    expect(exposures(["ead;pd;lgd;rho", "1,234;0.01;0.4;0.2"])).toEqual([1234]);
    expect(read(["ead;pd;lgd;rho", "1.234;0,01;0,4;0,2"]).notes[0]).toMatch(/"1.234" in A2 is read as 1234/);
  });

  test("the separator settles them", () => {
    expect(exposures(withColumn("ead", "ead", ['"1,234"'], ","))).toEqual([1234]);
    expect(exposures(withColumn("ead", "ead", ["1.234"], ";"))).toEqual([1234]);
  });

  test.each([
    ["nothing shows the mark", withColumn("ead", "ead", ["1.234"], "\t")],
    ["the column differs from the others", ["ead;pd;lgd;rho", "1.500;0,01;0,4;0,2", "2500.75;0,01;0,4;0,2"]],
    ["the column has both marks", withColumn("ead", "ead", ["1.234", "1,5", "1.5"])],
    [
      "the figures look grouped against the other columns",
      ["ead,pd,lgd,rho", "1.230,0.01,0.4,0.2", "950,0.01,0.4,0.2"],
    ],
  ])("the user settles them where %s", (_, lines) => {
    expect(answered(lines, "comma").exposure[0] / answered(lines, "point").exposure[0]).toBe(1000);
  });

  test.each([
    ["a column that the row leaves out", ["id,ead,pd,lgd,rho,note", "L1,100,0,01,0.45,0.2"]],
    ["a spare separator", ["pd,lgd,rho,ead,", "0.01,0.45,0.2,1,500", "0.01,0.45,0.2,700,"]],
    ["what looks like a zero balance", [HEADER, "L1,0,5,0.45,0.01,0.2,X", ROWS[1]]],
  ])("a split is not hidden by %s", (_, lines) => {
    expect(read(lines).problems.at(-1).cause).toMatch(/A comma in a number/);
  });

  test("a rate is never in the thousands", () => {
    expect(bookOf(csvGrid(...withColumn("pd", "PD %", ["1,234"], "\t"))).pd).toEqual([0.01234]);
  });

  test("a decimal comma that splits a row is a problem, though the pieces be valid", () => {
    const reading = read(["id,ead,pd,lgd,rho,note", "L1,100,0,01,0.45,0.2,", "L2,100,0.01,0.45,0.2,"]);
    expect(reading.problems).toEqual([
      { address: "G2", cause: expect.stringMatching(/7 cells, but the header has 6/) },
    ]);
    expect(bookOf(csvGrid(HEADER, ...ROWS.map((row) => `${row},`)))).toEqual(BOOK);
  });
});

describe("units", () => {
  test("small numbers under PD (%) raise a question, unless their sign or format answers it", () => {
    const lines = withColumn("pd", "PD (%)", ["0.5", "0.03"]);
    expect(answered(lines, "per cent").pd).toEqual([0.005, 0.0003]);
    expect(answered(lines, "fractions").pd).toEqual([0.5, 0.03]);
    expect(bookOf(csvGrid(...withColumn("pd", "PD (%)", ["0.5%"]))).pd).toEqual([0.005]);
    const formatted = sheetGrid(
      [
        ["ead", "PD (%)", "lgd", "rho"],
        [1, 0.005, 0.4, 0.2],
      ],
      { percentColumns: [1] },
    );
    expect(bookOf(formatted).pd).toEqual([0.005]);
  });

  test("LGDs such as 45 are per cent, but PDs such as 25 may be basis points", () => {
    expect(bookOf(csvGrid(...withColumn("lgd", "LGD", ["45", "30"]))).lgd).toEqual([0.45, 0.3]);
    expect(answered(withColumn("pd", "PD", ["25", "80"]), "basis points").pd).toEqual([0.0025, 0.008]);
  });

  test("beside LGDs in per cent, PDs below 1 are not taken for fractions unasked", () => {
    expect(keysOf(read(["ead,pd,lgd,rho", "1,0.5,45,0.2", "1,0.25,40,0.2"]))).toEqual(["units.pd"]);
    expect(bookOf(csvGrid("ead,pd,lgd,rho", "1,0.5,45,0.2", "1,2.5,40,0.2")).pd).toEqual([0.005, 0.025]);
  });

  test("one PD above 1 is a slip in that cell", () => {
    const reading = read(withColumn("pd", "PD", ["0.01", "1.5", "0.02"]));
    expect(reading.problems).toEqual([{ address: "E3", cause: expect.stringMatching(/Did you mean 1.5%/) }]);
    expect(keysOf(reading)).toEqual(["badRows"]);
  });

  test("leaving out bad rows cannot turn percentages into fractions", () => {
    expect(keysOf(read(withColumn("pd", "PD", ["0.3", "1.5", "0.8"]), { badRows: "leave-out" }))).toEqual(["units.pd"]);
  });

  test("a number that has lost its % sign raises a question", () => {
    expect(keysOf(read(withColumn("pd", "PD", ["1.5%", "0.5", "2%"])))).toEqual(["units.pd"]);
  });
});

test("a good book's PDs are asked about beside LGDs whose header does not tell that they are per cent", () => {
  const lines = (lgd, pd) => [`ead,pd,${lgd},rho`, `1,${pd},45,0.2`, "1,0.03,40,0.2"];
  expect(answered(lines("lgd", 0.01), "per cent").pd).toEqual([0.0001, 0.0003]);
  expect(bookOf(csvGrid(...lines("lgd", 0.0005))).pd).toEqual([0.0005, 0.03]);
  expect(bookOf(csvGrid(...lines("lgd (%)", 0.01))).pd).toEqual([0.01, 0.03]);
});

test("a unit counts in a row of other words above or below the headers", () => {
  const [header, units, row] = ["id,ead,pd,lgd,rho", "Loan,,in %,,", "L1,100,2.5,0.4,0.2"];
  for (const lines of [
    [units, header, row],
    [header, units, row],
  ])
    expect(bookOf(csvGrid(...lines)).pd).toEqual([0.025]);
});

test.each(["Remaining term (M)", "Restlaufzeit (Mon.)", "RLZ in Monaten"])("%s is in months", (header) => {
  expect(bookOf(csvGrid(...withColumn("maturity", header, ["3", "27"]))).maturity).toEqual([0.25, 2.25]);
});
