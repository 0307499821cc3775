// `obligor serve`: the add-in and the workbench on localhost.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createSecureContext } from "node:tls";
import { withFile } from "../library/files";
import { wholeNumbers } from "../src/core/domain";
import { InputError, messageOf } from "../src/core/input-error";
import type { Command } from "./command";
import { flagHelp, Flags, UsageError } from "./flags";
import { type ServerOptions, startServer } from "./server";
import { aligned } from "./terminal";

const DEFAULT_PORT = 3000;

const FLAGS = {
  port: { value: "N", help: `The port on this machine; 0 takes any free one. Default ${DEFAULT_PORT}.` },
  cert: { value: "FILE", help: "A certificate for localhost in PEM form, to serve HTTPS as Excel demands." },
  key: { value: "FILE", help: "The certificate's private key." },
  "no-open": { help: "Only print the address. In a terminal it is also opened in the browser." },
};

function readTls(flags: Flags<keyof typeof FLAGS>): ServerOptions["tls"] {
  flags.refuseUnless(flags.has("key"), "--key", "cert");
  flags.refuseUnless(flags.has("cert"), "--cert", "key");
  const [cert, key] = [...flags.texts("cert"), ...flags.texts("key")].map((path) =>
    withFile(path, () => readFileSync(path)),
  );
  if (!cert) return undefined;
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    throw new InputError(`--cert and --key are not a certificate and its key in PEM form (${messageOf(error)}).`);
  }
  return { cert, key };
}

function openInBrowser(url: string): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  // Where there is no browser, the printed address has to do.
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

export const serveCommand: Command = {
  usage: "serve [--port N]",
  summary: "Serves the workbench and the Excel add-in to this machine.",
  help: () => flagHelp({ Flags: FLAGS }),
  async run(args, terminal) {
    const flags = new Flags(args, FLAGS);
    if (flags.operands.length > 0) throw new UsageError(`serve takes only flags, not "${flags.operands[0]}".`);
    const port = flags.number("port", wholeNumbers(0, 65535)) ?? DEFAULT_PORT;
    const { url } = await startServer({ folder: join(__dirname, "..", "web"), port, tls: readTls(flags) });
    terminal.print(
      aligned([
        ["Workbench", url],
        ["Manifest", `${url}manifest.xml`],
      ]),
    );
    terminal.tell("Press Ctrl+C to stop.");
    if (terminal.status && !flags.has("no-open")) openInBrowser(url);
  },
};
