// An ESLint rule against import cycles. The published ones pass over imports of types, which count here too.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

function fileFor(importer, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  const path = resolve(dirname(importer), specifier);
  return [".ts", ".tsx", "/index.ts"].map((ending) => resolve(path + ending)).find(existsSync);
}

const known = new Map();

/** An editor keeps the rule loaded, so a file is read again once it has changed. */
function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    known.set(file, { mtimeMs, imports: importedFiles.flatMap(({ fileName }) => fileFor(file, fileName) ?? []) });
  }
  return known.get(file).imports;
}

/** A chain of imports from one file to another, if there is one. */
function chain(from, to, visited) {
  if (from === to) return [to];
  if (visited.has(from)) return undefined;
  visited.add(from);
  for (const next of importsOf(from)) {
    const rest = chain(next, to, visited);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export default {
  meta: { type: "problem", schema: [] },
  create({ filename, cwd, report }) {
    const visited = new Set();
    function check(node) {
      const target = node.source && fileFor(filename, node.source.value);
      const cycle = target && chain(target, filename, visited);
      if (cycle) report({ node, message: `Import cycle: ${cycle.map((file) => relative(cwd, file)).join(" → ")}` });
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
