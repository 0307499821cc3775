// npm run bench [NAME…]: runs each NAME.bench.mjs of this folder, or those named, one at a time.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";

const run = (script, ...args) =>
  execFileSync(process.execPath, [join(import.meta.dirname, script), ...args], { stdio: "inherit" });

const all = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.mjs$/.exec(file)?.[1] ?? []);

run("../scripts/build.mjs", "node");
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  console.log(`\n${name}`);
  run(`${name}.bench.mjs`);
}
