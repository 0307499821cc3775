import { call } from "../../functions/call";
import { contentsOf, isFormula } from "../../reports/report";
import { sampleBook, tapeColumns } from "../../reports/worksheets/regulatory-book";
import { regulatoryCapital } from "../../reports/worksheets/regulatory-capital";
import { capitalReport } from "../../reports/worksheets/regulatory-report";
import { bookCapital } from "../../src/analysis/capital/capital";
import { tapeOf } from "../../src/analysis/capital/tape";
import { readForRun, runInput } from "../../src/runs/input";
import { economicCapital } from "../../src/runs/run";
import { resolveSettings } from "../../src/runs/settings/resolve";
import { jobContext } from "../../workers/context";
import { asGrid, expectClose } from "../support/close";
import { inputOf, LOAN_ROWS, runOf } from "../support/runs";

function bookOf(cells, given = {}) {
  const { reading, settings } = readForRun({ top: 0, left: 0, cells }, resolveSettings(given), { needsRho: false });
  return runInput({ name: "Loans", portfolio: reading.portfolio, reading }, settings);
}
const capitalOf = (book, request = {}) => bookCapital(book, { year: 2027, ...request }, jobContext());
const textOf = ({ blocks }) =>
  blocks
    .flatMap(({ cells }) => cells.flat())
    .filter((cell) => !isFormula(cell))
    .join(" ");
const loans = (count) => [
  ["id", "exposure", "pd", "lgd"],
  ...Array.from({ length: count }, (_, i) => [`L${i}`, 1000, 0.01, 0.45]),
];

const TAPE = [
  [
    "Loan",
    "Drawn",
    "Undrawn amount",
    "PD (%)",
    "LGD",
    "Asset class",
    "LTV",
    "Collateral",
    "Borrower",
    "Business unit",
    "Stage",
  ],
  ["a", 600_000, null, 1, 0.45, "Other retail", null, "Unsecured", "Ann", "North", 1],
  ["b", "-", 500_000, 1, 0.45, "Other retail", null, null, "Ann", "South", 1],
  ["c", 70_000, 0, 1, 0.45, "Residential mortgages", 70, "Residential", "Bob", "North", 2],
  ["d", 1000, null, 0, 0, "Sovereigns", null, null, "Cy", "North", 1],
  ["e", 2000, null, 2.5, 0.45, "Shipping", 120, null, "Di", "South", 1],
  ["f", 0, 0, 2.5, 0.45, "Corporates", null, null, "Ed", "South", 1],
];

describe("a tape", () => {
  test("keeps a line with nothing drawn, which a run leaves out", async () => {
    const book = bookOf(TAPE, { units: { pd: "percent" } });
    const { rows, total, warnings } = await capitalOf(book, { bridge: false });
    expect(book.portfolio.id).toEqual(["a", "c", "d", "e"]);
    expect(rows.map((row) => row.standardisedRwa)).toEqual([600_000, 200_000, 21_000, 1000, undefined]);
    expect(total).toMatchObject({ exposure: 873_000, incomplete: 1 });
    expect(warnings.join()).toMatch(/lack an RWA: 1/);
  });

  test.each(["basel3", "eu", "uk"])("gives the same figures through the sheet's columns under %s", async (regime) => {
    for (const book of [bookOf(TAPE), sampleBook()]) {
      const { rows, years } = await capitalOf(book, { regime, bridge: false });
      const { columns } = tapeColumns(tapeOf(book), "0");
      // As desktop Excel sends them.
      const table = [
        columns.map(({ header }) => header),
        ...rows.map((_, i) => columns.map(({ values }) => values[i] ?? 0)),
      ];
      const spilt = asGrid(await call("CAPITAL.LOANS", table, regime, 2027)).slice(1);
      expect(spilt.map((row) => row.slice(5, 7))).toEqual(
        rows.map((row) => [row.rwa ?? "none", row.standardisedRwa ?? "none"]),
      );
      const byYear = asGrid(await call("CAPITAL.TOTALS", table, "year", regime)).slice(1);
      expect(byYear.map((row) => row[5])).toEqual(years.map((year) => year.flooredRwa));
    }
  });

  test("warns of own conversion factors and of defaults that its PDs do not show", async () => {
    const cells = [
      ["id", "exposure", "undrawn", "CCF", "pd", "lgd", "Default flag", "Stage", "S&P rating", "Basel class"],
      ["a", 100, 100, "75%", 0.01, 0.3, 1, 3, "SD", "Retail SME"],
      ["b", 100, null, null, 1, 0.3, 1, 3, "D", "Corporates"],
      ["c", 100, null, null, 0.01, 0.3, 0, 1, "BB", "Corporates"],
    ];
    const { warnings, rows } = await capitalOf(bookOf(cells), { bridge: false });
    expect(warnings.join()).toMatch(/"CCF" is not used.*flag" shows a default in 1 row.*"Stage" shows.*rating" shows/);
    expect(rows[0].assetClass).toBe("retail");
  });

  test("is added up by any of its columns", async () => {
    const book = bookOf(TAPE, { contributions: true, groupBy: ["business unit", "Borrower"] });
    const { segments } = await capitalOf(book, { bridge: false });
    expect(segments[0].totals).toMatchObject([
      { name: "North", exposure: 671_000 },
      { name: "South", exposure: 202_000 },
    ]);
    expect(segments[1].totals[0]).toMatchObject({ name: "Ann", exposure: 800_000 });
    expect(tapeColumns(tapeOf(book), "0").groupings).toEqual(
      expect.arrayContaining(["Business unit", "Client", "Stage"]),
    );
  });

  test.each([
    ["EAD", 50, /not added, as "EAD"/],
    ["Balance", "about 50", /"Undrawn" is not used/],
  ])("with %s and an undrawn amount of %p warns that it is not counted", async (header, undrawn, warning) => {
    const result = await capitalOf(
      bookOf([
        [header, "PD", "LGD", "Undrawn"],
        [100, 0.01, 0.45, undrawn],
      ]),
      { bridge: false },
    );
    expect(result.total.exposure).toBe(100);
    expect(result.warnings.join()).toMatch(warning);
  });
});

