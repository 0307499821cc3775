import fc from "fast-check";
import { readPortfolio } from "../../src/import/read-portfolio";
import { bookOf, csvGrid, sheetGrid } from "../support/tables";
import { addressesOf, answered, BOOK, HEADER, keysOf, read, ROWS, withColumn } from "./readings";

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

describe("a summary below the loans", () => {
  const line = (label, exposure) => `${label},${exposure},0.4,0.01,0.2,`;
  const TOTAL = line("Summe", 352180.5);

  test.each([
    [[line("Portfolio 31.12.2026", 352180.5)]],
    [[TOTAL, line("Prior year", 340000)]],
    [["", "By rating", line("A", 350000.5), line("BB", 2180)]],
  ])("is not counted unasked: %j", (below) => {
    expect(answered([HEADER, ...ROWS, ...below], "leave it out")).toEqual(BOOK);
  });

  test("is known by davon and thereof", () => {
    expect(bookOf(csvGrid(HEADER, ...ROWS, TOTAL, line("davon Bau", 2180), line("Thereof retail", 9)))).toEqual(BOOK);
  });
});

test("a company called Median is asked about", () => {
  const lines = ["name,ead,pd,lgd,rho", ...["Acme", "Median", "Zenith"].map((name) => `${name},100,0.01,0.4,0.2`)];
  expect(answered(lines, "count it").id).toEqual(["Acme", "Median", "Zenith"]);
});
