// Books on which a simulation is easily wrong with a narrow interval. Values given as numbers are from convolutions mixed
// over the factors on a fine grid, computed with SciPy.
import { expectClose } from "../../support/close";
import { expectNear, lookup, run, times } from "./books";
import { convolve, independent, lawOf, mixture, oneFactor } from "./exact";

const INDEPENDENT = { sectorCorrelation: 0 };
const at = (confidence) => ({ contributions: { confidence, groupBy: [] } });

describe("a rare route to a large name", () => {
  const pool = { id: "Loans", exposure: 1000, pd: 0.02, rho: 0.15, loans: 1000, country: "", passThrough: 1 };

  test("by a pass-through of 2%", async () => {
    const name = { id: "Supra", exposure: 2000, pd: 1e-4, rho: 0.12, loans: 1, country: "XX", passThrough: 0.02 };
    const { tail } = await run([pool, name], { model: { countries: { pd: lookup({ XX: 0.001 }) } } });
    expectNear(tail[1].es, 436.488, 0.05);
  });

  const small = times(60, { pd: 0.02, country: "", passThrough: 1 });
  const idle = (id, exposure, more) => ({ id, exposure, pd: 0, rho: 0, country: "", passThrough: 1, ...more });
  const link = (from, to, probability) => ({ from, to, probability });
  const countries = { pd: lookup({ XX: 0.01 }) };
  test.each([
    ["a pass-through of 1 in 10,000", [idle("Giant", 5000, { country: "XX", passThrough: 1e-4 })], { countries }],
    [
      "two weak links",
      [idle("A", 0, { pd: 0.1 }), idle("B", 0), idle("Giant", 5000)],
      { contagion: { links: [link("A", "B", 0.01), link("B", "Giant", 0.001)] } },
    ],
    [
      "a country and then a link",
      [idle("A", 0, { country: "XX", passThrough: 0.01 }), idle("Giant", 5000)],
      { countries, contagion: { links: [link("A", "Giant", 0.01)] } },
    ],
  ])("by %s", async (_, rows, model) => {
    const { tail } = await run([...small, ...rows], { model });
    expectNear(tail[1].es, lawOf(convolve(oneFactor(small), independent([[5000, 1e-6]]))).shortfall(0.999));
  });

  test("by a pass-through to two loans of a pool", async () => {
    const few = idle("Few", 1500, { loans: 3, country: "XX", passThrough: 0.01 });
    const rows = [...small.map((row) => ({ ...row, loans: 1 })), few];
    const { tail } = await run(rows, { model: { countries }, confidence: [0.99999] });
    const passed = mixture([
      [0.99, [1]],
      [0.01, independent(times(3, () => [500, 0.01]))],
    ]);
    expectNear(tail[0].es, lawOf(convolve(oneFactor(small), passed)).shortfall(0.99999));
  });
});

describe("many ways into the tail", () => {
  const sixty = times(60, (i) => ({ exposure: 500, pd: 0.002, rho: 0.5, sector: `S${i}`, loans: 500 }));

  // A quarter of the default scenarios, and so twice the tolerance that a default run meets.
  test("sixty equal sectors contribute equally", async () => {
    const { contributions } = await run(sixty, { model: INDEPENDENT, scenarios: 25_000, ...at(0.999) });
    for (const share of contributions.rows.es.value) expectClose(share, 6.662, 0, 2);
  });

  test("sixty sectors at 99.99%", async () => {
    const { tail } = await run(sixty, { model: INDEPENDENT, confidence: [0.99, 0.999, 0.9999], scenarios: 8000 });
    expectNear(tail[2].es, 505.708, 0.05);
  });

  test("opposite weights on eight factors", async () => {
    const weights = (weight) => Object.fromEntries(times(8, (k) => [`F${k}`, weight]));
    const rows = [
      { exposure: 1000, pd: 0.02, rho: 0.15, loans: 1000, factorWeights: weights(1) },
      { exposure: 1000, pd: 0.002, rho: 0.4, loans: 500, factorWeights: weights(-1) },
    ];
    expectNear((await run(rows, { model: INDEPENDENT, confidence: [0.99, 0.9999] })).tail[1].es, 341.344, 0.05);
  });

  test("a lower level keeps its own direction", async () => {
    const rows = [
      14, 15, 22, 28, 2, 5, 24, 28, 8, 10, 26, 13, 8, 25, 8, 12, 19, 16, 3, 1, 26, 22, 25, 16, 24, 10, 14, 23, 4, 9, 4,
      14, 29, 4, 12, 12, 27, 6, 15, 8, 2, 44, 4, 18, 30, 30, 8, 58, 44, 56, 6, 44, 18, 32, 54, 18, 44, 10, 20, 58,
    ].map((exposure, i) =>
      i < 40
        ? { exposure, pd: 0.01, factorWeights: { Oil: 1 } }
        : { exposure, pd: 0.001, rho: 0.7, factorWeights: { Oil: -1 } },
    );
    const { contributions } = await run(rows, { confidence: [0.99, 0.999, 0.9999], scenarios: 50_000, ...at(0.999) });
    expectClose(contributions.rows.es.value[3], 2.5685, 0, 0.5);
  });
});

