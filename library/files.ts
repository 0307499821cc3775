// Tables from files on disk, for the library and the command line.
import { existsSync, readFileSync, statSync } from "node:fs";
import { InputError, isInputError, messageOf } from "../src/core/input-error";
import { checkFileSize } from "../src/import/files/limits";
import { readGrids } from "../src/import/files/read-file";
import type { Grid } from "../src/import/grid";
import { nameKey } from "../src/portfolio/portfolio";

export const STANDARD_INPUT = "-";
export const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "There is no such folder.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "Permission is denied.",
  EBUSY: "Another program has the file open.",
  ENOSPC: "The disk is full.",
};

/** Puts the path before whatever is wrong with a file or its content. */
export function withFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!isInputError(error) && !syscall) throw error;
    throw new InputError(`${path}: ${REASONS[code ?? ""] ?? messageOf(error)}`);
  }
}

export function loadGrids(path: string): Grid[] {
  if (path === STANDARD_INPUT) return readGrids(readFileSync(0));
  checkFileSize(statSync(path).size);
  return readGrids(readFileSync(path));
}

export const sheetNames = (grids: readonly Grid[]): string => grids.map(({ sheet }) => `"${sheet}"`).join(", ");

export function sheetNamed(grids: readonly Grid[], name: string): Grid {
  if (grids[0].sheet === undefined) throw new InputError("A text file has no sheets.");
  const grid = grids.find(({ sheet = "" }) => nameKey(sheet) === nameKey(name));
  if (grid) return grid;
  throw new InputError(`There is no visible sheet "${name}". The sheets are ${sheetNames(grids)}.`);
}

/** FILE, or FILE#SHEET for one sheet of a workbook. */
export function splitSheet(reference: string): { path: string; sheet?: string } {
  const [, path, sheet] = (!existsSync(reference) && /^(.+?\.xls[xm])#(.+)$/i.exec(reference)) || [];
  return path ? { path, sheet } : { path: reference };
}

/** Reads the side table that a flag names. */
export function loadTable<T>(reference: string, read: (grid: Grid) => T): T {
  const { path, sheet } = splitSheet(reference);
  return withFile(path, () => {
    const grids = loadGrids(path);
    if (sheet === undefined && grids.length > 1)
      throw new InputError(`Name one of the sheets ${sheetNames(grids)}, as in "${path}#${grids[1].sheet}".`);
    return read(sheet === undefined ? grids[0] : sheetNamed(grids, sheet));
  });
}
