import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expectClose } from "../support/close";
import { obligor } from "../support/command-line";
import { folderWith } from "../support/folders";
import { xlsxOf } from "../support/xlsx";

const BOOK = [
  "id,ead,lgd,pd,rho,sector,rating,country,maturity",
  "=A1,100,0.5,0.02,0.2,Energy,A,DE,1",
  "-B,200,0.4,0.05,0.2,@Retail,B,BR,2",
  '"Müller, ""X""",300,0.6,0.01,0.2,Energy,A,DE,3',
].join("\n");
const EL = 100 * 0.5 * 0.02 + 200 * 0.4 * 0.05 + 300 * 0.6 * 0.01;

const folder = folderWith({
  "book.csv": BOOK,
  "messy.csv": "id;Balance;PD (%);LGD\nL1;100;0,5;0,4\nL2;-7;0,2;0,4\nL3;0;0,2;0,4",
  "rated.csv": "ead,rating,lgd,rho,value_A,value_B,value_D\n100,A,0.5,0.2,100,90,50",
  "pds.csv": "Rating,PD\nA,3%",
  "countries.csv": "Country,PD\nBR,10%",
  "links.csv": "from,to,probability\n-B,=A1,1",
  "sds.csv": "Energy,0.5\n@Retail,1",
  "matrix.csv": ",Energy,@Retail\nEnergy,1,0.3\n@Retail,0.3,1",
  "transitions.csv": ",A,B,D\nA,90,8,2\nB,5,90,5",
  "spreads.csv": "A,1%\nB,3%",
});
const at = (name) => join(folder, name);
const words = (line) => line.split(" ").map((word) => (/\.(csv|xlsx)/.test(word) ? at(word) : word));
const simulate = (line, status) =>
  obligor(["simulate", "--workers", "1", "--scenarios", "2000", ...words(line)], status);
async function resultOf(line) {
  const { code, out, err } = await simulate(`${line} --json`);
  if (code !== 0) throw new Error(err);
  return JSON.parse(out);
}

test("--json prints the promised fields and nothing else", async () => {
  const estimate = { value: expect.any(Number), low: expect.any(Number), high: expect.any(Number) };
  const result = await resultOf("book.csv --confidence 0.9,99.5%");
  expect(result).toMatchObject({ obligors: 3, scenarios: 2000, seconds: expect.any(Number), exposure: 600 });
  expect([result.el, result.sd]).toEqual([estimate, estimate]);
  expect(result.tail).toEqual([0.9, 0.995].map((confidence) => ({ confidence, var: estimate, es: estimate })));
  expectClose(result.exactEl, EL, 1e-12);
});

