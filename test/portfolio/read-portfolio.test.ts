import fc from "fast-check";
import { withAnswer } from "../../src/portfolio/choices";
import { readPortfolio } from "../../src/portfolio/read-portfolio";
import { expectClose } from "../support/close";
import { bookOf, csvGrid, sheetGrid } from "../support/tables";

const HEADER = "id,ead,lgd,pd,rho,sector";
const ROWS = ["L1,1200,0.45,0.015,0.2,Energy", "L2,350000.5,0.3,0.002,0.12,Retail", "L3,980,0.6,0.04,0.18,Energy"];
const BOOK = {
  id: ["L1", "L2", "L3"],
  exposure: [1200, 350000.5, 980],
  lgd: [0.45, 0.3, 0.6],
  pd: [0.015, 0.002, 0.04],
  rho: [0.2, 0.12, 0.18],
  sector: ["Energy", "Retail", "Energy"],
};

const read = (lines, choices = {}) => readPortfolio(csvGrid(...lines), choices);
const keysOf = ({ questions }) => questions.map(({ key }) => key);
const addressesOf = ({ problems }) => problems.map(({ address }) => address);
const answered = (lines, label) => {
  const { answer } = read(lines).questions[0].options.find((option) => option.label.includes(label));
  return bookOf(csvGrid(...lines), withAnswer({}, answer));
};
/** A table with these cells in one column, and sound ones in the others. */
const withColumn = (field, header, cells, separator = ";") => {
  const sound = Object.entries({ ead: "100", pd: "1%", lgd: "45%", rho: "20%" }).filter(([name]) => name !== field);
  const rows = cells.map((cell, i) => [`L${i}`, ...sound.map(([, value]) => value), cell]);
  return [["id", ...sound.map(([name]) => name), header], ...rows].map((row) => row.join(separator));
};

describe("ordinary tables", () => {
  test("a plain table gives its book, with nothing to say", () => {
    expect(bookOf(csvGrid(HEADER, ...ROWS))).toEqual(BOOK);
    expect(read([HEADER, ...ROWS])).toMatchObject({
      headerRow: 1,
      notes: [],
      tally: { used: 3, exposure: 352180.5, leftOut: [], hidden: 0 },
    });
  });

  test("a German export with a title, units, empty rows and a sum gives the same book", () => {
    const grid = csvGrid(
      "Kreditportfolio, Stand 31.12.2026;;;;;;",
      "",
      "Branche;;Kontonummer;Saldo (EUR);Ausfallwahrscheinlichkeit in %;Erlösquote;Korrelation",
      "Energy;;L1;1.200 €;1,5;55 %;0,2",
      ";;;;;;",
      "Retail;;L2;350.000,50\u00a0€;0,2;70 %;0,12",
      " ENERGY ;;L3;980 €;4;40 %;0,18",
      "Summe;;;352.180,50 €;;;",
    );
    expect(bookOf(grid)).toEqual(BOOK);
  });

  test("units may have a row of their own", () => {
    const grid = csvGrid("id,EAD,PD,LGD,rho", ",EUR,bp,%,", "L1,5,150,45,0.2");
    expect(bookOf(grid)).toMatchObject({ pd: [0.015], lgd: [0.45] });
  });

  test("units above the headers count too", () => {
    expect(keysOf(read([",%,", "ead,pd,lgd,rho", "5,0.15,0.45,0.2"]))).toEqual(["units.pd"]);
    expect(bookOf(csvGrid("in EUR", "pd,ead,lgd,rho", "0.15,5,0.45,0.2")).pd).toEqual([0.15]);
  });

  test("addresses and the header's row count from the sheet's corner", () => {
    const grid = sheetGrid([["Book"], ["ead", "pd", "lgd", "rho"], [5, "x", 0.4, 0.2]], { top: 3, left: 2 });
    expect(readPortfolio(grid)).toMatchObject({ headerRow: 5, problems: [{}, { address: "D6" }] });
  });

  test("ids stay the text that they are", () => {
    const ids = ["007", "7", "=A1", "-B", "1-2", "1.10"];
    expect(bookOf(csvGrid(HEADER, ...ids.map((id) => `${id},1,0.4,0.01,0.2,S`))).id).toEqual(ids);
  });

  test("further columns become groupings, unless they hold amounts", () => {
    const { portfolio } = read([`${HEADER},Desk,Fee`, `${ROWS[0]},North,1.5`, `${ROWS[1]},,2.25`]);
    expect(Object.keys(portfolio.groupings)).toEqual(["sector", "Desk"]);
    expect(portfolio.groupings.Desk.names).toEqual(["North", "(blank)"]);
  });
});

