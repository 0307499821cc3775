// Installs the dependencies and builds dist/, where either is out of date.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { npm, ROOT, run } from "./run.mjs";

const SOURCE_FOLDERS = [
  "assets",
  "cli",
  "docs",
  "functions",
  "library",
  "reports",
  "scripts",
  "src",
  "taskpane",
  "workbench",
  "workers",
];
const SOURCE_FILES = [
  ".swcrc",
  "LICENSE",
  "README.md",
  "manifest.xml",
  "package.json",
  "package-lock.json",
  "webpack.config.js",
];

/** Holds the digest of the source from which all of dist/ was built. */
export const STAMP = join(ROOT, "dist", "source-digest");

const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);

function isInstalled() {
  const { packages } = JSON.parse(read(join(ROOT, "package-lock.json")));
  return Object.keys(packages[""].devDependencies).every((name) => {
    const { version } = JSON.parse(read(join(ROOT, "node_modules", name, "package.json")) ?? "{}");
    return version === packages[`node_modules/${name}`].version;
  });
}

export function sourceDigest() {
  const within = (folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file));
  const hash = createHash("sha256");
  for (const file of [...SOURCE_FILES, ...SOURCE_FOLDERS.flatMap(within)].sort()) {
    if (statSync(join(ROOT, file)).isFile()) hash.update(file).update(readFileSync(join(ROOT, file)));
  }
  return hash.digest("hex");
}

/** Installs the dependencies, unless those of the lock file are there already. */
export function install() {
  if (isInstalled()) return;
  console.error("Installing the dependencies…");
  // npm hands its own flags down, and those of `npm install --global` or `npm pack --dry-run` would mislead it here.
  const here = ["--include=dev", "--global=false", "--dry-run=false", "--prefix", ROOT];
  npm(["install", "--no-save", "--ignore-scripts", "--no-audit", "--no-fund", ...here]);
}

/** Installs what is missing, and builds unless dist/ is up to date. */
export function setUp() {
  install();
  if (read(STAMP) === sourceDigest()) return;
  console.error("Building…");
  run(process.execPath, [join("scripts", "build.mjs")]);
}
