import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { readPortfolio, run } from "../../library";
import { REAL } from "../../src/core/domain";
import { readSettingsFile } from "../../src/runs/settings/file";
import { HEADERS, number } from "../../src/runs/settings/kinds";
import { resolveSettings } from "../../src/runs/settings/resolve";
import { SETTING_NAMES, SETTINGS } from "../../src/runs/settings/table";
import { obligor } from "../support/command-line";
import { folderWith } from "../support/folders";
import { LOAN_ROWS } from "../support/runs";

const folder = folderWith({
  "book.csv": LOAN_ROWS.join("\n"),
  "rated.csv": "id,client,ead,rating,lgd,loans\nA,C1,100,A,0.5,1\nB,C1,200,A,0.5,1\nC,,300,A,0.5,10",
  "scale.csv": "Rating,PD\nA,3%",
  "countries.csv": "Country,PD\nBR,10%\nDE,0%",
  "matrix.csv": ",X,Y\nX,1,0.3\nY,0.3,1",
  "transitions.csv": ",A,B,D\nA,90,8,2\nB,5,90,5",
  "spreads.csv": "A,-0.1%\nB,3%",
  "slip.json": '{"format": 1, "sead": 3}',
});
const at = (name) => join(folder, name);
const command = (line) =>
  obligor([...line.split(" ").map((word) => (/\.(csv|json)/.test(word) ? at(word) : word)), "--workers", "1"]);
const timeless = (json) => ({ ...json, seconds: 0 });
const INLINE = { workers: 1 };

async function resultOf(line) {
  const { code, out, err } = await command(`${line} --json`);
  if (code !== 0) throw new Error(err);
  return timeless(JSON.parse(out));
}

test("each condition of the table names a setting", () => {
  const named = Object.values(SETTINGS).flatMap(({ needs = {}, replacedBy = [], variants = [] }) =>
    [Object.keys(needs), replacedBy, ...variants.map(({ when }) => Object.keys(when))].flat(),
  );
  expect(named.filter((name) => !SETTING_NAMES.includes(name))).toEqual([]);
});

test("a value survives its text to the bit", () => {
  const value = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer()).map((x) => x + 0);
  for (const kind of ["plain", "percent", "grouped"].map((style) => number(REAL, style))) {
    fc.assert(fc.property(value, (x) => kind.parse(kind.format(x), "x") === x));
  }
  for (const headers of [[], ["a; b", "c"]]) expect(HEADERS.parse(HEADERS.format(headers))).toEqual(headers);
});

test.each([
  [
    "book.csv",
    "--engine simulation --scenarios 900 --seed 5 --family t --parameters 4 --countries countries.csv --group-by COUNTRY",
  ],
  [
    "book.csv",
    "--engine simulation --scenarios 900 --transitions transitions.csv --spreads spreads.csv --correlation-matrix matrix.csv",
  ],
  ["rated.csv", "--engine simulation --scenarios 900 --rating-pds scale.csv --rho basel --lgd 45%"],
  ["book.csv", "--engine creditrisk-plus --sector-sd 0.7 --lgd-factor-sd 0.2 --capital var --group-by sector"],
])("a saved file repeats %s %s from the command line and the library", async (book, flags) => {
  const first = await resultOf(`run ${book} ${flags} --save-settings saved.json`);
  const text = readFileSync(at("saved.json"), "utf8");
  expect(await resultOf(`run ${book} --settings saved.json`)).toEqual(first);
  for (const settings of [text, JSON.parse(text), first.settings])
    expect(timeless(await run(at(book), settings, INLINE))).toEqual(first);
});

test("flags override a file, and a table that would take their place", async () => {
  await resultOf(
    "simulate book.csv --scenarios 900 --seed 5 --correlation-matrix matrix.csv --save-settings base.json",
  );
  expect(await resultOf("simulate book.csv --settings base.json --seed 6 --sector-correlation 0.2")).toEqual(
    await resultOf("run book.csv --engine simulation --scenarios 900 --seed 6 --sector-correlation 0.2"),
  );
});

