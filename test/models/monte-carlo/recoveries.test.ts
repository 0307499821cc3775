import { betaBatch } from "../../../src/models/monte-carlo/kernel/beta-batch";
import { incompleteBeta } from "../../../src/numerics/incomplete-beta";
import { Stream } from "../../../src/numerics/random/stream";
import { expectNear, run, times } from "./books";

const FACILITY = { client: "X", exposure: 10, pd: 0.05, lgd: 0.45, lgdSd: 0.25 };

test("splitting a loan into ten facilities leaves its VaR", async () => {
  // The 98% quantile of the beta law with mean 0.45 and SD 0.25, by SciPy.
  expectNear((await run(times(10, FACILITY))).tail[1].var, 92.8, 0.1);
});

test("independent recoveries diversify within a client", async () => {
  const { sd } = await run(times(10, FACILITY), { model: { recoveries: "independent" } });
  expectNear(sd, Math.sqrt(0.05 * (45 ** 2 + 10 * 2.5 ** 2) - 2.25 ** 2));
});

test("facilities with different laws each take their own quantile", async () => {
  // These LGDs are U and √U for a uniform U.
  const rows = [
    { client: "X", pd: 1, lgd: 1 / 2, lgdSd: Math.sqrt(1 / 12) },
    { client: "X", pd: 1, lgd: 2 / 3, lgdSd: Math.sqrt(1 / 18) },
  ];
  const { tail } = await run(rows, { confidence: [0.25, 0.81] });
  expectNear(tail[0].var, 0.25 + 0.5);
  expectNear(tail[1].var, 0.81 + 0.9);
});

test.each([
  [0.5, 1.5],
  [3, 0.2],
  [0.02, 0.05],
  [1e-9, 3e-9],
  [1e-4, 2],
  [400, 600],
])("a batch draws the beta law with shapes %s and %s", (a, b) => {
  const size = 50_000;
  const shapes = new Float64Array(2 * size).map((_, i) => (i % 2 ? b : a));
  const { pending, variates, draw } = betaBatch(shapes, new Stream().restart(1, 2, 3, 4));
  pending.set([...variates.keys()]);
  draw(size);
  for (const x of [1e-6, 0.01, 0.2, 0.39, 0.41, 0.8, 0.999]) {
    const below = incompleteBeta(x, a, b);
    const error = Math.sqrt((below * (1 - below)) / size);
    expect(Math.abs(variates.filter((value) => value <= x).length / size - below)).toBeLessThan(4 * error + 1 / size);
  }
});
