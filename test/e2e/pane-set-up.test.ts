// Nothing that the user has set up is lost, and no result passes for current when it is not.
import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";

const tape = (exposure, loans = 12) => [
  ["id", "exposure", "rating", "lgd", "rho", "branch"],
  ...Array.from({ length: loans }, (_, i) => [`L${i}`, exposure, "AB"[i % 2], 0.5, 0.2, i < 8 ? "North" : "South"]),
];
const SCALE = [
  ["Rating", "PD"],
  ["A", 0.01],
  ["B", 0.03],
];

async function setUp(sheets = {}, loans = 12) {
  const excel = await openExcel({ sheets: { Q3: tape(100, loans), Scale: SCALE, ...sheets }, width: 320, height: 600 });
  const pane = drivePane(excel.page);
  await pane.fill({ "Loan table": "sheet:Q3", "Table of PDs by rating": "sheet:Scale" });
  await pane.fill({ Engine: "simulation", Scenarios: "2000" });
  return { ...excel, pane };
}

const RUN = "Run simulation";
const outOfDate = (pane) => pane.text(/^These results are out of date/);
const isCurrent = (page) => page.getByRole("heading", { name: "Results", exact: true }).waitFor();

test("renamed sheets keep their master scale and limits, and the next tape takes them over", async () => {
  const { page, book, pane } = await setUp({ Q4: tape(110) });
  await pane.tab("Decide");
  await pane.unfold("Limits");
  await pane.fill({ "Group by": "name:branch", "Exposure limit": "500" });
  const breaches = () => pane.run("Show cockpit").then(() => pane.text(/^Over the limit/).innerText());
  const before = await breaches();
  expect(before).toMatch(/North.*800.* against 500/);

  book.renameSheet("Q3", "Third quarter");
  book.renameSheet("Scale", "Master scale");
  expect(await breaches()).toEqual(before);
  await pane.text("Of Third quarter (sheet).").waitFor();
  await isCurrent(page);
  await page.reload();
  await pane.tab("Decide");
  expect(await breaches()).toEqual(before);

  const offered = await pane.field("Loan table").locator("option").allInnerTexts();
  expect(offered.filter((name) => /\(sheet\)/.test(name))).toEqual(
    ["Third quarter", "Master scale", "Q4"].map((name) => `${name} (sheet)`),
  );

  await pane.fill({ "Loan table": "sheet:Q4" });
  await pane.text("Third quarter (sheet) has the same headers").waitFor();
  await pane.expectAccessible();
  await screenshot(page, "pane-take-over");
  await pane.button("Take over the set-up").click();
  expect(await outOfDate(pane).innerText()).toMatch(/Another portfolio/);
  expect(await breaches()).toMatch(/North.*880.* against 500/);
});

test("results are out of date while their settings, cells or side tables differ", async () => {
  const { page, book, pane } = await setUp();
  await pane.run(RUN);
  await pane.text("Of Q3 (sheet).").waitFor();
  const changes = [
    [/settings have changed/, (changed) => pane.fill({ Scenarios: changed ? "3000" : "2000" })],
    [/Q3 \(sheet\) has changed/, (changed) => book.edit("Q3", "B2", changed ? 101 : 100)],
    [/Scale \(sheet\) has changed/, (changed) => book.edit("Scale", "B2", changed ? 0.02 : 0.01)],
  ];
  for (const [cause, change] of changes) {
    await isCurrent(page);
    await change(true);
    expect(await outOfDate(pane).innerText()).toMatch(cause);
    await screenshot(page, "pane-out-of-date");
    await change(false);
  }

  await pane.tab("Decide");
  await pane.unfold("Limits");
  await pane.fill({ "Exposure limit": "500" });
  await pane.tab("Run");
  await isCurrent(page);
  book.deleteSheet("Scale");
  expect(await outOfDate(pane).innerText()).toMatch(/Scale \(sheet\) has been deleted/);
});

test("a large tape is not read again after an edit, and a run on it can be cancelled or lost", async () => {
  const { page, book, pane } = await setUp({}, 9000);
  await pane.run(RUN);
  book.sheet("Q3").rows.length = 1; // a reading would now find no loans
  book.edit("Scale", "D9", null);
  await page.waitForTimeout(1000);
  await isCurrent(page);
  book.sheet("Q3").rows.push(...tape(100, 9000).slice(1));
  book.edit("Q3", "B2", 101);
  await outOfDate(pane).waitFor();

  await pane.fill({ Scenarios: "5,000,000" });
  await pane.button(RUN).click();
  await pane.button("Cancel").press("Enter");
  await pane.text(/^Cancelled/).waitFor();
  expect(await page.locator(":focus").innerText()).toBe(RUN);

  await pane.button(RUN).click();
  await pane.text(/^Drawing scenarios/).waitFor();
  await page.reload();
  await pane.text(/"Run simulation" was under way when the page was reloaded/).waitFor();
  await page.reload();
  await pane.button(RUN).waitFor();
  expect(await page.getByText("was under way").count()).toBe(0);
});

test("a grouping does not reach a table that lacks it, and a question that stops a run comes into view", async () => {
  const plain = [
    ["id", "exposure", "pd", "rho"],
    ["A", 100, 0.01, 0.2],
  ];
  const { page, book, pane } = await setUp({ Plain: plain });
  await pane.fill({ "Capital by": { label: "branch" } });
  await pane.tab("Decide");
  await pane.fill({ "Group by": "name:branch", "Loan table": "sheet:Plain" });
  await pane.tab("Run");
  await pane.unfold("More settings");
  await expect(pane.run(RUN)).rejects.toThrow(/cannot be used yet/);
  await page.locator("[aria-label='To settle']:focus").waitFor();
  const { y, height } = await pane.field("LGD for every row").boundingBox();
  expect([y > 0, y + height < 600]).toEqual([true, true]);

  await pane.fill({ "LGD for every row": "40%" });
  await page.keyboard.press("Enter");
  await pane.text("LGD for all rows").waitFor();
  expect(book.sheet(await pane.run(RUN)).rowWith("Rows used")[1]).toBe(1);
  await pane.tab("Decide");
  expect(book.sheet(await pane.run("Show cockpit")).rowWith("Group by")[1]).not.toBe("branch");
});
