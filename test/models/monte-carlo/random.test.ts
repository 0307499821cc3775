import { normalCdf } from "../../../src/numerics/normal";
import { BLOCKS, ScrambledHalton } from "../../../src/numerics/random/halton";
import { Stream } from "../../../src/numerics/random/stream";
import { beta, binomial } from "../../../src/numerics/random/variates";
import { expectClose } from "../../support/close";
import { times } from "./books";

const fresh = (item = 0) => new Stream().restart(1, 2, 3, item);

/** The share of draws at or below each point is that of the CDF, to four standard errors. */
function expectCdf(count, draw, points) {
  const draws = new Float64Array(count).map((_, i) => draw(i));
  for (const [x, cdf] of points) {
    const share = draws.reduce((hits, value) => hits + Number(value <= x), 0) / count;
    expectClose(share, cdf, 0, 4 * Math.sqrt((cdf * (1 - cdf)) / count));
  }
}

test("exponential draws follow their law from near 0 to beyond the ziggurat's base", () => {
  const stream = fresh();
  expectCdf(
    1e6,
    () => stream.exponential(),
    [1e-4, 0.01, 0.5, 2, 6, 10].map((x) => [x, -Math.expm1(-x)]),
  );
});

test("normal draws follow their law", () => {
  const stream = fresh();
  expectCdf(
    3e5,
    () => stream.normal(),
    [-3.5, -1, 0, 0.3, 2.5].map((x) => [x, normalCdf(x)]),
  );
});

test("the first draws of neighbouring streams are independent", () => {
  const stream = new Stream();
  const first = (item) => stream.restart(1, 2, 3, item).uniform();
  expectCdf(
    1e5,
    (i) => Math.max(first(2 * i), first(2 * i + 1)),
    [0.03, 0.5, 0.9].map((x) => [x, x * x]),
  );
});

// The CDFs are SciPy's.
test.each([
  [
    0.02,
    0.05,
    [
      [1e-9, 0.472663],
      [0.999, 0.797403],
    ],
  ],
  [
    0.5,
    3,
    [
      [0.01, 0.186254],
      [0.5, 0.950175],
    ],
  ],
  [
    40,
    9,
    [
      [0.7, 0.0269383],
      [0.85, 0.712033],
    ],
  ],
])("beta(%p, %p) follows its law", (a, b, points) => {
  const stream = fresh();
  expectCdf(50_000, () => beta(stream, a, b), points);
});

test.each([
  [
    7,
    0.8,
    [
      [3, 0.033344],
      [6, 0.790285],
    ],
  ],
  [
    300,
    0.1,
    [
      [20, 0.028679],
      [30, 0.548419],
    ],
  ],
  [
    1000000000,
    0.003,
    [
      [2997000, 0.0414096],
      [3001000, 0.718561],
    ],
  ],
])("binomial(%p, %p) follows its law", (trials, probability, points) => {
  const stream = fresh();
  expectCdf(50_000, () => binomial(stream, trials, probability), points);
});

test("the first 64 points of a block fill 64 strata, and any 11 the strata of the next coordinate", () => {
  const points = new ScrambledHalton(fresh());
  const jitter = fresh(1);
  const coordinates = times(64, (index) => {
    const [first, next] = [points.first(5 + index * BLOCKS), Float64Array.of(jitter.uniform())];
    points.stratify(next, 1);
    return [first, next[0]];
  });
  expect(new Set(coordinates.map(([first]) => Math.floor(64 * first))).size).toBe(64);
  expect(new Set(coordinates.slice(20, 31).map(([, next]) => Math.floor(11 * next))).size).toBe(11);
});
