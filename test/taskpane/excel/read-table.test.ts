import { startExcel } from "../../excel-host/in-node";

const LOANS = [
  ["id", "exposure", "pd"],
  ["A", 100, 0.01],
  ["B", 200, 0.02],
  ["C", 300, 0.03],
];
const sheet = (name) => ({ kind: "sheet", name });
const numbered = (rows, ...more) => Array.from({ length: rows }, (_, i) => [`L${i}`, i + 1 / 3, ...more]);

describe("sources", () => {
  test("are the tables, the visible sheets and the selection", async () => {
    const { book, workbook } = await startExcel({
      sheets: { Loans: LOANS, Secret: [], Notes: [] },
      tables: { Tape: "Loans!A1:C4" },
    });
    book.sheet("Secret").visible = false;
    book.select("Notes", "B2");
    expect(await workbook.listSources()).toEqual([
      { kind: "table", name: "Tape" },
      sheet("Loans"),
      sheet("Notes"),
      { kind: "selection" },
    ]);
    expect(await workbook.activeSheet()).toBe("Notes");
  });

  test("are announced as they come and go, until the listener stops", async () => {
    const { book, workbook } = await startExcel();
    const listener = jest.fn();
    const stop = workbook.onSourcesChanged(listener);
    await workbook.listSources();
    book.addSheet("Loans", LOANS);
    book.addTable("Tape", "Loans!A1:C4");
    book.deleteSheet("Loans");
    await workbook.listSources();
    stop();
    book.addSheet("More");
    await workbook.listSources();
    expect(listener).toHaveBeenCalledTimes(3);
  });
});

describe("a table is read", () => {
  test("from where it stands, with blanks, errors, and text that only looks like an error", async () => {
    const rows = [[], [null, "id", "pd"], [null, "#N/A", { error: "#DIV/0!" }], [null, true, null], [null, "007", 0]];
    const { workbook } = await startExcel({ sheets: { "Q4 book": rows } });
    expect(await workbook.readTable(sheet("Q4 book"))).toEqual({
      sheet: "Q4 book",
      top: 1,
      left: 1,
      cells: rows.slice(1).map((row) => row.slice(1)),
      hiddenRows: [],
      percentColumns: [],
    });
  });

  test("without its totals row or its neighbours", async () => {
    const { book, workbook } = await startExcel({ sheets: { Loans: [...LOANS, ["Ergebnis", 600, null, "note"]] } });
    book.addTable("Tape", "Loans!A1:C5", { totals: true });
    expect(await workbook.readTable({ kind: "table", name: "Tape" })).toMatchObject({ sheet: "Loans", cells: LOANS });
  });

  test.each([
    ["one cell", "F9", LOANS],
    ["a block", "A1:B2", LOANS.slice(0, 2).map((row) => row.slice(0, 2))],
    ["whole columns", "B:E", LOANS.map((row) => row.slice(1))],
    ["empty cells", "F9:G12", []],
  ])("from a selection of %s", async (_, address, cells) => {
    const { book, workbook } = await startExcel({ sheets: { Other: [[1]], Loans: LOANS } });
    book.select("Loans", address);
    expect(await workbook.readTable({ kind: "selection" })).toMatchObject({ sheet: "Loans", cells });
  });

  test("from a pinned range, wherever the selection is", async () => {
    const { workbook } = await startExcel({ sheets: { Other: [[1]], Loans: LOANS } });
    const source = { kind: "range", sheet: "Loans", area: { row: 2, column: 1, rows: 1, columns: 2 } };
    expect(await workbook.readTable(source)).toMatchObject({ top: 2, left: 1, cells: [[200, 0.02]] });
  });

  test("with what its number formats say about per cent", async () => {
    const { book, workbook } = await startExcel({ sheets: { Loans: LOANS } });
    book.sheet("Loans").format("A:C", { NumberFormat: "0.00%" });
    book.sheet("Loans").format("B:B", { NumberFormat: '0.0" %"' });
    const { cells, percentColumns } = await workbook.readTable(sheet("Loans"));
    expect([cells[1], percentColumns]).toEqual([["A", "100%", 0.01], [2]]);
  });

  test("with the one cell, far down, that is formatted unlike its column", async () => {
    const { book, workbook } = await startExcel({ sheets: { Loans: numbered(30_000, 0.015) } });
    book.sheet("Loans").format("C29000", { NumberFormat: "0.0%" });
    const { cells, percentColumns } = await workbook.readTable(sheet("Loans"));
    expect([cells[28_998][2], cells[28_999][2], percentColumns]).toEqual([0.015, "1.5%", []]);
  });

  test("with its hidden rows, in chunks that are partly, wholly and not at all hidden", async () => {
    const { book, workbook } = await startExcel({ sheets: { Loans: [[], ...numbered(80_000)] } });
    const hidden = [3, ...Array.from({ length: 25_001 }, (_, i) => 25_000 + i)];
    for (const row of hidden) book.sheet("Loans").hiddenRows.add(row + 1);
    expect((await workbook.readTable(sheet("Loans"))).hiddenRows.join()).toBe(hidden.join());
  });

  test("in smaller chunks when long text would pass 5 MB", async () => {
    const rows = numbered(6000, "ü".repeat(1000));
    const { workbook } = await startExcel({ sheets: { Loans: rows } });
    const progress = [];
    expect((await workbook.readTable(sheet("Loans"), (done) => progress.push(done))).cells).toEqual(rows);
    expect(progress).toEqual([0.25, 0.5, 0.75, 1]);
  });

  test("in smaller chunks when the values come back null", async () => {
    const rows = numbered(1000);
    const { workbook } = await startExcel({ sheets: { Loans: rows }, faults: { nullAbove: 300 } });
    expect((await workbook.readTable(sheet("Loans"))).cells).toEqual(rows);
  });
});

