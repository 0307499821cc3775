import { readPortfolio } from "../../src/import/read-portfolio";
import { expectClose } from "../support/close";
import { bookOf, csvGrid, sheetGrid } from "../support/tables";
import { addressesOf, answered, BOOK, HEADER, keysOf, read, ROWS, withColumn } from "./readings";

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
    const lines = ["Portefeuille", "Somme due;Proba;Perte", "100;0,01;0,4"];
    expect(keysOf(read(lines))).toEqual(["exposure", "pd", "lgd", "rho"]);
    const choices = { columns: { exposure: "somme due", pd: "Proba", lgd: "C" }, rho: 0.2 };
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

describe("a loose header", () => {
  const lines = (other) => [`Loan amount,${other},pd,lgd,rho`, "1000,300,0.01,0.4,0.2"];

  test.each(["Remaining balance", "Current UPB", "Restkapital", "Balance (000s)"])("gives way to %s", (other) => {
    expect(bookOf(csvGrid(...lines(other))).exposure).toEqual([300]);
  });

  test("is not taken unasked beside one that holds a surer name", () => {
    expect(answered(lines("EAD post CCF"), "EAD").exposure).toEqual([300]);
    for (const other of ["Collateral amount", "Exposure (%)"])
      expect(bookOf(csvGrid(...lines(other))).exposure).toEqual([1000]);
  });
});

test("a header that is merged over two rows is found in the upper one", () => {
  expect(bookOf(csvGrid("EAD,Risk,,", ",PD,LGD,rho", "300,0.01,0.4,0.2")).exposure).toEqual([300]);
});

test.each([
  ["Saldo in Tsd.", "Währungscode", 1],
  ["Balance (LCY)", "Deal CCY", 1],
  ["EAD (EUR)", "Currency", 0],
])("%s beside several currencies in %s gives %i note", (exposure, currency, count) => {
  const { notes } = read([`${exposure},pd,lgd,rho,${currency}`, "1,0.01,0.4,0.2,EUR", "2,0.01,0.4,0.2,JPY"]);
  expect(notes.filter((note) => /several currencies/.test(note))).toHaveLength(count);
});
