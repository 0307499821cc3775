// Applies a sheet's number formats where they change what a number means, so that cells are read as the user sees them.
import { shifted, writtenNumber } from "./cells/written-number";
import type { GridCell } from "./grid";

/** What a number format makes of a number: the cell as it should be read, or that it is shown as a percentage. */
type Format = "percent" | ((value: number) => GridCell);

const DAY_MILLISECONDS = 86_400_000;

/** "2027-03-31" for a day as Excel counts it. */
function isoDate(serial: number): GridCell {
  const date = new Date(Date.UTC(1899, 11, 30) + Math.floor(serial) * DAY_MILLISECONDS);
  return Number.isNaN(date.getTime()) ? serial : date.toISOString().slice(0, 10);
}

/** The format 000 shows the id 7 as 007. */
function padded(value: number, digits: number): GridCell {
  const text = String(value);
  return /^\d+$/.test(text) && text.length < digits ? text.padStart(digits, "0") : value;
}

/** Codes such as yyyy"年"m"月"d"日" and [$-411]ge.m.d may have no letter twice. */
export function isDateFormat(code: string): boolean {
  const letters = code
    .replace(/"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|standard/gi, (part) => (/[月월]/.test(part) ? "月" : ""))
    .replace(/s\.0+/, "s");
  return !/[0#?]/.test(letters) && /y|d|mmm|m.*[月월]/i.test(letters);
}

function formatOf(code: string): Format {
  // A % in quotes or after a backslash is mere text: 0.0"%" shows 1.5 as 1.5%. After _ it is only a space.
  const shown = code.replace(/[_*].|\[[^\]]*\]/g, "");
  const active = shown.replace(/"[^"]*"|\\./g, "");
  if (shown.includes("%")) return active.includes("%") ? "percent" : (value) => `${value}%`;
  if (/"\s*bps?\s*"/i.test(shown)) return (value) => `${value} bp`;
  if (/^00+$/.test(active)) return (value) => padded(value, active.length);
  return isDateFormat(code) ? isoDate : (value) => value;
}

/** As in [$€-407], "EUR" or a bare $. The tag [$-407] names a language only. */
function currencyOf(code: string): string | undefined {
  const [, tagged, quoted, bare] = /\[\$([^\]-]+)|"\s*([A-Z]{3})\s*"|(?<!\[)(\p{Sc})/u.exec(code) ?? [];
  return writtenNumber(`${tagged ?? quoted ?? bare} 1`)?.currency;
}

/** Where a column's formats show several currencies, its numbers become text with their signs. */
function spellCurrencies(cells: GridCell[][], column: number, currencyAt: (row: number) => string | undefined): void {
  cells.forEach((values, row) => {
    const currency = typeof values[column] === "number" && currencyAt(row);
    // With a fourth decimal, 1.234 cannot be taken for a thousand.
    if (currency) values[column] = `${currency} ${String(values[column]).replace(/\.\d{3}$/, "$&0")}`;
  });
}

/**
 * Rewrites, in place, the numbers whose format changes their meaning: dates, padded ids, rates and currencies.
 * Gives the grid's `percentColumns`. Where only some of a column is in per cent, those cells become text with a % sign.
 */
export function asShown(cells: GridCell[][], formatCodeAt: (row: number, column: number) => string): number[] {
  const formats = new Map<string, Format>();
  const percentRows = new Map<number, number[]>();
  const codesByColumn: Set<string>[] = [];
  // Most cells have the format of the one above them.
  const latest: { code: string; format: Format }[] = [];
  const hasPlainNumbers = new Set<number>();
  cells.forEach((values, row) =>
    values.forEach((value, column) => {
      if (typeof value !== "number") return;
      const code = formatCodeAt(row, column);
      if (latest[column]?.code !== code) {
        latest[column] = { code, format: formats.get(code) ?? formatOf(code) };
        formats.set(code, latest[column].format);
        (codesByColumn[column] ??= new Set()).add(code);
      }
      const { format } = latest[column];
      if (format !== "percent") {
        values[column] = format(value);
        if (typeof values[column] === "number") hasPlainNumbers.add(column);
      } else if (!percentRows.get(column)?.push(row)) percentRows.set(column, [row]);
    }),
  );
  codesByColumn.forEach((codes, column) => {
    const currencies = new Map([...codes].map((code) => [code, currencyOf(code)]));
    if (new Set([...currencies.values()].filter(Boolean)).size < 2) return;
    spellCurrencies(cells, column, (row) => currencies.get(formatCodeAt(row, column)));
  });
  for (const column of hasPlainNumbers)
    for (const row of percentRows.get(column) ?? []) cells[row][column] = `${shifted(Number(cells[row][column]), 2)}%`;
  return [...percentRows.keys()].filter((column) => !hasPlainNumbers.has(column));
}
