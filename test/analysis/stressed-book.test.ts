import { call } from "../../functions/call";
import { readScenarios, readSensitivities } from "../../src/analysis/stress/read-tables";
import { stressedBook } from "../../src/analysis/stress/stressed-book";
import { conditionalPd } from "../../src/models/asymptotic/vasicek";
import { normalPdf } from "../../src/numerics/normal";
import { integrate } from "../../src/numerics/quadrature";
import { bookOf, loansOf, POOLS, SCALE } from "../support/books";
import { column, expectClose } from "../support/close";

const LOANS = [
  { id: "a", exposure: 10, pd: 0.004, lgd: 0.5, rho: 0.2, sector: "Oil", rating: "A", desk: "North" },
  { id: "b", exposure: 20, pd: 0.02, lgd: 0.9, rho: 0.3, sector: "Trade", rating: "B", desk: "North" },
  { id: "c", exposure: 30, pd: 0.08, lgd: 0.5, rho: 0.1, sector: "Homes", rating: "C", desk: "South" },
  { id: "d", exposure: 40, pd: 1, lgd: 0.5, rho: 0.2, sector: "Oil", rating: "D", desk: "South" },
];
const HEADERS = ["scenario", "change", "value", "column", "segment"];
const grid = (...cells) => ({ top: 0, left: 0, cells });

/** From rows of change, value, column and segment. */
function apply(rows, { loans = LOANS, sensitivities = undefined, ...settings } = {}) {
  const [{ changes }] = readScenarios(grid(HEADERS, ...rows.map((row) => ["S", ...row])));
  const { portfolio, ...rest } = stressedBook(bookOf(loans, settings), changes, sensitivities);
  return { ...rest, ...portfolio, pd: [...portfolio.pd] };
}

const meanPd = ({ pd, rho }, fall) =>
  integrate((factor) => conditionalPd({ pd, rho }, factor) * normalPdf(factor + fall), [-14, 0, 10]);

describe("the table", () => {
  test("is found below a title, in any case, with merged scenario cells and numbers as text", () => {
    const cells = [
      ["Stress tests for the board"],
      [],
      ["Scenario", "Change", "Value", "Column", "Segment", "Comment"],
      ["Bad", "PD times", "150%", "sector", "Oil", "As in 2009"],
      [null, "notches_down", 1, "sector", null],
      ["Worse", "macro GDP growth", "-2,5", null, null],
      ["bad", "factor", -1, null, "Oil"],
    ];
    expect(readScenarios(grid(...cells))).toEqual([
      {
        name: "Bad",
        changes: [
          { change: "pd times", value: 1.5, column: "sector", segment: "Oil" },
          { change: "notches down", value: 1 },
          { change: "factor", value: -1, segment: "Oil" },
        ],
      },
      { name: "Worse", changes: [{ change: "macro", variable: "GDP growth", value: -2.5 }] },
    ]);
  });

  test.each([
    [["S", "pd time", 2], /B2: The change is "pd time".*mean pd times/],
    [["S", "pd times", -1], /C2: .* -1, but must be a multiple/],
    [["S", "pd times", "+20%"], /C2: .*a rise by 20% is 1.2/],
    [["S", "factor", "-3%"], /C2: .*standard deviations/],
    [["S", "notches down", "20%"], /C2: .*number of notches/],
    [["S", "lgd times", "-"], /C2: /],
    [["S", "lgd times", null], /C2: .*blank/],
    [["S", "sector correlation", 80], /C2: /],
    [[null, "pd times", 2], /A2: The scenario has no name/],
  ])("refuses %j", (row, message) => expect(() => readScenarios(grid(HEADERS, row))).toThrow(message));

  test("takes a name in a row of its own for the changes below it", () => {
    const cells = [["Mild", "pd times", 2], ["Severe"], [null, "pd times", 3], ["Note: made up"], [null, "factor", -1]];
    const read = readScenarios(grid(HEADERS, ...cells));
    expect(read.map(({ name, changes }) => [name, ...changes.map(({ value }) => value)])).toEqual([
      ["Mild", 2],
      ["Severe", 3, -1],
    ]);
  });

  test("refuses segments under another header, which would stress all loans", () => {
    const cells = [
      ["scenario", "change", "value", "sector"],
      ["S", "pd times", 2, "Oil"],
    ];
    expect(() => readScenarios(grid(...cells))).toThrow(/none headed "segment"/);
  });

  test("refuses a header that gives the values a unit, and a sensitivity with no link", () => {
    expect(() => readScenarios(grid(["scenario", "change", "value (%)"], ["S", "pd times", 50]))).toThrow(/has a unit/);
    expect(() => readSensitivities(grid(["variable", "link", "coefficient"], ["GDP", null, 1]))).toThrow(
      /B2: The link/,
    );
  });
});

