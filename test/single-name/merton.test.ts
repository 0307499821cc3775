import fc from "fast-check";
import { call } from "../../functions/call";
import { normalCdf } from "../../src/numerics/normal";
import { impliedAssets } from "../../src/single-name/merton";
import { expectCellError, expectClose } from "../support/close";

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);

test("the implied assets give back the equity and its volatility, at any leverage and in any unit", () => {
  const firms = fc.tuple(between(-6, 14), between(-3, 3), between(0.01, 4), between(-0.02, 0.2), between(0.02, 30));
  fc.assert(
    fc.property(firms, ([size, leverage, equityVol, rate, years]) => {
      const [equity, debt] = [10 ** size, 10 ** (size + leverage)];
      const { assets, assetVol } = impliedAssets({ equity, equityVol, debt, rate, years });
      const spread = assetVol * Math.sqrt(years);
      const d1 = (Math.log(assets / debt) + rate * years) / spread + spread / 2;
      expectClose(assets * normalCdf(d1) - debt * Math.exp(-rate * years) * normalCdf(d1 - spread), equity, 1e-9);
      expectClose((normalCdf(d1) * assets * assetVol) / equity, equityVol, 1e-9);
    }),
    { numRuns: 2000 },
  );
});

test("with no debt, no volatility or no time, the assets are equity plus debt", async () => {
  expect(await call("MERTON.SOLVE", 30, [[0.5, 0, 0.5]], [[0, 70, 70]], 0, [[1, 1, 0]])).toEqual([
    [30, 0.5],
    [100, 0],
    [100, 0.15],
  ]);
});

test("a firm that cannot be solved says so in its own row", async () => {
  const [solved, unsolved] = await call("MERTON.SOLVE", [[3], [1e-15]], 0.8, 10, 0.05);
  expectClose(solved[1], 0.2123, 0, 5e-5);
  expectCellError(unsolved[0], /did not converge/);
});

test("a certain outcome has a PD of 0 or 1 and no distance", async () => {
  expect(await call("MERTON.PD", [[120, 80, 0, 120]], [[0, 0, 0.2, 0.2]], [[100, 100, 100, 0]], 0.05)).toEqual([
    [0, 1, 1, 0],
  ]);
  expectCellError(await call("MERTON.DD", 120, 0, 100, 0.05), /infinite/);
});

test("percentages typed as whole numbers get a hint", async () => {
  expectCellError(await call("MERTON.PD", 140, 25, 100, 0.05), /asset_vol is 25.*Did you mean 25%/);
  expectCellError(await call("MERTON.PD", 140, 0.25, 100, 5), /drift is 5.*Did you mean 5%/);
});

describe("MERTON.EDF", () => {
  test("interpolates the logarithm, holds the ends, and passes over a header and blank rows", async () => {
    const table = [
      ["DD", "EDF"],
      [3, 0.01],
      [1, 0.16],
      [5, 0],
      [0, 0],
      ["", ""],
    ];
    const [rates] = await call("MERTON.EDF", [[-2, 1, 1.5, 2, 3, 4, 9]], table);
    [0.16, 0.16, 0.08, 0.04, 0.01, 0.005, 0].forEach((rate, i) => expectClose(rates[i], rate, 1e-14));
  });

  test("refuses a table that is no function of the distance", async () => {
    expectCellError(
      await call("MERTON.EDF", 2, [
        [1, 0.1],
        [1, 0.2],
      ]),
      /distance 1 twice/,
    );
    expectCellError(await call("MERTON.EDF", 2, [[1, 0.1]]), /at least two rows/);
    expectCellError(
      await call("MERTON.EDF", 2, [
        [1, 10],
        [2, 4],
      ]),
      /default rate\) in row 1 is 10.*10%/,
    );
  });
});
