import { strToU8, unzipSync, zipSync } from "fflate";
import { openXlsx } from "../../support/xlsx";
import { drivePane } from "../support/pane";
import { openWorkbench } from "../support/workbench";

const area = (row, column, rows, columns) => ({ row, column, rows, columns });
const REPORT = {
  name: "Q3's figures",
  widths: [20, 12, 12],
  heights: { 0: 30 },
  blocks: [
    { row: 0, column: 0, cells: [["=A1 is a name"]], style: "note", wrap: true, span: 3 },
    { row: 1, column: 0, cells: [[0.99], [0.999]], style: "input", formats: ["0.0%"] },
    {
      row: 1,
      column: 1,
      cells: [[{ formula: "=VASICEK.QUANTILE(A2:A3,0.01,0.2)" }, { formula: "=NORM.S.INV(A2)" }]],
      style: "body",
    },
    { row: 3, column: 0, cells: [["eu"]], style: "input", choices: ["basel3", "eu"] },
  ],
  charts: [
    {
      kind: "column",
      title: "Quantiles",
      at: area(5, 0, 12, 3),
      x: { title: "" },
      y: { title: "" },
      series: [{ name: "Loss", x: area(1, 0, 2, 1), y: area(1, 1, 2, 1) }],
    },
  ],
  page: { orientation: "portrait", area: area(0, 0, 20, 3), breaks: [18] },
};
const SHEET = "xl/worksheets/sheet2.xml";

let workbench, bytes, saved;

const contents = async () => ({
  sheets: await workbench.sheets(),
  grids: await Promise.all((await workbench.sheets()).map(workbench.grid)),
  formulas: await workbench.page.evaluate(() => window.rangeAt("Q3's figures!A1:C4").getFormulas()),
  shown: await workbench.shown("Q3's figures!A1:C4"),
  list: await workbench.page.evaluate(() => window.rangeAt("Q3's figures!A4").getDataValidation()?.rule.formula1),
});

beforeAll(async () => {
  workbench = await openWorkbench();
  await workbench.writeReport(REPORT);
  await drivePane(workbench.pane).fill({ "Confidence levels": "99.75%" });
  await workbench.page.waitForFunction(() => window.workbench.workbook.settings?.includes("99.75"));
  ({ bytes } = await workbench.download("Save workbook"));
  saved = await contents();
});

test("a saved workbook has formulas with their values, charts, lists, pages and settings, as Excel stores them", () => {
  const file = openXlsx(bytes);
  expect(file.find("xl/workbook.xml", "sheet").map(({ name }) => name)).toEqual(["Sample portfolio", REPORT.name]);
  expect(file.cell(2, "B2")).toMatchObject({ formula: "_xldudf_VASICEK_QUANTILE(A2:A3,0.01,0.2)", spill: "B2:B3" });
  expect(file.cell(2, "B3").formula).toBeUndefined();
  expect(Number(file.cell(2, "B3").value)).toBeCloseTo(0.14552526613107136, 14); // from SciPy
  expect(file.cell(2, "C2").formula).toBe("_xlfn.NORM.S.INV(A2)");
  expect(file.cell(2, "A1")).toMatchObject({ value: "=A1 is a name", formula: undefined, isQuoted: true });
  expect(file.find(SHEET, "mergeCell")).toMatchObject([{ ref: "A1:C1" }]);
  expect(file.find(SHEET, "dataValidation")).toMatchObject([{ sqref: "A4", text: '"basel3,eu"' }]);
  expect(file.find(SHEET, "row").slice(0, 2)).toMatchObject([{ ht: "30" }, { ht: "15" }]);
  expect(file.find(SHEET, "brk")).toMatchObject([{ id: "18" }]);
  expect(file.find("xl/charts/chart2-1.xml", "c:f").at(-1).text).toBe("'Q3''s figures'!$B$2:$B$3");
  const [{ value }] = file.find("xl/webextensions/webextension1.xml", "we:property");
  expect(JSON.parse(value)).toContain("99.75");
});

test("it opens again whole, once the user agrees to give up the present workbook", async () => {
  await drivePane(workbench.pane).fill({ "Confidence levels": "95%" });
  await workbench.addSheet("Later");
  expect(await workbench.open("saved.xlsx", bytes)).toContain("is a whole workbook");
  expect(await workbench.sheets()).toContain("Later");
  await workbench.set("A1", "An edit whose save is still to come");
  await workbench.reload(() => workbench.page.getByText("Replace my workbook").click());

  expect(await contents()).toEqual(saved);
  expect(saved.list).toContain("basel3");
  expect(await drivePane(workbench.pane).field("Confidence levels").inputValue()).toBe("99.75%");
  await workbench.activate(REPORT.name);
  await workbench.page.getByLabel("Quantiles").waitFor();
});

test("its sheets can be added as values instead", async () => {
  await workbench.open("again.xlsx", bytes);
  await workbench.page.getByText("Add its sheets as values").click();
  await workbench.page.getByText("Opened again.xlsx").waitFor();
  expect(await workbench.grid("Q3's figures 2")).toEqual(saved.grids[1]);
});

test("a change by another program is not lost to the workbench's own copy", async () => {
  const changed = openXlsx(bytes).texts[SHEET].replace("<v>0.99</v>", "<v>0.5</v>");
  const edited = Buffer.from(zipSync({ ...unzipSync(bytes), [SHEET]: strToU8(changed) }));
  expect(await workbench.open("edited.xlsx", edited)).toContain("Another program has changed it");
  expect(await workbench.value(`${(await workbench.sheets()).at(-1)}!A2`)).toBe(0.5);
});
