import { officeIsDark } from "../../../taskpane/excel/theme";
import { startExcel } from "../../excel-host/in-node";

test("settings reach the document, not only the page's copy of it", async () => {
  const { workbook } = await startExcel();
  expect(await workbook.loadSettings()).toBeUndefined();
  await workbook.saveSettings('{"version":1}');
  Office.context.document.settings.remove("obligor");
  await new Promise((resolve) => Office.context.document.settings.refreshAsync(resolve));
  expect(await workbook.loadSettings()).toBe('{"version":1}');
});

test.each([
  ["#262626", true],
  ["#666666", true],
  ["#E6E6E6", false],
  [undefined, undefined],
])("with the background %s, that Office is dark is %s", async (background, dark) => {
  await startExcel({ background });
  expect(officeIsDark()).toBe(dark);
});

describe("the simulated host is strict:", () => {
  test.each([
    ["an unknown member", (range) => range.unmerge(), /Range.Unmerge is not simulated/],
    ["an array of the wrong shape", (range) => (range.values = [[1]]), /does not fit/],
    ["a formula with a bracket missing", (range) => (range.formulas = [["=SUM(1", 2]]), /would not take/],
  ])("%s is a violation", async (_, act, message) => {
    const { book } = await startExcel();
    const batch = async ({ workbook }) => void act(workbook.worksheets.getActiveWorksheet().getRange("A1:B1"));
    await expect(Excel.run(batch)).rejects.toThrow();
    expect(book.violations.splice(0)).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    ["an API newer than the manifest asks for", (range) => range.getSpillParent(), "ApiNotFound"],
    ["a request over 5 MB", (range) => (range.values = [["x".repeat(5e6), 1]]), "RequestPayloadSizeLimitExceeded"],
  ])("%s fails", async (_, act, code) => {
    await startExcel();
    const batch = async ({ workbook }) => void act(workbook.worksheets.getActiveWorksheet().getRange("A1:B1"));
    await expect(Excel.run(batch)).rejects.toMatchObject({ code });
  });

  test("unguarded text is converted", async () => {
    const { book } = await startExcel();
    await Excel.run(async ({ workbook }) => {
      workbook.worksheets.getActiveWorksheet().getRange("A1:D1").values = [["=A1", "-B", "007", "1-2"]];
    });
    expect(book.active.rows).toEqual([[{ formula: "=A1" }, { formula: "-B" }, 7, expect.any(Number)]]);
  });
});
