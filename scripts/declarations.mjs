// Writes the type declarations of the library.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { ROOT } from "./run.mjs";

/** Writes index.d.ts for a module, and under types/ the declarations that its exports need. `entry` has no extension. */
export function writeDeclarations(entry, folder) {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, types: [] };
  const program = ts.createProgram([`${entry}.ts`], { ...options, ...emitting });
  const written = new Set();

  function write(module) {
    if (written.has(module)) return;
    written.add(module);
    let text;
    const { diagnostics } = program.emit(program.getSourceFile(`${module}.ts`), (_, emitted) => (text = emitted));
    if (diagnostics.length > 0)
      throw new Error(`${module}.ts: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n")}`);
    const target = join(folder, "types", `${relative(ROOT, module)}.d.ts`);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (!fileName.startsWith("."))
        throw new Error(`The public types need ${fileName}, which users will not have: see ${module}.ts.`);
      write(join(dirname(module), fileName));
    }
  }

  write(entry);
  writeFileSync(
    join(folder, "index.d.ts"),
    `export * from "./types/${relative(ROOT, entry).replaceAll("\\", "/")}";\n`,
  );
}
