// npm test [-- JEST OPTIONS]: sets up whatever is missing, then runs every test.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { getBrowser } from "./get-browser.mjs";
import { main, ROOT } from "./run.mjs";
import { setUp } from "./set-up.mjs";

await main(async () => {
  setUp();
  const env = { ...process.env, CHROME_PATH: await getBrowser() };
  const jest = join(ROOT, "node_modules", "jest", "bin", "jest.js");
  const { status } = spawnSync(process.execPath, [jest, ...process.argv.slice(2)], {
    cwd: ROOT,
    env,
    stdio: "inherit",
  });
  process.exitCode = status ?? 1;
});