describe("columns", () => {
  test("the surer of two names is taken, with a note", () => {
    const reading = read(["Balance,EAD,pd,lgd,rho", "80,100,0.01,0.4,0.2"]);
    expect([...reading.portfolio.exposure]).toEqual([100]);
    expect(reading.notes).toEqual(['Exposure is taken from "EAD", not from "Balance".']);
  });

  test("two equally good columns raise a question", () => {
    const lines = ["ead,PD 2025,PD 2026,lgd,rho", "100,0.01,0.02,0.4,0.2"];
    expect(answered(lines, "2026").pd).toEqual([0.02]);
    expect(answered(["ead,pd,pd,lgd,rho", lines[1]], "(B)").pd).toEqual([0.01]);
  });

  test("a header that only mentions a field is offered, not taken", () => {
    expect(answered(["ead,Lifetime PD,lgd,rho", "100,0.07,0.4,0.2"], "Lifetime").pd).toEqual([0.07]);
  });

  test("unknown headers are mapped by their text or their letters", () => {
    const lines = ["Portefeuille", "Encours;Proba;Perte", "100;0,01;0,4"];
    expect(keysOf(read(lines))).toEqual(["exposure", "pd", "lgd", "rho"]);
    const choices = { columns: { exposure: "encours", pd: "Proba", lgd: "C" }, rho: 0.2 };
    expect(bookOf(csvGrid(...lines), choices)).toEqual({
      id: ["Row 3"],
      exposure: [100],
      pd: [0.01],
      lgd: [0.4],
      rho: [0.2],
    });
  });

  test("a mapping to a column that has gone is asked about again", () => {
    expect(keysOf(read([HEADER, ...ROWS], { columns: { pd: "PD old" } }))).toEqual(["pd"]);
  });

  test("a table without headers is refused rather than robbed of its first loan", () => {
    expect(read(ROWS).problems[0].cause).toMatch(/No row of headers/);
  });

  test("ratings, one LGD and the Basel formula stand in for columns", () => {
    const choices = { ratingPds: { names: ["BB", "A"], values: [0.01, 0.001] }, lgd: 0.45, rho: "basel" };
    const book = bookOf(csvGrid("ead,rating", "1,bb", "2,A"), choices);
    expect(book).toMatchObject({ pd: [0.01, 0.001], lgd: [0.45, 0.45] });
    expectClose(book.rho[0], 0.12 + 0.12 * Math.exp(-0.5), 1e-12);
    expect(addressesOf(read(["ead,rating", "1,bb", "2,C"], choices))).toEqual(["B3"]);
    expect(read(["ead,rating", "1,A"], { ...choices, lgd: 45 }).problems[0].cause).toMatch(/Did you mean 45%/);
  });

  test("a table of ratings beside the book lends no PDs to the rows that it shares", () => {
    const lines = ["ead,rating,lgd,rho,,Rating,PD", "1,B,0.4,0.2,,A,0.001", "2,A,0.4,0.2,,B,0.05", ",,,,,C,0.2"];
    expect(keysOf(read(lines))).toEqual(["pd"]);
    expect(bookOf(csvGrid(...lines), { ratingPds: { names: ["A", "B"], values: [0.001, 0.05] } }).pd).toEqual([
      0.05, 0.001,
    ]);
  });

  test("rho may be missing or unsound where the model needs none", () => {
    expect(bookOf(csvGrid("ead,pd,lgd,rho", "1,0.01,0.4,x"), { needsRho: false }).rho).toBeUndefined();
  });

  test("every optional column is read, with its default for a blank", () => {
    const grid = csvGrid(
      "id,ead,pd,lgd,rho,client,loans,lgd_sd,country,pass_through,rating,maturity (months),rate,weight_A,weight_B,lgd_weight_X,value_BB,value_D",
      "a,10,0.01,0.4,0.2,Acme,5,0.2,BR,50%,BB,18,4.5%,0.6,0.4,1,10.5,6",
      "b,20,1,0.4,0.2,,,,,,BB,6,5%,1,,,21,12",
    );
    expect(bookOf(grid)).toMatchObject({
      client: ["Acme", ""],
      loans: [5, 1],
      lgdSd: [0.2, 0],
      country: ["BR", ""],
      passThrough: [0.5, 1],
      maturity: [1.5, 0.5],
      rate: [0.045, 0.05],
      factorWeights: { A: [0.6, 1], B: [0.4, 0] },
      lgdWeights: { X: [1, 0] },
      ratingValues: { BB: [10.5, 21], D: [6, 12] },
    });
  });

  test("an LGD deviation that no beta law has is a problem", () => {
    expect(addressesOf(read(["ead,pd,lgd,rho,lgd_sd", "1,0.01,0.1,0.2,0.31", "1,0.01,0.1,0.2,0.29"]))).toEqual(["E2"]);
  });

  test("dates under Maturity do not stop a run, unless the user chose the column", () => {
    const lines = withColumn("", "Maturity", ["2027-03-31", "2029-06-30"]);
    expect(read(lines).portfolio.maturity).toBeUndefined();
    expect(read(lines).notes[0]).toMatch(/"Maturity" is not used. In F2/);
    expect(read(lines, { columns: { maturity: "Maturity" } }).portfolio).toBeUndefined();
  });

  test("the regulatory columns may have blanks", () => {
    const { regulatory } = read([
      "ead,pd,lgd,rho,Asset class,Maturity,Turnover",
      "1,0.01,0.4,0.2,Corporate,2.5,20",
      "1,0.01,0.4,0.2,Retail,,",
    ]);
    expect([regulatory.assetClass.names, [...regulatory.maturity], [...regulatory.sales]]).toEqual([
      ["Corporate", "Retail"],
      [2.5, NaN],
      [20, NaN],
    ]);
  });
});

