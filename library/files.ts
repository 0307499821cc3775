// Tables from files on disk, for the library and the command line.
import { existsSync, readFileSync, statSync } from "node:fs";
import { InputError, isInputError, messageOf } from "../src/core/input-error";
import { checkFileSize } from "../src/import/files/limits";
import { readGrids } from "../src/import/files/read-file";
import type { Grid } from "../src/import/grid";
import type { TableChoices } from "../src/import/side/choices";
import { isRange } from "../src/import/side/range";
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

/** FILE, FILE#SHEET, FILE#A1:F9 or FILE#SHEET!A1:F9. */
export function splitReference(reference: string): { path: string; sheet?: string; range?: string } {
  const [, rest, range] = (!existsSync(reference) && /^(.+)[#!]([^#!]+)$/.exec(reference)) || [];
  return range && isRange(range) ? { ...splitSheet(rest), range } : splitSheet(reference);
}

/** Reads the side table that a flag names. Of several sheets, it is the only one with anything on it. */
export function loadTable<T>(reference: string, read: (grid: Grid, choices: TableChoices) => T): T {
  const { path, sheet, range } = splitReference(reference);
  return withFile(path, () => {
    const grids = loadGrids(path);
    const filled = grids.filter(({ cells }) => cells.length > 0);
    if (sheet === undefined && filled.length > 1)
      throw new InputError(`Name one of the sheets ${sheetNames(filled)}, as in "${path}#${filled[1].sheet}".`);
    return read(sheet === undefined ? (filled[0] ?? grids[0]) : sheetNamed(grids, sheet), { range });
  });
}
