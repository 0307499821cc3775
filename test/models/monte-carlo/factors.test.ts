import { call } from "../../../functions/call";
import { gammaFactor } from "../../../src/models/monte-carlo/model/factor-state";
import { logitFitter } from "../../../src/models/monte-carlo/model/logit-fit";
import { column, expectClose } from "../../support/close";
import { expectLaw, expectNear, granular, lookup, matrix, mixedRows, run, times, withIndex } from "./books";
import { convolve, given, independent, lawOf, mixture, oneFactor, overFactor, sectorModel } from "./exact";

describe.each(["tail", "plain"])("%s sampling", (sampling) => {
  const settings = sampling === "tail" ? { sampling } : { sampling, scenarios: 60_000, confidence: [0.5, 0.99] };

  test("a mixed book in three sectors has its exact law, curve and excess over a first loss", async () => {
    const rows = mixedRows(150);
    const law = lawOf(sectorModel(rows, 0.5));
    const result = await run(rows, { ...settings, firstLoss: 20 });
    expectLaw(result, law);
    expectNear(result.aboveFirstLoss, law.excess(20), 0.15);
    for (const { loss, exceedance } of result.curve) expectNear(exceedance, law.exceedance(loss), 1.2);
    expect(result.warnings).toEqual([]);
  });

  test("PD and rho may be 0 or 1", async () => {
    const rows = [0, 0.02, 0.6, 1].flatMap((pd) => [0, 0.3].map((rho) => ({ pd, rho, exposure: 2 })));
    const tied = [0, 0.5, 1].map((pd) => ({ pd, rho: 1, exposure: 3 }));
    // The factor's midpoints, because the step of PD 0.5 lies at 0.
    const masses = overFactor(
      (z) => given([...rows, ...tied], z + 0.01).map((m) => m * Math.exp(-0.01 * z - 5e-5)),
      0.02,
    );
    const result = await run([...rows, ...tied], settings);
    expectLaw({ ...result, exactEl: undefined }, lawOf(masses));
    expectClose(result.exactEl, 4 * 1.62 + 3 * 1.5, 1e-14);
  });
});

test("a book of thousands of different loans has its exact law", async () => {
  const rows = mixedRows(2000, 2).map((row) => ({ ...row, sector: "A" }));
  const masses = overFactor((z) => given(rows, z), 0.1);
  expectLaw(await run(rows, { scenarios: 30_000 }), lawOf(masses), 0.03);
});

test.each([
  ["identical rows", times(200, { pd: 0.02 })],
  ["one pool", [{ pd: 0.02, exposure: 200, loans: 200 }]],
  ["pools of several sizes", [1, 2, 3, 4, 40, 150].map((loans) => ({ pd: 0.02, exposure: loans, loans }))],
])("200 loans as %s follow FINITE.CDF", async (_, rows) => {
  const { curve } = await run(rows, { model: withIndex({ family: "t", nu: 5 }) });
  const points = curve.filter((_, i) => i % 10 === 0);
  const cdf = await call("FINITE.CDF", column(points.map(({ loss }) => Math.floor(loss))), 200, 0.02, 0.2, "t", 5);
  points.forEach(({ exceedance }, i) => expectNear(exceedance, 1 - cdf[i][0], 0.2));
});

test.each([
  [{ family: "normal" }, null],
  [{ family: "t", nu: 3 }, 3],
  [{ family: "nig", alpha: 1, delta: 1.5 }, [[1, 1.5]]],
  [{ family: "gh", lambda: 1, alpha: 2, delta: 0.5 }, [[1, 2, 0.5]]],
  [
    { family: "mixture", variances: [0.5, 6], probabilities: [0.9, 0.1] },
    [
      [0.5, 0.9],
      [6, 0.1],
    ],
  ],
])("granular pools follow HETERO with the index %j", async (index, parameters) => {
  const rows = [
    { exposure: 100, pd: 0.002, lgd: 0.4, rho: 0.25 },
    { exposure: 30, pd: 0.04, lgd: 0.7, rho: 0.08 },
  ];
  const columns = ["exposure", "pd", "lgd", "rho"].map((key) => column(rows.map((row) => row[key])));
  const result = await run(rows.map(granular), { model: withIndex(index), scenarios: 10_000 });
  expectNear(result.el, 0.92, 0.15);
  for (const { confidence, var: valueAtRisk, es } of result.tail) {
    expectNear(valueAtRisk, await call("HETERO.VAR", confidence, ...columns, index.family, parameters), 0.1);
    expectNear(es, await call("HETERO.ES", confidence, ...columns, index.family, parameters), 0.05);
  }
});

test("a t index with 1 degree of freedom follows GCM.ES at 99.99%", async () => {
  const { tail } = await run([granular({ pd: 1e-4 })], {
    model: withIndex({ family: "t", nu: 1 }),
    confidence: [0.9999],
  });
  expectNear(tail[0].es, await call("GCM.ES", 0.9999, 1e-4, 0.2, "t", 1), 0.03);
});

