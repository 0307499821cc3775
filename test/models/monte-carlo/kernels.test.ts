import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { bulkDraws, DRAW_SHAPES } from "../../../src/models/monte-carlo/kernel/bulk-draws";
import { bulkNormals } from "../../../src/models/monte-carlo/kernel/bulk-normals";
import { workspace } from "../../../src/models/monte-carlo/simd/workspace";
import { normalCdf } from "../../../src/numerics/normal";
import { Stream } from "../../../src/numerics/random/stream";
import { dot } from "../../../src/numerics/sums";
import { seeded } from "../../support/random";
import { expectLaw, expectNear, lookup, mixedRows, run, times, withIndex } from "./books";
import { lawOf, oneFactor } from "./exact";

const { uniform } = seeded(4);
const weights = (weightOf) => Object.fromEntries(times(13, (k) => [`F${k}`, weightOf(k)]));
const WEIGHTED = mixedRows(150).map(({ exposure, pd, rho }) => ({
  exposure,
  pd,
  rho,
  factorWeights: weights(() => uniform() - 0.2),
}));
const RATINGS = times(10, (i) => `R${i}`);
const migration = {
  transitions: { rowNames: RATINGS, columnNames: [...RATINGS, "D"], values: times(10, [...times(10, 0.099), 0.01]) },
  spreads: lookup(Object.fromEntries(RATINGS.map((name, i) => [name, 0.002 * i]))),
};
const rated = (rows) => rows.map((row, i) => ({ ...row, rating: RATINGS[i % 10], maturity: 4 }));

test("the stored module is what its source compiles to, and it runs here", () => {
  const compiled = execFileSync(process.execPath, ["scripts/write-kernels.mjs", "--print"], { encoding: "utf8" });
  expect(readFileSync("src/models/monte-carlo/simd/binary.ts", "utf8")).toBe(compiled);
  expect(workspace({}).kernels).toBeDefined();
});

test.each([
  ["thinning", mixedRows(150), {}],
  ["thinning under a t index", mixedRows(151), withIndex({ family: "t", nu: 5 })],
  ["many factors", WEIGHTED, {}],
  ["beta LGD", mixedRows(150).map((row, i) => ({ ...row, lgd: 0.4, lgdSd: (i % 10) / 20 })), {}],
  ["migration", rated(mixedRows(150)), { migration }],
  ["migration on many factors", rated(WEIGHTED), { migration }],
])("%s gives the same bits without WebAssembly", async (_, rows, model) => {
  const settings = { model, scenarios: 1000, contributions: { confidence: 0.99, groupBy: [] } };
  const withSimd = await run(rows, settings);
  const refusal = jest.spyOn(WebAssembly, "Instance").mockImplementation(() => {
    throw new Error("Forbidden");
  });
  try {
    expect(await run(rows, settings)).toEqual(withSimd);
    expect(refusal).toHaveBeenCalled();
  } finally {
    refusal.mockRestore();
  }
});

test("equal weights on many factors make one factor", async () => {
  const rows = WEIGHTED.map((row) => ({ ...row, factorWeights: weights((k) => k - 3.5) }));
  expectLaw(await run(rows), lawOf(oneFactor(rows)));
});

test("the bound on many factors loses no default", async () => {
  const { el, exactEl } = await run(WEIGHTED, { model: { sectorCorrelation: 0.1 } });
  expectNear(el, exactEl, 0.05);
});

test.each(["uniform", "exponential"])("%s draws in WebAssembly are those drawn singly", (law) => {
  const [bulk, single] = [new Stream().restart(1, 2, 3, 4), new Stream().restart(1, 2, 3, 4)];
  const space = workspace({ ...DRAW_SHAPES, draws: [Float64Array, 100_000] });
  bulkDraws(law, bulk, space, space.draws)(space.draws.length);
  expect(space.draws.every((draw) => draw === single[law]())).toBe(true);
  expect(bulk.state).toEqual(single.state);
});

function expectNormal(draws) {
  for (const x of [-4, -3, -1, 0.1, 2, 3.9]) {
    const expected = draws.length * normalCdf(x);
    const below = draws.reduce((count, draw) => count + Number(draw < x), 0);
    expect(Math.abs(below - expected)).toBeLessThan(4 * Math.sqrt(expected * normalCdf(-x)));
  }
}

test("a stream's normal draws in bulk are those drawn singly, and are normal into the tails", () => {
  const [bulk, single] = [new Stream().restart(1, 2, 3, 4), new Stream().restart(1, 2, 3, 4)];
  const draws = new Float64Array(1_000_000);
  bulk.fillNormals(draws, 0, draws.length);
  expect(draws.every((draw) => draw === single.normal())).toBe(true);
  expectNormal(draws);
});

test("the draws of four generators are normal into the tails, and neighbours are uncorrelated", () => {
  const { values, draw } = bulkNormals(1_000_000, new Stream().restart(1, 2, 3, 4));
  draw(values.length);
  expectNormal(values);
  for (const lag of [1, 2, 3, 4])
    expect(Math.abs(dot(values.subarray(lag), values))).toBeLessThan(4 * Math.sqrt(values.length));
});
