// npm run start:excel [-- --port N]: serves the add-in over HTTPS and sideloads it.
import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { CLI, main, ROOT, run } from "./run.mjs";
import { setUp } from "./set-up.mjs";
import { sideload, trustCertificate } from "./sideload.mjs";

const CERTIFICATES = join(homedir(), ".office-addin-dev-certs");
const SITE = join(ROOT, "generated", "sideload");
const MANIFEST = join(SITE, "manifest.xml");

/** Gives the address once the server is up, or nothing if it has failed and said why. */
async function serve(flags) {
  const tls = ["--cert", join(CERTIFICATES, "localhost.crt"), "--key", join(CERTIFICATES, "localhost.key")];
  const server = spawn(process.execPath, [CLI, "serve", "--no-open", ...tls, ...flags], { stdio: [0, "pipe", 2] });
  server.on("exit", (code) => (process.exitCode = code ?? 0));
  process.on("SIGTERM", () => server.kill());
  for await (const line of createInterface(server.stdout)) return /https:\S+/.exec(line)?.[0];
  return undefined;
}

await main(async () => {
  setUp();
  console.log("Excel needs a trusted certificate for localhost. If one has to be installed, your system will ask.");
  trustCertificate();
  const url = await serve(process.argv.slice(2));
  if (!url) return;
  rmSync(SITE, { recursive: true, force: true });
  run(process.execPath, [CLI, "site", url, SITE], { stdio: [0, "ignore", 2] });
  if (!sideload(MANIFEST)) console.log(`Load ${MANIFEST} into Excel yourself, as docs/getting-started.md describes.`);
  console.log(`The add-in is served at ${url} for as long as this runs.`);
});
