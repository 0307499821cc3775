import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeSite } from "../../cli/site";
import { folderWith, ROOT } from "../support/folders";

const read = (...path) => readFileSync(join(...path), "utf8");
const folder = folderWith({
  "manifest.xml": read(ROOT, "manifest.xml"),
  "functions.json": '{"helpUrl":"https://localhost:3000/help/F.html"}',
  "help/F.html": "help",
});

test.each([
  ["https://addins.example.com", "https://addins.example.com"],
  ["https://Addins.Example.com:8443/risk tools/", "https://addins.example.com:8443/risk%20tools"],
])("a site for %s has that address throughout", (address, written) => {
  const target = join(folderWith(), "site");
  writeSite({ folder, address, target });
  expect(read(target, "manifest.xml")).toContain(`"${written}/taskpane.html"`);
  expect(read(target, "manifest.xml")).not.toContain("localhost");
  expect(JSON.parse(read(target, "functions.json")).helpUrl).toBe(`${written}/help/F.html`);
  expect(read(target, "help/F.html")).toBe("help");
});

test.each([
  "addins.example.com",
  "http://addins.example.com",
  "https://example.com/?a=1",
  "https://example.com/R&D",
  "https://me:secret@example.com",
  "https://example.com/manifest.xml",
])("%s is refused, and nothing is written", (address) => {
  const target = join(folderWith(), "site");
  expect(() => writeSite({ folder, address, target })).toThrow(/folder served over HTTPS/);
  expect(existsSync(target)).toBe(false);
});

test("a folder that holds something is left alone", () => {
  const target = folderWith({ "manifest.xml": "mine" });
  expect(() => writeSite({ folder, address: "https://example.com", target })).toThrow(/is not empty/);
  expect(read(target, "manifest.xml")).toBe("mine");
});
