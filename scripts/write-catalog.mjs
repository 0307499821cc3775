// Writes the catalog of worksheet functions as a module.
import { mkdirSync, readFileSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readCatalog } from "./catalog.mjs";

const root = join(import.meta.dirname, "..");

/** Writes the module that the source imports as "#catalog". An unchanged one is left alone, for webpack's cache. */
export default async function writeCatalog() {
  const catalog = await readCatalog(join(root, "functions"));
  const path = join(root, "generated", "catalog.json");
  const text = JSON.stringify(catalog);
  mkdirSync(join(root, "generated"), { recursive: true });
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  return catalog;
}
