// The Clayton and Gumbel copulas against their closed forms, several home countries, and the uniform band.
import { frailtyFactor } from "../../../src/models/monte-carlo/model/frailty";
import { normalCdf, normalPdf, normalQuantile } from "../../../src/numerics/normal";
import { expectLaw, expectNear, granular, lookup, run, times } from "./books";
import { lawOf } from "./exact";

const choose = (n, k) => (k === 0 ? 1 : (choose(n, k - 1) * (n - k + 1)) / k);

/** The law of the number of n exchangeable events, from the probability that k given ones all occur. */
const countLaw = (n, all) =>
  times(
    n + 1,
    (k) => choose(n, k) * times(n - k + 1, (j) => (-1) ** j * choose(n - k, j) * all(k + j)).reduce((a, b) => a + b),
  );

test.each([
  ["clayton", 0.3, countLaw(12, (k) => (k * (0.02 ** -0.3 - 1) + 1) ** (-1 / 0.3))],
  ["gumbel", 1.1, countLaw(12, (k) => 0.98 ** (k ** (1 / 1.1))).reverse()],
])("the %s copula gives the law of its closed form, for loans and for a pool", async (kind, theta, masses) => {
  const model = { dependence: { kind, theta } };
  const contributions = { confidence: 0.999, groupBy: [] };
  const loans = await run(
    times(12, (i) => ({ pd: 0.02, sector: "AB"[i % 2] })),
    { model, contributions },
  );
  expectLaw(loans, lawOf(masses));
  expect(loans.warnings).toEqual([expect.stringMatching(/have one factor/)]);
  expect(loans.contributions.rows.es.value[3] / loans.tail[1].es.value).toBeCloseTo(1 / 12, 2);
  expectLaw(await run([{ pd: 0.02, loans: 12, exposure: 12 }], { model }), lawOf(masses));
});

test.each([1.001, 1.02, 2, 10])("the Gumbel frailty at θ = %d has the stable law's Laplace transform", (theta) => {
  const factor = frailtyFactor({ kind: "gumbel", theta });
  const step = 0.002;
  for (const pd of [0.001, 0.2]) {
    const rate = (-Math.log1p(-pd)) ** theta;
    const terms = times(7000, (i) => -6 + i * step).map((z) => -Math.expm1(-rate * Math.exp(factor(z))) * normalPdf(z));
    expect((step * terms.reduce((a, b) => a + b)) / pd).toBeCloseTo(1, 6);
  }
});

test("rows with PD 0 and 1 stay certain, and θ must be in range", async () => {
  for (const dependence of [
    { kind: "clayton", theta: 10 },
    { kind: "gumbel", theta: 2 },
  ]) {
    const result = await run([{ pd: 0 }, { pd: 1, exposure: 5 }], { model: { dependence }, scenarios: 2000 });
    expect(result.tail[1].es.value).toBeCloseTo(5, 9);
    expect(result.el.value).toBeCloseTo(5, 9);
  }
  await expect(run([{ pd: 0.1 }], { model: { dependence: { kind: "gumbel", theta: 0.5 } } })).rejects.toThrow(
    /from 1.001/,
  );
});

test.each(["DE; Korea, Republic of", "de, FR; Korea, Republic of"])(
  "the home countries %s are free of risk",
  async (home) => {
    const rows = ["DE", "Korea, Republic of", "BR"].map((country) => ({ pd: 0, country }));
    const result = await run(rows, {
      model: { countries: { pd: lookup({ DE: 0.5, BR: 0.1 }), home } },
      scenarios: 2000,
    });
    expectNear(result.el, 0.1, 0.3);
    expect(result.warnings.some((warning) => warning.includes('"FR"'))).toBe(home.includes("FR"));
  },
);

test.each(["plain", "tail"])(
  "the uniform band holds all of Vasicek's curve, where the pointwise one fails (%s)",
  async (sampling) => {
    const exceedance = (loss) =>
      normalCdf((normalQuantile(0.02) - Math.sqrt(0.8) * normalQuantile(loss)) / Math.sqrt(0.2));
    const held = { uniform: 0, pointwise: 0 };
    for (let seed = 1; seed <= 30; seed++) {
      for (const band of ["uniform", undefined]) {
        const { curve } = await run([granular({ pd: 0.02 })], {
          scenarios: 2000,
          confidence: [0.99],
          sampling,
          seed,
          band,
        });
        held[band ?? "pointwise"] += +curve.every(
          ({ loss, exceedance: { low, high } }) => low <= exceedance(loss) && exceedance(loss) <= high,
        );
      }
    }
    expect(held.uniform).toBeGreaterThanOrEqual(26);
    expect(held.pointwise).toBeLessThan(24);
  },
);
