import { LossStatistics } from "../../../src/models/monte-carlo/estimators/loss-statistics";
import { prepare } from "../../../src/models/monte-carlo/prepare";
import { momentWarnings, tailWarnings } from "../../../src/models/monte-carlo/warnings";
import { independentSample } from "../../../src/statistics/sample";
import { expectClose } from "../../support/close";
import { awkwardBook, missesOf } from "./awkward-books";
import { book, mixedRows, run, settingsWith, times } from "./books";
import { lawOf, sectorModel } from "./exact";

/** AWKWARD_BOOKS=300 tries more. */
const BOOKS = Number(process.env.AWKWARD_BOOKS ?? 8);
const DOUBTS = /^(Too few|A few|No scenario|The simulated|Each of)/;

test("on awkward books every miss beyond chance comes with a warning, and most runs need none", async () => {
  const silent = [];
  let warned = 0;
  for (let seed = 1; seed <= BOOKS; seed++) {
    const { rows, model, law } = awkwardBook(seed);
    const result = await run(rows, { model, seed, confidence: [0.99, 0.9997], scenarios: 10_000 });
    if (result.warnings.some((warning) => DOUBTS.test(warning))) warned++;
    else silent.push(...missesOf(result, law).map((miss) => `Book ${seed}: ${miss}`));
  }
  expect(silent).toEqual([]);
  expect(warned).toBeLessThanOrEqual(BOOKS / 2);
}, 3_600_000);

test("the formula for the variance agrees with a convolution", () => {
  const rows = mixedRows(30, 3);
  const [{ variance }] = prepare([{ portfolio: book(rows), model: settingsWith().model }], "plain", []).moments;
  for (const bound of [variance.low, variance.high]) expectClose(bound, lawOf(sectorModel(rows, 0.5)).sd ** 2, 1e-4);
});

describe("a warning comes", () => {
  const statisticsOf = (losses) => new LossStatistics(independentSample(Float64Array.from(losses)));
  const coin = statisticsOf(times(10_000, (i) => 2 * (i % 2)));

  test("when EL or SD is out of line with its formula", () => {
    expect(momentWarnings(coin, { mean: 1.02, variance: { low: 0.9, high: 1.1 } })).toEqual([]);
    expect(momentWarnings(coin, { mean: 1.1 })).toEqual([expect.stringMatching(/simulated EL is 1, .* gives 1.1/)]);
    expect(momentWarnings(coin, { variance: { low: 4, high: 9 } })).toEqual([expect.stringMatching(/SD .* gives 2,/)]);
  });

  test("when one scenario carries ES", () => {
    const statistics = statisticsOf(times(10_000, (i) => (i === 0 ? 1e7 : i)));
    expect(tailWarnings(statistics, settingsWith({ confidence: [0.99] }), 1e8)).toEqual([
      expect.stringMatching(/^A few scenarios carry ES at 99%/),
    ]);
  });

  test("when contributions rest on few defaults", async () => {
    const model = { horizon: { years: 1, book: "run-off" } };
    const contributions = { confidence: 0.999, groupBy: [] };
    const { warnings } = await run(times(500, { pd: 0.0005 }), { model, scenarios: 2000, contributions });
    expect(warnings).toContainEqual(expect.stringMatching(/^Few scenarios in the tail have a loss on/));
  });
});
