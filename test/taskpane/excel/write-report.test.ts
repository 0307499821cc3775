import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { Sheet } from "../../../reports/sheet";
import { startExcel } from "../../excel-host/in-node";

const AWKWARD = ["=A1", "-B", "+1", "@x", "007", "1-2", "5%", "1e3", "TRUE", "#N/A", "'quoted", " 12 ", "2026-01-31"];

const reportOf = (cells, block = {}) => ({
  name: "Report",
  widths: [20],
  blocks: [{ row: 0, column: 0, cells, style: "body", ...block }],
  charts: [],
});
const inColumn = (contents) => reportOf(contents.map((content) => [content]));
const long = (rows) => reportOf(Array.from({ length: rows }, (_, i) => [`Loan ${i}`, i / 7, i / 11, i / 13]));

describe.each([
  ["takes off", false],
  ["keeps", true],
])("in an Excel that %s a leading apostrophe", (_, keepsApostrophe) => {
  test("text stays text, and a formula beside it stays a formula", async () => {
    const { book, workbook } = await startExcel({ faults: { keepsApostrophe } });
    const contents = [...AWKWARD, { formula: "=VASICEK.QUANTILE(0.999,0.01,0.2)" }, 7, "end"];
    const report = reportOf(
      contents.map((content) => [content, content]),
      { formats: ["@", "0.00"] },
    );
    await workbook.writeReport(report);
    expect(book.sheet("Report").rows).toEqual(report.blocks[0].cells);
  });

  test("any cells arrive as they were", async () => {
    const { book, workbook } = await startExcel({ faults: { keepsApostrophe } });
    const content = fc.oneof(fc.string({ minLength: 1 }), fc.integer(), fc.constantFrom(null, { formula: "=B1" }));
    const property = fc.asyncProperty(fc.array(content, { minLength: 1 }), async (contents) => {
      const { sheet } = await workbook.writeReport(inColumn(contents));
      expect(book.sheet(sheet).cells(`A1:A${contents.length}`).flat()).toEqual(contents);
    });
    await fc.assert(property, { numRuns: 30 });
  });
});

test("a number that is not finite shows as #N/A, not as a blank", async () => {
  const { book, workbook } = await startExcel();
  await workbook.writeReport(inColumn([NaN, 1, -Infinity]));
  expect(book.sheet("Report").rows.flat()).toEqual([{ formula: "=NA()" }, 1, { formula: "=NA()" }]);
});

test("a report gets its styles, formats and widths, leaves room for a spill, and is shown", async () => {
  const { book, workbook } = await startExcel();
  const layout = new Sheet("Capital").line("Capital", "title");
  const columns = [
    { header: "PD", values: [0.01, 0.02], format: "0.00%", input: true },
    { header: "Loss", values: [{ formula: "=VASICEK.QUANTILE(0.999,A4:A5,0.2)" }], format: "0.0000" },
  ];
  layout.table(undefined, { columns });
  expect(await workbook.writeReport(layout.finish())).toEqual({ sheet: "Capital", warnings: [] });

  const sheet = book.sheet("Capital");
  expect(book.active).toBe(sheet);
  expect(sheet.cells("A3:B5")).toEqual([
    ["PD", "Loss"],
    [0.01, columns[1].values[0]],
    [0.02, null],
  ]);
  expect(sheet.styleOf("A1")).toMatchObject({ "Font.Bold": true, "Font.Size": 16 });
  expect(sheet.styleOf("B3")).toMatchObject({ HorizontalAlignment: "Right", NumberFormat: "General" });
  expect(sheet.styleOf("A5")).toMatchObject({ NumberFormat: "0.00%", "Font.Color": "#0B3D91" });
  expect(sheet.styleOf("B5")).toEqual({ NumberFormat: "0.0000" });
  expect(sheet.columnWidths[0]).toBe(61.5);
});

test("a name that a sheet or a chart sheet has, in any case, is left to it", async () => {
  const { book, workbook } = await startExcel({
    sheets: { REPORT: [["mine"]] },
    faults: { chartSheets: ["Report 2"] },
  });
  expect((await workbook.writeReport(inColumn([1]))).sheet).toBe("Report 3");
  expect(book.sheet("REPORT").rows).toEqual([["mine"]]);
});

test("200,000 rows go there and back in chunks below 5 MB, with progress", async () => {
  const { workbook } = await startExcel();
  const report = long(200_000);
  const [writing, reading] = [[], []];
  await workbook.writeReport(report, (done) => writing.push(done));
  const { cells } = await workbook.readTable({ kind: "sheet", name: "Report" }, (done) => reading.push(done));
  expect(JSON.stringify(cells) === JSON.stringify(report.blocks[0].cells)).toBe(true);
  for (const progress of [writing, reading]) {
    expect(progress.length).toBeGreaterThan(10);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  }
});

