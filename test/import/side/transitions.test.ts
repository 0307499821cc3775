import fc from "fast-check";
import { readRatingPds } from "../../../src/import/read-ratings";
import { readTransitionCells } from "../../../src/import/side/transition-cells";
import { readTransitions } from "../../../src/import/side/transitions";
import { csvGrid, sheetGrid } from "../../support/tables";

const read = (lines, choices = {}) => readTransitions(csvGrid(...lines), choices);
const near = (rows) => rows.map((row) => row?.map((value) => expect.closeTo(value, 12)));
const ROWS = [
  [0.9, 0.08, 0.015, 0.005],
  [0.05, 0.85, 0.08, 0.02],
  [0.01, 0.09, 0.8, 0.1],
];
const CLEAN = { rowNames: ["A", "BBB", "BB"], columnNames: ["A", "BBB", "BB", expect.any(String)], values: near(ROWS) };
const BODY = ["A,90,8,1.5,0.5", "BBB,5,85,8,2", "BB,1,9,80,10"];
const HEAD = "From,A,BBB,BB,D";

// Each is the clean matrix rewritten by hand. With 20% withdrawn, each other entry is 0.8 of the clean one.
test.each([
  [
    "fractions with a default row",
    [",A,BBB,BB,D", ...ROWS.map((row, i) => `${CLEAN.rowNames[i]},${row}`), "D,,,,1"],
    /^$/,
  ],
  [
    "titles, units and footnotes",
    ["Average one-year transitions (%)", "", ",To rating", HEAD, ",%,%,%,%", ...BODY, "Source:,Us"],
    /^$/,
  ],
  [
    "NR last",
    [`${HEAD},NR`, "A,72,6.4,1.2,0.4,20", "BBB,4,68,6.4,1.6,20", "BB,0.8,7.2,64,8,20"],
    /Withdrawn ratings \("NR"\)/,
  ],
  ["WR before default", ["From\\To,A,BBB,BB,WR,Def", "A,72,6.4,1.2,20,0.4", "BBB,5,85,8,-,2", "BB,1,9,80,,10"], /"WR"/],
  [
    "two kinds of exit",
    ["From,Repaid,A,BBB,BB,Defaults,Withdrawals", "A,15,72,6.4,1.2,0.4,5", "BBB,0,5,85,8,2,0", "BB,0,1,9,80,10,0"],
    /"Repaid", "Withdrawals"/,
  ],
  [
    "counts with totals",
    [
      `${HEAD},Total`,
      'A,"1,800",160,30,10,"2,000"',
      "BBB,25,425,40,10,500",
      "BB,3,27,240,30,300",
      "Total,1828,612,310,50,2800",
    ],
    /as counts/,
  ],
  [
    "a count of issuers",
    ["Rating,Issuers,A,BBB,BB,D,Comment", "A,412,90,8,1.5,0.5,ok", "BBB,77,5,85,8,2,", "BB,9,1,9,80,10,few"],
    /"Issuers"/,
  ],
  ["transposed", ["To,A,BBB,BB", "A,90,5,1", "BBB,8,85,9", "BB,1.5,8,80", "D,0.5,2,10"], /each column/],
  [
    "transposed counts",
    [",A,BBB,BB,D", "A,180,25,3,0", "BBB,16,425,27,0", "BB,3,40,240,0", "D,1,10,30,7"],
    /each column/,
  ],
  ["worst first", ["From,D,BB,BBB,A", "BB,10,80,9,1", "BBB,2,8,85,5", "A,0.5,1.5,8,90"], /in order/],
  ["by alphabet", ["From,A,BB,BBB,D", "A,90,1.5,8,0.5", "BB,1,80,9,10", "BBB,5,8,85,2"], /from "A" to "BB"/],
  [
    "standard deviations below",
    [HEAD, BODY[0], ",(2.1),(1.0),(0.3),(0.1)", BODY[1], ",(1),(3),(1),(0.4)", BODY[2]],
    /no label/,
  ],
  [
    "a list of pairs",
    [
      "To,From,Count",
      ...ROWS.flatMap((row, i) =>
        row.map((p, j) => `${HEAD.split(",")[j + 1]},${CLEAN.rowNames[i]},${Math.round(p * 400)}`),
      ),
    ],
    /list of pairs/,
  ],
  ["its labels last", ["D,BB,BBB,A,From", ...BODY.map((row) => row.split(",").toReversed().join())], /in order/],
  [
    "new loans and upgrades",
    [`${HEAD},Upgrade`, ...BODY.map((row) => `${row},3`), "New,30,50,20,0,"],
    /"New", "Upgrade"/,
  ],
  ["SD and D", ["From,A,BBB,BB,SD,D", "A,90,8,1.5,0.1,0.4", "BBB,5,85,8,1,1", "BB,1,9,80,4,6"], /added up/],
  ["headings and gaps", [HEAD, "Investment grade", BODY[0], BODY[1], "", "Speculative grade", BODY[2]], /^$/],
  [
    "several horizons",
    [HEAD, "Three-year", "A,70,20,7,3", "BBB,12,62,18,8", "BB,4,19,52,25", "One-year", ...BODY],
    /Of 2 tables/,
  ],
  ["beside a list", [`${HEAD},,Rating,Spread`, `${BODY[0]},,A,1%`, `${BODY[1]},,BBB,2%`, BODY[2]], /A1:E4/],
])("a matrix is read with %s", (_, lines, note) => {
  const { notes = [], ...matrix } = read(lines);
  expect(matrix).toEqual(CLEAN);
  expect(notes.join(" ")).toMatch(note);
});

