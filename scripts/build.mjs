// Builds dist/: node scripts/build.mjs [node] [web]. With no argument it builds all.
import configurations from "../webpack.config.js";
import { bundle } from "./bundle.mjs";
import writeCatalog from "./write-catalog.mjs";

const wanted = (name) => process.argv.length === 2 || process.argv.includes(name);

try {
  await writeCatalog();
  for (const configuration of configurations) if (wanted(configuration.name)) await bundle(configuration);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
