import { call } from "../../../functions/call";
import { normalCdf, normalQuantile } from "../../../src/numerics/normal";
import { expectClose } from "../../support/close";
import { expectLaw, expectNear, granular, lookup, mixedRows, run, times } from "./books";
import { convolve, given, independent, lawOf, mixture, oneFactor, overFactor, stressed } from "./exact";

const oneSector = (count, seed) => mixedRows(count, seed).map((row) => ({ ...row, sector: "A" }));

describe("clients", () => {
  test("facilities of one client default as one loan", async () => {
    const clients = oneSector(80, 5);
    const facilities = [1, 2].flatMap((part) =>
      clients.map((row, i) => ({ ...row, exposure: part * row.exposure, client: `C${i}` })),
    );
    const loose = times(3, { pd: 0.05, sector: "A", client: "" });
    const result = await run([...facilities, ...loose]);
    expectLaw(result, lawOf(oneFactor([...clients.map((row) => ({ ...row, exposure: 3 * row.exposure })), ...loose])));
    expect(result.warnings).toEqual([]);
  });

  test("facilities with different PDs keep them, and the safer never defaults alone", async () => {
    const result = await run(
      [
        { pd: 0.02, client: "A" },
        { pd: 0.05, exposure: 2, client: "A" },
      ],
      { confidence: [0.97] },
    );
    expectLaw(result, lawOf([0.95, 0, 0.03, 0.02]), 0.15);
    expect(result.warnings).toEqual([expect.stringMatching(/differ in PD.*"A"/)]);
  });
});

describe("random LGD", () => {
  test("a defaulted loan loses its beta LGD", async () => {
    const result = await run([{ pd: 1, lgd: 0.45, lgdSd: 0.35 }], { confidence: [0.3, 0.9] });
    expectNear(result.el, 0.45);
    expectNear(result.sd, 0.35);
    for (const risk of result.tail) expectNear(risk.var, await call("BETA.LGD", risk.confidence, 0.45, 0.35), 0.3);
  });

  test.each([9, 900])("a pool of %d loans draws an LGD for each", async (loans) => {
    const { el, sd } = await run([{ pd: 1, lgd: 0.3, lgdSd: 0.2, loans }], { scenarios: 5000 });
    expectNear(el, 0.3);
    expectNear(sd, 0.2 / Math.sqrt(loans), 0.15);
  });

  test("the common factor scales every loss, independently of the defaults", async () => {
    const rows = oneSector(40, 6);
    const law = lawOf(oneFactor(rows));
    const result = await run(rows, { model: { lgdFactor: { sd: 0.3 } } });
    expectNear(result.el, law.mean);
    expectNear(result.sd, Math.sqrt(1.09 * (law.sd ** 2 + law.mean ** 2) - law.mean ** 2));
  });

  test("on a defaulted book the common factor shows its own law", async () => {
    const [lognormal, beta] = await Promise.all(
      [{}, { min: 0.2, max: 2 }].map((bounds) => run([{ pd: 1 }], { model: { lgdFactor: { sd: 0.3, ...bounds } } })),
    );
    const spread = Math.sqrt(Math.log(1.09));
    expectNear(lognormal.tail[1].var, Math.exp(spread * normalQuantile(0.999) - spread ** 2 / 2), 0.01);
    expectNear(beta.tail[1].var, await call("BETA.LGD", 0.999, 1, 0.3, 0.2, 2), 0.01);
  });
});

describe("country risk", () => {
  test("granular pools follow COUNTRY, however rare the country's default", async () => {
    const rows = [
      granular({ exposure: 0.6, pd: 0.005, country: "DE" }),
      granular({ exposure: 0.4, pd: 0.005, country: "AR" }),
    ];
    const countries = { pd: lookup({ de: 0.5, ar: 0.0002 }), home: "DE" };
    const result = await run(rows, { model: { countries }, scenarios: 10_000 });
    for (const risk of result.tail) {
      expectNear(risk.var, await call("COUNTRY.QUANTILE", risk.confidence, 0.005, 0.2, 0.4, 0.0002), 0.06);
      expectNear(risk.es, await call("COUNTRY.ES", risk.confidence, 0.005, 0.2, 0.4, 0.0002), 0.06);
    }
  });

  test("a country's default passes to each loan with its own probability", async () => {
    const home = times(6, { pd: 0.02, country: "", passThrough: 1, loans: 1 });
    const abroad = [
      { pd: 0, exposure: 3, passThrough: 1, loans: 1 },
      { pd: 0.01, exposure: 4, passThrough: 0.3, loans: 1 },
      { pd: 0.01, exposure: 5, passThrough: 0.6, loans: 5 },
    ].map((row) => ({ ...row, country: "X" }));
    const lossesAt = (z, fallen) =>
      independent(
        abroad.flatMap((row) =>
          times(row.loans, [row.exposure / row.loans, 1 - (1 - stressed(row, z)) * (1 - fallen * row.passThrough)]),
        ),
      );
    const masses = overFactor((z) =>
      convolve(
        given(home, z),
        mixture([
          [0.996, lossesAt(z, 0)],
          [0.004, lossesAt(z, 1)],
        ]),
      ),
    );
    expectLaw(await run([...home, ...abroad], { model: { countries: { pd: lookup({ X: 0.004 }) } } }), lawOf(masses));
  });
});

