// Gets a browser for the browser tests where none is installed.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { findBrowser } from "./find-browser.js";
import { npm, ROOT, run } from "./run.mjs";

/** A headless Chromium for Linux on x64, with the libraries and fonts that it needs. */
const PACKAGE = { name: "@sparticuz/chromium", version: "143.0.4" };
const FOLDER = join(ROOT, "generated", "browser");
const LAUNCHER = join(FOLDER, "launch");

const LAUNCH_SCRIPT = `#!/bin/sh
here=$(dirname "$0")
LD_LIBRARY_PATH="$here/lib" FONTCONFIG_FILE="$here/our-fonts.conf" exec "$here/chromium" "$@"
`;
const FONTS = `<fontconfig><dir prefix="relative">fonts</dir><dir>/usr/share/fonts</dir></fontconfig>`;

function fromDebian() {
  run("apt-get", ["update"]);
  run("apt-get", ["install", "--yes", "chromium"], { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  return "/usr/bin/chromium";
}

function fromNpm() {
  mkdirSync(FOLDER, { recursive: true });
  npm(["install", "--prefix", FOLDER, "--ignore-scripts", "--no-audit", `${PACKAGE.name}@${PACKAGE.version}`]);
  const unpack = (file) => brotliDecompressSync(readFileSync(join(FOLDER, "node_modules", PACKAGE.name, "bin", file)));
  for (const archive of ["al2023.tar.br", "fonts.tar.br", "swiftshader.tar.br"]) {
    run("tar", ["-xf", "-"], { cwd: FOLDER, input: unpack(archive), stdio: ["pipe", 2, 2] });
  }
  writeFileSync(join(FOLDER, "chromium"), unpack("chromium.br"), { mode: 0o755 });
  writeFileSync(join(FOLDER, "our-fonts.conf"), FONTS);
  writeFileSync(LAUNCHER, LAUNCH_SCRIPT, { mode: 0o755 });
  return LAUNCHER;
}

async function fromPlaywright() {
  const { chromium } = await import("playwright-core");
  npm(["exec", "--", "playwright-core", "install", "--no-shell", "chromium"]);
  return chromium.executablePath();
}

const isLinux = process.platform === "linux";
const mayUseDebian = () =>
  isLinux &&
  process.getuid() === 0 &&
  existsSync("/etc/debian_version") &&
  /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));

/** The path of a browser for the tests: an installed one, or else the first that can be had. */
export async function getBrowser() {
  const installed = findBrowser() ?? [LAUNCHER].find(existsSync);
  if (installed) return installed;
  console.error("There is no Chrome, Edge or Chromium here, so the tests are getting one…");
  const sources = [mayUseDebian() && fromDebian, isLinux && process.arch === "x64" && fromNpm, fromPlaywright];
  for (const source of sources.filter(Boolean)) {
    try {
      return await source();
    } catch (error) {
      console.error(error.message);
    }
  }
  throw new Error("No browser could be had. Install Chrome, Edge or Chromium, or give its path in CHROME_PATH.");
}
