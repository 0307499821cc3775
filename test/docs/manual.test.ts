import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { settingsReference } from "../../src/runs/settings/reference";
import { ROOT } from "../support/folders";

const docs = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((file) => file.endsWith(".md"));
const PAGES = ["README.md", ...docs.map((file) => join("docs", file))];

const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const linksOf = (page) => Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g), ([, link]) => link);

/** As GitHub makes them. */
function anchorsOf(page) {
  const titles = Array.from(textOf(page).matchAll(/^#+ (.+)/gm), ([, title]) => title.toLowerCase());
  return titles.map((title) => title.replace(/[^\p{L}\d _-]/gu, "").replaceAll(" ", "-"));
}

test.each(PAGES)("every link in %s leads somewhere", (page) => {
  const broken = linksOf(page).filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the README leads to every page", () => {
  expect(linksOf("README.md").map((link) => join(link))).toEqual(expect.arrayContaining(PAGES.slice(1)));
});

test("the function reference is what `npm run docs` would write", () => {
  const script = join(ROOT, "scripts", "write-docs.mjs");
  expect(textOf("docs/functions.md")).toBe(execFileSync(process.execPath, [script, "--print"], { encoding: "utf8" }));
});

test("so is the reference of settings", () => expect(textOf("docs/settings.md")).toBe(settingsReference()));
