import { DEFAULT_SETTINGS } from "../../../src/models/monte-carlo/settings";
import { simulate } from "../../../src/models/monte-carlo/simulate";
import { toLabels } from "../../../src/portfolio/portfolio";
import { jobContext } from "../../../workers/context";
import { seeded } from "../../support/random";

const LABELS = ["sector", "client", "country", "rating"];
const COLUMN_SETS = ["factorWeights", "ratingValues", "lgdWeights"];

/** A portfolio from rows. Exposure and LGD are 1 and rho is 0.2 unless given. A set of columns is an object in each row. */
export function book(given) {
  const rows = given.map((row, i) => ({ id: `L${i + 1}`, exposure: 1, lgd: 1, rho: 0.2, ...row }));
  const portfolio = { groupings: {} };
  for (const key of Object.keys(rows[0])) {
    const values = rows.map((row) => row[key]);
    if (key === "id") portfolio.id = values;
    else if (LABELS.includes(key)) portfolio[key] = portfolio.groupings[key] = toLabels(values);
    else if (!COLUMN_SETS.includes(key)) portfolio[key] = Float64Array.from(values);
    else {
      const names = Object.keys(values[0]);
      portfolio[key] = { names, columns: names.map((name) => Float64Array.from(values, (set) => set[name])) };
    }
  }
  return portfolio;
}

export const times = (count, row) =>
  Array.from({ length: count }, (_, i) => (typeof row === "function" ? row(i) : row));
export const lookup = (table) => ({ names: Object.keys(table), values: Object.values(table) });
export const matrix = (names, values) => ({ rowNames: names, columnNames: names, values });
export const withIndex = (index) => ({ dependence: { kind: "asset-value", index } });

/** A pool so large that it follows the limiting law. */
export const granular = (row) => ({ loans: 1e10, ...row });

/** Rows that all differ, with whole exposures, so that the exact law is a convolution. */
export function mixedRows(count, seed = 1) {
  const { uniform, normal } = seeded(seed);
  return times(count, (i) => ({
    exposure: Math.ceil(Math.min(60, 1.5 * Math.exp(1.1 * normal()))),
    pd: 0.001 * 100 ** uniform(),
    rho: 0.05 + 0.25 * uniform(),
    sector: "ABC"[i % 3],
  }));
}

export function settingsWith({ model = {}, ...rest } = {}) {
  return { ...DEFAULT_SETTINGS, scenarios: 20_000, ...rest, model: { ...DEFAULT_SETTINGS.model, ...model } };
}

export const run = (rows, settings, options = {}) => simulate(book(rows), settingsWith(settings), jobContext(options));

/** The truth lies within twice the interval, which is four standard errors, and the interval is not idly wide. */
export function expectNear({ value, low, high }, truth, widest = 0.1) {
  const slack = 1e-9 * Math.abs(truth);
  expect(truth).toBeGreaterThanOrEqual(2 * low - value - slack);
  expect(truth).toBeLessThanOrEqual(2 * high - value + slack);
  if (widest < Infinity) expect(high - low).toBeLessThanOrEqual(widest * Math.abs(truth));
}

/**
 * The least and the most that chance can make of VaR: the law's quantiles where the tail's probability is out by this many
 * standard errors. Widening VaR's own interval would not do, since it cannot reach the next atom.
 */
export function quantilesByChance({ curve }, confidence, quantile, standardErrors) {
  const distance = ({ exceedance }) => Math.abs(Math.log(exceedance.value / (1 - confidence)));
  const { value, low, high } = curve.reduce((best, point) =>
    distance(point) < distance(best) ? point : best,
  ).exceedance;
  const ratio = 1 + (value > 0 ? (standardErrors * (high - low)) / 4 / value : 0);
  return [ratio, 1 / ratio].map((each) => quantile(1 - each * (1 - confidence)));
}

/** Compares every figure of a run with a law from exact.ts. */
export function expectLaw(result, law, widest = 0.1) {
  expectNear(result.el, law.mean, widest);
  expectNear(result.sd, law.sd, widest);
  if (result.exactEl !== undefined) expect(result.exactEl / law.mean).toBeCloseTo(1, 6);
  for (const { confidence, var: valueAtRisk, es } of result.tail) {
    const [least, most] = result.curve ? quantilesByChance(result, confidence, law.quantile, 4) : [];
    if (!(valueAtRisk.value >= least && valueAtRisk.value <= most))
      expectNear(valueAtRisk, law.quantile(confidence), Infinity);
    expectNear(es, law.shortfall(confidence), widest);
  }
}
