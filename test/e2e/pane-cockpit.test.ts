import { expectClose } from "../support/close";
import { screenshot } from "./support/browser";
import { openExcel } from "./support/excel";
import { drivePane } from "./support/pane";
import { openWorkbench } from "./support/workbench";

const HOSTS = {
  async Excel(options = {}) {
    const { page, book } = await openExcel({ sheets: { Sheet1: [] }, width: 320, ...options });
    const sheet = async (name) => ({ rows: book.sheet(name).rows, charts: book.sheet(name).charts.length });
    return { page, book, pane: drivePane(page), sheet };
  },
  async workbench() {
    const workbench = await openWorkbench();
    async function sheet(name) {
      await workbench.charts.first().waitFor();
      return { rows: (await workbench.grid(name)).cells, charts: await workbench.charts.count() };
    }
    return { page: workbench.page, pane: drivePane(workbench.pane), sheet };
  },
};

/** The figure under a header, in the first row of that name below it. */
function figure(rows, name, header) {
  const top = rows.findIndex((row) => row?.includes(header) && row.filter(Boolean).length > 2);
  return rows.slice(top).find((row) => row?.[0] === name)[rows[top].indexOf(header)];
}

const line = (rows, start) => rows.find((row) => String(row?.[0]).startsWith(start));

async function openExample(host, options?) {
  const opened = await HOSTS[host](options);
  await opened.pane.fill({ Engine: "simulation", Scenarios: "16384" });
  await opened.pane.tab("Decide");
  await opened.pane.run("Insert the worked example");
  return opened;
}

describe.each(Object.keys(HOSTS))("in %s", (host) => {
  test("two clicks give the paper's reading of its example", async () => {
    const { page, pane, sheet } = await openExample(host);
    await screenshot(page, `decide-form-${host}`);
    const { rows, charts } = await sheet(await pane.run("Show cockpit"));
    const shown = await pane.figures("Segments");
    expect([shown["Segment 1"], shown["Segment 8"]]).toEqual([
      ["16.44%", "0.60%", "58.2%"],
      ["13.01%", "35.62%", "2.0%"],
    ]);
    await pane.text(/^Over the limit on exposure: Segment 1 .*Segment 5/).waitFor();
    expectClose(figure(rows, "Segment 8", "Risk share"), 0.3562, 0, 5e-5);
    expect([7, 8, 9, 10].map((k) => figure(rows, `Segment ${k}`, "Zone"))).toEqual([
      "above target",
      "above stop-loss",
      "above destruction",
      "below destruction",
    ]);
    expect(charts).toBe(6);
    await pane.expectAccessible();
    await screenshot(page, `decide-cockpit-${host}`);
  });

  test("the optimiser names the best return within reach, and then lowers ES", async () => {
    const { page, pane, sheet } = await openExample(host);
    await pane.fill({ Analysis: "optimiser", "Minimum return": "5%" });
    await expect(pane.run("Optimise")).rejects.toThrow(
      /5% cannot be met. The best return within the bounds is [\d.]+%/,
    );
    await pane.fill({ "Minimum return": "" });
    const { rows, charts } = await sheet(await pane.run("Optimise"));
    await pane.text(/^On fresh scenarios ES 99% falls by/).waitFor();
    expect(figure(rows, "ES 99%", "95% high")).toBeLessThan(0);
    expect((await pane.figures("Exposures"))["Segment 1"]).toEqual(["24.00", "20.00"]);
    expect(figure(rows, "Point 9", "Return")).toBeGreaterThan(figure(rows, "Present", "Return"));
    expect(charts).toBe(4);
    await pane.expectAccessible();
    await screenshot(page, `decide-optimiser-${host}`);
  });
});

const BOOK = [
  ["id", "ead", "pd", "lgd", "rho", "sector", "desk"],
  ...Array.from({ length: 120 }, (_, i) => [
    `L${i}`,
    1000 * (1 + (i % 4)),
    0.01 * (1 + (i % 3)),
    0.5,
    0.2,
    "ABC"[i % 3],
    i % 2 ? "=North" : "007",
  ]),
];

/** The headline figure under its label. */
function headline(rows, label) {
  const top = rows.findIndex((row) => row?.includes(label));
  return rows[top + 1][rows[top].indexOf(label)];
}

test("the cockpit and the optimiser have the run's capital to the digit, before a run and after a change", async () => {
  const limits = [
    ["desk", "limit"],
    ["=North", 150_000],
  ];
  const { page, book, pane } = await HOSTS.Excel({ sheets: { Loans: BOOK, Limits: limits }, background: "#262626" });
  const capitalOf = async (action) => headline(book.sheet(await pane.run(action)).rows, "Economic capital");
  await pane.fill({ "Loan table": "sheet:Loans", Engine: "simulation" });
  await pane.fill({ Scenarios: "4096", "Confidence levels": "99%, 99.5%" });
  await pane.tab("Decide");
  await pane.unfold("Limits");
  await pane.fill({ "Group by": "name:desk", "Exposure limits by segment": "sheet:Limits" });
  const first = await capitalOf("Show cockpit");
  const { rows } = book.sheet("Loans cockpit");
  expect(line(rows, "Over the limit")[0]).toBe("Over the limit on exposure: =North (180,000 against 150,000).");
  expect(figure(rows, "007", "Risk share")).toBeGreaterThan(0.3);
  await pane.expectAccessible();
  await screenshot(page, "decide-dark");
  await pane.tab("Run");
  expect(await capitalOf("Run simulation")).toBe(first);

  book.sheet("Loans").set("C2", 0.5);
  await pane.tab("Decide");
  const changed = await capitalOf("Show cockpit");
  expect(changed).not.toBe(first);
  await pane.fill({ Analysis: "optimiser" });
  expect(await capitalOf("Optimise")).toBe(changed);
});

test("the example leaves the limits of the user's own book alone, and both outlast a reload", async () => {
  const { page, pane } = await HOSTS.Excel({ sheets: { Loans: BOOK } });
  await pane.tab("Decide");
  await pane.unfold("Limits");
  await pane.fill({ "Exposure limit": "90000" });
  await pane.run("Insert the worked example");
  await pane.run("Show cockpit");
  await page.reload();
  await pane.tab("Decide");
  await pane.fill({ "Loan table": "sheet:Loans" });
  await pane.unfold("Limits");
  expect(await pane.field("Exposure limit").inputValue()).toBe("90000");
});

test("Cancel stops the optimiser and writes nothing", async () => {
  const { book, pane } = await HOSTS.Excel({ sheets: { Loans: BOOK } });
  await pane.fill({ Engine: "simulation", Scenarios: "30000" });
  await pane.tab("Decide");
  await pane.fill({ Analysis: "optimiser", "Group by": "none" });
  await pane.button("Optimise").click();
  await pane.text(/^Optimising/).waitFor();
  await pane.button("Cancel").click();
  await pane.text(/^Cancelled/).waitFor();
  expect(book.sheetNames).toEqual(["Loans"]);
});

test("the optimiser runs from the keyboard, in a host that has no workers", async () => {
  const { page, book, pane } = await openExample("Excel", { workers: false });
  await pane.field("Analysis").focus();
  await page.keyboard.press("End");
  // Past the four fields, the minimum return and three folds.
  for (let stop = 0; stop < 9; stop++) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await pane.text(/^Written to the sheet ".* optimised"/).waitFor();
  expect(book.sheet(book.sheetNames.at(-1)).charts).toHaveLength(4);
});
