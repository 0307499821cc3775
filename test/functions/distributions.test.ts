import { call } from "../../functions/call";
import { column, expectCellError, expectClose } from "../support/close";

const BOOK = [column([100, 50]), column([0.01, 0.03]), 0.45];
const MIXTURE = [
  [0.35, 0.9],
  [6.85, 0.1],
];

describe("limits of the domain", () => {
  test.each([
    ["VASICEK.CDF", [0.0135, 0.03, 0, 0.45], 1],
    ["VASICEK.QUANTILE", [0.9, 0.1, 1], 0],
    ["VASICEK.ES", [0.98, 0.01, 1], 0.5],
    ["VASICEK.SD", [0.1, 1], 0.3],
    ["VASICEK.RHO", [0.1, 0.3], 1],
    ["VASICEK.RHO", [0.1, 0], 0],
    ["VASICEK.STRESSPD", [0.01, 1, -3], 1],
    ["VASICEK.TRANCHE", [0.2, 5, 0.01, 1], 0.008],
    ["VASICEK.CROSSING", [0.01, 0.2, 1], 0.99],
    ["DEFAULTCORR", [0.01, 0.01, 1, "t", 4], 1],
    ["DEFAULTCORR", [0, 0.01, 0.2], 0],
    ["GCM.QUANTILE", [0.9, 0.5, 0, "t", 4], 0.5],
    ["GCM.ES", [0.9, 0, 0.2, "t", 4], 0],
    ["GCM.CDF", [0.01, 0.01, 0, "mixture", MIXTURE], 0.9],
    ["GCM.CROSSING", [0.01, 0, "mixture", MIXTURE], 0.9],
    ["GCM.CROSSING", [0.01, 1, "t", 4], 0.99],
    ["FINITE.CDF", [-1, 10, 0.1, 0.2], 0],
    ["FINITE.CDF", [10, 10, 0.1, 0.2], 1],
    ["FINITE.PMF", [10, 10, 0.1, 1], 0.1],
    ["FINITE.PMF", [10, 10, 0.1, 0], 1e-10],
    ["FINITE.QUANTILE", [0.9, 1, 0.1, 0.2], 0],
    ["HETERO.VAR", [0.98, ...BOOK, 1, "t", 4], 22.5],
    ["HETERO.CDF", [22.5, ...BOOK, 1], 0.99],
    ["HETERO.CDF", [1.125, ...BOOK, 0], 1],
    ["HETERO.SD", [...BOOK, 0], 0],
    ["HETERO.GA", [0.999, ...BOOK, 1], 0],
    ["HETERO.ES", [0.999, column([0, 0]), 0.01, 0.45, 0.2, "t", 4], 0],
    ["COUNTRY.QUANTILE", [0.995, 0.02, 0, 0.5, 0.01], 0.51],
    ["COUNTRY.QUANTILE", [0.99, 0.02, 0, 0.5, 0.01], 0.02],
    ["COUNTRY.ES", [0.995, 0.02, 0.2, 1, 0.01], 1],
    ["CASCADE.VAR", [0.9, 1, 0.1, 1, 0, 0.5, null, 1], 0.145],
    ["CASCADE.VAR", [0.9, 1, 0.1, 1, 0, 0.5, "", 0], 0.1],
    ["CASCADE.VAR", [0.9, 1, 0, 1, 0.2, 1], 0],
    ["CASCADE.CDF", [1e-310, 1, 0.3, 1, 0.1, 0.6], 0],
  ])("%s%j is %d", async (name, args, expected) => expectClose(await call(name, ...args), expected, 1e-12));

  test.each([
    ["VASICEK.PDF", [0.0135, 0.03, 0, 0.45], /atom/],
    ["GCM.PDF", [1, 0.01, 1, "t", 4], /atom/],
    ["COUNTRY.PDF", [1, 0.02, 0.2, 1, 0.01], /atom/],
    ["VASICEK.CROSSING", [0.01, 0.2, 0.2], /^rho1 and rho2 are equal/],
    ["GCM.CROSSING", [0.5, 0.2, "t", 4], /^pd is 0.5/],
    ["GCM.CROSSING", [0.01, 0.2, "normal"], /^family is normal/],
    ["GCM.THRESHOLD", [0, "t", 4], /^pd is 0/],
    ["HETERO.GA", [0.999, ...BOOK, 0], /^rho is 0/],
  ])("%s%j has no limit", async (name, args, reason) => expectCellError(await call(name, ...args), reason));

  test("on the flat stretch of the country law, 99% with a country PD of 1% is taken as an exact tie", async () => {
    const loss = await call("COUNTRY.QUANTILE", 0.99, 0.005, 0.02, 0.3, 0.01);
    const escaped = 0.99 * (await call("VASICEK.CDF", 1 - loss, 0.995, 0.02));
    expectClose(0.01 * (await call("VASICEK.CDF", (loss - 0.3) / 0.7, 0.005, 0.02)), escaped, 1e-6);
  });
});

