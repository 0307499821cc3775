import { call } from "../../../functions/call";
import { column, expectCellError, expectClose, expectGrid } from "../../support/close";
import { seeded } from "../../support/random";
import { inputOf, runOf } from "../../support/runs";
import { byRecursion, draws, tailOf } from "./portfolios";

const BOOK = [column([100, 200, 400, 50]), column([0.05, 0.02, 0.01, 1]), 0.5];

describe("a PD volatility for each obligor", () => {
  const PD_SD = column([0.02, 0.03, 0.005, ""]);
  const WEIGHTS = [
    [1, 0],
    [0.5, 0.25],
    [0, 1],
    [0, 0],
  ];
  // Σ θ σ / Σ θ p, by hand.
  const SECTOR_SD = [[0.035 / 0.06, 0.0125 / 0.015]];

  test.each([["VAR", 0.999], ["ES", 0.999], ["EC", 0.999], ["CDF", 150], ["SD"]])(
    "gives CRPLUS.%s the sectors' of CSFB (1997)",
    async (name, ...first) => {
      const figure = (...rest) => call(`CRPLUS.${name}`, ...first, ...BOOK, WEIGHTS, ...rest);
      const expected = await figure(SECTOR_SD);
      for (const none of [0, null]) expectClose(await figure(none, null, null, PD_SD), expected, 1e-9);
      expectClose(await figure(SECTOR_SD, null, null, column([0, 0, 0, 0])), expected, 0);
    },
  );

  test("serves named sectors, where a blank takes its sector's", async () => {
    const sd = (...rest) => call("CRPLUS.SD", ...BOOK, column(["A", "B", "B", ""]), ...rest);
    expectClose(
      await sd(0, 0.3, null, column([0.02, 0.03, "", ""])),
      await sd(
        [
          ["A", 0.4],
          ["B", 1.5],
        ],
        0.3,
      ),
      1e-12,
    );
    expectCellError(await sd(0, null, null, column(["", 0.03, "", ""])), /blank for every loan of sector 1/);
    expectCellError(await sd(0.5, null, null, PD_SD), /both given/);
    expectCellError(await sd(0, null, null, 0.5), /pd_sd in row 1 is 0.5.*no multiple of the PD/);
  });
});

describe("the column pd_sd in a run", () => {
  const TAPE = [
    ["id", "exposure", "pd", "lgd", "sector", "loans", "pd_sd"],
    ["a", 100, 0.05, 0.5, "Steel", 1, 0.02],
    ["b", 600, 0.02, 0.5, "Steel", 3, 0.03],
    ["c", 400, 0.01, 0.5, "Banks", 1, 0.005],
    ["d", 300, 0.03, 0.5, "Banks", 1, null],
    ["e", 50, 1, 0.5, "Banks", 1, 0.1],
  ];
  const run = async (settings, cells = TAPE) =>
    (await runOf(inputOf({ engine: "creditrisk-plus", ...settings }, { cells }))).result;

  test("gives each sector its volatility, counting a pool's loans, and states it", async () => {
    const values = [(0.02 + 3 * 0.03) / (0.05 + 3 * 0.02), 0.5];
    const [derived, given] = [
      await run({ pdSdColumn: true }),
      await run({ sectorSds: { names: ["Steel", "Banks"], values } }),
    ];
    expectClose(derived.sd.value, given.sd.value, 1e-12);
    expectClose(derived.tail[0].es.value, given.tail[0].es.value, 1e-9);
    expectGrid(
      derived.details.slice(0, 2).map(({ label, value }) => [label, value]),
      [
        ["Volatility of Steel", values[0]],
        ["Volatility of Banks", 0.5],
      ],
    );
    expect(derived.warnings.join()).not.toMatch(/pd_sd/);
  });

  test("changes nothing unless it is asked for, and must then be there", async () => {
    const without = TAPE.map((row) => row.slice(0, -1));
    const unused = await run({});
    expect(unused.tail).toEqual((await run({}, without)).tail);
    expect(unused.warnings.join()).toMatch(/pd_sd plays no part/);
    await expect(run({ pdSdColumn: true }, without)).rejects.toThrow(/pd_sd, but the portfolio has none/);
  });

  test("is refused where it holds multiples of the PD", async () => {
    const multiples = TAPE.map((row, i) => (i === 0 ? row : row.with(6, 0.5)));
    await expect(run({ pdSdColumn: true }, multiples)).rejects.toThrow(/pd_sd.*Check its unit/);
  });
});

