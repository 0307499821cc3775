import fc from "fast-check";
import { call } from "../../../functions/call";
import { sum } from "../../../src/numerics/sums";
import { column, expectClose } from "../../support/close";
import { granular, lookup, mixedRows, run, times, withIndex } from "./books";
import { convolve, given, independent, lawOf, mixture, oneFactor, overFactor, stressed } from "./exact";

const asked = (groupBy, confidence = 0.999) => ({ contributions: { confidence, groupBy } });

/** Within four of its own standard errors, which are small. */
function expectShare({ value, error }, row, truth) {
  expectClose(value[row], truth, 1e-9, 4 * error[row]);
  expect(error[row]).toBeLessThanOrEqual(0.1 * truth + 1e-12);
}

test("contributions sum to their totals, by row and by segment, whatever the book and the model", async () => {
  const row = fc.record({
    exposure: fc.integer({ min: 1, max: 1000 }),
    pd: fc.constantFrom(0, 1e-7, 0.003, 0.2, 0.99, 1),
    lgd: fc.constantFrom(0, 0.45, 1),
    rho: fc.constantFrom(0, 0.2, 0.999, 1),
    sector: fc.constantFrom("A", "B"),
    country: fc.constantFrom("", "X"),
    loans: fc.constantFrom(1, 1, 7, 1e6),
    maturity: fc.constantFrom(0.3, 1, 5),
  });
  const model = fc.record(
    {
      dependence: fc.constantFrom(
        { kind: "logit" },
        { kind: "gamma", sectorSd: 2 },
        { kind: "asset-value", index: { family: "t", nu: 2 } },
      ),
      lgdFactor: fc.constant({ sd: 0.2 }),
      countries: fc.constant({ pd: lookup({ X: 0.01 }) }),
      horizon: fc.record({ years: fc.constant(2), book: fc.constantFrom("renewing", "run-off") }),
    },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1 }),
    model,
    fc.constantFrom("tail", "plain"),
    async (rows, model, sampling) => {
      const result = await run(rows, { model, sampling, scenarios: 500, ...asked(["sector"], 0.99) });
      const [{ var: valueAtRisk, es }, higher] = result.tail;
      expect(valueAtRisk.value).toBeLessThanOrEqual(Math.min(es.value, higher.var.value) * (1 + 1e-12));
      for (const { low, value, high } of [result.el, result.sd, valueAtRisk, es])
        expect(low <= value && value <= high).toBe(true);
      for (const shares of [result.contributions.rows, result.contributions.segments[0].contributions]) {
        expectClose(sum(shares.el), result.exactEl ?? result.el.value, 1e-10);
        expectClose(sum(shares.sd.value), result.sd.value, 1e-8, 1e-9);
        expectClose(sum(shares.var.value), valueAtRisk.value, 1e-10);
        expectClose(sum(shares.es.value), es.value, 1e-10);
        expect([shares.sd, shares.var, shares.es].every(({ error }) => error.every(Number.isFinite))).toBe(true);
      }
    },
  );
  await fc.assert(property, { numRuns: 40 });
});

test("granular pools contribute as HETERO.CONTRIB says", async () => {
  const rows = [
    { exposure: 100, pd: 0.002, lgd: 0.4, rho: 0.25 },
    { exposure: 30, pd: 0.04, lgd: 0.7, rho: 0.08 },
  ];
  const columns = ["exposure", "pd", "lgd", "rho"].map((key) => column(rows.map((row) => row[key])));
  const { contributions } = await run(rows.map(granular), asked([]));
  for (const measure of ["var", "es"]) {
    const expected = await call("HETERO.CONTRIB", 0.999, ...columns, measure);
    expected.forEach(([share], row) => expectClose(contributions.rows[measure].value[row], share, 0.003));
  }
});

test("independent loans contribute what an enumeration gives, with an atom at VaR", async () => {
  const rows = [
    { exposure: 1, pd: 0.1, rho: 0 },
    { exposure: 2, pd: 0.05, rho: 0 },
    { exposure: 4, pd: 1, rho: 0 },
  ];
  const { rows: shares } = (await run(rows, { confidence: [0.98], ...asked([], 0.98) })).contributions;
  // Beyond 98% lie both defaults, at 0.5%, and the second alone, for the other 1.5%.
  [0.25, 2, 4].forEach((truth, row) => expectShare(shares.es, row, truth));
  [0, 2, 4].forEach((truth, row) => expectShare(shares.var, row, truth));
  [0.09, 0.19, 0].forEach((variance, row) =>
    expectClose(shares.sd.value[row], variance / Math.sqrt(0.28), 0, 4 * shares.sd.error[row] + 1e-12),
  );
  expect([...shares.el]).toEqual([0.1, 0.1, 4]);
});

