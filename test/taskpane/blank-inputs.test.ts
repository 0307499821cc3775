import { checkFormulas } from "../../taskpane/checks/blank-inputs";
import { startExcel } from "../excel-host/in-node";

/** The PD of loan b and the LGD of loan c are missing. Row 5 is empty. */
const LOANS = [
  ["id", "exposure", "PD (%)", "lgd"],
  ["a", 100, 0.01, 0.4],
  ["b", 200, null, 0.4],
  ["c", 300, 0.03, null],
  [],
  ["d", 400, 0, 0.4],
];

let book;
let workbook;

beforeAll(async () => {
  const sheets = { "Bank's loans": LOANS, Sums: [] };
  ({ book, workbook } = await startExcel({ sheets, tables: { Loans: "Bank's loans!A1:E6" } }));
  book.sheet("Bank's loans").set("E1", "rw");
  book.names.Pds = "='Bank''s loans'!$C$2:$C$6";
  book.sheet("Sums").names.Local = "='Bank''s loans'!$C$2:$C$3";
});

async function check(formula, at = "G2", sheet = "Bank's loans") {
  book.sheet(sheet).set(at, { formula });
  const result = await checkFormulas(workbook);
  book.sheet(sheet).set(at, null);
  expect(book.violations).toEqual([]);
  return result;
}

const blanks = ({ findings }) => findings.map((text) => text.replace(/^.*?: (\w+) is blank in (.*)\.$/, "$1 $2"));

test("a finding names the formula, the argument and the blank cells", async () => {
  const loans = "'Bank''s loans'!";
  expect(await check(`=HETERO.EL(${loans}B2:B6,${loans}C2:C6,0.45)`, "B7", "Sums")).toEqual({
    formulas: 1,
    findings: [`'Sums'!B7, HETERO.EL: pd is blank in ${loans}C3.`],
    unchecked: [],
  });
});

test.each([
  ["=HETERO.EL(B2:B6,C2:C6,D2:D6)", ["pd C3", "lgd D4"]],
  ["=HETERO.EL($B$2:$B$900,$C$2:$C$900,45%)", ["pd C3"]],
  ["=HETERO.EL(B:B,C:C,0.45)", ["pd C3"]],
  ["=HETERO.EL(Loans[exposure],Loans[PD (%)],Loans[lgd])", ["pd C3", "lgd D4"]],
  ["=HETERO.EL(B2:B6,pds,0.45)", ["pd C3"]],
  ["=HETERO.EL(B2:B6,(C2:C6)/100,1E-2)", ["pd C3"]],
  ['=IFERROR(ROUND(hetero.var({0.99,0.999},B2:B6,C2:C6,1,0.2),0),"a, ) b")', ["pd C3"]],
  ["=_xldudf_HETERO_EL(B2:B6,C2:C6,1)", ["pd C3"]],
  ['=IRB.RW(C2:C900,0.45,"corporate")', ["pd C3, C5"]],
  ['=IRB.RW(C3,D3,"corporate")', ["pd C3"]],
  ["=VASICEK.QUANTILE(0.999,C4,0.2,D4)", ["lgd D4"]],
  ["=HETERO.EL(B2:B6,0.01,H1)", ["lgd H1"]],
  ["=VASICEK.QUANTILE(0.999,$H$1,0.2)", ["pd H1"]],
  ["=HETERO.EL(B2:D2,B3:D3,1)", ["pd C3"]],
  // A true 0, a row that is empty throughout, an optional argument and a matrix are no findings.
  ["=HETERO.EL(B4:B900,C4:C900,1)", []],
  ['=IRB.RW(C5,$D$2,"corporate")', []],
  ['=IRB.RW(C4,1,"corporate",D4)', []],
  ["=MIGRATION.POWER(B2:D4,2)", []],
  ["=HETERO.EL(B2#,C2#,1)", []],
])("%s has the blanks %j", async (formula, wanted) => {
  const result = await check(formula);
  expect([blanks(result), result.formulas, result.unchecked]).toEqual([wanted, 1, []]);
});

test.each(['=IRB.RW([@[PD (%)]],[@lgd],"bank")', '=IRB.RW(Loans[[#This Row],[PD (%)]],Loans[@lgd],"bank")'])(
  "%s takes its own row of the table",
  async (formula) => {
    expect([blanks(await check(formula, "E2")), blanks(await check(formula, "E3"))]).toEqual([[], ["pd C3"]]);
  },
);

test("a name may hold on one sheet only", async () => {
  const formula = "=HETERO.EL('Bank''s loans'!B2:B3,Local,1)";
  expect((await check(formula, "A1", "Sums")).findings).toHaveLength(1);
  expect((await check(formula)).unchecked).toHaveLength(1);
});

test.each([
  "=HETERO.EL(B2:B6,OFFSET(C2,0,0,5),1)",
  "=LET(p,C2:C6,HETERO.EL(B2:B6,p,1))",
  "=HETERO.EL(B2:B6,[Other.xlsx]Sheet1!C2:C6,1)",
])("%s is named as not checked", async (formula) => {
  expect(await check(formula)).toEqual({ formulas: 1, findings: [], unchecked: ["'Bank''s loans'!G2"] });
});

test("other formulas, and our names inside text, are passed over", async () => {
  expect((await check('=SUM(C2:C6)&"HETERO.EL(B2:B6,C2:C6,1)"')).formulas).toBe(0);
});
