import { spawnSync } from "node:child_process";
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT } from "../support/folders";

const RANGE = "unknown[][]";

/** A sound worksheet function, but for what is overridden. */
function source(name, overrides = {}) {
  const {
    id = name,
    description = "Does a thing.",
    b = "@param b The second.",
    example = `@example ${name}(1, 2) gives 3`,
    parameters = `a: ${RANGE}, b?: ${RANGE}`,
    result = RANGE,
    code = `export function f${name}(${parameters}): ${result} { return []; }`,
  } = overrides;
  const lines = [description, `@customfunction ${id} ${name}`, "@param a The first.", b, example];
  return `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n${code}\n`;
}

const FAULTS = [
  ["ALIAS", { parameters: "a: Cells, b: Cells" }, /does not support type "Cells"/],
  ["ORDER", { parameters: `a?: ${RANGE}, b: ${RANGE}` }, /ORDER: a required argument follows an optional one/],
  ["ARROW", { code: "export const arrow = () => [];" }, /ARROW\.ts: a @customfunction is not associated/],
  ["PRIVATE", { code: `function hidden(a: ${RANGE}): ${RANGE} { return a; }` }, /PRIVATE is not associated/],
  ["UNLISTED", {}, /UNLISTED is not associated/],
  ["RENAMED", { id: "OTHER" }, /RENAMED: its id must be its name/],
  ["WORDY", { description: "Long. ".repeat(30) }, /WORDY: a description must be one line of 1 to 128/],
  ["TERSE", { b: "@param b" }, /TERSE: a description must be one line/],
  ["UNION", { parameters: `a: ${RANGE} | null, b: ${RANGE}` }, /UNION: arguments and result must be declared/],
  ["SCALAR", { result: "number" }, /SCALAR: arguments and result must be declared/],
  ["UNSHOWN", { example: "" }, /UNSHOWN: it needs "@example/],
  ["TWICE", { id: "SOUND" }, /SOUND is declared twice/],
];

let project;
let build;

beforeAll(() => {
  const functions = [["SOUND"], ...FAULTS];
  const listed = functions.filter(([name]) => name !== "UNLISTED");
  project = folderWith({
    "functions/families.ts": '// Topic\nexport * from "./topic";\n',
    "functions/topic/index.ts": listed.map(([name]) => `export * from "./${name}";\n`).join(""),
    ...Object.fromEntries(functions.map(([name, fault]) => [`functions/topic/${name}.ts`, source(name, fault)])),
  });
  for (const path of ["scripts", "webpack.config.js"])
    cpSync(join(ROOT, path), join(project, path), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(project, "node_modules"), "junction");
  build = spawnSync(process.execPath, ["scripts/build.mjs"], { cwd: project, encoding: "utf8" });
});

test("wrong metadata fails the build before anything is written", () => {
  expect(build.stderr).toMatch(/^The function metadata is wrong/);
  expect(build.status).toBe(1);
  expect(["dist", "generated"].filter((folder) => existsSync(join(project, folder)))).toEqual([]);
});

test.each(FAULTS)("the build names the fault of %s", (_name, _fault, message) => {
  expect(build.stderr).toMatch(message);
});

test("the sound function that these were made from has no fault", () => {
  expect(build.stderr).not.toMatch(/SOUND:|SOUND is not/);
});