test("Moody's and Fitch's joint grades take their place in the scale", () => {
  const moodys = [
    "From,Aaa,Baa,Ca-C,Caa,WR,Default",
    "Aaa,95,1,0,0,4,0",
    "Baa,1,90,0,2,6.8,0.2",
    "Ca-C,0,0,40,10,20,30",
    "Caa,0,1,4,70,15,10",
  ];
  expect(read(moodys).columnNames).toEqual(["Aaa", "Baa", "Caa", "Ca-C", "Default"]);
  const fitch = ["(%),B,CCC to C,D,WD", "B,80,5,2,13", "CCC to C,15,45,25,15"];
  expect(read(fitch).values[1]).toEqual(near([[15 / 85, 45 / 85, 25 / 85]])[0]);
});

test.each([
  [
    ["1", "2", "10"],
    ["Grade,1,10,2,D", "1,90,1.5,8,0.5", "10,1,80,9,10", "2,5,8,85,2"],
  ],
  [
    ["3", "2", "1"],
    [",1,2,3,D", "1,80,9,1,10", "2,8,85,5,2", "3,1.5,8,90,0.5"],
  ],
  [
    ["Strong", "Fair", "Weak"],
    [",Fair,Strong,Weak,Default", "Fair,85,5,8,2", "Strong,8,90,1.5,0.5", "Weak,9,1,80,10"],
  ],
  [
    ["1", "2", "3"],
    ["From,1,2,3,9", "1,90,8,1.5,0.5", "2,5,85,8,2", "3,1,9,80,10", "9,0,0,0,100"],
  ],
  [
    ["C", "D", "E"],
    ["From,C,D,E,Default", "C,90,8,1.5,0.5", "D,5,85,8,2", "E,1,9,80,10"],
  ],
])("a bank's own scale is put in the order %j", (names, lines) => {
  expect(read(lines)).toMatchObject({ rowNames: names, values: near(ROWS) });
});

test("rows rounded to one decimal keep their PD", () => {
  const { values } = read([HEAD, "A,90.1,8.1,1.5,0.5", "BBB,4.9,84.9,8,2", BODY[2]]);
  expect(values.map((row) => row[3])).toEqual([0.005, 0.02, 0.1]);
  expect(values[0][0]).toBeCloseTo(0.899, 12);
});

test.each([
  [/Row "A" of the transition matrix sums to 80/, [HEAD, "A,72,6.4,1.2,0.4", ...BODY.slice(1)], { unit: "counts" }],
  [
    /"Other" .* not understood/,
    [`${HEAD},Other`, "A,72,6.4,1.2,0.4,20", `${BODY[1]},0`, `${BODY[2]},0`],
    { withdrawn: "Other" },
  ],
  [/speaks of 3 months/, ["Quarterly rating transitions", HEAD, ...BODY], { horizon: 1 }],
  [/speaks of 5 years/, ["Five-year average", HEAD, ...BODY], { horizon: 1 }],
  [/2 tables/, ["Europe", HEAD, ...BODY, "", "Asia", HEAD, "A,91,7,1.5,0.5", ...BODY.slice(1)], { range: "A1:E5" }],
])("the question %s has an answer that settles it", (text, lines, answer) => {
  expect(() => read(lines)).toThrow(text);
  expect(() => read(lines)).toThrow(
    expect.objectContaining({ options: expect.arrayContaining([expect.objectContaining({ answer })]) }),
  );
  expect(read(lines, answer)).toMatchObject(CLEAN);
});

