// Small books against a list of all their outcomes.
import { seeded } from "../../support/random";
import { expectClose } from "../../support/close";
import { matrix, times, withIndex } from "../monte-carlo/books";
import { expectHeld, lossOf, riskOf } from "./books";
import { enumerated } from "./enumeration";

function names(count, seed, { sectors = 1, whole = true } = {}) {
  const { uniform, normal } = seeded(seed);
  return times(count, (i) => ({
    exposure: whole ? Math.ceil(20 * Math.exp(normal())) : 1e5 * Math.exp(normal()),
    pd: 0.002 * 40 ** uniform(),
    rho: 0.4 * uniform(),
    sector: i % sectors,
  }));
}

const labelled = (rows) => rows.map((row) => ({ ...row, sector: `S${row.sector}` }));
const pair = (correlation) => [
  [1, correlation],
  [correlation, 1],
];
const THREE = [
  [1, 0.6, -0.3],
  [0.6, 1, 0.2],
  [-0.3, 0.2, 1],
];

const CASES = {
  "one factor": { rows: names(8, 1) },
  "amounts on no lattice": { rows: names(7, 2, { whole: false }) },
  "two sectors": { rows: names(6, 3, { sectors: 2 }), model: { sectorCorrelation: 0.3 }, matrix: pair(0.3) },
  "opposite sectors": { rows: names(6, 4, { sectors: 2 }), model: { sectorCorrelation: -1 }, matrix: pair(-1) },
  "a matrix": {
    rows: names(5, 5, { sectors: 3 }),
    model: { sectorCorrelation: matrix(["S0", "S1", "S2"], THREE) },
    matrix: THREE,
    step: 0.7,
  },
  "a t index": { rows: names(6, 6), model: withIndex({ family: "t", nu: 4 }), nu: 4 },
  "facilities with different PDs, one of them in default": {
    rows: names(7, 7).map((row, i) => ({ ...row, client: `C${i % 3}`, rho: 0.2, pd: i === 0 ? 1 : row.pd })),
  },
  "facilities whose order of default changes with the factor": {
    rows: names(4, 8).map((row, i) => ({ ...row, client: `C${i % 2}`, pd: 0.02, rho: 0.1 + 0.1 * i })),
    step: 0.002,
    slack: 1e-6,
  },
  "a safe giant": { rows: [{ exposure: 1e6, pd: 1e-4, rho: 0.3, sector: 0 }, ...names(6, 9)] },
};

describe.each(Object.entries(CASES))("%s", (_, { rows, model, slack = 1e-7, ...options }) => {
  test("has the figures, the curve and the contributions of the enumeration", () => {
    const truth = enumerated(rows, options);
    const firstLoss = 3 * truth.el;
    const result = riskOf(labelled(rows), { model, confidence: [0.95, 0.999], firstLoss });
    expectClose(result.el.value, truth.el, slack);
    expectHeld(result.sd, truth.sd, 1e-6, slack);
    expectHeld(result.aboveFirstLoss, truth.excess(firstLoss), 5e-3, slack);
    for (const { confidence, var: valueAtRisk, es } of result.tail) {
      expectClose(valueAtRisk.value, truth.quantile(confidence), 1e-9);
      expectHeld(es, truth.tail(confidence).es, 1e-3, slack);
    }
    for (const { loss, exceedance } of result.curve)
      expectHeld(exceedance, truth.exceedance(loss), Infinity, 100 * slack);

    const { varParts, esParts, sdParts, factors, es } = truth.tail(0.999);
    const { rows: parts, tailFactors } = result.contributions;
    rows.forEach((_, i) => {
      expectClose(parts.var.value[i], varParts[i], 1e-3, 1e-6 * es);
      expectClose(parts.es.value[i], esParts[i], 1e-3, 1e-6 * es);
      expectClose(parts.sd.value[i], sdParts[i], 1e-5, 1e-9 * es);
    });
    factors.forEach((factor, k) => expectClose(tailFactors[k], factor, 0, 1e-3));
  });
});

test("marginal contributions are the falls in VaR, scaled to sum to it", () => {
  const rows = names(7, 7).map((row, i) => ({ ...row, client: `C${i % 5}`, rho: 0.2 }));
  const whole = enumerated(rows).quantile(0.999);
  const falls = rows.map((row) => whole - enumerated(rows.filter((other) => other !== row)).quantile(0.999));
  const total = falls.reduce((a, b) => a + b);
  const marginals = lossOf(labelled(rows)).contributions(0.999, "marginal");
  falls.forEach((fall, i) => expectClose(marginals[i], (fall * whole) / total, 1e-9, 1e-9));
});

test("a VaR far beyond the heavy atoms is found", () => {
  const rows = names(5, 13);
  expectClose(lossOf(labelled(rows)).quantile(0.999999), enumerated(rows).quantile(0.999999), 1e-12);
});

describe("one loan", () => {
  const loss = lossOf([{ exposure: 123.456, pd: 0.01 }]);

  test("has a VaR of 0 up to and at the confidence of its survival", () => {
    expect([loss.quantile(0.5), loss.quantile(0.99)]).toEqual([0, 0]);
    expectClose(loss.shortfall(0.95), 123.456 / 5, 1e-12);
    expectClose(loss.contributions(0.95, "es")[0], 123.456 / 5, 1e-12);
    expectClose(loss.quantile(0.9901), 123.456, 1e-12);
  });

  test("has a CDF that steps at 0 and at its loss", () => {
    const expected = [0, 0.99, 0.99, 0.99, 1];
    [-1, 0, 1, 123.455, 123.456].forEach((amount, i) => expectClose(loss.cdf(amount), expected[i], 0, 1e-8));
  });
});

test("the CDF counts an atom that lies on no lattice", () => {
  const rows = names(4, 2, { whole: false });
  const [truth, loss] = [enumerated(rows), lossOf(labelled(rows))];
  const atom = loss.quantile(0.99);
  expectClose(1 - loss.cdf(atom), truth.exceedance(truth.quantile(0.99)), 1e-5);
});
