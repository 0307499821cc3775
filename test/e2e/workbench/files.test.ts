import { readGrids } from "../../../src/import/files/read-file";
import { readPortfolio } from "../../../src/import/read-portfolio";
import { openXlsx, xlsxOf } from "../../support/xlsx";
import { openWorkbench } from "../support/workbench";

const NAMES = ["=A1", "-B", "007", "1-2", "5%", "+1", "@SUM(A1)", "<b>&"];

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
});

const lines = (...rows) => Buffer.from(rows.join("\n"));

/** Gives the parts of the file, and its cells. */
async function download() {
  const { name, bytes } = await workbench.download("Download sheet");
  return { name, file: openXlsx(bytes), ...readGrids(bytes)[0] };
}

/** What decides a run: the book, or else what stands in its way. */
function outcome(grid) {
  const { portfolio, questions, problems } = readPortfolio(grid);
  return { portfolio, questions: questions.map(({ key }) => key), problems: problems.map(({ address }) => address) };
}

test.each([
  ["plain", lines("id,exposure,pd,lgd,rho", "a,1000.5,0.01,0.45,0.2", "b,2e3,0.002,0.4,0.12")],
  ["names", lines("id,exposure,pd,lgd,rho,sector", ...NAMES.map((name) => `${name},100,0.01,0.45,0.2,${name}`))],
  ["decimal ids", lines("id,exposure,pd,lgd,rho", "1.1,1,0.01,0.45,0.2", "1.10,2,0.01,0.45,0.2")],
  ["padded ids", lines("id,exposure,pd,lgd,rho", "007,1,0.01,0.45,0.2", "7,2,0.01,0.45,0.2")],
  [
    "German",
    Buffer.from(
      "Kreditbuch\n\nKunde;Saldo;PD;LGD;rho\nMüller;1.234,56;1,5 %;45 %;0,2\nB;2.000;0,03 %;40 %;0,2",
      "latin1",
    ),
  ],
  ["doubtful", lines("id\texposure\tpd\tlgd\trho", "a\t1.234\t1%\t45%\t20%", "b\t2.345\t2%\t45%\t20%")],
  ["per cent by header", lines("id,exposure,PD (%),lgd,rho", "a,1,0.5,0.45,0.2", "b,2,0.3,0.45,0.2")],
  ["per cent by sign", lines("id,exposure,PD (%),lgd,rho", "a,1,0.5%,0.45,0.2", "b,2,0.3%,0.45,0.2")],
  ["basis points", lines("id,exposure,pd,lgd,rho", "a,$1,50bp,0.45,0.2", "b,$2,30 bp,0.45,0.2")],
  ["two currencies", lines("id,exposure,pd,lgd,rho", "a,$1,0.01,0.45,0.2", "b,€2,0.01,0.45,0.2")],
  ["bad cells", lines("id,exposure,pd,lgd,rho", "a,1,n/a,0.45,0.2", "b,2,#N/A,0.45,0.2", "c,3,0.01,0.45,0.2")],
])("the pane sees in an opened file what the file held: %s", async (name, bytes) => {
  await workbench.open(`${name}.csv`, bytes);
  expect(await workbench.activeSheet()).toBe(name);
  expect(outcome(await workbench.table(name))).toEqual(outcome(readGrids(bytes)[0]));
});

test("opened numbers can be calculated with, and opened names stay text", async () => {
  await workbench.open("sums.csv", lines("id;exposure;pd", ...NAMES.map((name) => `${name};1.000,5;1,5%`)));
  await workbench.set("E1", "=SUMPRODUCT(B2:B9,C2:C9)");
  expect(await workbench.value("E1")).toBeCloseTo(8 * 1000.5 * 0.015, 10);
  expect(await workbench.shown("A2:C9")).toEqual(NAMES.map((name) => [name, "1000.5", "1.50%"]));
});

