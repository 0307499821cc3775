import { readFileSync } from "node:fs";
import { join } from "node:path";
import { capital } from "../../library";
import { readGrids } from "../../src/import/files/read-file";
import { expectClose } from "../support/close";
import { obligor } from "../support/command-line";
import { folderWith } from "../support/folders";

const TAPE = `id,exposure,pd,lgd,asset class,external rating,desk
=1+1,1000,0.01,0.45,Corporates,BBB,North
b,2000,0.01,0.45,Sovereigns,A,South
c,500,0.01,0.45,Securitisations,,South`;
const folder = folderWith({ "tape.csv": TAPE });
const at = (name) => join(folder, name);
const command = (line) =>
  obligor([
    ...`capital tape.csv --workers 1 ${line}`.split(" ").map((arg) => (/\.(csv|json|xlsx)$/.test(arg) ? at(arg) : arg)),
  ]);

test("the command and the library give the same figures", async () => {
  const { code, out, err } = await command("--regime UK --year 2028 --approach foundation --group-by desk --json");
  const json = JSON.parse(out);
  expect([code, err]).toEqual([0, expect.stringMatching(/Warning: Rows that lack an RWA: 1/)]);
  // Basel II, Annex 5, at an LGD of 40%; the sovereign takes its standardised 20%.
  expectClose(json.total.rwa, (923.2 * 40) / 45 + 400, 1e-4);
  expect(json.total).toMatchObject({ exposure: 3500, standardisedRwa: 1150, floor: 0.65, incomplete: 1 });
  const choices = { regime: "uk", year: 2028, approach: "foundation" } as const;
  const { loans, run, ...result } = await capital(at("tape.csv"), choices, { groupBy: ["desk"] }, { workers: 1 });
  expect(json).toMatchObject(JSON.parse(JSON.stringify(result)));
  expect(result.segments[0].totals.map(({ name }) => name)).toEqual(["North", "South"]);
  expect(loans[1]).toMatchObject({ id: "b", approach: "standardised (IRB barred)" });
  expect(json.run.tail).toEqual(run.tail);
});

test("it prints tables, and writes the rows and a report", async () => {
  const { out } = await command("--no-bridge --rows rows.csv --report report.xlsx");
  expect(out).toMatch(/Sovereigns +2,000\.00.*whole bank.*Not weighted, 1 row/s);
  expect(out).not.toMatch(/Economic capital/);
  const [, first, , last] = readFileSync(at("rows.csv"), "utf8").split("\r\n");
  expect(first).toMatch(/^"'=1\+1","corporate","advanced",1000,0\.45,923\.1\d+,750,/);
  expect(last).toMatch(/^"c","not known",,500,,,,,".*does not cover/);
  const [sheet] = readGrids(readFileSync(at("report.xlsx")), "report.xlsx");
  expect(sheet.cells.find(([name]) => name === "Basel")[3]).toBe(1150);
});

test.each([
  ["--regime basel2", 2, /--regime is "basel2", but must be one of basel3, eu, uk/],
  ["--year 27", 2, /--year/],
  ["--rows tape.csv", 1, /will not overwrite/],
  ["--group-by branch", 1, /"branch"/],
])("%s is refused", async (flags, exitCode, message) => {
  const { code, err } = await command(flags);
  expect([code, err]).toEqual([exitCode, expect.stringMatching(message)]);
});

test("it says which choices a settings file will not repeat", async () => {
  const { err } = await command("--regime uk --no-bridge --save-settings saved.json");
  expect(err).toMatch(/does not hold --regime, --no-bridge/);
});

test("the library refuses a choice that it does not have", async () => {
  await expect(capital(at("tape.csv"), { regim: "eu" } as never)).rejects.toThrow(/no choice "regim"/);
});
