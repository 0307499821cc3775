import { readFileSync } from "node:fs";
import { join } from "node:path";
import { archiveOf } from "../../reports/xlsx/archive";
import { xlsxParts } from "../../reports/xlsx/write-xlsx";
import { addInParts } from "../../workbench/files/add-in-parts";
import { readOwnCopy, withOwnCopy } from "../../workbench/files/own-copy";
import { storedFormula } from "../../workbench/files/stored-formula";
import { ROOT } from "../support/folders";
import { openXlsx, xlsxOf } from "../support/xlsx";

test.each([
  ["=vasicek.quantile(0.999, B2,,1e-3)*2", "_xldudf_VASICEK_QUANTILE(0.999, B2,,1e-3)*2"],
  ["=BETA.CDF(A1)-BETA.DIST(A1)", "_xldudf_BETA_CDF(A1)-_xlfn.BETA.DIST(A1)"],
  [`="RAROC(""x"")"&'RAROC(1)'!$A$1`, `"RAROC(""x"")"&'RAROC(1)'!$A$1`],
  ["=sort(UNIQUE(A:A))", "_xlfn._xlws.SORT(_xlfn.UNIQUE(A:A))"],
  ["=LET(a,SUM(A:A,B1),b,a*2,a+b)", "_xlfn.LET(_xlpm.a,SUM(A:A,B1),_xlpm.b,_xlpm.a*2,_xlpm.a+_xlpm.b)"],
  ["=MAP({1,2},LAMBDA(x, x+C1))", "_xlfn.MAP({1,2},_xlfn.LAMBDA(_xlpm.x, _xlpm.x+C1))"],
  ["=IFERROR(History!A1,#REF!)", "IFERROR('History 2'!A1,#REF!)"],
])("%s is stored as %s", (typed, stored) => {
  expect(storedFormula(typed, new Map([["History", "History 2"]]))).toBe(stored);
});

const RECORDS = new Map([
  ["workbook", JSON.stringify({ name: "Müller\n😀" })],
  ["cells/a", "{}"],
]);
const sheet = { name: "A", columns: [], rows: 20_000, rowAt: (row) => ({ cells: [{ value: `😀\r\n\ud800${row}` }] }) };
const saved = () => archiveOf(withOwnCopy([...xlsxParts({ sheets: [sheet] }), ...addInParts("{}")], RECORDS));

test("a saved file gives its records back, whatever its cells hold", () => {
  expect(readOwnCopy(saved())).toEqual(RECORDS);
});

test("other files have none", () => {
  const files = [xlsxOf({ A: [[1]] }), Buffer.from("PK,pd\n1,2"), Buffer.alloc(0), saved().slice(0, 500)];
  expect(files.map(readOwnCopy)).toEqual(files.map(() => undefined));
});

test("a saved file names the add-in as its manifest does", () => {
  const [{ id, version }] = openXlsx(archiveOf(addInParts())).find(
    "xl/webextensions/webextension1.xml",
    "we:reference",
  );
  expect(readFileSync(join(ROOT, "manifest.xml"), "utf8")).toMatch(
    new RegExp(`<Id>${id}</Id>\\s*<Version>${version}<`),
  );
});
