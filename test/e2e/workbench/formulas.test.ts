import { call } from "../../../functions/call";
import { CATALOG } from "../../../functions/catalog";
import { literalArguments } from "../../../functions/literal";
import { cellAddress } from "../../../src/import/grid";
import { asGrid, expectClose } from "../../support/close";
import { openWorkbench } from "../support/workbench";

/** The 99.9% loss at PD 1% and rho 20%, from SciPy. */
const QUANTILE = 0.14552526613107136;
const VALUE_ERROR = { error: "#VALUE!" };

const formula = (text) => ({ formula: text });

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
});

test("a typed formula shows its result", async () => {
  await workbench.addSheet("Typed");
  await workbench.type("B2", "=VASICEK.QUANTILE(0.999,0.01,0.2)");
  const painted = await workbench.page.waitForFunction(
    () => window.workbench.spreadsheet.book.getActiveSheet().getSkeleton().getFont(1, 1)?.displayText,
  );
  expect(await painted.jsonValue()).toBe("0.145525");
  expectClose(await workbench.value("B2"), QUANTILE, 1e-13);
});

test("editing a number that is shown rounded keeps its digits", async () => {
  await workbench.addSheet("Digits", [[0.12345678901]]);
  await workbench.click("A1");
  await workbench.page.keyboard.press("F2");
  await workbench.page.keyboard.type("2\n");
  expect(await workbench.value("A1")).toBe(0.123456789012);
});

test("autocomplete offers a dotted name, and help names the arguments", async () => {
  const { page } = workbench;
  await workbench.addSheet("Help");
  await workbench.click("B2");
  await page.keyboard.type("=vasicek.q");
  await page.getByText(CATALOG.find(({ name }) => name === "VASICEK.QUANTILE").description).waitFor();
  await page.keyboard.press("Tab");
  await page.getByText("[exposure]").waitFor();
  await page.keyboard.type("99.9%,1%,20%)\n");
  expectClose(await workbench.value("B2"), QUANTILE, 1e-13);
});

test("every example of the catalog gives in the grid what it gives in Node", async () => {
  const results = await Promise.all(
    CATALOG.map(async ({ name, example }) => asGrid(await call(name, ...literalArguments(example.formula)))),
  );
  const rows = CATALOG.flatMap(({ example }, i) =>
    results[i].map((_, j) => [j ? null : formula(`=${example.formula}`)]),
  );
  const { cells } = await workbench.grid(await workbench.addSheet("Examples", rows));

  const same = (value) =>
    typeof value === "number" ? expect.closeTo(value, 9 - Math.log10(Math.abs(value) || 1)) : value || null;
  let top = 0;
  for (const [i, expected] of results.entries()) {
    const found = expected.map((row, j) => cells[top + j].slice(0, row.length));
    expect({ [CATALOG[i].name]: found }).toEqual({ [CATALOG[i].name]: expected.map((row) => row.map(same)) });
    top += expected.length;
  }
});

test.each([
  ["=VASICEK.QUANTILE(0.999,0.01,0.2,,100)", 100 * QUANTILE],
  ["=VASICEK.QUANTILE(0.999,0.01,0.2,,)", QUANTILE],
  ["=VASICEK.QUANTILE(0.999,0.01,0.2,Z1,Z2)", QUANTILE],
  ['=VASICEK.QUANTILE(0.999,0.01,0.2,IF(Z1="","",Z1))', QUANTILE],
  ['=-vasicek.quantile(99.9%,"1%",0.2)', -QUANTILE],
  ["=SUM(VASICEK.QUANTILE(0.999,0.01,0.2,1,A1:A3))", 6 * QUANTILE],
  ["=SUM(VASICEK.QUANTILE(0.999,0.01,0.2,1,IF(A1>0,A1:A3,0)))", 6 * QUANTILE],
  ["=INDEX(VASICEK.QUANTILE(0.999,0.01,0.2,{1,0.5},A1:A3),3,2)", 1.5 * QUANTILE],
  ["=LET(q,VASICEK.QUANTILE(0.999,0.01,0.2),2*q)", 2 * QUANTILE],
  ["=SUM(MAP(A1:A3,LAMBDA(x,VASICEK.QUANTILE(0.999,0.01,0.2,1,x))))", 6 * QUANTILE],
  ["=IFERROR(VASICEK.QUANTILE(2,0.01,0.2),7)", 7],
  ["=SUM(A1:A3+1)", 9],
  ["=SUM(IF(A1>0,A1:A3,0))", 6],
  ["=SUM(COUNTIFS(A1:A3,A1:A3+0))", 3],
])("%s calculates as in Excel", async (text, expected) => {
  await workbench.addSheet("Nested", [
    [1, formula(text)],
    [2, null],
    [3, null],
  ]);
  expectClose(await workbench.value("B1"), expected, 1e-13);
});