test("a row split by a stray comma cannot slip into a run", async () => {
  const bytes = lines("id,exposure,pd,lgd,rho", "a,1,000,0.01,0.45,0.2", "b,2,0.01,0.45,0.2");
  expect(await workbench.open("split.csv", bytes)).toMatch(/row 2 more cells than the header/);
  expect(await workbench.value("F2")).toBe("a,1,000,0.01,0.45,0.2");
  expect(outcome(await workbench.table("split"))).toMatchObject({ portfolio: undefined, questions: ["badRows"] });
});

test("an xlsx file brings each of its sheets, with its percentages", async () => {
  const loans = [
    ["id", "exposure", "PD (%)", "lgd", "rho"],
    ["007", 100, { value: 0.005, format: "0.0%" }, 0.45, 0.2],
  ];
  const bytes = xlsxOf({ "Sample portfolio": loans, Empty: [], Notes: [[true]] });
  expect(await workbench.open("book.xlsx", bytes)).toMatch(/"Sample portfolio 2" \(2 rows\), "Notes" \(1 row\)/);
  expect([...readPortfolio(await workbench.table("Sample portfolio 2")).portfolio.pd]).toEqual([0.005]);
  expect(await workbench.value("Notes!A1")).toBe(true);
});

test("an xlsx file keeps its number formats, and the pane reads the sheet as it would the file", async () => {
  const formats = ["000", '#,##0.00 "EUR"', "0.0%", '0.0"%"', "dd/mm/yyyy", "#,##0;(#,##0)"];
  const numbers = [7, 1234.5, 0.015, 45, 46387, -2000].map((value, i) => ({ value, format: formats[i] }));
  const bytes = xlsxOf({ Formats: [["id", "exposure", "pd", "lgd", "date", "change"], numbers] });
  await workbench.open("formats.xlsx", bytes);
  expect(await workbench.shown("A2:F2")).toEqual([["007", "1,234.50 EUR", "1.5%", "45.0%", "31/12/2026", "(2,000)"]]);
  expect(await workbench.values("A2:F2")).toEqual([numbers.map(({ value }) => value)]);
  expect((await workbench.table("Formats")).cells).toEqual(readGrids(bytes)[0].cells);
});

test.each([
  ["empty.csv", lines(""), "The file is empty."],
  ["commas.csv", lines(",,", ",,"), "It holds no values."],
  ["report.xlsx", lines("%PDF-1.7"), "neither CSV nor xlsx"],
  ["wide.csv", lines("1,".repeat(16_384) + "1"), "more than a sheet holds"],
])("%s is refused with the reason, and adds no sheet", async (name, bytes, reason) => {
  const before = await workbench.sheets();
  expect(await workbench.open(name, bytes)).toContain(reason);
  expect(await workbench.sheets()).toEqual(before);
});

test("a download has values, formats and native charts, and says so", async () => {
  await workbench.activate("Sample portfolio");
  const { name, file, cells, percentColumns } = await download();
  expect(name).toBe("Sample portfolio.xlsx");
  expect(cells).toEqual((await workbench.table("Sample portfolio")).cells);
  expect(percentColumns).toEqual(expect.arrayContaining([2, 3, 4]));
  expect(file.cell(1, "B5").format).toBe("#,##0");
  expect(file.texts["xl/styles.xml"]).toContain("FF12395B");
  expect(file.find("xl/charts/chart1-1.xml", "c:cat")[0].text).toMatch(/0\.9.*0\.9999$/);
  await workbench.page.getByText("formulas are replaced by their values").waitFor();
});

test("text in a download never becomes a formula", async () => {
  await workbench.addSheet(
    "Text",
    NAMES.map((name, i) => [name, { formula: `=A${i + 1}` }]),
  );
  const { file, cells } = await download();
  expect(cells).toEqual(NAMES.map((name) => [name, name]));
  expect(file.find("xl/worksheets/sheet1.xml", "f")).toEqual([]);
});
