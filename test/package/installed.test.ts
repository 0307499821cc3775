import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { drivePane } from "../e2e/support/pane";
import { openWorkbench } from "../e2e/support/workbench";
import { expectClose } from "../support/close";
import { folderWith, ROOT } from "../support/folders";

const INSTALLING = 20 * 60_000;
/** Vasicek's formula at 99.9% for a PD of 1% and a correlation of 20%. */
const QUANTILE = 0.145525;

const CALL = 'call("VASICEK.QUANTILE", 0.999, 0.01, 0.2)';
const FILES = {
  "package.json": "{}",
  "imports.mjs": `import { call } from "obligor"; console.log(await ${CALL});`,
  "runs.mjs": `import { run } from "obligor";
    console.log(JSON.stringify(await run("loans.csv", { engine: "simulation", scenarios: 5000 }, { workers: 2 })));`,
  "requires.cjs": `require("obligor").${CALL}.then(console.log);`,
  "typed.mts": `import { call, type CallResult, readPortfolio, run } from "obligor"; const result: CallResult = await ${CALL};
    const es: number = (await run("loans.csv", { family: "t", parameters: [4] })).tail[0].es.value;
    const rows: number | undefined = (await readPortfolio("loans.csv")).tally?.used;
    // @ts-expect-error There is no such family.
    await run("loans.csv", { family: "cauchy", seed: es + Number(rows) });
    // @ts-expect-error A name is text.
    await call(result);`,
  "loans.csv": ["id,exposure,pd,lgd,rho", ...Array.from({ length: 200 }, (_, i) => `L${i},1000,2%,50%,20%`)].join("\n"),
};

/** As in a user's terminal, without what the npm that started this test has left in the environment. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|_prefix$/.test(name)));
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });

function packed() {
  const folder = folderWith();
  shell(`npm pack --pack-destination "${folder}"`, ROOT);
  return join(folder, readdirSync(folder)[0]);
}

describe.each([
  ["npm pack", packed],
  ["a git URL", () => `git+${pathToFileURL(ROOT)}#${shell("git rev-parse HEAD", ROOT).trim()}`],
])("installed from %s", (_, source) => {
  const folder = folderWith(FILES);
  const installed = join(folder, "node_modules", "obligor");
  const obligor = (args) => shell(`npx --no -- obligor ${args}`, folder);

  beforeAll(() => void shell(`npm install --no-audit --no-fund "${source()}"`, folder), INSTALLING);

  test("it brings the built files and the licences, and no other package", () => {
    expect(readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== ".")).toEqual(["obligor"]);
    expect(readdirSync(installed).filter((name) => name !== "README.md")).toEqual(["LICENSE", "dist", "package.json"]);
    expect(readFileSync(join(installed, "dist/web/NOTICES.txt"), "utf8")).toMatch(/^react \d/m);
  });

  test("call works from a module, from CommonJS and from the command line", () => {
    const outputs = [
      shell("node imports.mjs", folder),
      shell("node requires.cjs", folder),
      obligor("call VASICEK.QUANTILE 0.999 0.01 0.2"),
    ];
    for (const output of outputs) expectClose(Number(output), QUANTILE, 0, 5e-7);
  });

  test("its types are found and hold", () => {
    const tsc = require.resolve("typescript/lib/tsc.js");
    expect(shell(`node "${tsc}" --noEmit --strict --module nodenext typed.mts`, folder)).toBe("");
  });

  test("simulate works, in workers", () => {
    const { obligors, el, tail } = JSON.parse(obligor("simulate loans.csv --scenarios 50000 --workers 2 --json"));
    expect(obligors).toBe(200);
    expectClose(el.value, 200 * 1000 * 0.02 * 0.5, 0.02);
    expect(tail.at(-1).es.value).toBeGreaterThan(tail.at(-1).var.value);
  });

  test("the library's run gives what the command prints", () => {
    const printed = JSON.parse(obligor("run loans.csv --engine simulation --scenarios 5000 --json"));
    expect(JSON.parse(shell("node runs.mjs", folder))).toEqual({ ...printed, seconds: expect.any(Number) });
  });

  test("site writes a manifest for the address", () => {
    obligor("site https://addins.example.com/obligor");
    const manifest = readFileSync(join(folder, "site", "manifest.xml"), "utf8");
    expect(manifest).toContain('"https://addins.example.com/obligor/taskpane.html"');
  });

  describe("serve", () => {
    let server;
    let url;

    beforeAll(async () => {
      server = spawn(process.execPath, [join(installed, "dist/node/cli.js"), "serve", "--port", "0"], { cwd: folder });
      [url] = /http:\S+/.exec(await once(server.stdout, "data"));
    });
    afterAll(() => void server.kill());

    test("gives a manifest whose every address answers", async () => {
      const manifest = await (await fetch(`${url}manifest.xml`)).text();
      const addresses = manifest.match(/(?<=DefaultValue=")http[^"]+/g);
      expect(addresses.filter((address) => !address.startsWith(url))).toEqual([]);
      for (const address of addresses) expect([address, (await fetch(address)).status]).toEqual([address, 200]);
    });

    test("gives a workbench in which a formula calculates and a run ends in a report", async () => {
      const workbench = await openWorkbench({ servedAt: url });
      const report = await drivePane(workbench.pane).run("Run model");
      expect(await workbench.sheets()).toContain(report);
      await workbench.addSheet("Mine", [[{ formula: "=VASICEK.QUANTILE(0.999,0.01,0.2)" }]]);
      expectClose(await workbench.value("A1"), QUANTILE, 0, 5e-7);
    });
  });
});