test("the stated errors match the spread between equal rows that keep their default indicators", async () => {
  const model = { horizon: { years: 1, book: "run-off" } };
  const { contributions, tail, sd } = await run(times(300, { pd: 0.02 }), { model, ...asked([]) });
  for (const [measure, total] of [
    ["es", tail[1].es],
    ["var", tail[1].var],
    ["sd", sd],
  ]) {
    const { value, error } = contributions.rows[measure];
    const scores = value.map((share, row) => ((share - total.value / 300) / error[row]) ** 2);
    expectClose(Math.sqrt(sum(scores) / 300), 1, 0.2);
  }
});

describe("the conditional estimator", () => {
  const rows = times(80, (i) => ({ exposure: 1 + (i % 4), pd: i === 0 ? 1e-5 : 0.02, country: "" }));

  /** The first row's contribution to ES at 99.9%, from the laws of the loss with its default and in all. */
  function exactShare(withDefault, all) {
    const law = lawOf(all);
    const limit = law.quantile(0.999);
    const tiedShare = (0.001 - law.exceedance(limit)) / all[limit];
    return (lawOf(withDefault).exceedance(limit) + tiedShare * withDefault[limit]) / 0.001;
  }

  test.each([0, 2e-4])(
    "finds the share of a loan that hardly ever defaults, with a country PD of %s",
    async (country) => {
      const pdAt = (factor) => country + (1 - country) * stressed(rows[0], factor);
      const rest = (factor) => given(rows.slice(1), factor);
      const withDefault = overFactor((factor) => mixture([[pdAt(factor), convolve(rest(factor), [0, 1])]]));
      const all = overFactor((factor) => convolve(rest(factor), independent([[1, pdAt(factor)]])));
      const abroad = rows.with(0, { ...rows[0], country: "X" });
      const { es } = (await run(abroad, { model: { countries: { pd: lookup({ X: country }) } }, ...asked([]) }))
        .contributions.rows;
      expectClose(es.value[0], exactShare(withDefault, all), 0, 4 * es.error[0] + country);
      if (country === 0) expect(es.error[0]).toBeLessThan(0.03 * es.value[0]);
    },
  );

  test.each([
    ["beta LGDs", (row) => ({ ...row, lgd: 0.4, lgdSd: 0.3 }), { lgdFactor: { sd: 0.1 } }],
    [
      "clients under the t copula",
      (row, i) => ({ ...row, pd: 0.02, client: `C${i >> 1}` }),
      withIndex({ family: "t", nu: 8 }),
    ],
  ])("agrees with the default indicators on %s", async (_, change, model) => {
    const sized = rows.map((row, i) => ({ ...change(row, i), sector: row.exposure > 2 ? "Large" : "Small" }));
    const [conditional, counted] = await Promise.all(
      [undefined, { years: 1, book: "run-off" }].map(async (horizon) => {
        const { contributions } = await run(sized, { model: { ...model, horizon }, ...asked(["sector"]) });
        return contributions.segments[0].contributions;
      }),
    );
    for (const measure of ["var", "es"]) {
      expect(conditional[measure].value[0]).not.toBe(counted[measure].value[0]);
      expectClose(conditional[measure].value[0], counted[measure].value[0], 0, 4 * counted[measure].error[0]);
    }
  });
});

test("the mean factor in the tail of a granular pool is that of a normal tail", async () => {
  const { contributions } = await run([granular({ pd: 0.01 })], asked([]));
  // φ(Φ⁻¹(0.999)) / 0.001.
  expectClose(contributions.tailFactors[0], -3.36709, 0.002);
});

test("marginal risk is the book's less that of the book without the segment", async () => {
  const rows = mixedRows(60, 8);
  const [{ names, marginal }] = (
    await run(rows, { model: { sectorCorrelation: 1 }, scenarios: 60_000, ...asked(["sector"]) })
  ).contributions.segments;
  const whole = lawOf(oneFactor(rows));
  names.forEach((name, k) => {
    const rest = lawOf(oneFactor(rows.filter(({ sector }) => sector !== name)));
    expectClose(marginal.sd[k], whole.sd - rest.sd, 0.05);
    expectClose(marginal.es[k], whole.shortfall(0.999) - rest.shortfall(0.999), 0.05);
    expectClose(marginal.var[k], whole.quantile(0.999) - rest.quantile(0.999), 0, 2);
  });
});

test("a grouping with too many segments gets contributions but no marginal risk", async () => {
  const rows = times(201, (i) => ({ pd: 0.01, client: `C${i}`, sector: "A" }));
  const [byClient, bySector] = (await run(rows, { scenarios: 1000, ...asked(["client", "sector"]) })).contributions
    .segments;
  expect([byClient.contributions.es.value.length, byClient.marginal, bySector.marginal.es.length]).toEqual([
    201,
    undefined,
    1,
  ]);
});