describe("sectors and clients", () => {
  const sectors = (...names) => read(withColumn("", "sector", names));

  test("names that differ in case, spaces or encoding are one sector", () => {
    const { portfolio } = sectors("Café  retail", "cafe\u0301\u00a0Retail\0", "Ｃafé retail");
    expect(portfolio.sector.names).toEqual(["Café retail"]);
  });

  test("near twins and blanks are pointed out", () => {
    expect(sectors("Oil & Gas", "Oil and gas.", "").notes).toEqual([
      "The sector (blank) stands for none in 1 row (row 4).",
      '"Oil & Gas" and "Oil and gas." are taken for two sectors.',
    ]);
    expect(sectors("1.1", "11").notes).toEqual([]);
  });

  test("so is a sector column that was not taken", () => {
    expect(read(withColumn("", "Sub sector", ["A"])).notes[0]).toMatch(/all rows share one factor/);
  });

  test("weights do not displace a sector unasked, and not every weight is a factor's", () => {
    const lines = [`${HEADER},weight_A,weight_B`, `${ROWS[0]},0.6,0.4`];
    expect(answered(lines, "The sectors")).not.toHaveProperty("factorWeights");
    expect(answered(lines, "The weights")).not.toHaveProperty("sector");
    expect(read([`${HEADER},weight_pct,Weight in book,Factor type`, `${ROWS[0]},1,1,x`]).questions).toEqual([]);
  });

  test("a client in two sectors raises a question", () => {
    const lines = [`${HEADER},Customer`, `${ROWS[0]},Acme`, `${ROWS[1]},ACME`];
    expect(read(lines).questions[0].text).toMatch(/"Acme" is in two sectors \(rows 2, 3\)/);
    expect(answered(lines, "own").client).toBeUndefined();
  });
});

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