describe("reading says what to do when", () => {
  test.each([
    ["the sheet is gone", sheet("Old"), {}, /sheet "Old" is no longer in the workbook/],
    ["the table is gone", { kind: "table", name: "Old" }, {}, /table "Old" is no longer in the workbook/],
    ["a cell is being edited", sheet("Loans"), { editing: true }, /editing a cell. Press Enter or Esc/],
    ["not even a row has values", sheet("Loans"), { nullAbove: 2 }, /no values for 'Loans'!A1:C1/],
    ["Excel gives no reason", sheet("Loans"), { refuse: /Range.Values/ }, /refused \(GeneralException\).*try again/],
  ])("%s", async (_, source, faults, message) => {
    const { workbook } = await startExcel({ sheets: { Loans: LOANS }, faults });
    await expect(workbook.readTable(source)).rejects.toThrow(message);
  });

  test("several blocks are selected", async () => {
    const { book, workbook } = await startExcel({ sheets: { Loans: LOANS } });
    book.select("Loans", "A1:A4,C1:C4");
    await expect(workbook.readTable({ kind: "selection" })).rejects.toThrow(/one block of cells/);
  });

  test("another workbook is in front", async () => {
    const { workbook } = await startExcel({ sheets: { Loans: LOANS }, faults: { unfocused: true } });
    await expect(workbook.readTable({ kind: "selection" })).rejects.toThrow(/Click in this workbook/);
  });

  test("a stray cell makes the sheet vast, before any value is asked for", async () => {
    const { book, workbook } = await startExcel({ sheets: { Loans: LOANS }, faults: { refuse: /Range.Values/ } });
    book.sheet("Loans").set("ZZ90000", "x");
    await expect(workbook.readTable(sheet("Loans"))).rejects.toThrow(/A1:ZZ90000 has more than 25,000,000 cells/);
  });

  test.each([
    ["deleted", (book) => book.deleteSheet("Loans"), /deleted or renamed/],
    ["given a new row", (book) => book.sheet("Loans").rows.unshift(["new", 1]), /changed while it was being read/],
  ])("the sheet is %s between two chunks", async (_, change, message) => {
    const { book, workbook } = await startExcel({ sheets: { Loans: numbered(30_000), Other: [] } });
    await expect(workbook.readTable(sheet("Loans"), () => change(book))).rejects.toThrow(message);
  });
});

test("merged cells are read where Excel can tell, and a refusal is noted", async () => {
  const rows = [[], [null, "client", "exposure"], [null, "A", 1], [null, null, 2]];
  const { book, workbook } = await startExcel({ sheets: { Loans: rows }, excelApi: "1.13" });
  expect((await workbook.readTable(sheet("Loans"))).merged).toBeUndefined();
  book.sheet("Loans").merged.push("B3:B5");
  expect((await workbook.readTable(sheet("Loans"))).merged).toEqual([{ row: 1, column: 0, rows: 2, columns: 1 }]);
  book.sheet("Loans").merged.push(...new Array(512).fill("C3:C4"));
  expect((await workbook.readTable(sheet("Loans"))).notes).toEqual([expect.stringMatching(/which cells are merged/)]);
});
