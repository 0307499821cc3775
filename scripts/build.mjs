// Builds dist/: node scripts/build.mjs [node] [addin] [workbench]. With no argument it builds all, afresh.
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import configurations from "../webpack.config.js";
import { bundle } from "./bundle.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { functionsJson } from "./functions-json.mjs";
import { helpPages } from "./help-pages.mjs";
import { manualPages } from "./manual-pages.mjs";
import { notices, packagesIn } from "./notices.mjs";
import { CLI, main, ROOT } from "./run.mjs";
import { sourceDigest, STAMP } from "./set-up.mjs";
import writeCatalog from "./write-catalog.mjs";

const DIST = join(ROOT, "dist");

const read = (file) => readFileSync(join(ROOT, file), "utf8");

function publish(file, text) {
  const path = join(DIST, "web", file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** What each bundle needs beside it. The add-in and the workbench share what comes with the workers. */
const FINISH = {
  node() {
    writeDeclarations(join(ROOT, "library", "index"), join(DIST, "node"));
    chmodSync(CLI, 0o755);
  },
  workers(catalog) {
    cpSync(join(ROOT, "assets"), join(DIST, "web", "assets"), { recursive: true });
    cpSync(join(ROOT, "docs", "images"), join(DIST, "web", "help", "images"), { recursive: true });
    for (const [file, text] of Object.entries({ ...helpPages(catalog), ...manualPages(catalog) })) publish(file, text);
  },
  addin(catalog) {
    const [, address] = /"([^"]+)\/functions\.json"/.exec(read("manifest.xml"));
    publish("functions.json", JSON.stringify(functionsJson(catalog, address)));
  },
};

function chosen(names) {
  const needed = names.flatMap((name) => {
    const configuration = configurations.find((candidate) => candidate.name === name);
    if (!configuration) throw new Error(`There is no build called ${name}: choose from node, addin and workbench.`);
    return [name, ...(configuration.dependencies ?? [])];
  });
  return configurations.filter(({ name }) => needed.includes(name));
}

await main(async () => {
  const names = process.argv.slice(2);
  const isComplete = names.length === 0;
  const catalog = await writeCatalog();
  const digest = sourceDigest();
  rmSync(isComplete ? DIST : STAMP, { recursive: true, force: true });
  let packages = [];
  for (const configuration of isComplete ? configurations : chosen(names)) {
    packages = packages.concat(packagesIn(await bundle(configuration)));
    FINISH[configuration.name]?.(catalog);
  }
  if (!isComplete) return;
  publish("NOTICES.txt", notices(read("LICENSE"), packages));
  writeFileSync(STAMP, digest);
});
