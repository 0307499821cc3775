import { readPortfolio } from "../../src/import/read-portfolio";
import { segmentsOf } from "../../src/portfolio/segments";
import { bookOf, csvGrid, sheetGrid } from "../support/tables";
import { answered, BOOK, keysOf, read, ROWS } from "./readings";

describe("two rows of headers", () => {
  const LOANS = ["L1,900,100,0.1,0.01,0.45,0.2", "L2,900,200,0.2,0.02,0.45,0.2"];
  const RIGHT = { exposure: [100, 200], pd: [0.01, 0.02], lgd: [0.45, 0.45] };

  test.each([
    [["Id,Exposure,,PD,,LGD,rho", ",Limit,Drawn,Lifetime,12 months,,"]],
    [["Id,Exposure,Exposure,PD,PD,LGD,rho", "Id,Limit,Drawn,Lifetime,1Y,LGD,rho"]],
    [[",,,Lifetime,12-month,,", "Id,Limit,EAD,PD,PD,LGD,rho"]],
    [[",Amounts,,PD,,Other,", "Id,Limit,EAD,5Y,1Y,LGD,rho"]],
    [["Report:,Last stress test,,,,,", "Id,Limit,EAD,Score,PD,LGD,rho"]],
    [["Loan,Amounts,,Risk parameters,,,", "Id,Limit,EAD,Score,PD,LGD,rho"]],
  ])("are read together in %j", (headers) => expect(bookOf(csvGrid(...headers, ...LOANS))).toMatchObject(RIGHT));

  test("raise a question where the only PD is a lifetime one", () => {
    expect(keysOf(read([",,Lifetime,Other,", "Id,EAD,PD,LGD,rho", "L1,100,0.1,0.4,0.2"]))).toEqual(["pd"]);
  });

  test("leave a column its own name for an answer", () => {
    const grid = csvGrid("Id,Exposure,,PD,,LGD,rho", ",Limit,Drawn,Lifetime,12 months,,", ...LOANS);
    expect(bookOf(grid, { columns: { exposure: "Limit" } }).exposure).toEqual([900, 900]);
  });
});

describe("cells merged down a column", () => {
  const cells = [
    ["Id", "Client", "EAD", "PD", "LGD", "rho"],
    ["L1", 4711, 100, 0.01, 0.4, 0.2],
    ["L2", null, 200, null, 0.5, 0.2],
  ];
  const down = (column) => ({ row: 1, column, rows: 2, columns: 1 });

  test("count for each of their rows", () => {
    expect(bookOf(sheetGrid(cells, { merged: [down(1), down(3)] }))).toMatchObject({
      client: ["4711", "4711"],
      pd: [0.01, 0.01],
    });
  });

  test("never repeat an exposure", () => {
    const grid = sheetGrid(cells.with(2, ["L2", 4711, null, 0.01, 0.5, 0.2]), { merged: [down(2)] });
    expect(readPortfolio(grid).problems).toEqual([
      { address: "C3", cause: expect.stringMatching(/Exposure is blank/) },
    ]);
  });

  test("are noted where a CSV file has left only their blanks", () => {
    expect(read(["Id,Client,EAD,PD,LGD,rho", "L1,X,1,1%,40%,20%", "L2,,2,1%,40%,20%"]).notes).toEqual([
      expect.stringMatching(/client is blank in row 3/),
    ]);
  });
});

describe("a table with no header", () => {
  const columns = { id: "A", exposure: "B", lgd: "C", pd: "D", rho: "E", sector: "F" };

  test.each([[ROWS], [["Loan book,December", ...ROWS]]])("keeps its first loan in %j", (lines) => {
    expect(bookOf(csvGrid(...lines), { columns })).toEqual(BOOK);
  });

  test("asks for its columns", () => {
    expect(read(ROWS)).toMatchObject({
      headerRow: undefined,
      notes: expect.arrayContaining([expect.stringMatching(/No row of headers/)]),
    });
    expect(keysOf(read(ROWS))).toEqual(["exposure", "pd", "lgd", "rho"]);
  });

  test("is refused if its first loan is called the header", () => {
    expect(read(ROWS, { columns, headerRow: 1 }).problems[0].cause).toMatch(/holds a loan/);
    expect(bookOf(csvGrid(...ROWS), { columns, headerRow: 0 })).toEqual(BOOK);
  });
});

test.each([
  "N° de contrat;Encours (en EUR);Perte en cas de défaut;Probabilité de défaut à 1 an;Corrélation;Secteur d'activité",
  "Contrato;Exposición;Severidad;Probabilidad de incumplimiento;Correlación;Sector económico",
  "Contratto;Esposizione;Perdita in caso di default;Probabilità di default;Correlazione;Settore",
  "Leningnummer;Uitstaand bedrag;Verlies bij wanbetaling;Kans op wanbetaling;Correlatie;Bedrijfstak",
])("the headers %s are known", (header) => {
  expect(bookOf(csvGrid(header, ...ROWS.map((row) => row.replaceAll(",", ";"))))).toEqual(BOOK);
});

