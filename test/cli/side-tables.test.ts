import { readFileSync } from "node:fs";
import { join } from "node:path";
import { obligor } from "../support/command-line";
import { folderWith } from "../support/folders";
import { xlsxOf } from "../support/xlsx";

const folder = folderWith({
  "book.csv": "ead,rating,lgd,rho,maturity\n1000,B,0.5,0.2,3",
  "notched.csv": "ead,rating,lgd,rho,maturity\n1000,CC,0.5,0.2,3",
  "weights.csv": "ead,pd,lgd,rho,North,South\n1000,0.02,0.5,0.2,0.5,0.5",
  "scale.csv": "Rating,PD TTC,PD PIT\nB,4,6",
  "matrix.csv": "From,B,CCC/C,D,NR\nB,70,6,4,20\nCCC/C,10,45,20,25",
  "spreads.csv": "Rating,Spread\nB,4%\nCCC,10%",
  "all.xlsx": xlsxOf({
    Cover: [],
    Scales: [
      ["Rating", "PD", null, "Rating", "PD"],
      ["B", 0.04, null, "B", 0.08],
    ],
  }),
});
const words = (line) => line.split(" ").map((word) => (/\.(csv|xlsx|json)/.test(word) ? join(folder, word) : word));
const simulate = (line) => obligor(["simulate", "--workers", "1", "--scenarios", "500", "--json", ...words(line)]);
const elOf = async (line) => JSON.parse((await simulate(line)).out).exactEl;

test("a side table's question names its file and the flags that answer it, and the answers are recorded", async () => {
  const line = "book.csv --rating-pds scale.csv";
  expect((await simulate(line)).err).toMatch(/scale.csv: The PD could be in.*--table-column "rating-pds=PD PIT"/s);
  expect((await simulate(`${line} --table-column rating-pds=C`)).err).toMatch(/--table-unit rating-pds=percent/);
  expect(
    await elOf(`${line} --table-column rating-pds=C --table-unit rating-pds=percent --save-settings run.json`),
  ).toBe(30);
  expect(JSON.parse(readFileSync(join(folder, "run.json"), "utf8")).ratingPds).toEqual({
    names: ["B"],
    values: [0.06],
    notes: ['The PD is taken from "PD PIT", as chosen.', "Its numbers are read as per cent, as chosen."],
  });
  expect((await simulate("book.csv --settings run.json")).err).toMatch(/Note: Table of PDs by rating: .*"PD PIT"/);
});

test.each(["all.xlsx#Scales!D1:E2", "all.xlsx#D1:E2", "all.xlsx --table-range rating-pds=D1:E2"])(
  "%s names a range",
  async (table) => {
    expect(await elOf(`book.csv --rating-pds ${table}`)).toBe(40);
  },
);

test("an answer about a table that is not given is refused", async () => {
  expect(await simulate("book.csv --table-unit spreads=bp")).toMatchObject({
    code: 2,
    err: expect.stringMatching(/no effect without .*--spreads/),
  });
});

test("a joint grade is asked about, for the loans and for the spreads", async () => {
  const tables = "--transitions matrix.csv --spreads spreads.csv";
  expect((await simulate(`notched.csv ${tables}`)).err).toMatch(/"CC" under "CCC\/C".*--notches grade/s);
  expect((await simulate(`book.csv ${tables}`)).err).toMatch(/table of spreads lacks.*--notches grade/s);
  // Of the 75% that stay rated, 20 default and 10 gain 6% of spread over the two years left.
  const el = 1000 * ((20 / 75) * 0.5 - (10 / 75) * Math.expm1(0.12));
  expect(await elOf(`notched.csv ${tables} --notches grade`)).toBeCloseTo(el, 8);
});

test("weights under any names are asked about, with a flag that can be pasted", async () => {
  expect((await simulate("weights.csv")).err).toMatch(/--weights "North; South".*--weights none/s);
  expect(await elOf("weights.csv --weights North;South")).toBe(10);
  expect(await elOf("weights.csv --weights none")).toBe(10);
});
