// Runs webpack for the build scripts.
import { promisify } from "node:util";
import webpack from "webpack";

/** Runs webpack. A warning fails the build, since most of them mean a missing export. */
export async function bundle(configuration) {
  const compiler = webpack(configuration);
  const stats = await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
  return stats;
}
