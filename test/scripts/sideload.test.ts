import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folderWith, ROOT } from "../support/folders";

const LINK = "Library/Containers/com.microsoft.Excel/Data/Documents/wef/1234.manifest.xml";

/** Stands in for npm and Microsoft's tools: it links the manifest as they do on a Mac, and exits with 0 whatever happens. */
const NPM = `
  const fs = require("fs"), path = require("path");
  try {
    if (process.env.FAULT) throw new Error(process.env.FAULT);
    const [manifest, link] = [process.argv.find((word) => word.endsWith(".xml")), path.resolve(__dirname, "${LINK}")];
    fs.mkdirSync(path.dirname(link), { recursive: true });
    if (manifest && fs.statSync(manifest).ino !== fs.statSync(link, { throwIfNoEntry: false })?.ino) fs.linkSync(manifest, link);
  } catch (error) {
    console.error("Error: " + error.message);
  }`;

function machine() {
  const home = folderWith({ "npm-cli.js": NPM, "manifest.xml": "<Id>1234</Id>" });
  const manifest = join(home, "manifest.xml");
  function evaluate(expression, FAULT = "") {
    const code = `import * as tools from "${pathToFileURL(join(ROOT, "scripts", "sideload.mjs"))}"; console.log(tools.${expression})`;
    const env = { ...process.env, HOME: home, USERPROFILE: home, npm_execpath: join(home, "npm-cli.js"), FAULT };
    return spawnSync(process.execPath, ["--input-type=module", "-e", code], { env, encoding: "utf8" });
  }
  const sideload = ({ node = "22.1.0", fault = "" } = {}) =>
    evaluate(`sideload(${JSON.stringify(manifest)}, { platform: "darwin", versions: { node: "${node}" } })`, fault);
  return { home, manifest, evaluate, sideload };
}

test("on a Mac the second start loads the new manifest", () => {
  const { home, manifest, sideload } = machine();
  expect(sideload().stdout).toMatch(/true\n$/);
  rmSync(manifest);
  writeFileSync(manifest, "<Id>1234</Id> another port");
  expect(sideload()).toMatchObject({ stdout: expect.stringMatching(/true\n$/), stderr: "" });
  expect(readFileSync(join(home, LINK), "utf8")).toMatch("another port");
});

test("a sideloader that fails with exit code 0 has failed", () => {
  const { stdout, stderr } = machine().sideload({ fault: "Excel is not installed." });
  expect([stdout, stderr]).toEqual([expect.stringMatching(/false\n$/), expect.stringMatching(/not installed/)]);
});

test("a certificate that is refused with exit code 0 stops the start", () => {
  const { evaluate } = machine();
  expect(evaluate("trustCertificate()").status).toBe(0);
  expect(evaluate("trustCertificate()", "Not allowed.")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Not allowed[^]*dev-certs failed/),
  });
});

test("the sideloader is not fetched for a Node that it does not run on", () => {
  expect(machine().sideload({ node: "20.11.1" })).toMatchObject({
    stdout: "false\n",
    stderr: expect.stringMatching(/needs Node 20.19/),
  });
});