describe("columns that are not used", () => {
  const table = (headers, ...cells) => [
    `id,ead,pd,lgd,rho,${headers}`,
    ...cells.map((more, i) => `L${i},${100 + i},1%,45%,20%,${more}`),
  ];

  test("are asked about if they sum to 1, under any names", () => {
    const lines = table("Specific,North,South", "0.5,0.5,", "0,0.25,0.75");
    expect(answered(lines, "Yes").factorWeights).toEqual({ North: [0.5, 0.25], South: [0, 0.75] });
    expect(answered(lines, "No").factorWeights).toBeUndefined();
  });

  test.each([
    [/"North", "South" look like weights/, table("North,South", "0.3,0.2", "0.1,0.6")],
    [/"North", "South" look like weights/, table("North,South", "30,70", "100,0")],
    [/"Farming", "Steel" look like weights/, table("sector,Farming,Steel", "X,1,0", "Y,0.5,0.5")],
    [/"Business line" was not taken for the sector/, table("Business line", "P", "Q")],
    [/"Gruppe" was not taken for the sector/, table("Gruppe", "Energy", "Real estate")],
    [/^$/, table("Secured share,Unsecured share", "0.3,0.7", "0.8,0.2")],
    [/^$/, table("Secured,Forborne,Officer", "1,0,Ann", "1,1,Bob")],
  ])("give the note %s", (note, lines) => {
    const { portfolio, notes } = read(lines);
    expect(portfolio).toBeDefined();
    expect(notes.join(" ")).toMatch(note);
  });

  test("are offered in place of a column of zeros", () => {
    const lines = ["id,Disbursed,Balance,pd,lgd,rho", "L1,1000,0,1%,45%,20%"];
    expect(read(lines).questions[0].text).toMatch(/"Balance" holds nothing but zeros/);
    expect(answered(lines, "Disbursed").exposure).toEqual([1000]);
    expect(answered(["id,ead,pd,Model PD,lgd,rho", "L1,9,0,1%,45%,20%"], "Model PD").pd).toEqual([0.01]);
    expect(read(["id,ead,pd,lgd,rho", "L1,9,1%,0,20%"]).notes).toEqual(['The column "lgd" holds nothing but zeros.']);
  });
});

test("a borrower's name in two countries is asked about, but a client's number is not", () => {
  const lines = (name) => [
    "id,Borrower,Country,ead,pd,lgd,rho",
    ...["X", "Y", "X"].map((country, i) => `L${i},${name},${country},${9 + i},1%,45%,20%`),
  ];
  expect(answered(lines("Treasury"), "No").client).toEqual(["Treasury (X)", "Treasury (Y)", "Treasury (X)"]);
  expect(answered(lines("Treasury"), "Yes").client).toEqual(["Treasury", "Treasury", "Treasury"]);
  expect(keysOf(read(lines("C4711")))).toEqual([]);
});

describe("ratings", () => {
  const ratingPds = { names: ["A", "BBB", "BB", "CCC/C", "Default"], values: [0.001, 0.008, 0.027, 0.3, 1] };
  const book = (...ratings) => [
    "id,ead,lgd,rho,rating",
    ...ratings.map((rating, i) => `L${i},${100 + i},0.4,0.2,${rating}`),
  ];
  const NOTCHED = book("A+", "A-", "Baa1", "BBB", "BBB−", "CC", "D");

  test("that the scale covers raise a question, and no problem", () => {
    const reading = read(NOTCHED, { ratingPds });
    expect([keysOf(reading), reading.problems]).toEqual([["notches"], []]);
  });

  // From A to BBB the PD grows 8 = 2³ times, and from there to BB 1.5³ times.
  test.each([
    ["grade", [0.001, 0.001, 0.008, 0.008, 0.008, 0.3, 1]],
    ["interpolate", [0.001, 0.002, 0.004, 0.008, 0.012, 0.3, 1]],
  ])("take their PDs by %s", (notches, pds) => {
    expect(bookOf(csvGrid(...NOTCHED), { ratingPds, notches }).pd).toEqual(pds.map((pd) => expect.closeTo(pd, 14)));
  });

  test("that nothing covers are still a problem", () => {
    expect(read(book("A", "B+", "NR"), { ratingPds, notches: "grade" }).problemCount).toBe(2);
  });

  test("take the names of a transition matrix, and keep their own for grouping", () => {
    const lines = ["ead,pd,lgd,rho,rating", "1,1%,0.4,0.2,BBB-", "2,1%,0.4,0.2,BBB+"];
    expect(keysOf(read(lines, { ratingScale: ratingPds.names }))).toEqual(["notches"]);
    const { portfolio } = read(lines, { ratingScale: ratingPds.names, notches: "grade" });
    expect([portfolio.rating.names, portfolio.groupings.rating.names]).toEqual([["BBB"], ["BBB+", "BBB-"]]);
  });

  test.each([
    [["AAA", "AA+", "AA", "A-", "BBB", "BB+", "B", "CCC/C", "D", "NR"]],
    [["Aaa", "Aa3", "A1", "Baa2", "Ba1", "Caa"]],
    [["1", "2", "10"]],
    [["Strong", "Good", "Fair", "Weak"]],
  ])("are listed as %j", (names) => {
    const rows = names.map((name, i) => `${10 + i},${i + 1}%,0.4,0.2,${name},${name}`).toReversed();
    const { portfolio } = read(["ead,pd,lgd,rho,rating,other", ...rows]);
    const { names: listed, index } = segmentsOf(portfolio, "rating");
    expect(listed).toEqual(names);
    expect([...index]).toEqual([...names.keys()].toReversed());
  });

  test("are listed in order in any other column too", () => {
    const { portfolio } = read(["ead,pd,lgd,rho,Fitch", "1,1%,0.4,0.2,BB", "2,1%,0.4,0.2,AA", "4,1%,0.4,0.2,BBB"]);
    expect(segmentsOf(portfolio, "Fitch").names).toEqual(["AA", "BBB", "BB"]);
  });
});

test("a PD's standard deviation is in the unit of the PD", () => {
  const { pdVolatility } = bookOf(csvGrid("ead,PD (%),PD SD,lgd,rho", "1,2,0.5,0.4,0.2", "5,4,,0.4,0.2"));
  expect(pdVolatility).toEqual([0.25, NaN]);
});
