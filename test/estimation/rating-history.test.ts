import { call } from "../../functions/call";
import { column, expectCellError, expectClose, expectGrid } from "../support/close";
import { seeded } from "../support/random";

const SCALE = [["A", "B", "D"]];
const fit = (events, ...rest) =>
  call("MIGRATION.FIT", ...[0, 1, 2].map((j) => events.map((event) => [event[j]])), ...rest);

describe("the opening example of Lando and Skødeberg (2002), with results from SciPy", () => {
  const EVENTS = [
    ["Firm", "Time", "Rating"],
    [0, 1 / 12, "b"],
    [10, 2 / 12, " A "],
    [11, 0.5, "D"],
    ...Array.from({ length: 20 }, (_, firm) => [firm, 0, firm < 10 ? "A" : "B"]),
    ["", "", ""],
    [0, 0, 0],
  ];

  test.each([
    ["cohort", [0.9, 0.1, 0], [0.1, 0.8, 0.1]],
    ["duration", [0.908671, 0.086575, 0.004754], [0.089586, 0.816074, 0.09434]],
  ])("by %s", async (method, ...rows) => {
    expectGrid(await fit(EVENTS, SCALE, method, 0, 1), [...rows, [0, 0, 1]], 5e-7);
  });
});

test.each(["duration", "cohort"])(
  "%s recovers a seeded chain from dates, with withdrawals and late entries",
  async (method) => {
    const { uniform } = seeded(4);
    const rates = { A: { B: 0.2, NR: 0.02 }, B: { D: 0.3, NR: 0.02 } };
    const events = [];
    for (let firm = 0; firm < 8000; firm++) {
      for (let [date, rating] = [40_000 + 2000 * uniform(), "A"]; ;) {
        events.push([`F${firm}`, date, rating]);
        if (!rates[rating]) break;
        const waits = Object.entries(rates[rating]).map(([to, rate]) => [
          date - (365.25 * Math.log(uniform())) / rate,
          to,
        ]);
        [date, rating] = waits.sort(([a], [b]) => a - b)[0];
      }
    }
    const [stayA, stayB] = [Math.exp(-0.2), Math.exp(-0.3)];
    const toB = 2 * (stayA - stayB);
    const wanted = [
      [stayA, toB, 1 - stayA - toB],
      [0, stayB, 1 - stayB],
      [0, 0, 1],
    ];
    expectGrid(await fit(events.reverse(), SCALE, method, 40_500, 44_000), wanted, 0.01);
  },
);

test("cohorts follow the calendar, in any writing of a date", async () => {
  // The three years hold 1,095 days. The default falls on the last of them.
  const events = [
    ["x", "2020-12-31", "A"],
    ["x", 20231231, "D"],
  ];
  const pdOf = async (...window) => (await fit(events, [["A", "D"]], "cohort", ...window))[0][1];
  expect(await pdOf()).toBe(1 / 3);
  expect(await pdOf(0, 0)).toBe(1 / 3);
  expect(await pdOf(44_197, "2023-12-31")).toBe(1 / 3);
});

test("the first of a default and a withdrawal decides a year, and a cured firm enters anew", async () => {
  const events = [
    ...["stays", "cures", "leaves", "returns"].map((firm) => [firm, 0, "A"]),
    ["cures", 0.2, "D"],
    ["cures", 0.7, "A"],
    ["leaves", 0.3, "D"],
    ["leaves", 0.4, "WR"],
    ["returns", 0.1, "NR"],
    ["returns", 0.6, "A"],
    ["returns", 0.6, "A"],
  ];
  expectClose((await fit(events, [["A", "D"]], "cohort", 0, 1))[0][1], 2 / 3, 1e-15);
  expectClose((await fit(events, [["A", "D"]], "duration", 0, 1))[0][0], Math.exp(-2 / (1 + 0.5 + 0.3 + 0.5)), 1e-14);
});

test("labels stand around the matrix, and grades may be numbers", async () => {
  const events = [
    ["x", 0, 1],
    ["y", 0, "1"],
    ["y", 1, 2],
  ];
  expect(await fit(events, column([1, 2, 0, ""]), "cohort", null, null, true)).toEqual([
    ["", 1, 2],
    [1, 0.5, 0.5],
    [2, 0, 1],
  ]);
});

const BASE = [
  ["x", 0, "A"],
  ["y", 0, "B"],
  ["y", 2, "D"],
];
test.each([
  [[["x", 1, "BB"]], [SCALE], /^ratings in row 4 is "BB", but must be in scale/],
  [[["X", 0, "B"]], [SCALE], /^ratings in row 4 gives "X" a second rating on one date: "B", where row 1 has "A"/],
  [[["x", 45_000, "B"]], [SCALE], /^times in row 4 is 45000, but must be in years, like row 1/],
  [[["x", 202403, "B"]], [SCALE], /^times in row 4 is 202403/],
  [[["x", "2023-02-29", "B"]], [SCALE], /^times in row 4 is "2023-02-29", but must be a number/],
  [[["", 1, "B"]], [SCALE], /^ids in row 4 is blank/],
  [[["x", 1, ""]], [SCALE], /^ratings in row 4 is blank/],
  [[], [[["A", "B", "C", "D"]]], /"C", but no firm has that rating/],
  [[], [[["A", "B", "D", "NR"]]], /^scale in row 4 is "NR"/],
  [[], [[["D", "B", "A"]]], /default last/],
  [[], [[["A", "B", "CCC"]]], /^scale in row 3 is "CCC", but must be default/],
  [[["x", 2024, "B"]], [SCALE], /^times in row 1 is 0, but must be within 1000 years of the last event, at 2024/],
  [[], [[["A", "a", "B", "D"]]], /twice/],
  [[], [SCALE, "cohort", 0, 0.5], /needs a whole year/],
  [[], [SCALE, null, 3], /^end is 2, but must be after start/],
  [[], [SCALE, null, 45_000], /^start is 45000, but must be a number of years/],
])("refuses the events %j with %j", async (more, rest, message) => {
  expectCellError(await fit([...BASE, ...more], ...rest), message);
});
