import { call } from "../../functions/call";
import { exactLoss } from "../../functions/portfolio/arguments";
import { expectCellError, expectClose } from "../support/close";
import { testReference } from "../support/reference";
import { inputOf, runOf } from "../support/runs";

testReference("portfolio");

const TAPE = [
  ["ead", "pd", "lgd", "rho", "sector", "client"],
  [100, 0.01, 0.5, 0.2, "Steel", "Acme"],
  [60, 0.01, 0.5, 0.2, "steel ", "ACME"],
  [80, 0.03, 0.25, 0.1, "Retail", ""],
  [40, 0.05, 0.5, 0.3, "Retail", ""],
];
const column = (index, rows = TAPE) => rows.map((row) => [row[index]]);
const book = (correlation, rows = TAPE) => [
  ...[0, 1, 2, 3, 4].map((index) => column(index, rows)),
  ...[correlation, null, null, null, null, column(5, rows)],
];

test("a cell gives the figures of a run on the same tape, to the digit", async () => {
  const { result } = await runOf(inputOf({ sectorCorrelation: 0.3, contributions: true }, { cells: TAPE }));
  expect(await call("PORTFOLIO.ES", [[0.99, 0.999]], ...book(0.3))).toEqual([result.tail.map(({ es }) => es.value)]);
  const contributions = await call("PORTFOLIO.CONTRIB", 0.999, "ES", ...book(0.3));
  expect(contributions.flat()).toEqual(["", ...result.contributions.rows.es.value]);
  expectClose(await call("PORTFOLIO.EC", 0.999, ...book(0.3)), result.tail[1].var.value - 2.4, 1e-12);
});

test("blanks that desktop Excel sends as 0 change nothing", async () => {
  const sent = [...TAPE.map((row) => row.map((cell) => cell || 0)), [0, 0, 0, 0, 0, 0]];
  const matrix = [
    [0, "Retail", "Steel"],
    ["Retail", 1, 0.3],
    ["Steel", 0.3, 1],
  ];
  expectClose(await call("PORTFOLIO.SD", ...book(matrix, sent)), await call("PORTFOLIO.SD", ...book(0.3)), 1e-9);
  const pool = (loans) => call("PORTFOLIO.SD", [[100], [50]], 0.02, 1, 0.2, null, null, null, loans);
  expect(await pool([[0], [5]])).toBe(await pool([[1], [5]]));
});

test("calls on one book share one computation, and another book gets its own", () => {
  const lawOf = (pd) => exactLoss([[100], [50]], [[pd]], [[1]], [[0.2]], ...new Array(7).fill(null)).law;
  expect(lawOf(0.01)).toBe(lawOf(0.01));
  expect(lawOf(0.02)).not.toBe(lawOf(0.01));
});

test.each([
  [book(null), /sector_corr is blank.*2 sectors/],
  [book(30), /sector_corr is 30.*30%/],
  [
    book([
      ["", "Steel"],
      ["Steel", 1],
    ]),
    /Retail/,
  ],
  [
    book([
      ["", "Steel", "Retail"],
      ["Steel", 1, "high"],
      ["Retail", 0.3, 1],
    ]),
    /sector_corr.*C2/,
  ],
  [[[[1], [2]], 0.01, 0.5, 0.2, [["A"], [""]], 0.5], /sector in row 2 is blank/],
  [[[[1], [2]], 0.01, 0.5, 0.2, null, null, [[0.1], [0.5]]], /lgd_sd in row 2 is 0.5.*below 0.5/],
  [[[[1], [2]], 0.01, 0.5, 0.2, null, null, null, 2.5], /loans is 2.5/],
  [
    [[[1], [2]], 0.01, 0.5, 0.2, [["A"], ["B"]], 0.5, null, null, null, null, "Acme"],
    /"row 1" and "row 2".*same sector/,
  ],
])("bad input %# is named", async (args, message) =>
  expectCellError(await call("PORTFOLIO.VAR", 0.99, ...args), message),
);

test("a book with no exposure loses nothing", async () =>
  expect(await call("PORTFOLIO.VAR", 0.99, [[0], [0]], 0.01, 0.5, 0.2)).toBe(0));
