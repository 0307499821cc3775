// Parses a number written as text in any common locale, with its sign, thousands separators, unit and currency.
import { type Cell, textOf } from "./cell-text";

export type DecimalMark = "point" | "comma";

/** A number as somebody wrote it. */
export interface WrittenNumber {
  /** With a sign such as % or bp applied. */
  readonly value: number;
  /** The decimal mark under which the text has that value, if it shows any. */
  readonly mark?: DecimalMark;
  /** True for 1.234 and 1,234, which are a thousand times as much under the other mark. */
  readonly ambiguous?: boolean;
  /** True where the text has a sign such as % or bp. */
  readonly hasUnit?: boolean;
  readonly currency?: string;
}

export const CURRENCY_CODES =
  "aed|aud|brl|cad|chf|cny|czk|dkk|eur|euro|gbp|hkd|huf|idr|ils|inr|jpy|krw|mxn|nok|nzd|pln|ron|rub|sar|sek|sgd|try|usd|zar";
const CURRENCY = new RegExp(
  `(?:[A-Z]{1,2}(?=\\$))?\\p{Sc}|(?<!\\p{L})(?:${CURRENCY_CODES}|fr|kr|zł|kč)(?!\\p{L})\\.?`,
  "iu",
);
const SAME_CURRENCY: Record<string, string | undefined> = { "€": "EUR", EURO: "EUR", "£": "GBP", $: "USD", US$: "USD" };

const PLAIN = /^\d+(?:([.,])\d+)?(%?)$/;
const FULL_WIDTH = /[！-～]/g;
const LONGEST_NUMBER = 60;
const UNIT = /\s*(?:(%)|(‰)|bps?)$/i;
const SIGNED = /^(?:\(\s*(.+?)\s*\)|-\s*(.+)|(.+?)\s*-|\+?\s*(.+))$/;
const EXPONENT = /e([+-]?\d+)$/i;
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;
// Groups of two are India's lakhs and crores.
const SHAPES: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[ '’]\d{3})+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[ '’]\d{3})+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d*))?$/,
};

/** value · 10^places, as the double nearest to the decimal; dividing 1.1 by 100 does not give 0.011. */
export function shifted(value: number, places: number): number {
  if (places === 0 || !Number.isFinite(value)) return value;
  const text = String(value);
  const at = text.indexOf("e");
  return Number(at < 0 ? `${text}e${places}` : `${text.slice(0, at)}e${Number(text.slice(at + 1)) + places}`);
}

function readDigits(text: string, places: number): WrittenNumber | undefined {
  const exponent = EXPONENT.exec(text);
  const digits = exponent ? text.slice(0, exponent.index) : text;
  const looksAmbiguous = AMBIGUOUS.test(digits);
  for (const mark of ["point", "comma"] as const) {
    const [, whole, decimals] = SHAPES[mark].exec(digits) ?? [];
    if (!(whole || decimals) || (looksAmbiguous && decimals === undefined)) continue;
    const value = Number(`${whole.replace(/\D/g, "")}.${decimals ?? ""}e${Number(exponent?.[1] ?? 0) + places}`);
    return { value, mark: /[.,]/.test(digits) ? mark : undefined, ambiguous: looksAmbiguous && !exponent };
  }
  return undefined;
}

function readText(text: string): WrittenNumber | undefined {
  const currency = CURRENCY.exec(text)?.[0];
  const spaced = (currency ? text.replace(currency, " ") : text).replace(/\s+/g, " ").trim();
  // 1.234,- and 1'234.– are whole amounts.
  const bare = spaced.replace(/[−–]/g, "-").replace(/(\d[.,])--?$/, "$100");
  const unit = UNIT.exec(bare);
  const [, bracketed, minus, trailingMinus, plus] = SIGNED.exec(unit ? bare.slice(0, unit.index) : bare) ?? [];
  const places = !unit ? 0 : unit[1] ? -2 : unit[2] ? -3 : -4;
  const digits = readDigits(bracketed ?? minus ?? trailingMinus ?? plus ?? "", places);
  if (!digits) return undefined;
  const code = currency?.toUpperCase();
  return {
    value: plus === undefined ? 0 - digits.value : digits.value,
    mark: digits.mark,
    // 1.234% is not ambiguous, because no rate is above a thousand per cent.
    ambiguous: digits.ambiguous && places !== -2,
    hasUnit: unit !== null,
    currency: code && (SAME_CURRENCY[code] ?? code),
  };
}

/** The fast path, for plain digits with at most a decimal mark and a % sign. */
function readPlain(text: string, sign: string | undefined, percent: string): WrittenNumber {
  const digits = sign === "," ? text.replace(",", ".") : text;
  const mark = sign === undefined ? undefined : sign === "." ? "point" : "comma";
  if (percent) return { value: Number(`${digits.slice(0, -1)}e-2`), mark, ambiguous: false, hasUnit: true };
  return { value: Number(digits), mark, ambiguous: mark !== undefined && AMBIGUOUS.test(text), hasUnit: false };
}

/** The number in a cell: 0.015, "1,5 %", "€ 1.234,56", "(1,234.56)", "150 bp". Undefined if there is none. */
export function writtenNumber(cell: Cell): WrittenNumber | undefined {
  if (typeof cell === "number") return { value: cell };
  if (typeof cell !== "string") return undefined;
  const plain = PLAIN.exec(cell);
  if (plain) return readPlain(cell, plain[1], plain[2]);
  const text = textOf(cell).replace(FULL_WIDTH, (sign) => sign.normalize("NFKC"));
  return text.length <= LONGEST_NUMBER && /\d/.test(text) ? readText(text) : undefined;
}
