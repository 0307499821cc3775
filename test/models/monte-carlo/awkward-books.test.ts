import { LossStatistics } from "../../../src/models/monte-carlo/estimators/loss-statistics";
import { prepare } from "../../../src/models/monte-carlo/prepare";
import { momentWarnings, tailWarnings } from "../../../src/models/monte-carlo/warnings";
import { independentSample } from "../../../src/statistics/sample";
import { expectClose } from "../../support/close";
import { designOf, inputsOf } from "./awkward-books";
import { contributionMisses, figureMisses, truthOf } from "./awkward-misses";
import { book, mixedRows, run, settingsWith, times } from "./books";
import { lawOf, sectorModel } from "./exact";

const { AWKWARD_BOOKS, AWKWARD_SCENARIOS = 10_000 } = process.env;
/** Between them these have every part of the model. AWKWARD_BOOKS=300 tries the first 300 instead. */
const SEEDS = AWKWARD_BOOKS ? times(Number(AWKWARD_BOOKS), (i) => i + 1) : [1, 3, 11, 13, 15, 24, 113, 242];
const DOUBTS = {
  figures: /^(Too few|A few|No scenario|The simulated|Each of)/,
  es: /^Few scenarios in the tail/,
  var: /^(The interval of VaR|Losses near|Few scenarios lose)/,
};

/** The run on a book, with the misses of its figures and of its contributions to each measure. */
async function trial(seed, scenarios) {
  const design = designOf(seed);
  const [{ rows, model }, truth] = [inputsOf(design), truthOf(design)];
  const contributions = { confidence: seed % 2 ? 0.99 : 0.9997, groupBy: [] };
  const result = await run(rows, { model, seed, confidence: [0.99, 0.9997], scenarios, contributions });
  const misses = { figures: figureMisses(result, design, truth), ...contributionMisses(result, rows, design, truth) };
  return { warnings: result.warnings, misses };
}

test("on awkward books every miss beyond chance comes with its warning, and most runs need none", async () => {
  const silent = [];
  let warned = 0;
  for (const seed of SEEDS) {
    const { warnings, misses } = await trial(seed, Number(AWKWARD_SCENARIOS));
    const warnsOf = (kind) => warnings.some((warning) => DOUBTS[kind]?.test(warning));
    const unwarned = Object.keys(misses).flatMap((kind) => (warnsOf(kind) ? [] : misses[kind]));
    if (warnsOf("figures")) warned++;
    else if (unwarned.length > 0) silent.push(`Book ${seed}: ${unwarned.join("; ")}`);
  }
  // A book has up to 400 figures with skewed errors, so chance takes one of them this far in some books of a long list.
  expect(silent.length > SEEDS.length / 100 ? silent : []).toEqual([]);
  expect(warned).toBeLessThanOrEqual(SEEDS.length / 3);
}, 3_600_000);

test.each([
  ["a link of 6% to a giant, beside a likelier giant", 8, 30_000],
  ["a pass-through of 5% to a giant that migrates", 226, 30_000],
  ["a window for VaR that a giant cuts short", 514, 30_000],
  ["neighbouring atoms from different defaults", 78, 100_000],
  ["a pass-through of 4% to a pool of two large loans", 98, 100_000],
  ["a tail that ends between two atoms", 1108, 100_000],
  ["a window for VaR over which the LGD factor bends the contributions", 1157, 100_000],
])("figures and contributions are within their errors with %s", async (_, seed, scenarios) => {
  expect((await trial(seed, scenarios)).misses).toEqual({ figures: [], sd: [], es: [], var: [] });
});

test("the formula for the variance holds for opposite weights, pools and two years", () => {
  const designs = times(12, (i) => {
    const { sectors, ...design } = designOf(i + 1);
    const plain = (loan) => ({ ...loan, passThrough: 0, isSplit: false, lgdSd: 0 });
    return {
      ...design,
      dependence: { kind: "asset-value", index: { family: "normal" } },
      sectors: sectors.map(({ copies, loans }) => ({ copies, countryPd: 0, loans: loans.map(plain) })),
      migrates: false,
      certainLoss: 0,
    };
  });
  expect(designs.some(({ years }) => years === 2)).toBe(true);
  for (const design of designs) {
    const { rows, model } = inputsOf(design);
    const [{ variance }] = prepare([{ portfolio: book(rows), model }], "plain", []).moments;
    for (const bound of [variance.low, variance.high]) expectClose(bound, truthOf(design).sd ** 2, 1e-3);
  }
});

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

  test("when the window around VaR holds losses from different defaults", async () => {
    expect((await trial(41, 30_000)).warnings).toContainEqual(
      expect.stringMatching(/^Losses near the VaR at 99% .*B0/),
    );
  });

  test("when contributions rest on few defaults", async () => {
    const model = { horizon: { years: 1, book: "run-off" } };
    const contributions = { confidence: 0.999, groupBy: [] };
    const { warnings } = await run(times(500, { pd: 0.0005 }), { model, scenarios: 2000, contributions });
    expect(warnings).toContainEqual(expect.stringMatching(/^Few scenarios in the tail have a loss on/));
  });
});