test.each([
  ["logit", () => ({ kind: "logit" })],
  ["gamma", (sd) => ({ kind: "gamma", sectorSd: sd / 0.01 })],
])("the %s model follows COMPARE", async (name, dependence) => {
  const sd = await call("VASICEK.SD", 0.01, 0.2);
  const result = await run([granular({ pd: 0.01 })], { model: { dependence: dependence(sd) }, scenarios: 10_000 });
  expectNear(result.el, 0.01, 0.03);
  expectNear(result.sd, sd, 0.02);
  expectNear(result.tail[1].var, await call("COMPARE.QUANTILE", 0.999, 0.01, sd, name), 0.01);
  expectNear(result.tail[1].es, await call("COMPARE.ES", 0.999, 0.01, sd, name), 0.01);
});

test("gamma factors with weights leave the rest to the row itself", async () => {
  const rows = times(10, { pd: 0.03, factorWeights: { A: 0.5, B: 0 } });
  const others = times(5, { pd: 0.02, exposure: 2, factorWeights: { A: 0, B: 1 } });
  // A gamma factor of sd 1 is exponential, and one of sd 0 is constant.
  const grid = times(3000, (i) => (i + 0.5) / 100);
  const first = mixture(grid.map((g) => [Math.exp(-g) / 100, independent(times(10, [1, 0.03 * (0.5 + 0.5 * g)]))]));
  const model = { dependence: { kind: "gamma", sectorSd: lookup({ a: 1, b: 0 }) }, sectorCorrelation: 0 };
  const result = await run([...rows, ...others], { model });
  expectLaw({ ...result, exactEl: undefined }, lawOf(convolve(first, independent(times(5, [2, 0.02])))));
});

// SciPy's gamma.isf(norm.sf(score), 1/sd²) · sd².
test.each([
  [10, 3, 131.010106728],
  [2, -0.5, 0.024587233015],
  [0.7, 4.5, 7.59107186215],
  [0.03, 0.02, 1.000300031],
  [0.01, -0.3, 0.99696972444],
  [0.002, 3, 1.00601066799],
  [0.0005, -4, 0.998001249875],
])("the gamma factor of sd %p at the score %p", (sd, score, expected) => {
  expectClose(gammaFactor(sd)(score), expected, 1e-8, 1e-9);
});

test("interpolated logit pools match those solved for", () => {
  const fit = logitFitter();
  const pools = times(80, (i) => ({ pd: 0.002 + i * 1e-4, rho: 0.13 + ((i * 7) % 80) * 1e-3 }));
  for (const [i, { intercept, slope }] of pools.map(fit).entries()) {
    if (i < 70) continue;
    const solved = logitFitter()(pools[i]);
    expect(intercept).not.toBe(solved.intercept);
    expectClose(intercept, solved.intercept, 1e-7);
    expectClose(slope, solved.slope, 1e-7);
  }
});

describe("many factors", () => {
  const rows = mixedRows(45, 3);

  test("a singular matrix, in any order and case, ties the sectors together", async () => {
    const sectorCorrelation = matrix(
      ["c", "A", "b"],
      [
        [1, 0, 0],
        [0, 1, 1],
        [0, 1, 1],
      ],
    );
    const parts = [rows.filter(({ sector }) => sector !== "C"), rows.filter(({ sector }) => sector === "C")];
    expectLaw(await run(rows, { model: { sectorCorrelation } }), lawOf(parts.map(oneFactor).reduce(convolve)));
  });

  test("two sectors may move against each other", async () => {
    const two = rows.filter(({ sector }) => sector !== "C");
    const masses = overFactor((z) =>
      convolve(
        ...["A", "B"].map((name, i) =>
          given(
            two.filter((row) => row.sector === name),
            i ? z : -z,
          ),
        ),
      ),
    );
    expectLaw(await run(two, { model: { sectorCorrelation: -1 } }), lawOf(masses));
  });

  test.each([0, 8])("weights are scaled to a factor of variance 1, beside %d idle factors", async (idle) => {
    // Between 2X + Y and 2Y − X with corr(X, Y) = 0.5, the correlation is 1.5/√(7 · 3).
    const two = mixedRows(300, 4).filter(({ sector }) => sector !== "C");
    const unused = Object.fromEntries(times(idle, (k) => [`Z${k}`, 0]));
    const weighted = two.map(({ sector, ...row }) => ({
      ...row,
      factorWeights: { ...unused, ...(sector === "A" ? { X: 2, Y: 1 } : { X: -1, Y: 2 }) },
    }));
    expectLaw(await run(weighted), lawOf(sectorModel(two, 1.5 / Math.sqrt(21))));
  });
});
