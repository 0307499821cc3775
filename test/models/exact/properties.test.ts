// What must hold for any book, and agreement with the closed forms and with the simulation.
import fc from "fast-check";
import { finiteQuantile } from "../../../src/models/asymptotic/finite-pool";
import { contributions, heterogeneous } from "../../../src/models/asymptotic/heterogeneous";
import { NORMAL_INDEX, riskIndex } from "../../../src/models/asymptotic/risk-index";
import { inverseIncompleteBeta } from "../../../src/numerics/incomplete-beta";
import { sum } from "../../../src/numerics/sums";
import { expectClose } from "../../support/close";
import { book, expectNear, matrix, run, times, withIndex } from "../monte-carlo/books";
import { expectHeld, lossOf, riskOf, tape } from "./books";

const seeds = fc.integer({ min: 1, max: 1e6 });
const MEASURES = ["var", "es", "sd"];

test("contributions sum, treat equal loans equally, stay within each loss, and give a defaulted loan its loss", () => {
  fc.assert(
    fc.property(seeds, fc.integer({ min: 300, max: 600 }), fc.constantFrom(0, 0.2), (seed, count, lgdSd) => {
      const rows = tape(count, seed, { lgdSd }).map((row) => ({ ...row, lgd: Math.round(10 * row.lgd) / 10 }));
      rows.push({ ...rows[0] }, { ...rows[1], pd: 1, lgdSd: 0 }, { ...rows[2], pd: 0 });
      const loss = lossOf(rows);
      const totals = { var: loss.quantile(0.999), es: loss.shortfall(0.999), sd: loss.sd };
      for (const measure of MEASURES) {
        const parts = loss.contributions(0.999, measure);
        expectClose(sum(parts), totals[measure], 1e-12);
        expectClose(parts[count], parts[0], 1e-12);
        expect(parts[count + 1]).toBe(measure === "sd" ? 0 : rows[1].exposure * rows[1].lgd);
        expect(parts[count + 2]).toBe(0);
        const most = (row) => row.exposure * (row.lgdSd > 0 ? 1 : row.lgd);
        expect(rows.filter((row, i) => !(parts[i] >= 0 && parts[i] <= most(row)))).toEqual([]);
      }
    }),
    { numRuns: 2 },
  );
});

test("splitting a pool, or a loan into facilities, changes nothing", () => {
  const others = tape(200, 3, { loans: 1, lgdSd: 0, client: "" });
  const pool = { exposure: 60_000, pd: 0.02, lgd: 0.5, rho: 0.15, sector: "S0", loans: 60, lgdSd: 0.2, client: "" };
  const loan = { ...pool, exposure: 9000, loans: 1, client: "X" };
  const whole = lossOf([pool, loan, ...others]);
  const split = lossOf([
    { ...pool, exposure: 40_000, loans: 40 },
    ...times(20, { ...pool, exposure: 1000, loans: 1 }),
    ...[2000, 7000].map((exposure) => ({ ...loan, exposure })),
    ...others,
  ]);
  expectClose(split.quantile(0.999), whole.quantile(0.999), 1e-9);
  for (const measure of MEASURES) {
    const [before, after] = [whole, split].map((loss) => loss.contributions(0.999, measure));
    expectClose(sum(after.subarray(0, 21)), before[0], 1e-8);
    expectClose(after[22], (before[1] * 7) / 9, 1e-8);
  }
});

test.each([
  { family: "normal" },
  { family: "t", nu: 5 },
  { family: "nig", alpha: 1, delta: 1 },
  { family: "gh", lambda: 1, alpha: 1, delta: 1 },
  { family: "mixture", variances: [1, 4], probabilities: [0.9, 0.1] },
])("a fine book tends to the infinitely granular one, with the $family index", (family) => {
  const rows = tape(3, 5, { sectors: 1, loans: 1e10 });
  const [loss, index] = [lossOf(rows, withIndex(family)), riskIndex(family)];
  const limit = heterogeneous(book(rows), index);
  expectHeld(loss.tail(0.999).var, limit.quantile(0.999), 2e-4);
  expectHeld(loss.tail(0.999).es, limit.shortfall(0.999), 2e-4);
  if (index !== NORMAL_INDEX) return;
  const parts = loss.contributions(0.999, "es");
  contributions(book(rows), 0.999, "es").forEach((part, i) => expectClose(parts[i], part, 1e-5));
});

describe("steps that a short series cannot see", () => {
  const pool = { exposure: 2000, pd: 0.02, rho: 0.2, loans: 2000 };
  const defaults = finiteQuantile({ obligors: 2000, pd: 0.02, rho: 0.2 }, NORMAL_INDEX, 0.999);

  test("are followed on a lattice", () => {
    expect(lossOf([pool]).quantile(0.999)).toBe(defaults);
  });

  test("are found where one odd loan breaks the lattice", () => {
    const odd = { exposure: Math.PI / 10, pd: 1e-9, rho: 0, loans: 1 };
    expectHeld(lossOf([pool, odd]).tail(0.999).var, defaults);
  });
});

