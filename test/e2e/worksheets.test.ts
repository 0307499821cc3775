import { WORKSHEETS } from "../../reports/worksheets/gallery";
import { cellAddress } from "../../src/import/grid";
import { expectClose } from "../support/close";
import { screenshot } from "./support/browser";
import { drivePane } from "./support/pane";
import { openWorkbench } from "./support/workbench";

/** Inserts a worksheet, on these loans or on its own sample, and finds its cells by the label in column A. */
async function openWorksheet(title, loans?) {
  const workbench = await openWorkbench({ viewport: { width: 1600, height: 1100 } });
  const pane = drivePane(workbench.pane);
  if (loans) await pane.fill({ "Loan table": `sheet:${await workbench.addSheet("Loans", loans)}` });
  await pane.tab("Sheets");
  for (const box of await workbench.pane.getByLabel(/^On my portfolio/).all())
    await box.setChecked(loans !== undefined);
  const name = await pane.run(`Insert ${title}`);
  const cells = async () => (await workbench.grid(name)).cells;
  async function rowOf(label) {
    const rows = await cells();
    const index = rows.findIndex(([first]) => String(first) === label);
    if (index < 0) throw new Error(`No row is labelled ${label}.`);
    return { index, row: rows[index] };
  }
  return {
    workbench,
    row: async (label) => (await rowOf(label)).row,
    /** By its label, or as "start of a heading/label below it/column". */
    async figure(path) {
      const [heading, label, column] = path.split("/");
      if (label === undefined) return (await rowOf(path)).row[1];
      const rows = await cells();
      const below = rows.slice(rows.findIndex(([first]) => String(first).startsWith(heading)));
      return below.find(([first]) => first === label)[column];
    },
    set: async (label, value, column = 1) => workbench.set(cellAddress((await rowOf(label)).index, column), value),
    async insertAbove(label, values) {
      const { index } = await rowOf(label);
      await workbench.page.evaluate(
        (at) => void window.workbench.spreadsheet.book.getActiveSheet().insertRowBefore(at),
        index,
      );
      for (const [column, value] of values.entries()) await workbench.set(cellAddress(index, column), value);
    },
    text: async () => (await cells()).flat().join(" "),
    errors: async () =>
      (await cells()).flatMap((row, i) =>
        row.flatMap((cell, j) => (cell?.error ? [`${cellAddress(i, j)} ${cell.error}`] : [])),
      ),
  };
}

// From SciPy, and for loan pricing from Wehrspohn (2002), Tables 8 to 10.
const CHECKS = {
  "regulatory-capital": {
    tolerance: [1e-8],
    figures: {
      "By asset class/Total/2": 672_247_590.54,
      "By asset class/Total/3": 795_945_105,
      "Basel, the EU/Basel/2": 672_247_590.54,
      "From regulatory/Without the maturity adjustment/2": 40_053_676.6,
      "From regulatory/Own correlations/2": 41_039_430.9,
    },
    change: ["Approach where none is given", "standardised"],
    after: { "By asset class/Total/2": 795_945_105, "From regulatory/Regulatory capital/2": 0.08 * 795_945_105 },
  },
  // By powers of the shifted matrices, loan by loan, in a separate program.
  provisions: {
    tolerance: [1e-8],
    figures: {
      Provision: 14_217_531.639,
      "IRB expected loss": 11_793_822.155,
      "By stage/Stage 1/4": 4_501_253.338,
      "By stage/Stage 2/4": 3_692_088.301,
      "By business unit/Total/4": 14_217_531.639,
      "Scenarios/Weighted/2": 14_217_531.639,
    },
    change: ["Asset correlation", 0.24],
    after: { Provision: 14_129_092.666 },
  },
  "loan-pricing": {
    tolerance: [0, 5e-5],
    figures: {
      "Fair rate": 0.0616,
      "Gross margin": 0.0143,
      "Fair spread": 0.0109,
      "Net margin": 0.0034,
      "0.11": 0.0596,
    },
    change: ["Recovery", 0],
    after: { "Fair rate": 0.0698, "Net margin": -0.0048 },
  },
  "model-risk": {
    tolerance: [1e-7],
    figures: { "Normal (Vasicek)": 40_940_697.44, "Student t": 96_163_611.75, Gamma: 33_570_054.85 },
    change: ["PD", 0.01],
    after: { "Normal (Vasicek)": 65_486_369.76 },
  },
  "country-and-contagion": {
    tolerance: [1e-7],
    figures: { "Pool alone": 40_940_697.44, "With country risk": 52_032_934.09 },
    change: ["Rounds", 1],
    after: { "With contagion": 52_105_479.53 },
  },
  "defaulted-book": {
    tolerance: [0.001],
    figures: {
      "Expected loss": 22_263_977,
      "Economic capital": 33_167_525,
      "Economic capital at a fixed LGD": 23_370_453,
    },
    change: ["lgd_sd", 0],
    after: { "Economic capital": 23_370_453 },
  },
  "pd-estimation": {
    tolerance: [1e-8],
    figures: {
      "Mean default rate": 0.0154726229,
      "Volatility of the PD": 0.00792743612,
      "PD in that year": 0.0317861186,
    },
    change: ["Link", "linear"],
    after: { "PD in that year": 0.0314970225 },
  },
  "rating-migration": {
    tolerance: [1e-9],
    figures: {
      "Events in the range": 637,
      "One-year matrix/CCC/8": 0.24352913886,
      "Matrix over/CCC/8": 0.071458136741,
      "Cumulative PD/BBB/10": 0.069861955484,
    },
    change: ["Method", "cohort"],
    after: { "One-year matrix/CCC/8": 0.23622047244, "Cumulative PD/BBB/10": 0.077353786604 },
  },
  "counterparty-exposure": {
    tolerance: [0.015],
    figures: {
      "Direct expected loss": 9900,
      "Indirect expected loss": 108543,
      "Shortfall with indirect risk": 3083573,
    },
    change: ["Confidence level", 0.8],
    after: { "Direct expected loss": 4497 },
  },
  "pd-validation": {
    tolerance: [1e-8],
    figures: {
      "Binomial p-value": 0.026566994962,
      "Grades/Grade 3/8": 1,
      "Grades/Grade 4/8": 0,
      "Grades/Grade 6/8": -1,
      "Hosmer-Lemeshow statistic": 15.308170192,
      "Area under the ROC curve": 0.82796286946,
      "Population stability index": 0.0061590352024,
    },
    change: ["Asset correlation", 0.05],
    after: { "Binomial p-value": 0.31885479757 },
  },
};

