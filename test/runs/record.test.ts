import { readRecord, runRecord } from "../../reports/run/record";
import { runReport } from "../../reports/run/run-report";
import { readPortfolio } from "../../src/import/read-portfolio";
import { ANSWER_NAMES } from "../../src/runs/input";
import { runJson } from "../../src/runs/json";
import { settingFor } from "../../src/runs/settings/resolve";
import { SETTING_NAMES } from "../../src/runs/settings/table";
import { obligor } from "../support/command-line";
import { gridOf, inputOf, LOAN_ROWS, runOf } from "../support/runs";
import { MODEL_EXAMPLES } from "./examples/model";
import { READING_EXAMPLES } from "./examples/reading";
import { RUN_EXAMPLES } from "./examples/run";
import { YEARS_EXAMPLES } from "./examples/years";

const EXAMPLES = { ...RUN_EXAMPLES, ...MODEL_EXAMPLES, ...YEARS_EXAMPLES, ...READING_EXAMPLES };
const QUICK = { engine: "simulation", scenarios: 500 };

function figuresOf(run) {
  const { el, sd, tail, capital, aboveFirstLoss, contributions, crossCheck, curve } = runJson(run);
  return {
    el,
    sd,
    tail,
    capital,
    aboveFirstLoss,
    contributions,
    crossCheck,
    curve,
    rows: run.result.contributions?.rows,
  };
}

test("every setting has an example below, but for the heading, and the sheet, which the portfolio's name records", () => {
  expect([...Object.keys(EXAMPLES), "asOf", "amountsIn", "sheet"].sort()).toEqual([...SETTING_NAMES].sort());
});

test("the heading stands in the record, and changes neither a figure nor the fingerprint", async () => {
  const heading = { asOf: "Q3 2026", amountsIn: "EUR thousands" };
  const [plain, headed] = [await runOf(inputOf(QUICK)), await runOf(inputOf({ ...QUICK, ...heading }))];
  expect(headed.result).toEqual(plain.result);
  expect(readRecord(gridOf(runReport(headed))).settings).toMatchObject(heading);
});

test.each(Object.keys(EXAMPLES))(
  "%s changes the result, stands in the record, and is repeated from it",
  async (name) => {
    const [beside, value, grid] = EXAMPLES[name];
    const before = inputOf({ ...QUICK, ...beside }, grid);
    const run = await runOf(inputOf({ ...QUICK, ...beside, [name]: value }, grid));
    const earlier = before && (await runOf(before));
    expect(figuresOf(run)).not.toEqual(earlier && figuresOf(earlier));

    const lineIn = (one) =>
      runRecord(one).find(({ label }) => label === settingFor(name, (key) => one.settings[key]).label);
    expect(lineIn(run)).toBeDefined();
    expect(lineIn(run)).not.toEqual(earlier && lineIn(earlier));

    const recorded = readRecord(gridOf(runReport(run)));
    const again = await runOf(inputOf(recorded.settings, grid));
    expect(figuresOf(again)).toEqual(figuresOf(run));
    expect(again.result.fingerprint).toBe(recorded.fingerprint);
  },
);

test("the reader takes no answer that the table of settings lacks", () => {
  const asked = new Set();
  for (const [beside, , grid] of Object.values(READING_EXAMPLES)) {
    const watched = new Proxy(beside, { get: (choices, name) => (asked.add(name), choices[name]) });
    readPortfolio({ top: 0, left: 0, ...grid }, watched);
  }
  expect(asked.size).toBeGreaterThan(8);
  expect([...asked].filter((name) => !ANSWER_NAMES.includes(name)).sort()).toEqual(["needsRho", "ratingScale"]);
});

test("the only flags that are no settings are about files and output", async () => {
  const [own] = /Files and output:\n.*?\n\n/s.exec((await obligor(["run", "--help"])).out);
  expect(own.match(/(?<=^ {2}--)\S+/gm)).toEqual([
    "settings",
    "save-settings",
    "json",
    "check",
    "report",
    "contributions",
    "segments",
    "workers",
  ]);
});

test("a side table is listed whole, with the date", async () => {
  const { cells } = gridOf(
    runReport(await runOf(inputOf({ ...QUICK, countries: { names: ["DE", "BR"], values: [0, 0.125] } }))),
  );
  const line = (label) => cells.find(([first]) => first === label)[1];
  expect(line("BR")).toBe(0.125);
  expect(Math.abs(Date.now() - Date.parse(line("Date")))).toBeLessThan(2 * 86_400_000);
});

test("settings too long for one cell come back whole", async () => {
  const names = ["DE", "BR", ...Array.from({ length: 1500 }, (_, i) => `Land, ${i}`)];
  const countries = { names, values: names.map((_, i) => 1 / (3 + i)) };
  const grid = gridOf(runReport(await runOf(inputOf({ ...QUICK, countries }))));
  expect(Math.max(...grid.cells.map(([, text]) => String(text).length))).toBeLessThan(32_767);
  expect(readRecord(grid).settings.countries).toEqual(countries);
});

test("a sheet that is no report is refused", () => {
  expect(() => readRecord({ cells: LOAN_ROWS })).toThrow(/no report of a run/);
});
