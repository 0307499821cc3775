import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/folders";
import { openPage, WEB } from "./support/browser";
import { builtFunctions } from "./support/excel";

const read = (file) => readFileSync(join(WEB, file), "utf8");

test("every address in the manifest and every help link leads to a built file", () => {
  const paths = [...(read("manifest.xml") + read("functions.json")).matchAll(/"https:\/\/localhost:3000\/([^"]*)"/g)];
  expect(paths.length).toBeGreaterThan(builtFunctions().length);
  expect(paths.map(([, path]) => path).filter((path) => !existsSync(join(WEB, path)))).toEqual([]);
});

test("functions.json keeps within what Excel accepts", () => {
  expect(Object.keys(JSON.parse(read("functions.json")))).toEqual(["allowCustomDataForDataTypeAny", "functions"]);
  expect(statSync(join(WEB, "functions.json")).size).toBeLessThan(1e6);
  for (const { id, name, helpUrl } of builtFunctions()) {
    expect(id).toMatch(/^[A-Z][A-Z0-9_]{2,63}$/);
    expect(name).not.toMatch(/^([A-Z]{1,3}\d+|R\d*C\d*)$/);
    expect(helpUrl).toMatch(`/help/${name}.html`);
  }
});

test.each([
  ["React", "react.element"],
  ["Fluent UI", "fui-Button"],
  ["Chart.js", "$chartjs"],
  ["zod", "ZodError"],
])("%s is in the pane, and not in the functions or the workers", (_, mark) => {
  const scripts = ["taskpane-libraries.js", "functions.js", "function-worker.js", "job-worker.js"];
  expect(scripts.filter((file) => read(file).includes(mark))).toEqual(["taskpane-libraries.js"]);
});

test("the notices have our licence and those of the bundled libraries, but none of the tools'", () => {
  const notices = read("NOTICES.txt");
  const names = notices.match(/^\S+(?= \d\S+ \()/gm);
  const bundled = ["react", "comlink", "highs", "@univerjs/core", "@stdlib/math-base-special-erfc"];
  expect(notices.slice(0, 2000)).toContain(readFileSync(join(ROOT, "LICENSE"), "utf8"));
  expect(bundled.filter((name) => !names.includes(name))).toEqual([]);
  expect(["@microsoft/office-js", "jest", "typescript"].filter((name) => names.includes(name))).toEqual([]);
});

test("no built file tells where it was built", () => {
  const dist = join(ROOT, "dist");
  const texts = readdirSync(dist, { recursive: true }).filter((file) => /\.(js|json|html|css|txt|ts)$/.test(file));
  expect(texts.filter((file) => readFileSync(join(dist, file), "utf8").includes(join(ROOT, "node_modules")))).toEqual(
    [],
  );
});

test("without office.js, the pane says what is missing", async () => {
  const { page, url, faults } = await openPage();
  await page.goto(`${url}taskpane.html`);
  await page.getByText("could not load Microsoft's office.js").waitFor();
  expect(faults.splice(0)).toEqual([
    expect.stringMatching(/outside: .*office\.js$/),
    expect.stringMatching(/CustomFunctions/),
  ]);
});
