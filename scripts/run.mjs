// Uses nothing but Node itself, as it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..");

/** Throws if the command fails. Its output goes to stderr, since `npm pack --json` needs stdout to itself. */
export function run(command, args, options = {}) {
  const { error, status, stdout } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: ["inherit", 2, 2],
    encoding: "utf8",
    ...options,
  });
  if (error || status !== 0) throw new Error(`${[command, ...args].join(" ")} failed. ${error?.message ?? ""}`.trim());
  return stdout;
}

/** The program and arguments for npm. Windows can start npm only by its script, or through a shell. */
export function npmCommand(args) {
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) return [process.execPath, [script, ...args]];
  return process.platform === "win32" ? ["cmd", ["/c", "npm", ...args]] : ["npm", args];
}

export function npm(args, options) {
  return run(...npmCommand(args), options);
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