test("multiples reach their segments, compound where they overlap, stop at 100% and cure no default", () => {
  const { pd, lgd, exposure, rho, warnings } = apply([
    ["pd times", 0.5],
    ["pd times", 4, "DESK", "north"],
    ["lgd times", 1.5],
    ["exposure times", 2, null, "Oil"],
    ["rho times", 2, "id", "c"],
  ]);
  expect([pd, [...lgd], [...exposure], [...rho]]).toEqual([
    [0.008, 0.04, 0.04, 1],
    [0.75, 1, 0.75, 0.75],
    [20, 20, 30, 80],
    [0.2, 0.3, 0.2, 0.2],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/LGD would pass 100% in 1 row/)]);
});

test("the order of a scenario's rows does not matter", () => {
  const rows = [
    ["factor", -1],
    ["pd times", 2],
    ["notches down", 1],
    ["rho times", 1.5],
    ["sector correlation", 0.8],
    ["factor", -1, null, "Oil"],
  ];
  const loans = loansOf(12);
  expect(apply(rows.toReversed(), { loans }).pd).toEqual(apply(rows, { loans }).pd);
});

test("under Basel's formula the correlation follows the stressed PD", () => {
  const loans = LOANS.map(({ id, exposure, pd, lgd }) => ({ id, exposure, pd, lgd }));
  const weight = (1 - Math.exp(-50 * 0.04)) / (1 - Math.exp(-50));
  expectClose(apply([["pd times", 2]], { loans, rho: "basel" }).rho[1], 0.12 * weight + 0.24 * (1 - weight), 1e-12);
});

describe("a downgrade", () => {
  test("moves along the master scale, also through ratings that nobody holds, and stops before default", () => {
    const ratingPds = { names: ["D", "C", "B", "A-", "A"], values: [1, 0.08, 0.02, 0.01, 0.004] };
    const { pd, rating, warnings } = apply([["notches down", 1]], { ratingPds });
    expect(pd).toEqual([0.01, 0.08, 0.08, 1]);
    expect([...rating.index].map((label) => rating.names[label])).toEqual(["A-", "C", "C", "D"]);
    expect(warnings).toEqual([expect.stringMatching(/^1 loan stops at C/)]);
  });

  test("takes the scale from the book if no table gives one, and says so", () => {
    const { pd, warnings } = apply([["notches down", 2, "rating", "A"]]);
    expect(pd).toEqual([0.08, 0.02, 0.08, 1]);
    expect(warnings).toEqual([expect.stringMatching(/"A", "B", "C"/)]);
  });

  test("of a loan with no rating starts from the nearest PD", () => {
    const loans = [0.001, 0.01, 0.03, 0.5].map((pd, i) => ({ ...LOANS[0], id: i, pd, rating: "NR" }));
    expect(apply([["notches down", 1]], { loans, ratingPds: SCALE }).pd).toEqual([0.02, 0.08, 0.08, 0.5]);
  });

  test("by half a notch is the geometric mean, and never lowers a PD", () => {
    expectClose(apply([["notches down", 0.5]]).pd[1], Math.sqrt(0.02 * 0.08), 1e-12);
    const loans = [{ ...LOANS[0], pd: 0.03 }];
    expect(apply([["notches down", 1]], { loans, ratingPds: SCALE }).pd).toEqual([0.03]);
  });
});

