// npm run docs [-- --print]: writes docs/functions.md from the JSDoc of the worksheet functions, and docs/settings.md
// from the table of settings. --print prints the first and writes nothing.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadSource } from "./load-source.mjs";
import { functionReference } from "./help-pages.mjs";
import { ROOT } from "./run.mjs";
import writeCatalog from "./write-catalog.mjs";

const text = functionReference(await writeCatalog());
if (process.argv.includes("--print")) process.stdout.write(text);
else {
  writeFileSync(join(ROOT, "docs", "functions.md"), text);
  const { settingsReference } = await loadSource("src/runs/settings/reference.ts");
  writeFileSync(join(ROOT, "docs", "settings.md"), settingsReference());
}