describe("contributions to VaR", () => {
  const loans = [
    146, 188, 176, 104, 188, 195, 194, 20, 93, 123, 60, 78, 127, 161, 118, 39, 136, 174, 47, 111, 70, 180, 16, 98, 180,
    88, 32, 158, 193, 196, 186, 77, 147, 193, 116, 186, 119, 39, 95, 123, 64, 142, 84, 188, 45, 134, 22, 31, 106, 102,
    102, 101, 171, 102, 76, 191, 177, 73, 44, 48, 37, 106, 117, 130, 180, 188, 109, 118, 20, 57, 199, 186, 10, 100, 102,
    136, 27, 97, 76, 47, 162, 140, 40, 155, 109, 42, 133, 94, 98, 75, 194, 38, 199, 48, 161, 192, 29, 177, 11, 79,
  ].map((exposure) => ({ exposure, pd: 0.01, rho: 0.15 }));
  const withGiant = (giant) => [{ exposure: 8000, rho: 0.15, ...giant }, { exposure: 1000, pd: 1 }, ...loans];

  test("do not reach across a gap in the losses", async () => {
    const { value, error } = (await run(withGiant({ pd: 0.0009 }), { scenarios: 50_000, ...at(0.999) })).contributions
      .rows.var;
    expect([value[0], error[1]]).toEqual([0, 0]);
    expectClose(value[1], 1000, 1e-9);
    expectClose(value[2], 28.93, 0, 6);
  });

  test("come with a warning where VaR may lie on either side of the gap", async () => {
    const { warnings } = await run(withGiant({ id: "Giant", pd: 0.001 }), at(0.999));
    expect(warnings).toContainEqual(expect.stringMatching(/interval of VaR at 99.9% spans .*"Giant"/));
  });
});

test("the tail probabilities are those of Glasserman and Li (2005, Table 1)", async () => {
  const rows = times(1000, (i) => ({
    exposure: 1 + (99 * i) / 999,
    pd: Math.max(0, 0.01 * (1 + Math.sin((16 * Math.PI * (i + 1)) / 1000))),
    rho: 0.96,
    factorWeights: Object.fromEntries([
      ["Market", 0.8],
      ...times(10, (k) => [`Industry ${k}`, k === Math.floor(i / 100) ? 0.4 : 0]),
      ...times(10, (k) => [`Region ${k}`, k === Math.floor(i / 10) % 10 ? 0.4 : 0]),
    ]),
  }));
  const { curve, exactEl } = await run(rows, {
    model: INDEPENDENT,
    confidence: [0.99, 0.999, 0.9999],
    scenarios: 50_000,
  });
  expectClose(exactEl, 485.289, 1e-5);
  const printed = { 10_000: 0.0114, 14_000: 0.0065, 18_000: 0.0037, 22_000: 0.0021, 30_000: 0.0006, 40_000: 0.0001 };
  for (const [loss, probability] of Object.entries(printed)) {
    const next = curve.findIndex((point) => point.loss >= Number(loss));
    const [before, after] = [curve[next - 1], curve[next]];
    const part = (loss - before.loss) / (after.loss - before.loss);
    const exceedance = before.exceedance.value ** (1 - part) * after.exceedance.value ** part;
    // The printed row is itself simulated, and rounded.
    expect(Math.abs(exceedance - probability)).toBeLessThan(Math.max(0.05 * probability, 0.00005));
  }
});