test("a bad element spoils its own cell, which tells why when selected", async () => {
  const { page } = workbench;
  const spill = formula("=VASICEK.QUANTILE(0.999,0.01,0.2,A1:A3)");
  await workbench.addSheet("Errors", [
    [1, spill],
    [45, null],
    [formula("=1/0"), null],
  ]);
  expect(await workbench.values("B1:B3")).toEqual([[expect.closeTo(QUANTILE, 13)], [VALUE_ERROR], [VALUE_ERROR]]);
  await workbench.click("B2");
  await page.getByText(/lgd in row 2 is 45.*Did you mean 45%/).waitFor();
  await workbench.click("B3");
  await page.getByText(/lgd in row 3 is the error #DIV\/0!/).waitFor();
});

test("a message does not outlive its error", async () => {
  const message = workbench.page.getByText("VASICEK.QUANTILE takes at most 5 arguments.");
  await workbench.addSheet("Old message", [[formula("=VASICEK.QUANTILE(1,1,1,1,1,1)")]]);
  await workbench.settled();
  await workbench.click("A1");
  await message.waitFor();
  await workbench.set("A1", '=1+"x"');
  expect(await workbench.value("A1")).toEqual(VALUE_ERROR);
  await message.waitFor({ state: "detached" });
});

test("a chain of spills is calculated to its end, and follows a change", async () => {
  const links = 6;
  const link = (j) => formula(`=VASICEK.QUANTILE(0.999,0.01,0.2,{1;0.5},${cellAddress(1, j)})`);
  const chain = Array.from({ length: links }, (_, j) => link(j));
  await workbench.addSheet("Chain", [[null, ...chain, formula(`=${cellAddress(1, links)}`)], [1]]);
  const end = cellAddress(0, links + 1);
  expectClose(await workbench.value(end), (QUANTILE / 2) ** links, 1e-12);
  await workbench.set("A2", 1000);
  expectClose(await workbench.value(end), 1000 * (QUANTILE / 2) ** links, 1e-12);
});

test("a formula that reads whole spills is calculated once for each change", async () => {
  await workbench.page.evaluate(() => {
    window.workbench.spreadsheet.api.getFormula().registerFunction("COUNTED", (total) => (window.calls++, total));
  });
  const formulas = ["=A1:A2*2", "=B1:B2+1", "=SUM(IF(C1:C2>COUNTED(0),C1:C2))"].map(formula);
  await workbench.addSheet("Once", [[1, ...formulas], [2]]);
  expect(await workbench.value("D1")).toBe(8);
  await workbench.page.evaluate(() => (window.calls = 0));
  await workbench.set("A2", 10);
  expect([await workbench.value("D1"), await workbench.page.evaluate(() => window.calls)]).toEqual([24, 1]);
});

test.each(["=SUM(D2:D3)", "=D2+D3", "=SUM(OFFSET(A1,1,3,2))", '=SUM(INDIRECT("D2:D3"))'])(
  "%s follows the tail of a spill, which may shrink",
  async (reader) => {
    await workbench.addSheet("Tail", [[3, formula(reader), formula("=SEQUENCE(A1)"), formula("=C1:C3*A1")]]);
    expect(await workbench.value("B1")).toBe(15);
    await workbench.set("A1", 2);
    expect(await workbench.value("B1")).toBe(4);
  },
);

test("IF and tests for blanks on columns give what they give cell by cell", async () => {
  const inputs = [1, 0, null, "text", formula('=""'), formula("=1/0"), formula("=TRUE")];
  const texts = ['=IF(@="","blank",@)', '=IF(@<>"",@)', '=IF(@=0,@,IFERROR(1/@,"bad"))', '=(@="")*2'];
  const rows = inputs.map((input, i) => [
    input,
    ...texts.map((text) => formula(text.replaceAll("@", `A${i + 1}`))),
    ...texts.map((text) => (i === 0 ? formula(text.replaceAll("@", "A1:A7")) : null)),
  ]);
  await workbench.addSheet("Columns", rows);
  expect(await workbench.values("F1:I7")).toEqual(await workbench.values("B1:E7"));
  expect((await workbench.values("F1:F7")).flat()).toEqual([
    1,
    0,
    "blank",
    "text",
    "blank",
    { error: "#DIV/0!" },
    true,
  ]);
});

test("random spills do not keep the grid calculating", async () => {
  await workbench.addSheet("Random", [[formula("=RANDARRAY(2)"), formula("=RANDARRAY(2)")]]);
  expect(await workbench.value("B2")).toBeLessThan(1);
  await workbench.set("A1:B1", 0);
});

test("a sheet grows to hold a spill", async () => {
  await workbench.addSheet("Growing");
  await workbench.set("A10000", "=VASICEK.QUANTILE(0.999,0.01,0.2,1,{1;2;3;4;5})");
  expectClose(await workbench.value("A10004"), 5 * QUANTILE, 1e-13);
});

test("an exception in a formula does not stop the others", async () => {
  await workbench.page.evaluate(() => {
    window.workbench.spreadsheet.api.getFormula().registerFunction("BROKEN", () => JSON.parse("{"));
  });
  const texts = ["=BROKEN()", "=VASICEK.QUANTILE(0.999,0.01,0.2)+BROKEN()", "=1+1"];
  await workbench.addSheet("Exception", [texts.map(formula)]);
  expect(await workbench.values("A1:C1")).toEqual([[VALUE_ERROR, VALUE_ERROR, 2]]);
});

test("a long call goes to the worker, and gives the result for an input that changed meanwhile", async () => {
  const pds = Array.from({ length: 300 }, (_, i) => [(i + 1) / 1e4]);
  const expected = (await call("GCM.ES", 0.999, pds, 0.3, "t", 5)).flat().reduce((sum, value) => sum + value);
  await workbench.addSheet("Long", [[0.2, formula('=SUM(GCM.ES(0.999,SEQUENCE(300)/1e4,A1,"t",5))')]]);
  await workbench.page.waitForTimeout(150);
  await workbench.set("A1", 0.3);
  expectClose(await workbench.value("B1"), expected, 1e-10);
  expect(workbench.page.workers().map((worker) => worker.url())).toContain(`${workbench.url}function-worker.js`);
});
