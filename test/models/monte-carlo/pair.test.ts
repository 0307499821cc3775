import { tailOf } from "../../../src/models/monte-carlo/estimators/loss-statistics";
import { segmentScenarios } from "../../../src/models/monte-carlo/simulate-segments";
import { simulateTogether } from "../../../src/models/monte-carlo/simulate-together";
import { jobContext } from "../../../workers/context";
import { expectClose } from "../../support/close";
import { book, expectNear, lookup, mixedRows, run, settingsWith } from "./books";
import { lawOf, sectorModel } from "./exact";

const ROWS = mixedRows(120, 9);

/** A row that is added has no exposure before. */
async function pair(before, after, settings, changedModel = {}) {
  const all = settingsWith(settings);
  const cases = [
    { portfolio: book(after.map((row, i) => before[i] ?? { ...row, exposure: 0 })), model: all.model },
    { portfolio: book(after), model: { ...all.model, ...changedModel } },
  ];
  return (await simulateTogether(cases, all, jobContext())).changeBetween(0, 1);
}

test.each([
  ["a loan added", [...ROWS, { exposure: 9, pd: 0.02, rho: 0.3, sector: "A" }], 0.5],
  ["a loan in a new sector", [...ROWS, { exposure: 9, pd: 0.1, rho: 0.3, sector: "D" }], 0.5],
  ["a segment sold", ROWS.map((row) => (row.sector === "B" ? { ...row, exposure: 0 } : row)), 0.5],
  ["PDs stressed", ROWS.map((row) => ({ ...row, pd: 1.3 * row.pd })), 0.5],
  ["rho stressed", ROWS.map((row) => ({ ...row, pd: 1.1 * row.pd, rho: row.rho + 0.1 })), 0.5],
  ["sectors drawn together", ROWS.map((row) => ({ ...row, pd: 1.1 * row.pd })), 0.8],
])("the change from %s has the exact value within its interval", async (_, changed, sectorCorrelation) => {
  const [before, after] = [lawOf(sectorModel(ROWS, 0.5)), lawOf(sectorModel(changed, sectorCorrelation))];
  const { el, tail } = await pair(ROWS, changed, {}, { sectorCorrelation });
  expectClose(el.change.value, after.mean - before.mean, 1e-6, 1e-7);
  expectNear(tail[1].es.after, after.shortfall(0.999));
  expectNear(tail[1].es.change, after.shortfall(0.999) - before.shortfall(0.999), 0.6);
});

test("every part of the model draws the same numbers for both books", async () => {
  const rows = ROWS.map((row, i) => ({
    ...row,
    lgd: 0.5,
    lgdSd: 0.2,
    loans: i < 100 ? 1 : 50,
    country: i % 2 ? "X" : "",
    passThrough: 0.5,
  }));
  const model = {
    lgdFactor: { sd: 0.1 },
    countries: { pd: lookup({ X: 0.01 }) },
    contagion: { links: [{ from: "L1", to: "L2", probability: 0.5 }] },
    horizon: { years: 2, book: "run-off" },
  };
  const doubled = rows.map((row) => ({ ...row, exposure: 2 * row.exposure }));
  const { el, tail } = await pair(rows, doubled, { model, scenarios: 2000 });
  for (const { before, change } of [el, tail[0].var, tail[1].es]) expectClose(change.value, before.value, 1e-12);
});

test("a book against itself changes by exactly nothing", async () => {
  const { tail } = await pair(ROWS, ROWS, { scenarios: 1000 });
  expect([tail[1].var.change, tail[1].es.change]).toEqual([0, 0].map(() => ({ value: 0, low: 0, high: 0 })));
});

test("the segments' losses add up to the scenarios of the run", async () => {
  const portfolio = book(ROWS);
  const { names, weights, losses } = await segmentScenarios(portfolio, settingsWith(), portfolio.sector, jobContext());
  const totals = weights.map((_, s) => losses[3 * s] + losses[3 * s + 1] + losses[3 * s + 2]);
  expect(names).toEqual(["A", "B", "C"]);
  expectClose(tailOf(totals, weights, 0.999).es, (await run(ROWS)).tail[1].es.value, 1e-10);
});
