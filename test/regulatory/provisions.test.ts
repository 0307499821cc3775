import fc from "fast-check";
import { call } from "../../functions/call";
import { expectCellError, expectClose } from "../support/close";

const column = (values) => values.map((value) => [value]);
const share = (min, max) => fc.double({ min, max, noNaN: true });

function cumulativeOf(pds) {
  let survival = 1;
  return pds.map((pd) => 1 - (survival *= 1 - pd));
}

/** The balance at the start of each year, by paying the loan down one instalment at a time. */
function balances(repayment, rate, maturity) {
  const instalment = rate / (1 - (1 + rate) ** -maturity);
  const next = {
    bullet: (owed) => owed,
    linear: (owed) => owed - 1 / maturity,
    annuity: (owed) => owed * (1 + rate) - instalment,
  };
  const owed = [1];
  while (owed.length < maturity) owed.push(next[repayment](owed.at(-1)));
  return owed.map((part) => 1000 * Math.max(0, part));
}

test("ECL.BOOK is ECL.LOAN of each loan's own schedule, broken years included", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(share(0.001, 0.3), { minLength: 8, maxLength: 8 }),
      share(0.005, 0.15),
      share(0.05, 8),
      fc.constantFrom("bullet", "linear", "annuity"),
      async (pds, rate, maturity, repayment) => {
        const owed = balances(repayment, rate, maturity);
        const loan = (years) => call("ECL.LOAN", column(owed), column(pds.slice(0, owed.length)), 0.4, rate, years);
        const curves = [
          ["", ...pds.map((_, i) => i + 1)],
          ["BB", ...cumulativeOf(pds)],
        ];
        const [[first, second, third]] = await call(
          "ECL.BOOK",
          1000,
          "bb",
          0.4,
          rate,
          maturity,
          [[1, "Stage 2", 3]],
          curves,
          repayment,
        );
        expectClose(first, await loan(Math.min(1, maturity)), 1e-10);
        expectClose(second, await loan(maturity), 1e-10);
        expect([first <= second, third]).toEqual([true, 400]);
      },
    ),
  ));

test("with no discounting, a bullet loan loses its lifetime PD", async () => {
  expectClose(await call("ECL.LOAN", 100, 0.02, 0.5, 0, 2.5), 50 * (1 - 0.98 ** 2.5), 1e-13);
  // The hazard is constant from year 1 to year 3, and stays so afterwards.
  const curves = [
    ["Rating", "1y", "3y"],
    ["A", 0.1, 1 - 0.9 * 0.8 ** 2],
  ];
  const [losses] = await call("ECL.BOOK", 1, "A", 1, 0, [[0.5, 2, 3, 6]], 2, curves);
  [0.9 ** 0.5, 0.9 * 0.8, 0.9 * 0.8 ** 2, 0.9 * 0.8 ** 5].forEach((survival, i) =>
    expectClose(losses[i], 1 - survival, 1e-13),
  );
});

test.each([
  [
    "names and years",
    [
      [0, 1, 2],
      ["A", 0.01, 0.03],
      ["B", 0.1, 0.2],
    ],
    "B",
  ],
  [
    "numbered grades",
    [
      ["Grade", 1, 2],
      [1, 0.01, 0.03],
      [2, 0.1, 0.2],
    ],
    2,
  ],
  [
    "names alone",
    [
      ["A", 0.01, 0.03],
      ["B", "10%", "20%"],
      ["", "", ""],
    ],
    "B",
  ],
  [
    "years alone",
    [
      [1, 2],
      [0.01, 0.03],
      [0.1, 0.2],
    ],
    2,
  ],
  [
    "neither",
    [
      [0.01, 0.03],
      [0.1, 0.2],
    ],
    2,
  ],
  [
    "one year",
    [
      ["", 1],
      ["B", 1 - 0.8 ** 0.5],
    ],
    "B",
  ],
])("curves with %s", async (_, curves, rating) =>
  expectClose(await call("ECL.BOOK", 1, rating, 1, 0, 2, 2, curves), 0.2, 1e-13),
);

test("bad input is named, and spoils its own loan only", async () => {
  const curves = [["A", 0.01, 0.03]];
  const loans = await call(
    "ECL.BOOK",
    100,
    column(["A", "Z", "D", "A", "A"]),
    0.5,
    0,
    column([1, 1, "", 0, 1]),
    column([1, 1, 3, 1, 4]),
    curves,
  );
  expect([loans[0], loans[2]]).toEqual([[0.5], [50]]);
  expectCellError(loans[1][0], /rating is "Z".*"A"/);
  expectCellError(loans[3][0], /maturity is 0/);
  expectCellError(loans[4][0], /stage in row 5 is 4/);
  expectCellError(await call("ECL.BOOK", 1, "A", 1, 0, 1, 1, [["A", 0.03, 0.02]]), /falls in year 2 of "A"/);
  expectCellError(await call("ECL.BOOK", 1, "A", 1, 0, 1, 1, [["A", 0.5, 2.5]]), /curves in column 3 is 2.5/);
  expectCellError(await call("ECL.LOAN", column([1, "", 1]), 0.01, 1, 0), /blank for year 2/);
  expectCellError(await call("ECL.LOAN", 1, 0.01, 1, 5), /rate is 5.*5%/);
});
