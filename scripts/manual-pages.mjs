// The manual as pages of the site's help: each of docs/, and a page of contents from the README's table.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";
import { functionReference, page } from "./help-pages.mjs";
import { ROOT } from "./run.mjs";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** As GitHub makes them, so that one link serves both. */
const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");

/** The files of the project outside docs/ that the site has something for, by their paths from help/. */
const OUTSIDE = { "../README.md": "index.html", "../LICENSE": "../NOTICES.txt" };

/** `folder` is that of the Markdown file, from docs/, and `home` that of its page, from help/. */
function siteLink(href, folder, home) {
  if (/^(https?:|mailto:|#)/.test(href)) return href;
  const [file, anchor] = href.split("#");
  const path = posix
    .join("/docs", folder, file)
    .replace(/^\/docs\//, "")
    .replace(/^\//, "../");
  const target = OUTSIDE[path] ?? path.replace(/\.md$/, ".html");
  if (path.startsWith("../") && !OUTSIDE[path]) throw new Error(`The manual links to ${href}, which the site lacks.`);
  return posix.relative(`/help/${home}`, `/help/${target}`) + (anchor && !OUTSIDE[path] ? `#${anchor}` : "");
}

function render(markdown, folder, home = folder) {
  const counts = new Map();
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === "link" || token.type === "image") token.href = siteLink(token.href, folder, home);
    },
    renderer: {
      heading({ tokens, depth, text }) {
        const anchor = anchorOf(text);
        const count = counts.get(anchor) ?? 0;
        counts.set(anchor, count + 1);
        return `<h${depth} id="${anchor}${count ? `-${count}` : ""}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
    },
  });
  return marked.parse(markdown);
}

function contentsPage() {
  const links = ({ raw }) => raw.split("](docs/").length;
  const tables = new Marked().lexer(read("README.md")).filter(({ type }) => type === "table");
  const [contents] = tables.sort((a, b) => links(b) - links(a));
  return page("The manual", render(`# The manual\n\n${contents.raw}`, "..", "."));
}

/** The text of each page, under its path in the site. Its pictures belong in help/images. */
export function manualPages(catalog) {
  const files = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((file) => file.endsWith(".md"));
  const pages = files.map((name) => {
    const file = name.replaceAll("\\", "/");
    const markdown = file === "functions.md" ? functionReference(catalog) : read(join("docs", name));
    const [folder, [, title]] = [posix.dirname(file), /^# (.+)/m.exec(markdown)];
    const text = page(title, render(markdown, folder), "../".repeat(file.split("/").length - 1));
    return [`help/${file.replace(/\.md$/, ".html")}`, text];
  });
  return Object.fromEntries([["help/index.html", contentsPage()], ...pages]);
}
