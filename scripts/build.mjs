// Builds dist/: node scripts/build.mjs [node] [addin] [workbench]. With no argument it builds all, afresh.
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import configurations from "../webpack.config.js";
import { bundle } from "./bundle.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { functionsJson } from "./functions-json.mjs";
import { helpPages } from "./help-pages.mjs";
import writeCatalog from "./write-catalog.mjs";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");

/** What each bundle needs beside it. */
const FINISH = {
  node() {
    writeDeclarations(join(root, "functions", "call"), join(dist, "node", "index"));
    if (existsSync(join(dist, "node", "cli.js"))) chmodSync(join(dist, "node", "cli.js"), 0o755);
  },
  workers(catalog) {
    mkdirSync(join(dist, "web", "help"), { recursive: true });
    for (const [path, text] of Object.entries(helpPages(catalog))) writeFileSync(join(dist, "web", path), text);
    cpSync(join(root, "assets"), join(dist, "web", "assets"), { recursive: true });
  },
  addin(catalog) {
    const [, address] = /"([^"]+)\/functions\.json"/.exec(readFileSync(join(root, "manifest.xml"), "utf8"));
    writeFileSync(join(dist, "web", "functions.json"), JSON.stringify(functionsJson(catalog, address)));
  },
};

function chosen(names) {
  if (names.length === 0) return configurations;
  const needed = names.flatMap((name) => {
    const configuration = configurations.find((candidate) => candidate.name === name);
    if (!configuration) throw new Error(`There is no build called ${name}: choose from node, addin and workbench.`);
    return [name, ...(configuration.dependencies ?? [])];
  });
  return configurations.filter(({ name }) => needed.includes(name));
}

async function build(names) {
  const catalog = await writeCatalog();
  if (names.length === 0) rmSync(dist, { recursive: true, force: true });
  for (const configuration of chosen(names)) {
    await bundle(configuration);
    FINISH[configuration.name]?.(catalog);
  }
}

try {
  await build(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
