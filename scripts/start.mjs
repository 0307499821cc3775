// npm start [-- --port N]: the workbench.
import { spawn } from "node:child_process";
import { builtHosting, portOption, USUAL_PORT } from "./hosting.mjs";
import { main } from "./run.mjs";

const OPENERS = { darwin: "open", win32: "explorer" };

function openInBrowser(url) {
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => console.log("Open that address in your browser."))
    .unref();
}

await main(async () => {
  const port = portOption();
  const { startServer, folder } = builtHosting();
  const { url } = await startServer({ folder, port: port ?? USUAL_PORT }).catch((error) => {
    if (port !== undefined) throw error;
    console.log(`Port ${USUAL_PORT} is in use, so this is another one. A browser keeps a workbook for each port.`);
    return startServer({ folder, port: 0 });
  });
  console.log(`The workbench is at ${url}\nPress Ctrl+C to stop.`);
  if (process.stdout.isTTY) openInBrowser(url);
});
