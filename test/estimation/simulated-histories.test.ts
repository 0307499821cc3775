import { call } from "../../functions/call";
import { expectCellError, expectClose } from "../support/close";

/** The table's figures under their labels. */
async function sampling(estimator, pd, obligors, periods, options = {}, percentiles = null) {
  const given = Object.entries(options);
  const table = await call("PD.SAMPLING", estimator, pd, obligors, periods, given.length ? given : null, percentiles);
  return Object.fromEntries(table.map(([label, ...figures]) => [label, figures]));
}

test.each([
  [0.2, 0.5813, [0.21, 0.31, 0.45, 0.66, 0.94]],
  [0.4, 0.6366, [0.09, 0.18, 0.37, 0.74, 1.37]],
  [0.6, 0.6914, [0.02, 0.07, 0.25, 0.77, 1.89]],
])("at rho %p the mean has the percentiles of Wehrspohn (2002), Table 1", async (rho, below, printed) => {
  const result = await sampling("mean", 0.005, 1000, 15, { rho });
  [5, 20, 50, 80, 95].forEach((level, i) =>
    expectClose(100 * result[`Percentile ${level}%`][0], printed[i], 0.04, 0.01),
  );
  expectClose(result["Share below the true value"][0], below, 0, 0.02);
  expectClose(result.Bias[0], 0, 0, 3 * result["Standard error of the bias"][0]);
  expectClose(result["Standard deviation"][0], await call("PD.MEANSE", 0.005, rho, 1000, 15), 0.04);
});

test("one period of independent defaults is binomial", async () => {
  const result = await sampling("mean", 0.01, 100, 1, {}, [[0, 0.5]]);
  expectClose(result["Share below the true value"][0], 0.99 ** 100, 0, 0.01);
  expect([result["Percentile 0%"], result["Percentile 50%"]]).toEqual([[0], [0.01]]);
});

test("15 periods understate the PD's volatility by about 5% (Figure 7), and 200 hardly do", async () => {
  expectClose((await sampling("volatility", 0.01, 5000, 15)).Bias[0] / 0.01, -0.05, 0, 0.012);
  expectClose((await sampling("volatility", 0.02, 5000, 200, { pd_sd: 0.01, histories: 500 })).Mean[0], 0.01, 0.012);
});

test("histories with a negative variance estimate are counted apart", async () => {
  // With two obligors and two periods it is negative just when each period has one default.
  const result = await sampling("volatility", 0.5, 2, 2, { pd_sd: 0, histories: 4000 });
  expectClose(result["Share with no estimate"][0], 0.25, 0, 0.02);
});

test("the linear fit is unbiased, and scatters as in Table 5", async () => {
  const result = await sampling("linear", 0.0051, 500, 30, { rho: 0.2 });
  expect(result["True value"]).toEqual([0.0051, 0.0025]);
  [0.00211, 0.01656].forEach((printed, j) => {
    expectClose(result["Standard deviation"][j], printed, 0.15);
    expectClose(result.Bias[j], 0, 0, 3 * result["Standard error of the bias"][j]);
  });
});

describe("the long-run PD of Table 2, which is 0.71%,", () => {
  const pd = 1 / (1 + Math.exp(5));

  test.each([
    [1000, 0.0065],
    [2000, 0.0069],
    [4000, 0.007],
  ])("is understated by Wilson's fit with %p clients", async (clients, printed) => {
    const result = await sampling("wilson", pd, clients, 30, { histories: 1000 });
    expectClose(result["True value"][2], 0.0071, 0, 5e-5);
    expectClose(result.Mean[2], printed, 0, 1.5e-4);
  });

  test("is recovered by maximum likelihood, as are the coefficients", async () => {
    const result = await sampling("cpv", pd, 1000, 30, { histories: 400 });
    [0.03, 0.1, 1.5e-4].forEach((most, j) => expectClose(result.Bias[j], 0, 0, most));
  });
});

test.each([
  [["mean", 0.01, 100, 10, [["slope", 1]]], /must be one of rho, histories, seed/],
  [["linear", 0.01, 100, 2], /periods is 2/],
  [["volatility", 0.01, 100, 10, [["pd_sd", 0.5]]], /pd_sd is 0.5, but must be below 0.0995/],
  [["cpv", 0.01, 100, 10, [["lag1", 0.7]]], /grows without bound/],
  [["cpv", 1e-12, 10, 5, [["histories", 100]]], /Fewer than two.*no maximum/],
])("%j is refused", async (args, message) => expectCellError(await call("PD.SAMPLING", ...args), message));