describe("when writing fails, nothing is left and it can be repeated:", () => {
  test.each([
    ["a protected workbook", { protectedWorkbook: true }, /Turn off Protect Workbook/],
    ["a cell in edit mode", { editing: true }, /editing a cell/],
    ["a refused formula", { refuse: /Range.Formulas/ }, /Excel refused/],
  ])("%s", async (_, faults, message) => {
    const { book, workbook } = await startExcel({ faults });
    const report = inColumn([1, { formula: "=A1" }]);
    await expect(workbook.writeReport(report)).rejects.toThrow(message);
    expect(book.sheetNames).toEqual(["Sheet1"]);
    book.faults = {};
    expect(await workbook.writeReport(report)).toEqual({ sheet: "Report", warnings: [] });
  });

  test("the user deletes the sheet half-way", async () => {
    const { book, workbook } = await startExcel();
    const writing = workbook.writeReport(long(30_000), () => book.deleteSheet("Report"));
    await expect(writing).rejects.toThrow(/^A sheet was deleted or renamed while it was in use. Try again.$/);
  });

  test("more rows than a sheet has", async () => {
    const { book, workbook } = await startExcel();
    await expect(workbook.writeReport(reportOf([[1], [2]], { row: 1_048_575 }))).rejects.toThrow(/1,048,577 rows/);
    expect(book.sheetNames).toEqual(["Sheet1"]);
  });
});

test("writing that is under way waits while the user types", async () => {
  const { book, workbook } = await startExcel();
  let interrupt;
  const interrupted = new Promise((resolve) => (interrupt = resolve));
  const writing = workbook.writeReport(long(30_000), (done) => done < 0.5 && interrupt((book.faults.editing = true)));
  await interrupted;
  await pause(100);
  expect(book.sheet("Report").rows.length).toBeLessThan(30_000);
  book.faults = { beforeBatch: () => (book.faults.editing = false) };
  await writing;
  expect(book.sheet("Report").rows).toHaveLength(30_000);
});

test("an Excel that cannot wait for the user is told of the sheet that is left", async () => {
  const { book, workbook } = await startExcel({ delayForCellEdit: false });
  const writing = workbook.writeReport(long(30_000), () => (book.faults.editing = true));
  await expect(writing).rejects.toThrow(/editing a cell.*"Report" is incomplete and could not be removed/);
});

test("a sheet that Excel will not switch to is kept, with a warning", async () => {
  const { book, workbook } = await startExcel({ faults: { refuse: /Activate/ } });
  expect((await workbook.writeReport(inColumn([1]))).warnings).toEqual([expect.stringMatching(/Open "Report"/)]);
  expect(book.sheet("Report").rows).toEqual([[1]]);
});

describe("the layout of a report", () => {
  const page = {
    orientation: "landscape",
    area: { row: 0, column: 0, rows: 60, columns: 6 },
    breaks: [30],
    repeat: { row: 0, rows: 2 },
  };
  const block = { span: 3, wrap: true, style: "figure", choices: ["basel3", "crr3"] };
  const report = { ...reportOf([["basel3"]], block), page, heights: { 0: 40 }, gridlines: false };

  test("reaches the sheet", async () => {
    const { book, workbook } = await startExcel();
    expect((await workbook.writeReport(report)).warnings).toEqual([]);
    const sheet = book.sheet("Report");
    expect([sheet.merged, sheet.gridlines]).toEqual([["A1:C1"], false]);
    expect(sheet.styleOf("A1")).toMatchObject({
      WrapText: true,
      RowHeight: 40,
      HorizontalAlignment: "Right",
      List: ["basel3", "crr3"],
    });
    expect(sheet.page).toMatchObject({
      Orientation: "Landscape",
      PaperSize: "A4",
      PrintArea: "A1:F60",
      SetPrintTitleRows: "$1:$2",
      Zoom: { horizontalFitToPages: 1 },
      breaks: [30],
    });
  });

  test("may be refused in part, as where there is no printer", async () => {
    const { book, workbook } = await startExcel({ faults: { refuse: /PaperSize/ } });
    expect((await workbook.writeReport(report)).warnings).toEqual(["Excel would not set the paper size."]);
    expect([book.sheet("Report").cell("A1"), book.sheet("Report").page.breaks]).toEqual(["basel3", [30]]);
  });
});