describe("bad input", () => {
  test.each([
    ["VASICEK.RHO", [0.01, 0.2], /^sd is 0.2, .* at most/],
    ["VASICEK.TRANCHE", [0.07, 0.03, 0.01, 0.2], /^detachment is 0.03/],
    ["GCM.THRESHOLD", [1e-100, "t", 0.1], /too large to hold/],
    ["FINITE.PMF", [1.5, 10, 0.1, 0.2], /^defaults is 1.5/],
    ["FINITE.CDF", [1, 2e9, 0.1, 0.2], /^obligors is 2000000000/],
    ["HETERO.SD", [...BOOK, 0.2, 0], /^obligors is 0/],
    ["HETERO.CONTRIB", [0.99, ...BOOK, 0.2, "sd"], /^measure is "sd"/],
    ["COUNTRY.CDF", [0.1, 0.01, 0.2, 10, 0.01], /^foreign_share is 10.*10%/],
    ["CASCADE.VAR", [0.99, ...BOOK, 0.2, 0.3, 1, 1e5], /^rounds is 100000/],
  ])("%s%j is refused", async (name, args, reason) => expectCellError(await call(name, ...args), reason));

  test.each([
    [null, null, /^family is blank/],
    ["t", null, /ν .* is missing/],
    ["t", [[4, 5]], /^parameters holds 5/],
    ["nig", 3, /^δ in parameters is missing/],
    ["nig", [["", 3]], /^parameters in column 1 is blank/],
    ["gh", [[1, 0, 1]], /^α in parameters is 0/],
    ["mixture", [[1, 2, 3]], /two columns/],
    [
      "mixture",
      [
        [1, 90],
        [2, 10],
      ],
      /probability of component 1 .*90%/,
    ],
    ["mixture", [[-1, 1]], /variance of component 1/],
  ])("family %p with parameters %j is refused", async (family, parameters, reason) => {
    expectCellError(await call("GCM.CDF", 0.05, 0.01, 0.2, family, parameters), reason);
  });

  test("too many PDs with rho 1 beside others are refused under a continuous family", async () => {
    const rows = Array.from({ length: 52 }, (_, i) => i);
    const [pd, rho] = [rows.map((i) => [0.001 * (i + 1)]), rows.map((i) => [i === 0 ? 0.2 : 1])];
    expectCellError(await call("HETERO.VAR", 0.99, 1, pd, 1, rho, "t", 4), /limit is 50/);
  });
});

describe("family and parameters", () => {
  test.each([
    [
      ["normal", 0],
      ["normal", null],
    ],
    [
      ["t", [[4, 0, ""]]],
      ["t", 4],
    ],
    [
      ["gh", column([-2, 0, 2])],
      ["t", 4],
    ],
    [
      ["gh", [[-0.5, 1, 6]]],
      ["NIG", column([2, "3"])],
    ],
    [
      [
        "mixture",
        [
          ["Variance", "Weight"],
          [6.85, "10%"],
          ["", ""],
          [0, 0],
          [0.35, 0.9],
        ],
      ],
      ["mixture", MIXTURE],
    ],
    [
      ["mixture", [[7, 1]]],
      ["normal", ""],
    ],
  ])("%j gives the losses of %j", async (one, other) => {
    const [actual, expected] = await Promise.all(
      [one, other].map((law) => call("GCM.QUANTILE", 0.999, 0.01, 0.2, ...law)),
    );
    expectClose(actual, expected, 1e-12);
  });
});

test("contributions are laid out like the input, with a column for each confidence", async () => {
  const book = [column(["EAD", 100, 0, 50]), column(["PD", 0.01, "", 0.03]), 0.45, 0.2];
  const last = await call("VASICEK.ES", [[0.99, 0.999]], 0.03, 0.2, 0.45, 50);
  const result = await call("HETERO.CONTRIB", [[0.99, 0.999]], ...book, " ES ");
  expect([result[0], result[2]]).toEqual([
    ["", ""],
    ["", ""],
  ]);
  last[0].forEach((expected, i) => expectClose(result[3][i], expected, 1e-14));
  expect(await call("HETERO.CONTRIB", 0.99, [[100, 50]], 0.01, 0.45, 0.2)).toEqual([
    [expect.any(Number), expect.any(Number)],
  ]);
});