describe("contagion", () => {
  const ring = (size, probability) =>
    times(size, (i) => ({ from: `L${i + 1}`, to: `L${((i + 1) % size) + 1}`, probability }));

  test("one round on a long ring comes close to CASCADE", async () => {
    const contagion = { links: ring(4000, 0.6), rounds: 1 };
    const { tail } = await run(times(4000, { pd: 0.005 }), {
      model: { contagion },
      scenarios: 4000,
      confidence: [0.99],
    });
    // A ring of 4,000 is not quite granular, which adds about 1%.
    expectClose(tail[0].es.value / 4000, await call("CASCADE.ES", 0.99, 1, 0.005, 1, 0.2, 0.6, 1, 1), 0.025);
  });

  test.each([1, 3, undefined])("%s rounds on a ring lose a₀ · Σ (π(1 − a₀))ᵏ", async (rounds) => {
    const contagion = { links: ring(300, 0.7), rounds };
    const { el, exactEl } = await run(times(300, { pd: 0.1, rho: 0 }), {
      model: { contagion },
      scenarios: 2000,
      sampling: "plain",
    });
    expectNear(el, (30 * (1 - 0.63 ** ((rounds ?? Infinity) + 1))) / 0.37, 0.03);
    expect(exactEl).toBeUndefined();
  });

  test("a small book with a cycle has the law of an enumeration", async () => {
    const rows = [0.004, 0.02, 0.001, 0].map((pd, i) => ({ pd, exposure: 2 ** i }));
    const links = [
      [0, 1, 0.5],
      [1, 2, 0.4],
      [2, 0, 0.9],
      [2, 3, 0.3],
      [1, 3, 0.05],
    ];
    // With exposures of 1, 2, 4 and 8, a loss is also the set of those in default.
    const masses = new Float64Array(16);
    oneFactor(rows).forEach((mass, start) => {
      for (let open = 0; open < 2 ** links.length; open++) {
        let fallen = start;
        for (let round = 0; round < 4; round++)
          links.forEach(([from, to], k) => (fallen |= ((open >> k) & (fallen >> from) & 1) << to));
        masses[fallen] += links.reduce((chance, [, , p], k) => chance * ((open >> k) & 1 ? p : 1 - p), mass);
      }
    });
    const contagion = {
      links: links.map(([from, to, probability]) => ({ from: `l${from + 1}`, to: `L${to + 1}`, probability })),
    };
    expectLaw(await run(rows, { model: { contagion } }), lawOf(masses), 0.15);
  });

  test("a link to a client takes all of its facilities", async () => {
    const rows = [
      { pd: 1, client: "" },
      { pd: 0, client: "B" },
      { pd: 0, exposure: 2, client: "B" },
    ];
    const contagion = { links: [{ from: "L1", to: "b", probability: 0.25 }] };
    expectLaw(await run(rows, { model: { contagion } }), lawOf([0, 0.75, 0, 0, 0.25]));
  });
});