test("the text has the tally, the figures and the segments, and a terminal sees progress", async () => {
  const lines = [];
  const { out } = await simulate("book.csv --group-by COUNTRY --first-loss 50", (line) => lines.push(line));
  expect(out).toMatch(/3 used, 0 left out.*EL by formula +6.8000\n.*ES 99.9%.*EL above 50.*\nDE +400.0000 +2.8000/s);
  expect(lines.slice(-2)).toEqual([expect.stringMatching(/#\] 100%/), ""]);
});

test("every setting reaches the simulation", async () => {
  const settings = [
    "--seed 1",
    "--seed 2",
    "--sampling plain",
    "--precision 5%",
    "--sector-correlation -0.2",
    "--correlation-matrix matrix.csv",
    "--family t --parameters 4",
    "--family mixture --parameters 1,90%;4,10%",
    "--family logit",
    "--family gamma",
    "--family gamma --sector-sd 0.5",
    "--family gamma --sector-sds sds.csv",
    "--lgd-factor-sd 0.1",
    "--lgd-factor-sd 0.1 --lgd-factor-min 0.5 --lgd-factor-max 1.5",
    "--countries countries.csv --home DE",
    "--links links.csv",
    "--links links.csv --rounds 1",
    "--transitions transitions.csv --spreads spreads.csv",
    "--years 2",
    "--years 2 --book run-off",
    "--rho basel",
  ];
  const fingerprints = new Set();
  for (const flags of settings) fingerprints.add((await resultOf(`book.csv ${flags}`)).fingerprint);
  expect(fingerprints.size).toBe(settings.length);
});

test("PDs come from a table of ratings, or from the transition matrix", async () => {
  expectClose((await resultOf("rated.csv --rating-pds pds.csv")).exactEl, 100 * 0.5 * 0.03, 1e-12);
  expectClose((await resultOf("rated.csv --transitions transitions.csv")).exactEl, 0.08 * 10 + 0.02 * 50, 1e-12);
});

test("--lgd overrides a column, and says so", async () => {
  const { out, err } = await simulate("book.csv --lgd 100% --json");
  expectClose(JSON.parse(out).exactEl, 2 + 10 + 3, 1e-12);
  expect(err).toMatch(/--lgd takes the place of the column "lgd"/);
});

test("each question comes with the flags that settle it", async () => {
  expect(await simulate("messy.csv")).toMatchObject({ code: 1, out: "", err: expect.stringMatching(/--rho basel/) });
  const { err } = await simulate("messy.csv --rho basel");
  expect(err).toMatch(/B3: Exposure is "-7".*--unit pd=percent .*--unit pd=fraction .*--bad-rows leave-out/s);
  const result = await resultOf("messy.csv --rho basel --unit pd=percent --bad-rows leave-out");
  expectClose(result.exactEl, 100 * 0.005 * 0.4, 1e-12);
  expect(result.leftOut).toEqual([
    { reason: "zero", rows: 1, exposure: 0 },
    { reason: "bad", rows: 1, exposure: -7 },
  ]);
});

test("--check shows what each column was taken for", async () => {
  const { out } = await simulate("messy.csv --check --rho 0.2 --unit pd=bp --bad-rows leave-out --column id=");
  expect(out).toMatch(/1 used, 2 left out.*A +id +-\nB +Balance +Exposure\nC +PD \(%\) +PD, in basis points/s);
});

test("a workbook's portfolio is found among its sheets, and may have its side tables there", async () => {
  const book = [
    ["ead", "rating", "lgd", "rho"],
    [100, "A", 0.5, 0.2],
  ];
  const scale = [
    ["Rating", "PD"],
    ["A", 0.04],
  ];
  writeFileSync(at("one.xlsx"), xlsxOf({ Scale: scale, Loans: book }));
  writeFileSync(at("two.xlsx"), xlsxOf({ Q3: book, Q4: book }));
  expectClose((await resultOf("one.xlsx --rating-pds one.xlsx#scale")).exactEl, 2, 1e-12);
  expect((await simulate("two.xlsx")).err).toMatch(/"Q3", "Q4". Name one with --sheet/);
  expect((await resultOf("two.xlsx --sheet q4 --rating-pds pds.csv")).obligors).toBe(1);
});

describe("files of contributions", () => {
  const rowsOf = (name) =>
    Papa.parse(readFileSync(at(name), "utf8").trim(), { header: true, dynamicTyping: true }).data;

  test("sum to the portfolio's figures, and hold no text that could become a formula", async () => {
    const { tail } = await resultOf("book.csv --contributions rows.csv --segments sectors.csv --contributions-at 0.99");
    const [rows, sectors] = ["rows.csv", "sectors.csv"].map(rowsOf);
    expect(rows.map(({ id }) => id)).toEqual(["'=A1", "'-B", 'Müller, "X"']);
    expect(sectors).toMatchObject([
      { segment: "Energy", exposure: 400 },
      { segment: "'@Retail", exposure: 200 },
    ]);
    for (const table of [rows, sectors])
      expectClose(
        table.reduce((sum, { es }) => sum + es, 0),
        tail[0].es.value,
        1e-9,
      );
  });

  test("never replace an input, under any name", async () => {
    symlinkSync(at("book.csv"), at("alias.csv"));
    for (const flags of [
      "--contributions book.csv",
      "--segments alias.csv",
      "--links links.csv --contributions links.csv",
      "--contributions new.csv --segments new.csv",
    ])
      expect(await simulate(`book.csv ${flags}`)).toEqual({
        code: 1,
        out: "",
        err: expect.stringMatching(/will not overwrite/),
      });
    expect(readFileSync(at("book.csv"), "utf8")).toBe(BOOK);
  });
});

test.each([
  ["book.csv --sead 1", 2, /no flag --sead. Did you mean --seed/],
  ["book.csv --seed", 2, /--seed needs a value/],
  ["book.csv --seed --json", 2, /--seed needs a value/],
  ["book.csv --seed 1 --seed 2", 2, /given twice/],
  ["book.csv --json=no", 2, /takes no value/],
  ["book.csv --confidence 99.9", 2, /Did you mean 99.9%/],
  ["book.csv --sector-correlation 0,5", 2, /decimal point/],
  ["book.csv --sampling fast", 2, /one of tail, plain/],
  ["book.csv --family t", 2, /degrees of freedom\) in --parameters is missing/],
  ["book.csv --parameters 4", 2, /no effect without --family/],
  ["book.csv --home DE", 2, /no effect without --countries/],
  ["book.csv --unit pd=months", 2, /one of fraction, percent, bp/],
  ["book.csv --unit rate=percent", 2, /--unit rate has no effect/],
  ["book.csv --column pd", 2, /FIELD=HEADER/],
  ["book.csv book.csv", 2, /takes one file/],
  ["missing.csv", 1, /missing.csv: There is no such file/],
  ["book.csv --contributions missing/out.csv", 1, /no such file or folder/],
  ["book.csv --group-by desk", 1, /can be grouped by "sector"/],
  ["book.csv --countries matrix.csv", 1, /matrix.csv: The table must have/],
])("%s is refused with exit code %d", async (line, code, message) => {
  expect(await simulate(line)).toEqual({ code, out: "", err: expect.stringMatching(message) });
});
