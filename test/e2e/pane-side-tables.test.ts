// A side table shows what was understood of it, and its questions are answered with a button.
import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";

const SHEETS = {
  Loans: [
    ["id", "exposure", "rating", "lgd", "rho", "maturity"],
    ["L1", 1000, "BB", 0.5, 0.2, 3],
    ["L2", 500, "B+", 0.5, 0.2, 3],
  ],
  Scale: [["Master scale"], ["Rating", "PD TTC", "PD PIT"], ["BB", 0.01, 0.02], ["B", 0.04, 0.05]],
  Matrix: [
    ["From", "B", "BB", "D", "NR"],
    ["B", 70, 6, 4, 20],
    ["BB", 8, 81, 1, 10],
  ],
  Spreads: [
    ["Rating", "Spread"],
    ["BB", 250],
    ["B", 400],
  ],
};

test("questions are answered in the pane, are kept, and stand in the report", async () => {
  const { page, book } = await openExcel({ sheets: SHEETS, width: 320, height: 900 });
  const pane = drivePane(page);
  await pane.fill({ "Loan table": "sheet:Loans", "Table of PDs by rating": "sheet:Scale" });
  await pane.button('Take "PD PIT" for the PD').waitFor();
  await screenshot(page, "side-table-question");
  await pane.button('Take "PD PIT" for the PD').click();
  await pane.button("Treat each as the grade that covers it").click();

  await pane.fill({ Engine: "simulation", Scenarios: "2000" });
  await pane.unfold("More settings", "Migration and horizon");
  await pane.fill({ "Transition matrix": "sheet:Matrix" });
  await pane.text(/^2 ratings, from "BB" to "B".*Withdrawn ratings/).waitFor();
  await pane.unfold("How it is read");
  expect(await pane.figures("The table as it is read")).toEqual({ BB: ["90%", "1.111%"], B: ["87.5%", "5%"] });
  await pane.fill({ "Spreads by rating": "sheet:Spreads" });
  await pane.button("In basis points").click();
  await pane.text(/^2 names, from "BB" \(2.5%\)/).scrollIntoViewIfNeeded();
  await screenshot(page, "side-table-preview");
  await pane.expectAccessible();

  await page.reload();
  const { rows } = book.sheet(await pane.run("Run simulation"));
  expect(rows.flat().join("\n")).toMatch(/Spreads by rating: .*basis points, as chosen.*"PD PIT", as chosen/s);
});