describe("rows that are no loans", () => {
  test.each([
    "Total,352180.5,,,,",
    "Total,352181,0.3,0.002,0.12,",
    "TOTAL,352180.5,1.35,0.057,0.5,",
    ",352180.5,,,,",
    ",352180.5,0.3,0.002,0.12,",
    ",352180.5,,,,Grand total",
    "Totaal,352180.5,,,,",
    "Average,117393.5,0.45,0.019,0.17,",
  ])("%s is left out, below the loans or above them", (total) => {
    expect(bookOf(csvGrid(HEADER, ...ROWS, total))).toEqual(BOOK);
    expect(bookOf(csvGrid(HEADER, total, ...ROWS))).toEqual(BOOK);
  });

  test("subtotals, headings, repeated headers and footnotes are left out and counted", () => {
    const lines = [
      HEADER,
      "North",
      ROWS[0],
      ROWS[1],
      "North total,351200.5,0.3,0.002,0.12,",
      HEADER,
      ROWS[2],
      ",980,,,,",
      "Sum,352180.5",
      "Source: ledger, unaudited",
    ];
    expect(bookOf(csvGrid(...lines))).toEqual(BOOK);
    expect(read(lines).tally.leftOut.map(({ text }) => text)).toEqual([
      "3 rows of totals (rows 5, 8, 9)",
      "3 headings or notes (rows 2, 6, 10)",
    ]);
  });

  test("a company called Total and a loan that happens to be a sum are loans", () => {
    const lines = [
      "name,ead,pd,lgd,rho",
      ...["Acme,100", "Bolt,200", "Core,300", "Total SA,50"].map((row) => `${row},0.01,0.4,0.2`),
    ];
    expect(bookOf(csvGrid(...lines)).exposure).toEqual([100, 200, 300, 50]);
  });

  test("a last row that adds up, with no id to tell by, raises a question", () => {
    const lines = ["ead,pd,lgd,rho", ...[110, 250, 40, 400].map((ead) => `${ead},0.01,0.4,0.2`)];
    expect(answered(lines, "total").exposure).toEqual([110, 250, 40]);
    expect(answered(lines, "loan").exposure).toEqual([110, 250, 40, 400]);
  });

  test("a loan that lacks its PD is not taken for a total because it adds up", () => {
    const lines = ["ead,pd,lgd,rho,sector", "100,0.01,0.4,0.2,A", "100,,0.4,0.2,A", "200,,0.4,0.2,A"];
    expect(addressesOf(read(lines))).toEqual(["B3", "B4"]);
  });

  test("one large loan that equals the others in round figures is a loan", () => {
    const rows = ["L1,100", "L2,100", "L3,100", "big,300"].map((row) => `${row},0.01,0.4,0.2`);
    expect(bookOf(csvGrid("id,ead,pd,lgd,rho", ...rows)).id).toHaveLength(4);
  });

  test.each([
    [
      "a subtotal under its sector's name",
      ["Acme,100,.4,.01,.2,A", "Bolt,250,.4,.01,.2,A", "A,350,.4,.01,.2,", "Core,7,.4,.01,.2,B"],
    ],
    ["a total in another language", [...ROWS, "Razem,352180.5,0.3,0.002,0.12,Wszystkie"]],
  ])("%s is asked about", (_, rows) => expect(keysOf(read([HEADER, ...rows]))).toEqual(["doubtfulTotals"]));

  test("a company called just Total is asked about", () => {
    const lines = ["name,ead,pd,lgd,rho", "Acme,100,0.01,0.4,0.2", "Total,70,0.01,0.4,0.2"];
    expect(answered(lines, "loan").id).toEqual(["Acme", "Total"]);
  });

  test("a header with nothing below it is said to be that", () => {
    expect(read([HEADER]).problems).toEqual([{ cause: "There is nothing below the headers in row 1." }]);
  });

  test("a total that does not tie is pointed out", () => {
    expect(read([HEADER, ...ROWS, "Total,400000"]).notes).toEqual([
      expect.stringMatching(/400,000 in row 5 is not the sum/),
    ]);
  });

  test("a second table with other columns cannot be passed over", () => {
    const lines = [HEADER, ...ROWS, "id,ead,pd,lgd,rho,sector", "L4,5,0.01,0.45,0.2,Energy"];
    const reading = read(lines, { badRows: "leave-out" });
    expect([reading.portfolio, reading.problems[0].address]).toEqual([undefined, "A5"]);
  });

  test("zero balances and dust are passed over whatever else they hold", () => {
    const lines = [HEADER, ...ROWS, "L4,0,,,,", "L1,-4.66e-10,0.4,#N/A,0.2,S", "L6, - ,0.4,0.01,0.2,S"];
    expect(bookOf(csvGrid(...lines))).toEqual(BOOK);
    expect(read(lines).tally.leftOut).toMatchObject([{ reason: "zero", rows: 3 }]);
  });

  test("hidden rows are counted and said to be, or left out", () => {
    const grid = { ...csvGrid(HEADER, ...ROWS), hiddenRows: [2] };
    expect(readPortfolio(grid)).toMatchObject({
      tally: { used: 3, hidden: 1 },
      notes: ["1 hidden or filtered row is counted."],
    });
    expect(readPortfolio(grid, { hiddenRows: "leave-out" }).tally).toMatchObject({
      used: 2,
      leftOut: [{ reason: "hidden", exposure: 350000.5 }],
    });
  });
});

