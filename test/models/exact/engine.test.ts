// What the engine refuses, what it says when its accuracy is out of reach, and the benchmark book.
import { execFileSync } from "node:child_process";
import { OutOfTime, withinTime } from "../../../src/core/time-limit";
import { AccuracyError } from "../../../src/models/exact/accuracy";
import { exactObstacle } from "../../../src/models/exact/coverage";
import reference from "../../reference/benchmark-book.json";
import { expectClose } from "../../support/close";
import { book, lookup, matrix, times } from "../monte-carlo/books";
import { expectHeld, lossOf, modelWith, riskOf, tape } from "./books";

test.each([
  [[{ pd: 0.01 }], { dependence: { kind: "logit" } }, "the logit model"],
  [[{ pd: 0.01, country: "X" }], { countries: { pd: lookup({ X: 0.01 }) } }, "country risk"],
  [[{ pd: 0.01 }], { horizon: { years: 2, book: "renewing" } }, "a horizon of several years"],
  [[{ pd: 0.01, rho: 1 }], {}, 'a rho above 0.999, such as that of "L1"'],
  [times(2, { pd: 0.01, lgd: 0.5, lgdSd: 0.1, client: "X" }), { recoveries: "independent" }, "independent recoveries"],
  [
    times(101, (i) => ({ pd: 0.01, factorWeights: { A: 1, B: i } })),
    {},
    "more than 100 different sets of factor weights",
  ],
])("names what it does not cover: %#", (rows, model, cause) => {
  expect(exactObstacle(book(rows), modelWith(model))).toContain(`The exact engine does not cover ${cause}`);
  expect(() => lossOf(rows, model)).toThrow(cause);
});

test("gives no figure where the accuracy is out of reach", () => {
  // With the largest SD, an LGD is 0 or 1, which no smooth table follows.
  const rows = [{ exposure: 10, pd: 0.05, lgd: 0.3, lgdSd: Math.sqrt(0.21) }];
  expect(() => lossOf(rows).quantile(0.99)).toThrow(AccuracyError);
  expect(riskOf(rows)).toEqual({ unreached: expect.stringContaining("random LGD") });
});

test("a book that cannot lose, or has lost all, has figures with no width", () => {
  for (const pd of [0, 1]) {
    const { tail, sd, curve, contributions } = riskOf([{ exposure: 7, pd }]);
    expect([tail[0].var.high, tail[0].es.value, sd.value, contributions.rows.es.value[0]]).toEqual([
      7 * pd,
      7 * pd,
      0,
      7 * pd,
    ]);
    expect(curve).toEqual([{ loss: 7 * pd, exceedance: { value: 0, low: 0, high: 0 } }]);
  }
});

test("can be interrupted, and then gives the same figure", () => {
  const rows = tape(300, 1);
  const loss = lossOf(rows);
  expect(() => withinTime(-1, () => loss.quantile(0.99))).toThrow(OutOfTime);
  expect(loss.quantile(0.99)).toBe(lossOf(rows).quantile(0.99));
});

describe("the benchmark book", () => {
  const rows = execFileSync(process.execPath, ["bench/make-portfolio.mjs"], { encoding: "utf8" })
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","))
    .map(([, exposure, lgd, pd, rho, sector]) => ({ exposure: +exposure, lgd: +lgd, pd: +pd, rho: +rho, sector }));

  test.each(["oneCorrelation", "matrix"])("has the reference figures with %s", (name) => {
    const { correlation, var: valueAtRisk, es, contributions } = reference[name];
    const sectorCorrelation =
      name === "matrix"
        ? matrix(
            times(10, (k) => `S${k + 1}`),
            correlation,
          )
        : correlation;
    const loss = lossOf(rows, { sectorCorrelation });
    expectHeld(loss.tail(0.999).var, valueAtRisk, 2e-5, 0);
    expectHeld(loss.tail(0.999).es, es, 2e-5, 0);
    const parts = loss.contributions(0.999, "es");
    contributions.forEach((part, row) => expectClose(parts[row], part, 1e-4));
  });
});
