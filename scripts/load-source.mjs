// Loads a module of the source for a benchmark.
import { createRequire } from "node:module";
import { join } from "node:path";
import { bundle } from "./bundle.mjs";
import configurations from "../webpack.config.js";

/** Bundles a TypeScript module as the product's are, for a benchmark of what the package does not export. */
export async function loadSource(pathFromRoot) {
  const node = configurations.find(({ name }) => name === "node");
  const path = join(node.context, "generated", "bench", pathFromRoot);
  const entry = { index: { import: `./${pathFromRoot}`, library: { type: "commonjs-static" } } };
  await bundle({ ...node, entry, output: { path }, cache: false });
  return createRequire(import.meta.url)(join(path, "index.js"));
}
