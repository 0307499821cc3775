import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/folders";
import { openPage, screenshot, WEB } from "./support/browser";

const HELP = join(WEB, "help");
const filesIn = (folder, end) => readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(end));
const read = (path) => readFileSync(path, "utf8");
const linksOf = (path) =>
  Array.from(read(path).matchAll(/(?:href|src)="(?!https?:|data:)([^"]*)"/g), ([, link]) => link);

test("the contents lead to every page of the manual", () => {
  const pages = filesIn(join(ROOT, "docs"), ".md").map((file) => file.replace(/md$/, "html"));
  expect(linksOf(join(HELP, "index.html")).map((link) => join(link))).toEqual(expect.arrayContaining(pages));
});

test("every link and picture in the help leads somewhere", () => {
  const broken = filesIn(HELP, ".html").flatMap((name) => {
    const path = join(HELP, name);
    const isBroken = (link) => {
      const [file, anchor] = link.split("#");
      const target = file ? join(dirname(path), file) : path;
      return !existsSync(target) || (anchor && !read(target).includes(`id="${decodeURIComponent(anchor)}"`));
    };
    return linksOf(path)
      .filter(isBroken)
      .map((link) => `${name}: ${link}`);
  });
  expect(broken).toEqual([]);
});

test("a reader goes from the contents to a page with its pictures, and back", async () => {
  const { page, url } = await openPage();
  await page.goto(`${url}help/index.html`);
  await page.locator('a[href="methods/decisions.html"]').click();
  await page.waitForFunction(() => document.images[0]?.naturalWidth > 0);
  await screenshot(page, "help");
  await page.getByRole("link", { name: "Obligor's manual" }).click();
  expect(await page.locator("h1").innerText()).toBe("The manual");
});