test("what a file holds for another engine gets a warning, and such a flag a refusal", async () => {
  const settings = { engine: "creditrisk-plus", years: 3 };
  expect((await run(LOAN_ROWS, settings, INLINE)).warnings[0]).toMatch(
    /"years" has no effect with "engine" creditrisk-plus/,
  );
  expect(await command("run book.csv --engine creditrisk-plus --years 3")).toMatchObject({
    code: 2,
    err: expect.stringMatching(/--years has no effect/),
  });
});

test("the order of the confidence levels changes no figure and not the fingerprint", async () => {
  const [rising, falling] = await Promise.all(
    ["0.9,0.999", "0.999,0.9,0.9"].map((levels) =>
      resultOf(`run book.csv --engine simulation --scenarios 900 --confidence ${levels}`),
    ),
  );
  expect(falling).toEqual(rising);
  const typed = await resultOf("simulate book.csv --scenarios 900 --confidence 0.999,0.9");
  expect(typed).toEqual({ ...rising, tail: rising.tail.toReversed() });
});

test("a precision raises the default cap on scenarios", () => {
  expect(
    [{}, { precision: 0.01 }].map((given) => resolveSettings({ engine: "simulation", ...given }).scenarios),
  ).toEqual([100_000, 2_000_000]);
});

test("rows, clients and capital stand beside the released fields", async () => {
  const result = await resultOf("simulate rated.csv --scenarios 900 --rating-pds scale.csv --rho 0.2 --capital var");
  expect(result).toMatchObject({ engine: "simulation", obligors: 3, rows: 3, clients: 11 });
  expect(result.capital.value).toBeCloseTo(result.tail[1].var.value - 600 * 0.5 * 0.03, 9);
});

test.each([
  ['{"sead": 3}', /no setting "sead". Did you mean seed/],
  ['{"format": 2}', /newer version/],
  ['{"seed": "7"}', /"seed" is "7", but must be a whole number/],
  ['{"confidence": [99.9]}', /Did you mean 99.9%/],
  ['{"countries": {"names": ["A"], "values": []}}', /"countries" is .*a number for each name/],
  ['{"units": {"pd": "months"}}', /"units" pd is "months"/],
  ["{", /not valid JSON/],
  ["[]", /must be a JSON object/],
])("the settings %s are refused", (text, message) => expect(() => readSettingsFile(text)).toThrow(message));

test("a fault in a settings file names the file", async () => {
  expect(await command("run book.csv --settings slip.json")).toMatchObject({
    code: 1,
    err: expect.stringMatching(/slip.json: There is no setting/),
  });
});

describe("the library", () => {
  const settings = { engine: "simulation", scenarios: 900 };

  test("takes a file, rows or objects alike", async () => {
    const objects = LOAN_ROWS.slice(1).map((row) => Object.fromEntries(row.map((cell, i) => [LOAN_ROWS[0][i], cell])));
    const results = await Promise.all(
      [at("book.csv"), LOAN_ROWS, objects].map((source) => run(source, settings, INLINE)),
    );
    expect(results.map(timeless)).toEqual(new Array(3).fill(timeless(results[0])));
  });

  test("gives a reading's questions, and refuses a run with the settings that answer them", async () => {
    const rows = [
      ["ead", "pd", "lgd"],
      [100, 0.01, 0.5],
    ];
    expect((await readPortfolio(rows)).questions).toMatchObject([{ value: "rho" }]);
    await expect(run(rows)).rejects.toThrow(/\{"rho":"basel"\}/);
    expect((await readPortfolio(rows, { rho: 0.2 })).portfolio.rho).toEqual(Float64Array.of(0.2));
  });

  test("tells its progress, and stops on a signal", async () => {
    const controller = new AbortController();
    const options = { ...INLINE, signal: controller.signal, onProgress: (done) => done > 0 && controller.abort() };
    await expect(run(LOAN_ROWS, { ...settings, scenarios: 5_000_000 }, options)).rejects.toThrow(/Cancelled/);
  });
});
