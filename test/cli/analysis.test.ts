import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compare, stress } from "../../library";
import { readGrids } from "../../src/import/files/read-file";
import { loansOf } from "../support/books";
import { expectClose } from "../support/close";
import { obligor } from "../support/command-line";
import { folderWith } from "../support/folders";

const csv = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.join(",")).join("\n");
const BEFORE = loansOf(240);
const AFTER = loansOf(243)
  .slice(2)
  .map((loan) => ({ ...loan, pd: loan.pd * 1.2 }));
const STRESSES = [
  { scenario: "=1+1", change: "pd times", value: 2, column: "desk", segment: "North" },
  { scenario: "=1+1", change: "lgd times", value: 1.1, column: "", segment: "" },
  { scenario: "Slump", change: "macro GDP", value: -3, column: "", segment: "" },
];
const SENSITIVITIES = [{ variable: "GDP", link: "logit", coefficient: -0.2 }];

const folder = folderWith({
  "q1.csv": csv(BEFORE),
  "q2.csv": csv(AFTER),
  "stresses.csv": csv(STRESSES),
  "macro.csv": csv(SENSITIVITIES),
  "typo.csv": "scenario,change,value,column,segment\nBad,pd times,2,sector,Oils",
  "old.json": JSON.stringify({ engine: "creditrisk-plus", sectorSd: 0.5 }),
});
const at = (name) => join(folder, name);
const command = (line) =>
  obligor([...line.split(" ").map((arg) => (/\.(csv|json|xlsx)$/.test(arg) ? at(arg) : arg)), "--workers", "1"]);
async function json(line) {
  const { code, out, err } = await command(`${line} --json`);
  if (code !== 0) throw new Error(err);
  return JSON.parse(out);
}
const timeless = (value) => JSON.parse(JSON.stringify(value, (key, each) => (key === "seconds" ? 0 : each)));

const STRESS = "stress q2.csv --stresses stresses.csv --sensitivities macro.csv";
const QUICK = "--engine creditrisk-plus";
const [SETTINGS, OPTIONS] = [{ engine: "creditrisk-plus" }, { workers: 1 }];

test.each(["--engine simulation --scenarios 2000 --seed 5", "--capital var --confidence 0.99 --scenarios 2000", QUICK])(
  "with %s, stress and compare hold what run gives",
  async (flags) => {
    const run = timeless(await json(`run q2.csv ${flags}`));
    expect(timeless(await json(`${STRESS} ${flags}`)).base).toMatchObject(run);
    expect(timeless(await json(`compare q1.csv q2.csv ${flags}`)).after).toEqual(run);
  },
);

test("the library gives what the commands print, from rows as from files", async () => {
  const reverse = { figure: "el", amount: 3000, scenario: "slump" };
  expect(
    timeless(await stress(AFTER, { scenarios: STRESSES, sensitivities: at("macro.csv"), reverse }, SETTINGS, OPTIONS)),
  ).toEqual(timeless(await json(`${STRESS} ${QUICK} --reverse el=3000 --reverse-scenario slump`)));
  const earlier = { portfolio: BEFORE, settings: readFileSync(at("old.json"), "utf8") };
  const moved = await compare(earlier, at("q2.csv"), SETTINGS, OPTIONS);
  expect(timeless(moved)).toEqual(timeless(await json(`compare q1.csv q2.csv ${QUICK} --before-settings old.json`)));
  expect([moved.before.settings.sectorSd, moved.steps[6].capital > 0]).toEqual([0.5, true]);
  const { scenarios } = await stress(AFTER, STRESSES.slice(1, 2), SETTINGS, OPTIONS);
  expectClose(scenarios[0].exactEl, 1.1 * moved.after.exactEl, 1e-12);
});

test("the text has the scenarios, the steps and the segments", async () => {
  expect((await command(`${STRESS} ${QUICK} --group-by desk --reverse capital=1e9`)).out).toMatch(
    /^=1\+1 .*\+\d[\s\S]*Capital by desk[\s\S]*Slump does not take capital to 1,000,000,000/m,
  );
  expect((await command(`compare q1.csv q2.csv ${QUICK} --group-by desk`)).out).toMatch(
    /^Repaid +-[\s\S]*^New loans +\+[\s\S]*Capital by desk[\s\S]*Largest movers/m,
  );
  expect((await command(`${STRESS} --check`)).out).toMatch(/=1\+1 +PD × 2 in North; LGD × 1.1/);
});

test("a report keeps a scenario's name as text, and serves as the table of scenarios", async () => {
  const first = await json(`${STRESS} ${QUICK} --report stress.xlsx`);
  const again = await json(`stress q2.csv --stresses stress.xlsx --sensitivities macro.csv ${QUICK}`);
  expect(again.scenarios.map(({ name, capital }) => [name, capital])).toEqual(
    first.scenarios.map(({ name, capital }) => [name, capital]),
  );
  const { after } = await json(`compare q1.csv q2.csv ${QUICK} --report movement.xlsx`);
  expect(readGrids(readFileSync(at("movement.xlsx")))[0].cells.flat()).toContain(after.capital.value);
});

test.each([
  ["stress q2.csv", 2, /needs a table of scenarios/],
  ["compare q1.csv", 2, /needs the earlier tape and the later one/],
  [`${STRESS} --reverse 5`, 2, /such as capital=/],
  [`${STRESS} --reverse-scenario Slump`, 2, /no effect without --reverse/],
  [`${STRESS} --reverse el=5 --reverse-scenario Boom`, 1, /no scenario "Boom"/],
  [`${STRESS} --segments stresses.csv`, 1, /will not overwrite/],
  ["stress q2.csv --stresses typo.csv", 1, /Scenario "Bad": .*no segment "Oils"/],
  ["stress q2.csv --stresses q1.csv", 1, /q1.csv: The table must have/],
])("%s is refused", async (line, code, message) => {
  expect(await command(line)).toEqual({ code, out: "", err: expect.stringMatching(message) });
});