describe("leave-one-out capital", () => {
  const leaveOneOut = (confidence, exposure, pd, lgd, ...more) =>
    call("CRPLUS.CONTRIB", confidence, exposure, pd, lgd, 0.7, 0.8, null, [["allocation", "leave-one-out"], ...more]);

  test("is the fall in capital that a recursion gives", async () => {
    const loans = draws(12, (uniform) => [Math.ceil(40 * uniform()), 0.1 * uniform(), 0.7]);
    const capital = (book) =>
      tailOf(byRecursion(book, [0.8], 900), 0.999).var - book.reduce((el, [size, pd]) => el + size * pd, 0);
    const result = await leaveOneOut(0.999, column(loans.map(([size]) => size)), column(loans.map(([, pd]) => pd)), 1);
    expectGrid(result, column(loans.map((_, row) => capital(loans) - capital(loans.toSpliced(row, 1)))), 1e-9);
  });

  test("is good to a loss unit where amounts are rounded, and covers defaulted rows", async () => {
    const rows = [
      [1234.567, 0.03],
      [987.654, 0.05],
      [333.333, 0.1],
      [7.77, 0.02],
      [500.5, 1],
    ];
    const options = [["lgd_factor_sd", 0.2]];
    const columns = (book) => [0, 1].map((j) => column(book.map((row) => row[j])));
    const capital = (book) =>
      call("CRPLUS.EC", 0.99, ...columns(book), 0.6, 0.7, 0.8, null, [...options, ["loss_unit", 0.02]]);
    const [result, whole] = [await leaveOneOut(0.99, ...columns(rows), 0.6, ...options), await capital(rows)];
    for (const row of rows.keys())
      expectClose(result[row][0], whole - (await capital(rows.toSpliced(row, 1))), 0, 0.05);
  });

  test("takes one loan, and refuses more than 1,000", async () => {
    expectClose(await leaveOneOut(0.99, 100, 0.05, 1), 95, 1e-12);
    expectCellError(await leaveOneOut(0.99, column(new Array(1001).fill(1)), 0.01, 1), /1,001 rows.*limit/);
  });
});

test("the defaulted book's VaR can be shared by exposure times LGD", async () => {
  const contributions = (lgd) => call("NPL.CONTRIB", 0.999, column([100, 200, 400]), 0.01, 0.13, 0.25, lgd);
  const total = await call("NPL.VAR", 0.999, column([100, 200, 400]), 0.01, 0.13, 0.25);
  expectGrid(
    await contributions(column([0.8, 0.4, 0.1])),
    column([0.4, 0.4, 0.2].map((share) => share * total)),
    1e-12,
  );
  expectCellError(await contributions(0), /lgd is 0 throughout/);
  expectCellError(await contributions(column([0.8, "", 0.1])), /lgd in row 2 is blank/);
});

describe("the LGD factor from realised LGDs", () => {
  test("recovers the beta law of Weißbach and von Lieres und Wilkau (2005), Table 1, and goes into CRPLUS.VAR", async () => {
    const random = seeded(1);
    const expected = Array.from({ length: 20_000 }, () => 0.2 + 0.2 * random.uniform());
    const realised = expected.map((lgd) => 1.1 * lgd * (0.05 + 2.35 / (1 + random.gamma(1.93) / random.gamma(1.31))));
    const options = await call("CRPLUS.LGDFIT", column(realised), column(expected));
    const printed = [
      ["lgd_factor_sd", 0.56],
      ["lgd_min", 0.05],
      ["lgd_max", 2.4],
    ];
    // The range of a sample lies inside that of its law.
    [0.005, 0.01, 0.05].forEach((tolerance, i) => expectClose(options[i][1], printed[i][1], 0, tolerance));
    const valueAtRisk = (given) => call("CRPLUS.VAR", 0.999, ...BOOK, 1, 0.8, null, given);
    expectClose(await valueAtRisk(options), await valueAtRisk(printed), 0.01);
  });

  test("with periods recovers the common part alone, from small groups of unequal size", async () => {
    const random = seeded(2);
    const rows = Array.from({ length: 4000 }, (_, period) => {
      const common = random.gamma(25) / 25;
      return Array.from({ length: 1 + (period % 9) }, () => [0.6 * common * random.uniform(), period]);
    }).flat();
    const options = await call(
      "CRPLUS.LGDFIT",
      column(rows.map(([lgd]) => lgd)),
      null,
      column(rows.map(([, period]) => period)),
    );
    expectGrid(
      options,
      [
        ["lgd_factor_sd", 0.2],
        ["lgd_min", ""],
        ["lgd_max", ""],
      ],
      0.015,
    );
  });

  test("LGDs of all or nothing give a law that CRPLUS.VAR takes", async () => {
    const options = await call("CRPLUS.LGDFIT", column(["LGD", 0, 0, 1, ""]));
    expectGrid(options, [
      ["lgd_factor_sd", Math.SQRT2],
      ["lgd_min", 0],
      ["lgd_max", 3],
    ]);
    expectClose(await call("CRPLUS.VAR", 0.9, 100, 1, 0.3, 1, 0.8, null, options), 90, 1e-9);
  });

  test.each([
    [[column([0.4, 0.4])], /two LGDs that differ/],
    [[column([0.4, 45])], /realised in row 2 is 45/],
    [[column([0.4, 0.5]), null, column([2020, 2021])], /several loans/],
    [[column([0.2, 0.6, 0.3, 0.5]), null, column([1, 1, 2, 2])], /no common factor/],
  ])("refuses %j", async (args, message) => expectCellError(await call("CRPLUS.LGDFIT", ...args), message));
});