describe("the bridge", () => {
  test.each([
    { contributions: true },
    { capital: "var", confidence: [0.9997], sectorCorrelation: 0.2 },
    { family: "t", parameters: [5] },
    { engine: "creditrisk-plus" },
  ])("adds up, and ends at the run's own capital under %j", async (given) => {
    const input = inputOf(given, { cells: LOAN_ROWS });
    const { bridge, total } = await capitalOf(input, { regime: "eu" });
    const own = economicCapital((await runOf(input)).result, input.settings.capital).value;
    expect([bridge[0].capital, bridge.at(-1).capital]).toEqual([0.08 * total.rwa, own]);
    expectClose(
      bridge.reduce((level, { change }) => level + change, bridge[0].capital),
      own,
      1e-12,
    );
  });

  test("gives each cause its own step", async () => {
    const cells = loans(200).map((row, i) => [
      ...row,
      ...(i === 0 ? ["undrawn", "rho", "sector"] : [500, 0.3, "XY"[i % 2]]),
    ]);
    const levelsAt = async (sectorCorrelation) => {
      const { bridge } = await capitalOf(bookOf(cells, { sectorCorrelation, capital: "var" }));
      return Object.fromEntries(bridge.map(({ step, capital }) => [step, capital / 200_000]));
    };
    const [together, apart] = [await levelsAt(1), await levelsAt(0)];
    // Basel II, Annex 5, without its maturity adjustment of 1.25981; then Vasicek's quantile at a rho of 30%.
    expectClose(together.regulatory, 0.08 * 0.9232 * 1.2, 1e-4);
    expectClose(together.undrawn, 0.08 * 0.9232, 1e-4);
    expectClose(together.maturity, (0.08 * 0.9232) / 1.25981, 1e-4);
    expectClose(together.floors, together.maturity, 1e-9);
    expectClose(together.correlations, 0.45 * (0.22438 - 0.01), 1e-4);
    expectClose(together.sectors, together.correlations, 1e-3);
    expect(apart.sectors).toBeLessThan(0.7 * together.sectors);
    expect(together.names).toBeGreaterThan(together.sectors);
    expect([together.model, together.measure]).toEqual([together.names, together.names]);
  });
});

describe("the sheets", () => {
  const sheetOf = (cells, given = {}) => regulatoryCapital(bookOf(cells, given), jobContext());
  const formulas = ({ blocks }) => blocks.flatMap(({ cells }) => cells.flat()).filter(isFormula);

  test("the worksheet has no more formulas for a long book, and warns of Excel on the web", async () => {
    const [short, long] = [await sheetOf(loans(10)), await sheetOf(loans(2001))];
    expect(formulas(long)).toHaveLength(formulas(short).length);
    expect([short, long].map((report) => /Excel on the web/.test(textOf(report)))).toEqual([false, true]);
    expect(long.name).toBe("Loans RWA");
  });

  test("a book past its limit is sent to the command line", async () => {
    await expect(sheetOf(loans(20_001))).rejects.toThrow(/20,001 rows.*takes 20,000.*obligor capital/);
  });

  test("a run that fails costs the bridge alone", async () => {
    const cells = loans(3).map((row, i) => [...row, i === 0 ? "rho" : 1]);
    expect(textOf(await sheetOf(cells, { engine: "exact" }))).toMatch(/no bridge.*rho above/);
  });

  test("the report has numbers alone, and charts its years and its bridge", async () => {
    const result = await capitalOf(bookOf(TAPE));
    const report = capitalReport(result);
    expect(formulas(report)).toEqual([]);
    expect(contentsOf(report, report.charts[0].series[0].y).at(-1)).toBe(0.725 * 822_000);
    expect(contentsOf(report, report.charts[1].series[1].y).at(-1)).toBe(result.bridge.at(-1).capital);
  });
});
