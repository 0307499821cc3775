// Reads delimited text into a grid, and detects its separator.
import Papa from "papaparse";
import { InputError } from "../../core/input-error";
import type { Grid, GridCell } from "../grid";
import { fieldsNamedIn } from "../steps/table";
import { checkCellCount } from "./limits";

/** On a tie the earlier wins: a comma may well be a decimal mark, a tab is never part of a value. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_LENGTH = 200_000;
const SAMPLE_ROWS = 200;
const HEADER_ROWS = 20;
const POOL_SIZE = 10_000;
/** Excel's way to name the separator, on a first line of its own. */
const DECLARED_SEPARATOR = /^"?sep=(.)"?\n/i;
/** How exports keep Excel from turning 007 into 7. */
const TEXT_FORMULA = /^="(.*)"$/;

/** The largest number of rows that have the same number of cells, two at least. */
function regularity(rows: readonly string[][]): number {
  const rowsByLength = new Map<number, number>();
  for (const { length } of rows) if (length > 1) rowsByLength.set(length, (rowsByLength.get(length) ?? 0) + 1);
  return Math.max(0, ...rowsByLength.values());
}

/** The separator under which a portfolio's header is recognised, or else the one that gives the most regular table. */
function findSeparator(text: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const scores = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: SAMPLE_ROWS });
    const fields = Math.max(...data.slice(0, HEADER_ROWS).map((row) => fieldsNamedIn(row)));
    return (fields >= 3 ? fields * SAMPLE_ROWS : 0) + regularity(data);
  });
  const best = Math.max(...scores);
  return best === 0 ? "," : SEPARATORS[scores.indexOf(best)];
}

/** The parser knows a quote only right after the separator, but people type a space there. */
function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  if (!text.includes(`${separator} "`)) return text;
  return text.replace(new RegExp(`(^|[${separator}\\n]) *("(?:[^"]|"")*")(?= *(?:[${separator}\\n]|$))`, "g"), "$1$2");
}

/** Turns text into cells. Those that repeat down a column share one string, which saves a fifth of the memory. */
function cellMaker(): (text: string, column: number) => GridCell {
  const pools: Map<string, string>[] = [];
  return (text, column) => {
    if (text === "") return null;
    if (text[0] === "=") return text.replace(TEXT_FORMULA, "$1");
    const pool = (pools[column] ??= new Map());
    if (pool.size === POOL_SIZE) return text;
    const known = pool.get(text);
    if (known === undefined) pool.set(text, text);
    return known ?? text;
  };
}

/** Every cell stays text, because only its whole column shows whether 1.234 is above a thousand, or 007 a number. */
export function readCsv(file: string): Grid {
  const lines = file.replace(/\r\r?\n|\r/g, "\n");
  const declared = DECLARED_SEPARATOR.exec(lines);
  // DOS ends a file with Ctrl-Z.
  const text = lines.slice(declared?.[0].length, lines.endsWith("\x1a") ? -1 : undefined);
  const separator = declared?.[1] ?? findSeparator(text);
  const cells: GridCell[][] = [];
  const toCell = cellMaker();
  let count = 0;
  Papa.parse<string[]>(withoutSpaceBeforeQuotes(text, separator), {
    delimiter: separator,
    newline: "\n",
    // The "fast" mode first copies the whole file into lines.
    fastMode: false,
    step({ data, errors }) {
      // A stray quote swallows the rows after it.
      if (errors.length > 0 && data.some((cell) => cell.trimEnd().includes("\n")))
        throw new InputError(`Row ${cells.length + 1} opens a quotation mark (") that is not closed properly.`);
      checkCellCount((count += data.length));
      cells.push(data.map(toCell));
    },
  });
  if (text.endsWith("\n")) cells.pop();
  return { top: 0, left: 0, cells, separator };
}
