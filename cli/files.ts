// The files that a command writes. Each is written aside and renamed, so an interrupt leaves the old file whole.
import { randomBytes } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  readlinkSync,
  lstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { REASONS, STANDARD_INPUT, withFile } from "../library/files";
import type { Report } from "../reports/report";
import { reportsXlsx } from "../reports/xlsx/reports-xlsx";
import { InputError } from "../src/core/input-error";

/** Also through links, and in another case where the file system ignores it. */
function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => (existsSync(path) ? statSync(path, { bigint: true }) : undefined));
  return first && second ? first.dev === second.dev && first.ino === second.ino : resolve(a) === resolve(b);
}

/** Before the run, so that none is wasted on a file that cannot or must not be written. */
export function checkOutput(path: string, taken: readonly string[], extension: "csv" | "json" | "xlsx"): void {
  withFile(path, () => {
    if (taken.some((other) => isSameFile(path, other === STANDARD_INPUT ? "/dev/stdin" : other)))
      throw new InputError("The run already uses this file, and will not overwrite it. Choose another name.");
    if (extension === "xlsx" ? !/\.xlsx$/i.test(path) : /\.xls[xmb]?$/i.test(path))
      throw new InputError(
        `The file would hold ${extension.toUpperCase()}. Give it a name that ends in .${extension}.`,
      );
    if (existsSync(path) && statSync(path).isDirectory()) throw new InputError(REASONS.EISDIR);
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  });
}

/** Has `make` fill a new path beside `path`, which then takes its place. */
export function makeAside(path: string, make: (aside: string) => void): void {
  const aside = join(dirname(path), `obligor-${randomBytes(4).toString("hex")}.partial`);
  try {
    make(aside);
    renameSync(aside, path);
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

/** Where links lead, even to a file that is yet to be made. A rename would replace the link itself. */
function linkTarget(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? linkTarget(resolve(dirname(path), readlinkSync(path))) : path;
}

/** A device or a pipe cannot be replaced, nor can a file in a folder that is closed to us. */
function isReplaceable(path: string): boolean {
  if (!existsSync(path)) return true;
  if (!statSync(path).isFile() || /^\/(dev\/(std|fd)|proc\/)/.test(path)) return false;
  try {
    accessSync(dirname(realpathSync(path)), constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function withOpenFile(path: string, use: (file: number) => void): void {
  const file = openSync(path, "w");
  try {
    use(file);
  } finally {
    closeSync(file);
  }
}

/** Long text may come in pieces. A file that is replaced keeps its permissions. */
export function writeOutput(path: string, content: string | Uint8Array | Iterable<string>): void {
  const write = (file: number): void => {
    const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
    for (const piece of pieces) writeFileSync(file, piece);
  };
  withFile(path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (!isReplaceable(path)) return withOpenFile(path, write);
    makeAside(linkTarget(path), (aside) =>
      withOpenFile(aside, (file) => {
        if (old) fchmodSync(file, old.mode);
        write(file);
        fsyncSync(file);
      }),
    );
  });
}

/** What `--report` writes: a workbook with a sheet for each report. */
export function writeReports(path: string, reports: readonly Report[]): void {
  writeOutput(
    path,
    withFile(path, () => reportsXlsx(reports)),
  );
}
