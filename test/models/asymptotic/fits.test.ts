import { call } from "../../../functions/call";
import { conditionalPd } from "../../../src/models/asymptotic/vasicek";
import { column, expectCellError, expectClose } from "../../support/close";
import { seeded } from "../../support/random";

describe("VASICEK.FIT", () => {
  function history(seed, years, obligors, pool) {
    const { normal, binomial } = seeded(seed);
    return column(Array.from({ length: years }, () => binomial(obligors, conditionalPd(pool, normal()))));
  }

  test("agrees with SciPy's maximum and profile interval", async () => {
    const [fit] = await call("VASICEK.FIT", column(["Defaults", 3, 12, 1, 0, 7, 25, 4, 2]), 1000);
    [0.0068282619, 0.13744545, 0.045019612, 0.40935953].forEach((expected, i) => expectClose(fit[i], expected, 1e-5));
  });

  test.each([
    [1, 0.02, 0.12],
    [2, 0.005, 0.3],
  ])("recovers the pool behind 150 years (seed %i)", async (seed, pd, rho) => {
    const [[fittedPd, fittedRho, low, high]] = await call("VASICEK.FIT", history(seed, 150, 600, { pd, rho }), 600);
    const sd = await call("HETERO.SD", 1, pd, 1, rho, 600);
    expectClose(fittedPd, pd, 0, (3 * sd) / Math.sqrt(150));
    // The 95% interval, stretched to three standard errors.
    expect(fittedRho - 1.53 * (fittedRho - low)).toBeLessThan(rho);
    expect(fittedRho + 1.53 * (high - fittedRho)).toBeGreaterThan(rho);
    expect(high - low).toBeLessThan(rho);
  });

  test("takes cohorts in which withdrawals count half, as SciPy's maximum shows", async () => {
    const [fit] = await call("VASICEK.FIT", column([0, 3, 1, 9, 0, 2]), column([81.5, 90, 77.5, 102.5, 95.25, 88]));
    [0.026907635, 0.17576399].forEach((expected, i) => expectClose(fit[i], expected, 1e-5));
  });

  test("gives rho 0 and the pooled rate where defaults vary less than chance", async () => {
    const [[pd, rho, low, high]] = await call("VASICEK.FIT", column([10, 11, 9, 10]), 1000);
    expect([pd, rho, low]).toEqual([0.01, 0, 0]);
    expect(high).toBeGreaterThan(0.005);
  });

  test.each([
    [[8, 2, 81, 76, 84, 65, 88], [91, 30, 7407, 7028, 6947, 6001, 7748], 0.00434],
    [[100, 100, 101, 0, 4], [10_000, 10_000, 10_000, 20, 20], 0.00465],
  ])("is not misled by a second peak from small cohorts, as SciPy's profile shows: %j", async (k, n, high) => {
    const [fit] = await call("VASICEK.FIT", column(k), column(n));
    expect(fit[1]).toBe(0);
    expectClose(fit[3], high, 2e-3);
  });

  test.each([
    [[5], 100, /only one year/],
    [[0, 0, 0], 100, /no default/],
    [[0, 1, 0], 1, /no year has both/],
  ])("says why %j of %i cannot identify rho", async (defaults, obligors, reason) => {
    expectCellError(await call("VASICEK.FIT", column(defaults), obligors), reason);
  });
});

describe("GCM.FITNIG", () => {
  /** Two correlated series whose shape matrix has determinant 1, with the variance drawn as by Michael and others. */
  function sample(seed, size, alpha, delta) {
    const { normal, uniform } = seeded(seed);
    return Array.from({ length: size }, () => {
      const y = normal() ** 2 / (2 * alpha * delta);
      const root = 1 + y - Math.sqrt(y * y + 2 * y);
      const scale = Math.sqrt((delta / alpha) * (uniform() < 1 / (1 + root) ? root : 1 / root));
      const [first, second] = [normal(), normal()];
      return [0.01 + 2 * scale * first, scale * (first + 0.5 * second)];
    });
  }

  test("agrees with SciPy's maximum of its NIG density", async () => {
    const returns = [1, -2, 0, 3, -1, 2, -14, 1, 0, -3, 19, 2, -1, 1, -2, 0];
    const [fit] = await call("GCM.FITNIG", column(["Index", ...returns, ""]));
    [0.027803025, 1.4689765, -43.284672].forEach((expected, i) => expectClose(fit[i], expected, 1e-5));
    expect(await call("GCM.FITNIG", [returns])).toEqual([fit]);
  });

  test("recovers α and δ from 4,000 pairs, to three standard errors of about 5%", async () => {
    const [[alpha, delta]] = await call("GCM.FITNIG", sample(1, 4000, 50, 0.02));
    expectClose(alpha, 50, 0.15);
    expectClose(delta, 0.02, 0.15);
  });

  test("fits tails that are heavier than normal but not significantly so, as SciPy does", async () => {
    // The normal law's log-likelihood is −41.996.
    const [fit] = await call("GCM.FITNIG", column([1, -2, 0, 3, -1, 2, -7, 1, 0, -3, 8, 2, -1, 4, -4, 0]));
    [0.28136878, 3.30109549, -41.6171759].forEach((expected, i) => expectClose(fit[i], expected, 1e-5));
  });

  test("fits every sample of 120 returns whose kurtosis is above 3", async () => {
    const { normal } = seeded(3);
    const samples = Array.from({ length: 16 }, () => Array.from({ length: 120 }, normal));
    const moment = (values, k, centre = 0) => values.reduce((total, x) => total + (x - centre) ** k, 0) / 120;
    const heavy = samples.filter((x) => moment(x, 4, moment(x, 1)) > 3 * moment(x, 2, moment(x, 1)) ** 2);
    expect(heavy.length).toBeGreaterThan(2);
    for (const returns of heavy) expect((await call("GCM.FITNIG", column(returns)))[0][0]).toBeGreaterThan(1);
  });

  test("says so when the tails are lighter than normal", async () => {
    const { uniform } = seeded(2);
    expectCellError(await call("GCM.FITNIG", column(Array.from({ length: 500 }, uniform))), /no heavier than normal/);
  });

  test.each([
    [column([1, 2]), /too few/],
    [column([1, 1, 1, 1, 1]), /constant series/],
    [[1, 5, 2, 9, 3, -20].map((x) => [x, 2 * x + 1]), /number 2, that is a combination/],
    [column([0, 0, 0, 0, 0, 0, 0, 0, 1, -1]), /many values are equal/],
    [column([1, 2, "n/a", 4, 5]), /^returns in row 3 is "n\/a"/],
  ])("refuses %j", async (returns, reason) => expectCellError(await call("GCM.FITNIG", returns), reason));
});
