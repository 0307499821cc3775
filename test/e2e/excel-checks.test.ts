import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";

test("one click checks this Excel, and gives a list to copy", async () => {
  const { page, book, call } = await openExcel({ sheets: { Mine: [["kept"]] }, width: 320 });
  book.callFunction = call;
  const pane = drivePane(page);
  await pane.button("Check this Excel").click();
  const list = await pane.field("The whole list").inputValue();
  expect(list).toMatch(/Excel 16\.0\.15407\.20000 on PC, en-US\nExcelApi 1\.9, /);
  expect(list.match(/^FAIL.*/gm)).toBeNull();
  // These two hung or failed under office.js until the results were paced and thinned.
  expect(list).toMatch(
    /pass {2}IRB.RW takes 20,000 rows.*\npass {2}Two results of 3 MB.*\nnote {2}A blank cell: arrives as 0/,
  );
  expect([book.sheetNames, book.sheets[0].rows, book.tables]).toEqual([["Mine"], [["kept"]], []]);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await pane.button("Copy").click();
  await pane.text("Copied.").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(list);
  await pane.expectAccessible();
  await screenshot(page, "pane-check-excel");

  book.addSheet("Sums", [[100, 0.01, { formula: "=HETERO.EL(A1:A2,B1:B2,0.45)" }], [200]]);
  await pane.button("Check my formulas").click();
  expect(await pane.text(/is blank in/).innerText()).toBe("'Sums'!C1, HETERO.EL: pd is blank in B2.");
  await screenshot(page, "pane-check-formulas");
});

test("a browser that cannot parse the pane's scripts shows what it needs, not a blank pane", async () => {
  const { page, book } = await openExcel();
  await page.getByRole("tab", { name: "Run" }).waitFor();
  expect(await page.getByText("Safari").count()).toBe(0);
  await page.route(/taskpane(-libraries)?\.js/, (route) => route.fulfill({ body: "class A { newer syntax {} }" }));
  await page.reload();
  await page.getByText("needs Safari 16.4").waitFor();
  expect(book.violations.splice(0)).toEqual(expect.arrayContaining([expect.stringMatching(/^Uncaught/)]));
});
