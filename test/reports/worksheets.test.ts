import { findFunction } from "../../functions/catalog";
import { addressOf, areaOf, isFormula } from "../../reports/report";
import { WORKSHEETS } from "../../reports/worksheets/gallery";
import { formula, input, inputColumn, LiveSheet } from "../../reports/worksheets/live-sheet";
import { guessClass } from "../../src/regulatory/asset-classes";
import { jobContext } from "../../workers/context";
import { startExcel } from "../excel-host/in-node";

const contents = ({ blocks }) => blocks.flatMap(({ cells }) => cells.flat());
const formulas = (report) =>
  contents(report)
    .filter(isFormula)
    .map((content) => content.formula);

test("a formula may name cells below it, and guards inputs against blanks", () => {
  const report = new LiveSheet("Name", "Title", "Purpose")
    .list("List", { rate: input("Rate", 0.1), sum: { label: "Sum", value: formula("F([rate],[&a:b],[rateLabel])") } })
    .table("Table", { a: inputColumn("A", [1, 2]), b: inputColumn("B", [3, 4]) })
    .finish();
  expect(formulas(report)).toEqual(['=F(IF(B5="","",B5),A10:B11,A5)']);
});

test.each(WORKSHEETS)("$title calls only functions that exist", async ({ build }) => {
  const names = formulas(await build(undefined, jobContext())).flatMap(
    (text) => text.match(/[A-Z]+\.[A-Z]+(?=\()|FAIR[A-Z]+/g) ?? [],
  );
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => !findFunction(name))).toEqual([]);
});

test.each(WORKSHEETS)("$title is written whole through the simulated Excel host", async ({ build }) => {
  const { book, workbook } = await startExcel({});
  const report = await build(undefined, jobContext());
  const written = await workbook.writeReport(report);
  const sheet = book.sheet(written.sheet);
  expect(written.warnings).toEqual([]);
  for (const block of report.blocks) expect(sheet.cells(addressOf(areaOf(block)))).toEqual(block.cells);
  expect(sheet.charts.map(({ series }) => series.length)).toEqual(report.charts.map(({ series }) => series.length));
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
  ["Non-revolving retail", "retail"],
  ["Retail - secured by immovable property", "mortgage"],
  ["Shipping", undefined],
])("%p suggests the class %p", (name, assetClass) => expect(guessClass(name)).toBe(assetClass));