test.each([
  [/No column .* is default/, ["From,A,B", "A,95,5", "B,10,90"]],
  [/sums to 91/, [HEAD, "A,90,8,1,1", "BBB,5,76,8,2", BODY[2]]],
  [/C3: The entry is "x"/, [HEAD, BODY[0], "BBB,5,x,8,2", BODY[2]]],
  [/no column for "B"/, [HEAD, ...BODY, "B,0,1,9,90"]],
  [/order of the ratings is in doubt/, [",X,Y,Z,D", "X,90,5,0,5", "Y,4,91.9,4,0.1", "Z,0,4,76,20"]],
  [/ratings across the top/, ["0.9,0.08,0.02", "0.1,0.8,0.1"]],
])("a matrix is refused with %s", (message, lines) => expect(() => read(lines)).toThrow(message));

test("any counts give the same matrix, in any order and either way round", () => {
  const scale = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC/C"];
  const row = fc.array(fc.integer({ min: 1, max: 5000 }), { minLength: 9, maxLength: 9 });
  const order = (length) => fc.shuffledSubarray([...Array(length).keys()], { minLength: length });
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 7, maxLength: 7 }),
      order(7),
      order(9),
      fc.boolean(),
      (counts, down, across, flips) => {
        const cells = [
          [null, ...across.map((j) => [...scale, "D", "NR"][j])],
          ...down.map((i) => [scale[i], ...across.map((j) => counts[i][j])]),
        ];
        const { values } = readTransitions(
          sheetGrid(flips ? cells[0].map((_, j) => cells.map((line) => line[j])) : cells),
        );
        const rated = counts.map((line) => line.slice(0, 8));
        expect(values).toEqual(near(rated.map((line) => line.map((count) => count / line.reduce((a, b) => a + b)))));
      },
    ),
    { numRuns: 30 },
  );
});

describe("a function's cells", () => {
  const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
  const labelled = [[0, "A", "BBB", "BB", "D"], ...ROWS.map((row, i) => [CLEAN.rowNames[i], ...row])];

  test.each([
    [ROWS, { from: [0, 1, 2, -1], to: [0, 1, 2, 3], isTransposed: false, unit: "fraction" }],
    [ROWS.map((row) => row.map((p) => Math.round(p * 600))), { unit: "counts" }],
    [transposed(ROWS), { isTransposed: true }],
    [ROWS.toReversed().map((row) => row.toReversed()), { from: [2, 1, 0, -1], to: [3, 2, 1, 0] }],
    [[...labelled.map((row) => [...row, 0]), [0, 0, 0, 0, 0, 0]], { labelRow: 0, labelColumn: 0, from: [1, 2, 3, -1] }],
    [labelled.slice(1), { labelRow: undefined, labelColumn: 0, names: ["A", "BBB", "BB", ""] }],
    [labelled.map((row) => row.slice(1)), { labelRow: 0, labelColumn: undefined }],
    [[["Title", 0, 0, 0, 0], ...labelled], { labelRow: 1 }],
    [[[0, 1, 2, 3, 4], ...ROWS.map((row, i) => [i + 1, ...row])], { names: ["1", "2", "3", "4"] }],
  ])("%j are read with their layout", (cells, layout) => {
    expect(readTransitionCells(cells)).toMatchObject({ rows: [...near(ROWS), undefined], ...layout });
  });

  test("may hold a chain in which default is left again", () => {
    const chain = [
      [0.9, 0.1],
      [0.3, 0.7],
    ];
    expect(readTransitionCells(chain, { needsDefault: false }).rows).toEqual(chain);
    const rolling = [
      [0.3, 0.7, 0],
      [0, 0.3, 0.7],
    ];
    expect(readTransitionCells(rolling, { needsDefault: false }).to).toEqual([0, 1, 2]);
  });
});

test("PD curves of numbered grades over numbered years are no matrix", () => {
  const curves = csvGrid(",1,2,3", "1,0.01,0.03,0.05", "2,0.1,0.2,0.3", "3,0.2,0.35,0.45");
  expect(readRatingPds(curves)).toMatchObject({ names: ["1", "2", "3"], values: [0.01, 0.1, 0.2] });
});