test("a client's recoveries move together, whatever their laws", () => {
  const rows = [0.2, 0.45, 0.7].map((lgd) => ({ exposure: 10, pd: 0.05, lgd, lgdSd: 0.25, client: "X" }));
  // The client's loss rises with its one draw, so VaR is the sum of the facilities' quantiles.
  const parts = rows.map(({ lgd }) => {
    const concentration = (lgd * (1 - lgd)) / 0.25 ** 2 - 1;
    return 10 * inverseIncompleteBeta(1 - 0.01 / 0.05, concentration * lgd, concentration * (1 - lgd));
  });
  const loss = lossOf(rows);
  expectHeld(loss.tail(0.99).var, sum(parts));
  parts.forEach((part, i) => expectClose(loss.contributions(0.99, "var")[i], part, 1e-3));
});

test("the LGD factor scales a certain loss", () => {
  const loss = lossOf([{ exposure: 100, pd: 1 }], { lgdFactor: { sd: 0.3 } });
  const spread = Math.sqrt(Math.log(1.09));
  expectHeld(loss.tail(0.99).var, 100 * Math.exp(spread * 2.3263478740408408 - spread ** 2 / 2));
  expectClose(loss.sd, 30, 1e-12);
});

test("a row's and a segment's marginal risk is the difference of two books", () => {
  const rows = tape(400, 8, { loans: 1 });
  rows[1] = { ...rows[1], exposure: 40 * rows[1].exposure, loans: 40 };
  const loss = lossOf(rows);
  const fall = (isKept) => loss.quantile(0.99) - lossOf(rows.filter(isKept)).quantile(0.99);
  const marginals = loss.contributions(0.99, "marginal");
  const largest = marginals.indexOf(Math.max(...marginals.subarray(2)));
  const scale = marginals[largest] / fall((_, i) => i !== largest);
  for (const row of [0, 1, 2]) expectClose(marginals[row], scale * fall((_, i) => i !== row), 5e-3);

  const [{ marginal }] = riskOf(rows, { confidence: [0.99], groupBy: ["sector"] }).contributions.segments;
  const rest = lossOf(rows.filter(({ sector }) => sector !== "S1"));
  expectClose(marginal.var[1], loss.quantile(0.99) - rest.quantile(0.99), 1e-3);
  expectClose(marginal.es[1], loss.shortfall(0.99) - rest.shortfall(0.99), 1e-3);
  expectClose(marginal.sd[1], loss.sd - rest.sd, 1e-9);
});

test("a figure does not depend on what was asked before", () => {
  const rows = tape(300, 9);
  const used = lossOf(rows);
  used.contributions(0.9999, "es");
  expect(used.quantile(0.99)).toBe(lossOf(rows).quantile(0.99));
  expect(riskOf(rows, { confidence: [0.99, 0.999] }).tail[0].es.value).toBe(used.shortfall(0.99));
});

describe("the simulation agrees", () => {
  async function expectAgreement(rows, model = {}) {
    const contributions = { confidence: 0.99, groupBy: rows[0].sector ? ["sector"] : [] };
    const sampled = await run(rows, { model, scenarios: 8192, confidence: [0.99], contributions });
    const loss = lossOf(rows, model);
    const exact = loss.tail(0.99);
    expectNear(sampled.sd, loss.sd, Infinity);
    expectNear(sampled.tail[0].es, exact.es.value, 0.2);
    const { low, high, value } = sampled.tail[0].var;
    expect(exact.var.high).toBeGreaterThanOrEqual(2 * low - value);
    expect(exact.var.low).toBeLessThanOrEqual(2 * high - value);
    for (const { names, contributions: bySector } of sampled.contributions.segments) {
      names.forEach((name, k) => {
        const own = loss.allocation(0.99).es.value.filter((_, row) => rows[row].sector === name);
        expectClose(bySector.es.value[k], sum(own), 1e-3, 5 * bySector.es.error[k]);
      });
    }
  }

  const clients = (rows) =>
    rows.map((row, i) => ({ ...row, lgd: 0.2 + 0.1 * (i % 5), client: `C${i % 150}`, rho: 0.2 }));
  const names = times(6, (k) => `S${k}`);
  const chain = names.map((_, j) => names.map((__, k) => 0.7 ** Math.abs(j - k)));

  test.each([2, 8, 300, 2000])("on a random book of %i names", (count) =>
    expectAgreement(tape(count, count + Number(process.env.SEED ?? 1), { sectors: count > 100 ? 5 : 1 })),
  );
  test("on clients whose facilities differ in PD and LGD", () =>
    expectAgreement(clients(tape(300, 1, { lgdSd: 0.2 }))));
  test("on small clients with several LGD laws", () =>
    expectAgreement(clients(tape(450, 2, { lgdSd: 0.2, pd: 0.1, spread: 0.5, sectors: 1 }))));
  test("on a matrix with no structure of low rank", () =>
    expectAgreement(tape(500, 3, { sectors: 6 }), { sectorCorrelation: matrix(names, chain) }));
  test("on a beta LGD factor and defaulted loans with random LGDs", () =>
    expectAgreement(
      tape(300, 4, { lgdSd: 0.1 }).map((row, i) =>
        i < 6 ? { ...row, pd: 1, lgd: 0.5, lgdSd: 0.2 * (i % 2) } : { ...row, lgd: 0.4 },
      ),
      { lgdFactor: { sd: 0.2, min: 0.4, max: 2 } },
    ));
  test("on opposite factor weights", () =>
    expectAgreement(
      [1, -1].map((sign) => ({ exposure: 1000, pd: 0.02, loans: 500, factorWeights: { A: sign, B: 0.5 } })),
      { sectorCorrelation: 0.2 },
    ));
});
