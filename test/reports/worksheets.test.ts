import { findFunction } from "../../functions/catalog";
import { addressOf, areaOf, isFormula } from "../../reports/report";
import { WORKSHEETS } from "../../reports/worksheets/gallery";
import { formula, input, inputColumn, LiveSheet } from "../../reports/worksheets/live-sheet";
import { guessClass } from "../../reports/worksheets/regulatory-book";
import { regulatoryCapital } from "../../reports/worksheets/regulatory-capital";
import { startExcel } from "../excel-host/in-node";
import { inputOf } from "../support/runs";

const contents = ({ blocks }) => blocks.flatMap(({ cells }) => cells.flat());
const formulas = (report) =>
  contents(report)
    .filter(isFormula)
    .map((content) => content.formula);
const bookFrom = (cells) => ({ ...inputOf({ engine: "creditrisk-plus" }, { cells }), name: "Sheet Loans" });
const loans = (count) => [
  ["id", "exposure", "pd", "lgd"],
  ...Array.from({ length: count }, (_, i) => [`L${i}`, 1000 + i, 0.01, 0.45]),
];

test("a formula may name cells below it, and guards inputs against blanks", () => {
  const report = new LiveSheet("Name", "Title", "Purpose")
    .list("List", { rate: input("Rate", 0.1), sum: { label: "Sum", value: formula("F([rate],[&a:b],[rateLabel])") } })
    .table("Table", { a: inputColumn("A", [1, 2]), b: inputColumn("B", [3, 4]) })
    .finish();
  expect(formulas(report)).toEqual(['=F(IF(B5="","",B5),A10:B11,A5)']);
});

test.each(WORKSHEETS)("$title calls only functions that exist", ({ build }) => {
  const names = formulas(build()).flatMap((text) => text.match(/[A-Z]+\.[A-Z]+(?=\()|FAIR[A-Z]+/g) ?? []);
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => !findFunction(name))).toEqual([]);
});

test.each(WORKSHEETS)("$title is written whole through the simulated Excel host", async ({ build }) => {
  const { book, workbook } = await startExcel({});
  const report = build();
  const written = await workbook.writeReport(report);
  const sheet = book.sheet(written.sheet);
  expect(written.warnings).toEqual([]);
  for (const block of report.blocks) expect(sheet.cells(addressOf(areaOf(block)))).toEqual(block.cells);
  expect(sheet.charts.map(({ series }) => series.length)).toEqual(report.charts.map(({ series }) => series.length));
});

test("the number of formulas does not grow with the book", () => {
  expect(formulas(regulatoryCapital(bookFrom(loans(2000))))).toHaveLength(formulas(regulatoryCapital()).length);
});

test("a book past the limit is refused", () => {
  expect(() => regulatoryCapital(bookFrom(loans(20_001)))).toThrow(/20,001 rows.*takes 20,000/);
});

test("the sheet says where the add-on cannot follow the book", () => {
  const rows = [
    ["id", "exposure", "pd", "lgd", "client", "loans"],
    ["a", 100, 0.01, 0.4, "X", 1],
    ["b", 300, 0.01, 0.4, "X", 1],
    ["c", 900, 0.02, 0.4, "Y", 50],
  ];
  expect(contents(regulatoryCapital(bookFrom(rows))).join(" ")).toMatch(/pools of loans.*share a client/);
});

test.each([
  ["Corporates", "corporate"],
  ["Retail SME", "retail"],
  ["Retail - residential mortgages", "mortgage"],
  ["Commercial mortgages", "corporate"],
  ["Commercial banks", "bank"],
  ["Non-financial corporations", "corporate"],
  ["Central banks", "sovereign"],
  ["Institutions", "bank"],
  ["Financial institutions", "financial"],
  ["Qualifying revolving retail", "qrre"],
  ["Shipping", undefined],
])("%p suggests the class %p", (name, assetClass) => expect(guessClass(name)).toBe(assetClass));
