// The quarter's work from two tapes, as an analyst would do it: capital, the cockpit, stress, movement and a new loan.
import { earlierSampleGrid } from "../../reports/samples/sample-quarter";
import { sampleLoans } from "../../reports/samples/sample-portfolio";
import { expectClose } from "../support/close";
import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";
import { openWorkbench } from "./support/workbench";

const JUNE = earlierSampleGrid().cells;
const SEPTEMBER = [JUNE[0], ...sampleLoans().map((loan) => Object.values(loan))];
const SCENARIOS = [
  ["scenario", "change", "value", "column", "segment"],
  ["Recession", "pd times", 2, null, null],
  ["Recession", "lgd times", 1.1, null, null],
  ["=Property", "notches down", 1, "business unit", "Property finance"],
];
const SHEETS = { Scenarios: SCENARIOS, June: JUNE, September: SEPTEMBER };

const HOSTS = {
  async Excel(sheets) {
    const { page, book } = await openExcel({ sheets, width: 320 });
    return { page, pane: drivePane(page), rowsOf: async (name) => book.sheet(name).rows };
  },
  async workbench(sheets) {
    const workbench = await openWorkbench();
    for (const [name, rows] of Object.entries<unknown[][]>(sheets)) {
      await workbench.open(`${name}.csv`, Buffer.from(rows.map((row) => row.join(",")).join("\n")));
    }
    return {
      page: workbench.page,
      pane: drivePane(workbench.pane),
      rowsOf: async (name) => (await workbench.grid(name)).cells,
    };
  },
};

/** A large figure at the head of a report, which stands below its label. */
function headline(rows, label) {
  const top = rows.findIndex((row) => row?.includes(label));
  return rows[top + 1][rows[top].indexOf(label)];
}

/** The figure under a header, in the first row of that name below it. */
function figure(rows, title, name, header) {
  const top = rows.findIndex((row) => row?.[0] === title) + 1;
  return rows.slice(top).find((row) => row?.[0] === name)[rows[top].indexOf(header)];
}

const expectedLoss = ([, ...loans]) => loans.reduce((total, [, exposure, pd, lgd]) => total + exposure * pd * lgd, 0);

test.each(Object.keys(HOSTS))(
  "in %s, base capital is the same number on every sheet of the quarter",
  async (host) => {
    const { page, pane, rowsOf } = await HOSTS[host](SHEETS);
    async function job(name, action, fields) {
      await pane.fill(fields);
      const rows = await rowsOf(await pane.run(action));
      await screenshot(page, `quarter-${name}-${host}`);
      return rows;
    }

    await pane.fill({ "Loan table": "sheet:September" });
    const run = await job("run", "Run model", { "Capital by": "business unit" });
    await pane.tab("Decide");
    const cockpit = await job("cockpit", "Show cockpit", { "Group by": "name:business unit" });

    await pane.fill({ Analysis: "stress" });
    await expect(pane.run("Run stress test")).rejects.toThrow(/Choose a table of scenarios/);
    await pane.unfold("Reverse stress");
    const reverse = { "Amount to reach": "8000000", "Figure to reach it": "el", "Scenario to reverse": "Recession" };
    const stress = await job("stress", "Run stress test", { "Table of scenarios": "sheet:Scenarios", ...reverse });
    await pane.text(/^Recession takes EL to 8,000,000 at/).waitFor();
    await pane.expectAccessible();

    const movement = await job("movement", "Explain the movement", {
      Analysis: "movement",
      "Earlier tape": "sheet:June",
    });
    await pane.expectAccessible();

    await pane.fill({ Analysis: "what-if" });
    await pane.unfold("Limits");
    const terms = { Exposure: "10000000", Rating: "BB", "Maturity in years": "5", "Rate on offer": "5%", Fee: "0.5%" };
    const place = {
      Sector: "name:Energy",
      "Its business unit": "name:Large corporates",
      "Exposure limit": "400000000",
    };
    const loan = await job("loan", "Run what-if", { ...terms, ...place });
    await pane.text(/^Large corporates (stays|goes) over its limit on exposure/).waitFor();
    await pane.expectAccessible();
    const resized = await job("resize", "Run what-if", {
      Change: "resize",
      Segment: "name:Mid-market",
      "New size": "0%",
    });

    const capital = headline(run, "Economic capital");
    expect(capital).toBeGreaterThan(0);
    const sheets = [cockpit, stress, movement, loan, resized];
    expect(sheets.map((rows) => headline(rows, "Economic capital"))).toEqual(sheets.map(() => capital));
    const title = "Capital by business unit";
    const unit = figure(run, title, "Mid-market", "Capital");
    expectClose(figure(stress, title, "Mid-market", "Base"), unit, 1e-12);
    expectClose(figure(movement, title, "Mid-market", "After"), unit, 1e-12);

    expectClose(figure(stress, "Base and scenarios", "Recession", "EL"), 2.2 * expectedLoss(SEPTEMBER), 1e-9);
    expect(figure(stress, "Base and scenarios", "=Property", "Capital")).toBeGreaterThan(capital);
    expectClose(headline(movement, "Change in EL"), expectedLoss(SEPTEMBER) - expectedLoss(JUNE), 1e-9);
    expectClose(figure(loan, "Before and after", "EL", "Change"), 10e6 * 0.012 * 0.45, 1e-9);
    expect(headline(resized, "Capital after")).toBeLessThan(capital);
  },
  240_000,
);

test("with the sample, each job is the Decide tab, its name and its button", async () => {
  const { page, pane, rowsOf } = await HOSTS.Excel({ Sheet1: [] });
  await pane.button("Insert sample portfolio").click();
  await pane.figures("Tally");
  await pane.tab("Decide");
  const capitals = [];
  for (const [analysis, action] of [
    ["stress", "Run stress test"],
    ["movement", "Explain the movement"],
    ["what-if", "Run what-if"],
  ]) {
    await pane.fill({ Analysis: analysis });
    await pane.button(action).scrollIntoViewIfNeeded();
    await screenshot(page, `sample-${analysis}-form`);
    capitals.push(headline(await rowsOf(await pane.run(action)), "Economic capital"));
  }
  expect(capitals).toEqual(Array(3).fill(capitals[0]));

  await pane.fill({ Change: "stress" });
  await expect(pane.run("Run what-if")).rejects.toThrow(/changes nothing/);
  await pane.fill({ Analysis: "stress" });
  const before = await pane.figures("Scenarios");
  await pane.button("Insert scenarios to edit").click();
  await pane.button("Insert scenarios to edit").waitFor({ state: "hidden" });
  await pane.run("Run stress test");
  expect(await pane.figures("Scenarios")).toEqual(before);
}, 240_000);
