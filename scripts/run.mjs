// Uses nothing but Node itself, as it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..");
export const CLI = join(ROOT, "dist", "node", "cli.js");

/**
 * Throws if the command fails. Its output goes to stderr, since `npm pack --json` needs stdout to itself.
 * With `onErrors`, what it wrote to its own stderr goes there instead, once it has ended.
 */
export function run(command, args, { onErrors, ...options } = {}) {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: ["inherit", 2, onErrors ? "pipe" : 2],
    encoding: "utf8",
    ...options,
  });
  onErrors?.(stderr ?? "");
  if (error || status !== 0) throw new Error(`${[command, ...args].join(" ")} failed. ${error?.message ?? ""}`.trim());
  return stdout;
}

/** Windows can start npm only by its script, or through a shell. */
export function npm(args, options) {
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) return run(process.execPath, [script, ...args], options);
  return process.platform === "win32" ? run("cmd", ["/c", "npm", ...args], options) : run("npm", args, options);
}

/** Shows a failure as its message, with no stack. */
export async function main(task) {
  try {
    await task();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
