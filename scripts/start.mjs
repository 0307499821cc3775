// npm start [-- --port N]: the workbench. The flags are those of `obligor serve`.
import { createServer } from "node:net";
import { CLI, main } from "./run.mjs";
import { setUp } from "./set-up.mjs";

const USUAL_PORT = 3000;

function isFree(port) {
  return new Promise((resolve) => {
    const probe = createServer().on("error", () => resolve(false));
    probe.listen(port, "127.0.0.1", () => probe.close(() => resolve(true)));
  });
}

await main(async () => {
  setUp();
  const flags = process.argv.slice(2);
  if (!flags.some((flag) => flag.startsWith("--port")) && !(await isFree(USUAL_PORT))) {
    console.error(`Port ${USUAL_PORT} is in use, so this is another. Your browser keeps a workbook for each port.`);
    flags.push("--port", "0");
  }
  process.argv.splice(1, Infinity, CLI, "serve", ...flags);
  await import("../dist/node/cli.js");
});