describe("rating migration", () => {
  const transitions = {
    rowNames: ["A", "B"],
    columnNames: ["A", "B", "C", "D"],
    values: [
      [0.9, 0.07, 0.02, 0.0099],
      [0.1, 0.7, 0.15, 0.05],
    ],
  };

  test("the BBB bond of the CreditMetrics Technical Document has mean 107.09 and SD 2.99", async () => {
    const ratingValues = { AAA: 109.37, AA: 109.19, A: 108.66, BBB: 107.55, BB: 102.02, B: 98.1, CCC: 83.64, D: 51.13 };
    const values = [[0.02, 0.33, 5.95, 86.93, 5.3, 1.17, 0.12, 0.18].map((percent) => percent / 100)];
    const migration = { transitions: { rowNames: ["BBB"], columnNames: Object.keys(ratingValues), values } };
    const bond = { exposure: 100, pd: 0.0018, lgd: 0.4887, rating: "BBB", ratingValues };
    const { el, exactEl, sd, tail } = await run([bond], { model: { migration }, scenarios: 100_000 });
    expectClose(107.55 - exactEl, 107.09, 0, 0.005);
    expectNear(el, 107.55 - 107.09);
    expectNear(sd, 2.99, 0.025);
    expectClose(107.55 - tail[0].var.value, 98.1, 1e-14);
  });

  test("loans and pools move with the factor, and a row that sums to 99.99% is accepted", async () => {
    const ratingValues = (loans) => ({ A: 9 * loans, B: 8 * loans, C: 6 * loans });
    const loansOf = [...times(60, 1), 5];
    const rows = loansOf.map((loans) => ({
      loans,
      exposure: 10 * loans,
      pd: 0.0099,
      lgd: 0.8,
      rating: "A",
      ratingValues: ratingValues(loans),
    }));
    const masses = overFactor((z) => {
      const [d, c, b] = [0.0099, 0.0299, 0.0999].map((p) =>
        normalCdf((normalQuantile(p) - Math.sqrt(0.2) * z) / Math.sqrt(0.8)),
      );
      return times(65, [1 - b, b - c, 0, c - d, 0, 0, 0, d]).reduce(convolve);
    });
    const result = await run(rows, { model: { migration: { transitions } }, scenarios: 10_000 });
    expectLaw(result, lawOf(masses));
    expect(result.warnings).toEqual([]);
  });

  test("spreads revalue over the years left, and an upgrade is a gain", async () => {
    const migration = { transitions, spreads: lookup({ A: 0.01, B: 0.03, C: 0.08 }) };
    const rows = [
      { exposure: 100, pd: 0.05, lgd: 0.5, rating: "B", maturity: 4 },
      { exposure: 4, pd: 1, lgd: 0.5, rating: "D", maturity: 2 },
    ];
    const result = await run(rows, { model: { migration }, confidence: [0.05, 0.9] });
    const [up, down] = [100 - 100 * Math.exp(0.06), 100 - 100 * Math.exp(-0.15)];
    expectClose(result.tail[0].var.value, 2 + up, 1e-12);
    expectClose(result.tail[1].var.value, 2 + down, 1e-12);
    expectClose(result.exactEl, 2 + 0.1 * up + 0.15 * down + 0.05 * 50, 1e-12);
    expectNear(result.el, result.exactEl);
  });
});

describe("several years", () => {
  test("a renewing book loses the sum of independent years, and what has defaulted only once", async () => {
    const rows = oneSector(60, 7);
    const masses = [...times(3, oneFactor(rows)), [0, 0, 1]].reduce(convolve);
    const horizon = { years: 3, book: "renewing" };
    expectLaw(await run([...rows, { pd: 1, exposure: 2, sector: "A" }], { model: { horizon } }), lawOf(masses));
  });

  test("a book in run-off loses each loan at most once, and only until it matures", async () => {
    const rows = [
      [0.5, 1],
      [1, 1],
      [1.25, 1],
      [2, 1],
      [30, 6],
      [1.5, 3],
      [0, 1],
    ].map(([maturity, loans]) => ({ pd: 0.15, maturity, loans, exposure: 2 * loans }));
    const inYear = (row, year, z) => stressed({ pd: 1 - 0.85 ** Math.min(1, Math.max(0, row.maturity - year)) }, z);
    const lost = (row, y, z) => 1 - (1 - inYear(row, 0, y)) * (1 - inYear(row, 1, z));
    const masses = overFactor(
      (y) => overFactor((z) => independent(rows.flatMap((row) => times(row.loans, [2, lost(row, y, z)]))), 0.5),
      0.5,
    );
    const result = await run(rows, { model: { horizon: { years: 2, book: "run-off" } }, firstLoss: 9 });
    expectLaw(result, lawOf(masses));
    expectNear(result.aboveFirstLoss, lawOf(masses).excess(9), 0.15);
  });

  test("a country can default in any year in which the loan is outstanding", async () => {
    const model = { horizon: { years: 4, book: "run-off" }, countries: { pd: lookup({ X: 0.002 }) } };
    const survival = (0.998 * 0.999) ** 2.5;
    expectLaw(
      await run([{ pd: 0.001, country: "X", maturity: 2.5 }], { model }),
      lawOf([survival, 1 - survival]),
      0.15,
    );
  });
});
