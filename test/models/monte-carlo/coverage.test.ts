import { mixedRows, run, times } from "./books";
import { lawOf, oneFactor } from "./exact";

const SEEDS = 100;
/** With true coverage of 95%, fewer hits than this have a probability of 0.15%. */
const FEWEST_HITS = 88;

const BOOKS = {
  "a book of 100 names": mixedRows(100).map((row) => ({ ...row, sector: "A" })),
  "a lumpy book of 25 names": times(25, (i) => ({
    exposure: [900, 410, 170][i] ?? 3 + ((i * 37) % 60),
    pd: [0.0003, 0.002, 0.004][i] ?? 0.005 + i * 0.002,
    rho: i === 0 ? 0.02 : 0.2,
  })),
};

describe.each(Object.entries(BOOKS))("%s", (_, rows) => {
  test.each([
    ["tail", 2000, 0.999],
    ["plain", 10_000, 0.99],
  ])("%s sampling covers the truth about 95 times in 100", async (sampling, scenarios, confidence) => {
    const law = lawOf(oneFactor(rows));
    const truths = { el: law.mean, sd: law.sd, var: law.quantile(confidence), es: law.shortfall(confidence) };
    const runs = [];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { el, sd, tail } = await run(rows, { sampling, scenarios, seed, confidence: [confidence] });
      runs.push({ el, sd, ...tail[0] });
    }
    for (const [measure, truth] of Object.entries(truths)) {
      const estimates = runs.map((figures) => figures[measure]);
      const hits = estimates.filter(({ low, high }) => low <= truth && truth <= high).length;
      expect([measure, Math.min(hits, FEWEST_HITS)]).toEqual([measure, FEWEST_HITS]);
      if (measure === "var") continue;
      // Nor are the intervals idly wide: the median arm is two to three times the typical error. A run this short
      // now and then cannot bound VaR from above, and rightly says so with an interval up to its largest loss.
      const arms = estimates.map(({ low, high }) => (high - low) / 2).sort((a, b) => a - b);
      const error = Math.sqrt(estimates.reduce((total, { value }) => total + (value - truth) ** 2, 0) / SEEDS);
      expect(arms[SEEDS / 2] / error).toBeLessThan(3.2);
    }
  });
});

test("tail sampling finds a rare giant that no factor brings out", async () => {
  const rows = [{ exposure: 5000, pd: 2e-6, rho: 0 }, ...times(60, { pd: 0.01 })];
  const { es } = (await run(rows, { confidence: [0.999] })).tail[0];
  const truth = lawOf(oneFactor(rows)).shortfall(0.999);
  expect(Math.abs(es.value / truth - 1)).toBeLessThan(0.02);
});
