// The files that a command writes.
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { REASONS, STANDARD_INPUT, withFile } from "../library/files";
import { InputError } from "../src/core/input-error";

/** Also through links, and in another case where the file system ignores it. */
function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => (existsSync(path) ? statSync(path, { bigint: true }) : undefined));
  return first && second ? first.dev === second.dev && first.ino === second.ino : resolve(a) === resolve(b);
}

/** Before the run, so that none is wasted on a file that cannot or must not be written. */
export function checkOutput(path: string, taken: readonly string[], extension: "csv" | "json"): void {
  withFile(path, () => {
    if (taken.some((other) => isSameFile(path, other === STANDARD_INPUT ? "/dev/stdin" : other)))
      throw new InputError("The run already uses this file, and will not overwrite it. Choose another name.");
    if (/\.xls[xmb]?$/i.test(path))
      throw new InputError(
        `The file would hold ${extension.toUpperCase()}. Give it a name that ends in .${extension}.`,
      );
    if (existsSync(path) && statSync(path).isDirectory()) throw new InputError(REASONS.EISDIR);
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  });
}
