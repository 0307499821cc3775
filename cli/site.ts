// `obligor site`: the add-in and the workbench as static files, for a firm's own server.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { withFile } from "../library/files";
import { InputError } from "../src/core/input-error";
import { ADDRESSED_FILES, readdress } from "./address";
import type { Command } from "./command";
import { makeAside } from "./files";
import { Flags, UsageError } from "./flags";
import { aligned } from "./terminal";

const EXAMPLE = "https://addins.example.com/obligor";

interface Site {
  /** The built dist/web. */
  readonly folder: string;
  /** Where the files will be served. */
  readonly address: string;
  /** A folder that is empty or does not exist yet. */
  readonly target: string;
}

/** In a form that needs no escaping in XML or JSON. */
function checkedAddress(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== "https:" || url.href !== url.origin + url.pathname || /[&"']|\.(html|xml)$/.test(url.href)) {
    throw new UsageError(`ADDRESS must be a folder served over HTTPS, such as ${EXAMPLE}, not "${address}".`);
  }
  return url.href;
}

/** Writes the add-in and the workbench as static files, with a manifest for their address. Overwrites nothing. */
export function writeSite({ folder, address, target }: Site): void {
  const url = checkedAddress(address);
  withFile(target, () => {
    if (existsSync(target) && readdirSync(target).length > 0) {
      throw new InputError("The folder is not empty. Delete it, or name another after the address.");
    }
    const fill = (place: string): void => {
      cpSync(folder, place, { recursive: true });
      for (const file of ADDRESSED_FILES) {
        writeFileSync(join(place, file), readdress(readFileSync(join(folder, file), "utf8"), url));
      }
    };
    // An empty folder has nothing to lose, and may be one that cannot be replaced, such as a mount point.
    if (existsSync(target)) fill(target);
    else makeAside(target, fill);
  });
}

export const siteCommand: Command = {
  usage: "site ADDRESS [FOLDER]",
  summary: "Writes the static files and the manifest to deploy.",
  help: () =>
    aligned([
      ["  ADDRESS", `Where you will serve them, such as ${EXAMPLE}.`],
      ["  FOLDER", 'A new or empty folder. Default "site".'],
    ]),
  async run(args, terminal) {
    const [address, name = "site", ...rest] = new Flags(args, {}).operands;
    if (!address || rest.length > 0) throw new UsageError(`site takes an address such as ${EXAMPLE}, and a folder.`);
    const target = resolve(name);
    writeSite({ folder: join(__dirname, "..", "web"), address, target });
    terminal.print(
      aligned([
        ["Files", target],
        ["Manifest", join(target, "manifest.xml")],
      ]),
    );
  },
};