describe("a factor shock", () => {
  test("reaches the other sectors through their correlation", () => {
    const { pd } = apply([["factor", -2, "sector", "Oil"]], { sectorCorrelation: 0.4 });
    expectClose(pd[0], meanPd(LOANS[0], 2), 1e-9);
    expectClose(pd[1], meanPd(LOANS[1], 0.8), 1e-9);
    expect(pd[3]).toBe(1);
  });

  test("to two sectors gives each its own, and the third its conditional mean", () => {
    const { pd } = apply(
      [
        ["factor", -2, null, "Oil"],
        ["factor", -1, null, "Trade"],
      ],
      { sectorCorrelation: 0.5 },
    );
    [2, 1, (0.5 / 1.5) * 3].forEach((fall, row) => expectClose(pd[row], meanPd(LOANS[row], fall), 1e-9));
  });

  test("reaches a row through its weights", () => {
    const loans = [{ id: "a", exposure: 1, pd: 0.01, lgd: 0.5, rho: 0.2, weight_x: 0.3, weight_y: 0.4 }];
    const { pd } = apply([["factor", -1.5, null, "y"]], { loans, sectorCorrelation: 0 });
    expectClose(pd[0], meanPd(loans[0], 1.5 * 0.8), 1e-9);
  });

  test("in another column stays within its segment, and one above 0 is named as an upturn", () => {
    const { pd, warnings } = apply([["factor", 1, "desk", "South"]]);
    expect(pd[1]).toBe(0.02);
    expectClose(pd[2], meanPd(LOANS[2], -1), 1e-9);
    expect(warnings).toEqual([expect.stringMatching(/upturn/)]);
  });
});

test.each(["linear", "logit", "probit"])(
  "a macro change moves a PD as PD.MACRO does, under the %s link",
  async (link) => {
    const history = [
      column([12, 20, 31, 15, 9, 11, 24, 17]),
      1000,
      column([2.1, 0.8, -1.2, 1.5, 3, 2.4, 0.1, 1.1]),
      link,
    ];
    const coefficient = (await call("PD.MACROFIT", ...history))[1][0];
    const [now, stressed] = [await call("PD.MACRO", 1.5, ...history), await call("PD.MACRO", -2, ...history)];
    const sensitivities = readSensitivities(
      grid(["variable", "link", "coefficient", "segment"], ["GDP", link, coefficient, "Oil"], ["GDP", link, 0, null]),
    );
    const loans = LOANS.map((loan) => ({ ...loan, pd: now }));
    const { pd } = apply([["macro gdp", -3.5]], { loans, sensitivities });
    expectClose(pd[0], stressed, 1e-10);
    expect(pd[1]).toBe(now);
  },
);

test.each([
  [[["pd times", 2, "sector", "Oill"]], {}, /no segment "Oill".*mean Oil/],
  [[["pd times", 2, "region", "North"]], {}, /no column "region"/],
  [[["rho times", 2]], { family: "gamma" }, /no asset correlation/],
  [[["factor", -2]], { engine: "creditrisk-plus" }, /no asset correlation/],
  [[["sector correlation", 0.9]], { loans: POOLS }, /only one factor/],
  [[["sector correlation", 0.9, "sector", "Oil"]], {}, /with no segment/],
  [[["notches down", 1]], { loans: POOLS }, /no column of ratings/],
  [[["macro GDP", -1]], {}, /"GDP" has no sensitivities/],
  [
    [
      ["factor", -2, null, "Oil"],
      ["factor", -1, null, "Trade"],
    ],
    { sectorCorrelation: 1 },
    /contradict/,
  ],
])("%j is refused where it would miss or has no meaning", (rows, settings, message) => {
  expect(() => apply(rows, settings)).toThrow(message);
});
