// npm run start:excel [-- --port N]: serves the add-in over HTTPS and sideloads it.
import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { builtHosting, portOption, USUAL_PORT } from "./hosting.mjs";
import { main, npmCommand, ROOT } from "./run.mjs";

/** At 300 MB, it is fetched only by those who use it. */
const SIDELOADER = "office-addin-debugging@7.0.0";
const HAS_DESKTOP_EXCEL = ["win32", "darwin"].includes(process.platform);

/** Must not block, since Excel asks this process for the add-in's files. */
function sideload(manifest) {
  console.log("Opening Excel. The first time, Microsoft's sideloader has to be fetched…");
  const args = ["exec", "--yes", "--", SIDELOADER, "start", manifest, "desktop", "--app", "excel", "--no-debug"];
  return new Promise((resolve) => {
    spawn(...npmCommand(args), { cwd: ROOT, stdio: "inherit" })
      .on("error", () => resolve(false))
      .on("exit", (code) => resolve(code === 0));
  });
}

await main(async () => {
  const port = portOption() ?? USUAL_PORT;
  const { startServer, writeSite, folder } = builtHosting();

  console.log("Excel needs a trusted certificate for localhost. If one has to be installed, your system will ask.");
  const { getHttpsServerOptions } = await import("office-addin-dev-certs");
  const { url } = await startServer({ folder, port, tls: await getHttpsServerOptions() });

  const target = join(ROOT, "generated", "sideload");
  rmSync(target, { recursive: true, force: true });
  writeSite({ folder, address: url, target });
  const manifest = join(target, "manifest.xml");
  if (!HAS_DESKTOP_EXCEL || !(await sideload(manifest))) {
    console.log(`Load ${manifest} into Excel yourself, as docs/getting-started.md describes.`);
    console.log("In Excel on the web: Home, Add-ins, More Settings, Upload My Add-in.");
  }
  console.log(`The add-in is served at ${url} for as long as this runs. Press Ctrl+C to stop.`);
});
