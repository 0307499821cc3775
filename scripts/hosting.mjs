import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "./run.mjs";
import { setUp } from "./set-up.mjs";

export const USUAL_PORT = 3000;

/** Sets up, then gives what cli/hosting.ts exports and the folder to serve. */
export function builtHosting() {
  setUp();
  return { ...createRequire(import.meta.url)("../dist/node/hosting.js"), folder: join(ROOT, "dist", "web") };
}

/** The value of --port, if it was given. */
export function portOption() {
  const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
  if (port === undefined) return undefined;
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new Error(`--port must be from 0 to 65535, not "${port}".`);
  return Number(port);
}