describe.each(WORKSHEETS)("$title", ({ id, title }) => {
  test("calculates in the workbench, and again when an input changes", async () => {
    const { tolerance, figures, change, after } = CHECKS[id];
    const sheet = await openWorksheet(title);
    async function expectFigures(expected) {
      expect(await sheet.errors()).toEqual([]);
      for (const [label, value] of Object.entries(expected))
        expectClose(await sheet.figure(label), value, ...tolerance);
    }
    await expectFigures(figures);
    expect(await sheet.workbench.charts.count()).toBe(2);
    await screenshot(sheet.workbench.page, `worksheet-${id}`);
    await sheet.set(...change);
    await expectFigures(after);
  });
});

describe("regulatory capital on the user's own table", () => {
  // Risk weights at a PD of 1%, an LGD of 45% and 2.5 years, from Basel II, Annex 5.
  const [CORPORATE, MORTGAGE, SME] = [0.9232, 0.564, 0.724];

  test("weights each row or says why not, and follows the regime and the edits", async () => {
    const sheet = await openWorksheet("Regulatory capital", [
      ["id", "exposure", "pd", "lgd", "asset class", "maturity", "sales", "LTV", "business unit"],
      ["=A1", 1e6, 0.01, 0.45, "Corporates", 2.5, 5e6, null, "North"],
      ["007", 2e6, 0.01, 0.45, "Residential mortgages", 20, null, 0.7, "South"],
      ["1-2", 4e6, 0.01, 0.45, null, null, null, null, "North"],
      ["Ship", 1e6, 0.0001, 0.45, "Shipping", 2.5, null, null, "South"],
      ["State", 1e6, 0, 0.45, "Sovereigns", 2.5, null, null, "South"],
      ["Failed", 5e5, 1, 0.45, "corporate", 2.5, null, null, "South"],
    ]);
    const headers = await sheet.row("Id");
    const [weight, pd, elBest, notes] = ["Risk weight", "PD", "Best estimate of EL", "Notes"].map((header) =>
      headers.indexOf(header),
    );
    expect(await sheet.errors()).toEqual([]);
    for (const [id, expected] of Object.entries({
      "=A1": SME,
      "007": MORTGAGE,
      "1-2": CORPORATE,
      State: 0,
      Failed: 0,
    })) {
      expectClose((await sheet.row(id))[weight], expected, 0, 1e-4);
    }
    expect((await sheet.row("Ship"))[notes]).toMatch(/"Shipping"/);
    expectClose((await sheet.row("North"))[2], 1e6 * SME + 4e6 * CORPORATE, 1e-4);
    expect(await sheet.text()).toMatch(/lack an RWA: 1\. .*unconfirmed rule.*whole bank/);
    expect(await sheet.text()).not.toMatch(/out of date/);
    await screenshot(sheet.workbench.page, "worksheet-own-table");

    await sheet.set("Failed", 0.35, elBest);
    await sheet.set("Regime", "uk");
    expectClose((await sheet.row("Failed"))[weight], 12.5 * 0.1, 1e-12);
    expect(await sheet.row("State")).toContain("standardised (IRB barred)");

    await sheet.insertAbove("1-2", ["New", "mortgage", 3e6, 0.01, 0.45]);
    expectClose((await sheet.row("Residential mortgages"))[2], 5e6 * MORTGAGE, 2e-4);
    await sheet.set("007", "", pd);
    expect((await sheet.row("007"))[notes]).toMatch(/PD is blank/);
    expect(await sheet.text()).toMatch(/lack an RWA: 3\. .*out of date/);
  });

  test("a table of one loan calculates too", async () => {
    const sheet = await openWorksheet("Regulatory capital", [
      ["id", "exposure", "pd", "lgd"],
      ["Only", 1e6, 0.01, 0.45],
    ]);
    expect(await sheet.errors()).toEqual([]);
    expectClose(await sheet.figure("By asset class/Total/2"), 1e6 * CORPORATE, 1e-4);
  });
});

test("the counterparty sheet lists its buckets, and warns of a name that it lacks", async () => {
  const sheet = await openWorksheet("Counterparty exposure");
  expect(await sheet.figure("FRAs, up to 1")).toBe(50_000_000);
  expect(await sheet.text()).not.toMatch(/is missing/);
  await sheet.set("Birch Air", "Another", 0);
  expect((await sheet.text()).match(/\w+ is missing/g)).toEqual(["share is missing"]);
  await sheet.set("Dune Fund", "A third", 0);
  expect(await sheet.text()).toMatch(/counterparty is missing/);
  await sheet.workbench.page.evaluate(
    () => void window.workbench.spreadsheet.book.getActiveSheet().scrollToCell(42, 0),
  );
  await screenshot(sheet.workbench.page, "worksheet-counterparty-trades");
});
