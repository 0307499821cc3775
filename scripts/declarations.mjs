import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

/** Writes the declarations of a module, and of those that its exported types come from. Paths have no extension. */
export function writeDeclarations(source, target) {
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(`${source}.ts`, "utf8"), {});
  const needed = ts.preProcessFile(outputText).importedFiles.map(({ fileName }) => fileName);
  if (diagnostics.length > 0) {
    throw new Error(`${source}.ts: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n")}`);
  }
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(`${target}.d.ts`, outputText);
  for (const path of needed) writeDeclarations(join(dirname(source), path), join(dirname(target), path));
}
