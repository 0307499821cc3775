// npm test [-- JEST OPTIONS]: sets up whatever is missing, then runs every test.
// npm run test:unit [-- JEST OPTIONS]: the same for the unit tests, which need neither a build nor a browser.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { getBrowser } from "./get-browser.mjs";
import { main, ROOT } from "./run.mjs";
import { install, setUp } from "./set-up.mjs";

const JEST = join(ROOT, "node_modules", "jest", "bin", "jest.js");

function runJest(options, env = process.env) {
  const { status } = spawnSync(process.execPath, [JEST, ...options], { cwd: ROOT, env, stdio: "inherit" });
  process.exitCode = status ?? 1;
}

await main(async () => {
  const options = process.argv.slice(2);
  if (options[0] === "--unit") {
    install();
    // This option goes last, or it would take a file pattern after it for the name of another project.
    runJest([...options.slice(1), "--selectProjects", "unit"]);
  } else {
    setUp();
    runJest(options, { ...process.env, CHROME_PATH: await getBrowser() });
  }
});
