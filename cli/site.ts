import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../src/numerics/input-error";
import { ADDRESSED_FILES, readdress } from "./address";

export interface SiteOptions {
  /** The built dist/web. */
  readonly folder: string;
  /** Where the files will be served, such as https://addins.example.com/obligor. */
  readonly address: string;
  /** A folder that is empty or does not exist yet. */
  readonly target: string;
}

/** In a form that needs no escaping in XML or JSON. */
function checkedAddress(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== "https:" || url.href !== url.origin + url.pathname || /[&"']|\.(html|xml)$/.test(url.href)) {
    throw new InputError(
      `The address must be that of a folder served over HTTPS, such as https://addins.example.com/obligor, not "${address}".`,
    );
  }
  return url.href;
}

/** Writes the add-in and the workbench as static files, with a manifest for their address. Overwrites nothing. */
export function writeSite({ folder, address, target }: SiteOptions): void {
  const url = checkedAddress(address);
  if (existsSync(target) && readdirSync(target).length > 0) {
    throw new InputError(`${target} is not empty. Delete it, or name another folder after the address.`);
  }
  cpSync(folder, target, { recursive: true });
  for (const file of ADDRESSED_FILES) {
    writeFileSync(join(target, file), readdress(readFileSync(join(folder, file), "utf8"), url));
  }
}