describe("bad rows", () => {
  const lines = [
    HEADER,
    ...ROWS,
    "L4,-50,0.4,0.01,0.2,S",
    "L5,10,,#DIV/0!,0.2,S",
    "L2,20,0.4,0.01,0.2,S",
    "L7,,,,,",
    "L8,5%,0.4,0.01,0.2,#N/A",
  ];

  test("are listed together, from the top down", () => {
    expect(read(lines).problems.map(({ address, cause }) => `${address} ${cause}`)).toEqual([
      'B5 Exposure is "-50", but must be a number from 0 up.',
      "C6 LGD is blank, but must be a number from 0 to 1.",
      "D6 PD is the error #DIV/0!, but must be a number from 0 to 1.",
      'A7 The id "L2" is also in A3.',
      ...["B8", "C8", "D8", "E8"].map((address) => expect.stringMatching(`^${address} .* is blank`)),
      "B9 Exposure is a percentage, but must be a number from 0 up.",
      "F9 Sector is the error #N/A.",
    ]);
    expect(read(lines).portfolio).toBeUndefined();
  });

  test("can be left out, and stay in the tally", () => {
    expect(bookOf(csvGrid(...lines), { badRows: "leave-out" })).toEqual(BOOK);
    expect(read(lines, { badRows: "leave-out" }).tally.leftOut).toMatchObject([{ reason: "bad", rows: 5 }]);
  });

  test("repeated ids may be the facilities of one client", () => {
    const book = answered(["Borrower,ead,pd,lgd,rho", "Acme,1,0.01,0.4,0.2", "Acme,2,0.01,0.3,0.2"], "one client");
    expect(book).toMatchObject({ id: ["Acme", "Acme (2)"], client: ["Acme", "Acme"] });
  });

  test("amounts in another currency are not added up", () => {
    expect(addressesOf(read(withColumn("ead", "ead", ["€5", "$6", "7 EUR"])))).toEqual(["E3"]);
  });
});

test("no table makes it throw, and every row is accounted for", () => {
  const cell = fc.oneof(
    fc.constantFrom(null, "", "Total", "1.234", "1,5 %", "pd", true, { error: "#N/A" }, 0, 1, 0.2, 0.01, 45, -1),
    fc.double(),
    fc.string(),
  );
  const rows = fc.array(fc.tuple(fc.constantFrom("L1", "L2", "x", "Total"), cell, cell, cell, cell, cell), {
    maxLength: 8,
  });
  fc.assert(
    fc.property(rows, (cells) => {
      const choices = { headerRow: 1, badRows: "leave-out", lgd: 0.4, rho: 0.2 };
      const { tally, portfolio } = readPortfolio(sheetGrid([HEADER.split(","), ...cells]), choices);
      if (tally) expect(tally.leftOut.reduce((count, { rows }) => count + rows, tally.used)).toBe(cells.length);
      if (portfolio) expect([...portfolio.pd, ...portfolio.lgd].every((rate) => rate >= 0 && rate <= 1)).toBe(true);
    }),
    { numRuns: 1000 },
  );
});
