// npm run docs [-- --print]: writes docs/functions.md from the JSDoc of the worksheet functions.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { functionReference } from "./help-pages.mjs";
import { ROOT } from "./run.mjs";
import writeCatalog from "./write-catalog.mjs";

const text = functionReference(await writeCatalog());
if (process.argv.includes("--print")) process.stdout.write(text);
else writeFileSync(join(ROOT, "docs", "functions.md"), text);
