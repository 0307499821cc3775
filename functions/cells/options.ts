// Reads a range of options, given as keys beside their values.
import { InputError } from "../../src/core/input-error";
import { type Argument, publicName, readCell } from "./argument";
import { type Cells, describe, unwrap } from "./cell";
import { isBlankOrZero } from "./history";

/** For each key in camel case, what its cell must hold and what stands for it if it is absent or blank. */
type Declarations = Record<string, (cell: Cells) => Argument<unknown>>;
type OptionValues<D extends Declarations> = {
  [Key in keyof D]: ReturnType<D[Key]> extends Argument<infer T> ? T : never;
};

const HEADER = /^(?:key|option|setting|name)s?$/;

function cellsByKey(rows: unknown[][], known: readonly string[]): Map<string, unknown> {
  const given = new Map<string, unknown>();
  rows.forEach((row, i) => {
    if (row.every(isBlankOrZero)) return;
    if (row.length !== 2) {
      throw new InputError(
        `options is ${rows.length} × ${row.length} cells, but must be two columns: keys and values.`,
      );
    }
    const key = String(unwrap(row[0])).trim().toLowerCase();
    if (i === 0 && HEADER.test(key)) return;
    if (!known.includes(key)) {
      throw new InputError(`options in row ${i + 1} is ${describe(row[0])}, but must be one of ${known.join(", ")}.`);
    }
    if (given.has(key)) throw new InputError(`options in row ${i + 1} gives ${key} a second time.`);
    given.set(key, row[1]);
  });
  return given;
}

/** A two-column range of keys and values. A header and blank rows are passed over, and keys ignore case and outer spaces. */
export function readOptions<D extends Declarations>(options: Cells, declarations: D): OptionValues<D> {
  const given = cellsByKey(options ?? [], Object.keys(declarations).map(publicName));
  const values = Object.entries(declarations).map(([key, declare]) => [
    key,
    readCell(key, declare([[given.get(publicName(key))]]), 0, 0),
  ]);
  return Object.fromEntries(values) as OptionValues<D>;
}
